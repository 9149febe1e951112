import { sum } from '../common/lists';
import { shares } from './draws';
import { type Random, seededRandom } from './random';
import { EDGES, middleOf, shareBetween, SPANS } from './spans';

/** One way that a sale might run. */
interface Curve {
  /** The share of the total in each span of the window. */
  bySpan: number[];
  /** The total is the forecast's times a gamma variable of mean 1 and this shape. A larger shape makes it surer. */
  firmness: number;
  /** Its probability before any request has come. */
  prior: number;
}

/** Many curves, the forecast's own first, laid out for weighing them all at once. */
export interface Curves {
  firmness: number[];
  logPrior: number[];
  /** `[span][curve]`: the share in that span, its logarithm, and the share in all later spans. */
  share: Float64Array[];
  logShare: Float64Array[];
  shareAfter: Float64Array[];
}

/** The curves of this many forecasts are cached, since most events share a few. */
const MOST_KEPT = 16;
const kept = new Map<string, Curves>();

/** An odd curve is one that differs from the forecast's. More of them fit more sales, and make a decision slower. */
const ODD_CURVES = 320;
/**
 * The prior probabilities of the forecast's curve with its own total and with another. Odd curves share the rest.
 * Raising them keeps a sale to its forecast for longer.
 */
const PRIOR = { asForecast: 0.45, otherTotal: 0.25 };
/** Gamma shapes: 100 allows the total about 10% either way, and 3 about 60%. Raising one learns the total more slowly. */
const FIRMNESS = { asForecast: 100, otherTotal: 3, odd: 5 };
/** The chance that an odd curve has each feature. Raising one makes the sale quicker to believe in that feature. */
const CHANCE = { fading: 0.25, lateRush: 0.25, laterBurst: 0.3, openingBurst: 0.4, stall: 0.4 };
/** This share is spread evenly, so that a request is never impossible. Raising it makes stray requests teach less. */
const EVEN_SHARE = 0.02;

function overSpans(weightBetween: (from: number, to: number) => number): number[] {
  return shares(Array.from({ length: SPANS }, (_, span) => weightBetween(EDGES[span], EDGES[span + 1])));
}

function blend(base: number[], added: number[], share: number): number[] {
  return base.map((weight, span) => weight * (1 - share) + added[span] * share);
}

/** A burst that either stops dead or dies away. */
function burst(start: number, length: number, stopsDead: boolean): number[] {
  const done = (at: number): number => {
    const lengths = Math.max(0, at - start) / length;
    return stopsDead ? Math.min(1, lengths) : 1 - Math.exp(-2 * lengths);
  };
  return overSpans((from, to) => done(to) - done(from));
}

/** The forecast's curve fading or drifting, and perhaps bursts, a late rush or a stall. */
function oddCurve(forecast: number[], random: Random): number[] {
  const between = (least: number, most: number): number => least + random() * (most - least);
  const scaleBetween = (least: number, most: number): number => least * (most / least) ** random();
  const slope = random() < CHANCE.fading ? -between(1, 9) : between(-1, 1) * between(0, 2.5);
  let curve = shares(forecast.map((share, span) => share * Math.exp(slope * middleOf(span))));
  if (random() < CHANCE.lateRush) {
    const length = scaleBetween(0.03, 0.4);
    curve = blend(curve, burst(1 - length, length, true), between(0.1, 0.7));
  }
  if (random() < CHANCE.laterBurst) {
    curve = blend(
      curve,
      burst(between(0.03, 0.9), scaleBetween(0.01, 0.2), random() < 0.5),
      between(0.1, 0.6),
    );
  }
  if (random() < CHANCE.openingBurst) {
    curve = blend(curve, burst(0, scaleBetween(0.001, 0.4), random() < 0.5), between(0.1, 0.9));
  }
  if (random() >= CHANCE.stall) return curve;
  // The requests that a stall stops are lost, so this curve sums to less than 1.
  const [stallsAt, afterStall] = [between(0.1, 0.8), between(0.02, 0.25)];
  return curve.map((share, span) => (middleOf(span) > stallsAt ? share * afterStall : share));
}

function listCurves(forecastCurve: readonly number[], isGuess: boolean): Curve[] {
  const forecast = blend(
    overSpans((from, to) => shareBetween(forecastCurve, from, to)),
    overSpans((from, to) => to - from),
    EVEN_SHARE,
  );
  const curveOf = (bySpan: number[], firmness: number, prior: number): Curve => ({ bySpan, firmness, prior });
  const random = seededRandom(1);
  const oddPrior = (1 - PRIOR.asForecast - PRIOR.otherTotal) / ODD_CURVES;
  return [
    curveOf(forecast, isGuess ? FIRMNESS.otherTotal : FIRMNESS.asForecast, PRIOR.asForecast),
    curveOf(forecast, FIRMNESS.otherTotal, PRIOR.otherTotal),
    ...Array.from({ length: ODD_CURVES }, () =>
      curveOf(oddCurve(forecast, random), isGuess ? FIRMNESS.otherTotal : FIRMNESS.odd, oddPrior),
    ),
  ];
}

/** The forecast's own curve, then many others that a sale might follow instead. */
export function possibleCurves(forecastCurve: readonly number[], isGuess: boolean): Curves {
  const key = [isGuess, ...forecastCurve].join();
  if (kept.has(key)) return kept.get(key)!;
  const list = listCurves(forecastCurve, isGuess);
  const table = (cell: (bySpan: number[], span: number) => number): Float64Array[] =>
    Array.from({ length: SPANS }, (_, span) =>
      Float64Array.from(list.map(({ bySpan }) => cell(bySpan, span))),
    );
  const curves = {
    firmness: list.map(({ firmness }) => firmness),
    logPrior: list.map(({ prior }) => Math.log(prior)),
    share: table((bySpan, span) => bySpan[span]),
    logShare: table((bySpan, span) => Math.log(bySpan[span])),
    shareAfter: table((bySpan, span) => sum(bySpan.slice(span + 1))),
  };
  if (kept.size === MOST_KEPT) kept.clear();
  kept.set(key, curves);
  return curves;
}
