import type { SaleEvent } from '../../event/event';
import type { SaleVerdict } from './judge';
import { categoryOfSeats, labelsOf, linesOf } from './placement';
import type { Decision, RejectReason } from '../schema';

export function rejection(requestId: string, size: number, reason: RejectReason): Decision {
  return { requestId, size, outcome: 'reject', reason };
}

/** A verdict as users see it. */
export function decisionOf(
  { hall, maxGroup }: SaleEvent,
  requestId: string,
  size: number,
  verdict: SaleVerdict,
  bookingId?: string,
): Decision {
  const { outcome, explanation, seats } = verdict;
  if (outcome === 'reject') return { requestId, size, outcome, reason: verdict.reason, explanation };
  const parts = seats && linesOf(hall, seats).map((line) => line.size);
  return {
    requestId,
    size,
    outcome,
    slotSize: outcome === 'upgrade' ? verdict.slotSize : undefined,
    bookingId,
    seats: seats ? labelsOf(hall, seats) : hall.labelsOf(verdict.first, size),
    parts: parts && (parts.length > 1 || size > maxGroup) ? parts : undefined,
    category: seats ? categoryOfSeats(hall, seats) : hall.seats[verdict.first].category,
    explanation,
  };
}
