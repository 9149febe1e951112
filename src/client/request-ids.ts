import { FullhouseError } from '../errors';

const WORDS_PER_ID = 4;
/** Asking the system for randomness costs more than the rest of a call, so it is asked for many ids at once. */
const words = new Uint32Array(256 * WORDS_PER_ID);
let used = words.length;

/** `randomUUID` is missing on pages served over plain HTTP. */
export function newRequestId(): string {
  if (used === words.length) {
    crypto.getRandomValues(words);
    used = 0;
  }
  const next = (): string => words[used++].toString(36);
  return `${next()}-${next()}-${next()}-${next()}`;
}

export type WithOptionalId<Input> = Omit<Input, 'requestId'> & { requestId?: string };

export function withId<Input extends { requestId?: string }>(input: Input): Input & { requestId: string } {
  return { ...input, requestId: input?.requestId ?? newRequestId() };
}

/** A failure that names the id to send again. Calls may share the error of a lost connection, so it is a new one. */
export function naming(requestId: string, error: unknown): unknown {
  if (!(error instanceof FullhouseError)) return error;
  return Object.assign(new FullhouseError(error.code, error.message, error.field), { requestId });
}
