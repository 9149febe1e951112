import { KnapsackOde, type KnapsackProblem } from './knapsack-ode';
import { meanWidth } from '../group-rules';

/** The knapsack's values for a sale shrunk by `scale`, in capacity and in requests alike. */
interface Level {
  scale: number;
  /** Where the sale is shrunk, a cost is the mean slope over this much room, as remainders mean nothing there. */
  smoothing: number;
  capacity: number;
  /** The numbers of requests to come for which a row is kept. */
  marks: number[];
  /** `worth[mark * (capacity + 1) + room]` */
  worth: Float32Array;
}

/**
 * What pooled capacity is worth. Whole rows are kept, not one critical time for each size, so a size may be
 * wanted, refused and wanted again. The first level is exact; each later one covers four times the capacity.
 */
export type Thresholds = Level[];

const SCALE_STEP = 4;
/** A row is kept for each number of requests up to this, and then at steps of one part in this. Raising it keeps more. */
const ROW_DENSITY = 32;
/** Rows reach this many times the requests that would fill the capacity; past that the thresholds barely move. */
const MOST_LOAD = 3;

function buildLevel(problem: KnapsackProblem, scale: number, capacity: number): Level {
  const requests = problem.requests / scale;
  const horizon = (MOST_LOAD * capacity) / meanWidth(problem.mixes.at(-1)!, problem.gap);
  const marks = [0, 1];
  for (let mark = 1; mark < horizon;) {
    mark += Math.ceil(mark / ROW_DENSITY);
    marks.push(mark);
  }
  const ode = new KnapsackOde({ ...problem, capacity, requests });
  const worth = new Float32Array(marks.length * (capacity + 1));
  marks.forEach((mark, row) => worth.set(ode.advanceTo(mark), row * (capacity + 1)));
  return { scale, smoothing: problem.values.length + problem.gap, capacity, marks, worth };
}

/** Work grows with the square of capacity, so it is solved exactly only up to `exactCapacity`. */
export function buildThresholds(problem: KnapsackProblem, exactCapacity: number): Thresholds {
  const levels: Level[] = [];
  for (let scale = 1; ; scale *= SCALE_STEP) {
    const needed = Math.ceil(problem.capacity / scale);
    levels.push(buildLevel(problem, scale, Math.min(needed, exactCapacity)));
    if (needed <= exactCapacity) return levels;
  }
}
