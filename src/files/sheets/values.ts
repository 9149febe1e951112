// What a column's values show of it. Each look costs one pass over the column at most.
import { DATE_ORDERS, parseWrittenTime } from '../dates';
import type { Column } from './column';

const SAMPLE_LINES = 2000;
/** A status or a flag has no more values than this. */
const FEW = 12;

const distinctCache = new WeakMap<string[], string[]>();

/** The different cells that are not empty. */
export function valuesOf({ cells }: Column): string[] {
  if (!distinctCache.has(cells)) distinctCache.set(cells, [...new Set(cells)].filter(Boolean));
  return distinctCache.get(cells)!;
}

export const hasFewValues = (column: Column): boolean => valuesOf(column).length <= FEW;

export const isFull = ({ cells }: Column): boolean => !cells.includes('');

export const repeats = (column: Column): boolean =>
  valuesOf(column).length < column.cells.filter(Boolean).length;

/** Some items from all over a list; the same places in lists of one length. */
export function sampleOf<Item>(items: readonly Item[], most = SAMPLE_LINES): Item[] {
  const length = Math.min(items.length, most);
  return Array.from({ length }, (_, n) => items[Math.floor((n * items.length) / length)]);
}

export function shareOf<Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number {
  return items.filter(test).length / (items.length || 1);
}

/** The share of the filled cells that pass a test, by a sample. */
export function shareOfCells({ cells }: Column, test: (cell: string) => boolean): number {
  return shareOf(sampleOf(cells.filter(Boolean), 200), test);
}

/** Also an amount of money. */
export const isNumber = (cell: string): boolean =>
  /^[-+]?(?:\p{Sc} ?|[A-Z]{3} )?-?\d[\d.,']*(?: ?\p{Sc}| [A-Z]{3})?$/u.test(cell);

export const isClock = (cell: string): boolean => /^\D{0,3}\d\d?[:h]\d\d(?::[\d.]+)?\D{0,5}$/.test(cell);

/** A plain number may count days or seconds, but only a header can tell that from an id or a price. */
export function isDate(cell: string, mayBeCounted = false): boolean {
  if (!mayBeCounted && /^\d+([.,]\d+)?$/.test(cell)) return false;
  return DATE_ORDERS.some((order) => parseWrittenTime(cell, order));
}

/** A key for each line, alike where the lines agree in all of the columns. */
export function keysOf(columns: readonly (Column | undefined)[]): (index: number) => string {
  const given = columns.filter((column) => column !== undefined);
  return (index) => given.map(({ cells }) => cells[index]).join('\n');
}

/** How many different lines there are in some columns. */
export function distinct(columns: readonly (Column | undefined)[]): number {
  const keyOf = keysOf(columns);
  return new Set(columns.find(Boolean)?.cells.map((_, index) => keyOf(index))).size || 1;
}

/** Whether a column tells apart some lines that agree in the others. */
export function splits(column: Column, others: readonly (Column | undefined)[]): boolean {
  return distinct([column, ...others]) > distinct(others);
}
