// What real buyers do besides asking once and paying.
import type { Random } from '../demand/random';
import type { Forecast } from '../demand/scenarios';
import type { SaleEvent } from '../event/event';
import type { Hall } from '../venue/hall';
import type { Point } from '../venue/schema';
import { type DrawnRequest, drawSale, scaled } from './draw-sale';

export interface Habits {
  /** The share of buyers who pick their seats on the map. */
  pickShare?: number;
  /** The share of holds that are never paid. They come on top of the demand, and every buyer then holds first. */
  abandonShare?: number;
  /**
   * How long a hold lasts. Buyers then take part of that time to pay, and abandoned holds run out. Without it they pay
   * at once, and an abandoned hold is released within a few requests. The sale must open and close.
   */
  holdSeconds?: number;
  /** The share of refused groups that join the waiting list. */
  waitShare?: number;
}

/** The share of waiting groups that take their offer. */
const TAKING_SHARE = 0.7;
/** Without `holdSeconds`, an abandoned hold outlasts up to this many later requests. */
const LONGEST_HOLD = 4;
/** Buyers pay between these shares of a hold's length, and more of them early than late. */
const PAYING = { earliest: 0.05, latest: 0.8 };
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

/** Draws how long after holding a buyer pays. */
function payingTime(holdSeconds: number, random: Random): number {
  const share = PAYING.earliest + (PAYING.latest - PAYING.earliest) * Math.min(random(), random());
  return Math.floor(1000 * holdSeconds * share);
}

/** The same buyers with these habits, and among them those who will never pay. `truth` is the demand that they came from. */
export function withHabits(
  event: SaleEvent,
  truth: Forecast,
  requests: DrawnRequest[],
  habits: Habits,
  random: Random,
): DrawnRequest[] {
  const { pickShare = 0, abandonShare = 0, waitShare = 0, holdSeconds } = habits;
  if (pickShare + abandonShare + waitShare === 0 && holdSeconds === undefined) return requests;
  const anySpot = spotsIn(event.hall, random);
  const spot = (): Point | undefined => (random() < pickShare ? anySpot() : undefined);
  const hold = abandonShare > 0 || holdSeconds !== undefined ? 'pays' : undefined;
  const all: DrawnRequest[] = [];

  // Holds that run out come at their own times, as a second sale from the same demand.
  const abandonOdds = abandonShare / (1 - abandonShare);
  const runningOut =
    holdSeconds === undefined ? [] : drawSale(event, scaled(truth, abandonOdds), 0, random).reverse();
  const addThoseRunningOut = (untilMs: number): void => {
    while (runningOut.length > 0 && runningOut.at(-1)!.atMs! <= untilMs)
      all.push({ ...runningOut.pop()!, hold: 'abandons', holdSeconds, spot: spot() });
  };
  const addThoseReleased = (atMs: number | undefined): void => {
    while (random() < abandonShare) {
      const { size, category } = requests[Math.floor(random() * requests.length)];
      const cancelsAfter = all.length + Math.floor(random() * (LONGEST_HOLD + 1));
      all.push({ size, category, atMs, hold: 'abandons', cancelsAfter, spot: spot() });
    }
  };

  const indexes: number[] = [];
  for (const request of requests) {
    if (holdSeconds === undefined) addThoseReleased(request.atMs);
    else addThoseRunningOut(request.atMs!);
    const waits = random() >= waitShare ? undefined : random() < TAKING_SHARE ? 'takes' : 'declines';
    const paysAfterMs = holdSeconds && payingTime(holdSeconds, random);
    indexes.push(all.length);
    all.push({ ...request, hold, holdSeconds, paysAfterMs, spot: spot(), waits });
  }
  addThoseRunningOut(Infinity);

  // A payer's `cancelsAfter` was an index into `requests`.
  for (const request of all) {
    const { cancelsAfter } = request;
    if (cancelsAfter === undefined) continue;
    request.cancelsAfter =
      request.hold === 'abandons' ? Math.min(cancelsAfter, all.length - 1) : indexes[cancelsAfter];
  }
  return all;
}
