// Which seats are open to a claim.
import { KEPT } from '../../event/categories';
import { BLOCKED, TAKEN } from '../../venue/seating';
import type { Claim } from './claim';
import type { HallState } from './hall-state';

export interface Vacancy {
  isOpen(seat: number): boolean;
  /** Set where these are just the seats on general sale, which the policy has an index of. */
  isOnSale?: boolean;
  /** In the hall's order, where no other seat can be open. A finder then need not look through the hall. */
  candidates?: readonly number[];
}

export function onSale({ seating }: HallState): Vacancy {
  return { isOpen: (seat) => seating.isFree(seat), isOnSale: true };
}

/** The seats to search, one set after the other. Staff get blocked seats only where none on sale will do. */
export function vacanciesFor(state: HallState, { source, own, reclaimed }: Claim): Vacancy[] {
  const { seating, allocations } = state;
  const isFreeButBlocked = (seat: number): boolean =>
    seating.occupancy[seat] === BLOCKED && seating.isClear(seat);
  if (reclaimed)
    return [{ isOpen: (seat) => seating.isFree(seat) || (reclaimed.has(seat) && isFreeButBlocked(seat)) }];
  if (source === 'on-sale') return [onSale(state)];
  if (source === 'sold-elsewhere') return [{ isOpen: (seat) => seating.occupancy[seat] !== TAKEN }];
  if (source === 'house') {
    const isHouseSeat = (seat: number): boolean => isFreeButBlocked(seat) && !allocations?.nameOf(seat);
    return [onSale(state), { isOpen: (seat) => seating.isFree(seat) || isHouseSeat(seat) }];
  }
  const isOpen = (seat: number): boolean =>
    source.members.has(seat) && (isFreeButBlocked(seat) || own?.has(seat) === true);
  return [{ isOpen, candidates: source.seats }];
}

/** The open seats that pass a test, in the hall's order. */
export function openSeats(
  { event }: HallState,
  vacancy: Vacancy,
  passes: (seat: number) => boolean,
): number[] {
  const isWanted = (seat: number): boolean => vacancy.isOpen(seat) && passes(seat);
  if (vacancy.candidates) return vacancy.candidates.filter(isWanted);
  const seats: number[] = [];
  for (let seat = 0; seat < event.hall.seats.length; seat++) if (isWanted(seat)) seats.push(seat);
  return seats;
}

/** Whether it is a seat for ordinary groups, unlike a standing place, a wheelchair place or the seats kept with that. */
export function isOrdinary({ event }: HallState, seat: number): boolean {
  return seat < event.hall.seats.length && event.categoryOf[seat] !== KEPT;
}

export function isOrdinaryInRow({ event }: HallState, seat: number): boolean {
  return event.categoryOf[seat] >= 0;
}
