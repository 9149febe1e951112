import type { Stretch, StretchListener } from '../../venue/seating';
import type { Order, Place } from './free-room';
import { isBetter } from './heap';
import type { Places } from './places';
import type { GroupRules } from '../group-rules';

/** For each seat: the size of the planned slot that starts there, `WITHIN_SLOT`, or 0 if the plan leaves it over. */
export type Layout = Uint8Array;
export const WITHIN_SLOT = 255;

/**
 * The remaining supply of one category, read off its free stretches: the planned slots that are wholly free,
 * and slots cut from the seats between them. So an upgrade's remainder and cancelled seats return to it.
 */
export class Slots implements StretchListener {
  /** By size. */
  readonly counts: number[];

  constructor(
    private readonly terms: GroupRules,
    private readonly layout: Layout,
    private readonly places: Places,
    stretches: Iterable<Stretch>,
  ) {
    this.counts = terms.values.map(() => 0);
    for (const stretch of stretches) this.added(stretch);
  }

  added(stretch: Stretch): void {
    this.forEachIn(stretch, (_, size) => this.counts[size - 1]++);
  }

  removed(stretch: Stretch): void {
    this.forEachIn(stretch, (_, size) => this.counts[size - 1]--);
  }

  /** By size: the nearest slot of that size. */
  readonly nearest: Order = (stretch, wanted) => {
    let best: Place | undefined;
    this.forEachIn(stretch, (first, size) => {
      const place = size === wanted && this.places.at(stretch, first, size);
      if (place && (!best || isBetter(place, best))) best = place;
    });
    return best;
  };

  isPlanned(seat: number): boolean {
    return this.layout[seat] !== 0;
  }

  /** The larger slot that a group takes from, if its stretch has none of its own size. */
  upgradeAt({ stretch, first: seat }: Place, size: number): number | undefined {
    let hasOwn = false;
    let nearest = Infinity;
    let slotSize = 0;
    this.forEachIn(stretch, (first, each) => {
      hasOwn ||= each === size;
      if (each <= size || !this.isPlanned(first) || Math.abs(first - seat) >= nearest) return;
      nearest = Math.abs(first - seat);
      slotSize = each;
    });
    return hasOwn || slotSize === 0 ? undefined : slotSize;
  }

  /** Visits the planned slots that lie wholly in a stretch, and cuts the seats between them into the largest slots. */
  forEachIn({ first, length }: Stretch, visit: (first: number, size: number) => void): void {
    const { layout } = this;
    const { gap, values } = this.terms;
    const end = first + length;
    for (let from = first; from < end;) {
      let next = from;
      while (next < end && (layout[next] === 0 || layout[next] === WITHIN_SLOT)) next++;
      const isWhole = next < end && next + layout[next] <= end;
      for (const to = isWhole ? next - gap : end; from < to; from += values.length + gap) {
        visit(from, Math.min(values.length, to - from));
      }
      if (!isWhole) return;
      visit(next, layout[next]);
      from = next + layout[next] + gap;
    }
  }
}
