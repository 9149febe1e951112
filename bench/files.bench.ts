// Reads files of each kind at two sizes: ten times the seats should cost about ten times the time.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { formatTable } from '../src/cli/terminal';
import { readEventFile } from '../src/files/event-file';
import { readSalesLog } from '../src/files/sales/log';
import { readSoldSeats } from '../src/files/sales/sold-seats';
import { readSeatMap } from '../src/files/seat-map';
import { groupBy } from '../src/common/lists';
import type { Seat } from '../src/venue/schema';

const SIZES = [10_000, 100_000];
const ROUNDS = 2;
/** Sorting and a larger heap add a little; work that grew with the square would give 100. */
const MOST_RATIO = 20;
const RUN_SEATS = 10;

/** Sections of 25 curved rows, each two runs with an aisle between and a jump in the numbers there. */
function stadium(size: number): Seat[] {
  return Array.from({ length: size }, (_, n) => {
    const [section, row, inRow] = [Math.floor(n / 500), Math.floor(n / 20) % 25, n % 20];
    const place = inRow + (inRow < RUN_SEATS ? 1 : 2);
    const [x, y] = [
      25 * (section % 20) + place,
      40 * Math.floor(section / 20) + 1.3 * row - (place - 11) ** 2 / 50,
    ];
    return { section: `S${section}`, row: `${row + 1}`, seat: `${place}`, x: 30 * x, y: Math.round(30 * y) };
  });
}

const table = (seats: Seat[], columns: (keyof Seat)[]): string[][] => [
  columns,
  // A stride through the seats puts the lines in no helpful order.
  ...seats.map((_, n) => columns.map((column) => String(seats[(7919 * n) % seats.length][column]))),
];
const csv = (rows: (string | number)[][]): string => rows.map((row) => row.join()).join('\n');

function xlsx(rows: string[][]): Uint8Array {
  const lines = rows.map((row, n) => {
    const cells = row.map(
      (text, column) => `<c r="${'ABC'[column]}${n + 1}" t="inlineStr"><is><t>${text}</t></is></c>`,
    );
    return `<row r="${n + 1}">${cells.join('')}</row>`;
  });
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zipSync({
    'xl/workbook.xml': strToU8(
      `<workbook xmlns:r="${office}"><sheets><sheet name="Seats" r:id="s"/></sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships><Relationship Id="s" Type="${office}/worksheet" Target="s.xml"/></Relationships>`,
    ),
    'xl/s.xml': strToU8(`<worksheet><sheetData>${lines.join('')}</sheetData></worksheet>`),
  });
}

function pretix(seats: Seat[]): string {
  const zones = [...groupBy(seats, ({ section }) => section)].map(([name, ofZone]) => ({
    name,
    rows: [...groupBy(ofZone, ({ row }) => row)].map(([row_number, ofRow]) => ({
      row_number,
      seats: ofRow.map(({ seat, x, y }) => ({ seat_number: seat, position: { x, y } })),
    })),
  }));
  return JSON.stringify({ zones }, null, 1);
}

function seatsIo(seats: Seat[]): string {
  const labels = seats.map(({ section, row, seat }) => `${section}-${row}-${seat}`);
  return JSON.stringify(
    labels.map((label, n) => ({
      label,
      objectType: 'seat',
      leftNeighbour: n % RUN_SEATS ? labels[n - 1] : null,
    })),
  );
}

function seatsIoChart(seats: Seat[]): string {
  const sections = [...groupBy(seats, ({ section }) => section)].map(([label, ofSection]) => {
    const rows = [...groupBy(ofSection, ({ row }) => row)].map(([row, ofRow]) => ({
      label: row,
      seats: ofRow.map(({ seat, x, y }) => ({ label: seat, x, y })),
    }));
    return { label, subChart: { rows } };
  });
  return JSON.stringify({ subChart: { sections } });
}

const folder = mkdtempSync(join(tmpdir(), 'fullhouse-bench-'));

/** Makes a file of a size, and gives the work of reading it, which returns the size that it found. */
type Case = (size: number) => () => Promise<number>;

function seatMap(write: (seats: Seat[]) => string | Uint8Array): Case {
  return (size) => {
    const bytes = Buffer.from(write(stadium(size)));
    return async () =>
      RUN_SEATS * (await readSeatMap(bytes)).venue.runs!.filter(({ length }) => length === RUN_SEATS).length;
  };
}

const CASES: Record<string, Case> = {
  'manifest by numbers': seatMap((seats) => csv(table(seats, ['section', 'row', 'seat']))),
  'manifest by positions': seatMap((seats) => csv(table(seats, ['section', 'row', 'seat', 'x', 'y']))),
  'manifest as xlsx': seatMap((seats) => xlsx(table(seats, ['section', 'row', 'seat']))),
  'pretix plan': seatMap(pretix),
  'seats.io report': seatMap(seatsIo),
  'text grid': seatMap(({ length }) => `${`${'o'.repeat(RUN_SEATS)}.`.repeat(10)}\n`.repeat(length / 100)),
  'names in words, no header': seatMap((seats) =>
    csv(seats.map(({ section, row, seat }, n) => [n, `${section} Row ${row} Seat ${seat}`])),
  ),
  'manifest by values': seatMap((seats) =>
    csv(seats.map(({ section, row, seat }, n) => [n, section, row, seat])),
  ),
  'drawn sheet': seatMap(({ length }) => {
    const numbers = Array.from({ length: 110 }, (_, n) => (n % (RUN_SEATS + 1) ? n : ''));
    return csv(Array.from({ length: length / 100 }, (_, row) => [row + 1, ...numbers]));
  }),
  'seats.io chart': seatMap(seatsIoChart),
  'sold seats': (size) => {
    const lines = stadium(size).map(({ section, row, seat }, n) => [n >> 1, section, row, seat]);
    const bytes = Buffer.from(csv([['order', 'section', 'row', 'seat'], ...lines]));
    return async () => 2 * (await readSoldSeats(bytes, {}, () => {})).length;
  },
  'sales log by values (tickets)': (size) => {
    const moment = (ms: number): string => new Date(ms).toISOString().slice(0, 19);
    const tickets = Array.from({ length: size }, (_, n) => n >> 1).map((order) => [
      `K${order}`,
      moment(1.8e12 + 20_000 * order),
      moment(1.8e12 + (30 + (order % 9)) * 86_400_000),
      'paid',
    ]);
    const bytes = Buffer.from(csv([['a', 'b', 'c', 'd'], ...tickets]));
    return async () => 2 * (await readSalesLog(bytes, {}, () => {})).length;
  },
  'sales log (orders)': (size) => {
    const orders = Array.from({ length: size }, (_, n) => [
      n,
      2,
      new Date(1.8e12 + 20_000 * n).toISOString().slice(0, 19),
    ]);
    const bytes = Buffer.from(csv([['order', 'size', 'at'], ...orders]));
    return async () => (await readSalesLog(bytes, { zone: 'Europe/Amsterdam' }, () => {})).length;
  },
  'JSON event (scenarios)': (size) => {
    const scenarios = Array.from({ length: size }, (_, n) =>
      [1, 2, 3, 4, 5, 6, 7, 8].map((each) => (n * each) % 41),
    );
    const path = join(folder, 'event.json');
    writeFileSync(path, JSON.stringify({ id: 'bench', venue: { rows: [30] }, demand: { scenarios } }));
    return async () => (await readEventFile(path)).definition.demand!.scenarios!.length;
  },
};

async function fastestMs(name: string, size: number): Promise<number> {
  const read = CASES[name](size);
  let fastest = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const startedMs = performance.now();
    const found = await read();
    fastest = Math.min(fastest, performance.now() - startedMs);
    if (found !== size) throw new Error(`${name}: read ${found} of ${size}`);
  }
  return fastest;
}

async function main(): Promise<void> {
  const rows: string[][] = [];
  for (const name of Object.keys(CASES)) {
    const [small, large] = [await fastestMs(name, SIZES[0]), await fastestMs(name, SIZES[1])];
    if (large > MOST_RATIO * small) process.exitCode = 1;
    rows.push([name, small.toFixed(0), large.toFixed(0), (large / small).toFixed(1)]);
  }
  console.log(
    formatTable(['file', ...SIZES.map((size) => `ms for ${size.toLocaleString('en')}`), 'ratio'], rows),
  );
  console.log(`The fastest of ${ROUNDS} readings each; a ratio above ${MOST_RATIO} fails.`);
}

void main().finally(() => rmSync(folder, { recursive: true }));
