import { z } from 'zod';
import type { SaleEvent } from '../event/event';
import { sum } from '../common/lists';
import type { SeatLabel } from '../venue/schema';
import { middleOf, spanAt, SPANS } from './spans';

/** The recent counts are halved when they pass both this and a quarter of all requests. */
const LEAST_RECENT = 200;
/** Before any has ended, holds are taken to be paid as if this many had been, of one more. */
const PRIOR_PAID = 2;
const MOST_COUNT = 1e9;
const NO_ENDINGS = { booked: 0, held: 0, paid: 0, lapsed: 0, cancelled: 0 };

/** One buyer's part in the demand, and how it stands. `booked` needed no hold, and `paid` had one. */
export interface Interest {
  size: number;
  category?: string;
  atMs: number | undefined;
  state: 'booked' | 'refused' | 'held' | 'refused-hold' | 'paid' | 'lapsed';
}

const tally = z.int().min(0).max(MOST_COUNT);
const tallies = z.array(tally).max(100);
const moment = z.number().min(-1e16).max(1e16);
const countsSchema = z.object({
  seen: tallies,
  recent: tallies,
  named: z.array(z.tuple([z.string(), tally])).max(100),
  bySpan: tallies,
});
const endingsSchema = z.object({ booked: tally, held: tally, paid: tally, lapsed: tally, cancelled: tally });
/** Version 1 had only the counts, and took every request for certain. */
const savedSchema = countsSchema.extend({
  version: z.literal([1, 2]),
  unsure: countsSchema.optional(),
  endings: endingsSchema.optional(),
  /** The opening and closing that the spans divide. */
  window: z.tuple([moment, moment]).optional(),
  changedMs: moment.optional(),
});
type Saved = z.infer<typeof savedSchema>;

/** By size; by size, with old requests fading; by the category named; by span of the window. */
type Counts = Record<'seen' | 'recent' | 'named' | 'bySpan', number[]>;

function parse(memory: string | undefined): Saved | undefined {
  try {
    return memory === undefined ? undefined : savedSchema.parse(JSON.parse(memory));
  } catch {
    return undefined;
  }
}

/** Whether memory from outside is such as a sale could have saved. */
export function isMemory(memory: string): boolean {
  return parse(memory) !== undefined;
}

/** The share of holds that get paid: as the event states it, or else as they have ended so far. */
export function payShareOf(
  { definition }: SaleEvent,
  { paid, lapsed }: { paid: number; lapsed: number },
): number {
  return 1 - (definition.abandonShare ?? (lapsed + 1) / (paid + lapsed + PRIOR_PAID + 1));
}

/**
 * The demand that a sale has shown so far. Open holds, and holds that were refused, count by the share of holds
 * that get paid. It keeps bare counts, so they keep their meaning when the event is edited.
 */
export class Evidence {
  /** Rises with every change, by about the requests that it brings. It means nothing outside this process. */
  version = 0;
  /** When it last changed. */
  changedMs: number | undefined;
  /** How many buyers stand in each of these ways, and how many firm bookings were cancelled. */
  endings = { ...NO_ENDINGS };
  private sure: Counts;
  private unsure: Counts;
  private weighed?: Counts;
  /** The event's own opening or, failing that, the time of its first request. */
  private opensMs: number | undefined;

  constructor(
    private readonly event: SaleEvent,
    memory?: string,
  ) {
    this.sure = this.unsure = this.countsOf();
    this.restore(memory);
  }

  get payShare(): number {
    return payShareOf(this.event, this.endings);
  }

  get requests(): number {
    return sum(this.sure.seen) + this.payShare * sum(this.unsure.seen);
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

  /** How much of the sale window has passed, from 0 to 1; unknown without a time or an end. */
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
    const { event, opensMs, endings, changedMs } = this;
    const { closesMs } = event.window;
    const hasWindow = opensMs !== undefined && closesMs !== undefined;
    const saved = ({ seen, recent, named, bySpan }: Counts): z.infer<typeof countsSchema> => ({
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
      window: hasWindow ? [opensMs, closesMs] : undefined,
      changedMs,
    } satisfies Saved);
  }

  /** Memory that cannot be read counts as none: it only ever costs some learning. */
  restore(memory: string | undefined): void {
    const saved = parse(memory);
    const before = this.requests;
    this.opensMs = this.event.window.opensMs ?? saved?.window?.[0];
    this.sure = this.countsOf(saved, saved?.window);
    this.unsure = this.countsOf(saved?.unsure, saved?.window);
    this.endings = saved?.endings ?? { ...NO_ENDINGS };
    this.noteChange(saved?.changedMs);
    this.version += Math.ceil(Math.abs(this.requests - before));
  }

  private get counts(): Counts {
    const { sure, unsure, payShare } = this;
    const weigh = (list: keyof Counts): number[] =>
      sure[list].map((count, at) => count + payShare * unsure[list][at]);
    return (this.weighed ??= {
      seen: weigh('seen'),
      recent: weigh('recent'),
      named: weigh('named'),
      bySpan: weigh('bySpan'),
    });
  }

  private noteChange(nowMs: number | undefined): void {
    this.version++;
    this.changedMs = nowMs;
    this.weighed = undefined;
  }

  private count({ size, category, atMs, state }: Interest, step: 1 | -1): void {
    const { event, endings } = this;
    // Counts saved in version 1 may lack what is taken back here.
    const move = <Key extends PropertyKey>(counts: Record<Key, number>, at: Key): void => {
      if (at in counts) counts[at] = Math.max(0, counts[at] + step);
    };
    move<string>(endings, state);
    if (state === 'lapsed' || size > event.maxGroup) return;
    const { seen, recent, named, bySpan } =
      state === 'held' || state === 'refused-hold' ? this.unsure : this.sure;
    move<number>(seen, size - 1);
    move<number>(recent, size - 1);
    if (sum(recent) > Math.max(LEAST_RECENT, sum(seen) / 4))
      recent.forEach((count, index) => (recent[index] = count >> 1));
    if (category !== undefined)
      move<number>(
        named,
        event.categories.findIndex(({ name }) => name === category),
      );
    const elapsed = this.elapsed(atMs);
    if (elapsed !== undefined) move<number>(bySpan, spanAt(elapsed));
  }

  private countsOf(saved?: z.infer<typeof countsSchema>, window?: [number, number]): Counts {
    const { maxGroup, categories } = this.event;
    const padded = (list: number[] | undefined, length: number): number[] =>
      Array.from({ length }, (_, index) => list?.[index] ?? 0);
    const named = new Map(saved?.named);
    const bySpan = padded([], SPANS);
    padded(saved?.bySpan, SPANS).forEach((requests, span) => {
      const elapsed = window && this.elapsed(window[0] + middleOf(span) * (window[1] - window[0]));
      if (elapsed !== undefined) bySpan[spanAt(elapsed)] += requests;
    });
    return {
      seen: padded(saved?.seen, maxGroup),
      recent: padded(saved?.recent, maxGroup),
      named: categories.map(({ name }) => named.get(name) ?? 0),
      bySpan,
    };
  }
}
