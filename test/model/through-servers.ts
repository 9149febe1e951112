// The product's side as users meet it: each call goes to any of several servers that share one Redis.
import { setTimeout as sleep } from 'node:timers/promises';
import { openEvent, type TestRedis, type TestServer, until } from '../support/server';
import { same } from './check';
import type { Dice } from './dice';
import type { Caller, Product, Reply } from './play';

export interface Deployment {
  redis: TestRedis;
  servers: TestServer[];
  /** A client whose key has the presale. */
  member: any;
  connect(url: string, key: string): any;
}

const NEED_A_PLAN = ['putEvent', 'relabel', 'reopen'];
const TAKE_A_CUSTOMER = ['book', 'amend', 'wait'];

function fileOf(orders) {
  const hasNumbers = orders[0].order !== undefined;
  const lines = orders.flatMap(({ order, customer, seats }) =>
    seats.map(({ section, row, seat }) => [order, customer, section, row, seat]),
  );
  const table = [['order', 'customer', 'section', 'row', 'seat'], ...lines];
  return Buffer.from(table.map((cells) => cells.slice(hasNumbers ? 0 : 1).join()).join('\n'));
}

export class ThroughServers implements Product {
  readonly isStill = false;
  /** The customer texts that should be stored, by the id of a booking or a waiting group. */
  readonly customers = new Map<string, string>();
  private readonly requestIds = new Set<string>();
  private readonly tokens = new WeakMap<Caller, string>();
  private seq = 0;

  static async open(dice: Dice, deployment: Deployment, definition) {
    const product = new ThroughServers(
      dice,
      deployment,
      await openEvent(deployment.servers[0].client, definition),
    );
    await product.newChanges();
    return product;
  }

  private constructor(
    private readonly dice: Dice,
    private readonly deployment: Deployment,
    public event: string,
  ) {}

  get client(): any {
    return this.dice.pick(this.deployment.servers).client;
  }

  nowMs() {
    return Date.now();
  }

  async pass(ms: number) {
    if (ms > 10) return false;
    await sleep(ms + 2);
    return true;
  }

  async tokenFor(buyer: string, seconds: number) {
    const grant = { event: this.event, buyer, seconds, holdSeconds: 900, maxSize: 20 };
    const { token, expiresAt } = await this.client.createBuyerToken(grant);
    const caller = { token: { buyer, endsMs: Date.parse(expiresAt) } };
    this.tokens.set(caller, token);
    return caller;
  }

  async call(operation: string, { orders, ...fields }: any, caller: Caller): Promise<Reply> {
    const { servers, member, connect } = this.deployment;
    const token = this.tokens.get(caller);
    const client = token
      ? connect(this.dice.pick(servers).url, token)
      : caller.isMember
        ? member
        : this.client;
    const customer = TAKE_A_CUSTOMER.includes(operation) && !token ? `For ${fields.requestId}` : undefined;
    const input = {
      event: this.event,
      ...fields,
      ...(customer && { customer }),
      ...(orders && { file: fileOf(orders) }),
    };
    try {
      const answer = await client[operation](input);
      if (customer) this.noteCustomer(fields.requestId, customer, answer);
      if (NEED_A_PLAN.includes(operation)) await this.planned();
      return { answer };
    } catch (error: any) {
      if (!error.code) throw error;
      return { answer: error.code, message: error.message };
    } finally {
      if (token) client.disconnect();
    }
  }

  async newChanges() {
    const { changes } = await this.client.listChanges({ event: this.event, after: this.seq });
    this.seq = changes.at(-1)?.seq ?? this.seq;
    return changes;
  }

  async state() {
    const { event } = this;
    const { seats, areas = [], totals } = await this.client.getView({ event });
    const [{ bookings }, { entries }, { allocations }, availability, stored] = await Promise.all([
      this.client.listBookings({ event }),
      this.client.listWaiting({ event, status: 'waiting' }),
      this.client.listAllocations({ event }),
      this.client.availability({ event, size: 1 }),
      this.deployment.redis.admin.getBuffer(`fullhouse:event:{${event}}:seats`),
    ]);
    const picture = seats.replace(/[[=]/g, '.');
    const checkMore = () => {
      same(
        stored!.subarray(0, picture.length).join(''),
        picture.replace(/[SH]/g, '1').replace(/X/g, '2').replace(/[-.w]/g, '0'),
        "Redis's seats",
      );
      const free = picture.replace(/[^.w]/g, '').length;
      same(
        [availability.free, availability.sections.reduce((sum, each) => sum + each.free, 0)],
        [free, free],
        'the free seats',
      );
    };
    return { seats: picture, areas, totals, bookings, waiting: entries, allocations, checkMore };
  }

  /** Goes on in an import of the event's export. The sale has to be paused. */
  async moveToCopy() {
    const archive = await this.client.exportEvent({ event: this.event });
    this.event += '-moved';
    await this.client.importEvent({ event: this.event, archive });
    await this.planned();
  }

  /** A repeated request must not bring back a text that was erased. */
  private noteCustomer(requestId: string, customer: string, answer) {
    if (answer.outcome !== 'reject' && !this.requestIds.has(requestId))
      this.customers.set(answer.waitId ?? answer.bookingId, customer);
    this.requestIds.add(requestId);
  }

  private planned() {
    return until(
      'a plan',
      async () => (await this.client.getEvent({ event: this.event })).status !== 'planning',
    );
  }
}
