// The columns of seats, rows and sections, where a manifest's header does not name them or there is none.
import { bestOf } from '../../../common/lists';
import type { Column } from '../../sheets/column';
import type { Records } from '../../sheets/records';
import {
  distinct,
  isFull,
  repeats,
  sampleOf,
  shareOf,
  shareOfCells,
  splits,
  valuesOf,
} from '../../sheets/values';
import { wordsOf } from '../../words';
import { MANIFEST_VOCABULARY } from './headers';
import { bareLabel, type SeatName, splitNames } from '../names';
import { isFreeStatus, isOffSaleName } from '../not-for-sale';

type Seats = Records<'section' | 'level' | 'row' | 'seat' | 'first' | 'last' | 'count'>;

/** Finding a pair among more columns than this would only find chance. */
const MOST_CANDIDATES = 30;

const bare = (column: Column): Column => ({ ...column, cells: column.cells.map(bareLabel) });
const isMostly = (column: Column, pattern: RegExp): boolean =>
  shareOfCells(column, (cell) => pattern.test(bareLabel(cell))) >= 0.9;
const holdsNumbers = (column: Column): boolean => isMostly(column, /^\d{1,4}\p{L}?$/u);
const holdsLabels = (column: Column): boolean =>
  isMostly(column, /^(?:\p{L}{1,3}|\p{L}?\d{1,3}\p{L}?|[IVX]+)$/u);

function holdsNames(column: Column, test: (name: SeatName) => boolean): boolean {
  return shareOf(splitNames(sampleOf(valuesOf(column), 200)), test) >= 0.8;
}
const holdsWordedNames = (column: Column): boolean => holdsNames(column, ({ isWorded }) => Boolean(isWorded));
const holdsShortNames = (column: Column): boolean =>
  holdsNames(column, ({ row, seat }) => /^[\p{L}\d]{1,3}$/u.test(row) && /^\d{1,3}$/.test(seat));

/** The one column with a word for the role in its header, and fitting values. */
function byWords(
  records: Seats,
  role: 'row' | 'seat',
  fits: (column: Column) => boolean,
): Column | undefined {
  const found = records.unused.filter(
    (column) =>
      wordsOf(column.name).some((word) => MANIFEST_VOCABULARY.means(word, role)) &&
      !wordsOf(column.name).some((word) =>
        MANIFEST_VOCABULARY.means(word, 'count', 'category', 'type', 'x', 'y'),
      ) &&
      fits(column),
  );
  return found.length === 1 ? found[0] : undefined;
}

/** For each line, whether its number fails to count on from the line before. */
function restartsOf({ cells }: Column): boolean[] {
  const seen = new Set<number>();
  const numbers = cells.map((cell) => parseInt(bareLabel(cell)));
  return numbers.map((number, index) => {
    const restarts = seen.has(number) || !(Math.abs(number - numbers[index - 1]) <= 2);
    if (restarts) seen.clear();
    seen.add(number);
    return restarts;
  });
}

const changesAt = ({ cells }: Column, index: number): boolean =>
  index > 0 && cells[index] !== cells[index - 1];

/** The nearest to the left of a column, else the nearest to its right. */
const nearestTo = (anchor: Column, columns: Column[]): Column | undefined =>
  columns.findLast(({ place }) => place < anchor.place) ?? columns[0];

/** A row's label changes where its seats' numbers start again, and nowhere else. */
function rowFor(seat: Column, candidates: Column[]): Column | undefined {
  const restarts = restartsOf(seat);
  const fitting = candidates.filter(
    (row) =>
      row !== seat &&
      repeats(row) &&
      // Two columns of numbers can be told apart only by the custom that the row comes first.
      (row.place < seat.place || (repeats(seat) && !holdsNumbers(row))) &&
      shareOf(
        restarts.filter((_, index) => index > 0 && !changesAt(row, index)),
        (each) => !each,
      ) >= 0.6,
  );
  if (fitting.length === 0) return undefined;
  const scoreOf = (row: Column): number =>
    repeats(seat)
      ? restarts.reduce((score, each, index) => score + (changesAt(row, index) ? (each ? 1 : -1) : 0), 0)
      : Number(valuesOf(row).length > 1);
  const scores = fitting.map(scoreOf);
  return nearestTo(
    seat,
    fitting.filter((_, n) => scores[n] === Math.max(...scores)),
  );
}

function findRowAndSeat(records: Seats): void {
  const spare = records.unused.slice(0, MOST_CANDIDATES);
  const { row, seat } = records.columns;
  const rows = row ? [row] : spare.filter(holdsLabels);
  let pairs = (seat ? [seat] : spare.filter(holdsNumbers)).flatMap((each) => {
    const found = rowFor(each, rows);
    return found ? [{ row: found, seat: each }] : [];
  });
  // A number that never comes twice is the line's own, unless nothing else could be the seat's.
  if (pairs.some((pair) => repeats(pair.seat))) pairs = pairs.filter((pair) => repeats(pair.seat));
  if (pairs.some((pair) => splits(pair.seat, [pairs[0].seat]) || splits(pairs[0].seat, [pair.seat])))
    pairs = pairs.filter((pair) => pair.seat.place === pair.row.place + 1);
  if (pairs.length === 0 || pairs.some((pair) => splits(pair.seat, [pairs[0].seat]))) return;
  const found = bestOf(pairs, (pair) => -Math.abs(pair.seat.place - pair.row.place - 1));
  if (!row) records.take('row', bare(found.row));
  if (!seat) records.take('seat', bare(found.seat));
}

/** A section keeps rows of one label apart; where none need that, it is a name that stands before the row. */
function findSection(records: Seats): void {
  const { row, seat, section, level } = records.columns;
  if (!seat || section || level || !records.isOpen('section')) return;
  const { length } = seat.cells;
  const names = records.unused
    .slice(0, MOST_CANDIDATES)
    .filter((column) => isFull(column) && repeats(column))
    .filter((column) => !valuesOf(column).every((value) => isFreeStatus(value) || isOffSaleName(value)));
  const isWordy = (column: Column): boolean => isMostly(column, /\p{L}{3}|\p{Lo}/u);
  if (distinct([row, seat]) < length) {
    const telling = names.filter((column) => distinct([column, row, seat]) === length);
    records.take(
      'section',
      nearestTo(row ?? seat, telling.some(isWordy) ? telling.filter(isWordy) : telling),
    );
  } else if (row) {
    const before = names.filter(
      (column) => column.place < row.place && isWordy(column) && !splits(column, [row]),
    );
    records.take('section', before.at(-1));
  }
}

function takeNames(records: Seats, test: (column: Column) => boolean): boolean {
  const names = records.unused.filter(test);
  if (names.length === 0 || !records.isOpen('seat')) return false;
  records.release('seat');
  records.take(
    'seat',
    bestOf(names, (column) => valuesOf(column).length),
  );
  return true;
}

/** In a plain grid of rows and columns, `x` is all that names a seat. */
export function findSeatColumns(records: Seats, x?: Column): void {
  const { columns } = records;
  if (columns.count && records.isOpen('count') && !columns.row && holdsShortNames(columns.count))
    records.release('count');
  const hasRanges = Boolean(columns.first ?? columns.last ?? columns.count);
  const lacksRow =
    records.lacks('row') && !(columns.seat && holdsNames(columns.seat, ({ row }) => row !== ''));
  const lacksSeat = records.lacks('seat') && !hasRanges && !(x && columns.row);
  if (!lacksRow && !lacksSeat) return;

  if (lacksRow) records.take('row', byWords(records, 'row', holdsLabels));
  if (hasRanges) return;
  if (lacksSeat) records.take('seat', byWords(records, 'seat', holdsNumbers));
  if (columns.row || !takeNames(records, holdsWordedNames)) {
    if (records.lacks('seat') || records.lacks('row')) findRowAndSeat(records);
    if (!columns.row)
      takeNames(
        records,
        (column) => holdsShortNames(column) && 2 * valuesOf(column).length > records.lines.length / 10,
      );
  }
  findSection(records);
}
