import { Info } from 'luxon';
import { fieldError } from '../../errors';
import { groupBy, sumOf } from '../../lists';
import { counted, fileError, type Guess, quoted, someOf } from '../messages';
import { wholeNumbersOf } from '../table/numbers';
import { withOneSpelling } from '../table/spelling';
import { cellError, type Column, tellColumns } from '../table/column';
import { readTable, type Table, type TableKind, type TableOptions } from '../table/table';
import { type TimeOptions, timesOf } from '../table/times';
import { LOG_VOCABULARY, VOID_STATUS } from './headers';

export const LOG_COLUMNS = ['size', 'order', 'at', 'time', 'sale', 'saleDate', 'saleTime', 'status'] as const;
type Role = (typeof LOG_COLUMNS)[number];

export type SalesLogOptions = TableOptions<Role> & TimeOptions;

export interface LoggedRequest {
  /** The sale that it belongs to; empty where the log holds only one. */
  sale: string;
  size: number;
  atMs?: number;
}

const SALES_LOG: TableKind<Role> = {
  vocabulary: LOG_VOCABULARY,
  needsOneOf: ['size', 'order'],
  needs: 'a sales log needs a column "size", or "order" with a line per ticket (set columns to name them)',
  mostLines: 1_000_000,
};

/** Exports often split a moment into a date and a time of day. */
function momentColumn({ at, time }: Table<Role>['columns']): Column | undefined {
  if (!at || !time) return at ?? time;
  const cells = at.cells.map((cell, index) => {
    const date = cell.replace(/[T ]00:00(:00)?$/, '');
    return date && !date.includes(':') && /^\D*\d\d?[:h]\d\d/.test(time.cells[index])
      ? `${date} ${time.cells[index]}`
      : cell;
  });
  return { ...at, cells };
}

/** Titles are typed by people, but two ids may well differ in nothing but letter case. */
function saleNames(sale: Column, guess: Guess): Column {
  return /(id|code|key)$/i.test(sale.name) ? sale : withOneSpelling(sale, guess);
}

function linesInForce({ lines, columns: { status } }: Table<Role>, guess: Guess): number[] {
  const isVoid = (index: number): boolean =>
    status !== undefined &&
    VOID_STATUS.test(status.cells[index]) &&
    !/partial|teil/i.test(status.cells[index]);
  const voided = [...lines.keys()].filter(isVoid).map((index) => status!.cells[index]);
  if (voided.length > 0)
    guess(`Left out ${counted(voided.length, 'line')} with the status ${someOf(voided)}.`);
  return [...lines.keys()].filter((index) => !isVoid(index));
}

/** The people in each order: the sum of its lines, unless each of them repeats the order's total. */
function orderSizes(orders: number[][], { size, order }: Table<Role>['columns'], guess: Guess): number[] {
  const lineCounts = orders.map(({ length }) => length);
  if (!size) {
    guess(`There is no column of sizes, so each line is one ticket of the order in ${quoted(order!.name)}.`);
    return lineCounts;
  }
  // With order ids, a negative line is a refund.
  const sizes = wholeNumbersOf(size, order ? -Infinity : 1);
  if (
    lineCounts.some((count) => count > 1) &&
    orders.every((each) => each.every((n) => sizes[n] === each.length))
  ) {
    guess(`${quoted(size.name)} repeats each order's total on all of its lines, so each line is one ticket.`);
    return lineCounts;
  }
  return orders.map((each) => sumOf(each, (index) => sizes[index]));
}

/** Reads past sales, with a line per order or per ticket, into one request per order in the log's order. */
export async function readSalesLog(
  bytes: Uint8Array,
  options: SalesLogOptions,
  guess: Guess,
): Promise<LoggedRequest[]> {
  if (options.zone !== undefined && !Info.isValidIANAZone(options.zone)) {
    throw fieldError('zone', `should be an IANA zone such as Europe/Amsterdam, not ${quoted(options.zone)}`);
  }
  const table = await readTable(bytes, SALES_LOG, options, guess);
  const { size, order, saleDate, saleTime } = table.columns;
  const sale = table.columns.sale && saleNames(table.columns.sale, guess);
  if (!size && !order) throw fileError('the column of sizes is empty');
  const saleColumns = [sale, saleDate, saleTime].filter((column) => column !== undefined);
  const saleOf = (index: number): string => saleColumns.map(({ cells }) => cells[index]).join(' ');
  const orderOf = (index: number): string | number =>
    order?.cells[index] ? `${saleOf(index)}\n${order.cells[index]}` : index;
  const orders = [...groupBy(linesInForce(table, guess), orderOf).values()];
  for (const needed of [sale, size ? undefined : order]) {
    const blank = needed && orders.find(([first]) => needed.cells[first] === '');
    if (blank) throw cellError(needed, blank[0], ', though other lines have one');
  }

  const moments = momentColumn(table.columns);
  tellColumns({ size, order, at: moments, sale, saleDate, saleTime }, options, guess);
  const times = moments && timesOf(moments, options, guess);
  const sizes = orderSizes(orders, table.columns, guess);
  const requests = orders.flatMap((indexes, n): LoggedRequest[] => {
    const atMs =
      times && indexes.reduce((least, index) => Math.min(least, times[index] ?? Infinity), Infinity);
    if (atMs === Infinity) throw cellError(moments!, indexes[0], ', though other lines have a time');
    return sizes[n] > 0 ? [{ sale: saleOf(indexes[0]), size: sizes[n], atMs }] : [];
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
