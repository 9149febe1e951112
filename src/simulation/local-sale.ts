import type { SaleEvent } from '../event/event';
import { type EventPlan, planEvent } from '../policy/plan/plan-event';
import type { Strategy } from '../policy/strategies/quote';
import { startingChanges } from '../sale/steps/blocks';
import { Ledger } from '../sale/state/ledger';
import { Sale } from '../sale/state/sale';
import { Transaction } from '../sale/state/transaction';
import { keepUp } from '../sale/steps/upkeep';

/** The server's own steps on a sale that is stored nowhere, at whatever time the caller says. */
export class LocalSale {
  readonly sale: Sale;
  private nowMs = 0;
  private bookings = 0;

  constructor(event: SaleEvent, plan: EventPlan, strategy?: Strategy) {
    const ledger = new Ledger();
    for (const change of startingChanges(event, 0)) ledger.apply(change);
    this.sale = new Sale(event, ledger, plan, undefined, strategy);
  }

  /** Runs a step on the plan in hand, as a server does while its worker is busy. */
  run<Result>(nowMs: number, step: (transaction: Transaction) => Result): Result {
    const transaction = new Transaction(this.sale, (this.nowMs = nowMs), () => `b${++this.bookings}`);
    while (!keepUp(transaction));
    const result = step(transaction);
    keepUp(transaction);
    return result;
  }

  /** Plays the worker, whose plan then arrives at once. */
  async replan(): Promise<void> {
    const { nowMs } = this;
    const { event, seating, policy } = this.sale;
    if (!policy?.wantsNewPlan(nowMs)) return;
    const from = { occupancy: seating.occupancy, memory: policy.evidence.save(), nowMs };
    policy.usePlan(await planEvent(event, { from }));
  }
}

/** For requests that have no times: the window then neither refuses them nor teaches anything. */
export function withoutClock(event: SaleEvent): SaleEvent {
  return { ...event, window: {} };
}
