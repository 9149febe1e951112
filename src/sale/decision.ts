import type { Explanation, Verdict } from '../policy/verdict';
import type { Hall } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';

export const REJECT_REASONS = ['no-room', 'reserved', 'too-large', 'not-open', 'paused', 'closed'] as const;
export type RejectReason = (typeof REJECT_REASONS)[number];

export interface Decision {
  requestId: string;
  size: number;
  outcome: 'accept' | 'upgrade' | 'reject';
  /** On an upgrade, the size of group that the room was planned for. */
  slotSize?: number;
  reason?: RejectReason;
  bookingId?: string;
  seats?: SeatLabel[];
  category?: string;
  /** On a hold, when it ends unless confirmed. */
  expiresAt?: string;
  explanation?: Explanation;
}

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
