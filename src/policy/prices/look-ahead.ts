import { FUTURES } from '../../demand/draws';
import type { Cuts } from '../plan/cuts';
import type { FreeRoom } from '../room/free-room';

/** The expected value lost when a stretch of `length` becomes two shorter ones, either of which may be 0. */
export type RoomCost = (length: number, left: number, right: number) => number;

/** The largest amount of which every value is a whole multiple, or 0 if they are not whole numbers. */
export function grainOf(values: readonly number[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return values.every(Number.isInteger) ? values.reduce(divisor) : 0;
}

/** Adds each cut's premiums on one future's groups. This is the hottest loop, so it takes three sizes a pass. */
function addPremiums(
  bounds: Float64Array,
  premiums: Float64Array,
  groups: Float64Array,
  from: number,
  sizes: number,
): void {
  const count = bounds.length;
  let index = 0;
  for (; index + 3 <= sizes; index += 3) {
    const [one, two, three] = [groups[from + index], groups[from + index + 1], groups[from + index + 2]];
    for (let cut = 0, at = index * count; cut < count; cut++, at++) {
      bounds[cut] += one * premiums[at] + two * premiums[at + count] + three * premiums[at + 2 * count];
    }
  }
  for (; index < sizes; index++) {
    const demand = groups[from + index];
    for (let cut = 0, at = index * count; cut < count && demand > 0; cut++, at++)
      bounds[cut] += demand * premiums[at];
  }
}

/** Values the free room by the mean, over futures, of the most that it could seat if that future were known. */
export class LookAhead {
  /** For each future in turn, the cuts that could be the least, and their bounds. */
  private readonly nearCuts: number[] = [];
  private readonly nearBounds: number[] = [];
  private readonly ends = new Int32Array(FUTURES);
  /** In how many futures each cut is the least. */
  private readonly wins: Float64Array;
  private readonly change: Float64Array;
  readonly worth: number;

  /** `reach` is the largest cost that must be right; dearer ones may come out too low, but not under it. */
  constructor(
    private readonly cuts: Cuts,
    room: FreeRoom,
    groups: Float64Array,
    private readonly grain: number,
    reach: number,
  ) {
    const { count, premiums, roomPrices } = cuts;
    const sizes = groups.length / FUTURES;
    const [ofRoom, bounds] = [new Float64Array(count), new Float64Array(count)];
    this.wins = new Float64Array(count);
    this.change = new Float64Array(count);
    for (const length of room.lengths()) {
      const stretches = room.countOf(length);
      for (let cut = 0; cut < count; cut++) ofRoom[cut] += stretches * roomPrices[length * count + cut];
    }
    for (let future = 0; future < FUTURES; future++) {
      bounds.set(ofRoom);
      addPremiums(bounds, premiums, groups, future * sizes, sizes);
      this.keepNear(future, bounds, reach);
    }
    this.worth = this.meanOfLeast();
  }

  readonly cost: RoomCost = (length, left, right) => {
    const { count, roomPrices } = this.cuts;
    for (let cut = 0; cut < count; cut++) {
      this.change[cut] =
        roomPrices[left * count + cut] + roomPrices[right * count + cut] - roomPrices[length * count + cut];
    }
    return this.worth - this.meanOfLeast();
  };

  /** The cost to first order, from a mean price for each length. In a large hall it holds for many decisions. */
  standingCost(): RoomCost {
    const { count, roomPrices } = this.cuts;
    const prices = new Float64Array(roomPrices.length / count);
    this.wins.forEach((wins, cut) => {
      if (wins === 0) return;
      for (let length = 1; length < prices.length; length++) {
        prices[length] += (wins / FUTURES) * roomPrices[length * count + cut];
      }
    });
    return (length, left, right) => prices[length] - prices[left] - prices[right];
  }

  /** What one more group of a size would add, on average over the futures. */
  premiumOf(size: number): number {
    const { count, premiums } = this.cuts;
    return (
      this.wins.reduce((total, wins, cut) => total + wins * premiums[(size - 1) * count + cut], 0) / FUTURES
    );
  }

  private keepNear(future: number, bounds: Float64Array, reach: number): void {
    let winner = 0;
    let least = Infinity;
    for (let cut = 0; cut < bounds.length; cut++) {
      if (bounds[cut] < least) {
        least = bounds[cut];
        winner = cut;
      }
    }
    this.wins[winner]++;
    for (let cut = 0; cut < bounds.length; cut++) {
      if (bounds[cut] > least + reach) continue;
      this.nearCuts.push(cut);
      this.nearBounds.push(bounds[cut]);
    }
    this.ends[future] = this.nearCuts.length;
  }

  private meanOfLeast(): number {
    const { nearCuts, nearBounds, ends, change, grain } = this;
    let total = 0;
    for (let future = 0, at = 0; future < FUTURES; future++) {
      let least = Infinity;
      for (; at < ends[future]; at++) {
        const bound = nearBounds[at] + change[nearCuts[at]];
        if (bound < least) least = bound;
      }
      // Only whole groups are seated, so a fraction of the grain is never gained.
      total += grain > 0 ? grain * Math.floor(least / grain + 1e-6) : least;
    }
    return total / FUTURES;
  }
}
