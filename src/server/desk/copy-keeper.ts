import { setTimeout as sleep } from 'node:timers/promises';
import { isPassing } from '../../errors';
import type { Transaction } from '../../sale/state/transaction';
import { isSameEdition } from '../../store/events/head';
import type { StoredPlan } from '../../store/plans/plan-store';
import { type CommitReply, noSuchEvent } from '../../store/events/sale-store';
import type { Backend } from '../base/backend';
import { inSlices } from '../base/pace';
import type { Copy } from './copy';
import { snapshotLines } from './snapshot';

/** After a collision, a server asks for its turn first for this long, rather than decide in vain. */
const CONTENTION_MS = 250;
/** A plan that was asked for and has not come is asked for again. */
const PLAN_PATIENCE_MS = 5000;
/** A rush can outdate each plan as it arrives; the worker gets a rest in between. */
const PLAN_REST_MS = 250;
/** A snapshot costs as much as the ledger is large, so is due after so many changes for each item in it. */
const SNAPSHOT_AFTER = { least: 500, perItemWhenBusy: 1.25, perItemWhenQuiet: 0.05 };
const QUIET_MS = 200;

/** Keeps one event's copy fit to decide on: loaded, caught up, on the newest plan and quick to load again. */
export class CopyKeeper {
  private copy?: Copy;
  private isBehind = false;
  private contendedUntilMs = 0;
  private arrivedPlan?: StoredPlan;
  private mayAskForPlanMs = 0;
  private isSaving = false;
  private quiet?: NodeJS.Timeout;

  constructor(
    private readonly backend: Backend,
    readonly id: string,
    private readonly load: () => Promise<Copy | undefined>,
  ) {}

  get loaded(): Copy | undefined {
    return this.copy;
  }

  forget(): void {
    this.copy = this.arrivedPlan = undefined;
    this.mayAskForPlanMs = 0;
    clearTimeout(this.quiet);
  }

  async ready(): Promise<Copy> {
    for (;;) {
      if (!this.copy) {
        this.copy = await this.load();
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

  record(copy: Copy): void {
    this.aside(() => copy.record());
  }

  /** For a commit of so many changes that `record` would hold up other events. */
  async recordInSlices(copy: Copy): Promise<void> {
    await inSlices(copy.recordInSlices()).catch((error: unknown) => this.giveUpCopy(error));
  }

  noteCommit(copy: Copy, { changes, redefinition }: Transaction, plansMade: number): void {
    if (redefinition) return this.forget();
    this.aside(() => {
      this.tendPlan(copy, plansMade);
      // A plan for the same terms waits for a change, so that no offer is withdrawn with no sale in between.
      if (changes.length > 0) this.useArrivedPlan(copy);
      if (this.wantsSnapshot(SNAPSHOT_AFTER.perItemWhenBusy)) this.saveSnapshot(copy);
    });
  }

  noteRefusal(result: CommitReply['result']): void {
    if (result === 'stale') this.isBehind = true;
    if (result !== 'taken') return;
    this.backend.log.error(
      { event: this.id },
      "Redis's seats differ from this server's copy; loading it again",
    );
    this.forget();
  }

  noteBusy(): void {
    clearTimeout(this.quiet);
  }

  noteIdle(): void {
    if (!this.wantsSnapshot(SNAPSHOT_AFTER.perItemWhenQuiet)) return;
    this.quiet = setTimeout(() => this.aside(() => this.saveSnapshot(this.copy!)), QUIET_MS).unref();
  }

  /** For work that no answer depends on: where it fails, it costs the copy and no call. */
  private aside(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.giveUpCopy(error);
    }
  }

  private giveUpCopy(error: unknown): void {
    this.backend.log.error({ err: error, event: this.id }, 'upkeep failed; loading the event again');
    this.forget();
  }

  private wantsSnapshot(changesPerItem: number): boolean {
    const { copy } = this;
    if (!copy || this.isSaving) return false;
    const unsaved = copy.seq - copy.snapshotSeq;
    return unsaved >= SNAPSHOT_AFTER.least && unsaved >= changesPerItem * copy.sale.ledger.size;
  }

  /** Only between transactions. One that fails is not missed: the changes are all there. */
  private saveSnapshot(copy: Copy): void {
    const { sales, log } = this.backend;
    const lines = snapshotLines(copy.historyToken, copy.sale.ledger, copy.history);
    copy.snapshotSeq = copy.seq;
    this.isSaving = true;
    void sales.snapshots
      .save(this.id, copy.seq, copy.historyToken, lines)
      .catch(
        (error: unknown) =>
          isPassing(error) || log.error({ err: error, event: this.id }, 'a snapshot failed'),
      )
      .finally(() => (this.isSaving = false));
  }

  private useArrivedPlan(copy: Copy): void {
    const plan = this.arrivedPlan;
    this.arrivedPlan = undefined;
    if (plan) copy.usePlan(plan);
  }

  /** Fetches a newer plan, or asks for one, without holding up the sale. */
  private tendPlan(copy: Copy, plansMade: number): void {
    const { sale, head } = copy;
    const nowMs = performance.now();
    if (plansMade !== head.plans) {
      this.mayAskForPlanMs = nowMs + PLAN_REST_MS;
      this.fetchPlan(copy, plansMade).catch(() => {});
    }
    if (nowMs < this.mayAskForPlanMs || this.arrivedPlan || sale.status(copy.nowMs()) === 'closed') return;
    const isStopped = sale.isInterrupted(copy.nowMs());
    if (!isStopped && !(copy.hasCurrentPlan && sale.policy?.wantsNewPlan(copy.nowMs()))) return;
    this.mayAskForPlanMs = nowMs + PLAN_PATIENCE_MS;
    (isStopped ? this.hurryPlan() : this.backend.planning.request(head)).catch(() => {});
  }

  private async hurryPlan(): Promise<void> {
    const head = await this.backend.sales.head(this.id);
    if (!head.cause) await this.backend.planning.hurry(head);
    // The first plan has failed, so buyers should no longer be told to wait for it.
    else if (head.plans === 0) this.forget();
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
    const page = await this.backend.sales.catchUp(this.id, copy.seq, {
      historyToken: copy.historyToken,
      wantsTurn: true,
    });
    const { head, hasTurn, isReplaced } = page;
    if (!head || isReplaced || !isSameEdition(head, copy.head)) {
      this.forget();
      if (!head) throw noSuchEvent(this.id);
      if (isReplaced && head.instance === copy.head.instance)
        this.backend.log.error(
          { event: this.id, seq: copy.seq },
          'Redis has lost changes that this server saw; loading the event again',
        );
      return false;
    }
    copy.follow(head, page);
    if (page.count > 0) this.contendedUntilMs = performance.now() + CONTENTION_MS;
    if (!copy.sale.policy && head.plans !== copy.head.plans) await this.fetchPlan(copy, head.plans);
    if (!hasTurn) await sleep(1);
    this.isBehind = !hasTurn || copy.seq < head.tally.seq;
    return !this.isBehind;
  }
}
