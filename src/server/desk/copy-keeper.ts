import { setTimeout as sleep } from 'node:timers/promises';
import { isSameEdition } from '../../store/head';
import type { StoredPlan } from '../../store/plan-store';
import { noSuchEvent } from '../../store/sale-store';
import type { Backend } from '../backend';
import { Copy } from './copy';

/** After a collision, a server asks for its turn first for this long, rather than decide in vain. */
const CONTENTION_MS = 250;
/** A plan that was asked for and has not come is asked for again. */
const PLAN_PATIENCE_MS = 5000;
/** A rush can outdate each plan as it arrives; the worker gets a rest in between. */
const PLAN_REST_MS = 250;

/** Keeps one event's copy fit to decide on: loaded, caught up and on the newest plan. */
export class CopyKeeper {
  private copy?: Copy;
  private isBehind = false;
  private contendedUntilMs = 0;
  private arrivedPlan?: StoredPlan;
  private mayAskForPlanMs = 0;

  constructor(
    private readonly backend: Backend,
    private readonly id: string,
  ) {}

  get loaded(): Copy | undefined {
    return this.copy;
  }

  forget(): void {
    this.copy = this.arrivedPlan = undefined;
  }

  noteCollision(): void {
    this.isBehind = true;
  }

  async ready(): Promise<Copy> {
    for (;;) {
      if (!this.copy) {
        this.copy = await Copy.load(this.backend, this.id);
        this.isBehind = true;
      }
      const { copy } = this;
      if (!copy) continue;
      if ((this.isBehind || performance.now() < this.contendedUntilMs) && !(await this.catchUp(copy)))
        continue;
      if (!copy.hasCurrentPlan) this.useArrivedPlan(copy);
      return copy;
    }
  }

  /** A plan for the same terms waits for the next change, so that no offer is withdrawn with no sale in between. */
  useArrivedPlan(copy: Copy): void {
    if (this.arrivedPlan) copy.usePlan(this.arrivedPlan);
    this.arrivedPlan = undefined;
  }

  /** Fetches a newer plan, or asks for one, without holding up the sale. */
  tendPlan(copy: Copy, plansMade: number): void {
    const nowMs = performance.now();
    if (plansMade !== copy.head.plans) {
      this.mayAskForPlanMs = nowMs + PLAN_REST_MS;
      this.fetchPlan(copy, plansMade).catch(() => {});
    } else if (nowMs >= this.mayAskForPlanMs && !this.arrivedPlan) {
      // A plan that exists but was not usable is in another format.
      const isUnusable = !copy.sale.policy && copy.head.planRevision !== undefined;
      if (!isUnusable && !(copy.hasCurrentPlan && copy.sale.policy?.wantsNewPlan(copy.nowMs()))) return;
      this.mayAskForPlanMs = nowMs + PLAN_PATIENCE_MS;
      this.backend.planning.request(copy.head).catch(() => {});
    }
  }

  private async fetchPlan(copy: Copy, plansMade: number): Promise<void> {
    const before = copy.head.plans;
    copy.head.plans = plansMade;
    try {
      const plan = await this.backend.plans.load(this.id);
      if (this.copy === copy) this.arrivedPlan = plan;
    } catch (error) {
      copy.head.plans = before;
      throw error;
    }
  }

  /** Returns whether the copy is now up to date, and it is this server's turn. */
  private async catchUp(copy: Copy): Promise<boolean> {
    const { head, changes, hasTurn } = await this.backend.sales.catchUp(this.id, copy.seq, {
      wantsTurn: true,
    });
    if (!head || !isSameEdition(head, copy.head) || head.tally.seq < copy.seq) {
      this.forget();
      if (!head) throw noSuchEvent(this.id);
      return false;
    }
    copy.follow(head, changes);
    if (changes.length > 0) this.contendedUntilMs = performance.now() + CONTENTION_MS;
    if (!copy.sale.policy && head.plans !== copy.head.plans) await this.fetchPlan(copy, head.plans);
    if (!hasTurn) await sleep(1);
    this.isBehind = !hasTurn || copy.seq < head.tally.seq;
    return !this.isBehind;
  }
}
