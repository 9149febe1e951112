// Which lines of a list hold a sold seat. A whole hall may be listed, with a status or a flag for each seat.
import { groupBy } from '../../common/lists';
import { counted, type Guess, quoted, someOf } from '../messages';
import { MANIFEST_VOCABULARY } from '../seats/manifest/headers';
import { isOffSaleName, TAKEN } from '../seats/not-for-sale';
import { isAccessName } from '../seats/words';
import { checkNoErrors } from '../sheets/cell-errors';
import { type Column, namesOf } from '../sheets/column';
import { isFlag, isNegated, isPlainNo, NO, STATUS, YES } from '../sheets/flags';
import { hasFewValues, shareOf, valuesOf } from '../sheets/values';
import { Words } from '../words';
import { type CancelOptions, findCancellations } from './cancellations';
import type { Sold } from './sold-columns';
import { CANCELLED, HELD } from './words';

const UNSOLD =
  new Words(`available free open unsold unbooked unreserved vacant empty for-sale not-sold not-booked frei verfügbar
  libre disponib* libero vrij beschikbaar livre ledig vapaa wolne свободн* 空席 可售 未售`);
const KEPT = new Words('held hold on-hold booking buchung reservation reservierung order');
const BESIDE_A_FLAG = new Words('is not non nicht already still seat seats platz status flag y n yes no');

const saysUnsold = (value: string): boolean =>
  (UNSOLD.areIn(value) && UNSOLD.makeUp(value)) ||
  isNegated(value, TAKEN) ||
  (isOffSaleName(value) && !HELD.areIn(value));

const isHeaded = ({ name }: Column, words: Words): boolean =>
  words.areIn(name) && BESIDE_A_FLAG.makeUp(words.takenFrom(name));

const holdsFlags = (column: Column): boolean => shareOf(valuesOf(column), isFlag) > 0.5;

/** The test for a sold seat, if this is a column of yes and no under a header such as "Sold" or "Available". */
function soldTestOf(column: Column, isNamedStatus: boolean): ((cell: string) => boolean) | undefined {
  if (!holdsFlags(column) || isAccessName(column.name) || CANCELLED.areIn(column.name)) return undefined;
  const isYes = (cell: string): boolean => !NO.test(cell);
  if (isHeaded(column, TAKEN) || isHeaded(column, KEPT))
    return isNegated(column.name, TAKEN) ? isPlainNo : isYes;
  if (isHeaded(column, UNSOLD)) return isNegated(column.name, UNSOLD) ? isYes : (cell) => !YES.test(cell);
  return isNamedStatus ? isYes : undefined;
}

/** Statuses are known by their values under any header, and "Booking" with yes and no under it holds no ids. */
function findStatus(sold: Sold): void {
  const holdsStatuses = (column: Column): boolean =>
    hasFewValues(column) &&
    valuesOf(column).some(saysUnsold) &&
    (STATUS.areIn(column.name) ||
      valuesOf(column).some((value) => TAKEN.areIn(value) && TAKEN.makeUp(value)));
  if (sold.lacks('status')) sold.take('status', sold.unused.find(holdsStatuses));
  const { order } = sold.columns;
  const isAnswer = (cell: string): boolean => /\D/.test(cell) && isFlag(cell);
  if (order && sold.isOpen('order') && valuesOf(order).every(isAnswer)) sold.release('order');
}

/** Whether each line's seat is unsold, and the columns that say so. */
function unsoldSeats(sold: Sold, { cancelled }: CancelOptions): { isUnsold: boolean[]; telling: Column[] } {
  const { status, order, customer } = sold.columns;
  const candidates = [status ?? [], sold.isOpen('status') ? sold.unused : []].flat();
  const flags = candidates.flatMap((column) => {
    const isNamedStatus = column === status && !sold.isOpen('status') && !cancelled;
    const isSold = soldTestOf(column, isNamedStatus);
    return isSold ? [{ column, isSold }] : [];
  });
  for (const { column } of flags) checkNoErrors(column);
  const unsold = new Set(status && valuesOf(status).filter(saysUnsold));
  const isUnsold = sold.lines.map((_, index) => {
    // With an order or a name on it, a free seat is a gift, and one that is not sold is kept for someone.
    if (order?.cells[index] || customer?.cells[index]) return false;
    if (flags.some(({ column, isSold }) => isSold(column.cells[index]))) return false;
    const state = status?.cells[index] ?? '';
    return unsold.has(state) || (flags.length > 0 && !TAKEN.areIn(state) && !HELD.areIn(state));
  });
  return { isUnsold, telling: [...flags.map(({ column }) => column), ...(unsold.size > 0 ? [status!] : [])] };
}

/** Says what may mark some of the lines that were kept as unsold. */
function tellDoubts(sold: Sold, kept: number[], guess: Guess): void {
  const { status, order, customer } = sold.columns;
  const mayTell = (column: Column): boolean =>
    (holdsFlags(column) || TAKEN.areIn(column.name)) &&
    kept.some((index) => NO.test(column.cells[index])) &&
    kept.some((index) => !NO.test(column.cells[index])) &&
    !MANIFEST_VOCABULARY.knows(column.name) &&
    !CANCELLED.areIn(column.name);
  const unused = sold.unused.filter(mayTell);
  if (unused.length > 0)
    guess(
      `Did not use ${namesOf(unused)}; if it says which seats are sold, set columns to status=${unused[0].name}.`,
    );
  const owners = [order, customer, status].filter((column) => column !== undefined);
  const blank = kept.filter((index) => owners.every(({ cells }) => cells[index] === ''));
  if (owners.length > 0 && blank.length > 0) {
    const lines = `${counted(blank.length, 'line')} with nothing under ${namesOf(owners)}`;
    guess(
      `Took ${lines} as sold; the first is line ${sold.lines[blank[0]]}. Remove them if those seats are free.`,
    );
  }
  const held = new Set(status && kept.map((index) => status.cells[index]));
  const holds = [...held].filter((state) => HELD.areIn(state));
  if (holds.length > 0) guess(`Seats marked ${someOf(holds)} count as sold, with no deadline.`);
}

export function soldLines(sold: Sold, options: CancelOptions, guess: Guess): number[] {
  findStatus(sold);
  const { row, seat, first } = sold.columns;
  const { isUnsold, telling } = unsoldSeats(sold, options);
  sold.settle(telling);
  const { isCancelled } = findCancellations(sold, options, { isExempt: (index) => isUnsold[index] }, guess);
  const lines = groupBy(sold.lines.keys(), (index) => {
    if (isCancelled[index]) return 'cancelled';
    if (isUnsold[index]) return 'unsold';
    return (seat ?? first)!.cells[index] || row?.cells[index] ? 'sold' : 'seatless';
  });
  const [kept = [], free, seatless] = [lines.get('sold'), lines.get('unsold'), lines.get('seatless')];
  if (free) {
    const marks = someOf(free.map((index) => telling[0].cells[index]));
    guess(`Left out ${counted(free.length, 'line')} where ${quoted(telling[0].name)} is ${marks}.`);
  }
  if (seatless)
    guess(
      `Left out ${counted(seatless.length, 'line')} with no seat; the first is line ${sold.lines[seatless[0]]}.`,
    );
  tellDoubts(sold, kept, guess);
  return kept;
}
