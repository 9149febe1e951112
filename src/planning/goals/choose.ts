import { scenariosOfRanges } from '../../demand/scenarios';
import type { SupplyOptions, SupplyProblem } from '../problem';
import type { Solver } from '../search/solver';
import type { Space } from '../space';
import type { Goal } from './goal';
import { regretGoal } from './regret';
import { expectedGoal, worstCaseGoal } from './scenarios';

/** The problem's objective as a goal that values any supply. Regret is negated, so more is always better. */
export function goalOf(
  solver: Solver,
  space: Space,
  problem: SupplyProblem,
  cuts?: SupplyOptions['cuts'],
): Goal {
  const { values, objective = 'expected' } = problem;
  const demand =
    problem.demand.kind === 'groups'
      ? { kind: 'scenarios' as const, scenarios: [problem.demand.groups] }
      : problem.demand;
  const isRanges = demand.kind === 'ranges';
  switch (objective) {
    case 'expected':
      return expectedGoal(values, isRanges ? scenariosOfRanges(demand.ranges) : demand.scenarios, cuts);
    case 'worst-case':
      return worstCaseGoal(values, isRanges ? [demand.ranges.map(([least]) => least)] : demand.scenarios);
    case 'regret':
      return regretGoal(solver, space, values, demand);
  }
}

/** A goal's value as users know it: regret counts upwards, and rounding errors are trimmed. */
export function shownValue(objective: SupplyProblem['objective'], value: number): number {
  return Number((objective === 'regret' ? Math.max(0, -value) : value).toPrecision(13));
}
