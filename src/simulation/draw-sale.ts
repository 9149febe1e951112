import type { Random } from '../demand/random';
import { type Forecast, poisson, shuffle } from '../demand/scenarios';
import type { SaleEvent } from '../event/event';
import type { Point } from '../venue/schema';

/** One buyer, and all that they will do. */
export interface DrawnRequest {
  size: number;
  category?: number;
  /** None where the event's sale has no window. */
  atMs?: number;
  /** If it is seated, it cancels just after the request with this index. */
  cancelsAfter?: number;
  /** It holds its seats first. One who abandons them releases them at `cancelsAfter`, or else lets the hold run out. */
  hold?: 'pays' | 'abandons';
  /** Default: as long as a hold may last. */
  holdSeconds?: number;
  /** Default: it pays at once. */
  paysAfterMs?: number;
  /** It picks the place on offer that is nearest this. */
  spot?: Point;
  /** If it is refused it joins the waiting list, and does this with an offer. */
  waits?: 'takes' | 'declines';
}

/** The index whose weight a point of [0, 1) falls on, plus how far into that weight it falls. */
function locate(weights: readonly number[], point: number): number {
  const last = weights.findLastIndex((weight) => weight > 0);
  let index = 0;
  while (index < last && point >= weights[index]) point -= weights[index++];
  return index + Math.min(point / weights[index], 1 - 1e-9);
}

function drawSizes(truth: Forecast, random: Random): number[] {
  const below = (count: number): number => Math.floor(random() * count);
  const inAnyOrder = (groups: number[]): number[] =>
    shuffle(
      groups.flatMap((count, index) => Array<number>(count).fill(index + 1)),
      random,
    );
  switch (truth.kind) {
    case 'groups':
      return inAnyOrder(truth.groups);
    case 'scenarios':
      return inAnyOrder(truth.scenarios[below(truth.scenarios.length)]);
    case 'ranges':
      return inAnyOrder(truth.ranges.map(([least, most]) => least + below(most - least + 1)));
    default: {
      const { mixes } = truth;
      const length = truth.kind === 'requests' ? truth.count : poisson(truth.count)(random());
      const mixOf = (request: number): number[] => mixes[Math.floor((request * mixes.length) / length)];
      return Array.from({ length }, (_, request) => 1 + Math.floor(locate(mixOf(request), random())));
    }
  }
}

/** One sale's requests in the order that they come. */
export function drawSale(
  event: SaleEvent,
  truth: Forecast,
  cancelShare: number,
  random: Random,
): DrawnRequest[] {
  const sizes = drawSizes(truth, random);
  const curve = truth.kind === 'expected' ? truth.curve : [1];
  const moments = Float64Array.from(sizes, () => locate(curve, random()) / curve.length).sort();
  const { opensMs, closesMs } = event.window;
  const hasClock = opensMs !== undefined && closesMs !== undefined;
  const shares = event.categories.map(({ share }) => share);
  return sizes.map((size, index) => {
    // Drawn whether needed or not, so that a change of `cancelShare` keeps the same sales.
    const [cancelling, delay] = [random(), random()];
    return {
      size,
      category: Math.floor(locate(shares, random())),
      atMs: hasClock ? Math.floor(opensMs + moments[index] * (closesMs - opensMs)) : undefined,
      cancelsAfter: cancelling < cancelShare ? index + Math.floor(delay * (sizes.length - index)) : undefined,
    };
  });
}

/** The same demand, so many times as large. */
export function scaled(demand: Forecast, factor: number): Forecast {
  const scale = (count: number): number => Math.round(count * factor);
  switch (demand.kind) {
    case 'groups':
      return { ...demand, groups: demand.groups.map(scale) };
    case 'scenarios':
      return { ...demand, scenarios: demand.scenarios.map((groups) => groups.map(scale)) };
    case 'ranges':
      return { ...demand, ranges: demand.ranges.map(([least, most]) => [scale(least), scale(most)]) };
    case 'requests':
      return { ...demand, count: scale(demand.count) };
    case 'expected':
      return { ...demand, count: demand.count * factor };
  }
}
