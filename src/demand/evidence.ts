import { sum } from '../common/lists';
import type { SaleEvent } from '../event/event';
import type { SeatLabel } from '../venue/schema';
import { addOpenHold, type Checkouts, fitCheckouts, noHoldTimes, removeOpenHold } from './checkouts';
import { type Memory, parseMemory, type SavedCounts } from './memory';
import { middleOf, spanAt, SPANS } from './spans';

/**
 * The recent counts are halved when they pass both this and a quarter of all requests. Raising it makes the learned
 * mix steadier, and slower to follow a change.
 */
const LEAST_RECENT = 200;
const NO_ENDINGS = { booked: 0, held: 0, paid: 0, lapsed: 0, cancelled: 0 };

/** One buyer's part in the demand. */
export interface Interest {
  size: number;
  category?: string;
  /** When the buyer first asked. */
  atMs: number | undefined;
  /** `booked` needed no hold, and `paid` had one. */
  state: 'booked' | 'refused' | 'held' | 'refused-hold' | 'paid' | 'lapsed';
  /** When the buyer's latest hold began. */
  heldMs?: number;
  /** How that hold ended, and after how long. */
  ending?: { how: 'paid' | 'released' | 'expired'; afterMs: number };
}

/** Numbers of requests. */
interface Counts {
  /** By size. */
  seen: number[];
  /** By size, with old requests fading. */
  recent: number[];
  /** By the category that they named. */
  named: number[];
  /** By the span of the sale window in which they came. */
  bySpan: number[];
}

/** Whether a text from outside is one that `Evidence.save` could have given. */
export function isMemory(memory: string): boolean {
  return parseMemory(memory) !== undefined;
}

/** The share of holds that get paid, judged by those that have ended alone. */
export function payShareOf({ definition }: SaleEvent, ended: { paid: number; lapsed: number }): number {
  return fitCheckouts({ ...ended, held: 0 }, noHoldTimes(), 0, definition.abandonShare).payShare;
}

/** Never goes below 0, since counts that were saved in version 1 may lack what is taken back. */
function addTo(counts: number[], index: number, step: number): void {
  if (index in counts) counts[index] = Math.max(0, counts[index] + step);
}

/**
 * The demand that a sale has shown so far. A hold that is open or was refused counts by its chance of being paid.
 * Only bare counts are kept, so they keep their meaning when the event is edited.
 */
export class Evidence {
  /** Rises with every change, by about the requests that it brings. It means nothing outside this process. */
  version = 0;
  changedMs: number | undefined;
  /** How many buyers stand in each of these ways, and how many firm bookings were cancelled. */
  endings = { ...NO_ENDINGS };
  /** Firm requests and paid holds. */
  private sure: Counts;
  /** Open and refused holds. */
  private unsure: Counts;
  private holdTimes = noHoldTimes();
  /** The event's own opening or, failing that, the time of its first request. */
  private opensMs: number | undefined;
  private cachedCounts?: Counts;
  private cachedCheckouts?: Checkouts;

  constructor(
    private readonly event: SaleEvent,
    memory?: string,
  ) {
    this.sure = this.unsure = this.countsOf();
    this.restore(memory);
  }

  /** As of the last change, so that every server gets the same from the same memory. */
  get checkouts(): Checkouts {
    const { endings, holdTimes, changedMs = 0, event } = this;
    return (this.cachedCheckouts ??= fitCheckouts(
      endings,
      holdTimes,
      changedMs,
      event.definition.abandonShare,
    ));
  }

  get requests(): number {
    return sum(this.sure.seen) + this.unsureWeight * sum(this.unsure.seen);
  }

  get seen(): number[] {
    return this.counts.seen;
  }

  get recent(): number[] {
    return this.counts.recent;
  }

  get named(): number[] {
    return this.counts.named;
  }

  get bySpan(): number[] {
    return this.counts.bySpan;
  }

  /** How much of the sale window has passed, from 0 to 1. It is unknown without a time or a closing. */
  elapsed(nowMs: number | undefined): number | undefined {
    const { closesMs } = this.event.window;
    if (nowMs === undefined || closesMs === undefined) return undefined;
    const opensMs = this.opensMs ?? nowMs;
    return nowMs >= closesMs ? 1 : Math.max(0, (nowMs - opensMs) / Math.max(1, closesMs - opensMs));
  }

  /** The moment at which that much of the window has passed. */
  timeAt(elapsed: number): number {
    return this.opensMs! + elapsed * (this.event.window.closesMs! - this.opensMs!);
  }

  /** Counts a buyer as `after`, in place of `before` unless they are new. */
  replace(before: Interest | undefined, after: Interest, nowMs: number | undefined): void {
    if (this.event.window.closesMs !== undefined) this.opensMs ??= nowMs;
    if (before) this.count(before, -1);
    this.count(after, 1);
    this.noteChange(nowMs);
  }

  /** Takes one of the booking's seats, since in a hall that has seats the forecast is not for standing places. */
  addCancellation(seat: SeatLabel, nowMs: number): void {
    const { hall } = this.event;
    if (hall.seats.length > 0 && hall.areaOf(hall.indexOf(seat) ?? -1)) return;
    this.endings.cancelled++;
    this.noteChange(nowMs);
  }

  save(): string {
    const { event, opensMs, endings, holdTimes, changedMs } = this;
    const { closesMs } = event.window;
    const hasWindow = opensMs !== undefined && closesMs !== undefined;
    const hasHolds = endings.held + endings.paid + endings.lapsed > 0;
    const saved = ({ seen, recent, named, bySpan }: Counts): SavedCounts => ({
      seen,
      recent,
      named: named.flatMap((count, index) => (count > 0 ? [[event.categories[index].name, count]] : [])),
      bySpan: hasWindow ? bySpan : [],
    });
    return JSON.stringify({
      version: 2,
      ...saved(this.sure),
      unsure: this.unsure.seen.some(Boolean) ? saved(this.unsure) : undefined,
      endings,
      holdTimes: hasHolds ? holdTimes : undefined,
      window: hasWindow ? [opensMs, closesMs] : undefined,
      changedMs,
    } satisfies Memory);
  }

  /** Memory that cannot be read counts as none: it only ever costs some learning. */
  restore(memory: string | undefined): void {
    const saved = parseMemory(memory);
    const requestsBefore = this.requests;
    this.opensMs = this.event.window.opensMs ?? saved?.window?.[0];
    this.sure = this.countsOf(saved, saved?.window);
    this.unsure = this.countsOf(saved?.unsure, saved?.window);
    this.endings = saved?.endings ?? { ...NO_ENDINGS };
    this.holdTimes = saved?.holdTimes ?? noHoldTimes();
    this.noteChange(saved?.changedMs);
    this.version += Math.ceil(Math.abs(this.requests - requestsBefore));
  }

  /** The mean chance of being paid among the open and the refused holds. */
  private get unsureWeight(): number {
    const holds = sum(this.unsure.seen);
    if (holds === 0) return 0;
    const { held } = this.endings;
    const { payShare, lapsing } = this.checkouts;
    const refused = Math.max(0, holds - held);
    return (Math.max(0, held - lapsing) + payShare * refused) / (held + refused);
  }

  private get counts(): Counts {
    if (this.cachedCounts) return this.cachedCounts;
    const { sure, unsure, unsureWeight } = this;
    const joined = (list: keyof Counts): number[] =>
      sure[list].map((count, index) => count + unsureWeight * unsure[list][index]);
    return (this.cachedCounts = {
      seen: joined('seen'),
      recent: joined('recent'),
      named: joined('named'),
      bySpan: joined('bySpan'),
    });
  }

  private noteChange(nowMs: number | undefined): void {
    this.version++;
    this.changedMs = nowMs;
    this.cachedCounts = undefined;
    this.cachedCheckouts = undefined;
  }

  /** Adds a buyer to the counts, or with a step of -1 takes them back. */
  private count(interest: Interest, step: 1 | -1): void {
    const { event, endings } = this;
    const { size, category, atMs, state } = interest;
    if (state !== 'refused' && state !== 'refused-hold') endings[state] = Math.max(0, endings[state] + step);
    this.countHoldTime(interest, step);
    if (state === 'lapsed' || size > event.maxGroup) return;

    const isUnsure = state === 'held' || state === 'refused-hold';
    const { seen, recent, named, bySpan } = isUnsure ? this.unsure : this.sure;
    addTo(seen, size - 1, step);
    addTo(recent, size - 1, step);
    if (sum(recent) > Math.max(LEAST_RECENT, sum(seen) / 4))
      recent.forEach((count, index) => (recent[index] = Math.floor(count / 2)));
    if (category !== undefined) {
      const index = event.categories.findIndex(({ name }) => name === category);
      addTo(named, index, step);
    }
    const elapsed = this.elapsed(atMs);
    if (elapsed !== undefined) addTo(bySpan, spanAt(elapsed), step);
  }

  private countHoldTime({ state, heldMs, ending }: Interest, step: 1 | -1): void {
    const { holdTimes } = this;
    if (state === 'held' && heldMs !== undefined) {
      if (step > 0) addOpenHold(holdTimes, heldMs);
      else removeOpenHold(holdTimes, heldMs);
    }
    if (!ending || holdTimes[ending.how] + step < 0) return;
    holdTimes[ending.how] += step;
    if (ending.how === 'paid') holdTimes.paidMs += step * ending.afterMs;
    if (ending.how === 'released') holdTimes.releasedMs += step * ending.afterMs;
  }

  /** Saved counts in the terms of the event as it is now, whose sizes, categories and window may have been edited. */
  private countsOf(saved?: SavedCounts, savedWindow?: [opensMs: number, closesMs: number]): Counts {
    const { maxGroup, categories } = this.event;
    const padded = (list: number[] | undefined, length: number): number[] =>
      Array.from({ length }, (_, index) => list?.[index] ?? 0);
    const named = new Map(saved?.named);
    const bySpan = padded([], SPANS);
    if (savedWindow) {
      const [opensMs, closesMs] = savedWindow;
      padded(saved?.bySpan, SPANS).forEach((requests, span) => {
        const elapsed = this.elapsed(opensMs + middleOf(span) * (closesMs - opensMs));
        if (elapsed !== undefined) bySpan[spanAt(elapsed)] += requests;
      });
    }
    return {
      seen: padded(saved?.seen, maxGroup),
      recent: padded(saved?.recent, maxGroup),
      named: categories.map(({ name }) => named.get(name) ?? 0),
      bySpan,
    };
  }
}
