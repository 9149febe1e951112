// Draws for the futures that a decision is weighed against, by quasi-Monte Carlo sampling. Probability is cut into
// equal slices, and a function such as `poissonAt` gives a distribution's quantile at a slice. Every decision uses the
// same slices (common random numbers), so all servers agree, and chance cancels out when two places are compared.
import { sum } from '../common/lists';

/** How many futures are drawn: a prime below 256. Raising it makes costs steadier and decisions slower. */
export const FUTURES = 251;
/** Above this mean a count comes from the normal approximation. Raising it is more exact, and slower. */
const LARGE_MEAN = 6;
/** The random numbers that one future may need: two for each size of group, and a few more. */
const DRAWS = 40;
/** A weight whose logarithm is this far below the largest is taken as 0. */
const NEGLIGIBLE_LOG = 12;

/** Some futures, each with its slice of probability for every draw: `slices[draw * count + future]`. */
export interface Lattice {
  count: number;
  slices: Uint8Array;
}

/** A Korobov lattice. `count` is a prime, and each draw steps through the slices `step` times as fast as the last. */
function latticeOf(count: number, step: number): Lattice {
  const slices = new Uint8Array(DRAWS * count);
  for (let draw = 0, stride = 1; draw < DRAWS; draw++, stride = (stride * step) % count) {
    for (let future = 0; future < count; future++) {
      // The shift keeps the first future from taking the lowest slice in every draw.
      const position = (future * stride + draw * 97) % count;
      slices[draw * count + future] = ((position + 0.5) * FUTURES) / count;
    }
  }
  return { count, slices };
}

export const ALL_FUTURES = latticeOf(FUTURES, 33);
export const FEW_FUTURES = latticeOf(61, 16);

/** Tukey's approximation to the normal quantile at the middle of each slice. */
const NORMAL = Float64Array.from({ length: FUTURES }, (_, slice) => {
  const chance = (slice + 0.5) / FUTURES;
  return 4.91 * (chance ** 0.14 - (1 - chance) ** 0.14);
});

/**
 * The slice of probability that a future takes for one of its draws. Over all futures a draw takes every slice
 * once, which gives far steadier means than independent random numbers would.
 */
export function sliceOf(future: number, draw: number, { count, slices } = ALL_FUTURES): number {
  return slices[draw * count + future];
}

/** A count with this mean and with a variance of `mean * spread`, by Cornish and Fisher's expansion. */
function largeCountAt(mean: number, spread: number, slice: number): number {
  const normal = NORMAL[slice];
  const count = mean + normal * Math.sqrt(mean * spread) + ((2 * spread - 1) * (normal * normal - 1)) / 6;
  return count > 0 ? Math.floor(count + 0.5) : 0;
}

/** Exponentiation by squaring, which is quicker than `**` for small whole exponents. */
function toThe(base: number, exponent: number): number {
  let power = 1;
  for (let bits = exponent | 0; bits > 0; bits >>= 1) {
    if (bits & 1) power *= base;
    base *= base;
  }
  return power;
}

/** The binomial quantile for a chance of at most a half, found by adding up the probabilities from 0. */
function rareBinomialAt(trials: number, chance: number, slice: number): number {
  const mean = trials * chance;
  if (!(mean > 0)) return 0;
  if (mean > LARGE_MEAN) return Math.min(trials, largeCountAt(mean, 1 - chance, slice));
  let mass = toThe(1 - chance, trials);
  let count = 0;
  for (let left = (slice + 0.5) / FUTURES - mass; left > 0 && count < trials; left -= mass) {
    mass *= (chance * (trials - count)) / ((1 - chance) * (count + 1));
    count++;
  }
  return count;
}

export function binomialAt(trials: number, chance: number, slice: number): number {
  return chance > 0.5
    ? trials - rareBinomialAt(trials, 1 - chance, FUTURES - 1 - slice)
    : rareBinomialAt(trials, chance, slice);
}

/** Sorts whole numbers in place, with a counting sort if they are all small. */
export function sortCounts(counts: Float64Array): Float64Array {
  const tally = new Array<number>(FUTURES).fill(0);
  for (let at = 0; at < counts.length; at++) {
    if (counts[at] >= FUTURES) return counts.sort();
    tally[counts[at] | 0]++;
  }
  for (let count = 0, at = 0; at < counts.length; count++)
    for (let left = tally[count]; left > 0; left--) counts[at++] = count;
  return counts;
}

/** Stochastic rounding: 2.3 becomes 3 in three futures out of ten, and 2 in the others. */
export function roundAt(count: number, future: number): number {
  return Math.floor(count + (sliceOf(future, DRAWS - 1) + 0.5) / FUTURES);
}

export function poissonAt(mean: number, slice: number): number {
  if (mean > LARGE_MEAN) return largeCountAt(mean, 1, slice);
  let mass = Math.exp(-mean);
  let count = 0;
  for (let left = (slice + 0.5) / FUTURES - mass; left > 0; left -= mass) {
    count++;
    mass *= mean / count;
  }
  return count;
}

/** The spread that `gammaAt` takes for a gamma variable of this shape. */
export function gammaSpread(shape: number): number {
  return 1 / (3 * Math.sqrt(Math.max(shape, 0.5)));
}

/** A gamma variable of mean 1, by Wilson and Hilferty's approximation. */
export function gammaAt(spread: number, slice: number): number {
  const root = 1 + (NORMAL[slice] - spread) * spread;
  return root > 0 ? root * root * root : 0;
}

/** By Stirling's series. */
export function logGamma(x: number): number {
  if (x < 6) return logGamma(x + 1) - Math.log(x);
  return (x - 0.5) * Math.log(x) - x + 0.9189385332046727 + 1 / (12 * x) - 1 / (360 * x * x * x);
}

/** Turns logarithms of weights into probabilities. */
export function chancesOf(logWeights: readonly number[]): number[] {
  const most = Math.max(...logWeights);
  return shares(logWeights.map((logWeight) => Math.exp(logWeight - most)));
}

export function shares(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => (total > 0 ? weight / total : 1 / weights.length));
}

/** Systematic resampling: gives each future an index, so that each index comes up in proportion to its weight. */
export function resample(logWeights: readonly number[]): number[] {
  const most = logWeights.reduce((found, each) => (each > found ? each : found), -Infinity);
  let total = 0;
  const reached = logWeights.map((logWeight) => {
    if (logWeight > most - NEGLIGIBLE_LOG) total += Math.exp(logWeight - most);
    return total;
  });
  const picks: number[] = [];
  for (let index = 0; picks.length < FUTURES;) {
    if (index < reached.length - 1 && reached[index] * FUTURES <= (picks.length + 0.5) * total) index++;
    else picks.push(index);
  }
  return picks;
}
