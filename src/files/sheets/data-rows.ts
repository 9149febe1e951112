// Which of the lines under a header hold data, and which are titles, totals or the header again.
import { counted, type Guess, lineError, someOf } from '../messages';
import type { Row } from './sheet';
import { sampleOf, shareOf } from './values';

export interface DataRow extends Row {
  /** The title of the part of the file that it is in. */
  heading: string;
}

const TOTAL =
  /^(?:(?:grand|sub)?totals?|sum|summe|gesamt(?:summe)?|totale|totaal|totalt|suma|razem|итого|всего|合计|合計|总计|總計|小計|합계)$/;
const UNIT = /^(?:[([].*[)\]]|[-–#%]|px|[cm]?m|ft|units?|text|)$/;

/** Whether a line that starts with this cell sums up the others. */
export const isTotal = (cell: string): boolean => TOTAL.test(cell.toLowerCase().replace(/[ :]/g, ''));

/** The text of a line with just one cell, the first. */
function loneCell({ cells }: Row): string | undefined {
  return cells.every((cell, place) => place === 0 || cell === '') ? cells[0] : undefined;
}

const isWordy = (cell: string): boolean => /\p{L}{4}|\p{Lo}{2}/u.test(cell) && /^\D*$| /.test(cell);

const titleOf = ({ cells }: Row): string => cells.filter(Boolean).join(', ');

/** "Hamlet, 1 March" without quotes falls into a few cells, which are words and fewer than a line of data has. */
function isSplitTitle({ cells }: Row, width: number): boolean {
  return cells.length < width && isWordy(cells[0]) && cells.every((cell) => /\p{L}{3}|^\d{4}\b/u.test(cell));
}

/**
 * The lines of one cell that are no data: those before a repeated header, those that are all there is under one,
 * and words in a column that holds none.
 */
function titlesAmong(rows: Row[], width: number, isHeader: (row: Row) => boolean): Set<Row> {
  const firstCells = rows.filter((row) => row.cells[0] && !loneCell(row) && !isHeader(row));
  const holdsNoWords =
    firstCells.length > 0 && shareOf(sampleOf(firstCells), ({ cells }) => isWordy(cells[0])) < 0.2;
  const titles = rows.filter((row, index) => {
    const text = loneCell(row);
    const next = rows.at(index + 1);
    if (!text) return next !== undefined && isHeader(next) && isSplitTitle(row, width);
    const isAtBorder = next ? isHeader(next) : index > 0 && isHeader(rows[index - 1]);
    return isAtBorder ? /\p{L}/u.test(text) : holdsNoWords && isWordy(text);
  });
  return new Set(titles);
}

/** `above` are the lines before the header, of which the last may be the title of the first part. */
export function dataRows(above: Row[], header: Row, below: Row[], guess: Guess): DataRow[] {
  const names = header.cells.join();
  const firstName = header.cells.find(Boolean);
  const isHeader = ({ cells }: Row): boolean => cells.find(Boolean) === firstName && cells.join() === names;
  const filled = below.filter(({ cells }, index) => {
    const isComment = cells.length === 1 && cells[0].startsWith('#');
    const isUnits = index === 0 && cells.every((cell) => UNIT.test(cell));
    return cells.some(Boolean) && !isComment && !isUnits;
  });
  const titles =
    header.cells.length > 1 ? titlesAmong(filled, header.cells.length, isHeader) : new Set<Row>();
  const lastAbove = above.findLast(({ cells }) => cells.some(Boolean));
  let heading =
    lastAbove && (loneCell(lastAbove) || isSplitTitle(lastAbove, header.cells.length))
      ? titleOf(lastAbove)
      : '';

  const data: DataRow[] = [];
  const totals: number[] = [];
  for (const row of filled) {
    const { line, cells } = row;
    if (isHeader(row)) continue;
    if (isTotal(cells.find(Boolean)!)) totals.push(line);
    else if (titles.has(row)) heading = titleOf(row);
    else if (cells.length > header.cells.length && cells.slice(header.cells.length).some(Boolean)) {
      const problem = `there are ${cells.length} cells under ${header.cells.length} headers`;
      throw lineError(line, `${problem}; a value that holds the separator needs quotes around it`);
    } else data.push({ line, cells, heading });
  }
  if (totals.length === 1) guess(`Line ${totals[0]} was left out as a total.`);
  if (totals.length > 1)
    guess(`Left out ${counted(totals.length, 'total')}; the first is line ${totals[0]}.`);
  const texts = [...titles].map(titleOf);
  if (texts.length > 0) guess(`Took ${someOf(texts)} as titles or remarks, and not as data.`);
  return data;
}
