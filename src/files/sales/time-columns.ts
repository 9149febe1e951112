// Which dates say when an order came, and which say what performance it is for.
import { median } from '../../common/lists';
import { type DateOrder, dateOrderOf, DAY_MS, parseWrittenTime } from '../dates';
import { type Guess, quoted } from '../messages';
import type { Column } from '../sheets/column';
import { rivalry } from '../sheets/records';
import { isClock, isDate, repeats, sampleOf, shareOf, shareOfCells, splits } from '../sheets/values';
import { Words } from '../words';
import { type Log, saleColumnsOf } from './headers';
import { CANCELLED, ID, MONEY, ORDERING, OTHER_TIMES, PERFORMING, PERSON } from './words';

/** A column of dates, with the column of clock times beside it, and a sample of what they say together. */
interface Dated {
  column: Column;
  clock?: Column;
  /** NaN for an empty cell. */
  times: number[];
  hint?: 'order' | 'performance' | 'both';
}

export const TIME = new Words(
  '*date* *time* at on when ts epoch *datum* *zeit* fecha data dato 日 时间 時間 일시',
);
/** A "booking date" may be the day on which it was made, or the day that it is for. */
const BOOKING = new Words('book* reserv* *buchung* prenota* *boeking* bokning* 予約 예약');
/** Times of one day that are closer than this are arrivals at one sitting, and not performances. */
const SHORTEST_SHOW_MS = 90 * 60_000;
const FIVE_MINUTES_MS = 300_000;
/** Dates this long before the log's latest are birthdays or the like. */
const LONG_AGO_MS = 3 * 365 * DAY_MS;
const MOST_DATED = 20;

export const holdsClocks = (column: Column): boolean => shareOfCells(column, isClock) >= 0.9;

export function holdsDates(column: Column): boolean {
  const { name } = column;
  const mayBeCounted = TIME.areIn(name) && !ID.areIn(name) && !MONEY.areIn(name);
  return shareOfCells(column, (cell) => isDate(cell, mayBeCounted)) >= 0.8;
}

export const isOtherTime = ({ name }: Column): boolean => OTHER_TIMES.areIn(name) || CANCELLED.areIn(name);

/** Exports often split a moment into a date and a time of day. */
export function withClock(dates: Column, clock: Column | undefined): Column {
  if (!clock) return dates;
  const cells = dates.cells.map((cell, index) => {
    const date = cell.replace(/[T ]00:00(:00)?$/, '');
    return date && !date.includes(':') && /^\D*\d\d?[:h]\d\d/.test(clock.cells[index])
      ? `${date} ${clock.cells[index]}`
      : cell;
  });
  return { ...dates, cells };
}

function hintOf({ name }: Column): Dated['hint'] {
  if (ORDERING.areIn(name)) return PERFORMING.areIn(name) ? 'both' : 'order';
  return PERFORMING.areIn(name) ? 'performance' : undefined;
}

function dated(column: Column, clocks: Column[], dates: DateOrder | undefined): Dated {
  const hint = hintOf(column);
  const clock = clocks.find(
    (each) => each.place === column.place + 1 && (hintOf(each) ?? hint) === (hint ?? hintOf(each)),
  );
  const sampled = (each: Column): Column => ({ ...each, cells: sampleOf(each.cells) });
  const { cells } = withClock(sampled(column), clock && sampled(clock));
  const order = dates ?? dateOrderOf(cells);
  const times = cells.map(
    (cell) => parseWrittenTime(cell, typeof order === 'number' ? 'day-first' : order)?.clockMs ?? NaN,
  );
  return { column, clock, times, hint: hint ?? (clock && hintOf(clock)) };
}

const known = ({ times }: Dated): number[] => times.filter(Number.isFinite);
const dayOf = (ms: number): number => Math.floor(ms / DAY_MS);
const hasClock = (each: Dated): boolean => known(each).some((ms) => ms % DAY_MS !== 0);
const isRound = (each: Dated): boolean => known(each).every((ms) => ms % FIVE_MINUTES_MS === 0);
const countOf = (values: unknown[]): number => new Set(values).size;

/** Whether one comes no later than the other, on nearly all lines. A date alone stands for its whole day. */
function precedes(early: Dated, late: Dated): boolean {
  const slack = hasClock(late) ? 0 : DAY_MS - 1;
  const leads = early.times.map((ms, n) => late.times[n] + slack - ms).filter(Number.isFinite);
  return shareOf(leads, (lead) => lead >= 0) >= 0.9;
}

/** Performances start at round times, after their orders, and each is shared by orders of different moments. */
function isScheduleOf(later: Dated, orders: Dated): boolean {
  if (!isRound(later) || !precedes(orders, later) || precedes(later, orders)) return false;
  const pairs = later.times.flatMap((ms, n) => (Number.isFinite(ms) ? [`${ms} ${orders.times[n]}`] : []));
  if (hasClock(later)) return countOf(known(later)) <= 0.8 * countOf(pairs);
  // Days of payment follow orders too, but closely, and there are about as many of them as days of ordering.
  const lead = median(later.times.map((ms, n) => ms - orders.times[n]).filter(Number.isFinite))!;
  const [days, orderDays] = [countOf(known(later)), countOf(known(orders).map(dayOf))];
  const dayPairs = countOf(later.times.map((ms, n) => `${ms} ${dayOf(orders.times[n])}`));
  const isFewer = lead > DAY_MS && days <= 0.7 * orderDays;
  return later.hint !== 'order' && (isFewer || (lead > 7 * DAY_MS && days <= 0.7 * dayPairs));
}

/** A "booking date" is that of the visit where another of the order's dates comes before it. */
function isVisit(each: Dated, others: Dated[]): boolean {
  const isMade = (other: Dated): boolean =>
    other.hint === 'order' &&
    !PERSON.areIn(other.column.name) &&
    precedes(other, each) &&
    !precedes(each, other);
  return BOOKING.areIn(each.column.name) && isRound(each) && others.some(isMade);
}

function hasArrivals(each: Dated): boolean {
  const times = [...new Set(known(each))].sort((a, b) => a - b);
  return times.some((ms, n) => n > 0 && ms - times[n - 1] < SHORTEST_SHOW_MS);
}

/** Guests who book a table come at many times of one evening, so their sale is the day. */
function takeDays(log: Log, { column, clock }: Dated, guess: Guess): void {
  guess(
    `${quoted(column.name)} was taken as the day of the visit, and each day as one sale (set columns to change it).`,
  );
  if (clock && clock === log.columns.time) log.release('time');
  log.take('saleDate', {
    ...column,
    cells: column.cells.map((cell) => cell.replace(/[T ,]+\d\d?:\d\d.*/, '')),
  });
  if (clock) log.settle([clock]);
}

function isPerformance(each: Dated, all: Dated[]): boolean {
  const others = all.filter((other) => other !== each && other.hint !== 'performance');
  if (each.hint === 'performance' && isRound(each))
    return others.length === 0 || others.some((other) => precedes(other, each));
  return isVisit(each, others) || others.some((other) => isScheduleOf(each, other));
}

/** Of the moments in an order's life, the first is when it came. */
function firstOf(rivals: Dated[], named: Dated | undefined): Dated | undefined {
  if (named?.hint === 'order') return named;
  const hinted = rivals.filter((each) => each === named || each.hint);
  const pool = hinted.length > 0 ? hinted : rivals;
  const firsts = pool.filter((each) => pool.every((other) => precedes(each, other)));
  if (named && (firsts.length === 0 || firsts.includes(named))) return named;
  if (firsts.length > 0 || pool.length === 0) return firsts.find(hasClock) ?? firsts[0];
  throw rivalry(
    'at',
    'the time of the order',
    pool.map(({ column }) => column),
  );
}

/** Takes a column as part of what tells sales apart, unless those already taken say as much. */
export function takeForSale(log: Log, role: 'sale' | 'saleDate' | 'saleTime', rivals: Column[]): void {
  const telling = rivals.filter((column) => splits(column, saleColumnsOf(log)));
  log.settle(rivals.filter((column) => !telling.includes(column)));
  if (telling.length === 0 || !log.lacks(role)) return;
  const finest = telling.find(
    (each) => !telling.some((other) => splits(other, [each, ...saleColumnsOf(log)])),
  );
  if (!finest) throw rivalry(role, 'the performance', telling);
  log.take(role, finest);
  log.settle(telling);
}

/** The columns of dates that may be an order's or its performance's. */
function datesOf(log: Log, clocks: Column[], dates: DateOrder | undefined): Dated[] {
  const { at, time } = log.columns;
  const all = [at, time, ...log.unused.filter((column) => !isOtherTime(column))]
    .filter((column) => column !== undefined)
    .filter(holdsDates)
    .slice(0, MOST_DATED)
    .map((column) => dated(column, clocks, dates));
  const middleOf = (each: Dated): number => median(known(each)) ?? 0;
  const latest = Math.max(...all.map(middleOf));
  return all.filter((each) => each.hint || isNamed(each, log) || latest - middleOf(each) < LONG_AGO_MS);
}

const isNamed = ({ column }: Dated, { columns }: Log): boolean =>
  column === columns.at || column === columns.time;

/** A known header such as "Date" or "Time" gives way where the values show it to be the performance's. */
function takeOrderTime(log: Log, first: Dated | undefined, others: Dated[], clocks: Column[]): void {
  const { at, time } = log.columns;
  const isTimeAnothers =
    time && (first?.column === time || others.some(({ column, clock }) => column === time || clock === time));
  const isAtAnothers =
    others.some(({ column }) => column === at) || !at?.cells.some((cell) => /\p{Nd}/u.test(cell));
  if (first ? first.column !== at : isAtAnothers) {
    log.release('at');
    if (log.isOpen('time') && isTimeAnothers) log.release('time');
    log.take('at', first?.column);
  }
  if (first && log.lacks('time'))
    log.take('time', clocks.find((each) => hintOf(each) === 'order') ?? first.clock);
}

function takePerformances(log: Log, found: Dated[], clocks: Column[], dates: DateOrder | undefined): void {
  const hinted = found.filter(({ hint }) => hint === 'performance');
  const chosen = hinted.length > 0 ? hinted : found;
  const columns = chosen.map(({ column }) => column);
  takeForSale(log, 'saleDate', columns);
  const { saleDate, time } = log.columns;
  const starts = [...chosen, ...(saleDate ? [dated(saleDate, clocks, dates)] : [])]
    .filter(isRound)
    .flatMap(({ clock }) => clock ?? []);
  if (time && log.isOpen('time') && starts.includes(time)) log.release('time');
  const isStart = (column: Column): boolean =>
    starts.includes(column) ||
    (clocks.includes(column) && hintOf(column) === 'performance' && repeats(column));
  takeForSale(log, 'saleTime', log.unused.filter(isStart));
}

/** Says where the times that were taken do not look like what they were taken for. */
function tellDoubts(log: Log, ordered: Dated | undefined, guess: Guess): void {
  const { at, sale, saleDate, saleTime } = log.columns;
  if (!at || ordered?.column !== at) return;
  if (BOOKING.areIn(at.name) && log.isOpen('at') && hasClock(ordered) && isRound(ordered) && !saleDate)
    guess(
      `${quoted(at.name)} has only round times; if they are those of the visit, set columns to saleDate=${at.name}.`,
    );
  if (saleTime && !saleDate && !sale && countOf(known(ordered).map(dayOf)) > 1)
    guess(
      `${quoted(saleTime.name)} has no dates, so all days with one time are one sale; set columns to name saleDate.`,
    );
}

/** `inForce` are the lines that need a time. */
export function findTimes(log: Log, inForce: number[], dates: DateOrder | undefined, guess: Guess): void {
  // "Showtime" or "Performance" may be only the time of day, whose date is in another column.
  const starts = (['saleDate', 'sale'] as const).flatMap((role) => {
    const column = log.columns[role];
    if (!column || !log.isOpen(role) || !log.lacks('saleTime') || !holdsClocks(column)) return [];
    log.release(role);
    return column;
  });
  const { at, time } = log.columns;
  const clocks = [...log.unused, ...(time ? [time] : [])].filter(
    (each) => !isOtherTime(each) && holdsClocks(each),
  );
  const all = datesOf(log, clocks, dates);
  const isUsers = ({ column }: Dated): boolean =>
    (column === at && !log.isOpen('at')) || (column === time && !log.isOpen('time'));
  const performances = all.filter((each) => !isUsers(each) && isPerformance(each, all));
  if (log.isOpen('at') && !all.some(isUsers)) {
    const isComplete = (each: Dated): boolean =>
      isNamed(each, log) || inForce.every((index) => each.column.cells[index] !== '');
    const rivals = all.filter((each) => !performances.includes(each) && isComplete(each));
    const named = rivals.find((each) => isNamed(each, log));
    const first = firstOf(rivals, named);
    const others = all.filter((each) => each !== first);
    takeOrderTime(log, first, others, clocks);
  }
  const visits = performances.find((each) => each.hint === 'order' && hasArrivals(each));
  if (visits && log.lacks('saleDate')) takeDays(log, visits, guess);
  else takePerformances(log, performances, clocks, dates);
  if (log.lacks('saleTime')) log.take('saleTime', starts[0]);
  const ordered = all.find(({ column }) => column === log.columns.at);
  tellDoubts(log, ordered, guess);
}
