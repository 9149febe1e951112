import { goalOf, shownValue } from './goals/choose';
import { knownDemandGoal } from './goals/known-demand';
import { knownGroups, type SupplyOptions, type SupplyPlan, type SupplyProblem } from './problem';
import { search } from './search/search';
import { startSolver } from './search/solver';
import { layOut, spaceOf } from './space';

/** The best whole supply for a demand, laid out on the runs. With no stopping rule, a default step limit holds. */
export async function planSupply(problem: SupplyProblem, options: SupplyOptions = {}): Promise<SupplyPlan> {
  const { runLengths, gap, values, objective } = problem;
  const solver = await startSolver(options);
  const space = spaceOf(runLengths, gap, values.length);
  const goal = goalOf(solver, space, problem, options.cuts);
  const groups = knownGroups(problem);
  const best = search(solver, space, groups ? knownDemandGoal(space, values, { groups }) : goal, options);
  const { supply, stopped } = best;
  // An unfinished plan may be worth more than it was searched at, by giving a slot to a smaller, dearer group.
  const value = stopped === 'optimal' ? best.value : goal.evaluate(supply).value;
  options.onProgress?.(1);
  return {
    supply,
    value: shownValue(objective, value),
    bound: shownValue(objective, best.bound),
    stopped,
    runs: layOut(runLengths, gap, best.fillings, supply),
    worstDemand: goal.worstDemand?.(supply),
  };
}
