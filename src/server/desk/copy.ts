import { compileEvent } from '../../event/event';
import { History } from '../../sale/history';
import { Ledger } from '../../sale/ledger';
import { Sale } from '../../sale/sale';
import type { Change } from '../../sale/schema';
import { type Head, isSameEdition } from '../../store/head';
import type { StoredPlan } from '../../store/plan-store';
import type { Backend } from '../backend';

/** A server's copy of one edition of an event. Redis checks every commit against it, so it may be behind but is never trusted. */
export class Copy {
  /** The evidence as of the last commit. */
  memory: string | undefined;
  private clock = { redisMs: 0, localMs: 0 };

  private constructor(
    /** As of loading, but for `plans`, which counts those that have been looked at since. */
    readonly head: Head,
    public sale: Sale,
    readonly history: History,
    private planRevision: number | undefined,
  ) {
    this.memory = head.memory;
  }

  /** Returns nothing where the event was edited while it was being read. */
  static async load({ sales, plans }: Backend, id: string): Promise<Copy | undefined> {
    const head = await sales.head(id);
    const [definition, plan] = await Promise.all([sales.definition(id), plans.load(id)]);
    if (!isSameEdition(head, await sales.head(id))) return undefined;

    const event = compileEvent(definition);
    const ledger = new Ledger();
    const history = new History(event);
    for await (const changes of sales.history(head)) {
      for (const change of changes) {
        ledger.apply(change);
        history.add(change);
      }
    }
    const sale = new Sale(event, ledger, plan ?? (head.plans > 0 ? 'awaited' : undefined), head.memory);
    return new Copy(head, sale, history, plan?.revision);
  }

  get seq(): number {
    return this.sale.ledger.tally.seq;
  }

  get hasCurrentPlan(): boolean {
    return this.planRevision === this.head.revision;
  }

  /** Redis's clock, carried forward from its last reply. It is behind by that reply's delay, never ahead. */
  nowMs(): number {
    return Math.floor(this.clock.redisMs + performance.now() - this.clock.localMs);
  }

  setClock(redisMs: number): void {
    this.clock = { redisMs, localMs: performance.now() };
  }

  /** Takes in what other servers have committed. */
  follow(head: Head, changes: Change[]): void {
    for (const change of changes) {
      this.sale.follow(change);
      this.history.add(change);
    }
    if (this.seq === head.tally.seq && this.memory !== head.memory) {
      this.memory = head.memory;
      this.sale.evidence.restore(head.memory);
    }
    this.setClock(head.nowMs);
  }

  usePlan(plan: StoredPlan): void {
    if (plan.revision !== this.head.revision) return;
    if (this.hasCurrentPlan) this.sale.policy!.usePlan(plan);
    else this.sale = new Sale(this.sale.event, this.sale.ledger, plan, this.memory);
    this.planRevision = plan.revision;
  }
}
