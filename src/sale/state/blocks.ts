import { labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import type { BlockedChange, UnblockedChange } from '../schema';
import type { UndoLog } from './undo-log';

/** Seats kept under a name. They stay in it while they are sold, so that a refund returns to it. */
export interface Allocation {
  name: string;
  seats: SeatLabel[];
  /** When what is left goes on general sale. */
  until?: string;
}

/** The seats that are off general sale, and the allocations that some of them are kept for. */
export class Blocks {
  /** By `labelKey`. An allocation's seats are among them until they are sold. */
  readonly seats = new Map<string, SeatLabel>();
  readonly allocations = new Map<string, Allocation>();

  constructor(private readonly undo: UndoLog) {}

  /** The allocation that ends first. */
  get next(): { allocation: Allocation; untilMs: number } | undefined {
    let next;
    for (const allocation of this.allocations.values()) {
      const untilMs = allocation.until === undefined ? Infinity : Date.parse(allocation.until);
      if (untilMs < (next?.untilMs ?? Infinity)) next = { allocation, untilMs };
    }
    return next;
  }

  block({ seats, allocation: name, until, forBooking }: BlockedChange): void {
    this.mark(seats, true);
    if (forBooking !== undefined) return;
    const before = name === undefined ? undefined : this.allocations.get(name);
    const keys = new Set(seats.map(labelKey));
    this.leaveAllocations(keys);
    if (name === undefined) return;
    const others = before?.seats.filter((seat) => !keys.has(labelKey(seat))) ?? [];
    this.undo.set(this.allocations, name, {
      name,
      seats: [...others, ...seats],
      until: until ?? before?.until,
    });
  }

  unblock({ seats, sold = [], forBooking }: UnblockedChange): void {
    this.mark(seats, false);
    if (forBooking === undefined) this.leaveAllocations(new Set([...seats, ...sold].map(labelKey)));
  }

  rename(renamed: (seat: SeatLabel) => SeatLabel): void {
    const seats = [...this.seats.values()];
    this.mark(seats, false);
    this.mark(seats.map(renamed), true);
    for (const allocation of [...this.allocations.values()])
      this.undo.set(this.allocations, allocation.name, {
        ...allocation,
        seats: allocation.seats.map(renamed),
      });
  }

  private mark(seats: SeatLabel[], isBlocked: boolean): void {
    for (const seat of seats) this.undo.set(this.seats, labelKey(seat), isBlocked ? seat : undefined);
  }

  /** An allocation ends with its last seat. */
  private leaveAllocations(keys: Set<string>): void {
    for (const allocation of [...this.allocations.values()]) {
      const seats = allocation.seats.filter((seat) => !keys.has(labelKey(seat)));
      if (seats.length === allocation.seats.length) continue;
      this.undo.set(
        this.allocations,
        allocation.name,
        seats.length > 0 ? { ...allocation, seats } : undefined,
      );
    }
  }
}
