import { scenarioGoal, shownValue } from '../goals/choose';
import { precisionOf } from '../goals/goal';
import { type Judgement, stopOfJudged } from '../judge-supply';
import { turnOf } from '../problem';
import { peopleIn } from '../vectors';
import type { LayoutOptions } from './layout-search';
import { type LayoutPlan, type LayoutProblem, packingOf, planLayout } from './plan-layout';

/** Lays out a given supply in one category, values it by the problem's objective, and sets it beside the best. */
export async function judgeLayout(
  problem: LayoutProblem,
  given: number[],
  options: LayoutOptions,
): Promise<Omit<LayoutPlan, 'categories'> & Judgement> {
  const { event, stretches, demands, objective = 'expected' } = problem;
  const best = await planLayout(problem, { ...options, ...turnOf(options, 0, 2) });
  const packing = packingOf(event, stretches, given);
  const placed = await planLayout(packing, { ...options, ...turnOf(options, 1, 2), tolerance: 0 });
  const { supply, slots } = placed;
  const wanted = peopleIn(given);
  const fits = placed.value === wanted || (placed.bound < wanted ? false : null);
  const goal = scenarioGoal(event.values, demands[0], objective);
  const value = shownValue(objective, goal.evaluate(supply).value);
  const isOptimal = Math.abs(value - best.bound) <= precisionOf(event.values);
  return {
    supply,
    value,
    bound: best.bound,
    stopped: stopOfJudged(fits, isOptimal, fits === null ? placed.stopped : best.stopped),
    slots,
    worstDemand: goal.worstDemand?.(supply),
    fits,
    unplaced: given.map((count, index) => count - supply[index]),
    best: { supply: best.supply, value: best.value },
  };
}
