import { FullhouseError } from '../errors';
import type { Ask } from '../policy/verdict';
import { labelKey } from '../venue/hall';
import { TAKEN } from '../venue/seating';
import { decisionOf, rejection } from './decision';
import { askOf, judge } from './judge';
import type { BookingRequest, Decision } from './schema';
import type { Transaction } from './transaction';

export function deadlineAfter(nowMs: number, holdSeconds: number): string {
  return new Date(nowMs + Math.ceil(holdSeconds * 1000)).toISOString();
}

/** The same for two requests that ask for the same thing, however they spell it. */
function fingerprint(request: BookingRequest): string {
  const { size, holdSeconds, category, seats, wheelchairs = 0, override = false, reference } = request;
  return JSON.stringify([
    size,
    holdSeconds,
    category,
    seats?.map(labelKey).sort(),
    wheelchairs,
    override,
    reference,
  ]);
}

function unusedBookingId({ sale, newId }: Transaction): string {
  for (;;) {
    const bookingId = newId();
    if (!sale.ledger.find(bookingId)) return bookingId;
  }
}

function decide(
  transaction: Transaction,
  { requestId, size, holdSeconds }: BookingRequest,
  ask: Ask,
): Decision {
  const { sale, nowMs } = transaction;
  const { event, seating, policy } = sale;
  if (sale.isInterrupted(nowMs)) {
    throw new FullhouseError(
      'unavailable',
      'The event is waiting for a new plan. Send the same request again.',
    );
  }
  const refusal = sale.refusal(size, nowMs);
  if (refusal || !policy) return rejection(requestId, size, refusal ?? 'not-open');

  const verdict = judge(event, seating, policy, ask, nowMs);
  const isSeated = verdict.outcome !== 'reject';
  const decision = decisionOf(
    event.hall,
    requestId,
    size,
    verdict,
    isSeated ? unusedBookingId(transaction) : '',
  );
  if (isSeated) {
    // No fault in a policy may ever reach a seat.
    if (!seating.fits(verdict.first, size))
      throw new Error(`the policy chose seats that are not free for ${requestId}`);
    transaction.setSeats(verdict.first, size, TAKEN);
    transaction.validUntilMs = Math.min(transaction.validUntilMs, event.window.closesMs ?? Infinity);
    if (holdSeconds !== undefined) decision.expiresAt = deadlineAfter(nowMs, holdSeconds);
  }
  policy.record(ask, nowMs);
  return decision;
}

export function book(transaction: Transaction, request: BookingRequest): Decision {
  const { requestId } = request;
  const earlier = transaction.answered.get(requestId) ?? transaction.newRequests.get(requestId);
  if (earlier) {
    if (fingerprint(earlier.request) === fingerprint(request)) return earlier.decision;
    throw new FullhouseError(
      'conflict',
      `Request ${requestId} was already made with a different body.`,
      'requestId',
    );
  }
  // Noted before the checks: a request that was valid when first answered keeps its answer.
  transaction.newRequests.set(requestId, undefined);
  const decision = decide(transaction, request, askOf(transaction.sale.event, request));
  transaction.newRequests.set(requestId, transaction.add({ type: 'decided', request, decision }));
  return decision;
}
