import { sum } from '../common/lists';
import {
  ALL_FUTURES,
  binomialAt,
  FUTURES,
  gammaAt,
  gammaSpread,
  type Lattice,
  shares,
  sliceOf,
} from './draws';
import type { LearnedMix } from './learn-mix';

/** The demand still to come, as `FUTURES` equally likely futures. */
export interface Prospect {
  /** Each future's number of requests, in rising order. */
  readonly requests: Float64Array;
  readonly mix: readonly number[];
  /** The groups of a category with this share of the demand, as `[future * sizes + size - 1]`. A lattice may ask for fewer futures. */
  groups(share: number, lattice?: Lattice): Float64Array;
  /** Set where waiting groups are part of it. They are no random draws from the mix, so the plan's table cannot be used. */
  readonly hasKnownGroups?: boolean;
}

/**
 * Real requests come in clumps, so the next few stray even from a mix that is known (overdispersion). Each future
 * draws its own mix from a Dirichlet distribution, whose concentration is at most this or half the requests to come.
 * Raising it makes the futures more alike.
 */
const CLUMP = 30;

/** The number of requests that is not exceeded with the given chance. */
export function requestsAt({ requests }: Prospect, chance: number): number {
  return requests[Math.min(FUTURES - 1, Math.floor(chance * FUTURES))];
}

/** Shares out each future's requests among the sizes: a Dirichlet-multinomial draw, made as a chain of binomial ones. */
export function streamProspect(requests: Float64Array, learned: LearnedMix): Prospect {
  const { mix } = learned;
  const firmness = 1 / (1 / learned.firmness + 1 / Math.max(CLUMP, requests[FUTURES >> 1] / 2));
  const sizes = mix.length;
  const spreads = mix.map((chance) => gammaSpread(chance * firmness));
  // A future's first draw is its number of requests. These are the numbers of its other draws.
  const firstCountDraw = 1;
  const shareDraw = firstCountDraw + sizes;
  const firstWeightDraw = shareDraw + 1;
  const groups = (share: number, lattice = ALL_FUTURES): Float64Array => {
    const counts = new Float64Array(lattice.count * sizes);
    const weights = new Float64Array(sizes);
    for (let future = 0; future < lattice.count; future++) {
      let weightLeft = 0;
      for (let index = 0; index < sizes; index++) {
        weights[index] =
          mix[index] * gammaAt(spreads[index], sliceOf(future, firstWeightDraw + index, lattice));
        weightLeft += weights[index];
      }
      let left = requests[sliceOf(future, 0, lattice)];
      if (share !== 1) left = binomialAt(left, share, sliceOf(future, shareDraw, lattice));
      for (let index = 0; index < sizes; index++) {
        const slice = sliceOf(future, firstCountDraw + index, lattice);
        const count = binomialAt(left, weights[index] / weightLeft, slice);
        counts[future * sizes + index] = count;
        left -= count;
        weightLeft -= weights[index];
      }
    }
    return counts;
  };
  return { requests, mix, groups };
}

/** The same demand, and besides it groups that are sure to want the room, by size. */
export function withKnownGroups(prospect: Prospect, known: readonly number[]): Prospect {
  const count = sum(known);
  const expected = requestsAt(prospect, 0.5);
  return {
    requests: prospect.requests.map((requests) => requests + count),
    mix: shares(prospect.mix.map((chance, index) => chance * expected + known[index])),
    groups: (share, lattice) =>
      prospect.groups(share, lattice).map((groups, at) => groups + known[at % known.length]),
    hasKnownGroups: true,
  };
}
