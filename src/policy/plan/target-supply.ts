import { FUTURES } from '../../demand/draws';
import { sampleScenarios } from '../../demand/scenarios';
import type { SaleEvent } from '../../event/event';
import { forecastOf, planningDemand } from '../../planning/event-demand';
import { planSupply } from '../../planning/plan-supply';
import type { PlanningDemand } from '../../planning/problem';
import { sum } from '../../lists';
import type { Stretch } from '../../venue/seating';
import { personValue } from '../terms';
import type { Slot } from '../verdict';

/** The search for a proof stops here; a sale gains nothing from the last fraction of a person. */
const MOST_STEPS = 400;
const TOLERANCE_IN_PEOPLE = 0.05;
/** Regret needs the optimum of every scenario, so it gets fewer. */
const REGRET_SCENARIOS = 50;

function forecastDemand(event: SaleEvent, category: number): PlanningDemand {
  const { categories, objective } = event;
  const forecast = forecastOf(event);
  const sampling = {
    share: categories[category].share,
    shareBefore: sum(categories.slice(0, category).map(({ share }) => share)),
  };
  if (objective === 'worst-case' || (objective === 'regret' && forecast.kind === 'ranges')) {
    return planningDemand(forecast, sampling);
  }
  const count = objective === 'regret' ? REGRET_SCENARIOS : undefined;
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

/** The slots to set aside in a category's stretches: for the learned `groups` if given, else for the forecast. */
export async function targetSupply(
  event: SaleEvent,
  category: number,
  stretches: Stretch[],
  groups?: Float64Array,
): Promise<Slot[]> {
  if (stretches.length === 0) return [];
  const { gap, values, objective } = event;
  const demand = groups ? learnedDemand(event, groups) : forecastDemand(event, category);
  const { runs } = await planSupply(
    { runLengths: stretches.map(({ length }) => length), gap, values, demand, objective },
    { maxSteps: MOST_STEPS, tolerance: TOLERANCE_IN_PEOPLE * personValue(event) },
  );
  return runs.flatMap((sizes, run) => {
    let next = stretches[run].first;
    return sizes.map((size) => {
      const first = next;
      next += size + gap;
      return { first, size };
    });
  });
}
