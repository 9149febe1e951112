import { bestOf, groupBy } from '../../common/lists';
import { type Guess, quoted } from '../messages';
import type { Column } from './column';

/** A name without what typing varies: letter case, width and a final full stop. */
export function plainName(cell: string): string {
  return cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=.)\.$/, '');
}

/** Cells that mean the same get their commonest spelling. */
export function withOneSpelling(column: Column, guess: Guess, meaningOf = plainName): Column {
  const uses = groupBy(column.cells, (cell) => cell);
  const alike = groupBy([...uses.keys()].sort(), meaningOf);
  const usual = new Map<string, string>();
  for (const spellings of alike.values()) {
    const best = bestOf(spellings, (spelling) => uses.get(spelling)!.length);
    for (const spelling of spellings) if (spelling !== best) usual.set(spelling, best);
  }
  if (usual.size === 0) return column;
  const [[from, to]] = usual;
  guess(
    `In ${quoted(column.name)}, other spellings of a name were taken as the same, such as ${quoted(from)} as ${quoted(to)}.`,
  );
  return { ...column, cells: column.cells.map((cell) => usual.get(cell) ?? cell) };
}
