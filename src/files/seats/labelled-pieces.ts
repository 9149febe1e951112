// Tables and standing areas in a drawing, where only a label shows them.
import { type Guess, quoted, someOf } from '../messages';
import type { SeatMapOptions } from '../seat-map-options';
import { isPieceName, nameAndCapacity, SOFA, standingTest, TABLE } from './furniture-words';
import { type Furniture, type ListedSeat, wholePiece } from './listed';

export interface Label {
  text: string;
  line: number;
  section?: string;
}

/** What a label in a drawing stands for. A table's needs a number, since "Tables" may be a section's name. */
export function kindOfLabel(text: string, options: SeatMapOptions): Furniture['kind'] | undefined {
  const { name, capacity } = nameAndCapacity(text);
  if ([text, name].some(standingTest(options))) return 'area';
  if (capacity) return isPieceName(name) ? 'table' : undefined;
  return /\d/.test(text) && (TABLE.areIn(text) || SOFA.areIn(text)) ? 'table' : undefined;
}

/** The tables and areas whose labels give a capacity. The others are mentioned, since their places are not sold. */
export function labelledPieces(labels: Label[], options: SeatMapOptions, guess: Guess): ListedSeat[] {
  const pieces: ListedSeat[] = [];
  const unsized = { area: [] as string[], table: [] as string[] };
  for (const { text, line, section = '' } of labels) {
    const [kind, { name, capacity }] = [kindOfLabel(text, options), nameAndCapacity(text)];
    if (kind && capacity) pieces.push(wholePiece({ section, row: name, line }, { kind, places: capacity }));
    else if (kind) unsized[kind].push(text);
    else if (capacity && !options.standing)
      guess(`If the label ${quoted(text)} is a standing area, set standing to ${quoted(name)}.`);
  }
  if (unsized.area.length > 0) {
    guess(
      `No standing area was made of ${someOf(unsized.area)}, which gives no capacity. Write one in the label, as in "Standing (120)", or list the area under venue.areas.`,
      'first',
    );
  }
  if (unsized.table.length > 0) {
    guess(
      `No table was made of ${someOf(unsized.table)}, which gives no size. Write one in the label, as in "Table 1 (4)", or list the table under venue.tables.`,
      'first',
    );
  }
  return pieces;
}
