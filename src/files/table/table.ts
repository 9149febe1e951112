// The one place where tables are read: CSV, TSV and xlsx, as people save them.
import { fieldError } from '../../errors';
import { bestOf } from '../../lists';
import { fileError, type Guess, lineError, quoted, someOf } from '../messages';
import { checkSize, cleanLabel, fold, readText } from '../text';
import type { Column } from './column';
import { parseDelimited } from './delimited';
import type { Columns, Vocabulary } from './headers';
import { HEADER_LINES, type Row, type Sheet } from './sheet';
import { parseWorkbook } from './workbook';

/** What one kind of table looks like. */
export interface TableKind<Role extends string> {
  vocabulary: Vocabulary<Role>;
  /** A header has at least one of these. */
  needsOneOf: readonly Role[];
  /** Says what is missing from a file with no such header. */
  needs: string;
  mostLines: number;
}

export interface TableOptions<Role extends string> {
  encoding?: string;
  sheet?: string | number;
  columns?: Partial<Record<Role, string>>;
}

export interface Table<Role extends string> {
  lines: readonly number[];
  /** A column with nothing in it is left out. */
  columns: Partial<Record<Role, Column>>;
}

const MOST_COLUMNS = 1000;
const TOTAL =
  /^(?:(?:grand|sub)?totals?|sum|summe|gesamt(?:summe)?|totale|totaal|totalt|suma|razem|итого|всего|合计|合計|总计|總計|小計|합계)$/;
const UNIT = /^(?:[([].*[)\]]|[-–#%]|px|[cm]?m|ft|units?|text|)$/;

export function isWorkbook(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

/** Decodes a file that may turn out to be a table of this kind. */
export function readTableText<Role extends string>(
  bytes: Uint8Array,
  { vocabulary }: TableKind<Role>,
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
    if (TOTAL.test(first.toLowerCase().replace(/[ :]/g, ''))) {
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

function tableOf<Role extends string>(header: Row, found: Columns<Role>, rows: Row[]): Table<Role> {
  if (rows.length === 0) throw lineError(header.line, 'there is nothing under this header');
  const lines = rows.map(({ line }) => line);
  const columns: Table<Role>['columns'] = {};
  for (const [role, index] of Object.entries(found) as [Role, number][]) {
    const cells = rows.map((row) => row.cells[index] ?? '');
    if (cells.some(Boolean)) columns[role] = { name: header.cells[index], cells, lines };
  }
  return { lines, columns };
}

interface Header<Role extends string> {
  found: Columns<Role>;
  isComplete: boolean;
  /** The more columns a line names, the likelier it is the header; of two alike, the narrower is a title. */
  score: number;
}

function asHeader<Role extends string>(
  cells: string[],
  kind: TableKind<Role>,
  { columns }: TableOptions<Role>,
): Header<Role> {
  const named = cells.slice(0, MOST_COLUMNS);
  const found = kind.vocabulary.match(named, columns);
  const isComplete = kind.needsOneOf.some((role) => role in found);
  const width = named.filter(Boolean).length / (MOST_COLUMNS + 1);
  return { found, isComplete, score: Object.keys(found).length + Number(isComplete) + width };
}

async function readSheets<Role extends string>(
  content: Uint8Array | string,
  kind: TableKind<Role>,
  options: TableOptions<Role>,
  guess: Guess,
): Promise<Sheet[]> {
  if (typeof content !== 'string' && isWorkbook(content)) {
    checkSize(content);
    return chosenSheets(await parseWorkbook(content, kind.mostLines), options.sheet);
  }
  const text = typeof content === 'string' ? content : await readTableText(content, kind, options, guess);
  return [
    { name: '', rows: parseDelimited(text, kind.mostLines, (cells) => asHeader(cells, kind, options).score) },
  ];
}

/** Finds the header, wherever it is, and returns the columns that it names. Takes bytes or decoded text. */
export async function readTable<Role extends string>(
  content: Uint8Array | string,
  kind: TableKind<Role>,
  options: TableOptions<NoInfer<Role>>,
  guess: Guess,
): Promise<Table<Role>> {
  const candidates = (await readSheets(content, kind, options, guess)).flatMap((sheet) => {
    for (const row of sheet.rows) row.cells = row.cells.map(cleanLabel);
    const top = sheet.rows.slice(0, HEADER_LINES);
    return top.map((header, index) => ({ sheet, header, index, ...asHeader(header.cells, kind, options) }));
  });
  if (candidates.length === 0) throw fileError('the file is empty');
  const { sheet, header, index, found, isComplete } = bestOf(candidates, ({ score }) => score);
  const seen = `the columns on line ${header.line} are ${someOf(header.cells.filter(Boolean), 12) || 'unnamed'}`;
  for (const [role, name] of Object.entries<string | undefined>(options.columns ?? {})) {
    if (name && !(role in found))
      throw fieldError(`columns.${role}`, `there is no column ${quoted(name)}; ${seen}`);
  }
  if (!isComplete) throw fileError(`${kind.needs}; ${seen}`);
  const others = candidates
    .filter((each) => each.sheet !== sheet && each.isComplete)
    .map((each) => each.sheet.name);
  if (others.length > 0)
    guess(`Read the sheet ${quoted(sheet.name)} and not ${someOf(others)} (set sheet to change it).`);
  return tableOf(header, found, dataRows(header, sheet.rows.slice(index + 1), guess));
}
