import type { Random } from '../../demand/random';
import type { Floor, SlotSizes } from './floor';
import type { Worth } from './worth';

const NOBODY = -1;
/** The losses that moves may bring are drawn from a table, since a logarithm would take as long as a move. */
const LOSSES = Float64Array.from({ length: 4096 }, (_, slice) => -Math.log((slice + 0.5) / 4096));

/**
 * Simulated annealing over layouts. Its one move puts a slot somewhere, and cuts back each slot that is too
 * near to the longer end that is not. So slots grow, shrink, shift, split and merge, and every layout is legal.
 *
 * The search climbs a blend of the goal and of fixed prices for slots. The prices let it pass through supplies
 * with too many of one size, which the goal alone would make a wall.
 */
export class Annealer {
  /** The best layout that has been met, and its estimated value. */
  readonly best: SlotSizes;
  bestValue: number;
  /** The layout in hand. */
  private readonly slots: SlotSizes;
  /** By seat: the first seat of its slot. */
  private readonly slotOf: Int32Array;
  /** By category. */
  private readonly supplies: Int32Array[];
  private readonly values: Float64Array;
  private value = 0;
  /** By kind of slot: its price, and the blend's slope, which no move can gain more than. Size 0 has 0. */
  private readonly prices: Float64Array;
  private readonly slopes: Float64Array;
  private strictness = 1;
  /** The slots that the move in hand cuts back: their first seats, and the first and last seat in its way. */
  private readonly hit: Int32Array;
  private readonly lowest: Int32Array;
  private readonly highest: Int32Array;
  private hits = 0;

  constructor(
    private readonly floor: Floor,
    private readonly worths: readonly Worth[],
    prices: readonly (readonly number[])[],
    start: SlotSizes,
    private readonly random: Random,
  ) {
    const { room, sizes, seats, categoryOf } = floor;
    this.slots = new Uint8Array(room.length);
    this.best = start.slice();
    this.slotOf = new Int32Array(room.length).fill(NOBODY);
    this.supplies = worths.map(() => new Int32Array(sizes));
    this.values = new Float64Array(worths.length);
    this.prices = Float64Array.from(prices.flatMap((bySize) => [0, ...bySize]));
    this.slopes = new Float64Array(this.prices.length);
    this.hit = new Int32Array(seats.length);
    this.lowest = new Int32Array(seats.length);
    this.highest = new Int32Array(seats.length);
    for (const seat of seats) {
      if (start[seat] === 0) continue;
      this.place(seat, start[seat]);
      this.supplies[categoryOf[seat]][start[seat] - 1]++;
    }
    worths.forEach((_, category) => this.revalue(category));
    this.bestValue = this.value;
  }

  /** Tries one move at every seat. With `strictness` 1 it climbs the goal alone, and with 0 the prices. */
  sweep(temperature: number, strictness: number): void {
    const { seats, room } = this.floor;
    if (strictness !== this.strictness) {
      this.strictness = strictness;
      for (let category = 0; category < this.worths.length; category++) this.revalue(category);
    }
    let bits = (this.random() * 2 ** 32) | 1;
    for (let turn = 0; turn < seats.length; turn++) {
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      const first = seats[turn];
      const size = 1 + (((bits >>> 16) * room[first]) >>> 16);
      if (size === this.slots[first]) continue;
      const least = -temperature * LOSSES[bits & 4095];
      this.findHits(first, size);
      if (this.gainAt(this.slopes, first, size) >= least) this.tryMove(first, size, least);
    }
  }

  private findHits(first: number, size: number): void {
    const { near, alsoNear } = this.floor;
    this.hits = 0;
    this.scan(near.items, near.starts[first], near.starts[first + 1]);
    this.scan(alsoNear.items, alsoNear.starts[first + 1], alsoNear.starts[first + size]);
  }

  private scan(seats: Int32Array, from: number, to: number): void {
    const { slotOf, hit, lowest, highest } = this;
    for (let at = from; at < to; at++) {
      const seat = seats[at];
      const slot = slotOf[seat];
      if (slot === NOBODY) continue;
      let index = this.hits - 1;
      while (index >= 0 && hit[index] !== slot) index--;
      if (index < 0) {
        hit[this.hits] = slot;
        lowest[this.hits] = highest[this.hits++] = seat;
      } else if (seat > highest[index]) highest[index] = seat;
      else if (seat < lowest[index]) lowest[index] = seat;
    }
  }

  /** The size that is left of a slot that is hit. */
  private restOf(index: number): number {
    const slot = this.hit[index];
    return Math.max(this.lowest[index] - slot, slot + this.slots[slot] - 1 - this.highest[index]);
  }

  private gainAt(byKind: Float64Array, first: number, size: number): number {
    const { categoryOf, sizes } = this.floor;
    let gain = byKind[categoryOf[first] * (sizes + 1) + size];
    for (let index = 0; index < this.hits; index++) {
      const slot = this.hit[index];
      const kinds = categoryOf[slot] * (sizes + 1);
      gain += byKind[kinds + this.restOf(index)] - byKind[kinds + this.slots[slot]];
    }
    return gain;
  }

  private tryMove(first: number, size: number, least: number): void {
    const { strictness, hit, slots } = this;
    this.count(first, size, 1);
    const gain = this.goalGain(first);
    if (strictness * gain + (1 - strictness) * this.gainAt(this.prices, first, size) < least)
      return this.count(first, size, -1);

    for (let index = 0; index < this.hits; index++) {
      const slot = hit[index];
      const rest = this.restOf(index);
      const end = slot + slots[slot];
      for (let seat = slot; seat < end; seat++) this.slotOf[seat] = NOBODY;
      slots[slot] = 0;
      if (rest > 0) this.place(rest === this.lowest[index] - slot ? slot : end - rest, rest);
    }
    this.place(first, size);
    for (let index = -1; index < this.hits; index++) {
      const category = this.newCategory(first, index);
      if (category >= 0) this.revalue(category);
    }
    if (this.value > this.bestValue + 1e-9) {
      this.bestValue = this.value;
      this.best.set(slots);
    }
  }

  /** The category of a slot that is hit, or of the new one for -1, unless one before it has the same. */
  private newCategory(first: number, index: number): number {
    const { categoryOf } = this.floor;
    if (index < 0) return categoryOf[first];
    const category = categoryOf[this.hit[index]];
    if (category === categoryOf[first]) return -1;
    for (let before = 0; before < index; before++) if (categoryOf[this.hit[before]] === category) return -1;
    return category;
  }

  private goalGain(first: number): number {
    let gain = 0;
    for (let index = -1; index < this.hits; index++) {
      const category = this.newCategory(first, index);
      if (category < 0) continue;
      gain += this.worths[category].estimate(this.supplies[category]) - this.values[category];
    }
    return gain;
  }

  /** Enters the move in hand in the supplies, or with -1 takes it out again. */
  private count(first: number, size: number, step: number): void {
    const { categoryOf } = this.floor;
    this.supplies[categoryOf[first]][size - 1] += step;
    for (let index = 0; index < this.hits; index++) {
      const supply = this.supplies[categoryOf[this.hit[index]]];
      const rest = this.restOf(index);
      supply[this.slots[this.hit[index]] - 1] -= step;
      if (rest > 0) supply[rest - 1] += step;
    }
  }

  private revalue(category: number): void {
    const { strictness, prices, slopes } = this;
    const worth = this.worths[category];
    const value = worth.estimate(this.supplies[category]);
    this.value += value - this.values[category];
    this.values[category] = value;
    const { sizes } = this.floor;
    for (let index = 0, kind = category * (sizes + 1) + 1; index < sizes; index++, kind++)
      slopes[kind] = strictness * worth.slopes[index] + (1 - strictness) * prices[kind];
  }

  private place(first: number, size: number): void {
    this.slots[first] = size;
    for (let seat = first; seat < first + size; seat++) this.slotOf[seat] = first;
  }
}
