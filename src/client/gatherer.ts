import { errorOf } from '../api/failures';
import type { OutputOf } from '../api/operations';
import { FullhouseError, isPassing } from '../errors';
import { LIMITS } from '../limits';
import type { Decision } from '../sale/schema';
import { type Connection, MESSAGE_CHARACTERS } from './connection';

interface Call {
  request: object;
  resolve(decision: Decision | Promise<Decision>): void;
  reject(error: unknown): void;
}

interface Batch {
  calls: Call[];
  characters: number;
}

/** Room for the event's id and the brackets. */
const ENVELOPE_CHARACTERS = 200;

/** Sends the `book` calls that are made together as one `bookMany`. Each keeps its own answer. */
export class Gatherer {
  private readonly batches = new Map<string, Batch>();
  private hasBookMany = true;

  constructor(private readonly connection: Connection) {
    // The next server may be a newer one.
    connection.onState(() => (this.hasBookMany = true));
  }

  /** One attempt. It leaves before the event loop turns, so a lone call waits for nothing. */
  book({ event, ...request }: { event: string }, characters: number): Promise<Decision> {
    const open = this.batches.get(event);
    if (open && (open.calls.length === LIMITS.batch || open.characters + characters > MESSAGE_CHARACTERS))
      this.flush();
    if (this.batches.size === 0) queueMicrotask(() => this.flush());
    const batch = this.batches.get(event) ?? { calls: [], characters: ENVELOPE_CHARACTERS };
    this.batches.set(event, batch);
    batch.characters += characters;
    return new Promise((resolve, reject) => batch.calls.push({ request, resolve, reject }));
  }

  /** Call it before sending anything else, so that calls leave in the order made. */
  flush(): void {
    for (const [event, { calls }] of this.batches) {
      if (calls.length > 1 && this.hasBookMany) void this.sendTogether(event, calls);
      else this.sendApart(event, calls);
    }
    this.batches.clear();
  }

  private sendApart(event: string, calls: Call[]): void {
    for (const { request, resolve } of calls) resolve(this.connection.send('book', { event, ...request }));
  }

  private async sendTogether(event: string, calls: Call[]): Promise<void> {
    try {
      const requests = calls.map(({ request }) => request);
      const { results } = await this.connection.send<OutputOf<'bookMany'>>('bookMany', { event, requests });
      calls.forEach(({ resolve, reject }, index) => {
        const result = results[index];
        if ('error' in result) reject(errorOf(result));
        else resolve(result);
      });
    } catch (error) {
      if (isPassing(error)) return calls.forEach(({ reject }) => reject(error));
      if (error instanceof FullhouseError && error.code === 'not-found') this.hasBookMany = false;
      this.sendApart(event, calls);
    }
  }
}
