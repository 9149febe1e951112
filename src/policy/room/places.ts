import type { SaleEvent } from '../../event/event';
import type { Stretch } from '../../venue/seating';
import type { FreeRoom, Order, Place } from './free-room';
import { isBetter } from './heap';

/** Whether a stretch of `length` may be split, leaving these usable lengths on either side. */
type Split = (length: number, left: number, right: number) => boolean;

/** Puts a place that leaves a lone seat behind every place that does not. */
const LONE_SEAT_PENALTY = 4;

/**
 * Ranks the places where a group could sit. A place's score is how far its seats are from the focal point on average,
 * where the farthest seat is 1. So lower is better, and "nearest" means nearest to the focal point.
 */
export class Places {
  private readonly gap: number;
  private readonly widest: number;
  /** Prefix sums of the seats' scores, scaled to whole numbers so that equal places tie exactly. */
  private readonly summed: Float64Array;

  constructor({ hall, gap, maxGroup }: SaleEvent) {
    this.gap = gap;
    this.widest = maxGroup + gap;
    const farthest = hall.distance.reduce((most, distance) => Math.max(most, Math.abs(distance)), 1e-9);
    this.summed = new Float64Array(hall.seats.length + 1);
    hall.distance.forEach((distance, seat) => {
      this.summed[seat + 1] = this.summed[seat] + Math.round((distance / farthest) * 2 ** 30);
    });
  }

  at(stretch: Stretch, first: number, size: number): Place {
    return { stretch, first, score: this.scoreOf(first, size) };
  }

  /** By size: the front of the first stretch that fits. */
  readonly firstThatFits: Order = (stretch, size) =>
    stretch.length >= size ? { stretch, first: stretch.first, score: 0 } : undefined;

  /** By size: the nearest seats that leave no seat on its own, or failing that the nearest. */
  readonly bestAvailable: Order = (stretch, size) => this.nearestIn(stretch, size, LONE_SEAT_PENALTY);

  /** By length: the stretch of that length with the nearest seat. */
  readonly nearestOfLength: Order = (stretch, length) =>
    stretch.length === length ? this.nearestIn(stretch, 1, 0) : undefined;

  /** The nearer end of the shortest stretch that fits. */
  bestFit(room: FreeRoom, size: number): Place {
    const length = room.lengths().find((each) => each >= size)!;
    return this.nearerEnd(room.best(this.nearestOfLength, length)!.stretch, size);
  }

  /**
   * The nearest place in a stretch of one of these lengths: at an end, or further in if that split is allowed.
   * Stretches of one length cost the same, so only the nearest of each is tried.
   */
  nearestAmong(room: FreeRoom, size: number, lengths: readonly number[], allows: Split): Place {
    const candidates = lengths.map((length) => room.best(this.nearestOfLength, length)!);
    let best = this.nearerEnd(candidates[0].stretch, size);
    for (const { stretch, score } of candidates) {
      const end = score <= best.score && this.nearerEnd(stretch, size);
      if (end && isBetter(end, best)) best = end;
    }
    for (const nearest of candidates
      .filter(({ score }) => score < best.score)
      .sort((a, b) => a.score - b.score)) {
      if (nearest.score < best.score) best = this.splitBetterThan(best, nearest, size, allows);
    }
    return best;
  }

  /** The nearest place in these stretches that is allowed. Some place at the end of a stretch must be. */
  nearestWhere(
    stretches: Stretch[],
    size: number,
    allows: (stretch: Stretch, first: number) => boolean,
  ): Place {
    let best: Place | undefined;
    for (const stretch of stretches) {
      const spare = stretch.length - size;
      for (let offset = 0; offset <= spare; offset++) {
        const isAtEnd = offset === 0 || offset === spare;
        if (!isAtEnd && this.leavesLoneSeat(offset, spare)) continue;
        const place = this.at(stretch, stretch.first + offset, size);
        if ((!best || isBetter(place, best)) && allows(stretch, place.first)) best = place;
      }
    }
    return best!;
  }

  /** The usable length of the seats that a group leaves on one side. */
  restOf(seats: number): number {
    return Math.max(0, seats - this.gap);
  }

  /**
   * Tries the places inside a stretch, outward from its nearest seat. Costs repeat along a stretch about once in the
   * width of the largest group, so it need not look farther than that.
   */
  private splitBetterThan(best: Place, nearest: Place, size: number, allows: Split): Place {
    const { stretch } = nearest;
    const spare = stretch.length - size;
    const centre = nearest.first - stretch.first - (size >> 1);
    for (let step = 0; step <= 2 * this.widest; step++) {
      const offset = centre + (step % 2 === 0 ? -step / 2 : (step + 1) / 2);
      if (offset <= 0 || offset >= spare || this.leavesLoneSeat(offset, spare)) continue;
      if (this.scoreOf(stretch.first + offset, size) >= best.score) continue;
      if (!allows(stretch.length, this.restOf(offset), this.restOf(spare - offset))) continue;
      best = this.at(stretch, stretch.first + offset, size);
    }
    return best;
  }

  private nearerEnd(stretch: Stretch, size: number): Place {
    const last = stretch.first + stretch.length - size;
    const isLast = this.scoreOf(last, size) < this.scoreOf(stretch.first, size);
    return this.at(stretch, isLast ? last : stretch.first, size);
  }

  private nearestIn(stretch: Stretch, size: number, loneSeatPenalty: number): Place | undefined {
    const spare = stretch.length - size;
    let [first, score] = [-1, Infinity];
    for (let offset = 0; offset <= spare; offset++) {
      const penalty = this.leavesLoneSeat(offset, spare) ? loneSeatPenalty : 0;
      const each = this.scoreOf(stretch.first + offset, size) + penalty;
      if (each < score) {
        score = each;
        first = stretch.first + offset;
      }
    }
    return first < 0 ? undefined : { stretch, first, score };
  }

  /** Whether a group leaves one usable seat on either side, with `offset` of the `spare` seats before it. */
  leavesLoneSeat(offset: number, spare: number): boolean {
    return offset === this.gap + 1 || spare - offset === this.gap + 1;
  }

  private scoreOf(first: number, size: number): number {
    return (this.summed[first + size] - this.summed[first]) / size / 2 ** 30;
  }
}
