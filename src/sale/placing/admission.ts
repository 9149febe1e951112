// The checks that every placement passes, whichever finder it came from.
import { KEPT } from '../../event/categories';
import { areTogether, underfilledTable } from '../seats';
import { areWithin, hasPlacesFor, mayPart } from './claim';
import { WheelchairParty } from './finders/wheelchair-party';
import { explanationBy, gainedOf, type Outcome, type Placement, type Search } from './placement';
import { refusalByPolicy } from './weighing';

/** Whether the seats are open to the party, and are what it asked for. Giving back may leave a party in parts. */
export function isLegal(search: Search, seats: readonly number[]): boolean {
  const { event, claim, vacancy } = search;
  const gained = gainedOf(search, seats);
  return (
    seats.length === claim.size &&
    gained.every(vacancy.isOpen) &&
    (mayPart(claim) || gained.length === 0 || areTogether(event.hall, seats)) &&
    (claim.source === 'sold-elsewhere' || !underfilledTable(event.hall, seats, claim.own)) &&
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

/** Gives the placement if it passes, a refusal if its seats are kept for others, and nothing if it is not legal. */
export function admit(search: Search, placement: Placement): Outcome | undefined {
  if (!isLegal(search, placement.seats)) return undefined;
  if (!search.claim.mayTakeKept && !sparesKeptSeats(search, placement.seats))
    return { reason: 'reserved', explanation: explanationBy('wheelchair', search) };
  return refusalByPolicy(search, placement) ?? placement;
}
