import { checkZone } from '../../event/zones';
import { bestOf, groupBy, sumOf } from '../../common/lists';
import { parseWrittenTime } from '../dates';
import { counted, fileError, type Guess, quoted } from '../messages';
import { settleErrors } from '../sheets/cell-errors';
import { cellError, type Column, tellColumns } from '../sheets/column';
import { wholeNumbersOf } from '../sheets/numbers';
import { readRecords, type RecordsKind, type SheetOptions } from '../sheets/read';
import { withOneSpelling } from '../sheets/spelling';
import { type TimeOptions, timesOf } from '../sheets/times';
import { isClock } from '../sheets/values';
import { type Cancellations, type CancelOptions, findCancellations } from './cancellations';
import { findColumns, tellUnused } from './columns';
import { type Log, LOG_HEADERS, LOG_VOCABULARY, type LogRole, saleColumnsOf } from './headers';
import { peopleOf, withoutExtras } from './items';
import { findSizeByWords, takeAdded } from './size-column';
import { withClock } from './time-columns';

export const LOG_COLUMNS = Object.keys(LOG_HEADERS);

export type SalesLogOptions = SheetOptions<LogRole> & TimeOptions & CancelOptions;

export interface LoggedRequest {
  /** The sale that it belongs to; empty where the log holds only one. */
  sale: string;
  size: number;
  atMs?: number;
  /** The price category as the log spells it; of several in one order, that of most of its lines. */
  category?: string;
}

const SALES_LOG: RecordsKind<LogRole> = {
  vocabulary: LOG_VOCABULARY,
  needsOneOf: ['size', 'order'],
  needs: 'a sales log needs a column "size", or "order" with a line per ticket (set columns to name them)',
  mostLines: 1_000_000,
};

/** So many orders are never all for one person. */
const MOST_LONE_LINES = 20;

/** Titles are typed by people, but two ids may well differ in nothing but letter case. */
function saleNames(sale: Column, guess: Guess): Column {
  return /(id|code|key)$/i.test(sale.name) ? sale : withOneSpelling(sale, guess);
}

/** "7:30PM" and "19:30" are one performance. */
function momentIn(cell: string): string {
  const time = parseWrittenTime(isClock(cell) ? `2000-01-01 ${cell}` : cell, 'day-first');
  return time ? `${time.clockMs} ${time.offsetMinutes}` : cell;
}

/** A negative line takes tickets off its order, whatever its own status. */
function isRefund({ columns: { size, order } }: Log, index: number): boolean {
  return Boolean(order && size?.cells[index].startsWith('-'));
}

/** A cancelled order takes with it its refunds, and its further lines where only first lines have a status. */
function linesInForce(log: Log, { isCancelled, marking }: Cancellations): number[] {
  const { order } = log.columns;
  const lines = [...log.lines.keys()].filter((index) => !isCancelled[index]);
  if (!order || lines.length === log.lines.length) return lines;
  const cancelled = new Set(order.cells.filter((id, index) => id && isCancelled[index]));
  const isFirst = (index: number): boolean => order.cells[index] !== order.cells[index - 1];
  const isByOrder = marking.some(({ cells }) =>
    cells.every((cell, index) => (cell !== '') === isFirst(index)),
  );
  const isOfCancelled = (index: number): boolean =>
    cancelled.has(order.cells[index]) && (isRefund(log, index) || (isByOrder && !isFirst(index)));
  return lines.filter((index) => !isOfCancelled(index));
}

/** The tickets on each line: its size, unless every line repeats its order's total. */
function ticketsOf(orders: number[][], log: Log, guess: Guess): number[] {
  const { size, order } = log.columns;
  const lineCounts = orders.map(({ length }) => length);
  const oneEach = log.lines.map(() => 1);
  if (!size) {
    if (log.isOpen('size') && orders.length > MOST_LONE_LINES && lineCounts.every((count) => count === 1)) {
      const problem = `no column gives the sizes, and no order in ${quoted(order!.name)} has a second line`;
      throw log.refusal(`${problem} (set columns to name size, or size= if each is for one person)`);
    }
    guess(`There is no column of sizes, so each line is one ticket of the order in ${quoted(order!.name)}.`);
    return oneEach;
  }
  const inForce = new Set(orders.flat());
  const cells = size.cells.map((cell, index) => (inForce.has(index) ? cell : '1'));
  // With order ids, a negative line is a refund.
  const sizes = wholeNumbersOf({ ...size, cells }, order ? -Infinity : 1);
  if (
    lineCounts.some((count) => count > 1) &&
    orders.every((each) => each.every((n) => sizes[n] === each.length))
  ) {
    guess(`${quoted(size.name)} repeats each order's total on all of its lines, so each line is one ticket.`);
    return oneEach;
  }
  return sizes;
}

function categoryOf(order: number[], { cells }: Column): string | undefined {
  const lines = groupBy(order, (index) => cells[index]);
  return bestOf([...lines.keys()], (name) => (name ? lines.get(name)!.length : 0)) || undefined;
}

/** `size` alone may name several columns, which the records then know nothing of. */
async function readLogRecords(bytes: Uint8Array, options: SalesLogOptions, guess: Guess): Promise<Log> {
  const { columns = {} } = options;
  if (!columns.size?.includes('+')) return readRecords(bytes, SALES_LOG, options, guess);
  const log = await readRecords(bytes, SALES_LOG, { ...options, columns: { ...columns, size: '' } }, guess);
  takeAdded(log, columns.size);
  return log;
}

/** Reads past sales, with a line per order or per ticket, into one request per order in the log's order. */
export async function readSalesLog(
  bytes: Uint8Array,
  options: SalesLogOptions,
  guess: Guess,
): Promise<LoggedRequest[]> {
  if (options.zone !== undefined) checkZone(options.zone, 'zone');
  const log = await readLogRecords(bytes, options, guess);
  findSizeByWords(log, guess);
  const context = { size: log.columns.size, isExempt: (index: number) => isRefund(log, index) };
  const cancellations = findCancellations(log, options, context, guess);
  findColumns(log, linesInForce(log, cancellations), options.dates, guess);
  log.columns.sale &&= saleNames(log.columns.sale, guess);
  log.columns.saleDate &&= withOneSpelling(log.columns.saleDate, () => {}, momentIn);
  log.columns.saleTime &&= withOneSpelling(log.columns.saleTime, () => {}, momentIn);
  log.columns.category &&= withOneSpelling(log.columns.category, guess);
  const { size, order, at, time, sale, saleDate, saleTime, category } = log.columns;
  if (!size && !order) throw log.refusal(SALES_LOG.needs);
  settleErrors(log.columns, guess);
  const saleColumns = saleColumnsOf(log);
  const saleOf = (index: number): string => saleColumns.map(({ cells }) => cells[index]).join(' ');
  const orderOf = (index: number): string | number =>
    order?.cells[index] ? `${saleOf(index)}\n${order.cells[index]}` : index;
  const lines = withoutExtras(log, linesInForce(log, cancellations), guess);
  const orders = [...groupBy(lines, orderOf).values()];
  for (const needed of [sale, size ? undefined : order]) {
    const blank = needed && orders.find(([first]) => needed.cells[first] === '');
    if (blank) throw cellError(needed, blank[0], ', though other lines have one');
  }

  const moments = at ? withClock(at, time) : time;
  tellColumns({ size, order, at: moments, time: at && time, sale, saleDate, saleTime }, options, guess);
  tellUnused(log, guess);
  const times = moments && timesOf(moments, options, guess);
  const people = peopleOf(log, orders, ticketsOf(orders, log, guess), guess);
  const sizes = orders.map((lines) => sumOf(lines, (index) => people[index]));
  const requests = orders.flatMap((indexes, n): LoggedRequest[] => {
    const atMs =
      times && indexes.reduce((least, index) => Math.min(least, times[index] ?? Infinity), Infinity);
    if (atMs === Infinity) throw cellError(moments!, indexes[0], ', though other lines have a time');
    if (sizes[n] <= 0) return [];
    return [
      { sale: saleOf(indexes[0]), size: sizes[n], atMs, category: category && categoryOf(indexes, category) },
    ];
  });
  const empty = orders.length - requests.length;
  if (empty > 0) guess(`Left out ${counted(empty, 'order')} whose lines add up to no tickets.`);
  if (requests.length === 0) throw fileError('the log has no orders left to read');
  return requests;
}

/** Each sale's requests as indexes into the log, in the order that they came. */
export function salesOf(requests: readonly LoggedRequest[]): Map<string, number[]> {
  const sales = groupBy(requests.keys(), (index) => requests[index].sale);
  for (const sale of sales.values()) sale.sort((a, b) => (requests[a].atMs ?? 0) - (requests[b].atMs ?? 0));
  return sales;
}
