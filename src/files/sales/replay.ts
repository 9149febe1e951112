import type { SaleEvent } from '../../event/event';
import { planSupply } from '../../planning/plan-supply';
import { planEvent } from '../../policy/plan';
import { OfflineSale } from '../../policy/play';
import { type Decision, decisionOf, rejection, type RejectReason } from '../../sale/decision';
import { Seating } from '../../venue/seating';
import { type LoggedRequest, salesOf } from './log';

type Progress = (stage: string, fraction: number) => void;

/** Why a request never reaches the policy, if it does not. */
function refusalOf(event: SaleEvent, { size, atMs }: LoggedRequest): RejectReason | undefined {
  const { opensMs = -Infinity, closesMs = Infinity } = event.window;
  if (atMs !== undefined && atMs < opensMs) return 'not-open';
  if (atMs !== undefined && atMs >= closesMs) return 'closed';
  return size > event.maxGroup ? 'too-large' : undefined;
}

/** Plays each sale of a log from an empty hall. The decisions are in the log's order. */
export async function replay(
  event: SaleEvent,
  requests: readonly LoggedRequest[],
  onProgress: Progress,
): Promise<Decision[]> {
  const plan = await planEvent(event, { onProgress });
  const decisions = new Array<Decision>(requests.length);
  let played = 0;
  for (const indexes of salesOf(requests).values()) {
    const sale = new OfflineSale(event, plan);
    for (const index of indexes) {
      const { size, atMs } = requests[index];
      const requestId = `r${index + 1}`;
      const refusal = refusalOf(event, requests[index]);
      decisions[index] = refusal
        ? rejection(requestId, size, refusal)
        : decisionOf(event.hall, requestId, size, await sale.sell({ size }, atMs), `b${index + 1}`);
      onProgress(`replaying with ${event.policy}`, ++played / requests.length);
    }
  }
  return decisions;
}

/** The most value that the sales could have seated, had each been known in advance. */
export async function hindsight(
  event: SaleEvent,
  requests: readonly LoggedRequest[],
  onProgress: Progress,
): Promise<{ bound: number; isExact: boolean }> {
  const { gap, values } = event;
  const empty = new Seating(event);
  const runLengths = empty.stretches().map(({ length }) => length);
  // Planned apart, categories that meet within a run save the gap between them, which no sale can.
  let isExact =
    empty
      .independentStretches()
      .map(({ length }) => length)
      .join() === runLengths.join();
  let bound = 0;
  const sales = [...salesOf(requests).values()];
  for (const [done, indexes] of sales.entries()) {
    const groups = values.map(() => 0);
    for (const index of indexes) if (!refusalOf(event, requests[index])) groups[requests[index].size - 1]++;
    const plan = await planSupply({ runLengths, gap, values, demand: { kind: 'groups', groups } });
    bound += plan.bound;
    isExact &&= plan.stopped === 'optimal';
    onProgress('finding the optimum', (done + 1) / sales.length);
  }
  return { bound, isExact };
}
