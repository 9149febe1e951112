import { FullhouseError } from '../errors';
import type { Verdict } from '../policy/verdict';
import { TAKEN } from '../venue/seating';
import { decisionOf, rejection } from './decision';
import { askOf, judge } from './judge';
import { alternativesTo } from './offer';
import { answerOnce } from './requests';
import type { BookingRequest, DecidedChange, Decision } from './schema';
import type { Transaction } from './transaction';

export function deadlineAfter(nowMs: number, holdSeconds: number): string {
  return new Date(nowMs + Math.ceil(holdSeconds * 1000)).toISOString();
}

/** For a booking or a waiting group. */
export function unusedId({ sale: { ledger }, newId }: Transaction): string {
  for (;;) {
    const id = newId();
    if (!ledger.find(id) && !ledger.waitingList.find(id)) return id;
  }
}

/** Takes the seats of a verdict that is no rejection. */
export function seatGroup(
  transaction: Transaction,
  { requestId, size, holdSeconds }: BookingRequest,
  verdict: Verdict,
  bookingId: string,
): Decision {
  const { event, seating } = transaction.sale;
  // No fault in a policy may ever reach a seat.
  if (verdict.outcome === 'reject' || !seating.fits(verdict.first, size)) {
    throw new Error(`the policy chose seats that are not free for ${requestId}`);
  }
  const decision = decisionOf(event.hall, requestId, size, verdict, bookingId);
  transaction.setSeats(verdict.first, size, TAKEN);
  transaction.validUntilMs = Math.min(transaction.validUntilMs, event.window.closesMs ?? Infinity);
  if (holdSeconds !== undefined) decision.expiresAt = deadlineAfter(transaction.nowMs, holdSeconds);
  return decision;
}

function decide(
  transaction: Transaction,
  request: BookingRequest,
): Pick<DecidedChange, 'decision' | 'repeat'> {
  const { sale, nowMs } = transaction;
  const { event, seating, policy, ledger } = sale;
  const { requestId, size, buyer } = request;
  const ask = askOf(event, request);
  if (sale.isInterrupted(nowMs)) {
    throw new FullhouseError(
      'unavailable',
      'The event is waiting for a new plan. Send the same request again.',
    );
  }
  const refusal = sale.refusal(size, nowMs);
  if (refusal || !policy) return { decision: rejection(requestId, size, refusal ?? 'not-open') };

  ask.isCounted = ledger.buyers.isCounted(request, nowMs);
  const verdict = judge(event, seating, policy, ask, nowMs);
  if (verdict.outcome !== 'reject')
    return { decision: seatGroup(transaction, request, verdict, unusedId(transaction)) };
  const decision = decisionOf(event.hall, requestId, size, verdict, '');
  if (ask.first !== undefined && event.definition.seatChoice === 'guided') {
    decision.alternatives = alternativesTo(sale, ask, nowMs);
  }
  return { decision, repeat: (ask.isCounted && buyer === undefined) || undefined };
}

export function book(transaction: Transaction, request: BookingRequest, scope?: string): Decision {
  return answerOnce(transaction, { request, scope }, ['decided'], () =>
    transaction.add({ type: 'decided', scope, request, ...decide(transaction, request) }),
  ).decision;
}
