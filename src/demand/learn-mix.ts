import { sum } from '../common/lists';
import { chancesOf, logGamma, shares } from './draws';
import { generalMix } from './general-mix';

export interface LearnedMix {
  mix: number[];
  /** How sure the mix is, as a number of requests that would show it so well. */
  firmness: number;
}

/**
 * Three Dirichlet priors, for a forecast whose mix is right, roughly right and wrong. `firmness` is the concentration,
 * in requests: raising it learns more slowly. `doubt` is the share of the general mix that is blended in.
 */
const VIEWS = [
  { firmness: 1000, doubt: 0.0001, prior: 0.7 },
  { firmness: 40, doubt: 0.02, prior: 0.22 },
  { firmness: 8, doubt: 0.3, prior: 0.08 },
];
/** Raising it follows the forecast's trend less for sizes that the forecast had as rare. */
const TREND_DAMPING = 0.02;

/**
 * The mix to come, by Bayesian model averaging over the views. `past` and `future` are the forecast's mixes so far
 * and from now on. A size that has come more often than `past` said is expected more often than `future` says.
 */
export function learnMix(counts: number[], past: number[], future: number[], isGuess: boolean): LearnedMix {
  const seen = sum(counts);
  const general = generalMix(counts.length);
  const views = VIEWS.slice(isGuess ? 1 : 0).map(({ firmness, doubt, prior }) => {
    let fit = Math.log(prior) + logGamma(firmness) - logGamma(firmness + seen);
    const weights = counts.map((count, index) => {
      const doubted = (mix: number[]): number => mix[index] * (1 - doubt) + general[index] * doubt;
      const [before, after] = [doubted(past), doubted(future)];
      fit += logGamma(firmness * before + count) - logGamma(firmness * before);
      // The forecast's own trend is kept, but it may not multiply a few stray requests without limit.
      return firmness * after + count * ((after + TREND_DAMPING) / (before + TREND_DAMPING));
    });
    return { fit, mix: shares(weights), variance: 1 / (firmness + seen) };
  });
  const chances = chancesOf(views.map(({ fit }) => fit));
  const mean = (pick: (view: (typeof views)[number]) => number): number =>
    sum(views.map((view, index) => chances[index] * pick(view)));
  return {
    mix: counts.map((_, index) => mean(({ mix }) => mix[index])),
    firmness: 1 / mean(({ variance }) => variance),
  };
}

/** The total variation: the share of requests that would have to change size to turn one mix into the other. */
export function mixDifference(one: readonly number[], other: readonly number[]): number {
  return sum(one.map((chance, index) => Math.abs(chance - other[index]))) / 2;
}
