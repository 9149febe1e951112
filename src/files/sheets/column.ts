import { type Guess, lineError, quoted, someOf } from '../messages';
import { fold } from '../text';

const MOST_NAMED = 8;

/** One column's cells, trimmed, with the line of each. */
export interface Column {
  name: string;
  /** Counted from 0, at the left. */
  place: number;
  cells: string[];
  lines: readonly number[];
}

/** The headers of some columns, for a message. */
export function namesOf(columns: readonly Column[]): string {
  const names = columns.map(({ name }) => name);
  return someOf(names, MOST_NAMED);
}

/** Some columns again, with these of their lines. */
export function linesOf<Columns extends Partial<Record<string, Column>>>(
  columns: Columns,
  indexes: readonly number[],
): Columns {
  const given = Object.entries(columns).filter((entry): entry is [string, Column] => entry[1] !== undefined);
  const lines = indexes.map((index) => given[0]?.[1].lines[index]);
  const entries = given.map(([role, column]) => [
    role,
    { ...column, lines, cells: indexes.map((index) => column.cells[index]) },
  ]);
  return Object.fromEntries(entries);
}

/** An error about one cell, with its line, column and content. */
export function cellError({ name, cells, lines }: Column, index: number, problem: string): Error {
  return lineError(
    lines[index],
    `${quoted(name)} is ${cells[index] ? quoted(cells[index]) : 'empty'}${problem}`,
  );
}

/** Says which columns were used, where neither their names nor the user's options do. */
export function tellColumns(
  used: Record<string, Column | undefined>,
  { columns = {} }: { columns?: object },
  guess: Guess,
): void {
  const taken = Object.entries(used).flatMap(([role, column]) =>
    column && !fold(column.name).startsWith(fold(role)) && !(role in columns)
      ? [`${quoted(column.name)} as ${role}`]
      : [],
  );
  if (taken.length > 0) guess(`Took ${taken.join(', ')} (set columns to change it).`);
}
