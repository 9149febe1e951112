// Which column holds the ids that make several lines one order.
import type { Guess } from '../messages';
import { MANIFEST_VOCABULARY } from '../seats/manifest/headers';
import { type Column, namesOf } from '../sheets/column';
import { rivalry, type Records } from '../sheets/records';
import { isDate, isFull, keysOf, repeats, shareOf, shareOfCells, splits, valuesOf } from '../sheets/values';
import { Words } from '../words';
import type { Log } from './headers';
import { ID, KIND, MONEY, ORDERING, OTHER_NUMBERS, PERFORMING, PERSON, PLACE, TOTAL } from './words';

/** The other columns that bear on which lines are one order. */
type Clues = Partial<Record<'size' | 'at' | 'time', Column>>;

/** With more lines to an id on average, it is a performance's or a product's. */
const MOST_LINES_PER_ORDER = 12;

const BUYER =
  new Words(`customer* client* buyer purchaser patron *mail phone name surname *kunde* käufer* nachname
  acheteur nom comprador klant* 客户 顧客 氏名 姓名 고객`);
const ATTENDEE = new Words('attendee guest holder first event show ticket seat item product venue film');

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

/** With no ids, the lines that one buyer bought at one moment are an order. */
export function findOrderByBuyer(log: Log, guess: Guess): void {
  const { size, at, time } = log.columns;
  if (!log.lacks('order') || !at) return;
  const buyers = log.unused.filter(
    ({ name }) => BUYER.areIn(name) && !ATTENDEE.areIn(name) && !KIND.areIn(name),
  );
  // The people of one order may each have their own name, but they share an address or an account.
  const buyer = buyers.find(({ name }) => /mail|id$/i.test(name)) ?? buyers.at(-1);
  const hasClock = time !== undefined || at.cells[0].includes(':');
  // Lines with sizes of their own may be whole orders, so they are joined only on both signs.
  if (size ? !(buyer && hasClock) : !(buyer || hasClock)) return;
  const parts = [at, time, buyer].filter((column) => column !== undefined);
  const keyOf = keysOf(parts);
  const cells = log.lines.map((line, index) =>
    buyer?.cells[index] === '' && size ? `${line}` : keyOf(index),
  );
  const order = { ...at, name: parts.map(({ name }) => name).join('+'), cells };
  if (!repeats(order)) return;
  guess(
    `No column gives orders, so lines that agree in ${namesOf(parts)} were taken as one (set columns to name order).`,
  );
  log.take('order', order);
  log.settle(parts);
}
