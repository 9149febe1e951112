// What the columns of a list of sold seats mean, and which of its lines count.
import { LIMITS } from '../../limits';
import { groupBy } from '../../common/lists';
import { counted, fileError, type Guess, quoted, someOf } from '../messages';
import { MANIFEST_HEADERS } from '../seats/manifest-headers';
import { isOffSaleName } from '../seats/not-for-sale';
import { Vocabulary } from '../sheets/headers';
import type { RecordsKind } from '../sheets/read';
import type { Records } from '../sheets/records';
import { valuesOf } from '../sheets/values';
import { Words } from '../words';
import { type CancelOptions, findCancellations } from './cancellations';
import { LOG_HEADERS } from './headers';
import type { SoldSeatsRole } from './sold-seats-options';
import { ID } from './words';

export type Sold = Records<SoldSeatsRole>;

const { row, first, last, step, seat, section, level } = MANIFEST_HEADERS;
const LISTS = 'seats plätze sitzplätze places sièges asientos butacas posti stoelen lugares места';

export const SOLD_SEATS: RecordsKind<SoldSeatsRole> = {
  vocabulary: new Vocabulary({
    order: LOG_HEADERS.order,
    ...{ row, first, last, step, seat: `${seat} ${LISTS}`, section, level },
    count: 'number-of-seats no-of-seats seat-count quantity qty anzahl',
    customer: `customer buyer purchaser patron client attendee guest full-name name kunde käufer nom acheteur cliente
      nombre nome klant naam kund navn nimi asiakas klient клиент покупатель имя 姓名 客户 氏名 お名前 顧客 이름 고객 reference`,
    status: LOG_HEADERS.status,
    sale: `${LOG_HEADERS.saleDate} ${LOG_HEADERS.sale}`,
  }),
  needsOneOf: ['seat', 'first'],
  needs:
    'a list of sold seats needs a column "seat", with "row" or with whole names (set columns to name them)',
  mostLines: 2 * LIMITS.seats,
};

const NAME_PARTS = [
  new Words('first-name given-name forename vorname prénom voornaam'),
  new Words('last-name surname family-name nachname apellido* cognome achternaam'),
];

const UNSOLD =
  new Words(`available free unsold vacant empty for-sale not-sold frei verfügbar libre disponib* libero vrij
  beschikbaar livre ledig vapaa wolne свободн* 空席 可售 未售`);

/** A name in two columns is better than a customer's number. Beside a first name, "Name" is the last. */
export function findCustomer(records: Sold): void {
  if (!records.isOpen('customer')) return;
  const { customer } = records.columns;
  const [given, family] = NAME_PARTS.map((words) => records.unused.find(({ name }) => words.areIn(name)));
  const isNamed = customer && !ID.areIn(customer.name);
  if (isNamed && !/^(?:name|nom|naam)$/i.test(customer.name)) return;
  const parts = [given, family ?? (isNamed ? customer : undefined)].filter((part) => part !== undefined);
  if (parts.length === 0) return;
  const cells = records.lines.map((_, index) =>
    parts
      .map((part) => part.cells[index])
      .join(' ')
      .trim(),
  );
  records.take('customer', { ...parts[0], name: parts.map(({ name }) => name).join('+'), cells });
  records.settle(parts);
}

/** The lines that hold a sold seat. A whole hall may be listed, with a status for each seat. */
export function soldLines(records: Sold, options: CancelOptions, guess: Guess): number[] {
  const { status, order, customer, row, seat, first } = records.columns;
  const saysUnsold = (value: string): boolean =>
    UNSOLD.makeUp(value) || (isOffSaleName(value) && !/h[eo]ld/i.test(value));
  const unsold = new Set(status && valuesOf(status).filter(saysUnsold));
  // With an order or a name on it, a free seat is a gift.
  const isUnsold = (index: number): boolean =>
    unsold.has(status?.cells[index] ?? '') && !order?.cells[index] && !customer?.cells[index];
  const { isCancelled } = findCancellations(records, options, { isExempt: isUnsold }, guess);
  const lines = groupBy(records.lines.keys(), (index) => {
    if (isCancelled[index]) return 'cancelled';
    if (isUnsold(index)) return 'unsold';
    return (seat ?? first)!.cells[index] || row?.cells[index] ? 'sold' : 'seatless';
  });
  const [free, seatless] = [lines.get('unsold'), lines.get('seatless')];
  if (free)
    guess(`Left out ${counted(free.length, 'line')} where ${quoted(status!.name)} is ${someOf(unsold)}.`);
  if (seatless)
    guess(
      `Left out ${counted(seatless.length, 'line')} with no seat; the first is line ${records.lines[seatless[0]]}.`,
    );
  return lines.get('sold') ?? [];
}

/** Under "Seats", a 4 may be seat 4 or four seats; and a count beside a seat may be its order's. */
export function checkSeatsAreNamed(records: Sold, guess: Guess): void {
  const { seat, last, count } = records.columns;
  if (!seat || last) return;
  const name = quoted(seat.name);
  if (
    records.isOpen('seat') &&
    new Words(LISTS).makeUp(seat.name) &&
    seat.cells.every((cell) => /^\d*$/.test(cell))
  )
    throw fileError(
      `${name} may count seats or name them; if it names them, set columns to seat=${seat.name}`,
    );
  if (count && valuesOf(count).some((value) => value !== '1'))
    guess(
      `Did not use ${quoted(count.name)}; if it counts on from each seat, set columns to first=${seat.name}.`,
    );
  records.release('count');
}
