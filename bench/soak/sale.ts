// One event's buyers, who do everything that a buyer can and note all that they are told.
import { isDeepStrictEqual } from 'node:util';
import type { Client, Decision } from '../../src/client';
import { type Random, seededRandom } from '../../src/demand/random';
import type { FullhouseError } from '../../src/errors';
import type { Acknowledged, Stored } from './audit';

type Request = { requestId: string; size: number; holdSeconds?: number };

const HOLD_SECONDS = 1;
const BATCH = 25;
/** How often each step is taken. */
const STEPS = { book: 26, hold: 20, cancel: 26, amend: 10, repeat: 6, bookMany: 6, wait: 3, takeOffer: 3 };
const DRAW = Object.entries(STEPS).flatMap(([step, count]) =>
  Array<keyof typeof STEPS>(count).fill(step as never),
);

/** A hall that sells out about halfway through so many operations, so that the second half lives on returns. */
export function definitionFor(operations: number): {
  venue: { rows: number[] };
  gap: number;
  maxGroup: number;
  waitingList: { offerSeconds: number };
  demand: { expected: number; mix: number[] };
} {
  return {
    venue: { rows: Array(Math.ceil(operations / 40)).fill(40) },
    gap: 1,
    maxGroup: 4,
    waitingList: { offerSeconds: HOLD_SECONDS },
    demand: { expected: Math.ceil(operations / 2), mix: [1, 1, 1, 1] },
  };
}

/** Gives nothing where a call fails in one of these ways. */
function tolerating<Result>(codes: string[], call: Promise<Result>): Promise<Result | undefined> {
  return call.catch((error: FullhouseError) =>
    codes.includes(error.code) ? undefined : Promise.reject(error),
  );
}

export class MixedSale {
  readonly acknowledged: Acknowledged = { answers: new Map(), statuses: [] };
  operations = 0;
  private readonly random: Random;
  private readonly answered: Request[] = [];
  /** Firm bookings that no buyer is working on. */
  private readonly firm: string[] = [];
  private requests = 0;

  constructor(
    private readonly clients: Client[],
    private readonly event: string,
    seed: number,
  ) {
    this.random = seededRandom(seed);
  }

  async run(buyers: number, isOver: () => boolean): Promise<void> {
    const buy = async (_: unknown, buyer: number): Promise<void> => {
      while (!isOver()) await this[this.any(DRAW)](this.clients[buyer % this.clients.length]);
    };
    await Promise.all(Array.from({ length: buyers }, buy));
  }

  /** Closes the sale and reads all of it, at a moment when no hold is left to end. */
  async finish(): Promise<Stored> {
    const [{ event }, client] = [this, this.any(this.clients)];
    let { totals, seq } = await client.close({ event });
    while (totals.held > 0) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      ({ totals, seq } = await client.getEvent({ event }));
    }
    // Reads do not wait for replicas, but a repeated write does, so that no failover can take back what is read next.
    const closed = await client.close({ event });
    if (closed.seq !== seq || closed.totals.held > 0) return this.finish();
    const stored: Stored = { changes: [], bookings: [], totals };
    while (stored.changes.length < seq)
      stored.changes.push(...(await client.listChanges({ event, after: stored.changes.length })).changes);
    for (let cursor: string | null | undefined; cursor !== null;) {
      const { bookings, next } = await client.listBookings({ event, cursor });
      stored.bookings.push(...bookings);
      cursor = next;
    }
    return stored;
  }

  private any<Item>(items: Item[]): Item {
    return items[Math.floor(this.random() * items.length)];
  }

  private request(): Request {
    this.operations++;
    return { requestId: `r${++this.requests}`, size: this.any([1, 2, 3, 4]) };
  }

  private note(request: Request, decision: Decision): void {
    this.acknowledged.answers.set(request.requestId, decision);
    this.answered.push(request);
    if (decision.bookingId && !decision.expiresAt) this.firm.push(decision.bookingId);
  }

  private async withFirm(work: (bookingId: string) => Promise<void>): Promise<void> {
    const [bookingId] = this.firm.splice(Math.floor(this.random() * this.firm.length), 1);
    if (bookingId) await work(bookingId);
  }

  private async change(
    client: Client,
    step: 'confirm' | 'release' | 'cancel',
    bookingId: string,
  ): Promise<void> {
    this.operations++;
    const { status } = await client[step]({ event: this.event, bookingId });
    this.acknowledged.statuses.push([bookingId, status]);
  }

  private async book(client: Client): Promise<void> {
    const request = this.request();
    this.note(request, await client.book({ event: this.event, ...request }));
  }

  private async bookMany(client: Client): Promise<void> {
    const requests = Array.from({ length: BATCH }, () => this.request());
    const { results } = await client.bookMany({ event: this.event, requests });
    results.forEach((result, index) => {
      if ('error' in result) throw new Error(`${result.requestId} failed: ${result.error.message}`);
      this.note(requests[index], result);
    });
  }

  private async hold(client: Client): Promise<void> {
    const request = { ...this.request(), holdSeconds: HOLD_SECONDS };
    const decision = await client.book({ event: this.event, ...request });
    this.note(request, decision);
    const step = this.any(['confirm', 'confirm', 'release', undefined] as const);
    if (step && decision.bookingId)
      await tolerating(['expired'], this.change(client, step, decision.bookingId));
  }

  private cancel(client: Client): Promise<void> {
    return this.withFirm((bookingId) => this.change(client, 'cancel', bookingId));
  }

  private amend(client: Client): Promise<void> {
    return this.withFirm(async (bookingId) => {
      const request = this.request();
      this.acknowledged.answers.set(
        request.requestId,
        await client.amend({ event: this.event, bookingId, ...request }),
      );
      this.firm.push(bookingId);
    });
  }

  private async repeat(): Promise<void> {
    const request = this.any(this.answered);
    if (!request) return;
    this.operations++;
    const decision = await this.any(this.clients).book({ event: this.event, ...request });
    if (!isDeepStrictEqual(decision, this.acknowledged.answers.get(request.requestId)))
      throw new Error(`${request.requestId} of ${this.event} was answered differently when repeated`);
  }

  private async wait(client: Client): Promise<void> {
    const request = this.request();
    const { waitId } = await client.wait({ event: this.event, ...request });
    this.acknowledged.answers.set(request.requestId, { waitId });
  }

  /** An offer that was only read may have lapsed since, or have been lost in a failover. */
  private async takeOffer(client: Client): Promise<void> {
    this.operations++;
    const { entries } = await client.listWaiting({ event: this.event, status: 'offered', limit: 20 });
    const bookingId = this.any(entries)?.bookingId;
    if (bookingId) await tolerating(['expired', 'not-found'], this.change(client, 'confirm', bookingId));
  }
}
