import type { SaleEvent } from '../../event/event';
import type { EventPlan } from './plan-event';

const MOST_KEPT = 16;
const MOST_SEATS = 2000;

/** The latest plans of sales that had not begun. A chain's screenings mostly differ only in their names and times. */
export class FirstPlans {
  private readonly byTerms = new Map<string, EventPlan>();

  async of(event: SaleEvent, make: () => Promise<EventPlan>): Promise<EventPlan> {
    if (event.hall.seats.length > MOST_SEATS || event.demand.kind === 'scenarios') return make();
    const { byTerms } = this;
    const key = JSON.stringify({
      ...event.definition,
      id: undefined,
      name: undefined,
      performance: undefined,
      sale: undefined,
    });
    const plan = byTerms.get(key) ?? (await make());
    byTerms.set(key, plan);
    if (byTerms.size > MOST_KEPT) byTerms.delete(byTerms.keys().next().value!);
    return { ...plan, terms: { ...plan.terms, window: event.window } };
  }
}
