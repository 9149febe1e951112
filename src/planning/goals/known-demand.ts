import { Pricing } from '../pricing';
import type { Space } from '../space';
import { dot } from '../../common/lists';
import type { Cut } from '../../demand/cut';
import { type Goal, grainOf } from './goal';

/** Groups by size at their full value, and perhaps more of them at a lower one. */
export interface Tiers {
  groups: readonly number[];
  extra?: { groups: readonly number[]; values: readonly number[] };
}

/** Prices for slots by size, and what the hall is worth at them. Any prices give a bound. */
export interface Appraisal {
  prices: readonly number[];
  hallWorth: number;
}

export function appraise(space: Space, prices: readonly number[]): Appraisal {
  return { prices, hallWorth: new Pricing(space).solve(prices).hallWorth() };
}

/** Prices that are often the best: nothing, each group's own value, and a flat rate for room. */
export function usualAppraisals(space: Space, values: readonly number[]): Appraisal[] {
  const rates = new Set([0, ...values.map((value, index) => value / space.widths[index])]);
  const flat = [...rates].map((rate) => space.widths.map((width) => rate * width));
  return [values, ...flat].map((prices) => appraise(space, prices));
}

/** No seating is worth more than the hall at these prices, plus what each group is worth above its price. */
export function boundAt(
  { prices, hallWorth }: Appraisal,
  values: readonly number[],
  { groups, extra }: Tiers,
): number {
  let bound = hallWorth;
  for (let index = 0; index < prices.length; index++) {
    bound += groups[index] * Math.max(0, values[index] - prices[index]);
    if (extra) bound += extra.groups[index] * Math.max(0, extra.values[index] - prices[index]);
  }
  return bound;
}

/** The value seated when each slot is given to a known group of its own size. */
export function knownDemandGoal(space: Space, values: readonly number[], tiers: Tiers): Goal {
  const { groups, extra } = tiers;
  const caps = groups.map((count, index) => count + (extra?.values[index] ? extra.groups[index] : 0));
  const cutsAt = (supply: readonly number[]): Cut[] =>
    values.map((value, index) => {
      const slope = extra && supply[index] >= groups[index] ? extra.values[index] : value;
      const slopes = values.map((_, other) => (other === index ? slope : 0));
      return { constant: (value - slope) * groups[index], slopes };
    });
  return {
    values,
    caps,
    starts: [caps],
    grain: grainOf(values),
    bound: Math.min(...usualAppraisals(space, values).map((each) => boundAt(each, values, tiers))),
    evaluate(supply) {
      const cuts = extra ? cutsAt(supply) : [{ constant: 0, slopes: [...values] }];
      return { value: cuts.reduce((total, cut) => total + cut.constant + dot(cut.slopes, supply), 0), cuts };
    },
  };
}
