import { checkSettings, type SaleEvent } from '../../event/event';
import type { Objective } from '../../event/schema';
import { sumOf } from '../../common/lists';
import type { Slot } from '../../venue/slot';
import type { Stretch } from '../../venue/seating';
import { scenarioGoal, shownValue } from '../goals/choose';
import { knownGroups, type PlanningDemand, type SupplyPlan } from '../problem';
import { Budget } from '../search/budget';
import { startSolver } from '../search/solver';
import { sumBySize } from '../vectors';
import { floorOf, suppliesOf } from './floor';
import { type LayoutOptions, type LayoutSolver, searchLayouts } from './layout-search';
import { VISITS_PER_STEP } from './pace';
import { knownWorth, rememberedWorth } from './worth';

/** Under a distance no run or category can be filled without regard to the others, so all are planned as one. */
export interface LayoutProblem {
  event: Pick<SaleEvent, 'spacing' | 'distance' | 'values'>;
  stretches: readonly Stretch[];
  /** By the stretches' category. */
  demands: readonly PlanningDemand[];
  /** Default: `expected`. */
  objective?: Objective;
}

export interface LayoutPlan extends Omit<SupplyPlan, 'runs'> {
  /** In the order of the seats. */
  slots: Slot[];
  categories: Pick<SupplyPlan, 'supply' | 'value'>[];
}

/** So many passes over the free seats, within these numbers of visits to a seat in all. */
export interface Effort {
  passes: number;
  visits: readonly [fewest: number, most: number];
}

export function asOneCategory(stretches: readonly Stretch[]): Stretch[] {
  return stretches.map((stretch) => ({ ...stretch, category: 0 }));
}

/** The problem of seating the most people of these groups, whatever the event says that they are worth. */
export function packingOf(
  event: LayoutProblem['event'],
  stretches: readonly Stretch[],
  groups: number[],
): LayoutProblem {
  const values = groups.map((_, index) => index + 1);
  return { event: { ...event, values }, stretches, demands: [{ kind: 'groups', groups }] };
}

function solve(solver: LayoutSolver, problem: LayoutProblem, options: LayoutOptions): LayoutPlan {
  const { event, stretches, demands, objective = 'expected' } = problem;
  const { spacing, distance, values } = event;
  checkSettings({ distance, objective });
  const floor = floorOf(spacing, stretches, values.length);
  const goals = demands.map((demand) => scenarioGoal(values, demand, objective, options.cuts));
  const worths = demands.map((demand, category) => {
    const groups = knownGroups({ demand, objective });
    return groups ? knownWorth(values, groups) : rememberedWorth(goals[category], floor.seats.length);
  });
  const { slots, bound, stopped } = searchLayouts(solver, floor, worths, options);
  options.onProgress?.(1);

  const supplies = suppliesOf(floor, slots, demands.length);
  const categories = supplies.map((supply, category) => ({
    supply,
    value: shownValue(objective, goals[category].evaluate(supply).value),
  }));
  const value = sumOf(categories, (category) => category.value);
  return {
    supply: sumBySize(supplies),
    value: shownValue(objective, value),
    bound: shownValue(objective, stopped === 'optimal' ? value : bound),
    stopped,
    worstDemand: goals[0].worstDemand && sumBySize(goals.map((goal, at) => goal.worstDemand!(supplies[at]))),
    slots: [...floor.seats]
      .filter((first) => slots[first] > 0)
      .map((first) => ({ first, size: slots[first] })),
    categories,
  };
}

/** The best slots that keep the event's distance from each other. With no stopping rule, a default step limit holds. */
export async function planLayout(problem: LayoutProblem, options: LayoutOptions = {}): Promise<LayoutPlan> {
  return solve(await startSolver(options), problem, options);
}

/** The same for a fixed effort, so alike on every machine. It leaves out the exact search, whose time varies widely. */
export function planLayoutWith(
  { passes, visits: [fewest, most] }: Effort,
  problem: LayoutProblem,
  options: LayoutOptions = {},
): LayoutPlan {
  const visits = Math.min(Math.max(passes * sumOf(problem.stretches, ({ length }) => length), fewest), most);
  return solve({ budget: new Budget({ maxSteps: visits / VISITS_PER_STEP }) }, problem, options);
}
