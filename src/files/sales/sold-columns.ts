// What the columns of a list of sold seats mean.
import { LIMITS } from '../../limits';
import { fileError, type Guess, quoted } from '../messages';
import { MANIFEST_HEADERS } from '../seats/manifest/headers';
import { Vocabulary } from '../sheets/headers';
import type { RecordsKind } from '../sheets/read';
import type { Records } from '../sheets/records';
import { valuesOf } from '../sheets/values';
import { Words } from '../words';
import { LOG_HEADERS } from './headers';
import type { SoldSeatsRole } from './sold-seats-options';
import { ID } from './words';

/** Only Fullhouse's own CSV has a `reference` beside its `order`. */
export type Sold = Records<SoldSeatsRole | 'reference'>;

const { row, table, first, last, step, seat, section, level } = MANIFEST_HEADERS;
const LISTS = 'seats plätze sitzplätze places sièges asientos butacas posti stoelen lugares места';

export const SOLD_SEATS: RecordsKind<SoldSeatsRole> = {
  vocabulary: new Vocabulary({
    order: LOG_HEADERS.order,
    ...{ row, table, first, last, step, seat: `${seat} ${LISTS}`, section, level },
    count: 'number-of-seats no-of-seats seat-count quantity qty anzahl',
    customer: `customer sold-to booked-by booked-for reserved-for reserved-by buyer purchaser patron client attendee guest full-name name kunde käufer nom acheteur cliente
      nombre nome klant naam kund navn nimi asiakas klient клиент покупатель имя 姓名 客户 氏名 お名前 顧客 이름 고객 reference`,
    status: LOG_HEADERS.status,
    sale: `${LOG_HEADERS.saleDate} ${LOG_HEADERS.sale}`,
  }),
  needsOneOf: ['seat', 'first'],
  needs:
    'a list of sold seats needs a column "seat", with "row" or with whole names (set columns to name them)',
  mostLines: 2 * LIMITS.seats,
};

/** A booking has its table's name for a row. */
export function takeTablesAsRows(records: Sold): void {
  const { row, table } = records.columns;
  if (!table) return;
  delete records.columns.table;
  const cells = table.cells.map((name, index) => row?.cells[index] || name);
  records.take('row', { ...(row ?? table), cells });
}

const NAME_PARTS = [
  new Words('first-name given-name forename vorname prénom voornaam'),
  new Words('last-name surname family-name nachname apellido* cognome achternaam'),
];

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
