import type { Hall } from '../../venue/hall';
import type { Slot } from '../../venue/slot';
import { inHallOrder, linesOf, seatIndexes } from '../seats';
import type { Allocation, Blocks } from './blocks';

/** An allocation in the terms of one hall, so that selling from it needs no look at any other seat. */
export interface AllocatedSeats extends Omit<Allocation, 'seats'> {
  /** Sold or not, in the hall's order. */
  seats: number[];
  members: ReadonlySet<number>;
  /** Those in rows, as lines of neighbours, nearest the stage first. */
  lines: Slot[];
}

/** Finds a ledger's allocations in a hall. */
export class Allocations {
  /** The ledger replaces an allocation whenever its seats change, so nothing here can go stale. */
  private readonly indexed = new WeakMap<Allocation, AllocatedSeats>();

  constructor(
    private readonly hall: Hall,
    private readonly blocks: Blocks,
  ) {}

  names(): Iterable<string> {
    return this.blocks.allocations.keys();
  }

  find(name: string): AllocatedSeats | undefined {
    const allocation = this.blocks.allocations.get(name);
    if (!allocation) return undefined;
    if (!this.indexed.has(allocation)) this.indexed.set(allocation, this.index(allocation));
    return this.indexed.get(allocation);
  }

  /** The name of the allocation that a seat is in, if any. */
  nameOf(seat: number): string | undefined {
    for (const name of this.names()) if (this.find(name)!.members.has(seat)) return name;
    return undefined;
  }

  private index(allocation: Allocation): AllocatedSeats {
    const { hall } = this;
    const seats = inHallOrder(seatIndexes(hall, allocation.seats));
    const fromStage = ({ first, size }: Slot): number => hall.distance[first + (size >> 1)];
    const inRows = seats.filter((seat) => seat < hall.rowSeats);
    const lines = linesOf(hall, inRows).sort((a, b) => fromStage(a) - fromStage(b));
    return { ...allocation, seats, members: new Set(seats), lines };
  }
}
