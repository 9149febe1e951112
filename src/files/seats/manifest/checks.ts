// Whether a list is a seat map at all, and whether its seats look like seats.
import { isDayAndMonth } from '../../dates';
import { fileError, type Guess, quoted, someOf } from '../../messages';
import { LOG_VOCABULARY } from '../../sales/headers';
import { isOwnCsv } from '../../sales/own-csv';
import { cellError, type Column } from '../../sheets/column';
import { isDate, valuesOf } from '../../sheets/values';
import type { ManifestRecords } from './headers';

/** Refuses a list of bookings or a sales log by its name. */
export function checkIsSeatMap(records: ManifestRecords, guess: Guess): void {
  if (isOwnCsv(records))
    throw fileError("this is a list of Fullhouse's bookings, not a seat map; load it into an event instead");
  const header = records.header?.cells ?? [];
  const { order, at, size } = LOG_VOCABULARY.match(header);
  const signs = [order, at, size].flatMap((place) => (place === undefined ? [] : header[place]));
  const { row, seat, first, table } = records.columns;
  if (signs.length < 2 || !records.isOpen('seat') || !records.isOpen('row')) return;
  if (!row && !seat && !first && (!table || at !== undefined))
    throw fileError(`this is a sales log, not a seat map: it has the columns ${someOf(signs)}`);
  if (order !== undefined && at !== undefined) {
    guess(
      `With ${quoted(header[order])} and ${quoted(header[at])}, this looks like a list of sold seats. The hall has only the seats that it lists.`,
      'first',
    );
  }
}

/** Spreadsheets turn a range such as 1-10 into a date, and nothing tells whether it was 1-10 or 10-1. */
export function checkNoDates(
  columns: Partial<Record<'row' | 'seat' | 'first' | 'last' | 'count', Column>>,
): void {
  const isDated = (cell: string): boolean =>
    isDayAndMonth(cell) || (/(?<!\d)(?:19|20)\d\d(?!\d)|^\d\d?\/\d\d?\/\d\d$/.test(cell) && isDate(cell));
  for (const column of [columns.seat, columns.first, columns.last, columns.count, columns.row]) {
    const date = column && valuesOf(column).find(isDated);
    if (!date) continue;
    const advice =
      'A spreadsheet does that to a range such as 1-10: format the column as text and type it again';
    throw cellError(column, column.cells.indexOf(date), `, which is a date. ${advice}`);
  }
}
