// Between seats by label and by index, and from a ledger to a seated hall.
import type { SaleEvent } from '../../event/event';
import { fieldError, FullhouseError } from '../../errors';
import type { Slot } from '../../venue/slot';
import { describeSeat, type Hall } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED, Seating, TAKEN } from '../../venue/seating';
import { holdsSeats, type Ledger } from '../state/ledger';
import type { Booking } from '../schema';

/** Which seats a request could have. */
export type Vacancy = Pick<Seating, 'isFree'>;

export function seatIndexes(hall: Hall, seats: SeatLabel[]): number[] {
  return seats.map((seat, position) => {
    const index = hall.indexOf(seat);
    if (index === undefined) throw fieldError(`seats[${position}]`, `the hall has no ${describeSeat(seat)}`);
    return index;
  });
}

export function labelsOf(hall: Hall, seats: readonly number[]): SeatLabel[] {
  return seats.map((seat) => hall.labelsOf(seat, 1)[0]);
}

export function seatsIn({ first, size }: Slot): number[] {
  const seats: number[] = [];
  for (let seat = first; seat < first + size; seat++) seats.push(seat);
  return seats;
}

/** Seats as lines of neighbours, in the hall's order. */
export function linesOf({ runOf }: Hall, seats: readonly number[]): Slot[] {
  const isSorted = seats.every((seat, at) => at === 0 || seat > seats[at - 1]);
  const lines: Slot[] = [];
  for (const seat of isSorted ? seats : seats.toSorted((a, b) => a - b)) {
    const last = lines.at(-1);
    if (last && last.first + last.size === seat && runOf[last.first] === runOf[seat]) last.size++;
    else lines.push({ first: seat, size: 1 });
  }
  return lines;
}

/** A booking's seats as lines of neighbours. The hall has them all. */
export function partsOf(hall: Hall, seats: SeatLabel[]): Slot[] {
  return linesOf(hall, seatIndexes(hall, seats));
}

export function countWheelchairPlaces(hall: Hall, seats: readonly number[]): number {
  return seats.filter((seat) => hall.seats[seat].wheelchair).length;
}

/** A booking's category: that of its wheelchair place, or else the one that all its seats share, if they do. */
export function categoryOfSeats(hall: Hall, seats: readonly number[]): string | undefined {
  const place = seats.find((seat) => hall.seats[seat].wheelchair);
  const { category } = hall.seats[place ?? seats[0]];
  return place !== undefined || seats.every((seat) => hall.seats[seat].category === category)
    ? category
    : undefined;
}

/** The taken seats that keep this one from other groups. */
export function takenAround({ spacing }: SaleEvent, { occupancy }: Seating, seat: number): number[] {
  const taken: number[] = [];
  spacing.forEachKeptFree(seat, 1, (near) => occupancy[near] === TAKEN && taken.push(near));
  return taken;
}

/** For a house sale, a blocked seat is free too, unless it is too near a taken one. */
export function withBlockedSeats(event: SaleEvent, seating: Seating): Vacancy {
  return {
    isFree: (seat) =>
      seating.isFree(seat) ||
      (seating.occupancy[seat] === BLOCKED && takenAround(event, seating, seat).length === 0),
  };
}

/** Why a booking could not stand in this event, beside those seated so far. */
function faultOf(event: SaleEvent, seating: Seating, booking: Booking, seats: number[]): string | undefined {
  const { hall, maxGroup, definition } = event;
  const { size, parts, loaded, wheelchairs = 0 } = booking;
  let end = 0;
  const isWhole = (part: number): boolean => linesOf(hall, seats.slice(end, (end += part))).length === 1;
  if (seats.includes(-1) || new Set(seats).size !== size || !(parts ?? [size]).every(isWhole) || end !== size)
    return 'the hall does not have its seats side by side';
  if (size > maxGroup && !parts && !loaded) return `it has ${size} people, more than maxGroup`;
  const places = countWheelchairPlaces(hall, seats);
  if (places < wheelchairs) return 'its wheelchair places differ';
  if (places > wheelchairs && definition.wheelchairPlaces !== 'released')
    return 'its wheelchair places differ; if they were sold to everyone, keep `wheelchairPlaces: released`';
  const isOpen = (seat: number): boolean =>
    loaded ? seating.occupancy[seat] !== TAKEN : seating.isFree(seat);
  return seats.every(isOpen) ? undefined : 'it is too near another booking';
}

/** Seats a ledger's bookings in an event's hall, or throws where one of them would not be legal there. */
export function seatingOf(event: SaleEvent, ledger: Ledger): Seating {
  const { hall } = event;
  const seating = new Seating(event);
  // Loaded bookings keep no gap from each other, so they go first and only the others are held to it.
  const bookings = ledger.bookings.filter(holdsSeats).sort((a, b) => Number(!a.loaded) - Number(!b.loaded));
  for (const booking of bookings) {
    const seats = booking.seats.map((seat) => hall.indexOf(seat) ?? -1);
    const fault = faultOf(event, seating, booking, seats);
    if (fault) {
      const where = describeSeat(booking.seats[0]);
      throw new FullhouseError(
        'conflict',
        `That would break booking ${booking.bookingId} (${where}): ${fault}.`,
      );
    }
    for (const { first, size } of linesOf(hall, seats)) seating.set(first, size, TAKEN);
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
