import { Evidence } from '../../demand/evidence';
import type { SaleEvent } from '../../event/event';
import type { EventPlan } from '../../policy/plan/plan-event';
import { Policy } from '../../policy/policy';
import type { Strategy } from '../../policy/strategies/quote';
import { BLOCKED, EMPTY, type Seating, TAKEN } from '../../venue/seating';
import type { Slot } from '../../venue/slot';
import type { Booking, Change, EventStatus } from '../schema';
import { linesOf, partsOf, seatsFromBlocked } from '../seats';
import { Allocations } from './allocations';
import { type Ledger, nextEndMs } from './ledger';
import { assertMayMove, seatMovesOf } from './seat-moves';
import { seatingOf } from './seating-of';
import { statusOf } from './status';
import { openHoldsIn } from './open-holds';

/** The transaction that is making a change, as against a server that follows one made elsewhere. */
interface Maker {
  readonly nowMs: number;
  /** Is told of seats before they move, so that it can take the move back. */
  remember(line: Slot): void;
}

/** The whole state of one event's sale. Only `apply` changes it. */
export class Sale {
  readonly seating: Seating;
  readonly allocations: Allocations;
  readonly policy?: Policy;
  readonly evidence: Evidence;
  /** Set by the last review of the waiting list: it need not be repeated while these hold. */
  reviewed = { openings: -1, untilMs: 0 };

  constructor(
    readonly event: SaleEvent,
    readonly ledger: Ledger,
    /** `awaited` where the sale has had a plan, and lacks one only until the next is made. */
    private readonly planned?: EventPlan | 'awaited',
    memory?: string,
    strategy?: Strategy,
    seating = seatingOf(event, ledger),
  ) {
    this.seating = seating;
    this.allocations = new Allocations(event.hall, ledger.blocks);
    if (typeof planned === 'object')
      this.policy = new Policy({ ...event, ...planned.terms }, this.seating, planned, strategy);
    this.policy?.watchHolds(openHoldsIn(ledger, event.hall));
    this.evidence = this.policy?.evidence ?? new Evidence(event);
    this.evidence.restore(memory);
  }

  get nextReviewMs(): number {
    const { tally, openings } = this.ledger;
    if (!tally.totals.waiting) return Infinity;
    return this.reviewed.openings === openings ? this.reviewed.untilMs : 0;
  }

  /** When `keepUp` next has something to do, even if no call comes. */
  get nextDueMs(): number {
    return Math.min(nextEndMs(this.ledger.tally), this.nextReviewMs);
  }

  /** For a caller who has the presale, the sale opens when that does. */
  status(nowMs: number, hasPresale = false): EventStatus {
    return statusOf(
      this.ledger.tally.control,
      this.event.window,
      this.policy !== undefined,
      nowMs,
      hasPresale,
    );
  }

  /** Whether it would be open but for a plan. Buyers are then asked to retry, since a rejection is for good. */
  isInterrupted(nowMs: number, hasPresale = false): boolean {
    if (this.planned !== 'awaited') return false;
    return statusOf(this.ledger.tally.control, this.event.window, true, nowMs, hasPresale) === 'open';
  }

  /** The one routine that moves seats, for the server that makes a change and for those that follow it alike. */
  apply(change: Change, maker?: Maker): void {
    const { event, seating, ledger } = this;
    for (const move of seatMovesOf(event.hall, change)) {
      assertMayMove(seating, move, change);
      for (const line of linesOf(event.hall, move.seats)) {
        maker?.remember(line);
        seating.set(line.first, line.size, move.to);
      }
    }
    ledger.apply(change, maker?.nowMs, maker && this.evidence);
    const { sold, held } = ledger.tally.totals;
    const taken = seating.taken + seating.standing;
    if (taken !== sold + held)
      throw new Error(`after change ${change.seq}, ${taken} seats are taken by ${sold + held} people`);
  }

  /** Looks at the hall with the seats of these bookings empty, so that neither they nor their gaps are in the way. */
  without<Result>(bookings: Booking[], look: () => Result): Result {
    if (bookings.length === 0) return look();
    const lines = bookings.flatMap(({ seats }) => partsOf(this.event.hall, seats));
    this.setAll(lines, EMPTY);
    try {
      return look();
    } finally {
      this.setAll(lines, TAKEN);
    }
  }

  /** Looks at the hall as it would be if these bookings had ended, which blocks the seats that they had from blocks. */
  asIfEnded<Result>(bookings: Booking[], look: () => Result): Result {
    return this.without(bookings, () => {
      this.setAll(
        bookings.flatMap((booking) => partsOf(this.event.hall, seatsFromBlocked(booking))),
        BLOCKED,
      );
      return look();
    });
  }

  private setAll(lines: Slot[], state: number): void {
    for (const { first, size } of lines) this.seating.set(first, size, state);
  }
}
