import type { Terms } from './terms';

/** Which collections of slots a table covers. A collection is its slots' lengths, longest first. */
interface Coverage {
  /** `atLeast[length]` is the most slots of that length or more. Slots only shrink, so this holds for good. */
  atLeast: number[];
  /** The most room in all, where a slot counts as its length plus one. */
  room: number;
}

/** The most that a small supply of slots can be expected to seat, by the number of requests to come. */
export interface SupplyTable extends Coverage {
  /** `worth[requests * collections + rank]`, for 0 to `horizon` requests. */
  worth: Float32Array;
  horizon: number;
}

export interface TableProblem extends Terms {
  /** The lengths of the slots at the start. */
  slots: readonly number[];
  /** The mix of the request that comes when this many are left, itself included. */
  mixWhenLeft(requests: number): readonly number[];
  horizon: number;
  /** The memory budget, in stored numbers. */
  cells: number;
  /** Whether a group always takes a slot of its own size if there is one. */
  ownSizeFirst: boolean;
  neverRefuse: boolean;
}

const MOST_ROOM = 200;

/** Numbers the covered collections from 0 without a map, by counting those that sort before each. */
export class Ranks {
  /** `ways[room][length * stride + used]`: the ways to add slots up to that length to `used` longer ones. */
  private readonly ways: Float64Array[] = [];
  private readonly stride: number;
  private readonly longest: number;

  /** Covers as much of `room` as `mostCollections` allows. */
  constructor(
    readonly atLeast: number[],
    room: number,
    mostCollections = Infinity,
  ) {
    this.longest = atLeast.length - 1;
    this.stride = Math.min(atLeast[1] ?? 0, room >> 1) + 1;
    while (this.ways.length <= room) {
      const ways = this.countWays(this.ways.length);
      if (this.ways.length > 0 && ways[this.longest * this.stride] > mostCollections) break;
      this.ways.push(ways);
    }
  }

  get room(): number {
    return this.ways.length - 1;
  }

  get count(): number {
    return this.ways[this.room][this.longest * this.stride];
  }

  /** The rank of a collection, or -1 if it is not covered. */
  of(slots: readonly number[]): number {
    let [rank, room] = [0, this.room];
    for (let used = 0; used < slots.length; used++) {
      const length = slots[used];
      if (length >= room || !(used < this.atLeast[length])) return -1;
      rank += this.ways[room][(length - 1) * this.stride + used];
      room -= length + 1;
    }
    return rank;
  }

  /** Visits every covered collection in the order of its rank. */
  forEach(visit: (slots: readonly number[]) => void, slots: number[] = [], room = this.room): void {
    visit(slots);
    const longest = Math.min(slots.at(-1) ?? this.longest, room - 1);
    for (let length = 1; length <= longest && slots.length < this.atLeast[length]; length++) {
      slots.push(length);
      this.forEach(visit, slots, room - length - 1);
      slots.pop();
    }
  }

  private countWays(room: number): Float64Array {
    const { stride, atLeast } = this;
    const ways = new Float64Array((this.longest + 1) * stride).fill(1, 0, stride);
    for (let length = 1; length <= this.longest; length++) {
      for (let used = 0; used < stride; used++) {
        const at = length * stride + used;
        const fits = length < room && used < atLeast[length] && used + 1 < stride;
        ways[at] = ways[at - stride] + (fits ? this.ways[room - length - 1][at + 1] : 0);
      }
    }
    return ways;
  }
}

/** The collection after the slot at `index` has shrunk to `rest`, which may be nothing. */
export function shrink(slots: readonly number[], index: number, rest: number): number[] {
  const after = slots.slice();
  for (; index + 1 < after.length && after[index + 1] > rest; index++) after[index] = after[index + 1];
  if (rest > 0) after[index] = rest;
  else after.pop();
  return after;
}

function coveredRanks({ slots, cells, horizon }: TableProblem): Ranks {
  const atLeast = [0];
  let room = 0;
  for (const slot of slots) {
    room += slot + 1;
    for (let length = 1; length <= Math.min(slot, MOST_ROOM); length++) {
      atLeast[length] = (atLeast[length] ?? 0) + 1;
    }
  }
  return new Ranks(atLeast, Math.min(room, MOST_ROOM), cells / (horizon + 1));
}

/** For each collection and size in turn, the ranks that seating such a group can lead to. */
function listMoves(ranks: Ranks, problem: TableProblem): { starts: Int32Array; targets: Int32Array } {
  const { values, gap, ownSizeFirst, neverRefuse } = problem;
  const starts = new Int32Array(ranks.count * values.length + 1);
  const targets: number[] = [];
  let list = 0;
  ranks.forEach((slots) => {
    for (let size = 1; size <= values.length; size++) {
      const mustTakeOwn = ownSizeFirst && slots.includes(size);
      // The first target is where a refusal leads; -1 forbids it.
      targets.push(mustTakeOwn || (neverRefuse && slots[0] >= size) ? -1 : Math.floor(list / values.length));
      for (let index = 0; index < slots.length && slots[index] >= size; index++) {
        if (slots[index] === slots[index + 1] || (mustTakeOwn && slots[index] > size)) continue;
        targets.push(ranks.of(shrink(slots, index, slots[index] - size - gap)));
      }
      starts[++list] = targets.length;
    }
  });
  return { starts, targets: Int32Array.from(targets) };
}

/**
 * Backward induction over the remaining supply. A group takes one end of a slot, and what is left after
 * the gap returns to the supply. The table covers the collections with the least room that the budget allows.
 */
export function buildSupplyTable(problem: TableProblem): SupplyTable {
  const { values, horizon } = problem;
  const ranks = coveredRanks(problem);
  const { count } = ranks;
  const { starts, targets } = listMoves(ranks, problem);
  const worth = new Float32Array((horizon + 1) * count);
  for (let requests = 1; requests <= horizon; requests++) {
    const mix = problem.mixWhenLeft(requests);
    const later = worth.subarray((requests - 1) * count, requests * count);
    for (let rank = 0, list = 0; rank < count; rank++) {
      let expected = 0;
      for (let index = 0; index < values.length; index++, list++) {
        let seated = -Infinity;
        for (let move = starts[list] + 1; move < starts[list + 1]; move++) {
          if (later[targets[move]] > seated) seated = later[targets[move]];
        }
        seated += values[index];
        expected += mix[index] * (targets[starts[list]] < 0 || seated > later[rank] ? seated : later[rank]);
      }
      worth[requests * count + rank] = expected;
    }
  }
  return { atLeast: ranks.atLeast, room: ranks.room, worth, horizon };
}
