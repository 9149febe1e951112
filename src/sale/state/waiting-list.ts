import { FullhouseError } from '../../errors';
import { LIMITS } from '../../limits';
import type { WaitingEntry } from '../schema';
import type { UndoLog } from './undo-log';

/** `seq` is the change with which it joined. */
type Listed = { seq: number; entry: WaitingEntry };

/** The groups that wait for seats, and the latest that have stopped waiting. */
export class WaitingList {
  /** By `waitId`, oldest first. An offer's hold has the same id. */
  readonly listed = new Map<string, Listed>();

  constructor(private readonly undo: UndoLog) {}

  find(waitId: string): WaitingEntry | undefined {
    return this.listed.get(waitId)?.entry;
  }

  get(waitId: string): WaitingEntry {
    const entry = this.find(waitId);
    if (!entry) throw new FullhouseError('not-found', `There is no waiting group ${waitId}.`);
    return entry;
  }

  /** Those that have had no offer yet, oldest first. */
  waiting(): WaitingEntry[] {
    return this.inOrder().flatMap(({ entry }) => (entry.status === 'waiting' ? [entry] : []));
  }

  /** The cursor is a position that later changes never shift. */
  page(
    from: number,
    limit: number,
    status?: WaitingEntry['status'],
  ): { entries: WaitingEntry[]; next: string | null } {
    const rest = this.inOrder().filter(
      ({ seq, entry }) => seq >= from && (status ?? entry.status) === entry.status,
    );
    const entries = rest.slice(0, limit).map(({ entry }) => entry);
    return { entries, next: rest.length > limit ? String(rest[limit].seq) : null };
  }

  add(seq: number, entry: WaitingEntry): void {
    const { undo, listed } = this;
    undo.set(listed, entry.waitId, { seq, entry });
    if (listed.size <= 2 * LIMITS.waiting) return;
    const done = this.inOrder().filter(
      ({ entry: { status } }) => status !== 'waiting' && status !== 'offered',
    );
    for (const each of done.slice(0, LIMITS.waiting / 2)) undo.set(listed, each.entry.waitId, undefined);
  }

  update(waitId: string, changed: Partial<WaitingEntry>): void {
    const { seq, entry } = this.listed.get(waitId)!;
    this.undo.set(this.listed, waitId, { seq, entry: { ...entry, ...changed } });
  }

  /** The map has this order already, unless dropping an entry was taken back. */
  private inOrder(): Listed[] {
    return [...this.listed.values()].sort((a, b) => a.seq - b.seq);
  }
}
