// The checks that every placement passes, whichever finder it came from.
import { KEPT } from '../../event/categories';
import type { Explanation } from '../../policy/explain';
import type { Ask } from '../../policy/verdict';
import type { Slot } from '../../venue/slot';
import { linesOf, seatsIn } from '../seats';
import { areWithin, askOf, hasPlacesFor, mayPart } from './claim';
import { WheelchairParty } from './finders/wheelchair-party';
import { explanationBy, type Outcome, type Placement, type Refusal, type Search, worthOf } from './placement';
import { isOrdinary } from './vacancy';

function gainedOf({ claim: { own } }: Search, seats: readonly number[]): readonly number[] {
  return own ? seats.filter((seat) => !own.has(seat)) : seats;
}

/** Whether the seats are open to the party, and are what it asked for. Giving back may leave a party in parts. */
export function isLegal(search: Search, seats: readonly number[]): boolean {
  const { event, claim, vacancy } = search;
  const gained = gainedOf(search, seats);
  return (
    seats.length === claim.size &&
    gained.every(vacancy.isOpen) &&
    (mayPart(claim) || gained.length === 0 || linesOf(event.hall, seats).length === 1) &&
    hasPlacesFor(event, seats, claim.wheelchairs) &&
    areWithin(event, claim, seats)
  );
}

/** Whether the seats leave the other wheelchair places their companion seats, as far as this party can. */
export function sparesKeptSeats(search: Search, seats: readonly number[]): boolean {
  const { event, claim } = search;
  const takesKept = gainedOf(search, seats).some((seat) => event.categoryOf[seat] === KEPT);
  return !takesKept || (claim.wheelchairs > 0 && new WheelchairParty(search).mayTake(seats));
}

/** The policy knows groups that sit in one line and one category. These are the seats as such groups. */
function groupsOf(search: Search, seats: readonly number[]): Slot[] {
  const { hall, categoryOf, maxGroup } = search.event;
  const ordinary = seats.filter((seat) => isOrdinary(search, seat));
  const categories = new Set(ordinary.map((seat) => categoryOf[seat]));
  return [...categories]
    .flatMap((category) =>
      linesOf(
        hall,
        ordinary.filter((seat) => categoryOf[seat] === category),
      ),
    )
    .filter((group) => group.size <= maxGroup && gainedOf(search, seatsIn(group)).length > 0);
}

/** Gives the policy's explanation if it would keep that room for later groups. */
function objectionTo({ policy, seating, nowMs }: Search, ask: Ask): Explanation | undefined {
  // A party's own seats may lie too near a loaded booking, and then the policy does not know them as free.
  const isKnown = ask.first === undefined || seating.fits(ask.first, ask.size);
  const verdict = policy!.decide(isKnown ? ask : { ...ask, first: undefined }, nowMs);
  return verdict.outcome === 'reject' && verdict.reason === 'reserved' ? verdict.explanation : undefined;
}

/** A party that is seated already has its room, so only what it adds has to be worth the room that it adds. */
function isWorthChanging(search: Search, seats: readonly number[], { cost }: Explanation): boolean {
  const { event, claim, policy, nowMs } = search;
  if (!claim.own || cost === undefined) return false;
  const { size } = claim.own;
  const category = event.categoryOf[Math.min(...claim.own)];
  if (category === event.categoryOf[seats[0]] && claim.size <= size) return true;
  if (category < 0 || size > event.maxGroup) return false;
  const before = policy!.decide({ size, category, isCounted: true }, nowMs).explanation;
  return cost - (before.cost ?? 0) <= worthOf(event, claim.size) - before.value;
}

/** In a guided event each named part has to be on offer to a group of its size, so `split` is no way round the offer. */
function weighNamedParts(search: Search, seats: readonly number[]): Explanation | undefined {
  const { event, claim } = search;
  for (const { first, size } of groupsOf(search, seats)) {
    const objection = objectionTo(search, {
      ...askOf(claim),
      first,
      size,
      category: event.categoryOf[first],
    });
    if (objection) return size === claim.size ? objection : explanationBy('named-seats', search);
  }
  return undefined;
}

/** Elsewhere it is enough that a group of that size is being sold. Parts that a buyer names are not weighed. */
function weighSize(search: Search, seats: readonly number[]): Explanation | undefined {
  const { event, claim } = search;
  const [group] = groupsOf(search, seats);
  if (!group || claim.size > event.maxGroup || (claim.named && group.size < claim.size)) return undefined;
  const first = claim.named && group.first;
  const objection = objectionTo(search, { ...askOf(claim), first, category: event.categoryOf[group.first] });
  return objection && !isWorthChanging(search, seats, objection) ? objection : undefined;
}

function refusalByPolicy(search: Search, { seats, isWeighed }: Placement): Refusal | undefined {
  const { event, claim, policy } = search;
  if (!policy || !claim.isWeighed || isWeighed) return undefined;
  const isGuided = claim.named && event.definition.seatChoice === 'guided';
  const explanation = isGuided ? weighNamedParts(search, seats) : weighSize(search, seats);
  return explanation && { reason: 'reserved', explanation };
}

/** Gives the placement if it passes, a refusal if its seats are kept for others, and nothing if it is not legal. */
export function admit(search: Search, placement: Placement): Outcome | undefined {
  if (!isLegal(search, placement.seats)) return undefined;
  if (!search.claim.mayTakeKept && !sparesKeptSeats(search, placement.seats))
    return { reason: 'reserved', explanation: explanationBy('wheelchair', search) };
  return refusalByPolicy(search, placement) ?? placement;
}
