import { sumOf } from '../../common/lists';
import type { Evidence } from '../../demand/evidence';
import { FullhouseError } from '../../errors';
import { labelKey } from '../../venue/hall';
import type { Booking, Change, ChangeOf, DecidedChange, Totals, UnblockedChange } from '../schema';
import { Blocks } from './blocks';
import {
  amendedBooking,
  bookingOf,
  type Ending,
  endsBooking,
  holdsSeats,
  isGeneralSale,
  withoutBlocksOn,
} from './booking';
import { Buyers } from './buyers';
import { Holds } from './holds';
import { renamesOf } from './renames';
import type { Control } from './status';
import { UndoLog } from './undo-log';
import { WaitingList } from './waiting-list';

/** The part of a ledger that is small enough to store with every commit. */
export interface Tally {
  seq: number;
  control: Control;
  /** Set while the sale is closed because the performance will not take place. */
  calledOff?: boolean;
  totals: Totals;
  /** When a hold or an allocation next ends. */
  nextDeadlineMs?: number;
  /** Requests per minute as of `atMs`, as an exponential moving average. */
  rate: { perMinute: number; atMs: number };
  /** Set once it has a booking that format 2 loaded, which made the request ids of loads in another way. */
  hasFormerLoads?: boolean;
}

export interface Entry {
  /** The number of the change that made it, or that confirmed it after it had run out. */
  position: number;
  booking: Booking;
}

/** The ledger lacks a booking. Whoever made it forget those that ended may know more. */
export class UnknownBooking extends FullhouseError {
  constructor(readonly bookingId: string) {
    super('not-found', `There is no booking ${bookingId}.`);
  }
}

export const FORMER_LOAD_PREFIX = 'load-';
/** Raising it makes the rate that operators see steadier, and slower to follow a rush. */
const RATE_MEMORY_MS = 30_000;
const COUNTED_AS = { accept: 'accepts', upgrade: 'upgrades', reject: 'rejections' } as const;
const CONTROL_AFTER = {
  paused: 'paused',
  resumed: 'running',
  closed: 'closed',
  reopened: 'running',
} as const;

/** When a hold or an allocation must next be ended. What a call-off has left is due at once. */
export function nextEndMs({ calledOff, totals, nextDeadlineMs = Infinity }: Tally): number {
  return calledOff && (totals.held > 0 || totals.waiting) ? 0 : nextDeadlineMs;
}

export function requestsPerMinute({ rate }: Tally, nowMs: number): number {
  const sinceMs = Math.max(0, nowMs - rate.atMs);
  return rate.perMinute * Math.exp(-sinceMs / RATE_MEMORY_MS);
}

/** The sum of an event's changes. It knows seats by label only, so it outlives edits to the hall. */
export class Ledger {
  tally: Tally = {
    seq: 0,
    control: 'running',
    totals: { accepts: 0, upgrades: 0, rejections: 0, sold: 0, held: 0, blocked: 0 },
    rate: { perMinute: 0, atMs: 0 },
  };
  /** By id, oldest first. A server keeps only those that hold seats. */
  readonly entries = new Map<string, Entry>();
  private readonly undo = new UndoLog();
  private readonly running = new Holds(this.undo);
  readonly blocks = new Blocks(this.undo);
  readonly buyers = new Buyers(this.undo);
  readonly waitingList = new WaitingList(this.undo);
  /** With the tally, the whole of its state. Their values are plain data that is replaced, never changed. */
  readonly maps: Record<string, Map<unknown, unknown>> = {
    entries: this.entries,
    holds: this.running.running,
    blocked: this.blocks.seats,
    allocations: this.blocks.allocations,
    holding: this.buyers.holding,
    settled: this.buyers.settled,
    runs: this.buyers.runs,
    waiting: this.waitingList.listed,
  };
  /** A booking that was forgotten, and is lent back for one step. */
  recalled?: Booking;
  /** Rises with whatever may give a waiting group its chance. It means nothing outside this process. */
  openings = 0;

  /** Oldest first, less those that were forgotten. */
  get bookings(): Booking[] {
    return Array.from(this.entries.values(), ({ booking }) => booking);
  }

  /** How many things it remembers. */
  get size(): number {
    return sumOf(Object.values(this.maps), ({ size }) => size);
  }

  /** The hold that ends first. */
  get nextHold(): { bookingId: string; deadlineMs: number } | undefined {
    return this.running.next;
  }

  find(bookingId: string): Booking | undefined {
    const entry = this.entries.get(bookingId);
    if (entry) return entry.booking;
    return this.recalled?.bookingId === bookingId ? this.recalled : undefined;
  }

  get(bookingId: string): Booking {
    const booking = this.find(bookingId);
    if (!booking) throw new UnknownBooking(bookingId);
    return booking;
  }

  holds(): Booking[] {
    return Array.from(this.running.running.keys(), (bookingId) => this.get(bookingId));
  }

  holdsOf(buyer: string): Booking[] {
    return this.running.of(buyer).map((bookingId) => this.get(bookingId));
  }

  /** The latest of a buyer's running holds. */
  holdOf(buyer: string): Booking | undefined {
    return this.holdsOf(buyer).at(-1);
  }

  /** The bookings that these changes ended, less any that a later one brought back. */
  endedBy(changes: Change[]): Entry[] {
    return changes
      .filter(endsBooking)
      .flatMap(({ bookingId }) => this.entries.get(bookingId) ?? [])
      .filter(({ booking }) => !holdsSeats(booking));
  }

  /** Forgets the bookings that these changes ended, once that is for good. */
  forgetEnded(changes: Change[]): void {
    for (const { booking } of this.endedBy(changes)) this.entries.delete(booking.bookingId);
  }

  /** Forgets how to take back the changes since the checkpoint. */
  keep(): void {
    this.undo.stop();
  }

  /** Starts to remember changes, and returns the function that takes them back. */
  checkpoint(): () => void {
    const tally = { ...this.tally, totals: { ...this.tally.totals } };
    this.undo.start();
    return () => {
      this.undo.takeBack();
      this.tally = tally;
      this.openings++;
    };
  }

  /** Whoever makes a change passes the `evidence`; those who follow it read that from the commit. */
  apply(change: Change, atMs = Date.parse(change.at), evidence?: Evidence): void {
    const { tally } = this;
    tally.seq = change.seq;
    if (change.type !== 'decided' && change.type !== 'confirmed') this.openings++;
    this.record(change, atMs, evidence);
    tally.totals.blocked = this.blocks.seats.size;
    const deadlineMs = Math.min(this.nextHold?.deadlineMs ?? Infinity, this.blocks.next?.untilMs ?? Infinity);
    tally.nextDeadlineMs = deadlineMs < Infinity ? deadlineMs : undefined;
  }

  private record(change: Change, atMs: number, evidence?: Evidence): void {
    switch (change.type) {
      case 'decided':
        return this.decide(change, atMs, evidence);
      case 'extended':
        return this.replace({ ...this.get(change.bookingId), expiresAt: change.expiresAt });
      case 'amended':
        return this.replace(amendedBooking(this.get(change.request.bookingId), change));
      case 'swapped':
        return change.bookings.forEach((booking) => this.replace(booking));
      case 'confirmed':
        return this.confirm(change, atMs, evidence);
      case 'cancelled':
      case 'released':
      case 'expired':
        return this.end(change, atMs, evidence);
      case 'waiting':
        if (this.waitingList.add(change)) this.countWaiting(1);
        return;
      case 'waiting-moved':
        return this.waitingList.move(change.waitId, change.position);
      case 'left':
        this.waitingList.update(change.waitId, { status: 'left' });
        return this.countWaiting(-1);
      case 'blocked':
        return this.blocks.block(change);
      case 'unblocked':
        return this.unblock(change);
      case 'relabelled':
        return this.relabel(change);
      case 'updated':
      case 'amendment-refused':
        return;
      default:
        this.tally.control = CONTROL_AFTER[change.type];
        this.tally.calledOff = change.type === 'closed' ? change.calledOff : undefined;
    }
  }

  private decide(change: DecidedChange, atMs: number, evidence?: Evidence): void {
    const { tally } = this;
    const { request, decision, waitId } = change;
    if (isGeneralSale(request) && !change.outsideForecast) this.buyers.decided(change, atMs, evidence);
    if (waitId !== undefined) {
      this.waitingList.update(waitId, { status: 'offered', bookingId: decision.bookingId });
      this.countWaiting(-1);
    }
    tally.totals[COUNTED_AS[decision.outcome]]++;
    tally.rate = { perMinute: requestsPerMinute(tally, atMs) + 60_000 / RATE_MEMORY_MS, atMs };
    const booking = bookingOf(change);
    if (!booking) return;
    if (booking.loaded && request.requestId.startsWith(FORMER_LOAD_PREFIX)) tally.hasFormerLoads = true;
    this.enter({ position: change.seq, booking });
  }

  private confirm(change: ChangeOf<'confirmed'>, atMs: number, evidence?: Evidence): void {
    const { seq, bookingId, reference, revived } = change;
    if (revived) {
      // It is entered afresh, so that it comes last in the order of the entries.
      this.undo.set(this.entries, bookingId, undefined);
      this.enter({ position: seq, booking: revived });
    }
    const before = this.get(bookingId);
    this.moveOn(before, { status: 'confirmed', reference: reference ?? before.reference }, atMs, evidence);
  }

  private end({ type, bookingId, exchangedFor }: Ending, atMs: number, evidence?: Evidence): void {
    this.moveOn(this.get(bookingId), { status: type, exchangedFor }, atMs, evidence);
  }

  private moveOn(
    before: Booking,
    changed: Pick<Booking, 'status' | 'reference' | 'exchangedFor'>,
    atMs: number,
    evidence?: Evidence,
  ): void {
    const booking = { ...before, ...changed, expiresAt: undefined };
    this.replace(booking);
    if (isGeneralSale(booking)) this.buyers.moved(before, booking, atMs, evidence);
    // The hold that a waiting group is given has the group's own id.
    const status = this.waitingList.find(booking.bookingId)?.status;
    if (status !== 'offered' && status !== 'lapsed') return;
    this.waitingList.update(booking.bookingId, {
      status: booking.status === 'confirmed' ? 'booked' : 'lapsed',
    });
  }

  private unblock(change: UnblockedChange): void {
    this.blocks.unblock(change);
    if (!change.sold) return;
    const keys = new Set(change.sold.map(labelKey));
    for (const booking of this.bookings.filter(holdsSeats)) {
      const changed = withoutBlocksOn(booking, keys);
      if (changed) this.replace(changed);
    }
  }

  private relabel(change: ChangeOf<'relabelled'>): void {
    const renames = renamesOf(change);
    for (const booking of this.bookings.filter(holdsSeats)) this.replace(renames.booking(booking));
    this.waitingList.updateAll(renames.waiting);
    this.blocks.rename(renames.label);
  }

  private countWaiting(step: 1 | -1): void {
    this.tally.totals.waiting = (this.tally.totals.waiting ?? 0) + step;
  }

  private replace(booking: Booking): void {
    const { position, booking: before } = this.entries.get(booking.bookingId)!;
    if (before.status === 'confirmed') this.tally.totals.sold -= before.size;
    if (before.status === 'held') {
      this.tally.totals.held -= before.size;
      this.running.remove(before.bookingId);
    }
    this.enter({ position, booking }, before);
  }

  private enter(entry: Entry, before?: Booking): void {
    const { bookingId, status, size, expiresAt, buyer } = entry.booking;
    this.undo.set(this.entries, bookingId, entry);
    if (status === 'held') {
      this.tally.totals.held += size;
      this.running.add(bookingId, { deadlineMs: Date.parse(expiresAt!), position: entry.position, buyer });
    }
    if (status !== 'confirmed') return;
    this.tally.totals.sold += size;
    if (buyer !== undefined && before?.status !== 'confirmed') this.waitingList.noteBought(buyer);
  }
}
