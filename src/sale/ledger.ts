import type { Evidence } from '../demand/evidence';
import { FullhouseError } from '../errors';
import { labelKey } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';
import { Buyers } from './buyers';
import type { Booking, Change, DecidedChange, Totals, WaitingEntry } from './schema';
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
  /** Every booking ever made, oldest first. Entries are replaced, never changed. */
  readonly bookings: Booking[] = [];
  readonly blocked = new Map<string, SeatLabel>();
  private readonly positions = new Map<string, number>();
  private readonly deadlines = new Map<string, number>();
  private readonly undo = new UndoLog();
  readonly buyers = new Buyers(this.undo);
  readonly waitingList = new WaitingList(this.undo);
  /** Rises with whatever may give a waiting group its chance. It means nothing outside this process. */
  openings = 0;

  find(bookingId: string): Booking | undefined {
    return this.bookings[this.positions.get(bookingId) ?? -1];
  }

  get(bookingId: string): Booking {
    const booking = this.find(bookingId);
    if (!booking) throw new FullhouseError('not-found', `There is no booking ${bookingId}.`);
    return booking;
  }

  holds(): Booking[] {
    return [...this.deadlines.keys()].map((bookingId) => this.get(bookingId));
  }

  /** The holds whose time is up. The caller ends them. */
  dueHolds(nowMs: number): Booking[] {
    if (nowMs < (this.tally.nextDeadlineMs ?? Infinity)) return [];
    const due: Booking[] = [];
    this.tally.nextDeadlineMs = undefined;
    for (const [bookingId, deadlineMs] of this.deadlines) {
      if (deadlineMs <= nowMs) due.push(this.get(bookingId));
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
      case 'amended': {
        const { size, seats, category } = change.decision;
        const { wheelchairs } = change;
        return this.replace({
          ...this.get(change.request.bookingId),
          size,
          seats: seats!,
          category,
          wheelchairs,
        });
      }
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

  private relabel({ seats, categories }: Extract<Change, { type: 'relabelled' }>): void {
    const labels = new Map(seats.map(({ from, to }) => [labelKey(from), to]));
    const names = new Map<string | undefined, string>(categories.map(({ from, to }) => [from, to]));
    const renamed = (seat: SeatLabel): SeatLabel => labels.get(labelKey(seat)) ?? seat;
    for (const booking of this.bookings) {
      const category = names.get(booking.category) ?? booking.category;
      this.replace({ ...booking, seats: booking.seats.map(renamed), category });
    }
    for (const { waitId, category } of this.waitingList.waiting()) {
      this.waitingList.update(waitId, { category: names.get(category) ?? category });
    }
    const blocked = [...this.blocked.values()];
    this.setBlocked(blocked, false);
    this.setBlocked(blocked.map(renamed), true);
  }

  private addDecision({ at, request, decision }: DecidedChange, atMs: number): void {
    const { tally } = this;
    tally.totals[COUNTED_AS[decision.outcome]]++;
    tally.rate = { perMinute: requestsPerMinute(tally, atMs) + 60_000 / RATE_MEMORY_MS, atMs };
    const { bookingId, requestId, size, seats, expiresAt, category } = decision;
    if (bookingId === undefined || seats === undefined) return;

    const { wheelchairs, reference, buyer } = request;
    const status = expiresAt ? 'held' : 'confirmed';
    const booking: Booking = {
      bookingId,
      requestId,
      size,
      seats,
      status,
      bookedAt: at,
      expiresAt,
      category,
      wheelchairs,
      reference,
      buyer,
    };
    this.positions.set(bookingId, this.bookings.push(booking) - 1);
    this.count(booking, 1);
    this.undo.note(() => {
      this.count(booking, -1);
      this.positions.delete(bookingId);
      this.bookings.pop();
    });
  }

  private replace(booking: Booking): void {
    const position = this.positions.get(booking.bookingId)!;
    const before = this.bookings[position];
    this.count(before, -1);
    this.bookings[position] = booking;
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
