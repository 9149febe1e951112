import { bestFillings } from '../group-rules';

/**
 * By length: how much of a stretch's worth is lost because groups come one by one, which hindsight cannot see.
 * A stretch is filled alone, each group paying `prices[size - 1]`, and every request that it has to let
 * pass costs `wait`. So a length that only a rare size fills well is awkward, and a long one is not.
 */
export function awkwardness(
  prices: readonly number[],
  mix: readonly number[],
  gap: number,
  longest: number,
  wait: number,
): Float64Array {
  const worths = new Float64Array(longest + 1);
  for (let length = 1; length <= longest; length++) {
    // Each round lets pass the sizes that are worse than waiting, until that gains no more.
    for (let worth = 0, before = -1; worth > before;) {
      let [chance, total] = [0, 0];
      for (let size = 1; size <= Math.min(length, prices.length); size++) {
        const gain = prices[size - 1] + worths[Math.max(0, length - size - gap)];
        if (gain < worth - wait) continue;
        chance += mix[size - 1];
        total += mix[size - 1] * gain;
      }
      worths[length] = before = worth;
      if (chance > 0) worth = (total - wait * (1 - chance)) / chance;
    }
  }
  return bestFillings(prices, gap, longest).map((best, length) => best - worths[length]);
}
