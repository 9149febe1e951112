import { statusOf } from '../../sale/status';
import { onLostContact } from '../../store/connection';
import type { Head } from '../../store/head';
import type { Backend } from '../backend';
import { Desk } from './desk';

const IDLE_MS = 10 * 60_000;
const MOST_IDLE_DESKS = 200;

/** A desk for each event that this server has been asked about lately. */
export class Desks {
  private readonly byEvent = new Map<string, Desk>();
  private cursor = '0';

  constructor(private readonly backend: Backend) {
    onLostContact(backend.redis, () => this.byEvent.forEach(({ keeper }) => keeper.forget()));
    backend.metrics.observe(
      'fullhouse_events_loaded',
      'Events that this server has in memory',
      () => this.byEvent.size,
    );
  }

  of(id: string): Desk {
    let desk = this.byEvent.get(id);
    if (!desk) this.byEvent.set(id, (desk = new Desk(this.backend, id)));
    return desk;
  }

  /** The head once every hold that is due has ended. */
  async settled(head: Head): Promise<Head> {
    if (head.nowMs < (head.tally.nextDeadlineMs ?? Infinity)) return head;
    const tally = await this.of(head.id).read(({ sale }) => structuredClone(sale.ledger.tally));
    return { ...head, tally };
  }

  /** A round of upkeep: frees memory, ends holds that nobody asks about, and queues planning that got lost. */
  async tend(): Promise<void> {
    this.dropIdle();
    const { catalogue, sales, planning } = this.backend;
    const [cursor, page] = await catalogue.pageOfIds(this.cursor);
    this.cursor = cursor;
    const due = [...this.byEvent].filter(
      ([
        ,
        {
          keeper: { loaded },
        },
      ]) => loaded && loaded.nowMs() >= loaded.sale.nextDueMs,
    );
    await Promise.allSettled(
      [...new Set([...page, ...due.map(([id]) => id)])].map(async (id) => {
        const head = await sales.head(id);
        if (head.planRevision !== head.revision && !head.cause) await planning.request(head);
        const isWaitedFor =
          head.tally.totals.waiting &&
          statusOf(head.tally.control, head.profile.window, true, head.nowMs) === 'open';
        await (isWaitedFor ? this.of(id).read(() => {}) : this.settled(head));
      }),
    );
  }

  private dropIdle(): void {
    const idle = [...this.byEvent]
      .filter(([, desk]) => !desk.isBusy)
      .sort(([, a], [, b]) => b.lastUsedMs - a.lastUsedMs);
    idle.forEach(([id, { lastUsedMs, keeper }], rank) => {
      if (!keeper.loaded || rank >= MOST_IDLE_DESKS || performance.now() - lastUsedMs > IDLE_MS)
        this.byEvent.delete(id);
    });
  }
}
