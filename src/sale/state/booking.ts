// What a change makes of a booking.
import type { AmendedChange, Booking, DecidedChange } from '../schema';

/** Nothing for a rejection. */
export function bookingOf({ at, request, decision }: DecidedChange): Booking | undefined {
  const { bookingId, requestId, size, seats, parts, fromBlocked, expiresAt, category } = decision;
  if (bookingId === undefined || seats === undefined) return undefined;
  const { wheelchairs, reference, buyer, house } = request;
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
    loaded: decision.explanation?.rule === 'loaded' || undefined,
  };
}

export function amendedBooking(booking: Booking, { decision, wheelchairs }: AmendedChange): Booking {
  const { size, seats, parts, fromBlocked, category } = decision;
  return { ...booking, size, seats: seats!, parts, fromBlocked, category, wheelchairs };
}
