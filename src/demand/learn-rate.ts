// How many more requests will come: `FUTURES` equally likely counts, in rising order.
import { sum } from '../common/lists';
import type { Curves } from './curves';
import { FUTURES, gammaAt, gammaSpread, logGamma, poissonAt, resample, sliceOf, sortCounts } from './draws';
import { EDGES, middleOf, spanAt } from './spans';

/** The standard deviation of the logarithm of a forecast's error. Raising it trusts the forecast's total less. */
const FORECAST_ERROR = 0.18;
/** Evidence fades by a factor of e over this part of the window. Raising it follows a change more slowly. */
const MEMORY = 1;
/**
 * No span counts for more than this many requests, since no curve is exactly right. Raising it lets one busy span
 * rule out more curves.
 */
const SPAN_EVIDENCE = 25;
/**
 * The penalties, in log-likelihood, on the model that gives every span a rate of its own: one in all, and one for each
 * span with requests. Raising them keeps to the curves for longer when none of them fits.
 */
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

/** A quantile of the requests left, if the total is log-logistic about the forecast and is at least `seen`. */
export function leftByCount(expected: number, seen: number, slice: number): number {
  const error = Math.sqrt(FORECAST_ERROR ** 2 + 1 / Math.max(expected, 4));
  const power = Math.PI / Math.sqrt(3) / error;
  const oddsReached = (1 + (seen / expected) ** power) / (1 - (slice + 0.5) / FUTURES) - 1;
  return Math.max(0, Math.floor(expected * oddsReached ** (1 / power) - seen));
}

/** For a sale without a closing time, where only the number of requests so far says how far it has got. */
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

/** For each span up to the present one, the requests seen and the time passed. Old and crowded spans count for less. */
function weighSpans(
  { expected, curves, bySpan, elapsed }: TimedSale,
  now: number,
  partOfNow: number,
): Record<'seen' | 'passed', number[]> {
  const seen: number[] = [];
  const passed: number[] = [];
  for (let span = 0; span <= now; span++) {
    const part = span < now ? 1 : partOfNow;
    const size = Math.max(bySpan[span], expected * curves.share[span][0] * part);
    const weight = Math.exp(Math.min(0, middleOf(span) - elapsed) / MEMORY) / (1 + size / SPAN_EVIDENCE);
    seen.push(weight * bySpan[span]);
    passed.push(weight * Math.max(part, 1e-6));
  }
  return { seen, passed };
}

/** The penalised log-likelihood of the saturated model, which gives every span the very rate that it showed. */
function erraticFit(seen: number[], passed: number[]): number {
  return seen.reduce(
    (fit, count, span) =>
      count > 0 ? fit + count * (Math.log(count / passed[span]) - 1) - ERRATIC_COST_PER_SPAN : fit,
    -ERRATIC_COST,
  );
}

/**
 * A gamma-Poisson update for each curve. `fits` are the logarithms of their posterior weights, and `levels` the
 * posterior means of the true total over the forecast's.
 */
function fitCurves(
  { expected, curves }: TimedSale,
  seen: number[],
  passed: number[],
): Record<'fits' | 'levels', number[]> {
  const count = sum(seen);
  const timings = new Float64Array(curves.firmness.length);
  const exposures = new Float64Array(curves.firmness.length);
  addBySpan(timings, curves.logShare, seen);
  addBySpan(exposures, curves.share, passed);
  const fits: number[] = [];
  const levels: number[] = [];
  // Most curves share a firmness, so the terms that depend on it alone are kept from one curve to the next.
  let lastFirmness = 0;
  let common = 0;
  for (let curve = 0; curve < timings.length; curve++) {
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
  const erratic = fits.length;
  const picks = resample([...fits, erraticFit(seen, passed)]);
  const count = sum(seen);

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
