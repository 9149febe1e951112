import { fieldError } from '../errors';
import type { SaleEvent } from '../event/event';
import type { Objective } from '../event/schema';
import { sumOf } from '../common/lists';
import type { Slot } from '../venue/slot';
import type { SeatLabel } from '../venue/schema';
import { Seating, startingOccupancy, type Stretch } from '../venue/seating';
import { judgeLayout } from './distance/judge-layout';
import { asOneCategory, planLayout } from './distance/plan-layout';
import { forecastOf, planningDemand, samplingOf } from './event-demand';
import { addFurniture, checkTablesStandApart } from './add-furniture';
import { FurnitureStock } from './furniture';
import { type Judgement, judgeSupply } from './judge-supply';
import { planSupply } from './plan-supply';
import {
  type PlanningDemand,
  type SupplyOptions,
  type SupplyPlan,
  type SupplyProblem,
  turnOf,
} from './problem';
import { slotsAlong } from './space';
import { sumBySize } from './vectors';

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
  /** The same slots in the same order, each as its seats. */
  slots: SeatLabel[][];
  /**
   * Where the hall has several, each planned as a hall of its own. Under a distance they are planned together,
   * and a category's bound is the most that it could have with no loss to the others.
   */
  categories?: (Pick<SupplyPlan, 'supply' | 'value' | 'bound' | 'stopped'> & { name: string })[];
}

type Found = Omit<Plan, 'objective' | 'runs' | 'slots'> & { slots: Slot[] };
type Options = HallOptions & { objective: Objective; furniture: FurnitureStock[] };

function wholeDemandOf(event: SaleEvent, { scenarios, seed }: Options, category?: number): PlanningDemand {
  const part = category === undefined ? {} : samplingOf(event, category);
  return planningDemand(forecastOf(event), { ...part, count: scenarios, seed });
}

/** The demand for the rows, which get the parties that the tables leave. */
function demandOf(event: SaleEvent, options: Options, category?: number): PlanningDemand {
  const demand = wholeDemandOf(event, options, category);
  return category === undefined ? demand : options.furniture[category].leftOf(demand);
}

function problemOf(
  event: SaleEvent,
  stretches: Stretch[],
  options: Options,
  category?: number,
): SupplyProblem {
  return {
    runLengths: stretches.map(({ length }) => length),
    gap: event.gap,
    values: event.values,
    demand: demandOf(event, options, category),
    objective: options.objective,
  };
}

async function planByRuns(event: SaleEvent, seating: Seating, options: Options): Promise<Found> {
  const { categories, gap } = event;
  const stretches = seating.independentStretches();
  if (options.supply) {
    const { runs, ...judged } = await judgeSupply(
      problemOf(event, stretches, options),
      options.supply,
      options,
    );
    return { ...judged, slots: slotsAlong(stretches, runs, gap) };
  }
  const plans: (SupplyPlan & { slots: Slot[] })[] = [];
  for (const index of categories.keys()) {
    const own = stretches.filter(({ category }) => category === index);
    const tolerance = options.tolerance && options.tolerance / categories.length;
    const turn = turnOf(options, index, categories.length);
    const plan = await planSupply(problemOf(event, own, options, index), { ...options, ...turn, tolerance });
    plans.push({ ...plan, slots: slotsAlong(own, plan.runs, gap) });
  }
  const unproved = plans.filter(({ stopped }) => stopped !== 'optimal');
  return {
    supply: sumBySize(plans.map(({ supply }) => supply)),
    value: sumOf(plans, ({ value }) => value),
    bound: sumOf(plans, ({ bound }) => bound),
    stopped: (unproved.find(({ stopped }) => stopped !== 'tolerance') ?? unproved[0] ?? plans[0]).stopped,
    worstDemand: plans[0].worstDemand && sumBySize(plans.map(({ worstDemand }) => worstDemand!)),
    categories: plans.map(({ runs, slots, worstDemand, ...plan }, at) => ({
      name: categories[at].name,
      ...plan,
    })),
    slots: plans.flatMap(({ slots }) => slots).sort((a, b) => a.first - b.first),
  };
}

async function planAcrossRows(event: SaleEvent, seating: Seating, options: Options): Promise<Found> {
  const { supply, objective } = options;
  const stretches = seating.stretches();
  if (supply) {
    const demands = [demandOf(event, options)];
    return judgeLayout({ event, stretches: asOneCategory(stretches), demands, objective }, supply, options);
  }
  const demands = event.categories.map((_, category) => demandOf(event, options, category));
  const plan = await planLayout({ event, stretches, demands, objective }, options);
  const categories = plan.categories.map((own, at) => ({
    name: event.categories[at].name,
    ...own,
    bound: own.value + (plan.bound - plan.value),
    stopped: plan.stopped,
  }));
  return { ...plan, categories };
}

/** Adds the tables or the standing areas to a plan for the rows. */
function withFurniture(event: SaleEvent, seating: Seating, rows: Found, options: Options): Found {
  const { objective, furniture } = options;
  const stretches = seating.stretches();
  const parts = furniture.map((stock, category) => {
    const rowSeats = sumOf(stretches, (stretch) => (stretch.category === category ? stretch.length : 0));
    const demand = wholeDemandOf(event, options, category);
    const ofRows = rows.categories![category];
    return addFurniture(ofRows, { stock, demand, objective, values: event.values, rowSeats });
  });
  const unproved = parts.find(({ stopped }) => stopped !== 'optimal');
  return {
    ...rows,
    supply: sumBySize(parts.map(({ supply }) => supply)),
    value: sumOf(parts, ({ value }) => value),
    bound: sumOf(parts, ({ bound }) => bound),
    stopped: unproved?.stopped ?? 'optimal',
    worstDemand: undefined,
    categories: parts.map(({ slots, ...part }, at) => ({ name: event.categories[at].name, ...part })),
    slots: [...rows.slots, ...parts.flatMap(({ slots }) => slots)].sort((a, b) => a.first - b.first),
  };
}

/** Plans an event's empty hall, less the seats that its map blocks. A given supply is judged on all categories as one. */
export async function planHall(event: SaleEvent, options: HallOptions = {}): Promise<Plan> {
  const { hall, distance } = event;
  const { supply, objective = event.objective } = options;
  if (supply && supply.length !== event.maxGroup) {
    throw fieldError('supply', `should have ${event.maxGroup} entries, one for each group size`);
  }
  const seating = new Seating(event, startingOccupancy(hall));
  const furniture = event.categories.map((_, category) => new FurnitureStock(event, seating, category));
  const isFurnished = furniture.some((stock) => !stock.isEmpty);
  if (isFurnished && supply) throw fieldError('supply', 'can be judged only in a hall that is all rows');
  checkTablesStandApart(event);
  const settled = { ...options, objective, furniture };
  const rows = await (distance && hall.rowSeats > 0 ? planAcrossRows : planByRuns)(event, seating, settled);
  const { slots, ...found } = isFurnished ? withFurniture(event, seating, rows, settled) : rows;
  if (found.categories?.length === 1) found.categories = undefined;
  const runs: Plan['runs'] = hall.runs.map(() => ({ groups: [], offsets: [] }));
  for (const { first, size } of slots) {
    runs[hall.runOf[first]].groups.push(size);
    runs[hall.runOf[first]].offsets.push(first - hall.runStart[hall.runOf[first]]);
  }
  return { objective, ...found, runs, slots: slots.map(({ first, size }) => hall.labelsOf(first, size)) };
}
