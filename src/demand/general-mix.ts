import { shares } from './draws';

/** Mostly pairs, then threes, fours and singles, as is usual for a night out. */
const WEIGHTS = [0.14, 0.5, 0.14, 0.14, 0.04, 0.025];
/** Each larger size is this share as common as the one before it. */
const TAIL_RATIO = 0.4;

/** The mix of group sizes that is assumed where an event has no forecast. It sums to 1. */
export function generalMix(maxGroup: number): number[] {
  const weights = WEIGHTS.slice(0, maxGroup);
  while (weights.length < maxGroup) weights.push(weights.at(-1)! * TAIL_RATIO);
  return shares(weights);
}
