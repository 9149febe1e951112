// A booking gives back seats, gains some or moves, in one step that keeps its id.
import { fieldError } from '../../errors';
import { KEPT } from '../../event/categories';
import type { Policy } from '../../policy/policy';
import { EMPTY, TAKEN } from '../../venue/seating';
import { askOf, hasPlacesFor, isWithin, type SaleAsk } from '../placing/ask';
import { blockAgain } from './blocks';
import { requirePlan, seatGroup, turnDown } from './book';
import { rejection } from '../placing/decision';
import { seatsToKeep } from '../placing/give-back';
import { requireLive } from './holds';
import { judge, refusalAt, type SaleVerdict, seatsOf, verdictOf, worthOf } from '../placing/judge';
import { countWheelchairPlaces, linesOf, seatIndexes, seatsIn } from '../placing/placement';
import { answerOnce } from './requests';
import type { Sale } from '../state/sale';
import type { Amendment, Booking, Change, Decision } from '../schema';
import { withMoreSeats } from '../placing/split';
import type { Transaction } from '../state/transaction';

type Answer = Extract<Change, { type: 'amended' | 'amendment-refused' }>;

/** Looks at the sale as it would be without a booking, whose own seats and gap are then not in the way. */
export function without<Result>({ event, seating }: Sale, booking: Booking, look: () => Result): Result {
  const lines = linesOf(event.hall, seatIndexes(event.hall, booking.seats));
  for (const { first, size } of lines) seating.set(first, size, EMPTY);
  try {
    return look();
  } finally {
    for (const { first, size } of lines) seating.set(first, size, TAKEN);
  }
}

/** What the request leaves out stays as the booking has it. */
function askAbout({ event }: Sale, booking: Booking, request: Amendment): SaleAsk & { own: Set<number> } {
  const { hall } = event;
  const { seats, size = seats?.length ?? booking.size } = request;
  if (
    !seats &&
    [request.size, request.category, request.section, request.wheelchairs].every(
      (field) => field === undefined,
    )
  )
    throw fieldError('seats', 'should be given, or else size');
  const own = new Set(seatIndexes(hall, booking.seats));
  const named = seats && seatIndexes(hall, seats);
  const givesBack = named?.every((seat) => own.has(seat));
  const had = booking.wheelchairs ?? 0;
  const { wheelchairs = Math.min(had, givesBack ? countWheelchairPlaces(hall, named!) : size) } = request;
  const isUncategorised = [...own].every((seat) => hall.seats[seat].category === undefined);
  const usual = isUncategorised ? '' : booking.category;
  // Wheelchair places often have a category of their own.
  const keepsCategory = !seats && request.section === undefined && wheelchairs > 0 === had > 0;
  const { category = keepsCategory ? usual : undefined } = request;
  const split = givesBack || (request.split ?? booking.parts !== undefined);
  return { ...askOf(event, { ...request, size, wheelchairs, category, split }), own, isCounted: true };
}

/** The line of that size around the party's seats, if it may have one: against a neighbour or an aisle where it can. */
function grownInPlace(
  { event, seating }: Sale,
  ask: SaleAsk,
  own: number[],
  nowMs: number,
): number[] | undefined {
  const { size, wheelchairs = 0 } = ask;
  const added = (seats: number[]): number[] => seats.filter((seat) => !ask.own!.has(seat));
  const starts = seatsIn({
    first: own.at(-1)! - size + 1,
    size: Math.max(0, size - (own.at(-1)! - own[0])),
  }).reverse();
  const sidesLeft = (first: number): number =>
    Number(seating.fits(first - 1, size + 1)) + Number(seating.fits(first, size + 1));
  return starts
    .filter((first) => seating.fits(first, size))
    .sort((a, b) => sidesLeft(a) - sidesLeft(b))
    .map((first) => seatsIn({ first, size }))
    .find(
      (seats) =>
        hasPlacesFor(event, seats, wheelchairs) &&
        (wheelchairs > 0 || added(seats).every((seat) => isWithin(event, ask, seat))) &&
        judge(event, seating, undefined, { ...ask, seats, override: false }, nowMs).outcome !== 'reject',
    );
}

/** The party is seated already, so only what it adds has to be worth the room that it adds. */
function isWorthChanging(
  { event }: Sale,
  policy: Policy,
  ask: SaleAsk,
  own: number[],
  cost: number,
  nowMs: number,
): boolean {
  const category = event.categoryOf[own[0]];
  const wanted = ask.seats ? event.categoryOf[ask.seats[0]] : (ask.category ?? category);
  if (wanted === category && ask.size <= own.length) return true;
  if (category === KEPT || own.length > event.maxGroup) return false;
  const before = policy.decide({ size: own.length, category, isCounted: true }, nowMs).explanation;
  return cost - (before.cost ?? 0) <= worthOf(event, ask.size) - before.value;
}

function judgeMove(sale: Sale, ask: SaleAsk, own: number[], nowMs: number): SaleVerdict {
  const { event, seating, policy } = sale;
  const verdict = judge(event, seating, policy, ask, nowMs);
  const { cost } = verdict.explanation;
  const isGuided = ask.seats && event.definition.seatChoice === 'guided';
  if (verdict.outcome !== 'reject' || cost === undefined || isGuided) return verdict;
  if (!isWorthChanging(sale, policy!, ask, own, cost, nowMs)) return verdict;
  const forced = judge(event, seating, policy, { ...ask, override: true }, nowMs);
  return forced.outcome === 'reject'
    ? verdict
    : verdictOf(event, ask.size, 'amended', seatsOf(forced, ask.size));
}

/** A party that grows stays where it is if it can. Else it moves whole, within its section first, or gains a part. */
function judgeChange(sale: Sale, booking: Booking, ask: SaleAsk, nowMs: number): SaleVerdict {
  const { event, seating } = sale;
  const { hall, categoryOf } = event;
  const { size, wheelchairs = 0 } = ask;
  const own = [...ask.own!].sort((a, b) => a - b);
  const verdict = judgeMove(sale, ask, own, nowMs);
  const grows = !ask.seats && size > own.length && own.some((seat) => isWithin(event, ask, seat));
  if (!grows || (verdict.outcome === 'reject' && verdict.reason === 'reserved')) return verdict;
  const inPlace = grownInPlace(sale, ask, own, nowMs);
  if (inPlace) return verdictOf(event, size, 'amended', inPlace);

  const isWhole = verdict.outcome !== 'reject' && linesOf(hall, seatsOf(verdict, size)).length === 1;
  if (ask.split && (booking.parts || !isWhole) && hasPlacesFor(event, own, wheelchairs)) {
    const isOpen = (seat: number): boolean =>
      seating.isFree(seat) && categoryOf[seat] !== KEPT && (wheelchairs > 0 || isWithin(event, ask, seat));
    const seats = withMoreSeats(hall, own, size - own.length, isOpen);
    if (seats) return verdictOf(event, size, 'amended', seats);
  }
  const { section } = hall.seats[own[0]];
  if (!isWhole || hall.seats[verdict.first].section === section || ask.section !== undefined) return verdict;
  const nearer = judgeMove(sale, { ...ask, section, split: false, house: false }, own, nowMs);
  return nearer.outcome === 'reject' ? verdict : nearer;
}

function decide(transaction: Transaction, request: Amendment, scope?: string): Answer {
  const { sale, nowMs } = transaction;
  const { requestId, bookingId } = request;
  const booking = sale.ledger.get(bookingId);
  requireLive(transaction, booking);
  const ask = askAbout(sale, booking, request);
  const { size } = ask;
  const refuse = (decision: Decision): Answer =>
    transaction.add({ type: 'amendment-refused', scope, request, decision: { ...decision, bookingId } });

  const kept = seatsToKeep(sale, ask, request);
  if (!kept) requirePlan(sale, ask, nowMs);
  const refusal = kept ? undefined : refusalAt(sale, ask, nowMs);
  if (refusal) return refuse(rejection(requestId, size, refusal));
  const verdict = kept
    ? verdictOf(sale.event, size, 'amended', kept)
    : without(sale, booking, () => judgeChange(sale, booking, ask, nowMs));
  if (verdict.outcome === 'reject')
    return refuse(without(sale, booking, () => turnDown(sale, requestId, ask, verdict, nowMs)));

  const { house } = request;
  const decision = seatGroup(transaction, { requestId, size, house }, verdict, bookingId, booking);
  const places = countWheelchairPlaces(sale.event.hall, seatsOf(verdict, size));
  const change = transaction.add({
    type: 'amended',
    scope,
    request,
    decision: { ...decision, expiresAt: booking.expiresAt },
    before: booking.seats,
    wheelchairs: Math.min(ask.wheelchairs!, places) || undefined,
  });
  blockAgain(transaction, booking);
  return change;
}

export function amend(transaction: Transaction, request: Amendment, scope?: string): Decision {
  return answerOnce(transaction, { request, scope }, ['amended', 'amendment-refused'], () =>
    decide(transaction, request, scope),
  ).decision;
}
