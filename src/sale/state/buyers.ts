import type { Evidence, Interest } from '../../demand/evidence';
import { generalMix } from '../../demand/general-mix';
import type { Demand } from '../../event/demand';
import { LIMITS } from '../../limits';
import type { Booking, BookingRequest, DecidedChange, Decision } from '../schema';
import type { UndoLog } from './undo-log';

/** A buyer who returns after this many others is taken for a new one. */
const MOST_REMEMBERED = 20_000;
/**
 * By size: how many refusals in a row, with no buyer named and no booking in between, are taken for different groups.
 * The rest are taken for repeats. Common sizes are allowed more. Raising it lets one impatient buyer teach more.
 */
const LIKELY_RUN = generalMix(LIMITS.groupSize).map((share) => 3 + Math.floor(6 * share));
/**
 * Where the forecast gives the number of requests, this many times more are allowed. Missing a real group there keeps
 * room for a buyer who never comes, whereas counting a repeat only refuses less.
 */
const COUNTED_LEEWAY = 3;
/** A run of refusals starts afresh after this long. */
const RUN_MS = 5 * 60_000;

interface Held extends Interest {
  bookingId?: string;
  /** The hold's first deadline. An extension leaves it alone, so that it withdraws no place from an offer. */
  endsMs?: number;
}

/** Whether a request reached the hall at all, and so says something about demand. */
export function isDemand({ request, decision: { reason }, repeat }: DecidedChange): boolean {
  const wasOnSale = reason === undefined || reason === 'no-room' || reason === 'reserved';
  return wasOnSale && !repeat && !request.house;
}

/** Who has asked, and how it ended for them, so that each buyer is in the evidence once. */
export class Buyers {
  /** Those with an open hold: by buyer, or by booking where they gave no id. */
  readonly holding = new Map<string, Held>();
  /** By buyer, oldest first. */
  readonly settled = new Map<string, Interest>();
  /** By size: the refusals that named no buyer, since the last booking. */
  readonly runs = new Map<number, { refusals: number; sinceMs: number }>();

  constructor(private readonly undo: UndoLog) {}

  /** Whether the evidence holds this request already, so that weighing it must not count it again. */
  isCounted({ buyer, size }: Pick<BookingRequest, 'buyer' | 'size'>, demand: Demand, nowMs: number): boolean {
    if (buyer !== undefined) return (this.find(buyer)?.state ?? 'lapsed') !== 'lapsed';
    const leeway = demand.kind === 'requests' ? COUNTED_LEEWAY : 1;
    return this.runOf(size, nowMs).refusals >= leeway * LIKELY_RUN[size - 1];
  }

  decided(change: DecidedChange, atMs: number, evidence?: Evidence): void {
    const { request, decision, waitId } = change;
    // A waiting group was counted when it was refused.
    if (!isDemand(change) || waitId !== undefined) return;
    const { buyer, size, category } = request;
    this.extendRun(decision, buyer, atMs);

    const before = buyer === undefined ? undefined : this.find(buyer);
    const isHold = request.holdSeconds !== undefined;
    const { bookingId } = decision;
    if (!bookingId && before && before.state !== 'lapsed') return;
    const ifSeated = isHold ? 'held' : 'booked';
    const ifRefused = isHold ? 'refused-hold' : 'refused';
    const state = bookingId ? ifSeated : ifRefused;
    const firstMs = before && before.state !== 'lapsed' ? before.atMs : atMs;
    const after: Held = { size, category, atMs: firstMs, state, bookingId };
    if (state === 'held') {
      after.heldMs = atMs;
      after.endsMs = Date.parse(decision.expiresAt!);
    }
    this.replace(buyer, bookingId, before, after, atMs, evidence);
  }

  /** A booking was confirmed or has ended. */
  moved(was: Booking, { status, buyer, bookingId }: Booking, atMs: number, evidence?: Evidence): void {
    if (was.status === 'confirmed') return evidence?.addCancellation(was.seats[0], atMs);
    const before: Held | undefined = this.find(buyer ?? keyOfHold(bookingId));
    if (!before || (status !== 'confirmed' && before.bookingId !== bookingId)) return;
    const how = status === 'confirmed' ? 'paid' : status === 'expired' ? 'expired' : 'released';
    const after: Held = { ...before, state: how === 'paid' ? 'paid' : 'lapsed' };
    if (before.state === 'held' && before.heldMs !== undefined)
      after.ending = { how, afterMs: atMs - before.heldMs };
    this.replace(buyer, bookingId, before, after, atMs, evidence);
  }

  private find(key: string): Interest | undefined {
    return this.holding.get(key) ?? this.settled.get(key);
  }

  private replace(
    buyer: string | undefined,
    bookingId: string | undefined,
    before: Interest | undefined,
    after: Held,
    atMs: number,
    evidence?: Evidence,
  ): void {
    const { undo, holding, settled } = this;
    if (before?.state === 'paid' || before?.state === 'booked') return;
    evidence?.replace(before, after, atMs);
    const isHeld = after.state === 'held';
    if (isHeld || before?.state === 'held')
      undo.set(holding, buyer ?? keyOfHold(bookingId!), isHeld ? after : undefined);
    if (buyer === undefined) return;
    undo.set(settled, buyer, isHeld ? undefined : after);
    if (settled.size <= MOST_REMEMBERED) return;
    // In one sweep, since finding a map's first key is slow after many deletions.
    for (const key of [...settled.keys()].slice(0, MOST_REMEMBERED / 10)) undo.set(settled, key, undefined);
  }

  private runOf(size: number, nowMs: number): { refusals: number; sinceMs: number } {
    const run = this.runs.get(size);
    return run && nowMs - run.sinceMs < RUN_MS ? run : { refusals: 0, sinceMs: nowMs };
  }

  private extendRun({ size, bookingId }: Decision, buyer: string | undefined, atMs: number): void {
    const { undo, runs } = this;
    if (bookingId) for (const each of runs.keys()) undo.set(runs, each, undefined);
    if (bookingId || buyer !== undefined) return;
    const { refusals, sinceMs } = this.runOf(size, atMs);
    undo.set(runs, size, { refusals: refusals + 1, sinceMs });
  }
}

/** No buyer's id holds a line break. */
function keyOfHold(bookingId: string): string {
  return `\n${bookingId}`;
}
