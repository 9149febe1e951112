import { Evidence } from '../../demand/evidence';
import type { SaleEvent } from '../../event/event';
import type { EventPlan } from '../../policy/plan/plan-event';
import { Policy } from '../../policy/policy';
import type { Strategy } from '../../policy/strategies/quote';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED, EMPTY, type Seating, TAKEN } from '../../venue/seating';
import { endsBooking, type Ledger } from './ledger';
import { partsOf, seatIndexes, seatingOf } from '../placing/placement';
import type { Change, EventStatus, RejectReason } from '../schema';
import { refusalOf, statusOf } from './status';

/** Whether a plan for one of these events can sell the other. */
export function haveSameRoom(a: SaleEvent, b: SaleEvent): boolean {
  const room = ({ definition, gap, distance, maxGroup, categories, categoryOf }: SaleEvent): string =>
    JSON.stringify([
      definition.venue,
      gap,
      distance,
      maxGroup,
      categories.map(({ name }) => name),
      categoryOf.join(),
    ]);
  return room(a) === room(b);
}

/** The whole state of one event's sale. A `Transaction` changes it; `follow` keeps up with changes made elsewhere. */
export class Sale {
  readonly seating: Seating;
  readonly policy?: Policy;
  /** Set by the last review of the waiting list: it need not be repeated while these hold. */
  reviewed = { openings: -1, untilMs: 0 };
  readonly evidence: Evidence;

  constructor(
    readonly event: SaleEvent,
    readonly ledger: Ledger,
    /** `awaited` where the sale has had a plan, and lacks one only until the next is made. */
    private readonly planned?: EventPlan | 'awaited',
    memory?: string,
    strategy?: Strategy,
  ) {
    this.seating = seatingOf(event, ledger);
    if (typeof planned === 'object')
      this.policy = new Policy({ ...event, ...planned.terms }, this.seating, planned, strategy);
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
    return Math.min(this.ledger.tally.nextDeadlineMs ?? Infinity, this.nextReviewMs);
  }

  /** Whether it would be open but for a plan. Buyers are then asked to retry, since a rejection is for good. */
  isInterrupted(nowMs: number): boolean {
    return (
      this.planned === 'awaited' &&
      statusOf(this.ledger.tally.control, this.event.window, true, nowMs) === 'open'
    );
  }

  status(nowMs: number): EventStatus {
    return statusOf(this.ledger.tally.control, this.event.window, this.policy !== undefined, nowMs);
  }

  refusal(size: number, nowMs: number): RejectReason | undefined {
    return refusalOf(this.status(nowMs), size, this.event.maxGroup);
  }

  follow(change: Change): void {
    this.ledger.apply(change);
    if (change.type === 'amended') this.setGroup(change.before, EMPTY);
    if ('decision' in change && change.decision.seats) this.setGroup(change.decision.seats, TAKEN);
    if (endsBooking(change)) {
      this.setGroup(change.seats, EMPTY);
    }
    if (change.type === 'blocked' || change.type === 'unblocked') {
      const state = change.type === 'blocked' ? BLOCKED : EMPTY;
      for (const seat of seatIndexes(this.event.hall, change.seats)) this.seating.set(seat, 1, state);
    }
  }

  private setGroup(seats: SeatLabel[], state: number): void {
    for (const { first, size } of partsOf(this.event.hall, seats)) this.seating.set(first, size, state);
  }
}
