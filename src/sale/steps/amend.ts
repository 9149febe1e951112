// A booking gives back seats, gains some or moves, in one step that keeps its id.
import { fieldError } from '../../errors';
import type { Hall } from '../../venue/hall';
import { type Claim, claimOf, type Wish } from '../placing/claim';
import { decisionOf } from '../placing/decision';
import { place, withinOwnSeats } from '../placing/place';
import { isRefusal, type Outcome } from '../placing/placement';
import type { Amendment, Booking, ChangeOf, Decision } from '../schema';
import { seatIndexes, sharedCategory, wheelchairPlacesAmong } from '../seats';
import type { Sale } from '../state/sale';
import type { Transaction } from '../state/transaction';
import { type Asker, refusalAt, requirePlan } from './asker';
import { blockGivenUp, unblockFor } from './blocks';
import { bindToSaleTimes, rejectionOf } from './book';
import { requireLive } from './holds';
import { answerOnce } from './requests';

/** Unless it says otherwise, a party needs the wheelchair places that it had, less those that it gives back. */
function wheelchairsKept(
  hall: Hall,
  booking: Booking,
  own: number[],
  size: number,
  request: Amendment,
): number {
  const named = request.seats && seatIndexes(hall, request.seats);
  const givesBack = named?.every((seat) => own.includes(seat));
  return Math.min(
    booking.wheelchairs ?? 0,
    named && givesBack ? wheelchairPlacesAmong(hall, named).length : size,
  );
}

/** A party stays in its category, unless it says where to go or its need for wheelchair places comes or goes. */
function categoryKept(
  hall: Hall,
  booking: Booking,
  own: number[],
  wheelchairs: number,
  request: Amendment,
): string | undefined {
  const { seats, near, section, area, allocation } = request;
  if ([seats, near, section, area, allocation].some((field) => field !== undefined)) return undefined;
  if (Boolean(wheelchairs) !== Boolean(booking.wheelchairs)) return undefined;
  return sharedCategory(hall, wheelchairs > 0 ? wheelchairPlacesAmong(hall, own) : own);
}

/** What the request leaves out stays as the booking has it. */
function wishOf(hall: Hall, booking: Booking, own: number[], request: Amendment): Wish {
  const { seats, near, category, section, area, allocation } = request;
  if (
    [seats, near, request.size, category, section, area, allocation, request.wheelchairs].every(
      (field) => field === undefined,
    )
  )
    throw fieldError('seats', 'should be given, or else size');
  const size = request.size ?? seats?.length ?? booking.size;
  const wheelchairs = request.wheelchairs ?? wheelchairsKept(hall, booking, own, size, request);
  return {
    ...request,
    size,
    wheelchairs,
    category: category ?? categoryKept(hall, booking, own, wheelchairs, request),
    split: request.split ?? booking.parts !== undefined,
  };
}

/** Changes nothing. Giving back needs no open sale, and no plan. */
function judge(
  sale: Sale,
  booking: Booking,
  request: Amendment,
  asker: Asker,
  nowMs: number,
): { claim: Claim; outcome: Outcome; decision: Decision } {
  const { event } = sale;
  const { requestId, bookingId } = request;
  const own = seatIndexes(event.hall, booking.seats);
  const wish = wishOf(event.hall, booking, own, request);
  const claim = claimOf(sale, wish, new Set(own));
  const placeAnew = (): Outcome => {
    requirePlan(sale, wish, asker, nowMs);
    const reason = refusalAt(sale, wish, claim, asker, nowMs);
    return reason ? { reason } : sale.without([booking], () => place(sale, claim, nowMs));
  };
  const outcome = withinOwnSeats(sale, claim, nowMs) ?? placeAnew();
  const decision = isRefusal(outcome)
    ? { ...sale.without([booking], () => rejectionOf(sale, requestId, claim, outcome, nowMs)), bookingId }
    : { ...decisionOf(event, requestId, claim.size, outcome, bookingId), expiresAt: booking.expiresAt };
  return { claim, outcome, decision };
}

function decide(
  transaction: Transaction,
  request: Amendment,
  asker: Asker,
): ChangeOf<'amended' | 'amendment-refused'> {
  const { sale, nowMs } = transaction;
  const booking = sale.ledger.get(request.bookingId);
  requireLive(transaction, booking);
  const { claim, outcome, decision } = judge(sale, booking, request, asker, nowMs);
  const answer = {
    scope: asker.scope,
    request,
    decision,
    reference: booking.reference,
    buyer: booking.buyer,
  };
  if (isRefusal(outcome)) return transaction.add({ type: 'amendment-refused', ...answer });

  if (outcome.seats.some((seat) => !claim.own!.has(seat))) bindToSaleTimes(transaction, claim, request);
  decision.fromBlocked = unblockFor(transaction, booking.bookingId, outcome.seats, booking);
  const wheelchairs = claim.wheelchairs || undefined;
  const change = transaction.add({ type: 'amended', ...answer, before: booking.seats, wheelchairs });
  blockGivenUp(transaction, booking, request.block);
  return change;
}

export function amend(transaction: Transaction, request: Amendment, asker: Asker = {}): Decision {
  const asked = { request, scope: asker.scope };
  return answerOnce(transaction, asked, ['amended', 'amendment-refused'], () =>
    decide(transaction, request, asker),
  ).decision;
}

/** The decision that `amend` would give now. */
export function previewAmendment(transaction: Transaction, request: Amendment, asker: Asker = {}): Decision {
  const { sale, nowMs } = transaction;
  const booking = sale.ledger.get(request.bookingId);
  requireLive(transaction, booking);
  return judge(sale, booking, request, asker, nowMs).decision;
}
