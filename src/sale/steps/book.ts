import { FullhouseError } from '../../errors';
import { BLOCKED, EMPTY, TAKEN } from '../../venue/seating';
import { askOf, type SaleAsk } from '../placing/ask';
import { blockedBefore, markBlocked } from './blocks';
import { decisionOf, rejection } from '../placing/decision';
import { judge, refusalAt, type SaleVerdict, seatsOf } from '../placing/judge';
import { alternativesTo } from '../views/offer';
import { linesOf, partsOf, seatIndexes } from '../placing/placement';
import { answerOnce } from './requests';
import type { Sale } from '../state/sale';
import type { Booking, BookingRequest, DecidedChange, Decision } from '../schema';
import type { Transaction } from '../state/transaction';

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

/** Puts those of the seats that are blocked on sale, and gives their positions, with any that `before` took so. */
function unblockFor(transaction: Transaction, seats: number[], before?: Booking): number[] | undefined {
  const { event, seating } = transaction.sale;
  const blocked = seats.filter((seat) => seating.occupancy[seat] === BLOCKED);
  markBlocked(transaction, blocked, false);
  const all = new Set([...blocked, ...(before ? blockedBefore(event.hall, before) : [])]);
  const positions = [...seats.keys()].filter((position) => all.has(seats[position]));
  return positions.length > 0 ? positions : undefined;
}

/** Takes the seats of a verdict that is no rejection, in place of those of `before`. */
export function seatGroup(
  transaction: Transaction,
  { requestId, size, holdSeconds, house }: BookingRequest,
  verdict: SaleVerdict,
  bookingId: string,
  before?: Booking,
): Decision {
  const { event, seating } = transaction.sale;
  const { hall, window } = event;
  if (verdict.outcome === 'reject') throw new Error(`${requestId} was rejected, and has no seats`);
  const decision = decisionOf(event, requestId, size, verdict, bookingId);
  const seats = seatsOf(verdict, size);
  if (house || before) decision.fromBlocked = unblockFor(transaction, seats, before);
  if (before)
    for (const line of partsOf(hall, before.seats)) transaction.setSeats(line.first, line.size, EMPTY);

  // No fault in a policy may ever reach a seat.
  const own = before && new Set(seatIndexes(hall, before.seats));
  const gained = own ? seats.filter((seat) => !own.has(seat)) : seats;
  const lines = linesOf(hall, seats);
  if (
    seats.length !== size ||
    !gained.every((seat) => seating.isFree(seat)) ||
    (!verdict.seats && lines.length > 1)
  )
    throw new Error(`the policy chose seats that are not free for ${requestId}`);
  for (const line of lines) transaction.setSeats(line.first, line.size, TAKEN);
  if (!house && gained.length > 0)
    transaction.validUntilMs = Math.min(transaction.validUntilMs, window.closesMs ?? Infinity);
  if (holdSeconds !== undefined) decision.expiresAt = deadlineAfter(transaction.nowMs, holdSeconds);
  return decision;
}

/** A rejection; for named seats that are not on offer, with the nearest that are. */
export function turnDown(
  sale: Sale,
  requestId: string,
  ask: SaleAsk,
  verdict: SaleVerdict,
  nowMs: number,
): Decision {
  const { event } = sale;
  const decision = decisionOf(event, requestId, ask.size, verdict);
  const isGuided =
    event.definition.seatChoice === 'guided' || (ask.wheelchairs && decision.reason === 'reserved');
  if (isGuided && ask.first !== undefined) decision.alternatives = alternativesTo(sale, ask, nowMs);
  return decision;
}

/** A rejection is for good, so a sale that is only waiting for its plan gives none. */
export function requirePlan(sale: Sale, { house }: SaleAsk, nowMs: number): void {
  if (house || !sale.isInterrupted(nowMs)) return;
  throw new FullhouseError(
    'unavailable',
    'The event is waiting for a new plan. Send the same request again.',
  );
}

function decide(
  transaction: Transaction,
  request: BookingRequest,
): Pick<DecidedChange, 'decision' | 'repeat'> {
  const { sale, nowMs } = transaction;
  const { event, seating, policy, ledger } = sale;
  const { requestId, size, buyer, house } = request;
  const ask = askOf(event, request);
  requirePlan(sale, ask, nowMs);
  const refusal = refusalAt(sale, ask, nowMs);
  if (refusal) return { decision: rejection(requestId, size, refusal) };

  const isCounted = ledger.buyers.isCounted(request, event.demand, nowMs);
  // A house sale is no evidence of demand, so weighing it must not count it.
  ask.isCounted = isCounted || house;
  const verdict = judge(event, seating, policy, ask, nowMs);
  if (verdict.outcome !== 'reject')
    return { decision: seatGroup(transaction, request, verdict, unusedId(transaction)) };
  return {
    decision: turnDown(sale, requestId, ask, verdict, nowMs),
    repeat: (isCounted && buyer === undefined) || undefined,
  };
}

export function book(transaction: Transaction, request: BookingRequest, scope?: string): Decision {
  return answerOnce(transaction, { request, scope }, ['decided'], () =>
    transaction.add({ type: 'decided', scope, request, ...decide(transaction, request) }),
  ).decision;
}
