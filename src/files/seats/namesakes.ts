import { distanceBetween } from '../../drawing/geometry';
import { groupBy } from '../../common/lists';
import { labelKey } from '../../venue/hall';
import { counted, type Guess, lineError, someOf } from '../messages';
import type { ListedSeat } from './listed';

/** In the units of pretix's and seats.io's editors, where a seat is about 20 across. */
export const SAME_PLACE = 10;
const MOST_NAMESAKES = 200;

/**
 * Editors start every block at row 1, seat 1, so a section may hold the same labels in several places.
 * Later ones get a section of their own. The same labels in the same place stay, to be refused.
 */
export function separateNamesakes(seats: ListedSeat[], samePlace: number, guess: Guess): void {
  const seen = new Map<string, ListedSeat[]>();
  const renamed: string[] = [];
  for (const piece of groupBy(seats, (seat) => seat.piece).values()) {
    const keys = piece.map(labelKey);
    const earlier = keys.map((key) => seen.get(key) ?? []);
    const copies = earlier.reduce((most, { length }) => Math.max(most, length), 0);
    const isCopy = piece.some((seat, n) =>
      earlier[n].some((other) => distanceBetween(seat, other) < samePlace),
    );
    if (isCopy) return;
    piece.forEach((seat, n) => {
      if (copies > 0) seat.section = `${seat.section} (${copies + 1})`.trim();
      // Every seat of the row is filed under the same count, so that the next namesake gets a new one.
      seen.set(keys[n], [...earlier[n], ...new Array<ListedSeat>(copies + 1 - earlier[n].length).fill(seat)]);
    });
    if (copies > 0) renamed.push(piece[0].section);
    if (copies > MOST_NAMESAKES)
      throw lineError(piece[0].line, `more than ${MOST_NAMESAKES} rows have the same labels`, 'limit');
  }
  if (renamed.length > 0) {
    guess(
      `The labels of ${counted(renamed.length, 'row')} are also used elsewhere in their section; put them in ${someOf(renamed)}.`,
    );
  }
}
