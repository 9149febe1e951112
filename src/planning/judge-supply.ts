import { goalOf, shownValue } from './goals/choose';
import { precisionOf } from './goals/goal';
import { knownDemandGoal } from './goals/known-demand';
import { planSupply } from './plan-supply';
import type { StopReason, SupplyOptions, SupplyPlan, SupplyProblem } from './problem';
import { search } from './search/search';
import { startSolver } from './search/solver';
import { layOut, spaceOf } from './space';
import { dot } from '../common/lists';

/** What is added to a plan when the supply is the user's own. */
export interface Judgement {
  /** Null if the search ended before it could tell. Unless true, the plan is of the most that was placed. */
  fits: boolean | null;
  /** The slots that found no place, by size. */
  unplaced: number[];
  /** The best supply found, to compare with. */
  best: { supply: number[]; value: number };
}

export function stopOfJudged(
  fits: Judgement['fits'],
  isOptimal: boolean,
  unfinished: StopReason,
): StopReason {
  return fits && isOptimal ? 'optimal' : unfinished === 'optimal' ? 'given' : unfinished;
}

/** Lays out a given supply, values it by the problem's objective, and sets it beside the best one. */
export async function judgeSupply(
  problem: SupplyProblem,
  given: readonly number[],
  options: SupplyOptions = {},
): Promise<SupplyPlan & Judgement> {
  const { runLengths, gap, values, objective } = problem;
  const solver = await startSolver(options);
  const space = spaceOf(runLengths, gap, values.length);
  const goal = goalOf(solver, space, problem);

  const wanted = dot(given, space.widths);
  const packing = knownDemandGoal(space, space.widths, { groups: given });
  const { supply, fillings, ...placed } = search(solver, space, packing, { method: options.method });
  const fits = placed.value === wanted || (placed.bound < wanted - 0.5 ? false : null);
  const value = shownValue(objective, goal.evaluate(supply).value);
  const worstDemand = goal.worstDemand?.(supply);

  const best = await planSupply(problem, options);
  const isOptimal = Math.abs(value - best.bound) <= precisionOf(values);
  const unfinished = fits === null ? placed.stopped : (solver.budget.spent() ?? best.stopped);
  return {
    supply,
    value,
    bound: best.bound,
    stopped: stopOfJudged(fits, isOptimal, unfinished),
    runs: layOut(runLengths, gap, fillings, supply),
    worstDemand,
    fits,
    unplaced: given.map((slots, index) => slots - supply[index]),
    best: { supply: best.supply, value: best.value },
  };
}
