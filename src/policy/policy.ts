import type { SaleEvent } from '../event/event';
import type { Seating } from '../venue/seating';
import type { EventPlan, PolicyMemory } from './plan';
import type { Ask, Outlook, Slot, Verdict } from './verdict';

/**
 * Answers ordinary requests for one sale. Its answers depend on the seating, the plan and its memory
 * alone; the seating may change under it at any time. `nowMs` is missing where a log has no times.
 */
export class Policy {
  constructor(
    private readonly event: SaleEvent,
    private readonly seating: Seating,
    private plan: EventPlan,
  ) {}

  /** Takes a newer plan, which may have been made from a state that the sale has since left. */
  usePlan(plan: EventPlan): void {
    this.plan = plan;
  }

  /** Changes nothing. */
  decide({ size, category }: Ask, _nowMs: number | undefined): Verdict {
    const explanation = { rule: 'first-come' as const, value: this.event.values[size - 1] };
    const place = this.seating
      .stretches()
      .find((each) => each.length >= size && (category ?? each.category) === each.category);
    return place
      ? { outcome: 'accept', first: place.first, explanation }
      : { outcome: 'reject', reason: 'no-room', explanation };
  }

  /** Learns from a request, after its seats were set. There is no verdict where the policy was not asked. */
  record(_ask: Ask, _verdict: Verdict | undefined, _nowMs: number | undefined): void {}

  saveMemory(): PolicyMemory {
    return '{}';
  }

  /** With none, forgets everything. */
  restoreMemory(_memory: PolicyMemory | undefined): void {}

  /** Whether the sale has drifted far enough from the plan to make a new one. Takes constant time. */
  wantsNewPlan(_nowMs: number | undefined): boolean {
    return false;
  }

  outlook(_nowMs: number | undefined): Outlook {
    const { supply } = this.plan;
    return { targetSupply: supply, remainingSupply: supply, expectedMorePeople: 0, farFromForecast: false };
  }

  /** The slots of the plan that are still wholly free. */
  plannedSlots(): Slot[] {
    return [];
  }
}
