import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { isPassing } from '../errors';

/** Repeats a chore with a rest in between, so that rounds never overlap. */
export async function repeat(
  restMs: number,
  chore: () => Promise<void>,
  signal: AbortSignal,
  log: Logger,
): Promise<void> {
  while (!signal.aborted) {
    await chore().catch((error: unknown) => isPassing(error) || log.error({ err: error }, 'a chore failed'));
    await sleep(restMs, undefined, { ref: false });
  }
}
