// The product's side with no server: the sale's own steps, run as a desk runs them, on a clock that the test sets.
import { createHash } from 'node:crypto';
import { atOnce } from '../../src/common/slices';
import { FullhouseError } from '../../src/errors';
import { editsBetween, matchByLabel, matchByPlace } from '../../src/event/edits';
import { compileEvent, type SaleEvent } from '../../src/event/event';
import { renameEvent } from '../../src/event/renaming';
import { type EventPlan, planEvent } from '../../src/policy/plan/plan-event';
import { History } from '../../src/sale/state/history';
import { Ledger, UnknownBooking } from '../../src/sale/state/ledger';
import { Sale } from '../../src/sale/state/sale';
import { Transaction } from '../../src/sale/state/transaction';
import { bookOrAdvise } from '../../src/sale/steps/advice';
import { amend } from '../../src/sale/steps/amend';
import { block, endAllocation, startingChanges, unblock } from '../../src/sale/steps/blocks';
import { cancel, confirm, extend, release } from '../../src/sale/steps/holds';
import { loadInSlices } from '../../src/sale/steps/load';
import { callOff, redefineInSlices, relabelInSlices, reopen, setControl } from '../../src/sale/steps/manage';
import { swap } from '../../src/sale/steps/swap';
import { keepUp } from '../../src/sale/steps/upkeep';
import { leaveWaiting, moveWaiting, wait } from '../../src/sale/steps/waiting';
import { summariseAllocations } from '../../src/sale/views/allocations';
import { countAreas } from '../../src/sale/views/availability';
import { startsOnOffer } from '../../src/sale/views/offer';
import { availableSizes, seatMarks } from '../../src/sale/views/queries';
import { Copies } from './copies';
import type { Dice } from './dice';
import type { Caller, Product, Reply } from './play';

const digest = (text: string) => createHash('sha256').update(text).digest('hex');
const asSent = (value) => JSON.parse(JSON.stringify(value));

const managing = (step: (transaction: Transaction, input) => void) => (transaction: Transaction, input) => {
  step(transaction, input);
  return { status: transaction.sale.status(transaction.nowMs) };
};

function edit(transaction: Transaction, event: SaleEvent, apply: typeof relabelInSlices, match) {
  if (atOnce(editsBetween(transaction.sale.event, event, match)).length > 0)
    atOnce(apply(transaction, event, match));
}

const OPERATIONS: Record<string, (transaction: Transaction, input, asker) => unknown> = {
  book: bookOrAdvise,
  amend,
  wait,
  swap: (each, request) => ({ bookings: swap(each, request) }),
  confirm: (each, { bookingId, ...options }) => confirm(each, bookingId, options),
  extend: (each, { bookingId, holdSeconds }) => extend(each, bookingId, holdSeconds),
  release: (each, { bookingId }) => release(each, bookingId),
  cancel: (each, { bookingId, ...options }) => cancel(each, bookingId, options),
  leaveWaiting: (each, { waitId }) => leaveWaiting(each, waitId),
  moveWaiting: (each, { waitId, position }) => moveWaiting(each, waitId, position),
  loadBookings: (each, { orders }) =>
    atOnce(
      loadInSlices(
        each,
        orders.map((order, line) => ({ ...order, line, reference: order.order })),
        { digest },
      ),
    ),
  availability: ({ sale, nowMs }, wish) => ({ sizes: availableSizes(sale, wish, nowMs) }),
  offer: ({ sale, nowMs }, wish) => ({ starts: Buffer.from(startsOnOffer(sale, wish, nowMs)).toString() }),
  block: managing((each, { seats, ...settings }) => block(each, seats, settings)),
  unblock: managing((each, { seats, allocation }) =>
    seats ? unblock(each, seats) : endAllocation(each, allocation),
  ),
  pause: managing((each) => setControl(each, 'paused')),
  resume: managing((each) => setControl(each, 'running')),
  close: managing((each) => setControl(each, 'closed')),
  callOff: managing(callOff),
  reopen: managing(reopen),
  putEvent: managing((each, { definition }) => {
    const event = compileEvent({ id: 'e', ...definition });
    edit(each, event, redefineInSlices, matchByLabel(each.sale.event.hall, event.hall));
  }),
  relabel: managing((each, renaming) => {
    const before = each.sale.event;
    edit(each, atOnce(renameEvent(before, renaming)), relabelInSlices, matchByPlace(before.hall));
  }),
};

export class InProcess implements Product {
  readonly isStill = true;
  readonly copies: Copies;
  private sale: Sale;
  private history: History;
  private clockMs = Date.parse('2030-01-01T10:00Z');
  private ids = 0;
  private changes: any[] = [];
  private readonly answered = new Map();
  /** A server forgets these, and fetches one when a step asks for it. */
  private readonly ended = new Map();

  static async open(dice: Dice, definition) {
    const event = compileEvent(asSent({ id: 'e', ...definition }));
    return new InProcess(dice, event, await planEvent(event));
  }

  private constructor(
    private readonly dice: Dice,
    event: SaleEvent,
    private plan: EventPlan,
  ) {
    const changes = startingChanges(event, this.clockMs);
    const ledger = new Ledger();
    this.history = new History(event);
    for (const change of changes) {
      ledger.apply(change);
      this.history.add(change);
    }
    this.sale = new Sale(event, ledger, plan);
    this.copies = new Copies(event, changes);
  }

  nowMs() {
    return this.clockMs;
  }

  async pass(ms: number) {
    this.clockMs += ms;
    await this.run(() => {});
    return true;
  }

  async tokenFor(buyer: string, seconds: number) {
    return { token: { buyer, endsMs: this.clockMs + 1000 * seconds } };
  }

  async call(operation: string, input, { isMember, token }: Caller): Promise<Reply> {
    const asker = { presale: isMember, replacesHold: token !== undefined, holdsEndByMs: token?.endsMs };
    const step = (transaction: Transaction) => OPERATIONS[operation](transaction, asSent(input), asker);
    if (this.dice.chance(0.02)) await this.restart();
    if (this.dice.chance(0.1)) this.rehearse(step);
    return this.run(step);
  }

  async newChanges() {
    return this.changes.splice(0);
  }

  async state() {
    const { sale } = this;
    const { tally, bookings, waitingList } = sale.ledger;
    const waiting = waitingList.from(0).flatMap(({ entry }) => (entry.status === 'waiting' ? [entry] : []));
    return {
      seats: seatMarks(sale),
      areas: countAreas(sale),
      totals: tally.totals,
      bookings,
      waiting,
      allocations: summariseAllocations(sale),
    };
  }

  /** Goes on from a snapshot, as a server that has just started does. */
  async restart() {
    const { event, evidence } = this.sale;
    const { ledger, history } = await this.copies.compareInFull(this.sale, this.history);
    this.sale = new Sale(event, ledger, this.plan, evidence.save());
    this.history = new History(event, history);
  }

  /** Runs a step with the upkeep around it. An error leaves nothing in the transaction. */
  private decide(step: (transaction: Transaction) => unknown) {
    const { sale } = this;
    const memory = sale.evidence.save();
    const transaction = new Transaction(sale, this.clockMs, () => `id${++this.ids}`, this.answered);
    const takeBack = () => {
      transaction.rollBack();
      sale.evidence.restore(memory);
    };
    try {
      const answer = transaction.by('a-key', step);
      const hasTaught = sale.evidence.save() !== memory;
      if (!transaction.redefinition) while (!keepUp(transaction));
      return { reply: { answer: asSent(answer ?? {}), hasTaught }, transaction, takeBack };
    } catch (error) {
      if (!(error instanceof FullhouseError)) throw error;
      takeBack();
      const forgotten =
        error instanceof UnknownBooking && !sale.ledger.recalled && this.ended.get(error.bookingId);
      if (!forgotten) return { reply: { answer: error.code, message: error.message } };
      sale.ledger.recalled = forgotten;
      return this.decide(step);
    } finally {
      sale.ledger.recalled = undefined;
    }
  }

  /** Decides and takes it all back, as a server does when another has committed first. */
  private rehearse(step: (transaction: Transaction) => unknown) {
    this.decide(step).takeBack?.();
    this.copies.compare(this.sale, this.history);
  }

  private async run(step: (transaction: Transaction) => unknown): Promise<Reply> {
    const { reply, transaction } = this.decide(step);
    if (transaction) await this.commit(transaction);
    return reply;
  }

  private async commit(transaction: Transaction) {
    const { ledger, evidence } = this.sale;
    const { redefinition } = transaction;
    const changes = asSent(transaction.changes);
    transaction.keep();
    for (const [key, change] of transaction.newRequests) if (change) this.answered.set(key, asSent(change));
    for (const { booking } of transaction.ended()) this.ended.set(booking.bookingId, asSent(booking));
    ledger.forgetEnded(changes);
    for (const change of changes) this.history.add(change);
    this.changes.push(...changes);
    this.copies.follow(changes, transaction);
    if (redefinition) {
      const { event, occupancy, keepsPlan } = redefinition;
      const memory = evidence.save();
      if (!keepsPlan)
        this.plan = await planEvent(event, { from: { occupancy, memory, nowMs: this.clockMs } });
      this.sale = new Sale(event, ledger, this.plan, memory);
      this.history = new History(event, this.history.save());
      await this.run(() => {});
    }
    if (changes.length > 0) this.copies.compare(this.sale, this.history);
  }
}
