// The section and row of each line of a manifest.
import { bestOf, groupBy } from '../../../common/lists';
import { describeSeat } from '../../../venue/hall';
import { fileError, type Guess, quoted } from '../../messages';
import { withOneSpelling } from '../../sheets/spelling';
import { cellError, type Column } from '../../sheets/column';
import { distinct, valuesOf } from '../../sheets/values';
import type { TellApart } from '../listed';
import { splitNames } from '../names';

type Columns = Partial<Record<'section' | 'level' | 'row' | 'seat' | 'category' | 'note' | 'y', Column>>;

/** What a spreadsheet or a program leaves where it had no value. */
const FAULT = /^(?:#[A-Z/0]+[!?]|#?N\/A|NaN|null|undefined)$/i;

/** A label that went through a number type, such as 12.0, as it was. */
export const asTyped = (cell: string): string =>
  /^\d+\.0$|^\d(\.\d+)?E\+\d\d$/i.test(cell) ? String(Number(cell)) : cell;

/** Some halls have both a row "a" and a row "A". They then share seat numbers, which tells them from a slip. */
function rowsInOneSpelling({ level, section, seat }: Columns, row: Column, guess: Guess): Column {
  const told: string[] = [];
  const respelled = withOneSpelling(row, (message) => told.push(message));
  if (
    respelled === row ||
    !seat ||
    distinct([level, section, respelled, seat]) < distinct([level, section, row, seat])
  )
    return row;
  told.forEach((message) => guess(message));
  return respelled;
}

/** Merged cells, and lists typed by hand, give a label on the first of its lines only. */
export function filledDown(column: Column, guess: Guess): Column {
  const { cells } = column;
  const isSparse = cells[0] !== '' && cells.every((cell, index) => cell === '' || cell !== cells[index - 1]);
  if (!isSparse || 4 * cells.filter((cell) => cell === '').length < cells.length) return column;
  guess(`An empty cell of ${quoted(column.name)} was taken to repeat the one above it.`);
  let above = '';
  return { ...column, cells: cells.map((cell) => (above = cell || above)) };
}

/** Where there is no column of rows, a seat's name may hold its row and even its section. */
function splitSeatNames(columns: Columns, guess: Guess): Columns | undefined {
  const { seat } = columns;
  const parts = seat && splitNames(seat.cells);
  const odd = parts?.findIndex(({ row }) => row === '') ?? 0;
  if (odd >= 0 && parts?.some(({ isWorded }) => isWorded))
    throw cellError(seat!, odd, ', which names no row and seat');
  if (!seat || !parts || odd >= 0) return undefined;
  guess(`Rows come from ${quoted(seat.name)}: ${quoted(seat.cells[0])} is ${describeSeat(parts[0])}.`);
  const part = (name: 'section' | 'row' | 'seat' | 'remark'): Column | undefined => {
    const cells = parts.map((each) => each[name] ?? '');
    return cells.some(Boolean) ? { ...seat, cells } : undefined;
  };
  const [section, note] = [columns.section ?? part('section'), columns.note ?? part('remark')];
  return { ...columns, section, row: part('row'), seat: part('seat'), note };
}

/** Names the column in which two lines differ, or of several the one that is least like an id. */
export function tellerApart(columns: readonly Column[]): TellApart {
  return (line, other) => {
    const valuesIn = ({ cells, lines }: Column): string[] =>
      [line, other].map((each) => cells[lines.indexOf(each)]);
    const differing = columns.filter((column) => new Set(valuesIn(column)).size > 1);
    if (differing.length === 0) return '';
    const countOf = (column: Column): number => valuesOf(column).length;
    const column = bestOf(
      differing,
      (each) => -countOf(each) - Number(each.cells.includes('')) * each.cells.length,
    );
    const values = valuesIn(column).map(quoted).join(' and ');
    return `. The two differ in ${quoted(column.name)} (${values}): keep the lines of one, or if those are sections, set columns to section=${column.name}`;
  };
}

/** A section's name takes in its level or hall where that is needed to tell two of them apart. */
function sectionsOf({ section, level, category, row, seat }: Columns, guess: Guess): Column | undefined {
  if (section && level) {
    const bySection = [...groupBy(section.cells.keys(), (index) => section.cells[index]).values()];
    if (bySection.every((lines) => lines.every((index) => level.cells[index] === level.cells[lines[0]])))
      return section;
    return { ...section, cells: section.cells.map((cell, index) => `${level.cells[index]} ${cell}`.trim()) };
  }
  if (section || level || !category || !row || !seat) return section ?? level;

  const { length } = row.cells;
  const repeats = length - distinct([row, seat]);
  if (repeats < Math.max(2, length / 10) || distinct([category, row, seat]) < length) return undefined;
  guess(`Rows and seats start again in each ${quoted(category.name)}, so it was also taken as the section.`);
  return category;
}

/** The columns again, with a section and a row for every line. */
export function withLabels<All extends Columns>(listed: All, hasNoRows: boolean, guess: Guess): All {
  let columns: Columns = { ...listed };
  columns.row &&= filledDown(columns.row, guess);
  for (const name of ['level', 'section', 'category'] as const)
    columns[name] &&= withOneSpelling(columns[name], guess);
  columns.row &&= rowsInOneSpelling(columns, columns.row, guess);
  for (const column of [columns.row, columns.seat]) {
    const fault = column?.cells.findIndex((cell) => FAULT.test(cell)) ?? -1;
    if (fault >= 0) throw cellError(column!, fault, ', which is no label');
  }
  if (!columns.row && !hasNoRows) {
    const split = splitSeatNames(columns, guess);
    if (!split && !columns.y)
      throw fileError(
        'no column gives the rows; name it with columns.row, or set that to "" if there are none',
      );
    columns = split ?? columns;
  }
  const blank = columns.row?.cells.indexOf('') ?? -1;
  if (blank >= 0) throw cellError(columns.row!, blank, ', though other seats have a row');
  return { ...listed, ...columns, section: sectionsOf(columns, guess) };
}
