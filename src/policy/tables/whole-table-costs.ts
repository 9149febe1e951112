// What giving away one whole table costs: the value that later parties are expected to lose by it.
import { sumOf } from '../../common/lists';
import { binomialAt, FEW_FUTURES, FUTURES, sliceOf } from '../../demand/draws';
import { type Prospect, requestsAt } from '../../demand/prospect';
import { type TableClass, TableMatching } from '../../venue/table-matching';
import type { WholeTablesDp } from '../plan/whole-tables';
import type { TableStates } from './states';

/** With more free tables than this, the look-ahead draws fewer futures, since one table then matters little. */
const MANY_TABLES = 40;

/** The demand that some tables face: a share of the requests to come. */
export interface TableDemand {
  prospect: Prospect;
  share: number;
}

/** By class of `free`, from the plan's DP. Gives nothing if the DP does not cover these tables or that many requests. */
export function costsByDp(
  { classes, horizon, worth }: WholeTablesDp,
  states: TableStates,
  free: readonly TableClass[],
  { prospect, share }: TableDemand,
): number[] | undefined {
  const planned = free.map(({ least, most }) =>
    classes.findIndex((each) => each.least === least && each.most === most),
  );
  if (planned.includes(-1) || share * requestsAt(prospect, 0.5) > horizon) return undefined;
  const state = classes.map(() => 0);
  free.forEach(({ count }, at) => (state[planned[at]] = count));
  const before = states.indexOf(state);
  if (before < 0) return undefined;

  const rows = Array.from(prospect.requests, (requests, future) => {
    const own = binomialAt(requests, share, sliceOf(future, 1));
    return states.countUpTo() * Math.min(horizon, own);
  });
  return planned.map((tableClass) => {
    const after = states.indexAfter(state, tableClass);
    return sumOf(rows, (row) => worth[row + before] - worth[row + after]) / FUTURES;
  });
}

/** The mean over drawn futures of what the tables would seat, and by class of what one table fewer would lose. */
export function lookAheadAtTables(
  free: readonly TableClass[],
  values: readonly number[],
  { prospect, share }: TableDemand,
): { worth: number; costs: number[] } {
  const isMany = sumOf(free, ({ count }) => count) > MANY_TABLES;
  const groups = prospect.groups(share, isMany ? FEW_FUTURES : undefined);
  const futures = groups.length / values.length;
  const matching = new TableMatching(free, values);
  const costs = free.map(() => 0);
  let worth = 0;
  for (let future = 0; future < futures; future++) {
    worth += matching.solve(groups, future * values.length) / futures;
    matching.lossesPerTable().forEach((loss, at) => (costs[at] += loss / futures));
  }
  return { worth, costs };
}
