// Fullhouse's own CSV of bookings. It spells every text exactly, so nothing in it is tidied or guessed.
import { isUtf8 } from 'node:buffer';
import { parse } from 'csv-parse/sync';
import { checkExtent, MOST_CELLS, type Sheet } from '../sheets/sheet';
import { occurrences } from '../text';
import type { Sold } from './sold-columns';

const START = /^\uFEFF?bookingId,requestId,reference,status,/;

/** The cells as they were written, or nothing where the file is another or was saved in another way. */
export function exactSheets(bytes: Uint8Array, mostLines: number): Sheet[] | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!START.test(file.toString('utf8', 0, 64)) || !isUtf8(file)) return undefined;
  const text = file.toString();
  checkExtent(occurrences(text, '\n', mostLines), occurrences(text, ',', MOST_CELLS), mostLines);
  try {
    const rows = parse(text, { bom: true }).map((cells, index) => ({ line: index + 1, cells }));
    return [{ name: '', rows, isExact: true }];
  } catch {
    // It has been edited, and the general reader names the fault or gets past it.
    return undefined;
  }
}

export function isOwnCsv({ header }: Pick<Sold, 'header'>): boolean {
  return ['bookingId', 'requestId'].every((name) => header?.cells.includes(name));
}

/** Takes off the apostrophe that kept a spreadsheet from running a text as a formula. */
const unguarded = (cell: string): string =>
  cell.replace(/(?<=^|[;\t\n])'(?='*(?:[\t\r\n]|\s*[=+\-@＝＋－＠]))/g, '');

/** Gives the columns their meanings: `bookingId` joins the lines of a booking, which keeps its own `reference`. */
export function takeOwnColumns(sold: Sold): void {
  if (sold.isOpen('customer') && sold.columns.customer?.name === 'reference') sold.release('customer');
  if (sold.isOpen('order')) {
    const reference = sold.unused.find(({ name }) => name === 'reference');
    const blank = { ...sold.columns.order!, name: 'reference', cells: sold.lines.map(() => '') };
    sold.take('reference', reference ?? blank);
  }
  sold.settle(sold.unused);
  for (const column of Object.values(sold.columns)) column.cells = column.cells.map(unguarded);
}
