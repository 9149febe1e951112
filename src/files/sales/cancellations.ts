// Lines whose order kept no seats, by a status or a flag in any column.
import { fieldError } from '../../errors';
import { counted, type Guess, quoted, someOf } from '../messages';
import type { Column } from '../sheets/column';
import { isFlag, isNegated, isPlainNo, NO, STATUS, YES } from '../sheets/flags';
import type { Records } from '../sheets/records';
import { hasFewValues, isDate, isFull, isNumber, shareOfCells, valuesOf } from '../sheets/values';
import { fold } from '../text';
import {
  BESIDE_A_MARK,
  CANCELLED,
  DEADLINE,
  DONE,
  HELD,
  KIND,
  NOT_QUITE,
  PEOPLE,
  PERFORMING,
  PERSON,
  QUANTITY,
  SIDE_MATTERS,
  STANDING,
  TOTAL,
} from './words';

export interface CancelOptions {
  /** Further values of the status column that mean cancelled. */
  cancelled?: string[];
}

const saysCancelled = (text: string): boolean =>
  CANCELLED.areIn(text) && !NOT_QUITE.areIn(text) && !isNegated(text, CANCELLED);

const countsTickets = ({ name }: Column): boolean => PEOPLE.areIn(name) || QUANTITY.areIn(name);

/** A date under "Expires", or one that only held lines have, says when a hold will end and not that it has. */
function holdsDeadlines(column: Column, status: Column | undefined): boolean {
  if (shareOfCells(column, (cell) => isDate(cell)) < 0.5) return false;
  if (DEADLINE.areIn(column.name)) return true;
  if (!status) return false;
  const statuses = new Set(status.cells.filter((_, index) => column.cells[index] !== ''));
  return /expir/i.test(column.name) && [...statuses].every((cell) => HELD.areIn(cell));
}

/** The cells that answer yes to a header such as "Refunded?", "Cancelled at" or "Cancellation reason". */
function answersOf(column: Column, status: Column | undefined): string[] {
  const values = valuesOf(column);
  if (countsTickets(column) || holdsDeadlines(column, status)) return [];
  if (values.every(isFlag)) return values.filter((cell) => YES.test(cell));
  // An amount may be a part of the price, and a date on every line is a deadline.
  if (values.some(isNumber)) return [];
  const given = values.filter((cell) => !NO.test(cell));
  const hasBlanks = !isFull(column) || given.length < values.length;
  if (
    hasBlanks &&
    (/reason|grund|motif|motivo|reden/i.test(column.name) || given.every((cell) => isDate(cell)))
  )
    return given;
  // A refund that failed or was declined leaves the order standing.
  return given.filter(
    (cell) =>
      YES.test(cell) ||
      DONE.makeUp(cell) ||
      (saysCancelled(cell) && fold(column.name).includes(fold(cell).slice(0, 5))),
  );
}

/** The values of a column that mark a line as cancelled. */
function marksIn(column: Column, status: Column | undefined): string[] {
  const { name } = column;
  const isStatus = column === status;
  if (!isStatus && SIDE_MATTERS.areIn(name)) return [];
  if (saysCancelled(name)) return answersOf(column, status);
  if ((STANDING.areIn(name) && STANDING.makeUp(name)) || isNegated(name, CANCELLED))
    return valuesOf(column).filter(isPlainNo);
  if (isStatus || STATUS.areIn(name)) return valuesOf(column).filter(saysCancelled);
  if (!hasFewValues(column) || PERSON.areIn(name) || (PERFORMING.areIn(name) && !KIND.areIn(name))) return [];
  // Under any other header a cell must say nothing else, since "Cancellation insurance" is a product.
  return valuesOf(column).filter(
    (cell) => saysCancelled(cell) && BESIDE_A_MARK.makeUp(CANCELLED.takenFrom(cell)),
  );
}

/** Only for telling whether two amounts are the same, however each marks its decimals. */
const amountIn = (cell: string): number =>
  isNumber(cell) ? Number(cell.replace(/[.,]0{1,2}(?!\d)/, '').replace(/\D/g, '')) : 0;

/** The lines on which a column such as "Refunded" gives back as much as the line's tickets or total. */
function wholeRefunds(column: Column, size: Column | undefined, totals: Column[]): number[] {
  if (!saysCancelled(column.name) || SIDE_MATTERS.areIn(column.name)) return [];
  const others = (countsTickets(column) ? [size] : totals).filter((whole) => whole !== undefined);
  return [...column.cells.keys()].filter((index) => {
    const amount = amountIn(column.cells[index]);
    return amount > 0 && others.some(({ cells }) => amountIn(cells[index]) === amount);
  });
}

function namedMarks(status: Column | undefined, cancelled: string[]): string[] {
  return cancelled.flatMap((mark) => {
    if (!status)
      throw fieldError('cancelled', 'needs a column of statuses; name it with columns, as in status=State');
    const found = valuesOf(status).filter((cell) => cell.toLowerCase() === mark.trim().toLowerCase());
    if (found.length > 0) return found;
    throw fieldError(
      'cancelled',
      `${quoted(status.name)} has no ${quoted(mark)}, only ${someOf(valuesOf(status), 8)}`,
    );
  });
}

function tellUnknown(status: Column, isKept: (index: number) => boolean, guess: Guess): void {
  const kept = [...new Set(status.cells.filter((cell, index) => cell && isKept(index)))];
  const unknown = kept.filter((cell) => !DONE.makeUp(cell));
  if (unknown.length > 0 && kept.length > 1)
    guess(
      `Kept the lines where ${quoted(status.name)} is ${someOf(unknown)} (set cancelled to leave some out).`,
    );
}

export interface Cancellations {
  isCancelled: boolean[];
  /** The columns that mark some lines. */
  marking: Column[];
}

interface CancelContext {
  size?: Column;
  /** Lines that stay whatever their status. */
  isExempt(index: number): boolean;
}

/** Finds the cancelled lines. Says how many there are, and which statuses it does not know. */
export function findCancellations(
  records: Records<'status'>,
  { cancelled = [] }: CancelOptions,
  { size, isExempt }: CancelContext,
  guess: Guess,
): Cancellations {
  const { status } = records.columns;
  const named = namedMarks(status, cancelled);
  const others = records.isOpen('status') ? records.unused : [];
  const totals = others.filter(
    ({ name }) => TOTAL.areIn(name) && !CANCELLED.areIn(name) && !/tax|fee|vat|discount/i.test(name),
  );
  const isCancelled = records.lines.map(() => false);
  const marking: Column[] = [];
  const leaveOut = (indexes: number[], why: string): void => {
    const marked = indexes.filter((index) => !isExempt(index));
    for (const index of marked) isCancelled[index] = true;
    if (marked.length > 0) guess(`Left out ${counted(marked.length, 'line')} where ${why}.`);
  };
  for (const column of status ? [status, ...others] : others) {
    const marks = new Set([...marksIn(column, status), ...(column === status ? named : [])]);
    if (marks.size > 0) {
      marking.push(column);
      const marked = [...column.cells.keys()].filter((index) => marks.has(column.cells[index]));
      leaveOut(marked, `${quoted(column.name)} is ${someOf(marks)}`);
    } else {
      const refunds = wholeRefunds(column, size, totals);
      leaveOut(refunds, `${quoted(column.name)} gives back the whole of it`);
      if (refunds.length > 0 && refunds.length === column.cells.filter(amountIn).length) marking.push(column);
    }
  }
  records.settle(marking);
  if (status && named.length === 0)
    tellUnknown(status, (index) => !isCancelled[index] && !isExempt(index), guess);
  return { isCancelled, marking };
}
