import type { Sampling } from '../demand/scenarios';
import { fieldError } from '../errors';
import type { SaleEvent } from '../event/event';
import type { Objective } from '../event/schema';
import { sumOf } from '../lists';
import { Seating, type Stretch } from '../venue/seating';
import { forecastOf, planningDemand } from './event-demand';
import { type Judgement, judgeSupply } from './judge-supply';
import { planSupply } from './plan-supply';
import type { SupplyOptions, SupplyPlan, SupplyProblem } from './problem';

export interface HallOptions extends SupplyOptions {
  /** Default: the event's. */
  objective?: Objective;
  /** Slots by size to judge, in place of finding the best. */
  supply?: number[];
  /** How many scenarios to draw from a stream of requests. Default: 1,000. */
  scenarios?: number;
  seed?: number;
}

/** A supply, what it is worth and where it stands in the hall. */
export interface Plan extends Omit<SupplyPlan, 'runs'>, Partial<Judgement> {
  objective: Objective;
  /** For each run of the hall, the sizes of its slots and how many seats come before each. */
  runs: { groups: number[]; offsets: number[] }[];
  /** Where the hall has several, each planned as a hall of its own. */
  categories?: (Pick<SupplyPlan, 'supply' | 'value' | 'bound' | 'stopped'> & { name: string })[];
}

function problemOf(
  event: SaleEvent,
  stretches: Stretch[],
  options: HallOptions,
  part: Sampling = {},
): SupplyProblem {
  return {
    runLengths: stretches.map(({ length }) => length),
    gap: event.gap,
    values: event.values,
    demand: planningDemand(forecastOf(event), { ...part, count: options.scenarios, seed: options.seed }),
    objective: options.objective ?? event.objective,
  };
}

function runsOf(
  { hall, gap }: SaleEvent,
  stretches: Stretch[],
  slotsOf: (stretch: Stretch, index: number) => number[],
): Plan['runs'] {
  const runs: Plan['runs'] = hall.runs.map(() => ({ groups: [], offsets: [] }));
  stretches.forEach((stretch, index) => {
    const run = hall.runOf[stretch.first];
    let offset = stretch.first - hall.runStart[run];
    for (const size of slotsOf(stretch, index)) {
      runs[run].groups.push(size);
      runs[run].offsets.push(offset);
      offset += size + gap;
    }
  });
  return runs;
}

/** Gives one of several searches its share of the progress bar and of the time that is left. */
function turnOf({ secondsLeft, onProgress }: SupplyOptions, turn: number, turns: number): SupplyOptions {
  const keptSeconds = Math.max(0, ((secondsLeft?.() ?? 0) * (turns - turn - 1)) / (turns - turn));
  return {
    secondsLeft: secondsLeft && (() => secondsLeft() - keptSeconds),
    onProgress: (fraction) => onProgress?.((turn + fraction) / turns),
  };
}

async function planCategories(
  event: SaleEvent,
  stretches: Stretch[],
  options: HallOptions,
): Promise<Omit<Plan, 'objective'>> {
  const { categories, values } = event;
  const plans: SupplyPlan[] = [];
  let shareBefore = 0;
  for (const [index, { share }] of categories.entries()) {
    const own = stretches.filter(({ category }) => category === index);
    const problem = problemOf(event, own, options, { share, shareBefore });
    const tolerance = options.tolerance && options.tolerance / categories.length;
    plans.push(
      await planSupply(problem, { ...options, ...turnOf(options, index, categories.length), tolerance }),
    );
    shareBefore += share;
  }
  const total = (listOf: (plan: SupplyPlan) => number[]): number[] =>
    values.map((_, index) => sumOf(plans, (plan) => listOf(plan)[index]));
  const laidOut = plans.map(() => 0);
  const unproved = plans.filter(({ stopped }) => stopped !== 'optimal');
  const byCategory = plans.map(({ runs, worstDemand, ...plan }, index) => ({
    name: categories[index].name,
    ...plan,
  }));
  return {
    supply: total(({ supply }) => supply),
    value: sumOf(plans, ({ value }) => value),
    bound: sumOf(plans, ({ bound }) => bound),
    stopped: (unproved.find(({ stopped }) => stopped !== 'tolerance') ?? unproved[0] ?? plans[0]).stopped,
    worstDemand: plans[0].worstDemand && total(({ worstDemand }) => worstDemand!),
    categories: categories.length > 1 ? byCategory : undefined,
    runs: runsOf(event, stretches, ({ category }) => plans[category].runs[laidOut[category]++]),
  };
}

/** Plans an event's empty hall, category by category. A given supply is judged on all categories as one. */
export async function planHall(event: SaleEvent, options: HallOptions = {}): Promise<Plan> {
  const { supply, objective = event.objective } = options;
  const stretches = new Seating(event).independentStretches();
  if (!supply) return { objective, ...(await planCategories(event, stretches, options)) };
  if (supply.length !== event.maxGroup) {
    throw fieldError('supply', `should have ${event.maxGroup} entries, one for each group size`);
  }
  const { runs, ...judged } = await judgeSupply(problemOf(event, stretches, options), supply, options);
  return { objective, ...judged, runs: runsOf(event, stretches, (_, index) => runs[index]) };
}
