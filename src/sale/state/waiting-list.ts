import { FullhouseError } from '../../errors';
import { LIMITS } from '../../limits';
import type { ChangeOf, WaitingEntry, WaitingRequest } from '../schema';
import type { UndoLog } from './undo-log';

interface Listed {
  /** Lower goes first. It is the number of the change with which the group joined, until staff move somebody. */
  rank: number;
  /** Set once its buyer has bought seats, which puts it behind all the groups that have not. */
  isBehind?: boolean;
  entry: WaitingEntry;
}

/** Made from `listed` when it is first needed, and again after the order has changed. */
interface Indexes {
  /** By kind: the ids of the groups that wait, first in line first. */
  byKind: Map<string, string[]>;
  /** By buyer: the ids of their groups that wait or have been given a hold. */
  byBuyer: Map<string, string[]>;
}

/** More than any rank, and few enough digits for a cursor. */
const BEHIND = 1e12;

const turnOf = ({ rank, isBehind }: Listed): number => (isBehind ? BEHIND + rank : rank);
const isWaiting = ({ entry }: Listed): boolean => entry.status === 'waiting';
const isOpen = ({ status }: WaitingEntry): boolean => status === 'waiting' || status === 'offered';

/** Groups of one kind ask for the same thing, so whatever is decided for one holds for the next. */
export function kindOf({
  size,
  category,
  section,
  area,
  wheelchairs = 0,
  split = false,
}: Omit<WaitingRequest, 'requestId'>): string {
  return JSON.stringify([size, category, section, area, wheelchairs, split]);
}

function addTo(lists: Map<string, string[]>, key: string, waitId: string): void {
  const list = lists.get(key);
  if (list) list.push(waitId);
  else lists.set(key, [waitId]);
}

function removeFrom(lists: Map<string, string[]>, key: string, waitId: string): void {
  const list = lists.get(key)!;
  list.splice(list.indexOf(waitId), 1);
  if (list.length === 0) lists.delete(key);
}

/** The groups that wait for seats, and the latest that have stopped waiting. */
export class WaitingList {
  /** By `waitId`. The hold that a group is given has the same id. */
  readonly listed = new Map<string, Listed>();
  private indexes?: Indexes;

  constructor(private readonly undo: UndoLog) {}

  find(waitId: string): WaitingEntry | undefined {
    return this.listed.get(waitId)?.entry;
  }

  get(waitId: string): WaitingEntry {
    const entry = this.find(waitId);
    if (!entry) throw new FullhouseError('not-found', `There is no waiting group ${waitId}.`);
    return entry;
  }

  /** With its position, if it still waits. */
  describe(waitId: string): WaitingEntry {
    const entry = this.get(waitId);
    if (entry.status !== 'waiting') return entry;
    const turn = turnOf(this.listed.get(waitId)!);
    let position = 1;
    for (const queue of this.indexed().byKind.values()) position += this.countBefore(queue, turn);
    return { ...entry, position };
  }

  /** The buyer's groups that wait or have been given a hold. */
  openFor(buyer: string): WaitingEntry[] {
    return (this.indexed().byBuyer.get(buyer) ?? []).map((waitId) => this.get(waitId));
  }

  /** Those of them that have been given no hold yet. */
  waitingFor(buyer: string): WaitingEntry[] {
    return this.openFor(buyer).filter(({ status }) => status === 'waiting');
  }

  anyWaiting(): string | undefined {
    const [queue] = this.indexed().byKind.values();
    return queue?.[0];
  }

  /** For each kind, the group that is first in line and how many wait in all. The kind whose turn it is comes first. */
  kinds(): { first: WaitingEntry; count: number }[] {
    return Array.from(this.indexed().byKind.values(), (queue) => ({
      head: this.listed.get(queue[0])!,
      count: queue.length,
    }))
      .sort((a, b) => turnOf(a.head) - turnOf(b.head))
      .map(({ head, count }) => ({ first: head.entry, count }));
  }

  /** The groups in their order, from a turn on. A turn serves as a cursor, since groups that join or leave never shift it. */
  from(firstTurn: number): { turn: number; entry: WaitingEntry }[] {
    let position = 0;
    return this.inOrder()
      .map((listed) => {
        const entry = isWaiting(listed) ? { ...listed.entry, position: ++position } : listed.entry;
        return { turn: turnOf(listed), entry };
      })
      .filter(({ turn }) => turn >= firstTurn);
  }

  /** Returns false where the buyer was given the entry that they had already. */
  add({ seq, at, request, waitId }: ChangeOf<'waiting'>): boolean {
    if (this.listed.has(waitId)) return false;
    const listed: Listed = { rank: seq, entry: { ...request, waitId, status: 'waiting', joinedAt: at } };
    const indexes = this.indexed();
    this.set(listed);
    this.index(indexes, listed);
    if (this.listed.size > 2 * LIMITS.waiting) this.forgetFinished();
    return true;
  }

  /** For a group that has been given a hold, or has finished. */
  update(waitId: string, changed: Pick<WaitingEntry, 'status' | 'bookingId'>): void {
    const before = this.listed.get(waitId)!;
    const entry = { ...before.entry, ...changed };
    const { byKind, byBuyer } = this.indexed();
    if (isWaiting(before)) removeFrom(byKind, kindOf(entry), waitId);
    if (entry.buyer !== undefined && isOpen(before.entry) && !isOpen(entry))
      removeFrom(byBuyer, entry.buyer, waitId);
    this.set({ ...before, entry });
  }

  updateAll(changeOf: (entry: WaitingEntry) => Partial<WaitingEntry>): void {
    for (const listed of this.listed.values())
      this.set({ ...listed, entry: { ...listed.entry, ...changeOf(listed.entry) } });
    this.indexes = undefined;
  }

  noteBought(buyer: string): void {
    if (this.listed.size === 0) return;
    for (const { waitId, status } of this.openFor(buyer)) {
      const listed = this.listed.get(waitId)!;
      if (status !== 'waiting' || listed.isBehind) continue;
      this.set({ ...listed, isBehind: true });
      this.indexes = undefined;
    }
  }

  /** The groups that wait keep their set of ranks, and deal them out again in the new order. */
  move(waitId: string, position: number): void {
    const line = this.inOrder().filter(isWaiting);
    const ranks = line.map(({ rank }) => rank).sort((a, b) => a - b);
    const { isBehind } = line[position - 1];
    const moving = this.listed.get(waitId)!;
    line.splice(line.indexOf(moving), 1);
    line.splice(position - 1, 0, { ...moving, isBehind });
    line.forEach((listed, at) => this.set({ ...listed, rank: ranks[at] }));
    this.indexes = undefined;
  }

  private set(listed: Listed): void {
    this.undo.set(this.listed, listed.entry.waitId, listed);
    this.undo.note(() => (this.indexes = undefined));
  }

  private forgetFinished(): void {
    const finished = this.inOrder().filter(({ entry }) => !isOpen(entry));
    for (const { entry } of finished.slice(0, LIMITS.waiting / 2))
      this.undo.set(this.listed, entry.waitId, undefined);
  }

  private inOrder(): Listed[] {
    return [...this.listed.values()].sort((a, b) => turnOf(a) - turnOf(b));
  }

  /** By binary search: how many of a queue have their turn before this one. */
  private countBefore(queue: string[], turn: number): number {
    let [low, high] = [0, queue.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (turnOf(this.listed.get(queue[middle])!) < turn) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private indexed(): Indexes {
    if (this.indexes) return this.indexes;
    this.indexes = { byKind: new Map(), byBuyer: new Map() };
    for (const listed of this.inOrder()) this.index(this.indexes, listed);
    return this.indexes;
  }

  private index({ byKind, byBuyer }: Indexes, listed: Listed): void {
    const { entry } = listed;
    if (entry.buyer !== undefined && isOpen(entry)) addTo(byBuyer, entry.buyer, entry.waitId);
    if (!isWaiting(listed)) return;
    const kind = kindOf(entry);
    const queue = byKind.get(kind) ?? [];
    queue.splice(this.countBefore(queue, turnOf(listed)), 0, entry.waitId);
    byKind.set(kind, queue);
  }
}
