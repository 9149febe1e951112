// Reads xlsx. Its libraries are loaded only when a file needs them, so that commands start quickly.
import { posix } from 'node:path';
import { FullhouseError, messageOf } from '../../errors';
import { fileError } from '../messages';
import { unpack } from './archive';
import { type Cell, cellText, type Formats, NEVER_CALCULATED } from './cell-text';
import { checkExtent, checkWidth, type Row, type Sheet } from './sheet';

type Attributes = Partial<Record<string, string>>;

/** Is told of each element of a part, by its name without a prefix. */
interface Visitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what the element holds, if it has no elements of its own. */
  close?(name: string, text: string): void;
}

/** Visits one XML part of the archive, if it is there. */
type Walk = (path: string | undefined, visitor: Visitor) => void;

const WORKBOOK = 'xl/workbook.xml';

async function walkerOf(parts: Record<string, Buffer>): Promise<Walk> {
  const { SaxesParser } = await import('saxes');
  const bare = (name: string): string => name.slice(name.indexOf(':') + 1);
  return (path, visitor) => {
    if (!path || !parts[path]) return;
    const parser = new SaxesParser({ position: false, xmlns: false });
    let text = '';
    parser.on('opentag', ({ name, attributes }) => {
      text = '';
      visitor.open?.(bare(name), attributes);
    });
    parser.on('text', (more) => (text += more));
    parser.on('cdata', (more) => (text += more));
    parser.on('closetag', ({ name }) => visitor.close?.(bare(name), text));
    parser.write(parts[path].toString()).close();
  };
}

/** The parts that the workbook refers to. A chart is a sheet too, but of another kind than `worksheet`. */
function linksOf(walk: Walk): { id?: string; kind: string; path: string }[] {
  const links: ReturnType<typeof linksOf> = [];
  walk('xl/_rels/workbook.xml.rels', {
    open(name, { Id, Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      links.push({ id: Id, kind: posix.basename(Type), path: posix.resolve('/xl', Target).slice(1) });
    },
  });
  return links;
}

/** A text may be in pieces of different fonts. Japanese ones also hold their pronunciation, which is left out. */
function sharedTextsOf(walk: Walk, path: string): string[] {
  const texts: string[] = [];
  let isPronunciation = false;
  walk(path, {
    open(name) {
      if (name === 'si') texts.push('');
      if (name === 'rPh') isPronunciation = true;
    },
    close(name, text) {
      if (name === 'rPh') isPronunciation = false;
      if (name === 't' && !isPronunciation) texts[texts.length - 1] += text;
    },
  });
  return texts;
}

function stylesOf(walk: Walk, path: string): Formats['styles'] {
  const codes = new Map<string | undefined, string | undefined>();
  const styles: Formats['styles'] = [];
  let list = '';
  walk(path, {
    open(name, { numFmtId, formatCode }) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      if (name === 'numFmt' && list === 'numFmts') codes.set(numFmtId, formatCode);
      if (name === 'xf' && list === 'cellXfs') styles.push(codes.get(numFmtId) ?? Number(numFmtId ?? 0));
    },
  });
  return styles;
}

/** The column of an address such as AB12, counted from 0. */
function columnOf(address: string): number {
  const letters = address.replace(/[^A-Z]/g, '');
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Visits the rows that hold anything. A row or a cell with no address follows the one before it. */
function forEachRow(walk: Walk, path: string, formats: Formats, onRow: (row: Row) => void): void {
  let row: Row = { line: 0, cells: [] };
  let cell: Cell = {};
  let column = -1;
  let isPronunciation = false;
  walk(path, {
    open(name, { r: address, t: type, s: style }) {
      if (name === 'row') {
        row = { line: Number(address) || row.line + 1, cells: [] };
        column = -1;
      } else if (name === 'c') {
        column = address ? columnOf(address) : column + 1;
        cell = { type, style: Number(style ?? 0) };
      } else if (name === 'rPh') isPronunciation = true;
    },
    close(name, text) {
      if (name === 'f') cell.hasFormula = true;
      else if (name === 'rPh') isPronunciation = false;
      else if (name === 'v' || (name === 't' && !isPronunciation)) cell.value = (cell.value ?? '') + text;
      else if (name === 'row' && row.cells.length > 0) onRow(row);
      else if (name === 'c') {
        const isPending = cell.hasFormula && !cell.value && cell.type !== 'str';
        const shown = isPending ? NEVER_CALCULATED : cellText(cell, formats);
        if (shown === '') return;
        checkWidth(column + 1);
        row.cells[column] = shown;
      }
    },
  });
}

async function readWorkbook(bytes: Uint8Array, mostLines: number): Promise<Sheet[]> {
  const parts = await unpack(bytes);
  if (!parts[WORKBOOK]) throw fileError('this archive is not an xlsx workbook; save it as xlsx or CSV');
  const walk = await walkerOf(parts);
  const links = linksOf(walk);
  const pathOf = (kind: string): string => links.find((link) => link.kind === kind)?.path ?? `xl/${kind}.xml`;
  const formats: Formats = {
    sharedTexts: sharedTextsOf(walk, pathOf('sharedStrings')),
    styles: stylesOf(walk, pathOf('styles')),
    countsFrom1904: false,
  };
  const worksheets = new Map(
    links.filter(({ kind }) => kind === 'worksheet').map(({ id, path }) => [id, path]),
  );
  const listed = new Map<string, Omit<Sheet, 'rows'>>();
  walk(WORKBOOK, {
    open(element, { name = '', state = 'visible', date1904 = '', ...others }) {
      if (element === 'workbookPr') formats.countsFrom1904 ||= /^(?:1|true)$/i.test(date1904);
      const link = Object.keys(others).find((key) => key.endsWith(':id'));
      const path = element === 'sheet' && link && worksheets.get(others[link]);
      if (path) listed.set(path, { name, isHidden: state !== 'visible' });
    },
  });

  let cellsBefore = 0;
  return [...listed].map(([path, sheet]) => {
    if (!parts[path]) throw new Error(`it lacks ${path}`);
    const rows: Row[] = [];
    let width = 0;
    forEachRow(walk, path, formats, (row) => {
      rows.push(row);
      width = Math.max(width, row.cells.length);
      // A sheet is a full rectangle, so a few far cells in a tiny file could fill the memory.
      const height = Math.max(row.line, rows.length);
      checkExtent(height, cellsBefore + width * height, mostLines);
    });
    cellsBefore += width * rows.length;
    for (const row of rows) row.cells = Array.from({ length: width }, (_, place) => row.cells[place] ?? '');
    return { ...sheet, rows };
  });
}

export async function parseWorkbook(bytes: Uint8Array, mostLines: number): Promise<Sheet[]> {
  try {
    return await readWorkbook(bytes, mostLines);
  } catch (error) {
    if (error instanceof FullhouseError) throw error;
    throw fileError(`the workbook is damaged: ${messageOf(error)}`);
  }
}
