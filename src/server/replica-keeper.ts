import { setTimeout as sleep } from 'node:timers/promises';
import { isSameEdition } from '../store/head';
import type { StoredPlan } from '../store/plan-store';
import { noSuchEvent } from '../store/sale-store';
import type { Backend } from './backend';
import { Replica } from './replica';

/** After a collision, a server asks for its turn first for this long, rather than decide in vain. */
const CONTENTION_MS = 250;
/** A plan that was asked for and has not come is asked for again. */
const PLAN_PATIENCE_MS = 5000;
/** A rush can outdate each plan as it arrives; the worker gets a rest in between. */
const PLAN_REST_MS = 250;

/** Keeps one event's replica fit to decide on: loaded, caught up and on the newest plan. */
export class ReplicaKeeper {
  private replica?: Replica;
  private isBehind = false;
  private contendedUntilMs = 0;
  private arrivedPlan?: StoredPlan;
  private mayAskForPlanMs = 0;

  constructor(
    private readonly backend: Backend,
    private readonly id: string,
  ) {}

  get loaded(): Replica | undefined {
    return this.replica;
  }

  forget(): void {
    this.replica = this.arrivedPlan = undefined;
  }

  noteCollision(): void {
    this.isBehind = true;
  }

  async ready(): Promise<Replica> {
    for (;;) {
      if (!this.replica) {
        this.replica = await Replica.load(this.backend, this.id);
        this.isBehind = true;
      }
      const { replica } = this;
      if (!replica) continue;
      if ((this.isBehind || performance.now() < this.contendedUntilMs) && !(await this.catchUp(replica)))
        continue;
      if (this.arrivedPlan) replica.usePlan(this.arrivedPlan);
      this.arrivedPlan = undefined;
      return replica;
    }
  }

  /** Fetches a newer plan, or asks for one, without holding up the sale. */
  tendPlan(replica: Replica, plansMade: number): void {
    const nowMs = performance.now();
    if (plansMade !== replica.head.plans) {
      this.mayAskForPlanMs = nowMs + PLAN_REST_MS;
      this.fetchPlan(replica, plansMade).catch(() => {});
    } else if (nowMs >= this.mayAskForPlanMs) {
      // A plan that exists but was not usable is in another format.
      const isUnusable = !replica.sale.policy && replica.head.planRevision !== undefined;
      if (!isUnusable && !(replica.hasCurrentPlan && replica.sale.policy?.wantsNewPlan(replica.nowMs())))
        return;
      this.mayAskForPlanMs = nowMs + PLAN_PATIENCE_MS;
      this.backend.planning.request(replica.head).catch(() => {});
    }
  }

  private async fetchPlan(replica: Replica, plansMade: number): Promise<void> {
    const before = replica.head.plans;
    replica.head.plans = plansMade;
    try {
      const plan = await this.backend.plans.load(this.id);
      if (this.replica === replica) this.arrivedPlan = plan;
    } catch (error) {
      replica.head.plans = before;
      throw error;
    }
  }

  /** Returns whether the replica is now up to date, and it is this server's turn. */
  private async catchUp(replica: Replica): Promise<boolean> {
    const { head, changes, hasTurn } = await this.backend.sales.catchUp(this.id, replica.seq, {
      wantsTurn: true,
    });
    if (!head || !isSameEdition(head, replica.head) || head.tally.seq < replica.seq) {
      this.forget();
      if (!head) throw noSuchEvent(this.id);
      return false;
    }
    replica.follow(head, changes);
    if (changes.length > 0) this.contendedUntilMs = performance.now() + CONTENTION_MS;
    if (!replica.sale.policy && head.plans !== replica.head.plans) await this.fetchPlan(replica, head.plans);
    if (!hasTurn) await sleep(1);
    this.isBehind = !hasTurn || replica.seq < head.tally.seq;
    return !this.isBehind;
  }
}
