// What real buyers do besides asking once and paying.
import type { Random } from '../demand/random';
import type { Hall } from '../venue/hall';
import type { Point } from '../venue/schema';
import type { DrawnRequest } from './draw-sale';

export interface Habits {
  /** The share of buyers who pick their seats on the map. */
  pickShare?: number;
  /** The share of holds that are never paid. They come on top of the demand, and every buyer then holds first. */
  abandonShare?: number;
  /** The share of refused groups that join the waiting list. */
  waitShare?: number;
}

/** Of the waiting groups that get an offer. */
const TAKING_SHARE = 0.7;
/** An abandoned hold outlasts up to this many later requests. */
const LONGEST_HOLD = 4;
/** Most want the middle, a little behind half way: as shares of the hall's width and depth, give or take a third. */
const FAVOURITE = { x: 0.5, y: 0.6 };
const SPREAD = 1 / 3;

function spotsIn({ seats }: Hall, random: Random): () => Point {
  const rangeOf = (axis: keyof Point): number[] => [
    seats.reduce((least, seat) => Math.min(least, seat[axis]), Infinity),
    seats.reduce((most, seat) => Math.max(most, seat[axis]), -Infinity),
  ];
  const ranges = { x: rangeOf('x'), y: rangeOf('y') };
  const along = (axis: keyof Point): number => {
    const [least, most] = ranges[axis];
    return least + (most - least) * (FAVOURITE[axis] + SPREAD * 1.5 * (random() + random() + random() - 1.5));
  };
  return () => ({ x: along('x'), y: along('y') });
}

/** The same buyers with these habits, and among them those who will never pay. */
export function withHabits(
  hall: Hall,
  requests: DrawnRequest[],
  habits: Habits,
  random: Random,
): DrawnRequest[] {
  const { pickShare = 0, abandonShare = 0, waitShare = 0 } = habits;
  if (pickShare + abandonShare + waitShare === 0) return requests;
  const anySpot = spotsIn(hall, random);
  const spot = (): Point | undefined => (random() < pickShare ? anySpot() : undefined);
  const all: DrawnRequest[] = [];
  const indexes = requests.map((request) => {
    while (random() < abandonShare) {
      const { size, category } = requests[Math.floor(random() * requests.length)];
      const cancelsAfter = all.length + Math.floor(random() * (LONGEST_HOLD + 1));
      all.push({ size, category, atMs: request.atMs, hold: 'abandons', cancelsAfter, spot: spot() });
    }
    const waits = random() >= waitShare ? undefined : random() < TAKING_SHARE ? 'takes' : 'declines';
    return all.push({ ...request, hold: abandonShare > 0 ? 'pays' : undefined, spot: spot(), waits }) - 1;
  });
  for (const request of all) {
    const { cancelsAfter, hold } = request;
    if (cancelsAfter === undefined) continue;
    request.cancelsAfter =
      hold === 'abandons' ? Math.min(cancelsAfter, all.length - 1) : indexes[cancelsAfter];
  }
  return all;
}
