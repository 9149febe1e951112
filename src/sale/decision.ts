import type { Verdict } from '../policy/verdict';
import type { Hall } from '../venue/hall';
import type { Decision, RejectReason } from './schema';

export function rejection(requestId: string, size: number, reason: RejectReason): Decision {
  return { requestId, size, outcome: 'reject', reason };
}

/** A policy's verdict as users see it. */
export function decisionOf(
  hall: Hall,
  requestId: string,
  size: number,
  verdict: Verdict,
  bookingId: string,
): Decision {
  const { outcome, explanation } = verdict;
  if (outcome === 'reject') return { requestId, size, outcome, reason: verdict.reason, explanation };
  return {
    requestId,
    size,
    outcome,
    slotSize: outcome === 'upgrade' ? verdict.slotSize : undefined,
    bookingId,
    seats: hall.labelsOf(verdict.first, size),
    category: hall.seats[verdict.first].category,
    explanation,
  };
}
