import type { Demand } from '../event/demand';
import { sumOf } from '../common/lists';
import { type Random, seededRandom } from './random';
import { mixBetween } from './spans';

/** Any demand that says something. */
export type Forecast = Exclude<Demand, { kind: 'none' }>;

export interface Sampling {
  /** How many scenarios to draw. Default: 1,000. */
  count?: number;
  seed?: number;
  /** The part of the demand that goes to one category. Default: all. */
  share?: number;
  /** The shares of the categories before it, so that known counts are rounded to parts that add up. */
  shareBefore?: number;
}

const DEFAULT_COUNT = 1000;
/** Ranges with no more combinations than this are listed in full. */
const MOST_LISTED = 20_000;
/** More mixes than this are merged with their neighbours, which hardly changes the counts. */
const MOST_SPANS = 16;
/** A count less likely than this, beside the likeliest, is never drawn. */
const TAIL = 1e-10;

type Quantile = (probability: number) => number;

/** The quantile function of a one-peaked distribution, where `ratio(k)` is P(k + 1) / P(k). */
function quantileOf(mode: number, ratio: (count: number) => number): Quantile {
  let [least, weight] = [mode, 1];
  while (least > 0 && weight > TAIL) weight /= ratio(--least);
  const cumulative = [weight];
  for (let count = least; count < mode || weight > TAIL; count++) {
    weight *= ratio(count);
    cumulative.push(cumulative.at(-1)! + weight);
  }
  return (probability) => {
    const target = probability * cumulative.at(-1)!;
    let [low, high] = [0, cumulative.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle] > target) high = middle;
      else low = middle + 1;
    }
    return least + low;
  };
}

export function poisson(mean: number): Quantile {
  return quantileOf(Math.floor(mean), (count) => mean / (count + 1));
}

function binomial(trials: number, chance: number): Quantile {
  if (chance > 1 - TAIL) return () => trials;
  const odds = chance / (1 - chance);
  return quantileOf(Math.floor((trials + 1) * chance), (count) => (odds * (trials - count)) / (count + 1));
}

export function shuffle<Item>(items: Item[], random: Random): Item[] {
  for (let last = items.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [items[last], items[other]] = [items[other], items[last]];
  }
  return items;
}

/** One number from each equal slice of [0, 1), in random order: far steadier than independent draws. */
function strata(count: number, random: Random): number[] {
  return shuffle(
    Array.from({ length: count }, (_, slice) => (slice + random()) / count),
    random,
  );
}

/** Adds to each scenario `trials` requests, each of a size drawn by `chances` or, failing all, for another category. */
function addRequests(scenarios: number[][], trials: number, chances: number[], random: Random): void {
  const left = scenarios.map(() => trials);
  let chanceLeft = 1;
  chances.forEach((chance, index) => {
    if (chance === 0) return;
    const chanceNow = chance / Math.max(chance, chanceLeft);
    // The trials that all scenarios still have share one table; only the few beyond need their own.
    const common = left.reduce((fewest, count) => Math.min(fewest, count));
    const ofCommon = strata(left.length, random).map(binomial(common, chanceNow));
    const quantiles: Record<number, Quantile> = {};
    strata(left.length, random).forEach((probability, scenario) => {
      const beyond = left[scenario] - common;
      const groups = ofCommon[scenario] + (quantiles[beyond] ??= binomial(beyond, chanceNow))(probability);
      scenarios[scenario][index] += groups;
      left[scenario] -= groups;
    });
    chanceLeft -= chance;
  });
}

/** A category's part of a known count. */
export function partOf(count: number, { share = 1, shareBefore = 0 }: Sampling): number {
  // The nudge keeps a half from rounding one way as an end and the other way as the next start.
  const upTo = (shares: number): number => Math.round(count * shares + 1e-7);
  return upTo(shareBefore + share) - upTo(shareBefore);
}

/** Equally likely counts of groups by size; the same for the same seed. Known groups make one scenario. */
export function sampleScenarios(demand: Forecast, sampling: Sampling = {}): number[][] {
  const { count = DEFAULT_COUNT, seed = 1, share = 1 } = sampling;
  const random = seededRandom(seed);
  const part = (counts: number[]): number[] => counts.map((groups) => partOf(groups, sampling));
  const independent = (quantiles: Quantile[]): number[][] => {
    const bySize = quantiles.map((quantile) => strata(count, random).map(quantile));
    return Array.from({ length: count }, (_, scenario) => bySize.map((counts) => counts[scenario]));
  };
  switch (demand.kind) {
    case 'groups':
      return [part(demand.groups)];
    case 'scenarios': {
      const all = demand.scenarios;
      return (all.length > count ? shuffle([...all], random).slice(0, count) : all).map(part);
    }
    case 'ranges':
      return independent(
        demand.ranges.map(
          ([least, most]) =>
            (probability) =>
              least + Math.floor(probability * (most - least + 1)),
        ),
      ).map(part);
    case 'expected': {
      const { mixes } = demand;
      const perSpan = (demand.count * share) / mixes.length;
      return independent(
        mixes[0].map((_, index) => poisson(mixes.reduce((mean, mix) => mean + perSpan * mix[index], 0))),
      );
    }
    case 'requests': {
      const { mixes } = demand;
      const scenarios = Array.from({ length: count }, () => mixes[0].map(() => 0));
      const spans = Math.min(mixes.length, MOST_SPANS);
      const before = (span: number): number => Math.ceil((demand.count * span) / spans);
      for (let span = 0; span < spans; span++) {
        const mix = spans < mixes.length ? mixBetween(mixes, span / spans, (span + 1) / spans) : mixes[span];
        const chances = mix.map((weight) => weight * share);
        addRequests(scenarios, before(span + 1) - before(span), chances, random);
      }
      return scenarios;
    }
  }
}

/** Every demand within the ranges, or a sample where there are too many. */
export function scenariosOfRanges(ranges: [least: number, most: number][]): number[][] {
  const combinations = ranges.reduce((product, [least, most]) => product * (most - least + 1), 1);
  if (combinations > MOST_LISTED) return sampleScenarios({ kind: 'ranges', ranges });
  return ranges.reduce<number[][]>(
    (heads, [least, most]) =>
      heads.flatMap((head) =>
        Array.from({ length: most - least + 1 }, (_, above) => [...head, least + above]),
      ),
    [[]],
  );
}

/** The mean number of groups by size. */
export function meanGroups(demand: Forecast): number[] {
  const meanOf = (lists: number[][], scale = 1): number[] =>
    lists[0].map((_, index) => (scale * sumOf(lists, (list) => list[index])) / lists.length);
  switch (demand.kind) {
    case 'groups':
      return demand.groups;
    case 'scenarios':
      return meanOf(demand.scenarios);
    case 'ranges':
      return demand.ranges.map(([least, most]) => (least + most) / 2);
    default:
      return meanOf(demand.mixes, demand.count);
  }
}
