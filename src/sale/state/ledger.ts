import type { Evidence } from '../../demand/evidence';
import { FullhouseError } from '../../errors';
import { sumOf } from '../../common/lists';
import { labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { amendedBooking, bookingOf } from './booking';
import { Buyers } from './buyers';
import { renamesOf } from './renames';
import type { Booking, Change, DecidedChange, Totals, WaitingEntry } from '../schema';
import type { Control } from './status';
import { UndoLog } from './undo-log';
import { WaitingList } from './waiting-list';

/** The part of a ledger that is small enough to store with every commit. */
export interface Tally {
  seq: number;
  control: Control;
  totals: Totals;
  /** No hold ends before this. */
  nextDeadlineMs?: number;
  /** Requests per minute as of `atMs`. */
  rate: { perMinute: number; atMs: number };
}

export interface Entry {
  /** The number of the change that made it. */
  position: number;
  booking: Booking;
}

/** The ledger lacks a booking. Whoever made it forget those that ended may know more. */
export class UnknownBooking extends FullhouseError {
  constructor(readonly bookingId: string) {
    super('not-found', `There is no booking ${bookingId}.`);
  }
}

const RATE_MEMORY_MS = 30_000;
const COUNTED_AS = { accept: 'accepts', upgrade: 'upgrades', reject: 'rejections' } as const;
const CONTROL_AFTER = {
  paused: 'paused',
  resumed: 'running',
  closed: 'closed',
  reopened: 'running',
} as const;

export function requestsPerMinute({ rate }: Tally, nowMs: number): number {
  return rate.perMinute * Math.exp(Math.min(0, rate.atMs - nowMs) / RATE_MEMORY_MS);
}

export function holdsSeats({ status }: Booking): boolean {
  return status === 'held' || status === 'confirmed';
}

type Ending = Extract<Change, { bookingId: string; seats: unknown }> & {
  type: 'cancelled' | 'released' | 'expired';
};

export function endsBooking(change: Change): change is Ending {
  return change.type === 'cancelled' || change.type === 'released' || change.type === 'expired';
}

/** The sum of an event's changes. It knows seats by label only, so it outlives edits to the hall. */
export class Ledger {
  tally: Tally = {
    seq: 0,
    control: 'running',
    totals: { accepts: 0, upgrades: 0, rejections: 0, sold: 0, held: 0, blocked: 0 },
    rate: { perMinute: 0, atMs: 0 },
  };
  readonly blocked = new Map<string, SeatLabel>();
  /** By id, oldest first. A server keeps only those that hold seats. */
  readonly entries = new Map<string, Entry>();
  private readonly deadlines = new Map<string, number>();
  private readonly undo = new UndoLog();
  readonly buyers = new Buyers(this.undo);
  readonly waitingList = new WaitingList(this.undo);
  /** With the tally, the whole of its state. Their values are plain data that is replaced, never changed. */
  readonly maps: Record<string, Map<unknown, unknown>> = {
    entries: this.entries,
    deadlines: this.deadlines,
    blocked: this.blocked,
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

  find(bookingId: string): Booking | undefined {
    return (
      this.entries.get(bookingId)?.booking ??
      (this.recalled?.bookingId === bookingId ? this.recalled : undefined)
    );
  }

  get(bookingId: string): Booking {
    const booking = this.find(bookingId);
    if (!booking) throw new UnknownBooking(bookingId);
    return booking;
  }

  entryOf(bookingId: string): Entry {
    return this.entries.get(bookingId)!;
  }

  /** Forgets the bookings that these changes ended, once that is for good. */
  forgetEnded(changes: Change[]): void {
    for (const change of changes) if (endsBooking(change)) this.entries.delete(change.bookingId);
  }

  holds(): Booking[] {
    return [...this.deadlines.keys()].map((bookingId) => this.get(bookingId));
  }

  /** Up to `most` of the holds whose time is up. The caller ends them. */
  dueHolds(nowMs: number, most: number): Booking[] {
    if (nowMs < (this.tally.nextDeadlineMs ?? Infinity)) return [];
    const due: Booking[] = [];
    this.tally.nextDeadlineMs = undefined;
    for (const [bookingId, deadlineMs] of this.deadlines) {
      if (deadlineMs <= nowMs && due.length < most) due.push(this.get(bookingId));
      else this.noteDeadline(deadlineMs);
    }
    return due;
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
    this.tally.seq = change.seq;
    if (change.type !== 'decided' && change.type !== 'confirmed') this.openings++;
    switch (change.type) {
      case 'decided':
        this.buyers.decided(change, atMs, evidence);
        if (change.waitId)
          this.endWait(change.waitId, { status: 'offered', bookingId: change.decision.bookingId });
        return this.addDecision(change, atMs);
      case 'extended':
        return this.replace({ ...this.get(change.bookingId), expiresAt: change.expiresAt });
      case 'amended':
        return this.replace(amendedBooking(this.get(change.request.bookingId), change));
      case 'confirmed':
      case 'cancelled':
      case 'released':
      case 'expired':
        return this.moveOn(this.get(change.bookingId), change.type, atMs, evidence);
      case 'waiting':
        return this.addWait(change);
      case 'left':
        return this.endWait(change.waitId, { status: 'left' });
      case 'blocked':
      case 'unblocked':
        return this.setBlocked(change.seats, change.type === 'blocked');
      case 'relabelled':
        return this.relabel(change);
      case 'updated':
      case 'amendment-refused':
        return;
      default:
        this.tally.control = CONTROL_AFTER[change.type];
    }
  }

  private moveOn(was: Booking, status: Booking['status'], atMs: number, evidence?: Evidence): void {
    const booking = { ...was, status, expiresAt: undefined };
    this.replace(booking);
    this.buyers.moved(was, booking, atMs, evidence);
    if (this.waitingList.find(was.bookingId)?.status !== 'offered') return;
    this.waitingList.update(was.bookingId, { status: status === 'confirmed' ? 'booked' : 'lapsed' });
  }

  private addWait({ seq, at, request, waitId }: Extract<Change, { type: 'waiting' }>): void {
    if (this.waitingList.find(waitId)) return;
    this.waitingList.add(seq, { ...request, waitId, status: 'waiting', joinedAt: at });
    this.tally.totals.waiting = (this.tally.totals.waiting ?? 0) + 1;
  }

  private endWait(waitId: string, changed: Partial<WaitingEntry>): void {
    this.waitingList.update(waitId, changed);
    this.tally.totals.waiting!--;
  }

  private relabel(change: Extract<Change, { type: 'relabelled' }>): void {
    const renames = renamesOf(change);
    for (const booking of this.bookings.filter(holdsSeats)) this.replace(renames.booking(booking));
    for (const [waitId, { entry }] of this.waitingList.listed)
      this.waitingList.update(waitId, renames.waiting(entry));
    const blocked = [...this.blocked.values()];
    this.setBlocked(blocked, false);
    this.setBlocked(blocked.map(renames.seat), true);
  }

  private addDecision(change: DecidedChange, atMs: number): void {
    const { tally } = this;
    tally.totals[COUNTED_AS[change.decision.outcome]]++;
    tally.rate = { perMinute: requestsPerMinute(tally, atMs) + 60_000 / RATE_MEMORY_MS, atMs };
    const booking = bookingOf(change);
    if (!booking) return;
    const { bookingId } = booking;
    this.entries.set(bookingId, { position: change.seq, booking });
    this.count(booking, 1);
    this.undo.note(() => {
      this.count(booking, -1);
      this.entries.delete(bookingId);
    });
  }

  private replace(booking: Booking): void {
    const { position, booking: before } = this.entryOf(booking.bookingId);
    this.count(before, -1);
    this.entries.set(booking.bookingId, { position, booking });
    this.count(booking, 1);
    this.undo.note(() => this.replace(before));
  }

  private count({ bookingId, status, size, expiresAt }: Booking, sign: 1 | -1): void {
    if (status === 'confirmed') this.tally.totals.sold += sign * size;
    if (status !== 'held') return;
    this.tally.totals.held += sign * size;
    if (sign < 0) return void this.deadlines.delete(bookingId);
    const deadlineMs = Date.parse(expiresAt!);
    this.deadlines.set(bookingId, deadlineMs);
    this.noteDeadline(deadlineMs);
  }

  private noteDeadline(deadlineMs: number): void {
    this.tally.nextDeadlineMs = Math.min(this.tally.nextDeadlineMs ?? Infinity, deadlineMs);
  }

  private setBlocked(seats: SeatLabel[], isBlocked: boolean): void {
    for (const seat of seats) {
      this.undo.set(this.blocked, labelKey(seat), isBlocked ? seat : undefined);
    }
    this.tally.totals.blocked = this.blocked.size;
  }
}
