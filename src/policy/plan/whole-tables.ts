// The supply DP with upgrades, for tables that go whole: a party takes one table, and nothing of it is left over.
import { sum } from '../../common/lists';
import type { TableClass } from '../../venue/table-matching';
import { TableStates } from '../tables/states';

/** What the last free tables are expected to seat, by the number of requests to come. */
export interface WholeTablesDp {
  /** As the hall has them when it is empty, so that the DP still holds after cancellations. */
  classes: TableClass[];
  /** It covers the states with at most this many free tables. */
  mostFree: number;
  horizon: number;
  /** `worth[requests * states + state]`, for 0 to `horizon` requests. */
  worth: Float32Array;
}

export interface WholeTablesProblem {
  classes: TableClass[];
  values: readonly number[];
  /** The mix of the request that comes when this many are left, itself included. */
  mixWhenLeft(requests: number): readonly number[];
  /** The most requests that can come, where that is known. */
  mostRequests: number;
  /** The memory budget, in stored numbers. Raising it lets the DP take over from the look-ahead sooner. */
  cells: number;
  neverRefuse: boolean;
}

/** The DP looks this many requests ahead, and more for each table. Under a heavier load the look-ahead does as well. */
const LEAST_HORIZON = 20;
const HORIZON_PER_TABLE = 4;

/** The largest number of free tables that the budget covers, and the horizon that goes with it. */
function coverageOf({ classes, mostRequests, cells }: WholeTablesProblem): {
  mostFree: number;
  horizon: number;
} {
  const caps = classes.map(({ count }) => count);
  const states = new TableStates(caps, Math.min(sum(caps), Math.floor(Math.sqrt(cells))));
  const horizonFor = (free: number): number =>
    Math.min(mostRequests, LEAST_HORIZON + HORIZON_PER_TABLE * free);
  let { mostFree } = states;
  while (mostFree > 0 && states.countUpTo(mostFree) * (horizonFor(mostFree) + 1) > cells) mostFree--;
  return { mostFree, horizon: horizonFor(mostFree) };
}

/** One way to seat a party: the sizes that may take a table of some class, and the state that is then left. */
interface Move {
  least: number;
  most: number;
  target: number;
}

function movesByState(states: TableStates, classes: TableClass[]): Move[][] {
  const moves: Move[][] = [];
  states.forEach((state) => {
    const withFreeTable = [...classes.keys()].filter((at) => state[at] > 0);
    moves.push(withFreeTable.map((at) => ({ ...classes[at], target: states.indexAfter(state, at) })));
  });
  return moves;
}

/** Backward induction: each request is given the table that leaves the most, or is refused if waiting is worth more. */
export function solveWholeTables(problem: WholeTablesProblem): WholeTablesDp {
  const { classes, values, neverRefuse } = problem;
  const { mostFree, horizon } = coverageOf(problem);
  const caps = classes.map(({ count }) => count);
  const moves = movesByState(new TableStates(caps, mostFree), classes);
  const worth = new Float32Array((horizon + 1) * moves.length);

  for (let requests = 1; requests <= horizon; requests++) {
    const mix = problem.mixWhenLeft(requests);
    const later = worth.subarray((requests - 1) * moves.length);
    for (let state = 0; state < moves.length; state++) {
      let expected = 0;
      for (let size = 1; size <= values.length; size++) {
        let ifSeated = -Infinity;
        for (const { least, most, target } of moves[state])
          if (least <= size && size <= most) ifSeated = Math.max(ifSeated, values[size - 1] + later[target]);
        const isForced = neverRefuse && ifSeated > -Infinity;
        expected += mix[size - 1] * (isForced ? ifSeated : Math.max(ifSeated, later[state]));
      }
      worth[requests * moves.length + state] = expected;
    }
  }
  return { classes, mostFree, horizon, worth };
}
