import { nextEndMs } from '../../sale/state/ledger';
import { type Head, isClosed } from '../../store/events/head';
import type { Backend } from '../base/backend';
import { giveWay } from '../base/pace';

const IDS_AT_ONCE = 200;
/** Waking an event may load it, and callers' own loads should not queue behind many of those. */
const MOST_WAKING = 4;
const WAKING_MS = 2000;

/** When an event's desk next has something to do, by Redis's clock. */
function dueMsOf(head: Head): number {
  const { tally, reviewMs = Infinity } = head;
  return Math.min(nextEndMs(tally), isClosed(head) ? Infinity : reviewMs);
}

/**
 * Visits every event in turn, loaded or not: ends holds, serves waiting lists, drops the plans of closed sales and
 * queues planning that got lost. The first round takes in all at once, and later ones a page at a time.
 */
export class Rounds {
  private cursor = '0';
  private isFirst = true;
  /** By this process's clock: the events that should not wait for the next round. */
  private readonly visits = new Map<string, number>();
  private readonly due = new Set<string>();

  constructor(
    private readonly backend: Backend,
    private readonly wake: (id: string) => Promise<void>,
  ) {}

  comeBack(id: string, inMs: number): void {
    if (inMs < Infinity) this.visits.set(id, performance.now() + inMs);
  }

  async walk(): Promise<void> {
    const nowMs = performance.now();
    await this.visitAll([...this.visits].flatMap(([id, atMs]) => (atMs <= nowMs ? [id] : [])));
    do {
      const [cursor, ids] = await this.backend.catalogue.pageOfIds(this.cursor);
      await this.visitAll(ids);
      this.cursor = cursor;
      if (cursor === '0') this.isFirst = false;
    } while (this.isFirst);
    await this.wakeDue();
  }

  private async visitAll(ids: string[]): Promise<void> {
    for (let from = 0; from < ids.length; from += IDS_AT_ONCE) {
      await giveWay();
      await Promise.allSettled(ids.slice(from, from + IDS_AT_ONCE).map((id) => this.visit(id)));
    }
  }

  private async visit(id: string): Promise<void> {
    const { sales, planning } = this.backend;
    const head = await sales.findHead(id);
    this.visits.delete(id);
    if (!head) return;
    const { nowMs, planRevision, profile } = head;
    const dueMs = dueMsOf(head);
    const closesMs = isClosed(head) ? Infinity : (profile.window.closesMs ?? Infinity);
    if (dueMs <= nowMs) this.due.add(id);
    this.comeBack(id, Math.min(dueMs > nowMs ? dueMs : Infinity, closesMs) - nowMs);
    if (!isClosed(head)) await planning.ensure(head);
    else if (planRevision !== undefined) await sales.dropPlan(head);
  }

  /** Those that there is no time for stay due. */
  private async wakeDue(): Promise<void> {
    const endMs = performance.now() + WAKING_MS;
    const work = async (): Promise<void> => {
      for (const id of this.due) {
        if (performance.now() > endMs) return;
        this.due.delete(id);
        await this.wake(id);
      }
    };
    await Promise.all(Array.from({ length: MOST_WAKING }, work));
  }
}
