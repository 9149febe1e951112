import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { readSalesLog, type SalesLogOptions } from '../../src/files/sales/log';
import { readSeatMap } from '../../src/files/seat-map';
import type { SeatMapOptions } from '../../src/files/seat-map-options';

type Content = string | Uint8Array | object;

export function bytesOf(content: Content) {
  if (ArrayBuffer.isView(content)) return content as Uint8Array;
  return Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, null, 2));
}

export const read = (content: Content, options?: SeatMapOptions) => readSeatMap(bytesOf(content), options);

/** Each run as "row: seat seat", with its section before it if it has one. */
export async function runsOf(content: Content, options?: SeatMapOptions) {
  const { venue } = await read(content, options);
  return venue.runs!.map(
    (run) => `${`${run[0].section} ${run[0].row}`.trim()}: ${run.map(({ seat }) => seat).join(' ')}`,
  );
}

export const seatsOf = async (content: Content, options?: SeatMapOptions) =>
  (await read(content, options)).venue.runs!.flat();

export const readLog = (content: Content, options: SalesLogOptions = {}, guesses: string[] = []) =>
  readSalesLog(bytesOf(content), options, (guess) => guesses.push(guess));

export const csv = (rows: unknown[][], delimiter = ',') =>
  rows.map((row) => `${row.join(delimiter)}\n`).join('');

export const count = (from: number, to: number, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, n) => from + n * step);

export function workbookParts(sheets: Record<string, unknown[][]>) {
  const cell = (value: unknown, address: string) => {
    if (value instanceof Date)
      return `<c r="${address}" s="1"><v>${value.getTime() / 86_400_000 + 25_569}</v></c>`;
    if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
    return value ? `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>` : '';
  };
  const row = (values: unknown[], n: number) =>
    `<row r="${n + 1}">${values.map((value, column) => cell(value, String.fromCharCode(65 + column) + (n + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${office}/${type}" Target="${target}"/>`;
  return {
    'xl/workbook.xml': `<workbook xmlns:r="${office}"><sheets>${names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="s${n}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, n) => link(`s${n}`, 'worksheet', `worksheets/sheet${n}.xml`)).join('')}${link('st', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/sheet${n}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  } as Record<string, string>;
}

export const zip = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), {
    level: 1,
  });

export const xlsx = (sheets: Record<string, unknown[][]>) => zip(workbookParts(sheets));

/** The ways that any text gets saved. */
export const SAVED_TEXT: Record<string, (text: string) => Content> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'big-endian UTF-16 without a mark': (text) => iconv.encode(text, 'utf-16be'),
  'windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  'decomposed accents': (text) => text.normalize('NFD'),
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'empty lines': (text) => `\n${text.replaceAll('\n', '\n  \n')}`,
  'no-break spaces': (text) => text.replaceAll(' ', '\u00A0'),
  'a code fence': (text) => `\`\`\`\n${text}\`\`\`\n`,
};

const withCells = (rows: unknown[][], change: (cell: unknown) => unknown) =>
  rows.map((row) => row.map(change));
const decimalComma = (cell: unknown) => (typeof cell === 'number' ? cell.toFixed(2).replace('.', ',') : cell);

/** The ways that a sheet gets saved. */
export const SAVED_SHEET: Record<string, (rows: unknown[][]) => Content> = {
  ...Object.fromEntries(
    Object.entries(SAVED_TEXT).map(([name, save]) => [name, (rows: unknown[][]) => save(csv(rows))]),
  ),
  semicolons: (rows) => csv(rows, ';'),
  tabs: (rows) => csv(rows, '\t'),
  'a line that names the separator': (rows) => `sep=;\n${csv(rows, ';')}`,
  'semicolons and decimal commas': (rows) => csv(withCells(rows, decimalComma), ';'),
  'quoted decimal commas': (rows) => csv(withCells(rows, (cell) => `"${decimalComma(cell)}"`)),
  'stray spaces': (rows) => csv(withCells(rows, (cell) => ` ${cell}  `)),
  'spaces around quotes': (rows) => csv(withCells(rows, (cell) => ` "${cell}" `)),
  'headers in capitals': ([header, ...rows]) =>
    csv([header.map((name) => String(name).toUpperCase()), ...rows]),
  'a title above the header': (rows) =>
    csv([['Seats and tickets, by row'], ['Exported', '2027-01-05'], [], ...rows]),
  'rows of bare separators': (rows) => csv(rows.flatMap((row) => [row, row.map(() => '')])),
  'a total': (rows) => csv([...rows, ['Total', '', 99]]),
  'a header on every page': (rows) => csv([...rows.slice(0, 3), rows[0], ...rows.slice(3)]),
  'columns in another order, and one more': (rows) =>
    csv(rows.map((row, n) => [n ? 'x' : 'Clerk', ...row.toReversed()])),
  xlsx: (rows) => xlsx({ Notes: [['Printed for the box office']], Data: [['A title'], [], ...rows] }),
};
