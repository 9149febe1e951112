import { Heap } from '../../policy/room/heap';
import type { UndoLog } from './undo-log';

interface Running {
  deadlineMs: number;
  /** The number of the change that made it. */
  position: number;
  buyer?: string;
}

/** Made from `running` when it is first needed, and again after anything is taken back. */
interface Indexes {
  /** Soonest first. A hold that has ended or been extended keeps its old item until that reaches the top. */
  byDeadline: Heap<{ score: number; first: number; bookingId: string }>;
  staleItems: number;
  byBuyer: Map<string, Set<string>>;
}

/** The holds that are running, by deadline and by buyer. */
export class Holds {
  readonly running = new Map<string, Running>();
  private indexes?: Indexes;

  constructor(private readonly undo: UndoLog) {}

  /** The hold that ends first. */
  get next(): { bookingId: string; deadlineMs: number } | undefined {
    const { byDeadline } = this.indexed();
    for (; byDeadline.top; byDeadline.pop()) {
      const { bookingId, score: deadlineMs } = byDeadline.top;
      if (this.running.get(bookingId)?.deadlineMs === deadlineMs) return { bookingId, deadlineMs };
    }
    return undefined;
  }

  of(buyer: string): string[] {
    return [...(this.indexed().byBuyer.get(buyer) ?? [])];
  }

  add(bookingId: string, hold: Running): void {
    const indexes = this.indexed();
    this.set(bookingId, hold);
    addTo(indexes, bookingId, hold);
  }

  remove(bookingId: string): void {
    const { buyer } = this.running.get(bookingId)!;
    const indexes = this.indexed();
    this.set(bookingId, undefined);
    if (buyer !== undefined) {
      const ofBuyer = indexes.byBuyer.get(buyer)!;
      ofBuyer.delete(bookingId);
      if (ofBuyer.size === 0) indexes.byBuyer.delete(buyer);
    }
    // One long hold at the top would otherwise keep every item under it for ever.
    indexes.staleItems++;
    if (indexes.staleItems > 1000 + this.running.size) this.indexes = undefined;
  }

  private set(bookingId: string, hold: Running | undefined): void {
    this.undo.set(this.running, bookingId, hold);
    this.undo.note(() => (this.indexes = undefined));
  }

  private indexed(): Indexes {
    if (this.indexes) return this.indexes;
    this.indexes = { byDeadline: new Heap(), staleItems: 0, byBuyer: new Map() };
    for (const [bookingId, hold] of this.running) addTo(this.indexes, bookingId, hold);
    return this.indexes;
  }
}

function addTo(
  { byDeadline, byBuyer }: Indexes,
  bookingId: string,
  { deadlineMs, position, buyer }: Running,
): void {
  byDeadline.push({ score: deadlineMs, first: position, bookingId });
  if (buyer !== undefined) byBuyer.set(buyer, (byBuyer.get(buyer) ?? new Set<string>()).add(bookingId));
}
