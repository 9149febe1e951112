// The best way to give whole tables to parties that are all known: a maximum-weight bipartite matching, on counts.
import type { TableKind } from './free-tables';

/** Whole tables that take the same sizes of party. */
export interface TableClass {
  readonly least: number;
  /** Never above the event's `maxGroup`, so there are few classes however many sizes of table there are. */
  readonly most: number;
  readonly count: number;
}

export function classIndexOf(classes: readonly TableClass[], kind: TableKind, maxGroup: number): number {
  const seats = Math.min(kind.seats, maxGroup);
  return classes.findIndex(({ least, most }) => least === kind.least && most === seats);
}

/** The whole tables among these kinds that some group can take, smallest first. */
export function classesOf(kinds: readonly TableKind[], maxGroup: number): TableClass[] {
  const classes: TableClass[] = [];
  for (const kind of kinds) {
    if (kind.shared || kind.least > maxGroup) continue;
    const at = classIndexOf(classes, kind, maxGroup);
    if (at >= 0) classes[at] = { ...classes[at], count: classes[at].count + kind.count };
    else classes.push({ least: kind.least, most: Math.min(kind.seats, maxGroup), count: kind.count });
  }
  return classes;
}

const NONE = -1;

/**
 * Parties are seated in order of their value, and one who is seated may be moved but never unseated. That is optimal,
 * because the sets of parties that can be seated together form a matroid. Sizes count from 0 here, as list indexes do.
 */
export class TableMatching {
  /** By size: the parties that have a table. */
  readonly seated: Int32Array;
  /** The parties of each size at each class, as `[tableClass * sizes + size]`. */
  readonly placed: Int32Array;
  private readonly spare: Int32Array;
  private readonly sizes: number;
  private readonly byValue: number[];
  /** By size: the classes that take it. */
  private readonly fitting: number[][];
  /** The last search's path. By class, the size that would enter it; by size, the class that it would leave. */
  private readonly entering: Int32Array;
  private readonly leaving: Int32Array;

  constructor(
    private readonly classes: readonly TableClass[],
    private readonly values: readonly number[],
  ) {
    this.sizes = values.length;
    this.seated = new Int32Array(this.sizes);
    this.placed = new Int32Array(classes.length * this.sizes);
    this.spare = new Int32Array(classes.length);
    this.entering = new Int32Array(classes.length);
    this.leaving = new Int32Array(this.sizes);
    this.byValue = [...values.keys()].sort((a, b) => values[b] - values[a] || b - a);
    this.fitting = values.map((_, size) =>
      [...classes.keys()].filter((at) => classes[at].least <= size + 1 && size + 1 <= classes[at].most),
    );
  }

  /** Seats the parties, which are counted by size from `offset` on, and gives their value. */
  solve(parties: ArrayLike<number>, offset = 0): number {
    this.placed.fill(0);
    this.classes.forEach(({ count }, at) => (this.spare[at] = count));
    let value = 0;
    for (const size of this.byValue) {
      const asking = Math.round(parties[offset + size]);
      let waiting = asking;
      while (waiting > 0) {
        const end = this.searchFrom(size);
        if (end === NONE) break;
        waiting -= this.moveAlong(end, waiting);
      }
      this.seated[size] = asking - waiting;
      value += this.seated[size] * this.values[size];
    }
    return value;
  }

  /** By class: the value that the last solution would lose with one table fewer. */
  lossesPerTable(): number[] {
    const { sizes, placed, fitting } = this;
    const losses = this.classes.map((_, at) => (this.spare[at] > 0 ? 0 : Infinity));
    // A party that loses its table is either turned away, or takes another table at that one's loss.
    for (let isSettled = false; !isSettled;) {
      isSettled = true;
      for (let size = 0; size < sizes; size++) {
        if (this.seated[size] === 0) continue;
        let loss = this.values[size];
        for (const at of fitting[size]) loss = Math.min(loss, losses[at]);
        for (const at of fitting[size]) {
          if (placed[at * sizes + size] === 0 || losses[at] <= loss) continue;
          losses[at] = loss;
          isSettled = false;
        }
      }
    }
    return losses;
  }

  /** A breadth-first search for a spare table that a party can reach by moving others. Gives its class. */
  private searchFrom(start: number): number {
    const { sizes, placed, entering, leaving } = this;
    entering.fill(NONE);
    leaving[start] = NONE;
    const queue = [start];
    for (const size of queue) {
      for (const at of this.fitting[size]) {
        if (entering[at] !== NONE) continue;
        entering[at] = size;
        if (this.spare[at] > 0) return at;
        for (let other = 0; other < sizes; other++) {
          if (placed[at * sizes + other] === 0 || queue.includes(other)) continue;
          leaving[other] = at;
          queue.push(other);
        }
      }
    }
    return NONE;
  }

  /** Moves as many parties as the path that ends at this class allows, and gives their number. */
  private moveAlong(end: number, waiting: number): number {
    const { sizes, placed, entering, leaving } = this;
    let moved = Math.min(waiting, this.spare[end]);
    for (let size = entering[end]; leaving[size] !== NONE; size = entering[leaving[size]])
      moved = Math.min(moved, placed[leaving[size] * sizes + size]);
    this.spare[end] -= moved;
    for (let at = end; at !== NONE; at = leaving[entering[at]]) {
      const size = entering[at];
      placed[at * sizes + size] += moved;
      if (leaving[size] !== NONE) placed[leaving[size] * sizes + size] -= moved;
    }
    return moved;
  }
}
