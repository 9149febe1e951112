import { boundsOf, centreOf } from '../../../drawing/geometry';
import { bestOf, groupBy } from '../../../common/lists';
import type { Point } from '../../../venue/schema';
import type { Guess } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { sortRowLabels } from '../labels';
import type { ListedSeat } from '../listed';

export type Side = NonNullable<SeatMapOptions['front']>;

/** Turns that bring each side to the top. None is a mirror image, so left stays left. */
export const TURNS: Record<Side, (point: Point) => Point> = {
  top: ({ x, y }) => ({ x, y }),
  bottom: ({ x, y }) => ({ x: -x, y: -y }),
  left: ({ x, y }) => ({ x: -y, y: x }),
  right: ({ x, y }) => ({ x: y, y: -x }),
};
const SIDES = Object.keys(TURNS) as Side[];

/** The side that a stage is on; the top for one that the seats surround. */
function sideOfStage(seats: readonly ListedSeat[], stage: Point): Side {
  const { left, top, width, height } = boundsOf(seats);
  const away = { x: (stage.x - left) / (width || 1) - 0.5, y: (stage.y - top) / (height || 1) - 0.5 };
  const side = bestOf(SIDES, (each) => -TURNS[each](away).y);
  return TURNS[side](away).y < -0.35 ? side : 'top';
}

/** The side where most sections have their first row; the top where they disagree, as in a stadium. */
function sideOfFirstRows(seats: readonly ListedSeat[]): Side {
  const votes = { top: 0, bottom: 0, left: 0, right: 0 };
  for (const block of groupBy(seats, (seat) => seat.block).values()) {
    const rows = groupBy(block, ({ row }) => row);
    const lines = sortRowLabels([...rows.keys()]).map((label) => {
      const { width, height } = boundsOf(rows.get(label)!);
      return { ...centreOf(rows.get(label)!), isUpright: height > width };
    });
    lines.slice(1).forEach(({ x, y, isUpright }, index) => {
      const before = lines[index];
      if (isUpright !== before.isUpright) return;
      // Only the step across the rows counts: along them, a short row may lie anywhere.
      if (isUpright) votes[x < before.x ? 'right' : 'left']++;
      else votes[y < before.y ? 'bottom' : 'top']++;
    });
  }
  const side = bestOf(SIDES, (each) => votes[each]);
  return votes[side] > 0.7 * (votes.top + votes.bottom + votes.left + votes.right) ? side : 'top';
}

/** The side of the file's own drawing that the audience faces. */
export function frontOf(seats: readonly ListedSeat[], stage: Point | undefined, guess: Guess): Side {
  const side = stage ? sideOfStage(seats, stage) : sideOfFirstRows(seats);
  if (side !== 'top') {
    const sign = stage ? 'The stage is' : 'The first rows are';
    guess(`${sign} at the ${side} of the file's drawing, so it was turned (set front to change it).`);
  }
  return side;
}
