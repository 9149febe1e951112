// Quick, repeatable draws for the futures that a decision is weighed against.
import { sum } from '../lists';

/** How many futures are drawn: a prime, for the lattice below. */
export const FUTURES = 251;
const LATTICE_STEP = 33;
/** Above this mean a count is drawn from the normal curve. */
const LARGE_MEAN = 25;
const POISSON_TRIALS = 1e9;

const strides = Array.from({ length: 64 }).reduce<number[]>(
  (found) => [...found, (found.at(-1)! * LATTICE_STEP) % FUTURES],
  [1],
);

/** Tukey's approximation to the normal quantile at the middle of each slice. */
const NORMAL = Float64Array.from({ length: FUTURES }, (_, slice) => {
  const chance = (slice + 0.5) / FUTURES;
  return 4.91 * (chance ** 0.14 - (1 - chance) ** 0.14);
});

/**
 * Which of `FUTURES` equal slices of probability a future takes for its nth draw. Each draw takes
 * every slice once, and a Korobov lattice keeps the draws unrelated: far steadier than chance.
 */
export function sliceOf(future: number, draw: number): number {
  return (future * strides[draw] + draw * 97) % FUTURES;
}

export function binomialAt(trials: number, chance: number, slice: number): number {
  if (chance > 0.5) return trials - binomialAt(trials, 1 - chance, FUTURES - 1 - slice);
  const mean = trials * chance;
  if (!(mean > 0)) return 0;
  if (mean > LARGE_MEAN) return Math.round(mean + NORMAL[slice] * Math.sqrt(mean * (1 - chance)));
  const odds = chance / (1 - chance);
  let mass = Math.exp(trials * Math.log1p(-chance));
  let count = 0;
  for (let left = (slice + 0.5) / FUTURES - mass; left > 0 && count < trials; left -= mass) {
    mass *= (odds * (trials - count)) / ++count;
  }
  return count;
}

/** Rounds up in as many futures as the fraction says. */
export function roundAt(count: number, future: number): number {
  return Math.floor(count + (sliceOf(future, strides.length - 1) + 0.5) / FUTURES);
}

export function poissonAt(mean: number, slice: number): number {
  return binomialAt(POISSON_TRIALS, Math.min(1, mean / POISSON_TRIALS), slice);
}

/** A gamma variable of mean 1, by Wilson and Hilferty's approximation. */
export function gammaAt(shape: number, slice: number): number {
  const variance = 1 / (9 * Math.max(shape, 0.5));
  const root = Math.max(0, 1 - variance + NORMAL[slice] * Math.sqrt(variance));
  return root * root * root;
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

/** For each future an index, each taken about as often as its chance says. */
export function resample(chances: readonly number[]): number[] {
  const picks: number[] = [];
  for (let index = 0, reached = 0; picks.length < FUTURES; index++) {
    reached += index < chances.length - 1 ? chances[index] : Infinity;
    while (picks.length < FUTURES && (picks.length + 0.5) / FUTURES < reached) picks.push(index);
  }
  return picks;
}
