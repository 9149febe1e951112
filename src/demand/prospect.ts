import { sum } from '../common/lists';
import { ALL_FUTURES, binomialAt, FUTURES, gammaAt, gammaSpread, type Lattice, shares } from './draws';
import type { LearnedMix } from './learn-mix';

/** The demand still to come, as `FUTURES` equally likely futures. */
export interface Prospect {
  /** Each future's number of requests, in rising order. */
  readonly requests: Float64Array;
  readonly mix: readonly number[];
  /** The groups of a category with this share of the demand, as `[future * sizes + size - 1]`. A lattice may ask for fewer futures. */
  groups(share: number, lattice?: Lattice): Float64Array;
  /** Set where some requests are no random draws from the mix, as a table takes them to be. */
  readonly hasKnownGroups?: boolean;
}

/**
 * Real requests come in clumps, so the mix of the next few strays even from a mix that is known. It is taken to
 * be as loose as one seen in this many requests, or in half of those to come if that is more.
 */
const CLUMP = 30;

/** The number of requests that is not exceeded with the given chance. */
export function requestsAt({ requests }: Prospect, chance: number): number {
  return requests[Math.min(FUTURES - 1, Math.floor(chance * FUTURES))];
}

export function streamProspect(requests: Float64Array, learned: LearnedMix): Prospect {
  const { mix } = learned;
  const firmness = 1 / (1 / learned.firmness + 1 / Math.max(CLUMP, requests[FUTURES >> 1] / 2));
  const sizes = mix.length;
  const spreads = mix.map((chance) => gammaSpread(chance * firmness));
  const groups = (share: number, lattice = ALL_FUTURES): Float64Array => {
    const { count, slices } = lattice;
    const counts = new Float64Array(count * sizes);
    for (let future = 0, at = 0; future < count; future++, at += sizes) {
      // Each count stands in for its weight until it is drawn.
      let weightLeft = 0;
      for (let index = 0; index < sizes; index++) {
        weightLeft += counts[at + index] =
          mix[index] * gammaAt(spreads[index], slices[(sizes + 2 + index) * count + future]);
      }
      let left = requests[slices[future]];
      if (share !== 1) left = binomialAt(left, share, slices[(sizes + 1) * count + future]);
      for (let index = 0; index < sizes; index++) {
        const weight = counts[at + index];
        left -= counts[at + index] = binomialAt(
          left,
          weight / weightLeft,
          slices[(index + 1) * count + future],
        );
        weightLeft -= weight;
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
