import type { SaleEvent } from '../event/event';
import { Seating, TAKEN } from '../venue/seating';
import type { Strategy } from './choice';
import { type EventPlan, planEvent } from './plan';
import { Policy } from './policy';
import type { Ask, Verdict } from './verdict';

/** A sale without a server: the same policy, re-planned on the spot whenever it asks. */
export class OfflineSale {
  readonly seating: Seating;
  readonly policy: Policy;

  constructor(
    private readonly event: SaleEvent,
    plan: EventPlan,
    strategy?: Strategy,
  ) {
    this.seating = new Seating(event);
    this.policy = new Policy(event, this.seating, plan, strategy);
  }

  /** Sells on the plan in hand, as a server does while its worker is busy. */
  sellNow(ask: Ask, nowMs: number | undefined): Verdict {
    const { seating, policy } = this;
    const verdict = policy.decide(ask, nowMs);
    if (verdict.outcome !== 'reject') seating.set(verdict.first, ask.size, TAKEN);
    policy.record(ask, nowMs);
    return verdict;
  }

  async sell(ask: Ask, nowMs: number | undefined): Promise<Verdict> {
    const { event, seating, policy } = this;
    const verdict = this.sellNow(ask, nowMs);
    if (policy.wantsNewPlan(nowMs)) {
      const from = { occupancy: seating.occupancy, memory: policy.saveMemory(), nowMs };
      policy.usePlan(await planEvent(event, { from }));
    }
    return verdict;
  }
}
