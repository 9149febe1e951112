import type { DemandInput } from '../../event/schema';
import type { SaleWindow } from '../../event/window';
import { LIMITS } from '../../limits';
import { bestOf, groupBy, sum, sumOf } from '../../common/lists';
import { counted, fileError, type Guess } from '../messages';
import { type LoggedRequest, salesOf } from './log';

export interface ForecastOptions {
  maxGroup?: number;
  /** When the logged sales opened and closed; default: each one's first and last order. */
  window?: SaleWindow;
  /** What the hall could seat, to tell which sales sold out. */
  seats?: number;
}

export interface Forecast {
  demand: DemandInput;
  /** Each price category's share of the orders, where the log names more than one. */
  categories?: { name: string; share: number }[];
  /** The orders and people of each past sale. */
  sales: { orders: number; people: number }[];
}

type Sale = LoggedRequest[];

const MOST_SHARES = 6;
const MOST_SPANS = 48;
/** With fewer orders to a share or a span, even the criterion below takes chance for a pattern. */
const LEAST_ORDERS = 10;
const SOLD_OUT = 0.9;

/** Four significant digits are more than any log supports, and keep a rare size above 0. */
const rounded = (value: number): number => Number(value.toPrecision(4));

function proportions(counts: number[]): number[] {
  const total = sum(counts);
  return counts.map((count) => rounded(count / total));
}

/** How well a histogram with bins of this width explains its own counts. */
function logLikelihood(counts: number[], widthOfEach: number): number {
  const total = sum(counts);
  return sumOf(counts, (count) => (count > 0 ? count * Math.log(count / total / widthOfEach) : 0));
}

/** The mix of successive equal shares of each sale's orders, in as many shares as the log supports. */
function mixOf(sales: Sale[], maxGroup: number): number[] | number[][] {
  const tally = (shares: number): number[][] => {
    const counts = Array.from({ length: shares }, () => new Array<number>(maxGroup).fill(0));
    for (const sale of sales) {
      sale.forEach(({ size }, rank) => counts[Math.floor(((rank + 0.5) / sale.length) * shares)][size - 1]++);
    }
    return counts;
  };
  const most = Math.min(MOST_SHARES, Math.ceil(sumOf(sales, ({ length }) => length) / LEAST_ORDERS));
  const tallies = Array.from({ length: most }, (_, index) => tally(index + 1));
  const [[overall]] = tallies;
  const sizesSeen = overall.filter(Boolean).length;
  // The Bayesian information criterion: a further share has to explain more than chance would.
  const cost = (sizesSeen * Math.log(sum(overall) + 1)) / 2;
  const best = bestOf(tallies, (shares) => sumOf(shares, (counts) => logLikelihood(counts, 1) - cost));
  if (best.length === 1) return proportions(overall);
  // One order of the overall mix in each share keeps a rare size from seeming impossible there.
  const prior = proportions(overall);
  return best.map((counts) => proportions(counts.map((count, index) => count + prior[index])));
}

/** How far through its sale each order came. An order that itself sets an end tells nothing. */
function progressOf(sale: Sale, { opensMs, closesMs }: SaleWindow): number[] {
  const [from, to] = [opensMs ?? sale[0].atMs!, closesMs ?? sale.at(-1)!.atMs!];
  const inner = sale.slice(opensMs === undefined ? 1 : 0, closesMs === undefined ? -1 : undefined);
  return to > from ? inner.map(({ atMs }) => (atMs! - from) / (to - from)) : [];
}

/** The weights of equal spans of the window, in as many spans as the log supports; none if it is flat. */
function curveOf(sales: Sale[], window: SaleWindow): number[] | undefined {
  const progress = sales.flatMap((sale) => progressOf(sale, window));
  // More spans than distinct times would only show that the log has dates and no hours.
  const most = Math.ceil(Math.min(MOST_SPANS, progress.length / LEAST_ORDERS, new Set(progress).size / 2));
  if (most < 2) return undefined;
  const tallies = Array.from({ length: most }, (_, index) => {
    const counts = new Array<number>(index + 1).fill(0);
    for (const each of progress) counts[Math.min(index, Math.floor(each * counts.length))]++;
    return counts;
  });
  const cost = Math.log(progress.length) / 2;
  const best = bestOf(tallies, (counts) => logLikelihood(counts, 1 / counts.length) - cost * counts.length);
  return best.length > 1 ? proportions(best.map((count) => count + 0.5)) : undefined;
}

function categoriesOf(orders: Sale, warn: Guess): Forecast['categories'] {
  const named = orders.filter(({ category }) => category !== undefined);
  const byName = groupBy(named, ({ category }) => category!);
  if (byName.size > LIMITS.categories) {
    warn(`Left out the log's ${byName.size} categories, since an event has at most ${LIMITS.categories}.`);
    return undefined;
  }
  if (byName.size < 2) return undefined;
  return [...byName].map(([name, { length }]) => ({ name, share: rounded(length / named.length) }));
}

function soldOutWarning(sales: Forecast['sales'], seats: number | undefined): string | undefined {
  const effect = 'hides demand: people who were turned away are not in the log';
  if (seats === undefined) return `A sold-out show ${effect}. If any of these sold out, raise the count.`;
  const full = sales.filter(({ people }) => people >= SOLD_OUT * seats).length;
  if (full === 0) return undefined;
  const filled = `${full} of ${counted(sales.length, 'sale')} filled ${100 * SOLD_OUT}% of the seats or more`;
  return `${filled}. A sold-out show ${effect}, so the count is too low, and the last mix leans to small groups.`;
}

/** Turns past sales into the demand of an event like them. */
export function forecast(log: readonly LoggedRequest[], options: ForecastOptions, warn: Guess): Forecast {
  const { window = {}, seats } = options;
  const { opensMs = -Infinity, closesMs = Infinity } = window;
  const leaveOut = (
    requests: readonly LoggedRequest[],
    which: string,
    test: (each: LoggedRequest) => boolean,
  ): Sale => {
    const kept = requests.filter((each) => !test(each));
    if (kept.length === 0) throw fileError(`every order is ${which}`);
    if (kept.length < requests.length)
      warn(`Left out ${counted(requests.length - kept.length, 'order')} ${which}.`);
    return kept;
  };
  const limit = options.maxGroup ?? LIMITS.groupSize;
  const requests = leaveOut(
    leaveOut(log, `for more than ${limit} people`, ({ size }) => size > limit),
    'outside the sale window',
    ({ atMs }) => atMs !== undefined && (atMs < opensMs || atMs > closesMs),
  );
  const sales = [...salesOf(requests).values()].map((indexes) => indexes.map((index) => requests[index]));
  const totals = sales.map((sale) => ({ orders: sale.length, people: sumOf(sale, ({ size }) => size) }));
  const soldOut = soldOutWarning(totals, seats);
  if (soldOut) warn(soldOut);

  const mean = requests.length / sales.length;
  const mix = mixOf(sales, options.maxGroup ?? bestOf(requests, ({ size }) => size).size);
  const demand =
    requests[0].atMs === undefined
      ? { requests: Math.round(mean), mix }
      : { expected: Math.round(10 * mean) / 10, mix, curve: curveOf(sales, window) };
  return { demand, categories: categoriesOf(requests, warn), sales: totals };
}
