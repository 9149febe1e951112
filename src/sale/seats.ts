// Callers name seats by label, and the hall numbers them. These go from one to the other.
import { groupBy } from '../common/lists';
import { fieldError } from '../errors';
import type { SaleEvent } from '../event/event';
import type { Table } from '../venue/furniture';
import { describeSeat, type Hall } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';
import type { Slot } from '../venue/slot';
import type { Booking, BookedSeat } from './schema';

/** A party's seats are mostly neighbours, and in a large hall the next seat is quicker to look at than the index. */
export function seatIndexes(hall: Hall, seats: readonly SeatLabel[]): number[] {
  let before = -1;
  return seats.map((seat, position) => {
    const next = hall.seats.at(before + 1);
    const isNext = next?.seat === seat.seat && next.row === seat.row && next.section === seat.section;
    const index = isNext ? before + 1 : hall.indexOf(seat);
    if (index === undefined) throw fieldError(`seats[${position}]`, `the hall has no ${describeSeat(seat)}`);
    before = index;
    return index;
  });
}

export function labelsOf(hall: Hall, seats: readonly number[]): SeatLabel[] {
  return seats.map((seat) => hall.labelsOf(seat, 1)[0]);
}

/** The seats as an answer gives them: each with its category, so that a shop can price it. */
export function bookedSeatsOf(hall: Hall, seats: readonly number[]): BookedSeat[] {
  return seats.map((index) => {
    const { section, row, seat, category } = hall.seatAt(index);
    return category === undefined ? { section, row, seat } : { section, row, seat, category };
  });
}

export function seatsIn({ first, size }: Slot): number[] {
  const seats: number[] = [];
  for (let seat = first; seat < first + size; seat++) seats.push(seat);
  return seats;
}

export function inHallOrder(seats: Iterable<number>): number[] {
  return [...seats].sort((a, b) => a - b);
}

/** Seats as lines of neighbours, in the hall's order. */
export function linesOf(hall: Hall, seats: readonly number[]): Slot[] {
  const areInOneRun = (a: number, b: number): boolean =>
    hall.runOf[a] === hall.runOf[b] && hall.areaOf(a) === hall.areaOf(b);
  const isSorted = seats.every((seat, at) => at === 0 || seat > seats[at - 1]);
  const lines: Slot[] = [];
  for (const seat of isSorted ? seats : inHallOrder(seats)) {
    const last = lines.at(-1);
    if (last && last.first + last.size === seat && areInOneRun(last.first, seat)) last.size++;
    else lines.push({ first: seat, size: 1 });
  }
  return lines;
}

/** How many of the seats are in each part of a party: a line of neighbours in a row, a table, or a standing area. */
export function partSizesOf(hall: Hall, seats: readonly number[]): number[] {
  const sizes: number[] = [];
  let before: object | undefined;
  for (const { first, size } of linesOf(hall, seats)) {
    const furniture = hall.tableOf(first) ?? hall.areaOf(first);
    if (furniture && furniture === before) sizes[sizes.length - 1] += size;
    else sizes.push(size);
    before = furniture;
  }
  return sizes;
}

export function areTogether(hall: Hall, seats: readonly number[]): boolean {
  return partSizesOf(hall, seats).length === 1;
}

/** A table at which these seats are fewer than its `least`. A party may stay at its `own` table, however small it is. */
export function underfilledTable(
  hall: Hall,
  seats: readonly number[],
  own: Iterable<number> = [],
): Table | undefined {
  if (hall.tables.length === 0) return undefined;
  const ownTables = new Set([...own].map((seat) => hall.tableOf(seat)));
  for (const [table, chairs] of groupBy(seats, (seat) => hall.tableOf(seat)))
    if (table && chairs.length < table.least && !ownTables.has(table)) return table;
  return undefined;
}

/** A booking's seats as lines of neighbours. The hall has them all. */
export function partsOf(hall: Hall, seats: readonly SeatLabel[]): Slot[] {
  return linesOf(hall, seatIndexes(hall, seats));
}

export function wheelchairPlacesAmong(hall: Hall, seats: readonly number[]): number[] {
  return seats.filter((seat) => hall.seatAt(seat).wheelchair);
}

/** A seat's index into the event's categories, whether it is in a row, at a table or kept. */
export function categoryIndexOf({ hall, categories, categoryOf }: SaleEvent, seat: number): number {
  if (categoryOf[seat] >= 0) return categoryOf[seat];
  const { category = '' } = hall.seatAt(seat);
  return categories.findIndex(({ name }) => name === category);
}

/** The category that all these seats are in, if there is one. Seats that the map puts in none are in ''. */
export function sharedCategory(hall: Hall, seats: readonly number[]): string | undefined {
  const categoryOf = (seat: number): string => hall.seatAt(seat).category ?? '';
  const category = categoryOf(seats[0]);
  return seats.every((seat) => categoryOf(seat) === category) ? category : undefined;
}

/** Those of a booking's seats that go back to being blocked when it gives them up. */
export function seatsFromBlocked({
  seats,
  fromBlocked = [],
}: Pick<Booking, 'seats' | 'fromBlocked'>): BookedSeat[] {
  return fromBlocked.map((position) => seats[position]);
}
