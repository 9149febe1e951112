import { errorOf } from '../api/failures';
import type { Failure } from '../api/models';
import { type FullhouseError, isPassing } from '../errors';

const FIRST_WAIT_MS = 50;
const LONGEST_WAIT_MS = 1000;

/** Returns an answer, or throws it where it is a failure. */
export function unwrap<Output>(answer: unknown): Output {
  if ((answer as Partial<Failure>).error) throw errorOf(answer as Failure);
  return answer as Output;
}

/** Tries again after failures that pass, with growing random waits so that many clients do not return as one. */
export async function retrying<Output>(
  attempt: () => Promise<Output>,
  mayRetry: (error: FullhouseError) => boolean,
): Promise<Output> {
  for (let waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS)) {
    try {
      return await attempt();
    } catch (error) {
      if (!isPassing(error) || !mayRetry(error as FullhouseError)) throw error;
      await new Promise((resolve) => setTimeout(resolve, waitMs * (0.5 + Math.random() / 2)));
    }
  }
}

/** Calls a program's listener. If that throws, the client and the other listeners go on. */
export function callOrLog(listener: () => void): void {
  try {
    listener();
  } catch (error) {
    console.error('A listener of the Fullhouse client threw:', error);
  }
}
