import { atOnce, eachInSlices, type Sliceable } from '../common/slices';
import { type Distance, seatsWithin } from './distance';
import type { Hall } from './hall';

/** The seats from `from` up to, but not including, `to`. */
export interface Span {
  from: number;
  to: number;
}

/** Sorts spans and joins those that meet, changing them as it goes. */
export function joinSpans(spans: Span[]): Span[] {
  if (spans.length < 2) return spans;
  const joined: Span[] = [];
  for (const span of spans.sort((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && span.from <= last.to) last.to = Math.max(last.to, span.to);
    else joined.push(span);
  }
  return joined;
}

/** A row keeps its gap. A table that goes whole keeps all its seats, and a shared one has no order to keep a gap in. */
function keptInRun(hall: Hall, gap: number, seat: number): Span {
  const { runOf, runStart } = hall;
  const [start, end] = [runStart[runOf[seat]], runStart[runOf[seat] + 1]];
  const table = hall.tableOf(seat);
  if (!table) return { from: Math.max(start, seat - gap), to: Math.min(end, seat + 1 + gap) };
  return table.shared ? { from: seat, to: seat + 1 } : { from: start, to: end };
}

/** The spans of seat `s` are the pairs in `ends` from `firstEnd[s]` up to `firstEnd[s + 1]`. */
function* spansKept(
  hall: Hall,
  gap: number,
  distance?: Distance,
): Sliceable<{ firstEnd: Int32Array; ends: Int32Array }> {
  const within = distance && (yield* seatsWithin(hall, distance));
  const ends: number[] = [];
  const firstEnd = new Int32Array(hall.runOf.length + 1);
  yield* eachInSlices(hall.runOf.keys(), (seat) => {
    const { from, to } = keptInRun(hall, gap, seat);
    if (within) {
      const spans = [...within(seat).map((near) => ({ from: near, to: near + 1 })), { from, to }];
      for (const span of joinSpans(spans)) ends.push(span.from, span.to);
    } else ends.push(from, to);
    firstEnd[seat + 1] = ends.length;
  });
  return { firstEnd, ends: new Int32Array(ends) };
}

/**
 * Which seats each taken seat keeps from other groups: itself, its gap or its table, and those within the distance.
 * A standing place keeps none.
 */
export class Spacing {
  private readonly firstEnd: Int32Array;
  private readonly ends: Int32Array;

  constructor(hall: Hall, gap: number, distance?: Distance, kept = atOnce(spansKept(hall, gap, distance))) {
    this.firstEnd = kept.firstEnd;
    this.ends = kept.ends;
  }

  static *inSlices(hall: Hall, gap: number, distance?: Distance): Sliceable<Spacing> {
    return new Spacing(hall, gap, distance, yield* spansKept(hall, gap, distance));
  }

  get seats(): number {
    return this.firstEnd.length - 1;
  }

  /** The seats that a group here would keep from others, its own included, in order. */
  around(first: number, size: number): Span[] {
    if (first >= this.seats) return [{ from: first, to: first + size }];
    const spans: Span[] = [];
    for (let at = this.firstEnd[first]; at < this.firstEnd[first + size]; at += 2) {
      const from = this.ends[at];
      const to = this.ends[at + 1];
      // Mostly a seat only lengthens the spans of the seat before it, and then there is nothing to sort.
      let index = spans.length - 1;
      while (index >= 0 && spans[index].from > from) index--;
      if (index >= 0 && from <= spans[index].to) spans[index].to = Math.max(spans[index].to, to);
      else if (index === spans.length - 1) spans.push({ from, to });
      else spans.splice(index + 1, 0, { from, to });
    }
    const areApart = spans.every((span, index) => index === 0 || span.from > spans[index - 1].to);
    return areApart ? spans : joinSpans(spans);
  }

  /** Visits once each seat that a group here would keep free, not counting its own. */
  forEachKeptFree(first: number, size: number, visit: (seat: number) => void): void {
    for (const { from, to } of this.around(first, size))
      for (let seat = from; seat < to; seat++) if (seat < first || seat >= first + size) visit(seat);
  }

  /** Adds `step` to the count of every seat that this one keeps from others. */
  count(seat: number, counts: Uint16Array, step: number): void {
    if (seat >= this.seats) return;
    for (let at = this.firstEnd[seat]; at < this.firstEnd[seat + 1]; at += 2)
      for (let near = this.ends[at]; near < this.ends[at + 1]; near++) counts[near] += step;
  }
}

/** Such as "a gap of 1", to follow "with". */
export function describeSpacing(gap: number, metres?: number): string {
  if (metres === undefined) return `a gap of ${gap}`;
  return `${metres} m between groups${gap > 0 ? ` and a gap of ${gap}` : ''}`;
}
