import type { SaleEvent } from '../event/event';
import { planEvent } from '../policy/plan/plan-event';
import { book } from '../sale/steps/book';
import type { Decision } from '../sale/schema';
import { refusalOf, statusOf } from '../sale/state/status';
import { LocalSale, withoutClock } from './local-sale';
import { hindsightOf } from './hindsight';

interface LoggedRequest {
  size: number;
  atMs?: number;
  /** One of the event's own. */
  category?: string;
}

type Progress = (stage: string, fraction: number) => void;

function isOnSale(event: SaleEvent, { size, atMs }: LoggedRequest): boolean {
  const status = atMs === undefined ? 'open' : statusOf('running', event.window, true, atMs);
  return !refusalOf(status, size, event.maxGroup);
}

/** Plays each of `sales`, a list of indexes into the log, from an empty hall. The decisions are in the log's order. */
export async function replay(
  given: SaleEvent,
  requests: readonly LoggedRequest[],
  sales: number[][],
  onProgress: Progress,
): Promise<Decision[]> {
  const event = requests[0]?.atMs === undefined ? withoutClock(given) : given;
  const plan = await planEvent(event, { onProgress });
  const decisions = new Array<Decision>(requests.length);
  let played = 0;
  for (const indexes of sales) {
    const local = new LocalSale(event, plan);
    for (const index of indexes) {
      const { size, category, atMs = 0 } = requests[index];
      const requestId = `r${index + 1}`;
      // Each line of a log is another buyer.
      const decision = local.run(atMs, (transaction) =>
        book(transaction, { requestId, size, category, buyer: requestId }),
      );
      decisions[index] = { ...decision, bookingId: decision.bookingId && `b${index + 1}` };
      if (decision.explanation) await local.replan();
      onProgress(`replaying with ${event.policy}`, ++played / requests.length);
    }
  }
  return decisions;
}

/** The most value that the sales could have seated, had each been known in advance. */
export async function hindsight(
  event: SaleEvent,
  requests: readonly LoggedRequest[],
  sales: number[][],
  onProgress: Progress,
): Promise<{ bound: number; isExact: boolean }> {
  const { categories } = event;
  const named = requests.filter(({ category }) => category !== undefined).length;
  const pooled = named < requests.length;
  const optimumOf = hindsightOf(event, { pooled });
  const indexOf = (category?: string): number =>
    pooled ? 0 : categories.findIndex(({ name }) => name === category);
  let bound = 0;
  // Where only some orders name a category, pooling the categories gives a bound.
  let isExact = !pooled || named === 0 || categories.length === 1;
  for (const [done, indexes] of sales.entries()) {
    const onSale = indexes.map((index) => requests[index]).filter((request) => isOnSale(event, request));
    const optimum = await optimumOf(
      onSale.map(({ size, category }) => ({ size, category: indexOf(category) })),
    );
    bound += optimum.value;
    isExact &&= optimum.isExact;
    onProgress('finding the optimum', (done + 1) / sales.length);
  }
  return { bound, isExact };
}
