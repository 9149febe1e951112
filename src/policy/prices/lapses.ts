// A hold that lapses gives back its own seats, and joins them to the free seats beside it. So what a place costs
// depends on the holds next to it. A few scenarios of which holds lapse stand for all that may happen.
import { sumOf } from '../../common/lists';
import type { Checkouts } from '../../demand/checkouts';
import { BLOCKED, type Seating, type Stretch, TAKEN } from '../../venue/seating';
import type { Slot } from '../../venue/slot';
import type { FreeRoom, Lengths } from '../room/free-room';

/** It must be a prime. Raising it tells smaller chances of a lapse apart, and makes decisions slower. */
const SCENARIOS = 7;

/** A buyer's unpaid hold on one line of seats. */
export interface OpenHold extends Slot {
  heldMs: number;
  endsMs: number;
}

/** Lists a sale's open holds, or none of them where there are more than `most`. */
export type OpenHolds = (most: number) => OpenHold[];

export interface Lapses {
  /** How many of the holds are expected to lapse, in time to be sold again or not. */
  expected: number;
  /** For each of the equally likely scenarios, the holds that lapse in time. Absent where none does in any. */
  scenarios?: readonly (readonly Slot[])[];
}

/**
 * The chance that seats are sold again if they come back when a hold ends. It falls to 0 for a hold that outlasts the
 * sale. The square root allows for some seats finding a buyer even when few buyers are left.
 */
function chanceOfResale({ endsMs }: OpenHold, nowMs: number, closesMs?: number): number {
  if (closesMs === undefined) return 1;
  if (closesMs <= Math.max(endsMs, nowMs)) return 0;
  return Math.sqrt(Math.min(1, (closesMs - endsMs) / (closesMs - nowMs)));
}

/**
 * Each hold lapses in its due share of the scenarios (stratified sampling), and steps through them at a pace of its
 * own, so that neighbours do not always lapse together.
 */
export function drawLapses(
  holds: OpenHold[],
  checkouts: Checkouts,
  nowMs: number,
  closesMs?: number,
): Lapses {
  const chanceOfLapsing = ({ heldMs }: OpenHold): number => 1 - checkouts.chanceOfPaying(nowMs - heldMs);
  const scenarios = Array.from({ length: SCENARIOS }, (): Slot[] => []);
  // They are sorted so that every server draws the same.
  const sorted = holds.toSorted((a, b) => a.first - b.first);
  for (const [index, hold] of sorted.entries()) {
    const times = Math.round(SCENARIOS * chanceOfLapsing(hold) * chanceOfResale(hold, nowMs, closesMs));
    const pace = 1 + (index % (SCENARIOS - 1));
    for (let step = 0; step < times; step++) scenarios[(3 * index + step * pace) % SCENARIOS].push(hold);
  }
  const isAny = scenarios.some(({ length }) => length > 0);
  return { expected: sumOf(sorted, chanceOfLapsing), scenarios: isAny ? scenarios : undefined };
}

/** The free stretches of one category as they would be once some holds have lapsed. */
export class RoomAfterLapses implements Lengths {
  /** The stretches at or beside a lapsed hold. All others stay as they are. */
  private readonly redrawn: Stretch[] = [];
  private readonly counts = new Map<number, number>();
  private readonly present: number[];

  constructor(
    private readonly seating: Seating,
    private readonly category: number,
    room: FreeRoom,
    private readonly lapsed: readonly Slot[],
  ) {
    const { gap } = seating.rules;
    // A hold's gap comes free too, and may lie beyond a blocked seat or in another category.
    for (const { first, size } of lapsed)
      for (let seat = first - gap; seat < first + size + gap; seat++)
        if (this.isOpen(seat) && !this.redrawnAround(seat)) this.redrawAround(seat);
    const unchanged = [...room.stretches()].filter(({ first }) => !this.redrawnAround(first));
    for (const { length } of [...unchanged, ...this.redrawn])
      this.counts.set(length, this.countOf(length) + 1);
    this.present = [...this.counts.keys()].sort((a, b) => a - b);
  }

  lengths(): readonly number[] {
    return this.present;
  }

  countOf(length: number): number {
    return this.counts.get(length) ?? 0;
  }

  /** What a stretch that is free now would be part of. */
  widened(stretch: Stretch): Stretch {
    return this.redrawnAround(stretch.first) ?? stretch;
  }

  private redrawnAround(seat: number): Stretch | undefined {
    return this.redrawn.find(({ first, length }) => first <= seat && seat < first + length);
  }

  private staysTaken(seat: number): boolean {
    const isTaken = this.seating.occupancy[seat] === TAKEN;
    return isTaken && !this.lapsed.some(({ first, size }) => first <= seat && seat < first + size);
  }

  /** Whether a seat of this category would be empty, though perhaps part of a gap. */
  private isOpen(seat: number): boolean {
    const { occupancy, rules } = this.seating;
    return rules.categoryOf[seat] === this.category && occupancy[seat] !== BLOCKED && !this.staysTaken(seat);
  }

  /** Adds the stretch that would hold a seat. */
  private redrawAround(seat: number): void {
    const first = this.lastFreeFrom(seat, -1);
    const last = this.lastFreeFrom(seat, 1);
    if (first <= seat && seat <= last)
      this.redrawn.push({ first, length: last - first + 1, category: this.category });
  }

  /** Walks one way from a seat, and gives the last that would be free. */
  private lastFreeFrom(start: number, step: 1 | -1): number {
    const { hall, gap } = this.seating.rules;
    const isInRun = (seat: number): boolean => hall.runOf[seat] === hall.runOf[start];
    let last = start;
    while (isInRun(last + step) && this.isOpen(last + step)) last += step;
    // The nearest group that stays keeps its gap.
    for (let away = 1; away <= gap && isInRun(last + away * step); away++)
      if (this.staysTaken(last + away * step)) return last - (gap - away + 1) * step;
    return last;
  }
}
