import type { Cuts } from '../plan/cuts';
import type { Lengths } from '../room/free-room';

/** The expected value lost when a stretch of `length` becomes two shorter ones, either of which may be 0. */
export type RoomCost = (length: number, left: number, right: number) => number;

/** The largest amount of which every value is a whole multiple, or 0 if they are not whole numbers. */
export function wholeGrainOf(values: readonly number[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return values.every(Number.isInteger) ? values.reduce(divisor) : 0;
}

/** Sets each cut's bound for one future's groups. This is the hottest loop, so it takes three sizes a pass. */
function boundsFor(
  bounds: Float64Array,
  ofRoom: Float64Array,
  premiums: Float64Array,
  groups: Float64Array,
  from: number,
  sizes: number,
): void {
  const count = ofRoom.length;
  for (let index = 0, before = ofRoom; index < sizes; index += 3, before = bounds) {
    const second = Math.min(index + 1, sizes - 1);
    const third = Math.min(index + 2, sizes - 1);
    const one = groups[from + index];
    const two = second > index ? groups[from + second] : 0;
    const three = third > second ? groups[from + third] : 0;
    for (let cut = 0, a = index * count, b = second * count, c = third * count; cut < count; cut++) {
      bounds[cut] =
        before[cut] + one * premiums[a + cut] + two * premiums[b + cut] + three * premiums[c + cut];
    }
  }
}

/** A scratch buffer for the near cuts, whose number is not known in advance. */
let gathered = { cuts: new Int32Array(0), bounds: new Float64Array(0) };

/**
 * Values the free room by randomised linear programming: the mean, over the futures, of the most that the room could
 * seat if that future were known. Each optimum is the least of the bounds that the plan's cuts give.
 */
export class LookAhead {
  /** For each future in turn, the cuts that could be the least once the group is seated, and their bounds. */
  private readonly nearCuts: Int32Array;
  private readonly nearBounds: Float64Array;
  /** Where each future's near cuts end in those lists. */
  private readonly ends: number[] = [];
  /** In how many futures each cut is the least. */
  private readonly wins: number[];
  /** A scratch buffer: how much a place would change each cut's bound. */
  private readonly change: number[];
  readonly worth: number;

  /**
   * Costs are for a group of `size`. To save time, only the cuts within `reach` of the least are kept. So the cost of
   * a place that wastes more than `reach` may be understated, but it still shows a waste of at least that.
   */
  constructor(
    private readonly cuts: Cuts,
    room: Lengths,
    groups: Float64Array,
    private readonly grain: number,
    reach: number,
    size?: number,
  ) {
    const { count, premiums, roomPrices } = cuts;
    const sizes = premiums.length / count;
    const futures = groups.length / sizes;
    const ofRoom = new Float64Array(count);
    const bounds = new Float64Array(count);
    this.wins = new Array<number>(count).fill(0);
    this.change = new Array<number>(count).fill(0);
    for (const length of room.lengths()) {
      const stretches = room.countOf(length);
      for (let cut = 0; cut < count; cut++) ofRoom[cut] += stretches * roomPrices[length * count + cut];
    }
    // Seating the group lowers each bound by about the group's value less that cut's premium on its size.
    const shifts =
      size === undefined ? new Float64Array(count) : premiums.subarray((size - 1) * count, size * count);
    if (gathered.cuts.length < futures * count)
      gathered = { cuts: new Int32Array(futures * count), bounds: new Float64Array(futures * count) };
    let total = 0;
    for (let future = 0; future < futures; future++) {
      boundsFor(bounds, ofRoom, premiums, groups, future * sizes, sizes);
      total += this.whole(this.gatherNear(future, bounds, shifts, reach));
    }
    this.worth = total / futures;
    this.nearCuts = gathered.cuts.slice(0, this.ends[futures - 1]);
    this.nearBounds = gathered.bounds.slice(0, this.ends[futures - 1]);
  }

  readonly cost: RoomCost = (length, left, right) => {
    const { count, roomPrices } = this.cuts;
    const { nearCuts, nearBounds, ends, change } = this;
    for (let cut = 0; cut < count; cut++) {
      change[cut] =
        roomPrices[left * count + cut] + roomPrices[right * count + cut] - roomPrices[length * count + cut];
    }
    let total = 0;
    for (let future = 0, at = 0; future < ends.length; future++) {
      let least = Infinity;
      for (const end = ends[future]; at < end; at++) {
        const bound = nearBounds[at] + change[nearCuts[at]];
        if (bound < least) least = bound;
      }
      total += this.whole(least);
    }
    return this.worth - total / this.ends.length;
  };

  /** The cost to first order, from a mean price for each length. In a large hall it holds for many decisions. */
  standingCost(): RoomCost {
    const { count, roomPrices } = this.cuts;
    const prices = new Float64Array(roomPrices.length / count);
    this.wins.forEach((wins, cut) => {
      if (wins === 0) return;
      for (let length = 1; length < prices.length; length++) {
        prices[length] += (wins / this.ends.length) * roomPrices[length * count + cut];
      }
    });
    return (length, left, right) => prices[length] - prices[left] - prices[right];
  }

  /** What one more group of a size would add, on average over the futures. */
  premiumOf(size: number): number {
    const { count, premiums } = this.cuts;
    return (
      this.wins.reduce((total, wins, cut) => total + wins * premiums[(size - 1) * count + cut], 0) /
      this.ends.length
    );
  }

  /** Keeps the cuts that could be the least for this future once the group is seated. Returns the least bound now. */
  private gatherNear(future: number, bounds: Float64Array, shifts: Float64Array, reach: number): number {
    let winner = 0;
    let least = Infinity;
    let leastShifted = Infinity;
    for (let cut = 0; cut < bounds.length; cut++) {
      const bound = bounds[cut];
      if (bound < least) {
        least = bound;
        winner = cut;
      }
      if (bound + shifts[cut] < leastShifted) leastShifted = bound + shifts[cut];
    }
    this.wins[winner]++;
    const { cuts, bounds: near } = gathered;
    let end = future > 0 ? this.ends[future - 1] : 0;
    for (let cut = 0; cut < bounds.length; cut++) {
      if (bounds[cut] + shifts[cut] > leastShifted + reach) continue;
      cuts[end] = cut;
      near[end++] = bounds[cut];
    }
    this.ends[future] = end;
    return least;
  }

  /** Only whole groups are seated, so a fraction of the grain is never gained. */
  private whole(bound: number): number {
    const { grain } = this;
    if (grain === 1) return Math.floor(bound + 1e-6);
    return grain > 0 ? grain * Math.floor(bound / grain + 1e-6) : bound;
  }
}
