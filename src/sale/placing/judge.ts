import { KEPT } from '../../event/categories';
import type { SaleEvent } from '../../event/event';
import { groupBy } from '../../common/lists';
import type { Rule } from '../../policy/explain';
import type { Policy } from '../../policy/policy';
import type { Slot } from '../../venue/slot';
import type { Verdict } from '../../policy/verdict';
import type { Seating } from '../../venue/seating';
import { isWithin, type SaleAsk } from './ask';
import { linesOf, seatsIn, type Vacancy, withBlockedSeats } from './placement';
import type { Sale } from '../state/sale';
import type { RejectReason } from '../schema';
import { refusalOf } from '../state/status';
import { findParts, MOST_LOOKS } from './split';
import { WheelchairParty } from './wheelchairs';

/** With `seats`, the party sits there, whether or not they are one line from `first`. */
export type SaleVerdict = Verdict & { seats?: number[] };

/** In seat widths. A category that comes earlier is taken unless a later one seats the party nearer by more than this. */
const CATEGORY_MARGIN = 2;

/** A party larger than any group counts as much a head as the largest. */
export function worthOf({ values }: SaleEvent, size: number): number {
  return values[size - 1] ?? (size * values.at(-1)!) / values.length;
}

/** With no seats, there was no room. */
export function verdictOf(
  event: SaleEvent,
  size: number,
  rule: Rule,
  seats: readonly number[] | undefined,
): SaleVerdict {
  const explanation = { rule, value: worthOf(event, size) };
  if (!seats) return { outcome: 'reject', reason: 'no-room', explanation };
  const sorted = seats.toSorted((a, b) => a - b);
  return { outcome: 'accept', first: sorted[0], seats: sorted, explanation };
}

export function seatsOf(verdict: SaleVerdict & { first: number }, size: number): number[] {
  return verdict.seats ?? seatsIn({ first: verdict.first, size });
}

/** Ordinary seats, with no regard to the plan: in one category if any holds the party, and in one line without `split`. */
function findSeats(event: SaleEvent, vacancy: Vacancy, ask: SaleAsk): number[] | undefined {
  const { hall, categoryOf } = event;
  const { size, split } = ask;
  const open: number[] = [];
  for (let seat = 0; seat < categoryOf.length; seat++)
    if (categoryOf[seat] !== KEPT && vacancy.isFree(seat) && isWithin(event, ask, seat)) open.push(seat);
  const usable = (seats: number[]): Slot[] =>
    linesOf(hall, seats).filter((line) => split || line.size >= size);
  const pools = [...groupBy(open, (seat) => categoryOf[seat])]
    .filter(([, { length }]) => length >= size)
    .sort(([a], [b]) => a - b);
  const mostLooks = MOST_LOOKS / pools.length;
  const found = pools.flatMap(([, seats]) => findParts(hall, usable(seats), size, { mostLooks }) ?? []);
  const least = Math.min(...found.map(({ cost }) => cost));
  const best = found.find(({ cost }) => cost <= least + CATEGORY_MARGIN);
  return (best ?? (split ? findParts(hall, usable(open), size) : undefined))?.seats;
}

function judgeNamed(
  event: SaleEvent,
  seating: Seating,
  policy: Policy | undefined,
  ask: SaleAsk,
  nowMs: number,
): SaleVerdict {
  const { hall, categoryOf, maxGroup, definition } = event;
  const { size, seats = [], wheelchairs, own } = ask;
  const vacancy = ask.house ? withBlockedSeats(event, seating) : seating;
  if (!seats.every((seat) => vacancy.isFree(seat))) return verdictOf(event, size, 'named-seats', undefined);
  const accepted = verdictOf(event, size, wheelchairs ? 'wheelchair' : 'named-seats', seats);
  if (ask.override) return accepted;
  const isAllowed = wheelchairs
    ? new WheelchairParty(event, vacancy, ask).mayTake(seats)
    : seats.every((seat) => categoryOf[seat] !== KEPT || own?.has(seat));
  if (!isAllowed)
    return {
      outcome: 'reject',
      reason: 'reserved',
      explanation: { ...accepted.explanation, rule: 'wheelchair' },
    };

  // A guided event offers each part as it would a group of that size, so `split` is no way round its offers.
  const lines = linesOf(hall, seats);
  if (!policy || wheelchairs || (lines.length > 1 && definition.seatChoice !== 'guided')) return accepted;
  for (const line of lines) {
    const category = categoryOf[line.first];
    const isGroup = line.size <= maxGroup && seatsIn(line).every((seat) => categoryOf[seat] === category);
    if (!isGroup || category === KEPT || seatsIn(line).every((seat) => own?.has(seat))) continue;
    const verdict = policy.decide({ ...ask, ...line, category }, nowMs);
    if (verdict.outcome !== 'reject') continue;
    return lines.length === 1 ? verdict : { ...verdict, explanation: accepted.explanation };
  }
  return accepted;
}

function judgeUnplanned(event: SaleEvent, vacancy: Vacancy, ask: SaleAsk): SaleVerdict {
  const { size, wheelchairs, split } = ask;
  if (wheelchairs)
    return verdictOf(event, size, 'wheelchair', new WheelchairParty(event, vacancy, ask).find());
  return verdictOf(event, size, split ? 'split' : 'house', findSeats(event, vacancy, ask));
}

/** Why a request is rejected before any seat is looked at, if it is. Only an operator's close stops a house sale. */
export function refusalAt(
  sale: Sale,
  { size, split, house }: SaleAsk,
  nowMs: number,
): RejectReason | undefined {
  const forStaff = sale.ledger.tally.control === 'closed' ? 'closed' : 'open';
  return refusalOf(house ? forStaff : sale.status(nowMs), size, split ? Infinity : sale.event.maxGroup);
}

/** Decides a request that the sale's status allows, and changes nothing. With no policy, whatever fits is seated. */
export function judge(
  event: SaleEvent,
  seating: Seating,
  policy: Policy | undefined,
  ask: SaleAsk,
  nowMs: number,
): SaleVerdict {
  if (ask.seats) return judgeNamed(event, seating, policy, ask, nowMs);
  const planned =
    policy && !ask.wheelchairs && ask.size <= event.maxGroup ? policy.decide(ask, nowMs) : undefined;
  // A party is never parted to get round the policy, only for want of a line that fits.
  const isSettled = planned && (!ask.split || planned.outcome !== 'reject' || planned.reason === 'reserved');
  const verdict = isSettled ? planned : judgeUnplanned(event, seating, ask);
  return ask.house && verdict.outcome === 'reject'
    ? judgeUnplanned(event, withBlockedSeats(event, seating), ask)
    : verdict;
}
