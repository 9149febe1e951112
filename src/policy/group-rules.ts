/** What every table needs to know of an event: `values[size - 1]` is the worth of a group. */
export interface GroupRules {
  readonly gap: number;
  readonly values: readonly number[];
}

/** What one person is typically worth, so that tolerances stated in people hold for any values. */
export function personValue({ values }: GroupRules): number {
  return values.reduce((total, value, index) => total + value / (index + 1), 0) / values.length || 1;
}

/** The mean room that a request takes, its gap included. */
export function meanWidth(mix: readonly number[], gap: number): number {
  return mix.reduce((total, chance, index) => total + chance * (index + 1 + gap), 0);
}

/** By length: the most that a stretch can earn when a group pays `prices[size - 1]`. */
export function bestFillings(prices: readonly number[], gap: number, longest: number): Float64Array {
  const best = new Float64Array(longest + 1);
  for (let length = 1; length <= longest; length++) {
    for (let size = 1; size <= Math.min(length, prices.length); size++) {
      best[length] = Math.max(best[length], prices[size - 1] + best[Math.max(0, length - size - gap)]);
    }
  }
  return best;
}
