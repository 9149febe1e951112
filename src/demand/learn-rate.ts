// How many more requests will come: `FUTURES` equally likely counts, in rising order.
import type { Curve } from './curves';
import { chancesOf, FUTURES, gammaAt, logGamma, poissonAt, resample, sliceOf } from './draws';
import { EDGES, middleOf, spanAt, SPANS } from './spans';

/** The standard deviation of the logarithm of a forecast's error. */
const FORECAST_ERROR = 0.18;
/** Evidence fades by a factor of e over this part of the window. */
const MEMORY = 1;
/** No span counts for more than this many requests, since no curve is exactly right. */
const SPAN_EVIDENCE = 25;
/** What it costs, in log-likelihood, to call the timing inexplicable: once, and for each span with requests. */
const ERRATIC_COST = 6;
const ERRATIC_COST_PER_SPAN = 2;

/** A product of two lists by span, over the spans from `from` up to `to`. */
function productOver(one: Float64Array, other: Float64Array, from: number, to: number): number {
  let total = 0;
  for (let span = from; span < to; span++) total += one[span] * other[span];
  return total;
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
  curves: readonly Curve[];
  seen: number;
  bySpan: readonly number[];
  elapsed: number;
}

/** By span: the requests seen and the time passed, both discounted, and the time to come. */
function weighSpans({ expected, curves, bySpan, elapsed }: TimedSale): Record<string, Float64Array> {
  const [seen, passed, toCome] = [0, 1, 2].map(() => new Float64Array(SPANS));
  const now = spanAt(elapsed);
  toCome.fill(1, now);
  for (let span = 0; span <= now; span++) {
    const part = span < now ? 1 : (elapsed - EDGES[now]) / (EDGES[now + 1] - EDGES[now]);
    const size = Math.max(bySpan[span], expected * curves[0].bySpan[span] * part);
    const weight = Math.exp(Math.min(0, middleOf(span) - elapsed) / MEMORY) / (1 + size / SPAN_EVIDENCE);
    seen[span] = weight * bySpan[span];
    passed[span] = weight * Math.max(part, 1e-6);
    toCome[span] = 1 - part;
  }
  return { seen, passed, toCome };
}

/** The log-likelihood of giving every span the very rate that it showed, less the cost of so loose a story. */
function erraticFit(seen: Float64Array, passed: Float64Array): number {
  return seen.reduce(
    (fit, count, span) =>
      count > 0 ? fit + count * (Math.log(count / passed[span]) - 1) - ERRATIC_COST_PER_SPAN : fit,
    -ERRATIC_COST,
  );
}

/**
 * Weighs each possible curve by how well it explains when the requests came, and learns the total under
 * each. Where none explains them, as when a whole sale comes in a minute, it goes by their count alone.
 */
export function requestsLeftByClock(sale: TimedSale): Float64Array {
  const { expected, curves } = sale;
  const { seen, passed, toCome } = weighSpans(sale);
  const now = spanAt(sale.elapsed);
  const count = seen.reduce((total, each) => total + each, 0);
  const fits: number[] = [];
  const levels: number[] = [];
  let [lastFirmness, common] = [NaN, 0];
  for (const { bySpan, logBySpan, firmness, logPrior } of curves) {
    if (firmness !== lastFirmness) {
      lastFirmness = firmness;
      common = logGamma(firmness + count) - logGamma(firmness) + firmness * Math.log(firmness);
      common += count * Math.log(expected);
    }
    const exposure = firmness + expected * productOver(bySpan, passed, 0, now + 1);
    fits.push(
      logPrior + common + productOver(logBySpan, seen, 0, now + 1) - (firmness + count) * Math.log(exposure),
    );
    levels.push((firmness + count) / exposure);
  }
  fits.push(erraticFit(seen, passed));

  const requests = new Float64Array(FUTURES);
  resample(chancesOf(fits)).forEach((pick, future) => {
    const { bySpan, firmness } = curves[pick] ?? curves[0];
    const shareLeft = productOver(bySpan, toCome, now, SPANS);
    const slice = sliceOf(future, 1);
    requests[future] =
      pick < curves.length
        ? poissonAt(
            expected * shareLeft * levels[pick] * gammaAt(firmness + count, slice),
            sliceOf(future, 2),
          )
        : Math.round(shareLeft * leftByCount(expected, sale.seen, slice));
  });
  return requests.sort();
}
