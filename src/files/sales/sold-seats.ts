// Seats that were sold elsewhere, for a venue that moves here in the middle of a sale.
import type { SeatLabel } from '../../venue/schema';
import { fileError, type Guess, quoted, someOf } from '../messages';
import { checkSeatCount, checkSeats, type ListedSeat } from '../seats/listed';
import { asTyped, filledDown, tellerApart, withLabels } from '../seats/manifest/labels';
import { findSeatColumns } from '../seats/manifest/values';
import { checkNoDates } from '../seats/manifest/checks';
import { splitSeatList } from '../seats/names';
import { expand, rangesOf } from '../seats/manifest/ranges';
import { cellError, type Column, linesOf, tellColumns } from '../sheets/column';
import { readSheets, recordsOf } from '../sheets/read';
import { valuesOf } from '../sheets/values';
import { checkSize } from '../text';
import { findOrder } from './order-column';
import { exactSheets, isOwnCsv, takeOwnColumns } from './own-csv';
import { checkSeatsAreNamed, findCustomer, type Sold, SOLD_SEATS, takeTablesAsRows } from './sold-columns';
import { soldLines } from './sold-lines';
import type { SoldSeatsOptions } from './sold-seats-options';

export interface SoldOrder {
  /** What joins its lines in the file. */
  order?: string;
  /** What the booking will be found by. */
  reference?: string;
  customer?: string;
  seats: SeatLabel[];
  /** The first line that it is on. */
  line: number;
}

type Columns = Sold['columns'];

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

function tidied(records: Sold, kept: number[], guess: Guess): Columns {
  for (const role of ['level', 'section'] as const)
    records.columns[role] &&= filledDown(records.columns[role], guess);
  records.columns.row &&= filledDown(records.columns.row, guess, records.columns.section);
  const columns = linesOf(records.columns, kept);
  checkNoDates(columns);
  for (const role of ['row', 'seat', 'first', 'last'] as const)
    columns[role] &&= { ...columns[role], cells: columns[role].cells.map(asTyped) };
  return withLabels(withListsSplit(columns), !records.isOpen('row') && !columns.row, guess);
}

function checkOneSale({ sale }: Columns): void {
  if (!sale || valuesOf(sale).length < 2) return;
  const problem = `${quoted(sale.name)} has several performances: ${someOf(valuesOf(sale))}`;
  throw fileError(
    `${problem}; keep the lines of one, or set columns to sale= if they are all for this event`,
  );
}

/** Reads a list with a line per seat or range into its orders, in the order of the file. */
export async function readSoldSeats(
  bytes: Uint8Array,
  options: SoldSeatsOptions,
  guess: Guess,
): Promise<SoldOrder[]> {
  checkSize(bytes);
  const sheets =
    exactSheets(bytes, SOLD_SEATS.mostLines) ?? (await readSheets(bytes, SOLD_SEATS, options, guess));
  const records: Sold = recordsOf(sheets, SOLD_SEATS, options, guess);
  const isExport = isOwnCsv(records);
  takeTablesAsRows(records);
  if (isExport) takeOwnColumns(records);
  else findSeatColumns(records);
  if (!records.columns.seat && !records.columns.first) throw records.refusal(SOLD_SEATS.needs);
  findCustomer(records);
  findOrder(records);
  const kept = soldLines(records, options, guess);
  if (kept.length === 0) throw fileError('the file has no sold seats left to read');
  checkSeatsAreNamed(records, guess);
  const columns = isExport ? linesOf(records.columns, kept) : tidied(records, kept, guess);
  checkOneSale(columns);
  tellColumns(records.columns, options, guess);
  const { order, reference = order, customer, section, row, seat, first } = columns;
  if (!order) guess('No column gives orders, so each line is one booking (set columns to name one).');

  const start = (seat ?? first)!;
  const ranges = isExport
    ? start.cells.map((cell, index) => ({ index, first: cell }))
    : rangesOf(columns, guess);
  const orders = new Map<string | number, SoldOrder>();
  const listed: ListedSeat[] = [];
  for (const range of ranges) {
    const { index } = range;
    const [line, id] = [start.lines[index], order?.cells[index] || undefined];
    if (!orders.has(id ?? line)) orders.set(id ?? line, { order: id, seats: [], line });
    const sold = orders.get(id ?? line)!;
    sold.reference ??= reference?.cells[index] || undefined;
    sold.customer ??= customer?.cells[index] || undefined;
    for (const each of expand(range, line).labels) {
      const label = { section: section?.cells[index] ?? '', row: row?.cells[index] ?? '', seat: each };
      sold.seats.push(label);
      checkSeatCount(listed.push({ ...label, block: '', x: 0, y: 0, line }));
    }
  }
  checkSeats(listed, tellerApart(records.unused));
  return [...orders.values()];
}
