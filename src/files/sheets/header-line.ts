// Which line of a sheet is its header: by the names in it, and by how it differs from the lines below.
import { bestOf } from '../../common/lists';
import type { Columns } from './headers';
import { HEADER_LINES, type Row, type Sheet } from './sheet';

/** What the names on a line say. */
export interface Naming<Role extends string> {
  found: Columns<Role>;
  /** It names all that the list needs. */
  isComplete: boolean;
  score: number;
}

export interface Start<Role extends string> extends Naming<Role> {
  sheet: Sheet;
  row: Row;
  /** `data` is the first line of a list with no header; `text` is not the start of any list. */
  kind: 'header' | 'data' | 'text';
}

const LINES_COMPARED = 5;

const widthOf = ({ cells }: Row): number => cells.filter(Boolean).length;
const hasDigit = (cell: string): boolean => /\p{Nd}/u.test(cell);
/** "Row 12" and "Seat 3" have one shape, and so have "2" and "12.50". */
const shapeOf = (cell: string): string =>
  cell.replace(/\p{Nd}[\p{Nd}.,]*/gu, '0').replace(/\p{L}[\p{L} .]*/gu, 'a');

/** Above 0 for words over columns of numbers, as in a header; below 0 for a line like those under it. */
function contrastOf({ cells }: Row, below: Row[]): number {
  if (below.length === 0) return cells.some(hasDigit) ? -1 : 0;
  return cells.reduce((contrast, cell, place) => {
    const under = below.map((row) => row.cells[place]).filter(Boolean);
    if (!cell || 2 * under.filter(hasDigit).length <= under.length) return contrast;
    if (!hasDigit(cell)) return contrast + 1;
    const shape = shapeOf(cell);
    return shape === '0' || under.some((each) => shapeOf(each) === shape) ? contrast - 1 : contrast;
  }, 0);
}

/** The likeliest start of a list in a sheet; none if the sheet is empty. */
export function startOf<Role extends string>(
  sheet: Sheet,
  namingOf: (cells: string[]) => Naming<Role>,
): Start<Role> | undefined {
  const filled = sheet.rows.slice(0, HEADER_LINES + LINES_COMPARED).filter(widthOf);
  const lines = filled.slice(0, HEADER_LINES).map((row, index) => {
    const below = filled.slice(index + 1, index + 1 + LINES_COMPARED);
    const contrast = contrastOf(row, below);
    const width = widthOf(row);
    const spans = below.some((each) => 2 * width > widthOf(each));
    return { sheet, row, width, contrast, standsOut: contrast > 0 && spans, ...namingOf(row.cells) };
  });
  if (lines.length === 0) return undefined;
  const headers = lines.filter(({ standsOut }) => standsOut);
  const worded = lines.filter(({ row, width, contrast, found }) => {
    // A title may be a column's name by chance, and so may a value.
    const isTitle = (header: (typeof lines)[number]): boolean =>
      header.row.line > row.line && header.width >= 2 * width && Object.keys(found).length < 2;
    const isValue = (header: (typeof lines)[number]): boolean =>
      header.row.line < row.line && header.isComplete && header.width >= width && row.cells.some(hasDigit);
    return contrast >= 0 && !headers.some((header) => isTitle(header) || isValue(header));
  });
  const best = (some: typeof lines): (typeof lines)[number] => bestOf(some, ({ score }) => score);
  if (worded.length > 0 && best(worded).isComplete) return { ...best(worded), kind: 'header' };
  if (headers.length > 0) return { ...best(headers), kind: 'header' };
  const data = lines.filter(({ contrast }) => contrast < 0);
  if (data.length === 0) return { ...best(lines), kind: 'text' };
  const widest = bestOf(data, ({ width }) => width).width;
  const first = data.find(({ width }) => 2 * width > widest)!;
  return { ...first, found: {}, isComplete: false, score: 0, kind: 'data' };
}
