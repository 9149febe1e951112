import { KEPT } from '../event/categories';
import type { SaleEvent } from '../event/event';
import { fieldError, FullhouseError } from '../errors';
import type { Slot } from '../policy/verdict';
import { describeSeat, type Hall } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';
import { BLOCKED, Seating, TAKEN } from '../venue/seating';
import { holdsSeats, type Ledger } from './ledger';

export function seatIndexes(hall: Hall, seats: SeatLabel[]): number[] {
  return seats.map((seat, position) => {
    const index = hall.indexOf(seat);
    if (index === undefined) throw fieldError(`seats[${position}]`, `the hall has no ${describeSeat(seat)}`);
    return index;
  });
}

/** The first of these seats, if the hall has them all side by side, in whatever order they are given. */
export function firstOfGroup(hall: Hall, seats: SeatLabel[]): number | undefined {
  const indexes = seats.map((seat) => hall.indexOf(seat) ?? NaN).sort((a, b) => a - b);
  const [first] = indexes;
  const isLine = indexes.every(
    (index, offset) => index === first + offset && hall.runOf[index] === hall.runOf[first],
  );
  return isLine ? first : undefined;
}

/** A booking's seats as lines of neighbours. The hall has them all. */
export function partsOf(hall: Hall, seats: SeatLabel[]): Slot[] {
  const parts: Slot[] = [];
  for (const seat of seatIndexes(hall, seats).sort((a, b) => a - b)) {
    const last = parts.at(-1);
    if (last && last.first + last.size === seat && hall.runOf[last.first] === hall.runOf[seat]) last.size++;
    else parts.push({ first: seat, size: 1 });
  }
  return parts;
}

export function countWheelchairPlaces(hall: Hall, first: number, size: number): number {
  return hall.seats.slice(first, first + size).filter(({ wheelchair }) => wheelchair).length;
}

export function countKept({ categoryOf }: SaleEvent, first: number, size: number): number {
  return categoryOf.subarray(first, first + size).filter((category) => category === KEPT).length;
}

/** Seats a ledger's bookings in an event's hall, or throws where one of them would not be legal there. */
export function seatingOf(event: SaleEvent, ledger: Ledger): Seating {
  const { hall } = event;
  const seating = new Seating(event);
  for (const { bookingId, seats, size, wheelchairs = 0 } of ledger.bookings.filter(holdsSeats)) {
    const broken = (why: string): FullhouseError =>
      new FullhouseError(
        'conflict',
        `That would break booking ${bookingId} (${describeSeat(seats[0])}): ${why}.`,
      );
    const first = firstOfGroup(hall, seats);
    if (first === undefined) throw broken('the hall does not have its seats side by side');
    if (size > event.maxGroup) throw broken(`it has ${size} people, more than maxGroup`);
    if (countWheelchairPlaces(hall, first, size) !== wheelchairs)
      throw broken('its wheelchair places differ');
    if (!seating.fits(first, size)) throw broken('it is too near another booking');
    seating.set(first, size, TAKEN);
  }
  for (const seat of ledger.blocked.values()) {
    const index = hall.indexOf(seat);
    if (index === undefined || seating.occupancy[index] === TAKEN) {
      throw new FullhouseError(
        'conflict',
        `${describeSeat(seat)} is blocked, but not an empty seat of that hall. Unblock it first.`,
      );
    }
    seating.set(index, 1, BLOCKED);
  }
  return seating;
}
