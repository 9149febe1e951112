// One sale, played on the product and on the model side by side.
import { must, same } from './check';
import { checkBooking } from './decisions';
import type { Dice } from './dice';
import { type Hall, labelOf, type Seat } from './hall';
import { Model } from './model';
import { checkNothingIsDue, hear } from './unasked';

/** Staff by default. A member has the presale. A buyer has a token, and so only one hold, which ends with it. */
export interface Caller {
  isMember?: boolean;
  token?: { buyer: string; endsMs: number };
}

export interface Reply {
  /** The answer, or the code of the error. */
  answer: any;
  message?: string;
  /** Whether the call itself changed the forecast, where that can be seen. */
  hasTaught?: boolean;
}

/** The product's side: in this process, or through servers. Operations and their fields are those of the API. */
export interface Product {
  /** Whether the policy stays as it is between two calls. On a server, time passes and new plans arrive. */
  isStill: boolean;
  nowMs(): number;
  /** Lets time go by, or gives false if it cannot skip so much. */
  pass(ms: number): Promise<boolean>;
  tokenFor(buyer: string, seconds: number): Promise<Caller>;
  call(operation: string, input: object, caller: Caller): Promise<Reply>;
  /** The changes since it was last asked. */
  newChanges(): Promise<any[]>;
  /**
   * `seats`, `areas` and `totals` as in a view, the `bookings` that hold seats, the groups `waiting`, and the `allocations`.
   * `checkMore` is called if nothing changed while these were read.
   */
  state(): Promise<any>;
}

export type Step = (play: Play) => Promise<unknown> | undefined;

const isUnasked = (change) => change.keyId === undefined;
const SHOWN_CALLS = 6;

export class Play {
  readonly model: Model;
  /** The requests that got an answer, to send again. */
  readonly answered: { operation: string; input: any; caller: Caller; answer: any }[] = [];
  /** The kinds of thing that have happened, so that a test can tell that it reached them all. */
  readonly seen = new Set<string>();
  private readonly log: string[] = [];

  constructor(
    readonly dice: Dice,
    readonly hall: Hall,
    readonly product: Product,
  ) {
    this.model = new Model(hall);
    this.model.nowMs = product.nowMs();
  }

  /** Makes a call. `check` sees the reply with the model as it was at that moment, and then brings the model up to date. */
  async call(
    operation: string,
    input: any,
    check: (answer, reply: Reply, changes: any[]) => void,
    caller: Caller = {},
  ) {
    const reply = await this.product.call(operation, input, caller);
    const { answer } = reply;
    this.note(
      `${operation} ${JSON.stringify({ ...input, ...caller })}\n  -> ${JSON.stringify(answer)} ${reply.message ?? ''}`,
    );
    await this.follow((changes) => check(answer, reply, changes));
    const outcome = typeof answer === 'string' ? answer : (answer.reason ?? 'ok');
    this.seen.add(`${operation} ${outcome}`);
    if (input.requestId && typeof answer !== 'string')
      this.answered.push({ operation, input, caller, answer });
    return answer;
  }

  /** Hears the new changes in their order, and runs `atTheCall` where those of a caller are. Gives their number. */
  async follow(atTheCall: (changes: any[]) => void = () => {}) {
    const changes = await this.product.newChanges();
    let isPending = true;
    for (const change of changes) {
      this.model.nowMs = Math.max(this.model.nowMs, Date.parse(change.at));
      if (isUnasked(change)) {
        this.note(`unasked ${JSON.stringify(change)}`);
        this.seen.add(`unasked ${change.type}`);
        hear(this.model, change);
      } else if (isPending) {
        isPending = false;
        atTheCall(changes);
      }
    }
    if (isPending) atTheCall(changes);
    return changes.length;
  }

  async pass(ms: number) {
    if (!(await this.product.pass(ms))) return;
    this.note(`${ms} ms pass`);
    this.model.nowMs += ms;
    await this.follow();
  }

  async compare(): Promise<void> {
    const { seats, areas, totals, bookings, waiting, allocations, checkMore } = await this.product.state();
    if ((await this.follow()) > 0) return this.compare();
    const { model } = this;
    const all = model.hall.seats;
    const count = (status: string) => all.filter((seat) => model.owners.get(seat)?.status === status).length;
    const blocked = all.filter((seat) => seat.isBlocked && !model.owners.has(seat)).length;
    same(seats, model.picture(), 'the seats');
    same(
      [totals.sold, totals.held, totals.blocked, totals.waiting ?? 0],
      [count('confirmed'), count('held'), blocked, model.queue().length],
      'the totals',
    );
    const isFree = (seat: Seat) => !seat.isBlocked && !model.owners.has(seat);
    same(
      areas.map(({ free }) => free),
      model.hall.areas.map((places) => places.filter(isFree).length),
      'the free standing places',
    );

    same(bookings.length, model.live().length, 'the bookings that hold seats');
    for (const booking of bookings) checkBooking(model, booking, model.bookings.get(booking.bookingId)!);
    same(
      waiting.map(({ waitId, position, category, section, area }) => [
        waitId,
        position,
        category,
        section,
        area,
      ]),
      model.queue().map(({ id, wish }, at) => [id, at + 1, wish.category, wish.section, wish.area]),
      'the waiting list',
    );
    same(
      allocations.map(({ name }) => name),
      model.allocations(),
      'the allocations',
    );
    for (const allocation of allocations) this.compareAllocation(allocation);
    checkMore?.();
    checkNothingIsDue(model);
  }

  /** Adds to a failure what is needed to understand it. */
  explain(error: any) {
    const blocks = this.hall.seats
      .map((seat) => seat.allocation?.[0] ?? (seat.isBlocked ? 'X' : '.'))
      .join('');
    const lines = [
      JSON.stringify(this.hall.settings),
      `Model:  ${this.model.picture()}`,
      `Blocks: ${blocks}`,
      ...this.log,
    ];
    return new Error(`${error.message}\n\n${lines.join('\n')}\n`, { cause: error });
  }

  private compareAllocation({ name, until, seats, free }) {
    const { hall, model } = this;
    const members = hall.seats.filter((seat) => seat.allocation === name);
    must(
      seats.every((label) => hall.find(label)),
      'an allocation has seats of the hall',
    );
    same(
      [hall.inOrder(seats.map((label) => hall.find(label))).map(labelOf), free, until && Date.parse(until)],
      [
        members.map(labelOf),
        members.filter((seat) => !model.owners.has(seat)).length,
        model.untilMs.get(name),
      ],
      `the seats of ${name}, how many are free, and until when`,
    );
  }

  note(line: string) {
    if (this.log.push(line) > SHOWN_CALLS) this.log.shift();
  }
}
