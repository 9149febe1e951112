import { dot, tallies } from '../common/lists';

/** One of the counts that `Recourse` sums: the most groups that can be seated from these sizes, as rising indexes. */
export interface Level {
  weight: number;
  members: readonly number[];
}

/** A count that any of several limits may hold back: each limit's index, and how far it is from doing so. */
interface CloseCall {
  weight: number;
  limits: number[];
  slacks: number[];
}

/**
 * What a supply loses in the mean over the scenarios when a few slots go, for weighing thousands of such losses.
 *
 * A level's count is the least of several limits: for each size, the slots of that size and above plus the demand
 * of the smaller sizes; and the demand alone. In most scenarios one limit is so far below the others that the loss
 * is linear, and those add up to one slope for each size. Only the close calls are looked at for each loss.
 */
export class SmallLosses {
  /** By size, with one more entry for the demand alone, which no loss moves. */
  private readonly slopes: number[];
  private readonly closeCalls: CloseCall[];

  /** No loss that is asked about has more than `reach` slots of any size and above. */
  constructor(
    levels: readonly Level[],
    supply: readonly number[],
    scenarios: readonly (readonly number[])[],
    reach: number,
  ) {
    const slots = [...tallies(supply), 0];
    const closeCalls = new Map<string, CloseCall>();
    this.slopes = slots.map(() => 0);
    for (const { weight, members } of levels) {
      const share = weight / scenarios.length;
      const indexes = [...members, supply.length];
      const counts = new Float64Array(indexes.length);
      for (const demand of scenarios) {
        let [smaller, least] = [0, Infinity];
        for (let at = 0; at < indexes.length; at++) {
          counts[at] = slots[indexes[at]] + smaller;
          least = Math.min(least, counts[at]);
          if (at < members.length) smaller += demand[members[at]];
        }
        const limits = indexes.filter((_, at) => counts[at] === least || counts[at] < least + reach);
        if (limits.length === 1) {
          this.slopes[limits[0]] += share;
          continue;
        }
        const slacks = limits.map((index) => counts[indexes.indexOf(index)] - least);
        const key = `${limits.join()} ${slacks.join()}`;
        if (!closeCalls.has(key)) closeCalls.set(key, { weight: 0, limits, slacks });
        closeCalls.get(key)!.weight += share;
      }
    }
    this.closeCalls = [...closeCalls.values()];
  }

  /** `fewer` has, for each size, how many fewer slots there are of that size and above. None is negative. */
  of(fewer: readonly number[]): number {
    const drops = [...fewer, 0];
    let lost = dot(drops, this.slopes);
    for (const { weight, limits, slacks } of this.closeCalls) {
      let most = 0;
      for (let at = 0; at < limits.length; at++) most = Math.max(most, drops[limits[at]] - slacks[at]);
      lost += weight * most;
    }
    return lost;
  }
}
