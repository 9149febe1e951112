import { getHeapStatistics } from 'node:v8';
import { FullhouseError } from '../../errors';
import { nextEndMs } from '../../sale/state/ledger';
import type { Head } from '../../store/events/head';
import type { Backend } from '../base/backend';
import type { Copy } from './copy';
import { CopyKeeper } from './copy-keeper';
import { Desk } from './desk';
import { loadCopy } from './load';
import { Rounds } from './rounds';
import { Scales } from './weight';

const IDLE_MS = 10 * 60_000;
/** What the copies may weigh together. */
const MOST_BYTES = Math.min(getHeapStatistics().heap_size_limit / 4, 2 ** 30);
/** So that a call to each of a thousand events does not put them all in memory at once. */
const MOST_LOADS = 8;

/** A desk for each event that this server has been asked about lately. */
export class Desks {
  private readonly byEvent = new Map<string, Desk>();
  private readonly rounds: Rounds;
  private readonly waitingToLoad: (() => void)[] = [];
  private loads = 0;

  constructor(private readonly backend: Backend) {
    const { metrics } = backend;
    this.rounds = new Rounds(backend, (id) => this.of(id).wake());
    metrics.observe(
      'fullhouse_events_loaded',
      'Events that this server has in memory',
      () => this.byEvent.size,
    );
    metrics.observe(
      'fullhouse_events_loaded_bytes',
      'An estimate of the memory that they take',
      () => new Scales(this.copies).bytes,
    );
  }

  of(id: string): Desk {
    let desk = this.byEvent.get(id);
    if (!desk) {
      desk = new Desk(this.backend, new CopyKeeper(this.backend, id, () => this.load(id)));
      this.byEvent.set(id, desk);
    }
    return desk;
  }

  /** The head once every hold that is due has ended, or as it is where they are too many to wait for. */
  async settled(head: Head): Promise<Head> {
    if (head.nowMs < nextEndMs(head.tally)) return head;
    try {
      return {
        ...head,
        tally: await this.of(head.id).read(({ sale }) => structuredClone(sale.ledger.tally)),
      };
    } catch (error) {
      if (error instanceof FullhouseError && error.code === 'busy') return head;
      throw error;
    }
  }

  /** Frees memory, and looks after the events that nobody asks about. */
  async tend(): Promise<void> {
    this.makeRoom();
    await this.rounds.walk();
  }

  private get copies(): Copy[] {
    return [...this.byEvent.values()].flatMap(({ keeper }) => keeper.loaded ?? []);
  }

  private async load(id: string): Promise<Copy | undefined> {
    if (this.loads++ >= MOST_LOADS) await new Promise<void>((start) => this.waitingToLoad.push(start));
    try {
      const copy = await loadCopy(this.backend, id);
      this.makeRoom(copy);
      return copy;
    } finally {
      this.loads--;
      this.waitingToLoad.shift()?.();
    }
  }

  /** Closes the desks that have been idle longest. The latest stays, however heavy, unless another needs its room. */
  private makeRoom(arriving?: Copy): void {
    const scales = new Scales(arriving ? [...this.copies, arriving] : this.copies);
    if (arriving && scales.bytes <= MOST_BYTES) return;
    const idle = [...this.byEvent.values()]
      .filter(({ isBusy }) => !isBusy)
      .sort((a, b) => a.lastUsedMs - b.lastUsedMs);
    for (const desk of idle) {
      const { id, loaded } = desk.keeper;
      const isInTheWay = scales.bytes > MOST_BYTES && (arriving !== undefined || desk !== idle.at(-1));
      if (loaded && !isInTheWay && performance.now() - desk.lastUsedMs < IDLE_MS) continue;
      if (loaded) this.rounds.comeBack(id, loaded.sale.nextDueMs - loaded.nowMs());
      if (loaded) scales.remove(loaded);
      desk.close();
      this.byEvent.delete(id);
    }
  }
}
