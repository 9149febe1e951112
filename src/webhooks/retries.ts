import type { Attempt } from './courier';

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 3_600_000;
/** The waits before the last of these attempts add up to a little over a day. */
const MOST_ATTEMPTS = 36;
/** Each wait is longer by up to this share, so that events that failed together do not all come back together. */
const JITTER = 0.1;
/** By Standard Webhooks, this status says that the receiver wants no more. */
const GONE = 410;

/** How long to wait after so many failures in a row, or nothing once it is time to give up. */
export function retryWaitMs(failures: number, { status, retryAfterMs = 0 }: Attempt): number | undefined {
  if (failures >= MOST_ATTEMPTS || status === GONE) return undefined;
  const backoffMs = FIRST_WAIT_MS * 2 ** (failures - 1);
  const waitMs = Math.min(Math.max(backoffMs, retryAfterMs), LONGEST_WAIT_MS);
  return Math.round(waitMs * (1 + JITTER * Math.random()));
}
