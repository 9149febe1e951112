// Which column holds the ids that make several lines one order.
import { MANIFEST_VOCABULARY } from '../seats/manifest-headers';
import type { Column } from '../sheets/column';
import { rivalry, type Records } from '../sheets/records';
import { isDate, isFull, repeats, shareOf, shareOfCells, splits, valuesOf } from '../sheets/values';
import { ID, KIND, MONEY, ORDERING, OTHER_NUMBERS, PERFORMING, PERSON, PLACE, TOTAL } from './words';

/** The other columns that bear on which lines are one order. */
type Clues = Partial<Record<'size' | 'at' | 'time', Column>>;

/** With more lines to an id on average, it is a performance's or a product's. */
const MOST_LINES_PER_ORDER = 12;

const isId = (cell: string): boolean =>
  /^#?[\p{L}\d][\p{L}\d_/-]*$/u.test(cell) && /\d|^[A-Z]{5,}$/.test(cell) && !isDate(cell);

function holdsIds(column: Column): boolean {
  const { name, cells } = column;
  const others = [MONEY, TOTAL, KIND, PERSON, PERFORMING, PLACE, OTHER_NUMBERS];
  return (
    !others.some((words) => words.areIn(name)) &&
    !MANIFEST_VOCABULARY.means(name, 'row', 'section', 'level', 'category') &&
    !/seat|sitz|platz/i.test(name) &&
    shareOfCells(column, isId) >= 0.9 &&
    MOST_LINES_PER_ORDER * valuesOf(column).length >= cells.length &&
    isFull(column)
  );
}

/** The lines of one order have one time; where there are no times, they follow each other. */
function holdsTogether({ cells }: Column, at: Column | undefined): boolean {
  const lastLine = new Map<string, number>();
  const pairs = cells.flatMap((cell, index) => {
    const before = lastLine.get(cell);
    lastLine.set(cell, index);
    return before === undefined ? [] : [{ before, index }];
  });
  const areTogether = ({ before, index }: (typeof pairs)[number]): boolean =>
    at ? at.cells[before] === at.cells[index] : before === index - 1;
  return shareOf(pairs, areTogether) >= 0.9;
}

/** Short numbers are ids only if they go up, since sizes and prices repeat too. */
function mayBeAmounts({ cells }: Column): boolean {
  return (
    cells.every((cell) => /^\d{1,3}$/.test(cell)) &&
    cells.some((cell, index) => index > 0 && ![0, 1].includes(Number(cell) - Number(cells[index - 1])))
  );
}

export function looksLikeOrders(column: Column, { at }: Clues): boolean {
  return (
    holdsIds(column) &&
    repeats(column) &&
    valuesOf(column).length > 1 &&
    !mayBeAmounts(column) &&
    holdsTogether(column, at)
  );
}

export function findOrder(log: Records<'order'>, clues: Clues = {}): void {
  if (!log.lacks('order')) return;
  const { size, at, time } = clues;
  const isNamed = (column: Column): boolean =>
    ORDERING.areIn(column.name) &&
    (ID.areIn(column.name) ? holdsIds(column) : looksLikeOrders(column, clues));
  let rivals = log.unused.filter(isNamed);
  // Lines with sizes of their own are whole orders, unless the clock shows that they came together.
  const hasClock = time !== undefined || at?.cells[0].includes(':');
  if (rivals.length === 0 && (!size || hasClock || valuesOf(size).join() === '1'))
    rivals = log.unused.filter((column) => looksLikeOrders(column, clues));
  if (rivals.some((each) => splits(each, [rivals[0]]) || splits(rivals[0], [each])))
    throw rivalry('order', "the order's id", rivals);
  log.take('order', rivals[0]);
  log.settle(rivals);
}
