// One event's buyers and staff, who do everything that they can and note all that they are told.
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Client, Decision } from '../../src/client';
import { type Random, seededRandom } from '../../src/demand/random';
import type { FullhouseError } from '../../src/errors';
import type { Acknowledged, Stored } from './audit';
import { AREA, BOX, ROW_SEATS, type Seat, venueOf } from './hall';
import { type Change, TOKEN_BUYER } from './replay';

type Request = {
  requestId: string;
  size: number;
  reference?: string;
  holdSeconds?: number;
  area?: string;
  allocation?: string;
};

interface Firm {
  bookingId: string;
  size: number;
}

/** Without these, a sale takes no steps that need them. */
interface Surroundings {
  /** The sales of the same run, this one included, for series and exchanges. */
  run?: MixedSale[];
  /** Makes a client for a buyer token. */
  connectAs?: (token: string) => Client;
}

const HOLD_SECONDS = 1;
const BATCH = 25;
/** Of the refunds and amendments. */
const BLOCKING_SHARE = 0.1;
/** How often each step is taken. */
const STEPS = {
  ...{ book: 26, hold: 20, cancel: 26, amend: 10, repeat: 6, bookMany: 6, wait: 3, takeOffer: 3 },
  ...{
    payLate: 2,
    swap: 3,
    moveWaiting: 2,
    allocate: 2,
    unblock: 3,
    pickWithToken: 1,
    series: 4,
    exchange: 3,
  },
};
const DRAW = Object.entries(STEPS).flatMap(([step, count]) =>
  Array<keyof typeof STEPS>(count).fill(step as never),
);

/** A hall that sells out about halfway through so many operations, so that the second half lives on returns. */
export function definitionFor(operations: number): {
  venue: ReturnType<typeof venueOf>;
  gap: number;
  maxGroup: number;
  waitingList: { offerSeconds: number };
  demand: { expected: number; mix: number[] };
} {
  return {
    venue: venueOf(operations),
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
  readonly acknowledged: Acknowledged = {
    answers: new Map(),
    shownInPart: new Set(),
    statuses: [],
    series: [],
    exchanges: [],
  };
  operations = 0;
  private readonly random: Random;
  private readonly answered: Request[] = [];
  /** Firm bookings that no buyer is working on. */
  private readonly firm: Firm[] = [];
  /** Seats that a refund or an amendment has blocked. */
  private readonly broken: Seat[][] = [];
  private isCalledOff = false;
  private requests = 0;

  constructor(
    private readonly clients: Client[],
    readonly event: string,
    seed: number,
    private readonly surroundings: Surroundings = {},
  ) {
    this.random = seededRandom(seed);
  }

  async run(buyers: number, isOver: () => boolean): Promise<void> {
    const buy = async (_: unknown, buyer: number): Promise<void> => {
      while (!isOver()) {
        await this[this.any(DRAW)](this.clients[buyer % this.clients.length]).catch(
          (error: FullhouseError) => {
            // A call-off releases the holds and closes the waiting list.
            if (!this.isCalledOff || error.code !== 'conflict') throw error;
          },
        );
      }
    };
    await Promise.all(Array.from({ length: buyers }, buy));
  }

  async callOff(): Promise<void> {
    this.isCalledOff = true;
    await this.any(this.clients).callOff({ event: this.event });
  }

  /** Closes the sale and reads all of it, at a moment when no hold or allocation is left to end. */
  async finish(): Promise<Stored> {
    const [{ event }, client] = [this, this.any(this.clients)];
    await client.close({ event });
    while ((await client.listAllocations({ event })).allocations.length > 0) await sleep(100);
    let { totals, seq } = await client.getEvent({ event });
    while (totals.held > 0) {
      await sleep(100);
      ({ totals, seq } = await client.getEvent({ event }));
    }
    // Reads do not wait for replicas, but a repeated write does, so that no failover can take back what is read next.
    const closed = await client.close({ event });
    if (closed.seq !== seq || closed.totals.held > 0) return this.finish();
    const stored: Stored = { changes: [], bookings: [], totals };
    while (stored.changes.length < seq)
      stored.changes.push(
        ...((await client.listChanges({ event, after: stored.changes.length })).changes as Change[]),
      );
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
    return { requestId: `${this.event}-r${++this.requests}`, size: this.any([1, 2, 3, 4]) };
  }

  /** A request for a new booking. */
  private order(): Request {
    const request = this.request();
    return { ...request, reference: `Order ${this.requests}`, area: this.random() < 0.1 ? AREA : undefined };
  }

  /** Another sale of the run, if it has any. */
  private otherSale(): MixedSale | undefined {
    return this.any((this.surroundings.run ?? []).filter((sale) => sale !== this));
  }

  private note(request: Request, decision: Decision): void {
    this.acknowledged.answers.set(request.requestId, decision);
    this.answered.push(request);
    if (decision.bookingId && !decision.expiresAt)
      this.firm.push({ bookingId: decision.bookingId, size: decision.size });
  }

  /** Takes a firm booking out of the others' reach. Put it back if it stays firm. */
  private takeFirm(): Firm | undefined {
    return this.firm.splice(Math.floor(this.random() * this.firm.length), 1)[0];
  }

  private async change(
    client: Client,
    step: 'confirm' | 'release' | 'cancel',
    bookingId: string,
    options: { block?: boolean; ifStillFree?: boolean } = {},
  ): Promise<Seat[]> {
    this.operations++;
    const { status, seats } = await client[step]({ event: this.event, bookingId, ...options });
    this.acknowledged.statuses.push([bookingId, status]);
    return seats;
  }

  private async book(client: Client): Promise<void> {
    const request = this.order();
    this.note(request, await client.book({ event: this.event, ...request }));
  }

  private async bookMany(client: Client): Promise<void> {
    const requests = Array.from({ length: BATCH }, () => this.order());
    const { results } = await client.bookMany({ event: this.event, requests });
    results.forEach((result, index) => {
      if ('error' in result) throw new Error(`${result.requestId} failed: ${result.error.message}`);
      this.note(requests[index], result);
    });
  }

  private async hold(client: Client, more: Partial<Request> = {}): Promise<void> {
    const request = { ...this.order(), holdSeconds: HOLD_SECONDS, ...more };
    const decision = await client.book({ event: this.event, ...request });
    this.note(request, decision);
    const step = this.any(['confirm', 'confirm', 'release', undefined] as const);
    if (step && decision.bookingId)
      await tolerating(['expired'], this.change(client, step, decision.bookingId));
  }

  private async payLate(client: Client): Promise<void> {
    const request = { ...this.order(), holdSeconds: 0.01 };
    const decision = await client.book({ event: this.event, ...request });
    this.note(request, decision);
    if (!decision.bookingId) return;
    await sleep(10);
    await tolerating(['expired'], this.change(client, 'confirm', decision.bookingId, { ifStillFree: true }));
  }

  private async cancel(client: Client): Promise<void> {
    const { bookingId } = this.takeFirm() ?? {};
    if (!bookingId) return;
    const block = this.random() < BLOCKING_SHARE;
    const seats = await this.change(client, 'cancel', bookingId, { block });
    if (!block) return;
    this.acknowledged.statuses.push([bookingId, 'blocked']);
    this.broken.push(seats);
  }

  private async amend(client: Client): Promise<void> {
    const { bookingId, size } = this.takeFirm() ?? {};
    if (!bookingId) return;
    const request = { ...this.request(), block: this.random() < BLOCKING_SHARE };
    const decision = await client.amend({ event: this.event, bookingId, ...request });
    this.acknowledged.answers.set(request.requestId, decision);
    this.firm.push({ bookingId, size: decision.seats?.length ?? size! });
  }

  private async unblock(client: Client): Promise<void> {
    const seats = this.broken.shift();
    if (!seats) return;
    this.operations++;
    await client.unblock({ event: this.event, seats });
  }

  private async swap(client: Client): Promise<void> {
    const one = this.takeFirm();
    const index = this.firm.findIndex(({ size }) => size === one?.size);
    const both = one ? [one, ...(index < 0 ? [] : this.firm.splice(index, 1))] : [];
    if (both.length === 2) {
      const { requestId } = this.request();
      const asked = { event: this.event, requestId, bookingId: both[0].bookingId, with: both[1].bookingId };
      const answer = await client.swap(asked);
      this.acknowledged.answers.set(requestId, answer);
    }
    this.firm.push(...both);
  }

  /** Keeps some seats of a row for a moment, and sells from them until just before and just after they go on sale. */
  private async allocate(client: Client): Promise<void> {
    const { event } = this;
    const { requestId: allocation } = this.request();
    const { seats } = (await client.availability({ event, size: 4, house: true })).sizes[0];
    const until = new Date(Date.now() + 300 + 1000 * this.random()).toISOString();
    // The seats may have been sold since, and the time may pass during a fault.
    if (
      !seats ||
      !(await tolerating(['conflict', 'invalid'], client.block({ event, seats, allocation, until })))
    )
      return;
    for (const size of [1, 1, 2])
      await tolerating(['invalid'], this.hold(client, { size, allocation, area: undefined }));
  }

  /** A buyer's browser picks twice, and the shop may confirm the second pick. */
  private async pickWithToken(shop: Client): Promise<void> {
    const {
      event,
      surroundings: { connectAs },
    } = this;
    if (!connectAs) return;
    const buyer = TOKEN_BUYER + this.request().requestId;
    const { token } = await shop.createBuyerToken({ event, buyer, holdSeconds: HOLD_SECONDS });
    const browser = connectAs(token);
    let held: string | undefined;
    for (const request of [this.request(), this.request()]) {
      const near = { row: 'A', seat: String(1 + Math.floor(this.random() * ROW_SEATS)) };
      const decision = await browser.book({ event, ...request, near });
      this.acknowledged.answers.set(request.requestId, decision);
      this.acknowledged.shownInPart.add(request.requestId);
      held = decision.bookingId ?? held;
    }
    browser.disconnect();
    if (held && this.random() < 0.5) await tolerating(['expired'], this.change(shop, 'confirm', held));
  }

  private async series(client: Client): Promise<void> {
    const sales = [...new Set([this, this.otherSale(), this.otherSale()])].filter(
      (sale) => sale !== undefined,
    );
    if (sales.length === 1) return;
    const events = sales.map(({ event }) => event);
    const request = { ...this.order(), events, holdSeconds: this.any([undefined, undefined, HOLD_SECONDS]) };
    const decision = await client.bookSeries(request);
    this.acknowledged.series.push({ ...decision, events });
    if (this.random() < 0.2 && !isDeepStrictEqual(decision, await this.any(this.clients).bookSeries(request)))
      throw new Error(`${request.requestId} was answered differently when repeated`);
    if (!decision.expiresAt)
      decision.bookings?.forEach(({ bookingId }, index) =>
        sales[index].firm.push({ bookingId, size: request.size }),
      );
  }

  private async exchange(client: Client): Promise<void> {
    const other = this.otherSale();
    const firm = other && this.takeFirm();
    if (!firm) return;
    const old = { event: this.event, bookingId: firm.bookingId };
    const decision = await client.exchange({ ...old, to: other.event, requestId: this.request().requestId });
    this.acknowledged.exchanges.push({ old, to: other.event, decision });
    if (decision.seats) other.firm.push({ ...firm, bookingId: decision.bookingId! });
    else this.firm.push(firm);
  }

  private async moveWaiting(client: Client): Promise<void> {
    const { event } = this;
    const waitId = await this.wait(client, { area: BOX.name, size: BOX.capacity });
    this.operations++;
    // It may have been given its offer by now.
    await tolerating(['conflict'], client.moveWaiting({ event, waitId, position: this.any([1, 2, 1000]) }));
    if (this.random() < 0.8) await client.leaveWaiting({ event, waitId });
  }

  private async repeat(): Promise<void> {
    const request = this.any(this.answered);
    if (!request) return;
    this.operations++;
    const decision = await this.any(this.clients).book({ event: this.event, ...request });
    if (!isDeepStrictEqual(decision, this.acknowledged.answers.get(request.requestId)))
      throw new Error(`${request.requestId} of ${this.event} was answered differently when repeated`);
  }

  private async wait(client: Client, more: Partial<Request> = {}): Promise<string> {
    const request = { ...this.order(), ...more };
    const { waitId } = await client.wait({ event: this.event, ...request });
    this.acknowledged.answers.set(request.requestId, { waitId });
    return waitId;
  }

  /** An offer that was only read may have lapsed or been declined since, or have been lost in a failover. */
  private async takeOffer(client: Client): Promise<void> {
    this.operations++;
    const { entries } = await client.listWaiting({ event: this.event, status: 'offered', limit: 20 });
    const bookingId = this.any(entries)?.bookingId;
    if (bookingId)
      await tolerating(['expired', 'conflict', 'not-found'], this.change(client, 'confirm', bookingId));
  }
}
