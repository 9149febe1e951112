// The section and row of each line of a manifest.
import { bestOf, groupBy } from '../../../common/lists';
import { describeSeat } from '../../../venue/hall';
import { fileError, type Guess, quoted } from '../../messages';
import { withOneSpelling } from '../../sheets/spelling';
import { cellError, type Column } from '../../sheets/column';
import { distinct, isFull, repeats, valuesOf } from '../../sheets/values';
import type { TellApart } from '../listed';
import { type SeatName, splitNames } from '../names';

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

/** Merged cells, and lists typed by hand, give a label on the first of its lines only. No label passes to a new section. */
export function filledDown(column: Column, guess: Guess, section?: Column): Column {
  const { cells } = column;
  const isSparse = cells[0] !== '' && cells.every((cell, index) => cell === '' || cell !== cells[index - 1]);
  if (!isSparse || 4 * cells.filter((cell) => cell === '').length < cells.length) return column;
  let above = '';
  const filled = cells.map((cell, index) => {
    if (section?.cells[index] !== section?.cells[index - 1]) above = '';
    return (above = cell || above);
  });
  if (filled.some((cell, index) => cell !== cells[index]))
    guess(`An empty cell of ${quoted(column.name)} was taken to repeat the one above it.`);
  return { ...column, cells: filled };
}

/** The name of the table or area that each line is at, which stands for its row. */
type OwnRows = readonly (string | undefined)[];

/** Where there is no column of rows, a seat's name may hold its row and even its section. */
function splitSeatNames(columns: Columns, ownRows: OwnRows, guess: Guess): Columns | undefined {
  const { seat } = columns;
  if (!seat) return undefined;
  const parts = splitNames(seat.cells).map((name, index): SeatName => {
    const row = ownRows[index];
    return row ? { section: '', row, seat: seat.cells[index] } : name;
  });
  const odd = parts.findIndex(({ row }) => row === '');
  if (odd >= 0 && parts.some(({ isWorded }) => isWorded))
    throw cellError(seat, odd, ', which names no row and seat');
  if (odd >= 0) return undefined;
  const example = parts.findIndex((_, index) => !ownRows[index]);
  guess(
    `Rows come from ${quoted(seat.name)}: ${quoted(seat.cells[example])} is ${describeSeat(parts[example])}.`,
  );
  const part = (name: 'section' | 'row' | 'seat' | 'remark'): Column | undefined => {
    const cells = parts.map((each) => each[name] ?? '');
    return cells.some(Boolean) ? { ...seat, cells } : undefined;
  };
  const [section, note] = [columns.section ?? part('section'), columns.note ?? part('remark')];
  return { ...columns, section, row: part('row'), seat: part('seat'), note };
}

/** Names the column that best tells apart the lines with the same `labels`. An id would tell any lines apart. */
export function tellerApart(columns: readonly Column[], labels: (Column | undefined)[] = []): TellApart {
  return (line, other) => {
    const valuesIn = ({ cells, lines }: Column): string[] =>
      [line, other].map((each) => cells[lines.indexOf(each)]);
    const differing = columns.filter((column) => new Set(valuesIn(column)).size > 1);
    if (differing.length === 0) return '';
    const likely = differing.filter((column) => repeats(column) && isFull(column));
    const scoreOf = (column: Column): number =>
      (labels.length > 0 ? distinct([column, ...labels]) : 0) - valuesOf(column).length / column.cells.length;
    const column = bestOf(likely.length > 0 ? likely : differing, scoreOf);
    const values = valuesIn(column).map(quoted).join(' and ');
    return `. The two differ in ${quoted(column.name)} (${values}): keep the lines of one, or if those are sections, set columns to section=${column.name}`;
  };
}

/** A section in which no seat has a row, such as a box, is one row with the section's name. */
function withRowlessSections(row: Column, section: Column | undefined): Column {
  if (!section) return row;
  const withRows = new Set(section.cells.filter((_, index) => row.cells[index] !== ''));
  const cells = section.cells.map((name, index) => (withRows.has(name) ? row.cells[index] : name));
  return { ...row, cells };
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
export function withLabels<All extends Columns>(
  listed: All,
  hasNoRows: boolean,
  guess: Guess,
  ownRows: OwnRows = [],
): All {
  let columns: Columns = { ...listed };
  for (const name of ['level', 'section', 'category'] as const)
    columns[name] &&= withOneSpelling(columns[name], guess);
  const { lines } = Object.values(listed).find(Boolean)!;
  if (
    (ownRows.some(Boolean) && (columns.row ?? hasNoRows)) ||
    (ownRows.length > 0 && ownRows.every(Boolean))
  ) {
    const row = columns.row ?? { name: 'row', place: -1, lines, cells: [] };
    columns.row = { ...row, cells: ownRows.map((name, index) => name ?? row.cells[index] ?? '') };
  }
  columns.row &&= filledDown(columns.row, guess, columns.section);
  columns.row &&= rowsInOneSpelling(columns, columns.row, guess);
  for (const column of [columns.row, columns.seat]) {
    const fault = column?.cells.findIndex((cell) => FAULT.test(cell)) ?? -1;
    if (fault >= 0) throw cellError(column!, fault, ', which is no label');
  }
  if (!columns.row && !hasNoRows) {
    const split = splitSeatNames(columns, ownRows, guess);
    if (!split && !columns.y) {
      const others = columns.seat
        ? ''
        : '. For tables set columns.table, and for standing areas set standing';
      throw fileError(
        `no column gives the rows; name it with columns.row, or set that to "" if there are none${others}`,
      );
    }
    columns = split ?? columns;
  }
  columns.row &&= withRowlessSections(columns.row, columns.section);
  const blank = hasNoRows ? -1 : (columns.row?.cells.indexOf('') ?? -1);
  if (blank >= 0) throw cellError(columns.row!, blank, ', though other seats have a row');
  return { ...listed, ...columns, section: sectionsOf(columns, guess) };
}
