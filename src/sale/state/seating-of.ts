// From a ledger to a seated hall, which also tells whether an edit of the hall would break a booking.
import { sum } from '../../common/lists';
import { atOnce, eachInSlices, type Sliceable } from '../../common/slices';
import { FullhouseError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import { describeSeat, type Hall } from '../../venue/hall';
import { BLOCKED, Seating, TAKEN } from '../../venue/seating';
import type { Booking } from '../schema';
import { areTogether, linesOf, wheelchairPlacesAmong } from '../seats';
import { holdsSeats } from './booking';
import type { Ledger } from './ledger';

function arePartsWhole(hall: Hall, seats: number[], parts: number[]): boolean {
  let from = 0;
  for (const part of parts) {
    if (!areTogether(hall, seats.slice(from, from + part))) return false;
    from += part;
  }
  return true;
}

/** Why a booking could not stand in this event, beside those seated so far. */
function faultOf(event: SaleEvent, seating: Seating, booking: Booking, seats: number[]): string | undefined {
  const { hall, maxGroup, definition } = event;
  const { size, parts = [size], loaded, wheelchairs = 0 } = booking;
  const hasEverySeat = !seats.includes(-1) && new Set(seats).size === size && sum(parts) === size;
  if (!hasEverySeat && hall.areas.some(({ name }) => name === booking.seats[0].row))
    return 'its standing area no longer has places with those numbers';
  if (!hasEverySeat || !arePartsWhole(hall, seats, parts))
    return 'the hall does not have its seats side by side';
  const mayBeLarge = booking.parts || loaded || hall.areaOf(seats[0]);
  if (size > maxGroup && !mayBeLarge) return `it has ${size} people, more than maxGroup`;
  const places = wheelchairPlacesAmong(hall, seats).length;
  if (places < wheelchairs) return 'its wheelchair places differ';
  if (places > wheelchairs && definition.wheelchairPlaces !== 'released')
    return 'its wheelchair places differ; if they were sold to everyone, keep `wheelchairPlaces: released`';
  const isOpen = (seat: number): boolean =>
    loaded ? seating.occupancy[seat] !== TAKEN : seating.isFree(seat);
  return seats.every(isOpen) ? undefined : 'it is too near another booking';
}

/** Seats a ledger's bookings in an event's hall, or throws where one of them would not be legal there. */
export function seatingOf(event: SaleEvent, ledger: Ledger): Seating {
  return atOnce(seatingInSlices(event, ledger));
}

export function* seatingInSlices(event: SaleEvent, ledger: Ledger): Sliceable<Seating> {
  const { hall } = event;
  const seating = new Seating(event);
  const live = ledger.bookings.filter(holdsSeats);
  // Loaded bookings keep no gap from each other, so they go first and only the others are held to it.
  const inTurn = [...live.filter(({ loaded }) => loaded), ...live.filter(({ loaded }) => !loaded)];
  yield* eachInSlices(inTurn, (booking) => {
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
  });
  yield* eachInSlices(ledger.blocks.seats.values(), (seat) => {
    const index = hall.indexOf(seat);
    if (index === undefined || seating.occupancy[index] === TAKEN) {
      throw new FullhouseError(
        'conflict',
        `${describeSeat(seat)} is blocked, but not an empty seat of that hall. Unblock it first.`,
      );
    }
    seating.set(index, 1, BLOCKED);
  });
  return seating;
}
