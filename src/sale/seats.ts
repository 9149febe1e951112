// Callers name seats by label, and the hall numbers them. These go from one to the other.
import { fieldError } from '../errors';
import { describeSeat, type Hall } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';
import type { Slot } from '../venue/slot';
import type { Booking, BookedSeat } from './schema';

export function seatIndexes(hall: Hall, seats: readonly SeatLabel[]): number[] {
  return seats.map((seat, position) => {
    const index = hall.indexOf(seat);
    if (index === undefined) throw fieldError(`seats[${position}]`, `the hall has no ${describeSeat(seat)}`);
    return index;
  });
}

export function labelsOf(hall: Hall, seats: readonly number[]): SeatLabel[] {
  return seats.map((seat) => hall.labelsOf(seat, 1)[0]);
}

/** The seats as an answer gives them: each with its category, so that a shop can price it. */
export function bookedSeatsOf(hall: Hall, seats: readonly number[]): BookedSeat[] {
  return seats.map((index) => {
    const { section, row, seat, category } = hall.seats[index];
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
export function linesOf({ runOf }: Hall, seats: readonly number[]): Slot[] {
  const isSorted = seats.every((seat, at) => at === 0 || seat > seats[at - 1]);
  const lines: Slot[] = [];
  for (const seat of isSorted ? seats : inHallOrder(seats)) {
    const last = lines.at(-1);
    if (last && last.first + last.size === seat && runOf[last.first] === runOf[seat]) last.size++;
    else lines.push({ first: seat, size: 1 });
  }
  return lines;
}

/** A booking's seats as lines of neighbours. The hall has them all. */
export function partsOf(hall: Hall, seats: readonly SeatLabel[]): Slot[] {
  return linesOf(hall, seatIndexes(hall, seats));
}

export function wheelchairPlacesAmong(hall: Hall, seats: readonly number[]): number[] {
  return seats.filter((seat) => hall.seats[seat].wheelchair);
}

/** The category that all these seats are in, if there is one. Seats that the map puts in none are in ''. */
export function sharedCategory(hall: Hall, seats: readonly number[]): string | undefined {
  const categoryOf = (seat: number): string => hall.seats[seat].category ?? '';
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
