// Standing areas in a drawing, where only a label shows them.
import { type Guess, quoted } from '../messages';
import type { SeatMapOptions } from '../seat-map-options';
import { nameAndCapacity, standingTest, TABLE } from './furniture-words';
import { type ListedSeat, wholePiece } from './listed';

export interface Label {
  text: string;
  line: number;
  section?: string;
}

export function isAreaLabel(text: string, options: SeatMapOptions): boolean {
  return [text, nameAndCapacity(text).name].some(standingTest(options));
}

/** The areas whose labels give a capacity. Other labels of areas are mentioned, since their places are not sold. */
export function labelledAreas(labels: Label[], options: SeatMapOptions, guess: Guess): ListedSeat[] {
  return labels.flatMap(({ text, line, section = '' }) => {
    const { name, capacity } = nameAndCapacity(text);
    const isArea = isAreaLabel(text, options);
    if (isArea && capacity)
      return wholePiece({ section, row: name, line }, { kind: 'area', places: capacity });
    if (isArea) {
      guess(
        `Left out the standing area ${quoted(text)}, whose capacity is not given. Write it in the label, as in "Standing (120)", or list the area under venue.areas.`,
        'first',
      );
    } else if (capacity && !TABLE.areIn(name) && !options.standing) {
      guess(`If the label ${quoted(text)} is a standing area, set standing to ${quoted(name)}.`);
    }
    return [];
  });
}
