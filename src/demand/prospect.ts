import { sum } from '../planning/vectors';
import { binomialAt, chancesOf, FUTURES, gammaAt, resample, shares, sliceOf } from './draws';
import type { LearnedMix } from './learn-mix';

/** The demand still to come, as `FUTURES` equally likely futures. */
export interface Prospect {
  /** Each future's number of requests, in rising order. */
  readonly requests: Float64Array;
  readonly mix: readonly number[];
  /** The groups of a category with this share of the demand, as `[future * sizes + size - 1]`. */
  groups(share: number): Float64Array;
}

/** Scenarios are told apart by no more than this many requests' worth of evidence. */
const SCENARIO_EVIDENCE = 60;
/** The log-likelihood that a scenario loses for each group that came beyond its count. */
const OVERRUN_COST = 3;

/** The number of requests that is not exceeded with the given chance. */
export function requestsAt({ requests }: Prospect, chance: number): number {
  return requests[Math.min(FUTURES - 1, Math.floor(chance * FUTURES))];
}

export function streamProspect(requests: Float64Array, { mix, firmness }: LearnedMix): Prospect {
  const sizes = mix.length;
  const groups = (share: number): Float64Array => {
    const counts = new Float64Array(FUTURES * sizes);
    const weights = new Float64Array(sizes);
    for (let future = 0; future < FUTURES; future++) {
      let weightLeft = 0;
      for (let index = 0; index < sizes; index++) {
        weights[index] = mix[index] * gammaAt(mix[index] * firmness, sliceOf(future, sizes + 2 + index));
        weightLeft += weights[index];
      }
      let left = binomialAt(requests[future], share, sliceOf(future, sizes + 1));
      for (let index = 0; index < sizes && left > 0; index++) {
        const drawn = binomialAt(left, weights[index] / weightLeft, sliceOf(future, index + 1));
        counts[future * sizes + index] = drawn;
        left -= drawn;
        weightLeft -= weights[index];
      }
    }
    return counts;
  };
  return { requests, mix, groups };
}

/** What is left of each listed scenario, those that fit the requests so far counting for more. */
export function listedProspect(scenarios: readonly number[][], seen: readonly number[]): Prospect {
  const sizes = seen.length;
  const weight = 1 / (1 + sum(seen) / SCENARIO_EVIDENCE);
  const fits = scenarios.map((counts) => {
    const total = sum(counts) + sizes / 2;
    const fitOf = (count: number, index: number): number =>
      count * Math.log((counts[index] + 0.5) / total) - OVERRUN_COST * Math.max(0, count - counts[index]);
    return weight * sum(seen.map(fitOf));
  });
  const futures = resample(chancesOf(fits)).map((pick) =>
    scenarios[pick].map((count, index) => Math.max(0, count - seen[index])),
  );
  const groups = (share: number): Float64Array =>
    new Float64Array(FUTURES * sizes).map((_, at) => {
      const [future, index] = [Math.floor(at / sizes), at % sizes];
      return binomialAt(futures[future][index], share, sliceOf(future, index + 1));
    });
  return {
    requests: Float64Array.from(futures, sum).sort(),
    mix: shares(seen.map((_, index) => sum(futures.map((counts) => counts[index])))),
    groups,
  };
}
