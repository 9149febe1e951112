import type { Stretch, StretchListener } from '../../venue/seating';
import { Heap, type Ranked } from './heap';

/** A stretch as a room keeps it, marked once it is no longer free as a whole. */
type Kept = Stretch & { isGone?: boolean };

/** Seats from `first` on, within a free stretch. */
export interface Place extends Ranked {
  readonly stretch: Kept;
}

/** A way to choose among stretches. `key` picks one of its variants, such as a group size. */
export type Order = (stretch: Stretch, key: number) => Place | undefined;

interface Ranking {
  heap: Heap<Place>;
  /** How much of the log it has read. */
  read: number;
}

/** Some stretches, by their lengths alone. */
export interface Lengths {
  /** The distinct lengths, shortest first. */
  lengths(): readonly number[];
  countOf(length: number): number;
}

/** The free stretches of one category, kept so that no question about them needs a scan of the hall. */
export class FreeRoom implements Lengths, StretchListener {
  seats = 0;
  /** The seats, counting a gap after each stretch. */
  capacity = 0;
  /** The capacity that groups of any sizes are sure to be able to use. */
  sureCapacity = 0;
  changes = 0;
  private readonly byFirst = new Map<number, Kept>();
  private readonly counts: number[] = [];
  private readonly present: number[] = [];
  /** Every stretch added, some since removed. A ranking catches up on it only when it is asked. */
  private log: Kept[] = [];
  private readonly rankings = new Map<Order, Ranking[]>();

  constructor(
    private readonly gap: number,
    private readonly maxGroup: number,
  ) {}

  get longest(): number {
    return this.present.at(-1) ?? 0;
  }

  lengths(): readonly number[] {
    return this.present;
  }

  countOf(length: number): number {
    return this.counts[length] ?? 0;
  }

  stretches(): Iterable<Stretch> {
    return this.byFirst.values();
  }

  /** The stretch that holds a free seat of this category. */
  around(seat: number): Stretch {
    while (seat > 0 && !this.byFirst.has(seat)) seat--;
    return this.byFirst.get(seat)!;
  }

  added({ first, length, category }: Stretch): void {
    const stretch = { first, length, category, isGone: false };
    this.byFirst.set(first, stretch);
    this.log.push(stretch);
    this.tally(length, 1);
    if (this.log.length > 4 * this.byFirst.size + 4096) {
      this.log = [...this.byFirst.values()];
      this.rankings.clear();
    }
  }

  removed({ first, length }: Stretch): void {
    this.byFirst.get(first)!.isGone = true;
    this.byFirst.delete(first);
    this.tally(length, -1);
  }

  /** The best place by an order, in logarithmic time on average. */
  best(order: Order, key: number): Place | undefined {
    if (!this.rankings.has(order)) this.rankings.set(order, []);
    const ranking = (this.rankings.get(order)![key] ??= { heap: new Heap(), read: 0 });
    const { heap } = ranking;
    for (; ranking.read < this.log.length; ranking.read++) {
      const stretch = this.log[ranking.read];
      const place = !stretch.isGone && order(stretch, key);
      if (place) heap.push(place);
    }
    while (heap.top?.stretch.isGone) heap.pop();
    return heap.top;
  }

  /** Drops the rankings of an order that will not be asked for again. */
  forget(order: Order): void {
    this.rankings.delete(order);
  }

  private tally(length: number, step: 1 | -1): void {
    const { counts, present } = this;
    this.changes++;
    this.seats += step * length;
    this.capacity += step * (length + this.gap);
    this.sureCapacity += step * Math.max(0, length - this.maxGroup + 1);
    while (counts.length <= length) counts.push(0);
    counts[length] += step;
    if (counts[length] === 0) present.splice(present.indexOf(length), 1);
    else if (counts[length] === 1 && step === 1)
      present.splice(present.findLastIndex((each) => each < length) + 1, 0, length);
  }
}
