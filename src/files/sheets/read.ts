// The one place where sheets are read: CSV, TSV and xlsx, as people save them.
import { fieldError } from '../../errors';
import { bestOf } from '../../common/lists';
import { isJson } from '../json';
import { fileError, type Guess, lineError, quoted, someOf } from '../messages';
import { checkSize, cleanLabel, fold, readText } from '../text';
import { parseDelimited } from './delimited';
import { type Naming, type Start, startOf } from './header-line';
import { placeOf, type Vocabulary } from './headers';
import { checkExtent, type Row, type Sheet } from './sheet';
import { describeHeader, Records } from './records';
import { parseWorkbook } from './workbook';

/** What one kind of list looks like. */
export interface RecordsKind<Role extends string> {
  vocabulary: Vocabulary<Role>;
  /** A header that names one of these is taken at its word. */
  needsOneOf: readonly Role[];
  /** Says what is missing from a file in which none is found. */
  needs: string;
  mostLines: number;
}

export interface SheetOptions<Role extends string> {
  encoding?: string;
  sheet?: string | number;
  columns?: Partial<Record<Role, string>>;
}

const MOST_COLUMNS = 1000;
const TOTAL =
  /^(?:(?:grand|sub)?totals?|sum|summe|gesamt(?:summe)?|totale|totaal|totalt|suma|razem|итого|всего|合计|合計|总计|總計|小計|합계)$/;
const UNIT = /^(?:[([].*[)\]]|[-–#%]|px|[cm]?m|ft|units?|text|)$/;

/** Whether a line that starts with this cell sums up the others. */
export const isTotal = (cell: string): boolean => TOTAL.test(cell.toLowerCase().replace(/[ :]/g, ''));

export function isWorkbook(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

/** Decodes a file that may turn out to be a list of this kind. */
export function readSheetText<Role extends string>(
  bytes: Uint8Array,
  { vocabulary }: RecordsKind<Role>,
  { encoding }: { encoding?: string },
  guess: Guess,
): Promise<string> {
  return readText(bytes, { encoding, knows: (word) => vocabulary.knows(word) }, guess);
}

function chosenSheets(sheets: Sheet[], name: string | number | undefined): Sheet[] {
  const chosen = sheets.filter((sheet) => name === undefined || fold(sheet.name) === fold(String(name)));
  if (chosen.length > 0) return chosen;
  throw fieldError(
    'sheet',
    `should be one of ${someOf(
      sheets.map((sheet) => sheet.name),
      20,
    )}`,
  );
}

/** The lines under a header that hold data: not empty, and no units, comment, total or repeated header. */
function dataRows(header: Row, below: Row[], guess: Guess): Row[] {
  const names = header.cells.join();
  return below.filter(({ line, cells }, index) => {
    const first = cells.find((cell) => cell !== '');
    if (first === undefined || (cells.length === 1 && first.startsWith('#'))) return false;
    if (first === header.cells.find(Boolean) && cells.join() === names) return false;
    if (index === 0 && cells.every((cell) => UNIT.test(cell))) return false;
    if (isTotal(first)) {
      guess(`Line ${line} was left out as a total.`);
      return false;
    }
    if (cells.length > header.cells.length && cells.slice(header.cells.length).some(Boolean)) {
      const problem = `there are ${cells.length} cells under ${header.cells.length} headers`;
      throw lineError(line, `${problem}; a value that holds the separator needs quotes around it`);
    }
    return true;
  });
}

/** The more columns a line names, the likelier it is the header; of two alike, the narrower is a title. */
function namingOf<Role extends string>(
  cells: string[],
  kind: RecordsKind<Role>,
  { columns }: SheetOptions<Role>,
): Naming<Role> {
  const named = cells.slice(0, MOST_COLUMNS);
  const found = kind.vocabulary.match(named, columns);
  const isComplete = kind.needsOneOf.some((role) => role in found);
  const width = named.filter(Boolean).length / (MOST_COLUMNS + 1);
  return { found, isComplete, score: Object.keys(found).length + Number(isComplete) + width };
}

/** The cells of a workbook's sheets, or of the one sheet that text is. Takes bytes or decoded text. */
export async function readSheets<Role extends string>(
  content: Uint8Array | string,
  kind: RecordsKind<Role>,
  options: SheetOptions<NoInfer<Role>>,
  guess: Guess,
): Promise<Sheet[]> {
  let sheets: Sheet[];
  if (typeof content !== 'string' && isWorkbook(content)) {
    checkSize(content);
    sheets = chosenSheets(await parseWorkbook(content, kind.mostLines), options.sheet);
  } else {
    const text = typeof content === 'string' ? content : await readSheetText(content, kind, options, guess);
    if (isJson(text)) throw fileError('this is JSON, where a list is needed; save it as CSV or xlsx');
    const rows = parseDelimited(text, kind.mostLines, (cells) => namingOf(cells, kind, options).score);
    sheets = [{ name: '', rows }];
  }
  for (const { rows } of sheets) for (const row of rows) row.cells = row.cells.map(cleanLabel);
  return sheets;
}

export function tellSheets(read: Sheet, others: Sheet[], guess: Guess): void {
  const names = others.filter((sheet) => sheet !== read).map(({ name }) => name);
  if (names.length > 0)
    guess(`Read the sheet ${quoted(read.name)} and not ${someOf(names)} (set sheet to change it).`);
}

/** The start of the likeliest list in each sheet that is not empty. */
export function startsOf<Role extends string>(
  sheets: Sheet[],
  kind: RecordsKind<Role>,
  options: SheetOptions<NoInfer<Role>>,
): Start<Role>[] {
  return sheets.flatMap((sheet) => startOf(sheet, (cells) => namingOf(cells, kind, options)) ?? []);
}

/** Finds the header, wherever it is, and gives the columns that it names their meanings. */
export function recordsOf<Role extends string>(
  sheets: Sheet[],
  kind: RecordsKind<Role>,
  options: SheetOptions<NoInfer<Role>>,
  guess: Guess,
): Records<Role> {
  const starts = startsOf(sheets, kind, options);
  if (starts.length === 0) throw fileError('the file is empty');
  const rankOf = (start: Start<Role>): number => (start.isComplete ? 2 : Number(start.kind !== 'text'));
  const start = bestOf(starts, (each) => MOST_COLUMNS * rankOf(each) + each.score);
  const header = start.kind === 'data' ? undefined : start.row;
  const { rows } = start.sheet;
  const below = rows.slice(rows.indexOf(start.row) + (header ? 1 : 0));
  const width = header?.cells.length ?? bestOf(below, ({ cells }) => cells.length).cells.length;
  const names = Array.from(
    { length: Math.min(width, MOST_COLUMNS) },
    (_, place) => header?.cells[place] || `column ${place + 1}`,
  );

  const found = { ...start.found };
  for (const [role, name] of Object.entries(options.columns ?? {}) as [Role, string | undefined][]) {
    if (!name || role in found) continue;
    const place = placeOf(/^\d+$/.test(name) && !header ? `column ${name}` : name, names);
    found[role] = place;
    if (place < 0)
      throw fieldError(`columns.${role}`, `there is no column ${quoted(name)}; ${describeHeader(header)}`);
  }
  if (start.kind === 'text') throw fileError(`${kind.needs}; ${describeHeader(header)}`);
  const rivals = starts.filter((each) => rankOf(each) === rankOf(start)).map(({ sheet }) => sheet);
  tellSheets(start.sheet, rivals, guess);
  if (!header) guess('The file has no header line, so its columns were told by their values.');

  const data = dataRows(
    { line: start.row.line, cells: header?.cells ?? new Array(width).fill('') },
    below,
    guess,
  );
  if (data.length === 0) throw lineError(start.row.line, 'there is nothing under this header');
  checkExtent(0, data.length * names.length, kind.mostLines);
  const lines = data.map(({ line }) => line);
  const all = names
    .map((name, place) => ({ name, place, lines, cells: data.map(({ cells }) => cells[place] ?? '') }))
    .filter(({ cells }) => cells.some(Boolean));
  const records = new Records<Role>(lines, all, header, options.columns ?? {});
  for (const [role, place] of Object.entries(found) as [Role, number][])
    records.take(
      role,
      all.find((column) => column.place === place),
    );
  return records;
}

export async function readRecords<Role extends string>(
  bytes: Uint8Array,
  kind: RecordsKind<Role>,
  options: SheetOptions<NoInfer<Role>>,
  guess: Guess,
): Promise<Records<Role>> {
  return recordsOf(await readSheets(bytes, kind, options, guess), kind, options, guess);
}
