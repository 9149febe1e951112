import type { Stretch } from '../../venue/seating';
import type { Spacing } from '../../venue/spacing';

/**
 * What a group at some place would do to the supply of each category that it touches: by size, how many fewer slots
 * there would be. That is negative where more would be left over than were cut into.
 */
export type Loss = readonly { category: number; fewer: readonly number[] }[];

/** Visits the slots that a group would cut into, each with the size of what would be left of it. */
export type SpoiledBy = (
  first: number,
  size: number,
  visit: (category: number, size: number, rest: number) => void,
) => void;

const UNKNOWN = -1;
/** Slots are numbered `category * SIZES + size`. */
const SIZES = 32;
/** Keys that are kept beyond one for each seat. Raising it takes more memory, and starts afresh less often. */
const MOST_KEYS = 10_000;

/**
 * Remembers the loss that each place would cause. Most places share theirs with many others, so equal losses get
 * one number, the place's kind. When a slot changes, only the places within the distance of it are looked at again.
 */
export class Losses {
  /** By kind. */
  private losses: Loss[] = [];
  private readonly kindByLoss = new Map<string, number>();
  private readonly kindBySlots = new Map<string, number>();
  /** By a group's size, and then by its first seat. A size that nobody asks about takes no memory. */
  private readonly kinds = new Map<number, Int32Array>();

  constructor(
    private readonly spacing: Spacing,
    private readonly maxGroup: number,
    private readonly forEachSpoiled: SpoiledBy,
  ) {}

  /** Every kind is a number below this. */
  get count(): number {
    return this.losses.length;
  }

  get isInUse(): boolean {
    return this.kinds.size > 0;
  }

  of(kind: number): Loss {
    return this.losses[kind];
  }

  kindAt(first: number, size: number): number {
    const kinds = this.kindsFor(size);
    if (kinds[first] === UNKNOWN) kinds[first] = this.classify(first, size);
    return kinds[first];
  }

  /** By first seat, the kinds of the places for one size. Only those within the stretch are sure to be filled in. */
  kindsWithin({ first, length }: Stretch, size: number): Int32Array {
    const kinds = this.kindsFor(size);
    for (let seat = first; seat + size <= first + length; seat++)
      if (kinds[seat] === UNKNOWN) kinds[seat] = this.classify(seat, size);
    return kinds;
  }

  /** To be called when a slot has come or gone on these seats. */
  forgetAround(first: number, length: number): void {
    // Kinds that no place has any more would otherwise gather for the whole sale.
    if (this.kindBySlots.size > MOST_KEYS + this.spacing.seats) return this.forgetAll();
    for (const { from, to } of this.spacing.around(first, length))
      for (const [size, kinds] of this.kinds) kinds.fill(UNKNOWN, Math.max(0, from - size + 1), to);
  }

  private forgetAll(): void {
    this.losses = [];
    this.kindByLoss.clear();
    this.kindBySlots.clear();
    this.kinds.clear();
  }

  private kindsFor(size: number): Int32Array {
    let kinds = this.kinds.get(size);
    if (!kinds) this.kinds.set(size, (kinds = new Int32Array(this.spacing.seats).fill(UNKNOWN)));
    return kinds;
  }

  private classify(first: number, size: number): number {
    const pairs: number[] = [];
    this.forEachSpoiled(first, size, (category, before, rest) => {
      pairs.push(category * SIZES + before, category * SIZES + rest);
    });
    // This quick key spares most places the work of adding up their loss.
    const key = String.fromCharCode(...pairs);
    let kind = this.kindBySlots.get(key);
    if (kind === undefined) this.kindBySlots.set(key, (kind = this.kindOf(this.addUp(pairs))));
    return kind;
  }

  /** From pairs of a slot that goes and the one that is left of it. */
  private addUp(pairs: number[]): Loss {
    const loss: { category: number; fewer: number[] }[] = [];
    for (let at = 0; at < pairs.length; at += 2) {
      const category = Math.floor(pairs[at] / SIZES);
      let part = loss.find((each) => each.category === category);
      if (!part) loss.push((part = { category, fewer: new Array<number>(this.maxGroup).fill(0) }));
      const [before, rest] = [pairs[at] % SIZES, pairs[at + 1] % SIZES];
      part.fewer[before - 1]++;
      if (rest > 0) part.fewer[rest - 1]--;
    }
    return loss;
  }

  private kindOf(loss: Loss): number {
    const key = JSON.stringify(loss);
    let kind = this.kindByLoss.get(key);
    if (kind === undefined) this.kindByLoss.set(key, (kind = this.losses.push(loss) - 1));
    return kind;
  }
}
