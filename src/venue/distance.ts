import { fieldError } from '../errors';
import { LIMITS } from '../limits';
import { groupBy } from '../common/lists';
import { eachInSlices, mapInSlices, type Sliceable } from '../common/slices';
import type { Hall } from './hall';
import type { Point, Venue } from './schema';

/** People of different groups are at least `metres` apart. */
export interface Distance {
  readonly metres: number;
  /** The seats that it keeps free beside a group in a straight row. */
  readonly gap: number;
  /** The metres of one step in a seat's `x`, and of one in its `y`. */
  readonly across: number;
  readonly deep: number;
}

interface DistanceInput {
  metres: number;
  seatWidth?: number;
  rowDepth?: number;
}

/** In metres, where the event gives none. */
const SEAT_WIDTH = 0.6;
const ROW_DEPTH = 1;
/** Three seats of 0.6 m make 1.8 m, though in floating point they fall just short of it. */
const ROUNDING = 1e-9;
/** In seat widths. Two people cannot sit this near on one floor. */
const ON_TOP = 0.6;
/** More of a section's seats than a few slips in the drawing would explain. */
const LEAST_SHARE_ON_TOP = 0.1;

export function compileDistance(
  { metres, seatWidth = SEAT_WIDTH, rowDepth = ROW_DEPTH }: DistanceInput,
  { rows, grid, tables = [], positions = 'true' }: Venue,
): Distance {
  if (positions === 'made-up') {
    throw fieldError(
      'distance',
      'needs a seat map with true positions, and those of this one are made up; give x and y for every seat, or use gap',
    );
  }
  const unplaced = tables.find(({ x }) => x === undefined);
  if (unplaced)
    throw fieldError('distance', `needs the x and y of every table, and "${unplaced.name}" has none`);
  const isToScale = !rows && !grid && positions === 'true';
  const gap = Math.ceil(metres / seatWidth - ROUNDING) - 1;
  return { metres, gap, across: seatWidth, deep: isToScale ? seatWidth : rowDepth };
}

function tooMany(): Error {
  const problem = `takes in too many seats around one; the limit is ${LIMITS.seatsWithinDistance}`;
  return fieldError('distance', problem, 'limit');
}

/** Gives a function that lists the points less than 1 from a given one, itself included. */
function* nearPoints(
  points: readonly Point[],
  levelOf: (index: number) => number,
): Sliceable<(index: number) => number[]> {
  const keyOf = (index: number, right: number, down: number): string =>
    `${levelOf(index)} ${Math.floor(points[index].x) + right} ${Math.floor(points[index].y) + down}`;
  const keys = yield* mapInSlices(points.keys(), (index) => keyOf(index, 0, 0));
  const squares = groupBy(keys.keys(), (index) => keys[index]);
  // The points in a quarter of a square are all near each other.
  for (const { length } of squares.values()) if (length > 4 * LIMITS.seatsWithinDistance) throw tooMany();

  const blocks = new Map<string, number[]>();
  return (index) => {
    let block = blocks.get(keys[index]);
    if (!block) {
      const steps = [-1, 0, 1];
      block = steps.flatMap((down) => steps.flatMap((right) => squares.get(keyOf(index, right, down)) ?? []));
      blocks.set(
        keys[index],
        block.sort((a, b) => a - b),
      );
    }
    const { x, y } = points[index];
    const near = block.filter(
      (other) => (points[other].x - x) ** 2 + (points[other].y - y) ** 2 < 1 - ROUNDING,
    );
    if (near.length > LIMITS.seatsWithinDistance) throw tooMany();
    return near;
  };
}

function numbered(names: (string | undefined)[]): Int32Array {
  const numbers = new Map<string | undefined, number>();
  return Int32Array.from(names, (name) => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1);
}

/** Tells whether two seats are in sections drawn on top of each other, which makes them different floors. */
function* overlapTest({ seats }: Hall, levelOf: Int32Array): Sliceable<(a: number, b: number) => boolean> {
  const sectionOf = numbered(seats.map(({ section }) => section));
  if (sectionOf.every((section) => section === 0)) return () => false;
  const pairOf = (a: number, b: number): number => sectionOf[a] * seats.length + sectionOf[b];
  const sizes = new Int32Array(seats.length);
  for (const section of sectionOf) sizes[section]++;

  const scaled = seats.map(({ x, y }) => ({ x: x / ON_TOP, y: y / ON_TOP }));
  const near = yield* nearPoints(scaled, (seat) => levelOf[seat]);
  const counts = new Map<number, number>();
  const overlapping = new Set<number>();
  yield* eachInSlices(seats, ({ wheelchair }, seat) => {
    for (const other of near(seat)) {
      // A wheelchair place may be drawn over the seats that are taken out for it.
      if (sectionOf[other] === sectionOf[seat] || wheelchair || seats[other].wheelchair) continue;
      const count = (counts.get(pairOf(seat, other)) ?? 0) + 1;
      counts.set(pairOf(seat, other), count);
      if (count > 1 && count > LEAST_SHARE_ON_TOP * sizes[sectionOf[seat]])
        overlapping.add(pairOf(seat, other)).add(pairOf(other, seat));
    }
  });
  return (a, b) => overlapping.has(pairOf(a, b));
}

/** Gives a function that lists, in order, the seats of the same floor that are too near a given one. */
export function* seatsWithin(
  hall: Hall,
  { metres, across, deep }: Distance,
): Sliceable<(seat: number) => number[]> {
  const levelOf = numbered(hall.seats.map(({ level }) => level));
  const overlap = yield* overlapTest(hall, levelOf);
  const scaled = hall.seats.map(({ x, y }) => ({ x: (x * across) / metres, y: (y * deep) / metres }));
  const near = yield* nearPoints(scaled, (seat) => levelOf[seat]);
  let pairs = 0;
  return (seat) => {
    const within = near(seat).filter((other) => !overlap(seat, other));
    if ((pairs += within.length) > LIMITS.pairsWithinDistance) {
      const most = Math.floor(LIMITS.pairsWithinDistance / hall.seats.length);
      throw fieldError(
        'distance',
        `takes in too many seats around each; in this hall the limit is ${most}`,
        'limit',
      );
    }
    return within;
  };
}
