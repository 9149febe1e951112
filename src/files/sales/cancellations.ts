// Lines whose order kept no seats, by a status or a flag in any column.
import { fieldError } from '../../errors';
import { counted, type Guess, quoted, someOf } from '../messages';
import type { Column } from '../table/column';
import { isFlag, isNegated, isPlainNo, NO, STATUS, YES } from '../table/flags';
import type { Table } from '../table/table';
import { hasFewValues, isDate, isFull, isNumber, valuesOf } from '../table/values';
import { fold } from '../text';
import {
  BESIDE_A_MARK,
  CANCELLED,
  DONE,
  KIND,
  NOT_QUITE,
  PEOPLE,
  PERFORMING,
  PERSON,
  QUANTITY,
  SIDE_MATTERS,
  STANDING,
} from './words';

export interface CancelOptions {
  /** Further values of the status column that mean cancelled. */
  cancelled?: string[];
}

const saysCancelled = (text: string): boolean =>
  CANCELLED.areIn(text) && !NOT_QUITE.areIn(text) && !isNegated(text, CANCELLED);

/** The cells that answer yes to a header such as "Refunded?", "Cancelled at" or "Cancellation reason". */
function answersOf(column: Column): string[] {
  const values = valuesOf(column);
  if (PEOPLE.areIn(column.name) || QUANTITY.areIn(column.name)) return [];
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
function marksIn(column: Column, isStatus: boolean): string[] {
  const { name } = column;
  if (!isStatus && SIDE_MATTERS.areIn(name)) return [];
  if (saysCancelled(name)) return answersOf(column);
  if (STANDING.makeUp(name) || isNegated(name, CANCELLED)) return valuesOf(column).filter(isPlainNo);
  if (isStatus || STATUS.areIn(name)) return valuesOf(column).filter(saysCancelled);
  if (!hasFewValues(column) || PERSON.areIn(name) || (PERFORMING.areIn(name) && !KIND.areIn(name))) return [];
  // Under any other header a cell must say nothing else, since "Cancellation insurance" is a product.
  return valuesOf(column).filter(
    (cell) => saysCancelled(cell) && BESIDE_A_MARK.makeUp(CANCELLED.takenFrom(cell)),
  );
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

/** Whether each line is cancelled. Says which were, and which statuses it does not know. */
export function cancelledLines(
  table: Table<'status'>,
  { cancelled = [] }: CancelOptions,
  guess: Guess,
  /** A refund's own line may be marked too, and still has to be taken off its order. */
  isExempt: (index: number) => boolean = () => false,
): boolean[] {
  const { status } = table.columns;
  const extra = namedMarks(status, cancelled);
  const isCancelled = table.lines.map(() => false);
  for (const column of [...(status ? [status] : []), ...(table.isOpen('status') ? table.unused : [])]) {
    const marks = new Set([...marksIn(column, column === status), ...(column === status ? extra : [])]);
    if (marks.size === 0) continue;
    const marked = [...column.cells.keys()].filter(
      (index) => marks.has(column.cells[index]) && !isExempt(index),
    );
    for (const index of marked) isCancelled[index] = true;
    table.settle([column]);
    if (marked.length > 0)
      guess(`Left out ${counted(marked.length, 'line')} where ${quoted(column.name)} is ${someOf(marks)}.`);
  }
  const kept = [
    ...new Set(status?.cells.filter((cell, index) => cell && !isCancelled[index] && !isExempt(index))),
  ];
  const unknown = kept.filter((cell) => !DONE.makeUp(cell));
  if (unknown.length > 0 && kept.length > 1 && extra.length === 0)
    guess(
      `Kept the lines where ${quoted(status!.name)} is ${someOf(unknown)} (set cancelled to leave some out).`,
    );
  return isCancelled;
}
