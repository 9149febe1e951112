// What one performance has for a subscriber.
import { FullhouseError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import { ON_OFFER } from '../../policy/offers/offer-letters';
import { askOf, type Claim, claimOf, type Wish } from '../placing/claim';
import { offerTo } from '../placing/offer';
import { place, searchesFor } from '../placing/place';
import { isForPolicy, isRefusal, type Outcome } from '../placing/placement';
import { sharedCategory } from '../seats';
import type { Sale } from '../state/sale';
import { type Asker, refusalAt, requirePlan } from '../steps/asker';

/** A picture of one event at one moment. It stays as it is while the sale goes on. */
export interface Night {
  event: SaleEvent;
  /** The last change that it shows. */
  seq: number;
  /** What the party would get if it asked for this night alone. */
  alone: Outcome;
  /** By seat: 1 where the party could sit. */
  open: Uint8Array;
  /** By a line's first seat: what its room costs, or Infinity where it is not sold. Absent where the policy has no say. */
  costs?: Float32Array;
}

/** A buyer who is in the night's evidence already is not weighed as one more. */
function claimIn(sale: Sale, wish: Wish, nowMs: number): Claim {
  const claim = claimOf(sale, wish);
  if (sale.ledger.buyers.isCounted(wish, sale.event.demand, nowMs)) claim.isNewDemand = false;
  return claim;
}

/** Decides a wish as `book` would, and changes nothing. */
export function placeOnNight(sale: Sale, wish: Wish, asker: Asker, nowMs: number): Outcome {
  const claim = claimIn(sale, wish, nowMs);
  requirePlan(sale, wish, asker, nowMs);
  const reason = refusalAt(sale, wish, claim, asker, nowMs);
  return reason ? { reason } : place(sale, claim, nowMs);
}

/**
 * The same for seats that are the engine's choice, and not a buyer's pick. The policy says whether it sells to such a
 * party in their category, but the offer does not bind.
 */
export function placeChosen(sale: Sale, wish: Wish, asker: Asker, nowMs: number): Outcome {
  let claim: Claim;
  try {
    claim = claimIn(sale, wish, nowMs);
  } catch (error) {
    // This night's hall has those labels on seats that do not suit the party.
    if (error instanceof FullhouseError) return { reason: 'no-room' };
    throw error;
  }
  const category = sharedCategory(sale.event.hall, claim.named!) || wish.category;
  const anywhere = placeOnNight(sale, { ...wish, seats: undefined, category }, asker, nowMs);
  return isRefusal(anywhere) ? anywhere : place(sale, { ...claim, isWeighed: false }, nowMs);
}

function costsIn(sale: Sale, claim: Claim, nowMs: number): Float32Array {
  const costs = new Float32Array(sale.event.hall.seats.length).fill(Infinity);
  sale.policy!.markCosts(askOf(claim), nowMs, costs);
  if (claim.near === undefined || !claim.isWeighed) return costs;
  const starts = offerTo(sale, claim, nowMs);
  return costs.map((cost, first) => (starts[first] === ON_OFFER ? cost : Infinity));
}

export function lookAtNight(sale: Sale, wish: Wish, asker: Asker, nowMs: number): Night {
  const { event, ledger } = sale;
  const alone = placeOnNight(sale, wish, asker, nowMs);
  const night: Night = { event, seq: ledger.tally.seq, alone, open: new Uint8Array(event.hall.size) };
  if (isRefusal(alone) || wish.seats) return night;

  const claim = claimIn(sale, wish, nowMs);
  const searches = searchesFor(sale, claim, nowMs);
  for (const { vacancy } of searches)
    for (let seat = 0; seat < event.hall.size; seat++) if (vacancy.isOpen(seat)) night.open[seat] = 1;
  if (!claim.areas && isForPolicy(searches[0])) night.costs = costsIn(sale, claim, nowMs);
  return night;
}
