import { bestFillings } from '../group-rules';

/**
 * The look-ahead sees each future whole, so it misses that a stretch may wait long for the one size that fills it.
 * This gives that loss for each length, by solving an optimal stopping problem: the stretch is filled on its own, each
 * group pays `prices[size - 1]`, and each request that is let pass costs `wait`. A length that only a rare size fills
 * well loses much, and a long stretch hardly anything.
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
    // Policy iteration: each round lets pass the sizes that are worse than waiting, until that gains no more.
    let worth = 0;
    do {
      worths[length] = worth;
      let chance = 0;
      let total = 0;
      for (let size = 1; size <= Math.min(length, prices.length); size++) {
        const gain = prices[size - 1] + worths[Math.max(0, length - size - gap)];
        if (gain < worth - wait) continue;
        chance += mix[size - 1];
        total += mix[size - 1] * gain;
      }
      if (chance > 0) worth = (total - wait * (1 - chance)) / chance;
    } while (worth > worths[length]);
  }
  return bestFillings(prices, gap, longest).map((best, length) => best - worths[length]);
}
