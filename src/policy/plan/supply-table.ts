import { Ranks, shrink } from '../ranks';
import type { GroupRules } from '../group-rules';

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

export interface TableProblem extends GroupRules {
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

/** For each collection and size in turn, the ranks that seating such a group can lead to, and whether it must. */
interface Moves {
  starts: Int32Array;
  targets: Int32Array;
  isForced: Uint8Array;
}

function listMoves(ranks: Ranks, { values, gap, ownSizeFirst, neverRefuse }: TableProblem): Moves {
  const starts = new Int32Array(ranks.count * values.length + 1);
  const isForced = new Uint8Array(starts.length);
  const targets: number[] = [];
  let list = 0;
  ranks.forEach((slots) => {
    for (let size = 1; size <= values.length; size++) {
      const mustTakeOwn = ownSizeFirst && slots.includes(size);
      for (let index = 0; index < slots.length && slots[index] >= size; index++) {
        if ((index > 0 && slots[index] === slots[index - 1]) || (mustTakeOwn && slots[index] > size))
          continue;
        targets.push(ranks.of(shrink(slots, index, slots[index] - size - gap)));
      }
      isForced[list] = Number(targets.length > starts[list] && (mustTakeOwn || neverRefuse));
      starts[++list] = targets.length;
    }
  });
  return { starts, targets: new Int32Array(targets), isForced };
}

/** Fills `now` from the worth of each collection one request `later`. */
function stepBack(
  moves: Moves,
  values: Float64Array,
  mix: Float64Array,
  later: Float32Array,
  now: Float32Array,
): void {
  const { starts, targets, isForced } = moves;
  for (let rank = 0, list = 0, move = 0; rank < now.length; rank++) {
    let expected = 0;
    for (let index = 0; index < values.length; index++) {
      let best = isForced[list] === 1 ? 0 : later[rank];
      for (const end = starts[++list]; move < end; move++) {
        const seated = values[index] + later[targets[move]];
        if (seated > best) best = seated;
      }
      expected += mix[index] * best;
    }
    now[rank] = expected;
  }
}

/**
 * Backward induction over the remaining supply. A group takes one end of a slot, and what is left after
 * the gap returns to the supply. The table covers the collections with the least room that the budget allows.
 */
export function buildSupplyTable(problem: TableProblem): SupplyTable {
  const { horizon } = problem;
  const ranks = coveredRanks(problem);
  const moves = listMoves(ranks, problem);
  const values = Float64Array.from(problem.values);
  const worth = new Float32Array((horizon + 1) * ranks.count);
  const row = (requests: number): Float32Array =>
    worth.subarray(requests * ranks.count, (requests + 1) * ranks.count);
  for (let requests = 1; requests <= horizon; requests++) {
    stepBack(
      moves,
      values,
      Float64Array.from(problem.mixWhenLeft(requests)),
      row(requests - 1),
      row(requests),
    );
  }
  return { atLeast: ranks.atLeast, room: ranks.room, worth, horizon };
}
