// Whether a list is a seat map at all, and whether its seats look like seats.
import { isDayAndMonth } from '../../dates';
import { fileError, type Guess, quoted, someOf } from '../../messages';
import { LOG_VOCABULARY } from '../../sales/headers';
import { isOwnCsv } from '../../sales/own-csv';
import { cellError, type Column } from '../../sheets/column';
import { isDate, sampleOf, shareOf, valuesOf } from '../../sheets/values';
import { numberOf } from '../labels';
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

const WITH_YEAR = /(?<!\d)(?:19|20)\d\d(?!\d)|^\d\d?\/\d\d?\/\d\d$/;

function firstDateIn(column: Column): string | undefined {
  const values = valuesOf(column);
  // Among ranges, a number such as 46296 is a date that lost its format.
  const hasRanges = values.some((cell) => /^\d\d?-\d\d$/.test(cell));
  return values.find(
    (cell) =>
      isDayAndMonth(cell) ||
      (WITH_YEAR.test(cell) && isDate(cell)) ||
      (hasRanges && /^[345]\d{4}$/.test(cell)),
  );
}

/** Spreadsheets turn a range such as 1-10 into a date, and nothing tells whether it was 1-10 or 10-1. */
export function checkNoDates(
  columns: Partial<Record<'row' | 'seat' | 'first' | 'last' | 'count', Column>>,
): void {
  for (const column of [columns.seat, columns.first, columns.last, columns.count, columns.row]) {
    const date = column && firstDateIn(column);
    if (!date) continue;
    const problem = /[1-9]\d?:\d\d/.test(date)
      ? ', which is a time and no seat; this may be a sales log'
      : ', which is a date. A spreadsheet does that to a range such as 1-10: format the column as text and type it again';
    throw cellError(column, column.cells.indexOf(date), problem);
  }
}

/** Where a line names several seats of one row, the file is a drawing, and one column of it is not the hall. */
export function checkNoSeatsUnused(seat: Column | undefined, unused: Column[]): void {
  if (!seat) return;
  const indexes = sampleOf([...seat.cells.keys()], 100);
  const isNeighbour = ({ cells }: Column, index: number): boolean => {
    const [own, other] = [numberOf(seat.cells[index]), numberOf(cells[index])];
    return own.series !== '#' && own.series === other.series && own.number !== other.number;
  };
  const other = unused.find((column) => shareOf(indexes, (index) => isNeighbour(column, index)) > 0.5);
  if (other) {
    throw fileError(
      `both ${quoted(seat.name)} and ${quoted(other.name)} hold seats. If the file draws the hall, write each seat as 7 or A7; if it is a list, add a header line`,
    );
  }
}
