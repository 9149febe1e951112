import type { SaleEvent } from '../../event/event';
import { planEvent } from '../../policy/plan';
import { OfflineSale } from '../../policy/play';
import { type Decision, decisionOf, rejection, type RejectReason } from '../../sale/decision';
import { refusalOf, statusOf } from '../../sale/status';
import { hindsightOf } from '../../simulation/hindsight';
import { type LoggedRequest, salesOf } from './log';

type Progress = (stage: string, fraction: number) => void;

/** Why a request never reaches the policy, if it does not. */
function earlyRefusal(event: SaleEvent, { size, atMs }: LoggedRequest): RejectReason | undefined {
  const status = atMs === undefined ? 'open' : statusOf('running', event.window, true, atMs);
  return refusalOf(status, size, event.maxGroup);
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
      const refusal = earlyRefusal(event, requests[index]);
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
  const optimumOf = hindsightOf(event, { pooled: true });
  let [bound, isExact] = [0, true];
  const sales = [...salesOf(requests).values()];
  for (const [done, indexes] of sales.entries()) {
    const onSale = indexes.map((index) => requests[index]).filter((request) => !earlyRefusal(event, request));
    const optimum = await optimumOf(onSale.map(({ size }) => ({ size })));
    bound += optimum.value;
    isExact &&= optimum.isExact;
    onProgress('finding the optimum', (done + 1) / sales.length);
  }
  return { bound, isExact };
}
