import { FullhouseError } from './errors';

/** The version of all that users store: the data in Redis, and exports. */
export const FORMAT = 3;

export function checkFormat(found: unknown, what: string): void {
  if (Number(found) > FORMAT) {
    throw new FullhouseError(
      'newer-format',
      `${what} has format ${Number(found)}, and this Fullhouse reads up to ${FORMAT}. Upgrade Fullhouse.`,
    );
  }
}
