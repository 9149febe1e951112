// Which column counts an order's people.
import { fieldError } from '../../errors';
import { groupBy, sumOf } from '../../common/lists';
import { type Guess, quoted, someOf } from '../messages';
import { MANIFEST_VOCABULARY } from '../seats/manifest/headers';
import { splitSeatList } from '../seats/names';
import type { Column } from '../sheets/column';
import { placeOf } from '../sheets/headers';
import { wholeNumbersOf } from '../sheets/numbers';
import { rivalry } from '../sheets/records';
import { isFull, repeats, sampleOf, shareOf, shareOfCells, valuesOf } from '../sheets/values';
import { wordsOf } from '../words';
import type { Log } from './headers';
import {
  AGES,
  BESIDE_A_QUANTITY,
  CANCELLED,
  ID,
  KIND,
  MONEY,
  NOT_BOUGHT,
  OTHER_NUMBERS,
  PEOPLE,
  PERFORMING,
  PLACE,
  QUANTITY,
  SIDE_MATTERS,
  TOTAL,
} from './words';

const wholeNumberIn = (cell: string): number =>
  Number(/^-?\d+(?=([.,]0+)?$)/.exec(cell.normalize('NFKC'))?.[0]);

const shareUpTo = (column: Column, most: number): number =>
  shareOfCells(column, (cell) => Math.abs(wholeNumberIn(cell)) <= most);

/** "Ticket no." names a ticket, where "No. attending" counts them. */
function isIdName(name: string): boolean {
  const last = wordsOf(name).at(-1)!;
  return ID.areIn(last) && (last === 'id' || !PEOPLE.areIn(name));
}

/** Free tickets and wheelchair places are counted too, but most orders have none. */
const coversOrders = ({ cells }: Column): boolean =>
  shareOf(sampleOf(cells), (cell) => Math.abs(wholeNumberIn(cell)) > 0) >= 0.65;

/** Its header speaks of people or tickets, and its values could count them. */
export function isNamedCount(column: Column): boolean {
  const { name } = column;
  const isTicketQuantity = QUANTITY.areIn(name) && BESIDE_A_QUANTITY.makeUp(QUANTITY.takenFrom(name));
  return (
    (PEOPLE.areIn(name) || AGES.areIn(name) || isTicketQuantity) &&
    ![MONEY, NOT_BOUGHT, CANCELLED].some((words) => words.areIn(name)) &&
    !isIdName(name) &&
    shareUpTo(column, 50) >= 0.75
  );
}

/** Its values are small whole numbers that do not count the lines, and its header says nothing else of them. */
export function looksLikeCount(column: Column): boolean {
  const { name, cells } = column;
  const others = [MONEY, NOT_BOUGHT, CANCELLED, KIND, OTHER_NUMBERS, PERFORMING, PLACE, SIDE_MATTERS];
  if (others.some((words) => words.areIn(name)) || isIdName(name) || MANIFEST_VOCABULARY.knows(name))
    return false;
  const countsLines = cells.every((cell, index) => Number(cell) === Number(cells[0]) + index);
  return (
    isFull(column) &&
    shareUpTo(column, 8) >= 0.6 &&
    shareUpTo(column, 40) >= 0.95 &&
    shareUpTo(column, 0) < 0.1 &&
    (cells.length === 1 || !countsLines)
  );
}

function added(columns: Column[]): Column {
  if (columns.length === 1) return columns[0];
  const counts = columns.map((column) =>
    wholeNumbersOf({ ...column, cells: column.cells.map((cell) => cell || '0') }),
  );
  return {
    ...columns[0],
    name: columns.map(({ name }) => name).join('+'),
    cells: columns[0].cells.map((_, index) => String(sumOf(counts, (each) => each[index]))),
  };
}

const agree = (a: Column, b: Column): boolean =>
  a.cells.every((cell, index) => wholeNumberIn(cell) === wholeNumberIn(b.cells[index]));

function takeOneOf(log: Log, counts: Column[]): void {
  const ages = counts.filter(({ name }) => AGES.areIn(name));
  const wholes = counts.filter((column) => !ages.includes(column) && coversOrders(column));
  if (wholes.length === 0) {
    // Adults and children are parts of one count.
    const sum = ages.length > 0 ? added(ages) : undefined;
    if (!sum || !coversOrders(sum)) return;
    log.take('size', sum);
    return log.settle(ages);
  }
  const total = counts.length > 2 ? wholes.find((each) => isSumOf(each, counts)) : undefined;
  if (!total && !wholes.every((each) => agree(each, wholes[0]))) {
    const sum = `, or add them up with size=${wholes[0].name}+${wholes[1].name}`;
    throw rivalry('size', 'the number of people', wholes, sum);
  }
  log.take('size', total ?? wholes[0]);
  log.settle(total ? counts : wholes);
}

function isSumOf(whole: Column, all: Column[]): boolean {
  return whole.cells.every(
    (cell, index) => sumOf(all, ({ cells }) => Number(cells[index])) === 2 * Number(cell),
  );
}

/** Takes the columns that the user named, as in "Adults+Children". */
export function takeAdded(log: Log, names: string): void {
  const headers = log.unused.map(({ name }) => name);
  const parts = (headers.includes(names) ? [names] : names.split('+')).map((name) => {
    const part = log.unused[placeOf(name, headers)];
    if (part) return part;
    throw fieldError('columns.size', `there is no column ${quoted(name)} with anything in it`);
  });
  log.take('size', added(parts));
  log.settle(parts);
}

/** "Seats" may list them, "Party ID" is no count, and "Size" may be a shirt's. */
function checkNamedSize(log: Log, guess: Guess): void {
  const { size } = log.columns;
  if (!size || !log.isOpen('size')) return;
  if (wordsOf(size.name).at(-1) === 'id') return log.release('size');
  if (shareOfCells(size, (cell) => /^[-+\d., ]+$/.test(cell.normalize('NFKC'))) > 0) return;
  const isListing = shareOfCells(size, (cell) => splitSeatList(cell).every(({ row }) => row !== '')) === 1;
  if (log.unused.some(isNamedCount) || (log.columns.order && !isListing)) return log.release('size');
  if (!isListing) return;
  guess(`${quoted(size.name)} lists seats, such as ${someOf(valuesOf(size), 1)}, so they were counted.`);
  log.take('size', { ...size, cells: size.cells.map((cell) => cell && String(splitSeatList(cell).length)) });
}

export function findSizeByWords(log: Log, guess: Guess): void {
  checkNamedSize(log, guess);
  if (log.lacks('size')) takeOneOf(log, log.unused.filter(isNamedCount));
}

/** Runs once the orders are known: where they have several lines, each line may well be one ticket. */
export function findSizeByValues(log: Log): void {
  if (!log.lacks('size')) return;
  const { order } = log.columns;
  const small = log.unused.filter(looksLikeCount);
  if (!order || !repeats(order)) {
    const varying = small.filter((column) => valuesOf(column).length > 1);
    // A total may be one of money, however small.
    const plain = varying.filter(({ name }) => !TOTAL.areIn(name));
    return takeOneOf(log, [plain, varying, small].find(({ length }) => length > 0) ?? []);
  }
  const orders = [...groupBy(order.cells.keys(), (index) => order.cells[index]).values()];
  // A hall's number is the same all through an order, and a ticket's or seat's number goes up by one.
  const stepsBy = ({ cells }: Column, step: number): boolean =>
    orders.every((lines) =>
      lines.every((line, n) => Number(cells[line]) === Number(cells[lines[0]]) + step * n),
    );
  const rivals = small.filter(
    (column) => !TOTAL.areIn(column.name) && !stepsBy(column, 0) && !stepsBy(column, 1),
  );
  if (rivals.length > 0)
    throw rivalry('size', 'the number of people', rivals, ', or size= if each line is one ticket');
}
