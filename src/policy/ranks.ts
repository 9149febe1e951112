// A collection of slots is a list of their lengths, longest first.

/** Numbers the covered collections from 0 without a map, by counting those that sort before each. */
export class Ranks {
  /** `ways[room][length * stride + used]`: the ways to add slots up to that length to `used` longer ones. */
  private readonly ways: Float64Array[] = [];
  private readonly stride: number;
  private readonly longest: number;

  /** Covers as much of `room` as `mostCollections` allows. */
  constructor(
    readonly atLeast: number[],
    room: number,
    mostCollections = Infinity,
  ) {
    this.longest = atLeast.length - 1;
    this.stride = Math.min(atLeast[1] ?? 0, room >> 1) + 1;
    while (this.ways.length <= room) {
      const ways = this.countWays(this.ways.length);
      if (this.ways.length > 0 && ways[this.longest * this.stride] > mostCollections) break;
      this.ways.push(ways);
    }
  }

  get room(): number {
    return this.ways.length - 1;
  }

  get count(): number {
    return this.ways[this.room][this.longest * this.stride];
  }

  /** The rank of a collection, or -1 if it is not covered. */
  of(slots: readonly number[]): number {
    let rank = 0;
    let { room } = this;
    for (let used = 0; used < slots.length; used++) {
      const length = slots[used];
      if (length >= room || !(used < this.atLeast[length])) return -1;
      rank += this.ways[room][(length - 1) * this.stride + used];
      room -= length + 1;
    }
    return rank;
  }

  /** Visits every covered collection in the order of its rank. */
  forEach(visit: (slots: readonly number[]) => void, slots: number[] = [], room = this.room): void {
    visit(slots);
    const longest = Math.min(slots.at(-1) ?? this.longest, room - 1);
    for (let length = 1; length <= longest && slots.length < this.atLeast[length]; length++) {
      slots.push(length);
      this.forEach(visit, slots, room - length - 1);
      slots.pop();
    }
  }

  private countWays(room: number): Float64Array {
    const { stride, atLeast } = this;
    const ways = new Float64Array((this.longest + 1) * stride).fill(1, 0, stride);
    for (let length = 1; length <= this.longest; length++) {
      for (let used = 0; used < stride; used++) {
        const at = length * stride + used;
        const fits = length < room && used < atLeast[length] && used + 1 < stride;
        ways[at] = ways[at - stride] + (fits ? this.ways[room - length - 1][at + 1] : 0);
      }
    }
    return ways;
  }
}

/** The collection after the slot at `index` has shrunk to `rest`, which may be nothing. */
export function shrink(slots: readonly number[], index: number, rest: number): number[] {
  const after = slots.slice();
  for (; index + 1 < after.length && after[index + 1] > rest; index++) after[index] = after[index + 1];
  if (rest > 0) after[index] = rest;
  else after.pop();
  return after;
}
