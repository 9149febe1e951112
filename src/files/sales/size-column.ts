// Which column counts an order's people.
import { fieldError } from '../../errors';
import { groupBy, sumOf } from '../../lists';
import { type Guess, quoted, someOf } from '../messages';
import { MANIFEST_VOCABULARY } from '../seats/manifest-headers';
import { splitSeatList } from '../seats/names';
import type { Column } from '../table/column';
import { placeOf } from '../table/headers';
import { wholeNumbersOf } from '../table/numbers';
import { rivalry } from '../table/table';
import { isFull, repeats, shareOfCells, valuesOf } from '../table/values';
import type { Log } from './headers';
import {
  AGES,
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
} from './words';

const wholeNumberIn = (cell: string): number =>
  Number(/^-?\d+(?=([.,]0+)?$)/.exec(cell.normalize('NFKC'))?.[0]);

const shareUpTo = (column: Column, most: number): number =>
  shareOfCells(column, (cell) => Math.abs(wholeNumberIn(cell)) <= most);

/** Its header speaks of people or tickets, and its values could count them. */
export function isNamedCount(column: Column): boolean {
  const { name } = column;
  return (
    [PEOPLE, AGES, QUANTITY].some((words) => words.areIn(name)) &&
    ![MONEY, NOT_BOUGHT, CANCELLED].some((words) => words.areIn(name)) &&
    !/(?:\b|_)id$|[a-z]I[dD]$/.test(name) &&
    shareUpTo(column, 50) >= 0.75
  );
}

/** Its values are small whole numbers that do not count the lines, and its header says nothing else of them. */
export function looksLikeCount(column: Column): boolean {
  const { name, cells } = column;
  const others = [MONEY, NOT_BOUGHT, CANCELLED, ID, KIND, OTHER_NUMBERS, PERFORMING, PLACE];
  if (others.some((words) => words.areIn(name)) || MANIFEST_VOCABULARY.knows(name)) return false;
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

function takeOneOf(log: Log, rivals: Column[]): void {
  if (rivals.length === 0) return;
  const ages = rivals.filter(({ name }) => AGES.areIn(name));
  // Adults and children are parts of one count, which a further column may hold whole.
  const wholes = rivals.filter((column) => !ages.includes(column));
  const size =
    wholes.length === 0
      ? added(ages)
      : wholes.every((each) => agree(each, wholes[0]))
        ? wholes[0]
        : rivals.find((each) => rivals.length > 2 && isSumOf(each, rivals));
  if (!size) {
    const sum = `, or add them up with size=${rivals[0].name}+${rivals[1].name}`;
    throw rivalry('size', 'the number of people', rivals, sum);
  }
  log.take('size', size);
  log.settle(rivals);
}

function isSumOf(whole: Column, all: Column[]): boolean {
  return whole.cells.every(
    (cell, index) => sumOf(all, ({ cells }) => Number(cells[index])) === 2 * Number(cell),
  );
}

/** Takes the columns that the user named, as in "Adults+Children". */
export function takeAdded(log: Log, names: string): void {
  const find = (name: string): Column | undefined =>
    log.unused[
      placeOf(
        name,
        log.unused.map((column) => column.name),
      )
    ];
  const parts = (log.unused.some(({ name }) => name === names) ? [names] : names.split('+')).map((name) => {
    if (find(name)) return find(name)!;
    throw fieldError('columns.size', `there is no column ${quoted(name)} with anything in it`);
  });
  log.take('size', added(parts));
  log.settle(parts);
}

/** "Seats" may list them, and "Size" may be a shirt's. */
function checkNamedSize(log: Log, guess: Guess): void {
  const { size } = log.columns;
  if (
    !size ||
    !log.isOpen('size') ||
    shareOfCells(size, (cell) => /^[-+\d., ]+$/.test(cell.normalize('NFKC'))) > 0
  )
    return;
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
    return takeOneOf(log, varying.length > 0 ? varying : small);
  }
  const orders = [...groupBy(order.cells.keys(), (index) => order.cells[index]).values()];
  // A hall's number is the same all through an order, and a ticket's or seat's number goes up by one.
  const stepsBy = ({ cells }: Column, step: number): boolean =>
    orders.every((lines) =>
      lines.every((line, n) => Number(cells[line]) === Number(cells[lines[0]]) + step * n),
    );
  const rivals = small.filter((column) => !stepsBy(column, 0) && !stepsBy(column, 1));
  if (rivals.length > 0)
    throw rivalry('size', 'the number of people', rivals, ', or size= if each line is one ticket');
}
