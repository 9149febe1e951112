import { fieldError } from '../errors';
import { sum } from '../common/lists';
import type { DemandInput } from './schema';

/** A forecast with every list by size padded to the largest group, and every list of weights summing to 1. */
export type Demand =
  | { kind: 'none' }
  | { kind: 'requests'; count: number; mixes: number[][] }
  | { kind: 'expected'; count: number; mixes: number[][]; curve: number[] }
  | { kind: 'groups'; groups: number[] }
  | { kind: 'scenarios'; scenarios: number[][] }
  | { kind: 'ranges'; ranges: [least: number, most: number][] };

const KINDS = ['requests', 'expected', 'groups', 'scenarios', 'ranges'] as const;

/** The cases that regret must weigh double with each size whose demand is a range. */
const MOST_SIZES_FOR_REGRET = 12;

function mixesOf({ mix }: DemandInput): number[][] | undefined {
  return mix && ((Array.isArray(mix[0]) ? mix : [mix]) as number[][]);
}

export function sizesListed(demand: DemandInput): number {
  const lists: unknown[][] = mixesOf(demand) ?? demand.scenarios ?? [demand.groups ?? demand.ranges ?? []];
  return lists.reduce((most, list) => Math.max(most, list.length), 0);
}

export function checkRangesForRegret(ranges: readonly [least: number, most: number][]): void {
  const sizes = ranges.filter(([, most]) => most > 0).length;
  if (sizes <= MOST_SIZES_FOR_REGRET) return;
  const problem = `has ${sizes} group sizes; the limit for regret is ${MOST_SIZES_FOR_REGRET}`;
  throw fieldError('demand.ranges', problem, 'limit');
}

function normalised(weights: number[], field: string): number[] {
  const total = sum(weights);
  if (total === 0) throw fieldError(field, 'should have a weight above 0');
  return weights.map((weight) => weight / total);
}

function padded<Item>(list: Item[], length: number, filler: Item): Item[] {
  return list.length === length ? list : Array.from({ length }, (_, index) => list[index] ?? filler);
}

export function compileDemand(input: DemandInput | undefined, maxGroup: number): Demand {
  if (!input) return { kind: 'none' };
  const [kind, second] = KINDS.filter((each) => input[each] !== undefined);
  if (!kind || second) throw fieldError('demand', `should have exactly one of ${KINDS.join(', ')}`);
  const isStream = kind === 'requests' || kind === 'expected';
  if (isStream && !input.mix)
    throw fieldError('demand.mix', 'is missing; it should be a list of weights by size');
  if (!isStream && input.mix) throw fieldError('demand.mix', 'goes only with requests or expected');
  if (input.curve && kind !== 'expected') throw fieldError('demand.curve', 'goes only with expected');
  if (sizesListed(input) > maxGroup) {
    throw fieldError('maxGroup', `should be at least ${sizesListed(input)}, the sizes that the demand lists`);
  }

  const counts = (list: number[]): number[] => padded(list, maxGroup, 0);
  const mixes = mixesOf(input)?.map((mix) => normalised(counts(mix), 'demand.mix')) ?? [];
  switch (kind) {
    case 'requests':
      return { kind, count: input.requests!, mixes };
    case 'expected':
      return { kind, count: input.expected!, mixes, curve: normalised(input.curve ?? [1], 'demand.curve') };
    case 'groups':
      return { kind, groups: counts(input.groups!) };
    case 'scenarios':
      return { kind, scenarios: input.scenarios!.map(counts) };
    case 'ranges': {
      const reversed = input.ranges!.findIndex(([least, most]) => least > most);
      if (reversed >= 0) throw fieldError(`demand.ranges[${reversed}]`, 'should be the least, then the most');
      return { kind, ranges: padded(input.ranges!, maxGroup, [0, 0]) };
    }
  }
}
