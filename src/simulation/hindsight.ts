import type { SaleEvent } from '../event/event';
import { asOneCategory, type Effort, planLayoutWith } from '../planning/distance/plan-layout';
import { furnishedOptimum } from '../planning/furnished-optimum';
import { FurnitureStock } from '../planning/furniture';
import { planSupply } from '../planning/plan-supply';
import { peopleIn } from '../planning/vectors';
import { Seating, startingOccupancy } from '../venue/seating';
import type { DrawnRequest } from './draw-sale';

export interface Optimum {
  /** No policy can seat more value than this. */
  value: number;
  people: number;
  /** If not, the value is only an upper bound. */
  isExact: boolean;
}

/** Under a distance. A simulation needs hundreds of optima, so most are left as bounds. */
const EFFORT: Effort = { passes: 2500, visits: [0, 2e6] };

/**
 * Finds what a seller who knew a whole sale could seat. That seller refuses whoever will cancel.
 * Where requests name no category, the categories are `pooled`.
 */
export function hindsightOf(
  event: SaleEvent,
  { pooled = false } = {},
): (requests: DrawnRequest[]) => Promise<Optimum> {
  const { gap, values } = event;
  const categories = pooled ? [event.categories[0]] : event.categories;
  const empty = new Seating(event, startingOccupancy(event.hall));
  const stretches = empty.stretches();
  const lengthsByCategory = categories.map((_, index) =>
    stretches.filter(({ category }) => pooled || category === index).map(({ length }) => length),
  );
  // Planned apart, categories that meet within a run save the gap between them, which no sale can.
  const independent = empty.independentStretches();
  const areApart = stretches.every(({ length }, index) => length === independent[index]?.length);
  const furniture = categories.map(
    (_, index) => new FurnitureStock(event, empty, pooled ? undefined : index),
  );

  return async (requests) => {
    const demands = categories.map(() => values.map(() => 0));
    for (const { size, category = 0, cancelsAfter } of requests) {
      if (cancelsAfter === undefined) demands[category][size - 1]++;
    }
    // With tables, the distance is left out, which gives a bound.
    if (event.distance && event.hall.tables.length === 0 && stretches.length > 0) {
      const known = demands.map((groups) => ({ kind: 'groups' as const, groups }));
      const problem = { event, stretches: pooled ? asOneCategory(stretches) : stretches, demands: known };
      const { supply, bound, stopped } = planLayoutWith(EFFORT, problem);
      return { value: bound, people: peopleIn(supply), isExact: stopped === 'optimal' };
    }
    const optimum = {
      value: 0,
      people: 0,
      isExact: areApart && !(event.distance && event.hall.seats.length > 0),
    };
    for (const [category, runLengths] of lengthsByCategory.entries()) {
      if (!furniture[category].isEmpty) {
        const problem = {
          furniture: furniture[category],
          runLengths,
          gap,
          values,
          groups: demands[category],
        };
        const { seated, bound, isExact } = await furnishedOptimum(problem);
        optimum.value += bound;
        optimum.people += peopleIn(seated);
        optimum.isExact &&= isExact;
        continue;
      }
      const demand = { kind: 'groups' as const, groups: demands[category] };
      const { supply, bound, stopped } = await planSupply({ runLengths, gap, values, demand });
      optimum.value += bound;
      optimum.people += peopleIn(supply);
      optimum.isExact &&= stopped === 'optimal';
    }
    return optimum;
  };
}
