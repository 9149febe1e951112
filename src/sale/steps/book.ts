// A request for seats gets its decision.
import { alternativesTo } from '../placing/offer';
import { allocationOf, type Claim, claimOf, isOutsideForecast } from '../placing/claim';
import { decisionOf } from '../placing/decision';
import { place } from '../placing/place';
import { isRefusal, type Outcome, type Placement, type Refusal } from '../placing/placement';
import type { BookingRequest, DecidedChange, Decision } from '../schema';
import type { Sale } from '../state/sale';
import type { Transaction } from '../state/transaction';
import { type Asker, refusalAt, requirePlan } from './asker';
import { unblockFor } from './blocks';
import { deadlineAfter, release } from './holds';
import { answerOnce } from './requests';
import { leaveOtherPlaces } from './waiting';

/** Seats that are gained must be committed while they are still on sale to that party. */
export function bindToSaleTimes(
  transaction: Transaction,
  claim: Claim,
  { house }: Pick<BookingRequest, 'house'> = {},
): void {
  const until = allocationOf(claim)?.until;
  if (until !== undefined) transaction.commitBefore(Date.parse(until));
  if (!house) transaction.commitBefore(transaction.sale.event.window.closesMs ?? Infinity);
}

/** Makes the booking for a placement that has been admitted. */
export function seatParty(
  transaction: Transaction,
  request: BookingRequest,
  placement: Placement,
  { asker = {}, ...marks }: { asker?: Asker } & Pick<DecidedChange, 'waitId' | 'outsideForecast'> = {},
): DecidedChange {
  const { requestId, size, holdSeconds } = request;
  const bookingId = marks.waitId ?? asker.bookingId ?? transaction.unusedId();
  const decision = decisionOf(transaction.sale.event, requestId, size, placement, bookingId);
  decision.fromBlocked = unblockFor(transaction, bookingId, placement.seats);
  if (holdSeconds !== undefined) decision.expiresAt = deadlineAfter(transaction.nowMs, holdSeconds, asker);
  return transaction.add({ type: 'decided', scope: asker.scope, request, decision, ...marks });
}

/** A rejection. Where named seats are not on offer, it has the nearest that are. */
export function rejectionOf(
  sale: Sale,
  requestId: string,
  claim: Claim,
  refusal: Refusal,
  nowMs: number,
): Decision {
  const decision = decisionOf(sale.event, requestId, claim.size, refusal);
  const isGuided = sale.event.definition.seatChoice === 'guided';
  const harmsAPlace = claim.wheelchairs > 0 && refusal.reason === 'reserved';
  if (refusal.explanation && (isGuided || harmsAPlace))
    decision.alternatives = alternativesTo(sale, claim, nowMs);
  return decision;
}

/** The seats were refused rather than the group, whose buyer will pick again and be counted then. */
function isLostPick({ named }: Claim, { reason, explanation }: Refusal): boolean {
  const rule = explanation?.rule;
  return named !== undefined && (reason === 'no-room' || rule === 'named-seats' || rule === 'wheelchair');
}

function decide(transaction: Transaction, request: BookingRequest, asker: Asker): DecidedChange {
  const { sale, nowMs } = transaction;
  const { event, ledger } = sale;
  const { requestId, buyer } = request;
  const { scope } = asker;
  const claim = claimOf(sale, request);
  requirePlan(sale, request, asker, nowMs);
  const reason = refusalAt(sale, request, claim, asker, nowMs);
  const isRepeat = !reason && claim.isNewDemand && ledger.buyers.isCounted(request, event.demand, nowMs);
  if (isRepeat) claim.isNewDemand = false;

  const outsideForecast = isOutsideForecast(event, claim) || undefined;
  const replaced = asker.replacesHold && buyer !== undefined ? ledger.holdsOf(buyer) : [];
  const outcome: Outcome = reason ? { reason } : sale.asIfEnded(replaced, () => place(sale, claim, nowMs));
  if (isRefusal(outcome)) {
    const decision = sale.asIfEnded(replaced, () => rejectionOf(sale, requestId, claim, outcome, nowMs));
    const repeat = (isRepeat && buyer === undefined) || isLostPick(claim, outcome) || undefined;
    return transaction.add({ type: 'decided', scope, request, decision, repeat, outsideForecast });
  }
  for (const { bookingId } of replaced) release(transaction, bookingId);
  if (asker.replacesHold && buyer !== undefined) leaveOtherPlaces(transaction, buyer);
  bindToSaleTimes(transaction, claim, request);
  return seatParty(transaction, request, outcome, { asker, outsideForecast });
}

export function book(transaction: Transaction, request: BookingRequest, asker: Asker = {}): Decision {
  const { scope } = asker;
  return answerOnce(transaction, { request, scope }, ['decided'], () => decide(transaction, request, asker))
    .decision;
}
