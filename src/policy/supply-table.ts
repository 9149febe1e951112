import { Ranks, shrink } from './ranks';
import type { Terms } from './terms';

/** Which collections of slots a table covers. */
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
