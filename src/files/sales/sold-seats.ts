// Seats that were sold elsewhere, for a venue that moves here in the middle of a sale.
import { LIMITS } from '../../limits';
import { groupBy } from '../../lists';
import type { SeatLabel } from '../../venue/schema';
import { counted, fileError, type Guess, quoted, someOf } from '../messages';
import { checkSeatCount, checkSeats, type ListedSeat } from '../seats/listed';
import { MANIFEST_HEADERS } from '../seats/manifest-headers';
import { asTyped, filledDown, tellerApart, withLabels } from '../seats/manifest-labels';
import { findSeatColumns } from '../seats/manifest-values';
import { splitSeatList } from '../seats/names';
import { isFreeStatus, isOffSaleName } from '../seats/not-for-sale';
import { expand, rangesOf } from '../seats/ranges';
import { cellError, type Column, linesOf, tellColumns } from '../table/column';
import { Vocabulary } from '../table/headers';
import { readTable, type TableKind } from '../table/read';
import type { Table } from '../table/table';
import { valuesOf } from '../table/values';
import { Words } from '../words';
import { type CancelOptions, cancelledLines } from './cancellations';
import { LOG_HEADERS } from './headers';
import { findOrder } from './order-column';
import type { SoldSeatsOptions, SoldSeatsRole } from './sold-seats-options';

export interface SoldOrder {
  order?: string;
  customer?: string;
  seats: SeatLabel[];
  /** The first line that it is on. */
  line: number;
}

type Sold = Table<SoldSeatsRole>;
type Columns = Sold['columns'];

const { row, first, last, step, seat, section, level } = MANIFEST_HEADERS;
const LISTS =
  'seats seat-numbers plätze sitzplätze places sièges asientos butacas posti stoelen lugares места';

const SOLD_SEATS: TableKind<SoldSeatsRole> = {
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

function findCustomer(table: Sold): void {
  if (!table.isOpen('customer')) return;
  const { customer } = table.columns;
  const [given, family = given && customer] = NAME_PARTS.map((words) =>
    table.unused.find(({ name }) => words.areIn(name)),
  );
  if (!family || (customer && family !== customer && !/id|code|n[or]|number|ref/i.test(customer.name)))
    return;
  const cells = family.cells.map((cell, index) => `${given?.cells[index] ?? ''} ${cell}`.trim());
  table.take('customer', { ...family, name: given ? `${given.name}+${family.name}` : family.name, cells });
}

/** The lines that hold a sold seat. A whole hall may be listed, with a status for each seat. */
function soldLines(table: Sold, options: CancelOptions, guess: Guess): number[] {
  const { status, seat, first } = table.columns;
  const isUnsold = (value: string): boolean =>
    isFreeStatus(value) || (isOffSaleName(value) && !/h[eo]ld/i.test(value));
  const unsold = new Set(
    status &&
      valuesOf(status).filter((value) => isUnsold(value) && !/^(ok|open|active|normal|sale)$/i.test(value)),
  );
  const isListedOnly = (index: number): boolean => unsold.has(status?.cells[index] ?? '');
  const isCancelled = cancelledLines(table, options, guess, isListedOnly);
  const lines = groupBy(table.lines.keys(), (index) => {
    if (isCancelled[index]) return 'cancelled';
    if (isListedOnly(index)) return 'unsold';
    return (seat ?? first)!.cells[index] || table.columns.row?.cells[index] ? 'sold' : 'seatless';
  });
  const [unsoldLines, seatless] = [lines.get('unsold'), lines.get('seatless')];
  if (unsoldLines)
    guess(
      `Left out ${counted(unsoldLines.length, 'line')} where ${quoted(status!.name)} is ${someOf(unsold)}.`,
    );
  if (seatless)
    guess(
      `Left out ${counted(seatless.length, 'line')} with no seat; the first is line ${table.lines[seatless[0]]}.`,
    );
  return lines.get('sold') ?? [];
}

/** The columns again, with a line for each seat or range of a cell that lists several. */
function withListsSplit(columns: Columns): Columns {
  const { seat, row } = columns;
  if (!seat || !seat.cells.some((cell) => /[,;&+]|\d ?[-–]/.test(cell))) return columns;
  let count = 0;
  const parts = seat.cells.flatMap((cell, index) => {
    const names = row
      ? cell.split(/ ?[,;&+] ?/).map((each) => ({ section: '', row: '', seat: each }))
      : splitSeatList(cell);
    checkSeatCount((count += names.length));
    if (!row && names.some((name) => name.row === '')) throw cellError(seat, index, ', which names no row');
    return names.map((name) => ({ ...name, index }));
  });
  const split = linesOf(
    columns,
    parts.map(({ index }) => index),
  );
  const part = (name: keyof SeatLabel): Column => ({
    ...split.seat!,
    cells: parts.map((each) => each[name]),
  });
  if (row) return { ...split, seat: part('seat') };
  const section = split.section ?? (parts.some((each) => each.section) ? part('section') : undefined);
  return { ...split, section, row: part('row'), seat: part('seat') };
}

/** Fullhouse's own export spells every label exactly, behind the apostrophe that guards a spreadsheet. */
function asExported(columns: Columns): Columns {
  const unguarded = (cell: string): string => cell.replace(/(?<=^|;)'(?=\s*[=+\-@＝＋－＠])/g, '');
  return Object.fromEntries(
    Object.entries(columns).map(([role, column]) => [
      role,
      { ...column, cells: column.cells.map(unguarded) },
    ]),
  );
}

function tidied(table: Sold, kept: number[], guess: Guess): Columns {
  for (const role of ['level', 'section', 'row'] as const)
    table.columns[role] &&= filledDown(table.columns[role], guess);
  const columns = linesOf(table.columns, kept);
  for (const role of ['row', 'seat', 'first', 'last'] as const)
    columns[role] &&= { ...columns[role], cells: columns[role].cells.map(asTyped) };
  return withLabels(withListsSplit(columns), !table.isOpen('row') && !columns.row, guess);
}

function checkOneSale({ sale }: Columns): void {
  if (!sale || valuesOf(sale).length < 2) return;
  const problem = `${quoted(sale.name)} has several performances: ${someOf(valuesOf(sale))}`;
  throw fileError(
    `${problem}; keep the lines of one, or set columns to sale= if they are all for this event`,
  );
}

/** Reads a table with a line per seat or range into its orders, in the order of the file. */
export async function readSoldSeats(
  bytes: Uint8Array,
  options: SoldSeatsOptions,
  guess: Guess,
): Promise<SoldOrder[]> {
  const table = await readTable(bytes, SOLD_SEATS, options, guess);
  const isExport = ['bookingId', 'requestId'].every((name) => table.header?.cells.includes(name));
  if (!isExport) findSeatColumns(table);
  if (!table.columns.seat && !table.columns.first) throw table.refusal(SOLD_SEATS.needs);
  const kept = soldLines(table, options, guess);
  if (kept.length === 0) throw fileError('the file has no sold seats left to read');
  findCustomer(table);
  findOrder(table);
  const columns = isExport ? asExported(linesOf(table.columns, kept)) : tidied(table, kept, guess);
  checkOneSale(columns);
  const { order, customer, section, row, seat, first, last, count } = columns;
  const start = (seat ?? first)!;
  if (
    seat &&
    !last &&
    table.isOpen('seat') &&
    /s$|plätze|posti|stoelen/i.test(seat.name) &&
    table.columns.seat!.cells.every((cell) => /^\d*$/.test(cell)) &&
    !/n(o|um)/i.test(seat.name)
  )
    throw fileError(
      `${quoted(seat.name)} may count seats or name them; if it names them, set columns to seat=${seat.name}`,
    );
  tellColumns(
    { order, customer, section: table.columns.section, row: table.columns.row, seat, first, last },
    options,
    guess,
  );
  if (!order) guess('No column gives orders, so each line is one booking (set columns to name one).');
  if (seat && !last && count && valuesOf(count).some((value) => value !== '1'))
    guess(
      `Did not use ${quoted(count.name)}; if it counts on from each seat, set columns to first=${seat.name}.`,
    );

  const rows = row?.cells ?? [];
  const ranges = isExport
    ? start.cells.map((cell, index) => ({ index, first: cell }))
    : rangesOf(columns, (index) => `${section?.cells[index]}\n${rows[index]}`, rows, guess);
  const orders = new Map<string | number, SoldOrder>();
  const listed: ListedSeat[] = [];
  for (const range of ranges) {
    const { index } = range;
    const [line, id] = [start.lines[index], order?.cells[index] || undefined];
    if (!orders.has(id ?? line)) orders.set(id ?? line, { order: id, seats: [], line });
    const sold = orders.get(id ?? line)!;
    sold.customer ??= customer?.cells[index] || undefined;
    for (const each of expand(range, line).labels) {
      const label = { section: section?.cells[index] ?? '', row: rows[index] ?? '', seat: each };
      sold.seats.push(label);
      checkSeatCount(listed.push({ ...label, block: '', x: 0, y: 0, line }));
    }
  }
  checkSeats(listed, tellerApart(table.unused));
  return [...orders.values()];
}
