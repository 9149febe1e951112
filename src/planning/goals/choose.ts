import { scenariosOfRanges } from '../../demand/scenarios';
import type { Objective } from '../../event/schema';
import type { PlanningDemand, SupplyOptions, SupplyProblem } from '../problem';
import type { Solver } from '../search/solver';
import type { Space } from '../space';
import type { Goal } from './goal';
import { regretGoal } from './regret';
import { expectedGoal, worstCaseGoal } from './scenarios';

function asScenarios(demand: PlanningDemand): Exclude<PlanningDemand, { kind: 'groups' }> {
  return demand.kind === 'groups' ? { kind: 'scenarios', scenarios: [demand.groups] } : demand;
}

/** The mean or else the worst case, which unlike regret need to know nothing of the hall. */
export function scenarioGoal(
  values: readonly number[],
  given: PlanningDemand,
  objective: Objective,
  cuts?: SupplyOptions['cuts'],
): Goal {
  const demand = asScenarios(given);
  const isRanges = demand.kind === 'ranges';
  return objective === 'expected'
    ? expectedGoal(values, isRanges ? scenariosOfRanges(demand.ranges) : demand.scenarios, cuts)
    : worstCaseGoal(values, isRanges ? [demand.ranges.map(([least]) => least)] : demand.scenarios);
}

/** The problem's objective as a goal that values any supply. Regret is negated, so more is always better. */
export function goalOf(
  solver: Solver,
  space: Space,
  { values, demand, objective = 'expected' }: SupplyProblem,
  cuts?: SupplyOptions['cuts'],
): Goal {
  return objective === 'regret'
    ? regretGoal(solver, space, values, asScenarios(demand))
    : scenarioGoal(values, demand, objective, cuts);
}

/** A goal's value as users know it: regret counts upwards, and rounding errors are trimmed. */
export function shownValue(objective: SupplyProblem['objective'], value: number): number {
  return Number((objective === 'regret' ? Math.max(0, -value) : value).toPrecision(13));
}
