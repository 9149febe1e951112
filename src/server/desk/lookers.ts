import { setImmediate as nextTick, setTimeout as sleep } from 'node:timers/promises';
import { JsonText, standingFor } from '../base/json-text';
import type { Copy } from './copy';

/** In a crowd, looking gets one part in this many of the time, */
const TIME_SHARE = 40;
/** but nobody waits longer than this for company. */
const LONGEST_WAIT_MS = 200;

interface Reader {
  readonly isBusy: boolean;
  read<Result>(read: (copy: Copy) => Result): Promise<Result>;
}

/**
 * Lets those who ask the same of a busy event share one read. They wait for each other, rather than take an
 * old result, so each still sees all that was answered before it asked. Somebody who is alone does not wait.
 */
export class Lookers {
  private readonly gathering = new Map<string, Promise<unknown>>();
  private restsUntilMs = 0;
  private wasShared = false;

  constructor(private readonly desk: Reader) {}

  join<Result>(key: string, read: (copy: Copy) => Result): Promise<Result> {
    let shared = this.gathering.get(key) as Promise<Result> | undefined;
    if (shared) this.wasShared = true;
    else this.gathering.set(key, (shared = this.gatherFor(key, read)));
    return shared;
  }

  private async gatherFor<Result>(key: string, read: (copy: Copy) => Result): Promise<Result> {
    const restMs = this.restsUntilMs - performance.now();
    const isCrowded = this.desk.isBusy || this.wasShared;
    this.wasShared = false;
    await (isCrowded && restMs > 0 ? sleep(restMs) : nextTick());
    this.gathering.delete(key);
    return this.desk.read((copy) => {
      const startMs = performance.now();
      const result = JsonText.of(read(copy));
      const nowMs = performance.now();
      const owedMs = Math.max(0, this.restsUntilMs - nowMs) + TIME_SHARE * (nowMs - startMs);
      this.restsUntilMs = nowMs + Math.min(owedMs, LONGEST_WAIT_MS);
      return standingFor<Result>(result);
    });
  }
}
