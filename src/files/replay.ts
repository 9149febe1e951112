import { groupBy } from '../drawing/geometry';
import type { SaleEvent } from '../event/event';
import { planEvent } from '../policy/plan';
import { OfflineSale } from '../policy/play';
import { type Decision, decisionOf, rejection, type RejectReason } from '../sale/decision';
import type { LoggedRequest } from './sales-log';

/** Why a request never reaches the policy, if it does not. */
export function refusalOf(event: SaleEvent, { size, atMs }: LoggedRequest): RejectReason | undefined {
  const { opensMs = -Infinity, closesMs = Infinity } = event.window;
  if (atMs !== undefined && atMs < opensMs) return 'not-open';
  if (atMs !== undefined && atMs >= closesMs) return 'closed';
  return size > event.maxGroup ? 'too-large' : undefined;
}

/** Each sale's requests as indexes into the log, in the order that they came. */
export function salesOf(requests: readonly LoggedRequest[]): Map<string, number[]> {
  const sales = groupBy(requests.keys(), (index) => requests[index].sale);
  for (const sale of sales.values()) sale.sort((a, b) => (requests[a].atMs ?? 0) - (requests[b].atMs ?? 0));
  return sales;
}

/** Plays each sale of a log from an empty hall. The decisions are in the log's order. */
export async function replay(
  event: SaleEvent,
  requests: readonly LoggedRequest[],
  onProgress: (stage: string, fraction: number) => void,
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
