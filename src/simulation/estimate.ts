import { sum, sumOf } from '../common/lists';

/** A mean over sales. The true mean is within `margin` of it with 95% confidence. */
export interface Estimate {
  mean: number;
  margin: number;
}

const NORMAL_QUANTILE = 1.959964;
/** By degrees of freedom from 1, where the series below is too rough. */
const FIRST_QUANTILES = [12.706, 4.303, 3.182, 2.776, 2.571];

/** Student's 97.5% quantile, by the Cornish-Fisher series. */
function studentQuantile(freedom: number): number {
  const z = NORMAL_QUANTILE;
  const terms = [
    z,
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
  ];
  return (
    FIRST_QUANTILES[freedom - 1] ?? terms.reduce((total, term, power) => total + term / freedom ** power)
  );
}

/** Takes at least two samples. */
export function estimate(samples: readonly number[]): Estimate {
  const count = samples.length;
  const mean = sum(samples) / count;
  const variance = sumOf(samples, (sample) => (sample - mean) ** 2) / (count - 1);
  return { mean, margin: studentQuantile(count - 1) * Math.sqrt(variance / count) };
}
