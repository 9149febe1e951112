import { FUTURES } from '../../demand/draws';
import { sampleScenarios } from '../../demand/scenarios';
import type { SaleEvent } from '../../event/event';
import { type Effort, planLayoutWith } from '../../planning/distance/plan-layout';
import { forecastOf, planningDemand, samplingOf } from '../../planning/event-demand';
import { FurnitureStock } from '../../planning/furniture';
import { planSupply } from '../../planning/plan-supply';
import type { PlanningDemand } from '../../planning/problem';
import { slotsAlong } from '../../planning/space';
import { Seating, startingOccupancy, type Stretch } from '../../venue/seating';
import { personValue } from '../group-rules';
import type { Slot } from '../../venue/slot';

/** The search stops at these limits, since a sale gains nothing from the last fraction of a person. */
const MOST_STEPS = 400;
const TOLERANCE_IN_PEOPLE = 0.05;
/** Regret needs the optimum of every scenario, so it gets fewer. */
const REGRET_SCENARIOS = 50;
/** A layout's search values thousands of supplies, so it gets fewer too. */
const LAYOUT_SCENARIOS = 250;
const FIRST_LAYOUT: Effort = { passes: 2500, visits: [1.5e6, 2e7] };
const LATER_LAYOUT: Effort = { passes: 1000, visits: [0, 1e7] };

function forecastDemand(event: SaleEvent, category: number): PlanningDemand {
  const { objective } = event;
  const forecast = forecastOf(event);
  const sampling = samplingOf(event, category);
  if (objective === 'worst-case' || (objective === 'regret' && forecast.kind === 'ranges')) {
    return planningDemand(forecast, sampling);
  }
  const count = objective === 'regret' ? REGRET_SCENARIOS : event.distance && LAYOUT_SCENARIOS;
  return { kind: 'scenarios', scenarios: sampleScenarios(forecast, { ...sampling, count }) };
}

function learnedDemand({ maxGroup, objective }: SaleEvent, groups: Float64Array): PlanningDemand {
  const length = objective === 'regret' ? REGRET_SCENARIOS : FUTURES;
  const scenarios = Array.from({ length }, (_, index) => {
    const future = Math.floor(((index + 0.5) * FUTURES) / length);
    return [...groups.subarray(future * maxGroup, (future + 1) * maxGroup)];
  });
  return { kind: 'scenarios', scenarios };
}

function demandOf(event: SaleEvent, category: number, groups?: Float64Array): PlanningDemand {
  // Learned groups are the rows' own share already.
  if (groups) return learnedDemand(event, groups);
  const demand = forecastDemand(event, category);
  if (event.hall.tables.length === 0) return demand;
  const empty = new Seating(event, startingOccupancy(event.hall));
  return new FurnitureStock(event, empty, category).leftOf(demand);
}

/** The slots to set aside in a category's stretches: for the learned `groups` if given, else for the forecast. */
export async function targetSupply(
  event: SaleEvent,
  category: number,
  stretches: Stretch[],
  groups?: Float64Array,
): Promise<Slot[]> {
  if (stretches.length === 0) return [];
  const { gap, values, objective } = event;
  const demand = demandOf(event, category, groups);
  const { runs } = await planSupply(
    { runLengths: stretches.map(({ length }) => length), gap, values, demand, objective },
    { maxSteps: MOST_STEPS, tolerance: TOLERANCE_IN_PEOPLE * personValue(event) },
  );
  return slotsAlong(stretches, runs, gap);
}

/** The same for all categories at once, as a distance needs. `groups` are by category. */
export function targetLayout(
  event: SaleEvent,
  stretches: Stretch[],
  groups: Float64Array[] | undefined,
  onProgress: (fraction: number) => void,
): Slot[] {
  const { categories, objective, policy } = event;
  const demands = categories.map((_, category) => demandOf(event, category, groups?.[category]));
  return planLayoutWith(
    groups ? LATER_LAYOUT : FIRST_LAYOUT,
    { event, stretches, demands, objective },
    {
      // The other policies only show the layout.
      method: policy === 'planned' || policy === 'supply' ? 'exact' : 'greedy',
      tolerance: TOLERANCE_IN_PEOPLE * personValue(event),
      onProgress,
    },
  ).slots;
}
