// What a change makes of a booking.
import { labelKey } from '../../venue/hall';
import type { AmendedChange, Booking, Change, DecidedChange } from '../schema';

export type Ending = Extract<Change, { type: 'cancelled' | 'released' | 'expired' }>;

export function holdsSeats({ status }: Booking): boolean {
  return status === 'held' || status === 'confirmed';
}

export function endsBooking(change: Change): change is Ending {
  return change.type === 'cancelled' || change.type === 'released' || change.type === 'expired';
}

/** Whether it was asked of the general sale. Only such requests and bookings teach the forecast. */
export function isGeneralSale({ house, allocation }: Pick<Booking, 'house' | 'allocation'>): boolean {
  return !house && allocation === undefined;
}

/** Nothing for a rejection. */
export function bookingOf({ at, request, decision }: DecidedChange): Booking | undefined {
  const { bookingId, requestId, size, seats, parts, fromBlocked, expiresAt, category } = decision;
  if (bookingId === undefined || seats === undefined) return undefined;
  const { wheelchairs, reference, buyer, house, allocation } = request;
  return {
    bookingId,
    requestId,
    size,
    seats,
    parts,
    fromBlocked,
    status: expiresAt ? 'held' : 'confirmed',
    bookedAt: at,
    expiresAt,
    category,
    wheelchairs,
    reference,
    buyer,
    house,
    allocation,
    loaded: decision.explanation?.rule === 'loaded' || undefined,
  };
}

export function amendedBooking(booking: Booking, { decision, wheelchairs }: AmendedChange): Booking {
  const { size, seats, parts, fromBlocked, category } = decision;
  return { ...booking, size, seats: seats!, parts, fromBlocked, category, wheelchairs };
}

/** The booking once the seats with these keys no longer go back to being blocked; nothing if it has none of them. */
export function withoutBlocksOn(booking: Booking, keys: Set<string>): Booking | undefined {
  const { seats, fromBlocked = [] } = booking;
  const remaining = fromBlocked.filter((position) => !keys.has(labelKey(seats[position])));
  if (remaining.length === fromBlocked.length) return undefined;
  return { ...booking, fromBlocked: remaining.length > 0 ? remaining : undefined };
}
