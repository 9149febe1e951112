import { type Guess, lineError, quoted } from '../messages';
import { fold } from '../text';

/** One column's cells, trimmed, with the line of each. */
export interface Column {
  name: string;
  cells: string[];
  lines: readonly number[];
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
    column && !fold(column.name).startsWith(role) && !(role in columns)
      ? [`${quoted(column.name)} as ${role}`]
      : [],
  );
  if (taken.length > 0) guess(`Took ${taken.join(', ')} (set columns to change it).`);
}
