// How dear a place may be and still be offered.
import { sumOf } from '../../common/lists';

/**
 * Places of one cost. Their weight is how many buyers would like them best: the ends of a stretch count for more,
 * because they are also nearest for those who wanted the seats beside it.
 */
export interface Weighted {
  cost: number;
  weight: number;
}

/**
 * The most that a place on offer may cost, where a buyer's first choice is worth `freedom`. Offering more places
 * meets more first choices, but raises the mean cost of the place that is taken. Sorts the places.
 */
export function bestLimit(places: Weighted[], freedom: number): number {
  const all = sumOf(places, ({ weight }) => weight);
  let [weights, costs, best, limit] = [0, 0, -Infinity, -Infinity];
  for (const { cost, weight } of places.sort((a, b) => a.cost - b.cost)) {
    weights += weight;
    costs += weight * cost;
    const gain = (freedom * weights) / all - costs / weights;
    if (gain >= best) [best, limit] = [gain, cost];
  }
  return limit;
}

/**
 * `bestLimit` is never above this, so dearer places need no exact cost. The mean cost of the best offer is within
 * `freedom` of the cheapest place, and its dearest place is within `freedom` of that mean.
 */
export function highestLimit(least: number, freedom: number): number {
  return least + 2 * freedom;
}
