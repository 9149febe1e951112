import type { Cut } from '../../demand/cut';
import { dot, sum } from '../../common/lists';
import { sumBySize } from '../vectors';

interface Evaluation {
  value: number;
  /** One for each of the goal's parts, which sum to the value. They touch at the supply evaluated. */
  cuts: Cut[];
}

/** What a search maximises: a concave function of the supply, in linear pieces. */
export interface Goal {
  /** The worth of a group by size. */
  values: readonly number[];
  /** More slots than these, by size, gain nothing. */
  caps: readonly number[];
  /** The same for the slots of each size and all larger ones. */
  tallyCaps?: readonly number[];
  /** Demands for which the greedy construction makes a starting solution. */
  starts: readonly (readonly number[])[];
  /** The value of a whole supply is a multiple of this; 0 where there is no such number. */
  grain: number;
  /** A bound known without searching. */
  bound?: number;
  evaluate(supply: readonly number[]): Evaluation;
  worstDemand?(supply: readonly number[]): number[];
}

export function heightOf({ constant, slopes }: Cut, supply: readonly number[]): number {
  return constant + dot(slopes, supply);
}

export function sumOfCuts(cuts: readonly Cut[]): Cut {
  return {
    constant: sum(cuts.map(({ constant }) => constant)),
    slopes: sumBySize(cuts.map(({ slopes }) => slopes)),
  };
}

/** Values that differ by less than this share of the greatest group's count as equal. */
const PRECISION = 1e-7;

export function precisionOf(values: readonly number[]): number {
  return PRECISION * (Math.max(...values) || 1);
}

/** The greatest number of which every value is a multiple, or 0 if that is too fine to be of use. */
export function grainOf(values: readonly number[]): number {
  const precision = precisionOf(values);
  let grain = 0;
  for (let value of values) while (value > precision) [grain, value] = [value, grain % value];
  if (grain === 0) return 0;
  // Euclid's remainders gather rounding errors, which one division sheds.
  const greatest = Math.max(...values);
  grain = greatest / Math.round(greatest / grain);
  const isMultiple = (value: number): boolean =>
    Math.abs(value - grain * Math.round(value / grain)) < 1e-14 * greatest;
  return values.every(isMultiple) ? grain : 0;
}

/** The highest value at or under `bound` that a whole supply can have. */
export function roundDown(bound: number, grain: number, precision: number): number {
  return grain > 2 * precision ? grain * Math.floor((bound + precision) / grain) : bound;
}
