// The one place where sheets are read: CSV, TSV and xlsx, as people save them.
import { fieldError } from '../../errors';
import { bestOf } from '../../common/lists';
import { isJson } from '../json';
import { counted, fileError, type Guess, lineError, quoted, someOf } from '../messages';
import { checkSize, cleanLabel, fold, readText } from '../text';
import { settleErrors } from './cell-errors';
import type { Column } from './column';
import { type DataRow, dataRows } from './data-rows';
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
const MOST_CELLS_WITHOUT_HEADER = 2_000_000;
/** The name of the column that a file in parts gets, which holds each line's title. */
const HEADING = 'heading';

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

function namedSheet(sheets: Sheet[], name: string | number): Sheet[] {
  const named = sheets.filter((sheet) => fold(sheet.name) === fold(String(name)));
  if (named.length > 0) return named;
  const names = sheets.map((sheet) => sheet.name);
  throw fieldError('sheet', `should be one of ${someOf(names, 20)}`);
}

/** A hidden sheet is most often an old version, so it is read only where the others hold no more than a note. */
function visibleSheets(sheets: Sheet[], guess: Guess): Sheet[] {
  const isWide = ({ cells }: Row): boolean => cells.filter(Boolean).length > 1;
  const holdsData = ({ rows }: Sheet): boolean => rows.length > 2 || rows.some(isWide);
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const hidden = sheets.filter(({ isHidden, rows }) => isHidden && rows.length > 0).map(({ name }) => name);
  if (hidden.length === 0) return sheets;
  if (!visible.some(holdsData)) {
    guess(`No visible sheet holds data, so the hidden ones were tried: ${someOf(hidden)}.`);
    return sheets;
  }
  guess(`Did not read the hidden ${someOf(hidden)} (set sheet to read one).`);
  return visible;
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
    const all = await parseWorkbook(content, kind.mostLines);
    sheets = options.sheet === undefined ? visibleSheets(all, guess) : namedSheet(all, options.sheet);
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

/** Telling columns by their values compares them in pairs, which takes too long for a very large file. */
function checkIsSmall(cells: number): void {
  if (cells <= MOST_CELLS_WITHOUT_HEADER) return;
  const limit = counted(MOST_CELLS_WITHOUT_HEADER, 'cell');
  throw fileError(`the file has no header line, and is past the limit of ${limit} for such a file`, 'limit');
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
  const above = rows.slice(0, rows.indexOf(start.row));
  const below = rows.slice(above.length + (header ? 1 : 0));
  const width = header?.cells.length ?? bestOf(below, ({ cells }) => cells.length).cells.length;
  const names = Array.from(
    { length: Math.min(width, MOST_COLUMNS) },
    (_, place) => header?.cells[place] || `column ${place + 1}`,
  );

  const found = { ...start.found };
  for (const [role, name] of Object.entries(options.columns ?? {}) as [Role, string | undefined][]) {
    if (!name || role in found) continue;
    const place = placeOf(/^\d+$/.test(name) && !header ? `column ${name}` : name, [...names, HEADING]);
    found[role] = place;
    if (place < 0)
      throw fieldError(`columns.${role}`, `there is no column ${quoted(name)}; ${describeHeader(header)}`);
  }
  if (start.kind === 'text') throw fileError(`${kind.needs}; ${describeHeader(header)}`);
  const rivals = starts.filter((each) => rankOf(each) === rankOf(start)).map(({ sheet }) => sheet);
  tellSheets(start.sheet, rivals, guess);
  if (!header) checkIsSmall(below.length * width);
  if (!header) guess('The file has no header line, so its columns were told by their values.');

  const data = dataRows(
    above,
    header ?? { line: start.row.line, cells: new Array(width).fill('') },
    below,
    guess,
  );
  if (data.length === 0) throw lineError(start.row.line, 'there is nothing under this header');
  checkExtent(0, data.length * names.length, kind.mostLines);
  const lines = data.map(({ line }) => line);
  const all = columnsOf(data, lines, names);
  const records = new Records<Role>(lines, all, header, options.columns ?? {});
  for (const [role, place] of Object.entries(found) as [Role, number][]) {
    const column = all.find((each) => each.place === place);
    records.take(role, column);
  }
  if (!start.sheet.isExact) settleErrors(records.columns, guess);
  return records;
}

/** The columns that hold anything, and after them the titles, where the file has several parts. */
function columnsOf(data: DataRow[], lines: number[], names: string[]): Column[] {
  const columns = names.map((name, place) => ({
    name,
    place,
    lines,
    cells: data.map(({ cells }) => cells[place] ?? ''),
  }));
  const headings = data.map(({ heading }) => heading);
  if (new Set(headings).size > 1)
    columns.push({ name: HEADING, place: names.length, lines, cells: headings });
  return columns.filter(({ cells }) => cells.some(Boolean));
}

export async function readRecords<Role extends string>(
  bytes: Uint8Array,
  kind: RecordsKind<Role>,
  options: SheetOptions<NoInfer<Role>>,
  guess: Guess,
): Promise<Records<Role>> {
  return recordsOf(await readSheets(bytes, kind, options, guess), kind, options, guess);
}
