// Gives meanings to the columns that a log's header leaves open, and says which it did not use.
import { groupBy } from '../../common/lists';
import type { DateOrder } from '../dates';
import type { Guess } from '../messages';
import { MANIFEST_VOCABULARY } from '../seats/manifest/headers';
import { type Column, namesOf } from '../sheets/column';
import { isFlag, STATUS } from '../sheets/flags';
import { hasFewValues, isFull, isNumber, repeats, shareOfCells, splits, valuesOf } from '../sheets/values';
import { type Log, saleColumnsOf } from './headers';
import { findItem } from './items';
import { findOrder, findOrderByBuyer, looksLikeOrders } from './order-column';
import { findSizeByValues, isNamedCount, looksLikeCount } from './size-column';
import { findTimes, holdsClocks, holdsDates, isOtherTime, takeForSale, TIME } from './time-columns';
import {
  CANCELLED,
  ID,
  KIND,
  MONEY,
  ORDERING,
  OTHER_NUMBERS,
  OTHER_TIMES,
  PERFORMING,
  PERSON,
  PLACE,
  SIDE_MATTERS,
  TOTAL,
} from './words';

const holdsTimes = (column: Column): boolean => holdsDates(column) || holdsClocks(column);

function namesPerformances(column: Column): boolean {
  const { name, cells } = column;
  return (
    PERFORMING.areIn(name) &&
    ![KIND, MONEY, TOTAL, OTHER_NUMBERS, OTHER_TIMES, STATUS, PERSON].some((words) => words.areIn(name)) &&
    !/ticket|seat/i.test(name) &&
    isFull(column) &&
    valuesOf(column).length <= 0.75 * cells.length &&
    !holdsTimes(column)
  );
}

/** What an unused column may hold that would change the result, and the meaning to give it. */
function doubtAbout(column: Column, log: Log): string | undefined {
  const { name } = column;
  const { size, order, at, time, sale, saleDate } = log.columns;
  const varies = valuesOf(column).length > 1 || !isFull(column);
  if (isNamedCount(column) || (!size && looksLikeCount(column)))
    return column.cells.some((cell, index) => cell !== size?.cells[index])
      ? 'count people (size)'
      : undefined;
  if (!varies) return undefined;
  if (
    (CANCELLED.areIn(name) || STATUS.areIn(name) || /^(is.?)?paid\W*$/i.test(name)) &&
    !SIDE_MATTERS.areIn(name) &&
    !holdsDates(column)
  )
    return 'mark cancellations (status)';
  if (holdsTimes(column)) {
    const isPlain = (at ?? time) && (isOtherTime(column) || (ORDERING.areIn(name) && holdsDates(column)));
    return isPlain ? undefined : 'be the time of the order (at) or of the performance (saleDate)';
  }
  const mayBeTime = (cell: string): boolean =>
    /^1\d{9}(\d{3})?$/.test(cell) || (TIME.areIn(name) && /\d\D+\d/.test(cell));
  if (!at && !ID.areIn(name) && shareOfCells(column, mayBeTime) === 1) return 'be the time of the order (at)';
  if (looksLikeOrders(column, log.columns) && (!order || splits(order, [column])))
    return 'be the order (order)';
  if (PERFORMING.areIn(name) || PLACE.areIn(name))
    return repeats(column) && splits(column, saleColumnsOf(log))
      ? 'tell performances apart (sale)'
      : undefined;
  const isUnderstood =
    [KIND, MONEY, TOTAL, PERSON, OTHER_NUMBERS, OTHER_TIMES, SIDE_MATTERS].some((words) =>
      words.areIn(name),
    ) || MANIFEST_VOCABULARY.knows(name);
  if (isUnderstood || !hasFewValues(column)) return undefined;
  if (valuesOf(column).every(isFlag)) return 'mark cancellations (status)';
  if (!repeats(column) || shareOfCells(column, isNumber) > 0.5) return undefined;
  if (sale ?? saleDate) return log.columns.status ? undefined : 'mark cancellations (status)';
  return 'tell performances apart (sale) or mark cancellations (status)';
}

export function tellUnused(log: Log, guess: Guess): void {
  for (const [doubt, columns] of groupBy(log.unused, (column) => doubtAbout(column, log))) {
    if (doubt) guess(`Did not use ${namesOf(columns)}, which may ${doubt}; set columns if so.`);
  }
}

/** Each step leans on those before: orders on their times, and bare numbers on whether orders repeat. */
export function findColumns(log: Log, inForce: number[], dates: DateOrder | undefined, guess: Guess): void {
  findTimes(log, inForce, dates, guess);
  findOrder(log, log.columns);
  takeForSale(log, 'sale', log.unused.filter(namesPerformances));
  findItem(log);
  findSizeByValues(log);
  findOrderByBuyer(log, guess);
}
