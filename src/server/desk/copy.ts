import { atOnce, eachInSlices, type Sliceable } from '../../common/slices';
import type { History } from '../../sale/state/history';
import { Sale } from '../../sale/state/sale';
import type { Change } from '../../sale/schema';
import type { Transaction } from '../../sale/state/transaction';
import type { Head } from '../../store/events/head';
import type { OpenPlan } from '../../store/plans/open-plans';
import type { StoredPlan } from '../../store/plans/plan-store';
import { type ChangePage, changesOf } from '../../store/events/sale-store';
import { weightOfData, weightOfSale } from './weight';

/** A server's copy of one edition of an event. Redis checks every commit against it, so it may be behind but is never trusted. */
export class Copy {
  /** Of the commit that holds its last change. */
  historyToken: string;
  /** The evidence as of the last commit. */
  memory: string | undefined;
  private planRevision: number | undefined;
  /** Other copies may have the same one. */
  plan?: OpenPlan;
  private readonly demandWeight: number;
  private unrecorded: Change[] = [];
  private clock = { redisMs: 0, localMs: 0 };

  constructor(
    /** As of loading, but for `plans`, which counts those that have been looked at since. */
    readonly head: Head,
    public sale: Sale,
    private readonly recorded: History,
    stored: StoredPlan | undefined,
    /** The last change that it knows to be in a snapshot. */
    public snapshotSeq: number,
  ) {
    this.historyToken = head.historyToken;
    this.memory = head.memory;
    this.demandWeight = weightOfData([sale.event.demand, sale.event.definition.demand]);
    if (stored) this.notePlan(stored);
  }

  get seq(): number {
    return this.sale.ledger.tally.seq;
  }

  get hasCurrentPlan(): boolean {
    return this.planRevision === this.head.revision;
  }

  /** Without its plan. */
  get weight(): number {
    return weightOfSale(this.sale) + this.demandWeight;
  }

  get history(): History {
    this.record();
    return this.recorded;
  }

  /** Brings the history up to date. No answer needs it, so it is left for while Redis is at work. */
  record(): void {
    atOnce(this.recordInSlices());
  }

  *recordInSlices(): Sliceable {
    yield* eachInSlices(this.unrecorded.splice(0), (change) => this.recorded.add(change));
  }

  /** Redis's clock, carried forward from its last reply. It is behind by that reply's delay, never ahead. */
  nowMs(): number {
    return Math.floor(this.clock.redisMs + performance.now() - this.clock.localMs);
  }

  setClock(redisMs: number): void {
    this.clock = { redisMs, localMs: performance.now() };
  }

  /** Takes in what other servers have committed. */
  follow(head: Head, page: ChangePage): void {
    this.record();
    const changes = changesOf(page);
    for (const change of changes) this.sale.apply(change);
    this.advance(changes, page.historyToken);
    if (this.seq === head.tally.seq && this.memory !== head.memory) {
      this.memory = head.memory;
      this.sale.evidence.restore(head.memory);
    }
    this.setClock(head.nowMs);
  }

  keep(transaction: Transaction, historyToken: string, memory: string | undefined): void {
    transaction.keep();
    this.memory = memory;
    this.advance(transaction.changes, historyToken);
  }

  rollBack(transaction: Transaction): void {
    transaction.rollBack();
    if (transaction.changes.length > 0) this.sale.evidence.restore(this.memory);
  }

  usePlan(stored: StoredPlan): void {
    const { plan, revision } = stored;
    if (revision !== this.head.revision) return;
    if (this.hasCurrentPlan) this.sale.policy!.usePlan(plan);
    else this.sale = new Sale(this.sale.event, this.sale.ledger, plan, this.memory);
    this.notePlan(stored);
  }

  private notePlan({ plan, revision }: StoredPlan): void {
    this.planRevision = revision;
    this.plan = plan;
  }

  private advance(changes: Change[], historyToken: string): void {
    this.historyToken = historyToken;
    this.sale.ledger.forgetEnded(changes);
    this.unrecorded = this.unrecorded.concat(changes);
  }
}
