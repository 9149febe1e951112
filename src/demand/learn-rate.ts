// How many more requests will come: `FUTURES` equally likely counts, in rising order.
import { sum } from '../common/lists';
import type { Curves } from './curves';
import { FUTURES, gammaAt, gammaSpread, logGamma, poissonAt, resample, sliceOf, sortCounts } from './draws';
import { EDGES, middleOf, spanAt } from './spans';

/** The standard deviation of the logarithm of a forecast's error. */
const FORECAST_ERROR = 0.18;
/** Evidence fades by a factor of e over this part of the window. */
const MEMORY = 1;
/** No span counts for more than this many requests, since no curve is exactly right. */
const SPAN_EVIDENCE = 25;
/** What it costs, in log-likelihood, to call the timing inexplicable: once, and for each span with requests. */
const ERRATIC_COST = 6;
const ERRATIC_COST_PER_SPAN = 2;

/** Adds to each curve's total its entries of a table by span, weighted. This is hot, so it takes four spans a pass. */
function addBySpan(totals: Float64Array, table: Float64Array[], weights: number[]): void {
  const spans: number[] = [];
  for (let span = 0; span < weights.length; span++) if (weights[span] > 0) spans.push(span);
  for (let at = 0; at < spans.length; at += 4) {
    const rowOf = (step: number): Float64Array => table[spans[at + step] ?? 0];
    const weightOf = (step: number): number => (at + step < spans.length ? weights[spans[at + step]] : 0);
    const [a, b, c, d] = [rowOf(0), rowOf(1), rowOf(2), rowOf(3)];
    const [ofA, ofB, ofC, ofD] = [weightOf(0), weightOf(1), weightOf(2), weightOf(3)];
    for (let curve = 0; curve < totals.length; curve++) {
      totals[curve] += a[curve] * ofA + b[curve] * ofB + c[curve] * ofC + d[curve] * ofD;
    }
  }
}

/** The total is log-logistic about the forecast, given that it has reached `seen`. */
export function leftByCount(expected: number, seen: number, slice: number): number {
  const error = Math.sqrt(FORECAST_ERROR ** 2 + 1 / Math.max(expected, 4));
  const power = Math.PI / Math.sqrt(3) / error;
  const oddsReached = (1 + (seen / expected) ** power) / (1 - (slice + 0.5) / FUTURES) - 1;
  return Math.max(0, Math.floor(expected * oddsReached ** (1 / power) - seen));
}

/** Where there is no clock but the requests themselves. */
export function requestsLeftByCount(expected: number, seen: number): Float64Array {
  return new Float64Array(FUTURES).map((_, slice) => leftByCount(expected, seen, slice));
}

interface TimedSale {
  expected: number;
  curves: Curves;
  seen: number;
  bySpan: readonly number[];
  elapsed: number;
}

/** By span up to the present one: the requests seen and the time passed, both discounted. */
function weighSpans(
  { expected, curves, bySpan, elapsed }: TimedSale,
  now: number,
  partOfNow: number,
): Record<'seen' | 'passed', number[]> {
  const [seen, passed] = [[], []] as number[][];
  for (let span = 0; span <= now; span++) {
    const part = span < now ? 1 : partOfNow;
    const size = Math.max(bySpan[span], expected * curves.share[span][0] * part);
    const weight = Math.exp(Math.min(0, middleOf(span) - elapsed) / MEMORY) / (1 + size / SPAN_EVIDENCE);
    seen.push(weight * bySpan[span]);
    passed.push(weight * Math.max(part, 1e-6));
  }
  return { seen, passed };
}

/** The log-likelihood of giving every span the very rate that it showed, less the cost of so loose a story. */
function erraticFit(seen: number[], passed: number[]): number {
  return seen.reduce(
    (fit, count, span) =>
      count > 0 ? fit + count * (Math.log(count / passed[span]) - 1) - ERRATIC_COST_PER_SPAN : fit,
    -ERRATIC_COST,
  );
}

/** Each curve's log-likelihood, and the mean of the factor by which the forecast's total is out under it. */
function fitCurves(
  { expected, curves }: TimedSale,
  seen: number[],
  passed: number[],
): Record<'fits' | 'levels', number[]> {
  const count = sum(seen);
  const [timings, exposures] = [
    new Float64Array(curves.firmness.length),
    new Float64Array(curves.firmness.length),
  ];
  addBySpan(timings, curves.logShare, seen);
  addBySpan(exposures, curves.share, passed);
  const [fits, levels] = [[], []] as number[][];
  for (let curve = 0, lastFirmness = 0, common = 0; curve < timings.length; curve++) {
    const firmness = curves.firmness[curve];
    if (firmness !== lastFirmness) {
      lastFirmness = firmness;
      common =
        logGamma(firmness + count) -
        logGamma(firmness) +
        firmness * Math.log(firmness) +
        count * Math.log(expected);
    }
    const exposure = firmness + expected * exposures[curve];
    fits.push(curves.logPrior[curve] + common + timings[curve] - (firmness + count) * Math.log(exposure));
    levels.push((firmness + count) / exposure);
  }
  return { fits, levels };
}

/**
 * Weighs each possible curve by how well it explains when the requests came, and learns the total under
 * each. Where none explains them, as when a whole sale comes in a minute, it goes by their count alone.
 */
export function requestsLeftByClock(sale: TimedSale): Float64Array {
  const { expected, curves, elapsed } = sale;
  const now = spanAt(elapsed);
  const partOfNow = (elapsed - EDGES[now]) / (EDGES[now + 1] - EDGES[now]);
  const { seen, passed } = weighSpans(sale, now, partOfNow);
  const { fits, levels } = fitCurves(sale, seen, passed);
  const erratic = fits.push(erraticFit(seen, passed)) - 1;
  const [count, picks] = [sum(seen), resample(fits)];

  const requests = new Float64Array(FUTURES);
  for (let future = 0; future < FUTURES; future++) {
    const curve = picks[future] === erratic ? 0 : picks[future];
    const shareLeft = curves.shareAfter[now][curve] + (1 - partOfNow) * curves.share[now][curve];
    const slice = sliceOf(future, 1);
    const level = levels[curve] * gammaAt(gammaSpread(curves.firmness[curve] + count), slice);
    requests[future] =
      picks[future] === erratic
        ? Math.round(shareLeft * leftByCount(expected, sale.seen, slice))
        : poissonAt(expected * shareLeft * level, sliceOf(future, 2));
  }
  return sortCounts(requests);
}
