import { FullhouseError } from '../../errors';

/** Well within the time that clients wait for an answer. */
const MOST_WAIT_MS = 8000;

/**
 * Runs calls that have a name in common one after the other, since they would all choose the same seats. A call waits
 * only for those that came before it, so no two can wait for each other.
 */
export class Turns {
  private readonly lastFor = new Map<string, Promise<unknown>>();

  run<Result>(names: string[], work: () => Promise<Result>): Promise<Result> {
    const endMs = performance.now() + MOST_WAIT_MS;
    const result = Promise.all(names.map((name) => this.lastFor.get(name))).then(() => {
      if (performance.now() < endMs) return work();
      throw new FullhouseError(
        'busy',
        'Too many series are being booked in these events. Try again shortly.',
      );
    });
    const leave = (): void => {
      for (const name of names) if (this.lastFor.get(name) === ended) this.lastFor.delete(name);
    };
    const ended: Promise<void> = result.then(leave, leave);
    for (const name of names) this.lastFor.set(name, ended);
    return result;
  }
}
