// An outcome as callers see it.
import type { SaleEvent } from '../../event/event';
import type { Booking, Decision } from '../schema';
import { bookedSeatsOf, partSizesOf, sharedCategory } from '../seats';
import { isRefusal, type Outcome } from './placement';

/** How a booking describes its seats. A booking in several categories has none of its own. */
export function describeSeats(
  { hall, maxGroup }: SaleEvent,
  seats: readonly number[],
): Pick<Booking, 'seats' | 'parts' | 'category'> {
  const parts = partSizesOf(hall, seats);
  const isLargeGroup = seats.length > maxGroup && !hall.areaOf(seats[0]);
  return {
    seats: bookedSeatsOf(hall, seats),
    parts: parts.length > 1 || isLargeGroup ? parts : undefined,
    category: sharedCategory(hall, seats) || undefined,
  };
}

export function decisionOf(
  event: SaleEvent,
  requestId: string,
  size: number,
  outcome: Outcome,
  bookingId?: string,
): Decision {
  const { explanation } = outcome;
  if (isRefusal(outcome))
    return { requestId, size, outcome: 'reject', reason: outcome.reason, bookingId, explanation };
  const { slotSize } = outcome;
  const { seats, parts, category } = describeSeats(event, outcome.seats);
  return {
    requestId,
    size,
    outcome: slotSize === undefined ? 'accept' : 'upgrade',
    slotSize,
    bookingId,
    seats,
    parts,
    category,
    explanation,
  };
}
