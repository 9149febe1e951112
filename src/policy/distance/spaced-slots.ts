import type { Sliceable } from '../../common/slices';
import type { SaleEvent } from '../../event/event';
import type { Seating, Stretch, StretchListener } from '../../venue/seating';
import { joinSpans, type Span } from '../../venue/spacing';
import { Heap, type Ranked } from '../room/heap';
import type { Places } from '../room/places';
import { type Layout, WITHIN_SLOT } from '../room/slots';
import { TUNING } from '../tuning';
import { Losses } from './losses';

const NO_SLOT = -1;

/**
 * The remaining supply under a distance, for all categories: slots that keep the distance from the seats taken
 * and from each other, so that each can be sold on its own. They are what is still free of the plan's slots,
 * then slots in the room that those leave over. So an upgrade's remainder and cancelled seats return to it.
 */
export class SpacedSlots implements StretchListener {
  /** Rises whenever free seats come or go, in any category. */
  changes = 0;
  /** By category and size. */
  private readonly counts: number[][];
  /** By seat: the size of the slot that starts there, the first seat of its slot, and how many slots' seats keep it. */
  private readonly sizeAt: Uint8Array;
  private readonly slotOf: Int32Array;
  private readonly claims: Uint16Array;
  /** By category and size, nearest first. A slot that has gone is dropped when it comes to the top. */
  private readonly rankings: Heap<Ranked>[][];
  /** By seat: a bit for each size whose ranking has it. */
  private readonly ranked: Uint32Array;
  /** The seats that have changed since the slots were laid. */
  private stale: Span[];
  private readonly knownLosses: Losses;
  private readonly learntSizes = new Set<number>();
  /** While slots are laid again: by first seat, the size of the slot that was there before, or 0. */
  private readonly sizesBefore = new Map<number, number>();

  constructor(
    private readonly event: SaleEvent,
    private readonly layout: Layout,
    private readonly seating: Seating,
    private readonly places: Places,
  ) {
    const { length } = layout;
    this.counts = event.categories.map(() => event.values.map(() => 0));
    this.rankings = event.categories.map(() => event.values.map(() => new Heap()));
    this.sizeAt = new Uint8Array(length);
    this.slotOf = new Int32Array(length).fill(NO_SLOT);
    this.claims = new Uint16Array(length);
    this.ranked = new Uint32Array(length);
    this.knownLosses = new Losses(event.spacing, event.maxGroup, this.forEachSpoiled.bind(this));
    this.stale = [{ from: 0, to: length }];
    this.refresh();
  }

  added({ first, length }: Stretch): void {
    this.changes++;
    // A policy that never looks at the slots must not gather changes without end.
    this.stale.push({ from: first, to: first + length });
    if (this.stale.length > this.layout.length) this.stale = joinSpans(this.stale);
  }

  removed(stretch: Stretch): void {
    this.added(stretch);
  }

  /** By size. */
  supplyOf(category: number): readonly number[] {
    this.refresh();
    return this.counts[category];
  }

  /** The first seat of the slot of this size that is nearest the stage. */
  nearest(category: number, size: number): number | undefined {
    this.refresh();
    const heap = this.rankings[category][size - 1];
    for (; heap.top && this.sizeAt[heap.top.first] !== size; heap.pop())
      this.ranked[heap.top.first] &= ~(1 << size);
    return heap.top?.first;
  }

  /** What each place would do to the supply, for as long as the seats stay as they are. */
  get losses(): Losses {
    this.refresh();
    return this.knownLosses;
  }

  hasLearnt(size: number): boolean {
    return this.learntSizes.has(size);
  }

  /** Works out the loss at every place for one size. The seats may change between its slices. */
  *learnLosses(size: number): Sliceable {
    for (const stretch of this.seating.stretches()) {
      this.losses.kindsWithin(stretch, size);
      yield;
    }
    this.learntSizes.add(size);
  }

  /** Visits the slots that a group here would cut into, each with the longer end that would be left of it. */
  private forEachSpoiled(
    first: number,
    size: number,
    visit: (category: number, size: number, rest: number) => void,
  ): void {
    const { slotOf, sizeAt } = this;
    const { spacing, categoryOf } = this.event;
    const spans = spacing.around(first, size);
    for (let index = 0, done = 0; index < spans.length; index++) {
      for (let seat = Math.max(done, spans[index].from); seat < spans[index].to; seat++) {
        const slot = slotOf[seat];
        if (slot === NO_SLOT) continue;
        done = slot + sizeAt[slot];
        let last = index;
        while (last + 1 < spans.length && spans[last + 1].from < done) last++;
        visit(categoryOf[slot], sizeAt[slot], Math.max(seat - slot, done - spans[last].to));
        seat = done - 1;
      }
    }
  }

  /** How much is left of the plan's slot that has this seat, if any has. */
  plannedSizeAt(seat: number): number {
    this.refresh();
    const slot = this.slotOf[seat];
    if (slot === NO_SLOT || this.layout[seat] === 0) return 0;
    const first = this.plannedFirst(seat);
    return Math.min(first + this.layout[first], slot + this.sizeAt[slot]) - Math.max(first, slot);
  }

  /** What is left of the plan's own slots. */
  forEachPlanned(category: number, visit: (first: number, size: number) => void): void {
    const { categoryOf } = this.event;
    for (let seat = 0; seat < categoryOf.length;) {
      const size = categoryOf[seat] === category ? this.plannedSizeAt(seat) : 0;
      if (size > 0) visit(seat, size);
      seat += size || 1;
    }
  }

  /** A small hall is laid afresh, so that its slots depend on the seating alone. A large one only near changes. */
  private refresh(): void {
    if (this.stale.length === 0) return;
    const { length } = this.layout;
    const { spacing } = this.event;
    const isSmall = length < TUNING.largeCapacity;
    const spans = isSmall
      ? [{ from: 0, to: length }]
      : joinSpans(joinSpans(this.stale).flatMap(({ from, to }) => spacing.around(from, to - from)));
    this.stale = [];
    for (const span of spans) this.clear(span);
    for (const span of spans) this.restorePlanned(span);
    // A slot for one is worth less than a seat more for its neighbour.
    for (const span of spans) this.fill(span, 2);
    for (const span of spans) this.grow(span);
    for (const span of spans) this.fill(span, 1);
    // Most slots are laid again just as they were.
    for (const [first, before] of this.sizesBefore) {
      const size = this.sizeAt[first];
      if (size !== before) this.knownLosses.forgetAround(first, Math.max(size, before));
    }
    this.sizesBefore.clear();
  }

  /** Takes up the slots that have a seat in the span, and widens it to the whole of them. */
  private clear(span: Span): void {
    for (let seat = span.from; seat < span.to; seat++) {
      const slot = this.slotOf[seat];
      if (slot === NO_SLOT) continue;
      span.from = Math.min(span.from, slot);
      span.to = Math.max(span.to, slot + this.sizeAt[slot]);
      this.lift(slot);
    }
  }

  private restorePlanned({ from, to }: Span): void {
    const { layout } = this;
    for (let first = this.plannedFirst(from); first < to; first += layout[first] || 1) {
      let [start, size] = [first, 0];
      for (let seat = first, clear = 0; seat < first + layout[first]; seat++) {
        clear = this.isOpen(seat) ? clear + 1 : 0;
        if (clear > size) [start, size] = [seat + 1 - clear, clear];
      }
      if (size > 0) this.lay(start, size);
    }
  }

  private fill({ from, to }: Span, least: number): void {
    for (let first = from; first < to; first++) {
      if (!this.isOpen(first)) continue;
      const size = this.reach(first, 1, this.event.maxGroup);
      if (size >= least) this.lay(first, size);
    }
  }

  /** A slot that stands as it was planned keeps its size. */
  private grow({ from, to }: Span): void {
    const { maxGroup } = this.event;
    for (let first = from; first < to; first++) {
      const size = this.sizeAt[first];
      if (size === 0 || size === maxGroup || size === this.layout[first]) continue;
      this.lift(first);
      const start = first + 1 - this.reach(first, -1, maxGroup - size + 1);
      this.lay(start, this.reach(start, 1, maxGroup));
    }
  }

  /** How many seats of one stretch are open, from an open one on in one direction. */
  private reach(seat: number, step: 1 | -1, most: number): number {
    const { categoryOf, hall } = this.event;
    let count = 1;
    for (let next = seat + step; count < most && hall.runOf[next] === hall.runOf[seat]; next += step, count++)
      if (categoryOf[next] !== categoryOf[seat] || !this.isOpen(next)) break;
    return count;
  }

  private isOpen(seat: number): boolean {
    return this.claims[seat] === 0 && this.event.categoryOf[seat] >= 0 && this.seating.isFree(seat);
  }

  private plannedFirst(seat: number): number {
    while (this.layout[seat] === WITHIN_SLOT) seat--;
    return seat;
  }

  private lay(first: number, size: number): void {
    const category = this.event.categoryOf[first];
    this.setSize(first, size);
    this.claim(first, first, 1);
    if (this.ranked[first] & (1 << size)) return;
    this.ranked[first] |= 1 << size;
    this.rankings[category][size - 1].push(this.places.at({ first, length: size, category }, first, size));
  }

  private lift(first: number): void {
    this.claim(first, NO_SLOT, -1);
    this.setSize(first, 0);
  }

  private setSize(first: number, size: number): void {
    if (this.knownLosses.isInUse && !this.sizesBefore.has(first))
      this.sizesBefore.set(first, this.sizeAt[first]);
    this.sizeAt[first] = size;
  }

  private claim(first: number, slot: number, step: 1 | -1): void {
    const { spacing, categoryOf } = this.event;
    const size = this.sizeAt[first];
    this.counts[categoryOf[first]][size - 1] += step;
    for (let seat = first; seat < first + size; seat++) {
      this.slotOf[seat] = slot;
      spacing.count(seat, this.claims, step);
    }
  }
}
