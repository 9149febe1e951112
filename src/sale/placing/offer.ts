// Where a party may sit, for buyers who pick their seats.
import { NOT_ON_OFFER, ON_OFFER } from '../../policy/offers/offer-letters';
import type { BookedSeat } from '../schema';
import { bookedSeatsOf, linesOf, seatsIn } from '../seats';
import type { Sale } from '../state/sale';
import { askOf, type Claim } from './claim';
import { isForPolicy } from './finders/by-policy';
import { startsThatFit } from './finders/near';
import { WheelchairParty } from './finders/wheelchair-party';
import { searchesFor } from './place';

const ALTERNATIVES = 3;

/** A letter per seat: whether the party is offered the line that starts there. Changes nothing. */
export function offerTo(sale: Sale, claim: Claim, nowMs: number): Uint8Array {
  const starts = new Uint8Array(sale.event.hall.seats.length).fill(NOT_ON_OFFER);
  const [search] = searchesFor(sale, claim, nowMs);
  if (isForPolicy(search)) sale.policy!.markOffer(askOf(claim), nowMs, starts);
  else if (claim.wheelchairs > 0)
    for (const [first] of new WheelchairParty(search).lines()) starts[first] = ON_OFFER;
  else for (const first of startsThatFit(search)) starts[first] = ON_OFFER;
  return starts;
}

/** For a party that named one line: the lines on offer that are nearest to it, in its category. */
export function alternativesTo(sale: Sale, claim: Claim, nowMs: number): BookedSeat[][] | undefined {
  const { hall, categoryOf, maxGroup } = sale.event;
  const { named, size } = claim;
  if (!named || linesOf(hall, named).length > 1) return undefined;
  if (size > maxGroup) return [];
  const isOrdinary = claim.wheelchairs === 0 && categoryOf[named[0]] >= 0;
  const category = claim.category ?? (isOrdinary ? categoryOf[named[0]] : undefined);
  const starts = offerTo(sale, { ...claim, category }, nowMs);

  const from = hall.seats[named[0]];
  const nearest: { first: number; away: number }[] = [];
  for (let first = starts.indexOf(ON_OFFER); first >= 0; first = starts.indexOf(ON_OFFER, first + 1)) {
    const { x, y } = hall.seats[first];
    const away = (x - from.x) ** 2 + (y - from.y) ** 2;
    if (nearest.length === ALTERNATIVES && away >= nearest.at(-1)!.away) continue;
    nearest.push({ first, away });
    nearest.sort((a, b) => a.away - b.away);
    nearest.splice(ALTERNATIVES);
  }
  return nearest.map(({ first }) => bookedSeatsOf(hall, seatsIn({ first, size })));
}
