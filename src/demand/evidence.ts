import { z } from 'zod';
import type { SaleEvent } from '../event/event';
import { sum } from '../lists';
import { middleOf, spanAt, SPANS } from './spans';

const VERSION = 1;
/** The recent counts are halved when they pass both this and a quarter of all requests. */
const LEAST_RECENT = 200;

const tally = z.int().min(0);
const savedSchema = z.object({
  version: z.literal(VERSION),
  seen: z.array(tally),
  recent: z.array(tally),
  named: z.array(z.tuple([z.string(), tally])),
  bySpan: z.array(tally),
  /** The opening and closing that the spans divide. */
  window: z.tuple([z.number(), z.number()]).optional(),
});
type Saved = z.infer<typeof savedSchema>;

function counts(saved: number[] | undefined, length: number): number[] {
  return Array.from({ length }, (_, index) => saved?.[index] ?? 0);
}

function parse(memory: string | undefined): Partial<Saved> {
  try {
    return memory === undefined ? {} : savedSchema.parse(JSON.parse(memory));
  } catch {
    return {};
  }
}

/** The requests of a sale so far. They are bare counts, so they keep their meaning when the event is edited. */
export class Evidence {
  requests: number;
  /** By size. */
  readonly seen: number[];
  /** By size, with old requests fading. */
  readonly recent: number[];
  /** The requests that named each category. */
  readonly named: number[];
  /** The requests that had a time, by span of the window. */
  readonly bySpan: number[];
  /** The event's own opening or, failing that, the time of its first request. */
  private opensMs: number | undefined;

  /** Memory that cannot be read counts as none: it only ever costs some learning. */
  constructor(
    private readonly event: SaleEvent,
    memory?: string,
  ) {
    const saved = parse(memory);
    this.seen = counts(saved.seen, event.maxGroup);
    this.recent = counts(saved.recent, event.maxGroup);
    this.requests = sum(this.seen);
    const named = new Map(saved.named);
    this.named = event.categories.map(({ name }) => named.get(name) ?? 0);
    this.opensMs = event.window.opensMs ?? saved.window?.[0];
    this.bySpan = counts([], SPANS);
    if (!saved.window) return;
    const [opensMs, closesMs] = saved.window;
    counts(saved.bySpan, SPANS).forEach((requests, span) => {
      this.addAt(opensMs + middleOf(span) * (closesMs - opensMs), requests);
    });
  }

  /** How much of the sale window has passed, from 0 to 1; unknown without a time or an end. */
  elapsed(nowMs: number | undefined): number | undefined {
    const { closesMs } = this.event.window;
    if (nowMs === undefined || closesMs === undefined) return undefined;
    const opensMs = this.opensMs ?? nowMs;
    return nowMs >= closesMs ? 1 : Math.max(0, (nowMs - opensMs) / Math.max(1, closesMs - opensMs));
  }

  add(size: number, category: number | undefined, nowMs: number | undefined): void {
    const { recent } = this;
    this.requests++;
    this.seen[size - 1]++;
    recent[size - 1]++;
    if (sum(recent) > Math.max(LEAST_RECENT, this.requests / 4)) {
      recent.forEach((count, index) => (recent[index] = count >> 1));
    }
    if (category !== undefined && category in this.named) this.named[category]++;
    if (this.event.window.closesMs !== undefined) this.opensMs ??= nowMs;
    this.addAt(nowMs, 1);
  }

  save(): string {
    const { event, seen, recent, named, bySpan, opensMs } = this;
    const { closesMs } = event.window;
    const hasWindow = opensMs !== undefined && closesMs !== undefined;
    return JSON.stringify({
      version: VERSION,
      seen,
      recent,
      named: named.flatMap((count, index) => (count > 0 ? [[event.categories[index].name, count]] : [])),
      bySpan: hasWindow ? bySpan : [],
      window: hasWindow ? [opensMs, closesMs] : undefined,
    } satisfies Saved);
  }

  private addAt(atMs: number | undefined, requests: number): void {
    const elapsed = this.elapsed(atMs);
    if (elapsed !== undefined) this.bySpan[spanAt(elapsed)] += requests;
  }
}
