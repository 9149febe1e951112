// Finds ordinary seats with no regard to the plan: in an allocation, for staff, or for a party in parts.
import { groupBy } from '../../../common/lists';
import type { Slot } from '../../../venue/slot';
import { categoryIndexOf, linesOf, seatsIn } from '../../seats';
import type { AllocatedSeats } from '../../state/allocations';
import { allocationOf, isWithin } from '../claim';
import { type Finder, isForPolicy, placementBy, type Search } from '../placement';
import { isOrdinary, isOrdinaryInRow, openSeats } from '../vacancy';
import { findParts, MOST_LOOKS } from './parts';

/** In seat widths. A category that comes earlier is taken unless a later one seats the party nearer by more than this. */
const CATEGORY_MARGIN = 2;

function isSuitable(search: Search, seat: number): boolean {
  return isOrdinary(search, seat) && isWithin(search.event, search.claim, seat);
}

function isSuitableInRow(search: Search, seat: number): boolean {
  return isOrdinaryInRow(search, seat) && isSuitable(search, seat);
}

/** The best seating that stays in one category, in lines of at least `shortest` seats. */
function inOneCategory({ event, claim }: Search, open: number[], shortest: number): number[] | undefined {
  const { hall } = event;
  const categories = [...groupBy(open, (seat) => categoryIndexOf(event, seat))]
    .filter(([, seats]) => seats.length >= claim.size)
    .sort(([a], [b]) => a - b);
  const options = { around: claim.near, mostLooks: MOST_LOOKS / categories.length };
  const found = categories.flatMap(([, seats]) => {
    const lines = linesOf(hall, seats).filter(({ size }) => size >= shortest);
    return findParts(hall, lines, claim.size, options) ?? [];
  });
  const least = Math.min(...found.map(({ cost }) => cost));
  return found.find(({ cost }) => cost <= least + CATEGORY_MARGIN)?.seats;
}

/** An allocation is filled line by line from the stage back, and each line from one end, which leaves no holes. */
function firstInAllocation(search: Search, { lines }: AllocatedSeats): Slot | undefined {
  const { event, claim, vacancy } = search;
  for (const { first, size } of lines) {
    let together = 0;
    for (let seat = first; seat < first + size; seat++) {
      if (!vacancy.isOpen(seat) || !isSuitableInRow(search, seat)) together = 0;
      else together = event.categoryOf[seat] === event.categoryOf[seat - 1] ? together + 1 : 1;
      if (together === claim.size) return { first: seat + 1 - together, size: together };
    }
  }
  return undefined;
}

/** One line in a row, where the policy has not looked for one. */
export const anyLine: Finder = (search) => {
  const { claim, vacancy } = search;
  if (claim.wheelchairs > 0) return undefined;
  const allocation = allocationOf(claim);
  if (allocation) {
    const line = firstInAllocation(search, allocation);
    return placementBy('allocation', search, line && seatsIn(line));
  }
  // With `split`, the search for parts prefers one line anyway, unless the party is choosing whether to move.
  if (isForPolicy(search) || (claim.split && !claim.own)) return undefined;
  const open = openSeats(search, vacancy, (seat) => isSuitableInRow(search, seat));
  return placementBy(claim.split ? 'split' : 'house', search, inOneCategory(search, open, claim.size));
};

/** Several lines or tables, in one category if any holds the party. */
export const anyParts: Finder = (search) => {
  const { event, claim, vacancy } = search;
  if (!claim.split || claim.wheelchairs > 0) return undefined;
  const open = openSeats(search, vacancy, (seat) => isSuitable(search, seat));
  const seats =
    inOneCategory(search, open, 1) ??
    findParts(event.hall, linesOf(event.hall, open), claim.size, { around: claim.near })?.seats;
  return placementBy('split', search, seats);
};
