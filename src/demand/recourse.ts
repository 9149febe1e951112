import { dot, tallies } from '../common/lists';
import type { Cut } from './cut';
import { type Level, SmallLosses } from './small-losses';

type Scenario = readonly number[];

/**
 * The value seated from a supply once demand is known, when a slot may take one smaller group.
 *
 * Rank the sizes by value. Level `k` counts the most groups that can be seated from the `k + 1`
 * dearest sizes; weighted by the drop in value to the next size, the levels sum to the value seated.
 * A level's count is held back by the demand alone, or by the slots of one size and above. That
 * size is the whole dual solution, so no linear program is needed.
 */
export class Recourse {
  private readonly weights: number[];
  private readonly levels: Level[] = [];
  /** Level `k` rescans `scan[scanStart[k]]` up to `scan[scanStart[k + 1]]`, going on from size `resumeAt[k]`. */
  private readonly scan: number[] = [];
  private readonly scanStart = [0];
  private readonly resumeAt: number[] = [];
  /** By size, with one more entry that stands for "no size": groups seated, and the size that limits them. */
  private readonly seated: Float64Array;
  private readonly limiting: Int32Array;
  /** By level: groups seated, and how many scenarios each size limits. */
  private readonly totals: Float64Array;
  private readonly limited: Int32Array;

  constructor(values: readonly number[]) {
    const sizes = values.length;
    const ranked = values.map((_, index) => index).sort((a, b) => values[b] - values[a] || b - a);
    this.weights = ranked.map((index, level) => values[index] - (values[ranked[level + 1]] ?? 0));
    ranked.forEach((added, level) => {
      const members = ranked.slice(0, level + 1).sort((a, b) => b - a);
      if (this.weights[level] !== 0)
        this.levels.push({ weight: this.weights[level], members: members.toReversed() });
      this.resumeAt.push(members.findLast((index) => index > added) ?? sizes);
      this.scan.push(...members.filter((index) => index <= added));
      this.scanStart.push(this.scan.length);
    });
    this.seated = new Float64Array(sizes + 1);
    this.limiting = new Int32Array(sizes + 1).fill(sizes);
    this.totals = new Float64Array(sizes);
    this.limited = new Int32Array(sizes * (sizes + 1));
  }

  /** The value seated as a function of demand, for one supply. */
  valueFrom(supply: readonly number[]): (demand: Scenario) => number {
    const slots = Float64Array.from(tallies(supply));
    return (demand) => {
      this.totals.fill(0);
      this.seat(slots, demand);
      return dot(this.weights, this.totals);
    };
  }

  meanValue(supply: readonly number[], scenarios: readonly Scenario[]): number {
    const slots = Float64Array.from(tallies(supply));
    this.totals.fill(0);
    for (const demand of scenarios) this.seat(slots, demand);
    return dot(this.weights, this.totals) / scenarios.length;
  }

  smallLosses(supply: readonly number[], scenarios: readonly Scenario[], reach: number): SmallLosses {
    return new SmallLosses(this.levels, supply, scenarios, reach);
  }

  /** For each level that has a weight, a cut on its mean over the scenarios. */
  cuts(supply: readonly number[], scenarios: readonly Scenario[]): Cut[] {
    const slots = Float64Array.from(tallies(supply));
    this.totals.fill(0);
    this.limited.fill(0);
    for (const demand of scenarios) this.seat(slots, demand);
    return this.weights.flatMap((weight, level) => {
      if (weight === 0 && level < supply.length - 1) return [];
      const share = weight / scenarios.length;
      let limited = 0;
      const slopes = supply.map((_, index) => {
        limited += this.limited[level * (supply.length + 1) + index];
        return share * limited;
      });
      return [{ constant: share * this.totals[level] - dot(slopes, supply), slopes }];
    });
  }

  private seat(slots: Float64Array, demand: Scenario): void {
    const { scan, scanStart, resumeAt, seated, limiting, totals, limited } = this;
    for (let level = 0, step = 0; level < totals.length; level++) {
      let count = seated[resumeAt[level]];
      let limit = limiting[resumeAt[level]];
      for (; step < scanStart[level + 1]; step++) {
        const index = scan[step];
        count += demand[index];
        if (slots[index] < count) {
          count = slots[index];
          limit = index;
        }
        seated[index] = count;
        limiting[index] = limit;
      }
      totals[level] += count;
      limited[level * seated.length + limit]++;
    }
  }
}
