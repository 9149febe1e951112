export const ERROR_CODES = [
  'invalid',
  'limit',
  'unauthorized',
  'forbidden',
  'not-found',
  'conflict',
  'expired',
  'rate-limited',
  'busy',
  'unavailable',
  'newer-format',
  'internal',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** A failure that the user can act on. Its message is shown as it is, with no stack trace. */
export class FullhouseError extends Error {
  override readonly name = 'FullhouseError';
  /** Set by the client when a booking fails: after `unavailable`, send this id again to learn the outcome. */
  requestId?: string;

  constructor(
    readonly code: ErrorCode,
    message: string,
    /** The path of the input at fault, such as `demand.mix`. */
    readonly field?: string,
  ) {
    super(message);
  }
}

/** The private Redis could not be started. Its message may have several lines. */
export class LaunchError extends FullhouseError {
  constructor(message: string) {
    super('unavailable', message);
  }
}

export function fieldError(field: string, problem: string, code: ErrorCode = 'invalid'): FullhouseError {
  return new FullhouseError(code, `${field}: ${problem}`, field);
}

export function messageOf(error: unknown): string {
  return (error as Error | undefined)?.message ?? String(error);
}

/** Whether the same call may succeed if it is sent again. */
export function isPassing(error: unknown): boolean {
  return error instanceof FullhouseError && ['unavailable', 'busy', 'rate-limited'].includes(error.code);
}
