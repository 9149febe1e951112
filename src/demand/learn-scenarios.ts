import { sum } from '../common/lists';
import { binomialAt, FUTURES, logGamma, poissonAt, resample, roundAt, shares, sliceOf } from './draws';
import { leftByCount } from './learn-rate';
import type { Prospect } from './prospect';
import type { Netting } from './returns';

/** The requests so far count as at most this many. Raising it rules out scenarios sooner. */
const MOST_EVIDENCE = 60;
/**
 * The prior log-odds that a scenario is only roughly right. Raising it trusts the scenarios less. Known groups are
 * believed until more come than were announced.
 */
const ROUGH_LOG_ODDS = 0;
const ROUGH_LOG_ODDS_IF_KNOWN = -1000;

/** The log-likelihood of the requests so far, if they are drawn from exactly these groups. */
function exactFit(counts: readonly number[], seen: readonly number[]): number {
  const orders = (all: number, drawn: number): number => logGamma(all + 1) - logGamma(all - drawn + 1);
  if (seen.some((count, index) => count > counts[index])) return -Infinity;
  return sum(seen.map((count, index) => orders(counts[index], count))) - orders(sum(counts), sum(seen));
}

/** The same if the groups only suggest a mix and a total. */
function roughFit(counts: readonly number[], seen: readonly number[]): number {
  const total = sum(counts) + counts.length / 2;
  const ofMix = sum(seen.map((count, index) => count * Math.log((counts[index] + 0.5) / total)));
  return ofMix - Math.log1p((sum(seen) / total) ** 8);
}

/** The groups still to come in one future, if the scenario is only roughly right. */
function roughRest(counts: readonly number[], seen: readonly number[], future: number): number[] {
  const left = leftByCount(Math.max(1, sum(counts)), sum(seen), sliceOf(future, counts.length + 1));
  const mix = shares(counts.map((count, index) => count + seen[index]));
  return mix.map((chance, index) => poissonAt(left * chance, sliceOf(future, index + 1)));
}

/** What is left of listed scenarios, each taken as exact and as rough, and weighed by the requests so far. */
export function listedProspect(
  scenarios: readonly number[][],
  seen: readonly number[],
  net?: Netting,
): Prospect {
  const sizes = seen.length;
  const weight = 1 / (1 + sum(seen) / MOST_EVIDENCE);
  const roughOdds = scenarios.length === 1 ? ROUGH_LOG_ODDS_IF_KNOWN : ROUGH_LOG_ODDS;
  const fits = scenarios.flatMap((counts) => [
    weight * exactFit(counts, seen),
    weight * roughFit(counts, seen) + roughOdds,
  ]);
  const futures = resample(fits).map((pick, future) => {
    const counts = scenarios[Math.floor(pick / 2)];
    const isExact = pick % 2 === 0;
    const rest = isExact
      ? counts.map((count, index) => count - seen[index])
      : roughRest(counts, seen, future);
    if (!net) return rest;
    const wanting = net(sum(rest)) / Math.max(1, sum(rest));
    return rest.map((count) => roundAt(count * wanting, future));
  });
  const groups = (share: number): Float64Array =>
    new Float64Array(FUTURES * sizes).map((_, at) => {
      const [future, index] = [Math.floor(at / sizes), at % sizes];
      return binomialAt(futures[future][index], share, sliceOf(future, sizes + 2 + index));
    });
  return {
    requests: Float64Array.from(futures, sum).sort(),
    mix: shares(seen.map((_, index) => sum(futures.map((counts) => counts[index])))),
    groups,
  };
}
