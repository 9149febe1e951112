// Seats that a file marks as not for sale: by a status, a flag or a name.
import { groupBy, sumOf } from '../../common/lists';
import { type Fields, labelOf } from '../json';
import { counted, type Guess, quoted, someOf } from '../messages';
import type { SeatMapOptions } from '../seat-map-options';
import { checkNoErrors } from '../sheets/cell-errors';
import type { Column } from '../sheets/column';
import { isNegated, isPlainNo, NO, STATUS, YES } from '../sheets/flags';
import { hasFewValues, valuesOf } from '../sheets/values';
import { Words } from '../words';
import type { ListedSeat } from './listed';

const OFF_SALE =
  new Words(`blocked unavailable unsellable unsaleable unbookable nfs kill killed kills off-sale withheld
  house-seat* house-hold* hold holds held on-hold locked closed broken damaged defect* inactive out-of-order
  out-of-service out-of-use do-not-sell maintenance disabled-by *gesperrt* sperre sperrung blockiert unverkäuflich* dienstplatz
  dienstplätze defekt inaktiv bloqué* indisponib* invendable hors-service hors-vente condamné* bloquead* inhabilitad*
  fuera-de-servicio fuera-de-venta bloccat* fuori-servizio geblokkeerd onbeschikbaar buiten-gebruik indisponível
  spärrad blockerad spærret sperret estetty suljettu zablokowan* niedostępn* blokován* nedostupn* zárolt kapalı
  заблокирован* недоступ* 锁定 鎖定 锁座 停售 不可售 禁售 非卖 非賣 保留 販売不可 販売停止 売止 売り止め 使用不可 판매불가 판매-불가 사용불가 차단`);

/** With a no before them or under them, these say the same. */
const ON_SALE =
  new Words(`for-sale on-sale sale sell sellable saleable salable available availability bookable active
  enabled in-use usable verfügbar* verkäuflich* buchbar aktiv verkauf disponib* vente vendable actif venta vendible
  activo vendita vendibile attivo beschikbaar te-koop verkoopbaar disponível venda tillgänglig tilgængelig
  tilgjengelig myynnissä saatavilla dostępn* доступ* продается продаже 可售 可用 販売可 판매가능`);

/** Only as a status: "Reserved" also names a kind of ticket, and "Disabled" a wheelchair place. */
export const TAKEN =
  new Words(`sold booked purchased bought allocated assigned gebucht vergeben geboekt prenotat* reserved* occupied taken disabled house comp verkauft reserviert belegt besetzt
  vendu* réservé* occupé* vendid* reservad* ocupad* vendut* riservat* occupat* verkocht gereserveerd bezet såld solgt
  myyty varattu sprzedan* продан* занят* 已售 販売済 予約済 판매완료`);

const FREE =
  new Words(`free open ok normal empty vacant unsold frei libre libero livre vrij ledig vapaa wolne свободн*
  空 空席 空闲 正常`);

const VIEW = new Words('view sight* *sicht* vue visibilité visibilidad vista visione zicht 视线 視線 見切');
const BESIDE_A_FLAG =
  new Words(`is not non nicht seat seats online platz status flag type code reason grund by for
  social distancing rules`);

export function isOffSaleName(name: string): boolean {
  if (VIEW.areIn(name)) return false;
  if (/不可|非[卖賣]/.test(name)) return OFF_SALE.areIn(name) || ON_SALE.areIn(name);
  return OFF_SALE.areIn(name) ? !isNegated(name, OFF_SALE) : isNegated(name, ON_SALE);
}

const isTaken = (status: string): boolean => TAKEN.areIn(status) && !isNegated(status, TAKEN);

export const isFreeStatus = (status: string): boolean =>
  !isOffSaleName(status) && (FREE.areIn(status) || ON_SALE.areIn(status) || isNegated(status, TAKEN));

/** The test for a value under a header or in a field of that name; none if the name says nothing of it. */
function testUnder(name: string, isStatus: boolean): ((value: string) => boolean) | undefined {
  const saysSo = (value: string): boolean => isOffSaleName(value) || isTaken(value);
  const isBare = (words: Words): boolean => words.areIn(name) && BESIDE_A_FLAG.makeUp(words.takenFrom(name));
  // Under "Hold type" or "Blocked by", any entry is a yes.
  if (isOffSaleName(name) && (isBare(OFF_SALE) || isBare(ON_SALE)))
    return (value) => !NO.test(value) && !isFreeStatus(value);
  if (isBare(TAKEN) && !/disabled|house/i.test(name)) return (value) => YES.test(value) || saysSo(value);
  if (isBare(ON_SALE)) return (value) => isPlainNo(value) || saysSo(value);
  return isStatus || STATUS.areIn(name) ? saysSo : undefined;
}

const markOf = (name: string, value: string): string => `${quoted(name)} is ${quoted(value)}`;

/** What marks each line of a manifest as not for sale, and the columns that have a say in it. */
export function marksInColumns(
  status: Column | undefined,
  others: readonly Column[],
  guess: Guess,
): { markAt(index: number): string | undefined; read: Column[] } {
  const marking = [...(status ? [status] : []), ...others].flatMap((column) => {
    const test = testUnder(column.name, column === status);
    if (!test && !hasFewValues(column)) return [];
    if (test) checkNoErrors(column);
    const marks = new Set(valuesOf(column).filter(test ?? isOffSaleName));
    const unclear = valuesOf(column).filter((value) => !marks.has(value) && !isFreeStatus(value));
    const isStatus = column === status || STATUS.areIn(column.name);
    if (isStatus && unclear.length > 0 && new Set(column.cells).size > 1)
      guess(`In ${quoted(column.name)}, ${someOf(unclear)} was taken as for sale.`);
    return test || marks.size > 0 ? [{ column, marks }] : [];
  });
  return {
    markAt(index) {
      const found = marking.find(({ column, marks }) => marks.has(column.cells[index]))?.column;
      return found && markOf(found.name, found.cells[index]);
    },
    read: marking.map(({ column }) => column),
  };
}

/** Gives what marks a seat in JSON as not for sale, such as `forSale: false` or `status: "booked"`. */
export function fieldMarker(): (seat: Fields) => string | undefined {
  const tests = new Map<string, ReturnType<typeof testUnder>>();
  return (seat) => {
    for (const [name, value] of Object.entries(seat)) {
      if (!tests.has(name)) tests.set(name, testUnder(name, false));
      const test = tests.get(name);
      const text = test && (typeof value === 'boolean' ? String(value) : labelOf(value));
      if (text && test(text)) return markOf(name, text);
    }
    return undefined;
  };
}

/** In any format, the name of a category or a section may say so. */
export function markByNames(seats: readonly ListedSeat[]): void {
  for (const kind of ['category', 'section'] as const) {
    for (const [name, named] of groupBy(seats, (seat) => seat[kind] ?? ''))
      if (isOffSaleName(name)) for (const seat of named) seat.notForSale ??= `the ${kind} is ${quoted(name)}`;
  }
}

const MOST_MARKS_SHOWN = 4;

/** Says how many seats are marked, blocks them if asked to, and returns their number. */
export function settleNotForSale(
  seats: ListedSeat[],
  { startBlocked }: SeatMapOptions,
  guess: Guess,
): number {
  const all = seats.filter(({ notForSale, blocked }) => notForSale && !blocked);
  const marked = all.filter(({ furniture }) => furniture?.kind !== 'area');
  const areas = all.filter(({ furniture }) => furniture?.kind === 'area').map(({ row }) => row);
  if (areas.length > 0)
    guess(
      `The file marks ${someOf(areas)} as not for sale, but a standing area is sold unless omit.rows names it.`,
      'first',
    );
  if (marked.length === 0) return 0;
  const count = sumOf(marked, ({ furniture }) => furniture?.places ?? 1);
  if (startBlocked) for (const seat of marked) seat.blocked = true;
  const marks = [...new Set(marked.map(({ notForSale }) => notForSale))].sort();
  const where =
    marks.slice(0, MOST_MARKS_SHOWN).join(' or ') + (marks.length > MOST_MARKS_SHOWN ? ' and so on' : '');
  const outcome = startBlocked
    ? 'Such seats start blocked.'
    : 'Such seats are sold unless startBlocked is set.';
  guess(`The file marks ${counted(count, 'seat')} as not for sale, where ${where}. ${outcome}`);
  return count;
}
