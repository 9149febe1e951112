import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../src/client';

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

/** How long some work took, and the longest that a booking for another event waited meanwhile. */
export async function beside(client: Client, event: string, work: () => Promise<unknown>): Promise<string[]> {
  let [isDone, worstMs] = [false, 0];
  const working = timed(work).finally(() => (isDone = true));
  for (; !isDone; await sleep(20))
    worstMs = Math.max(worstMs, await timed(() => client.book({ event, size: 1 })));
  return [((await working) / 1000).toFixed(1), worstMs.toFixed(0)];
}
