import { largestRoom, type Pattern, type Space } from './space';

/**
 * A run is filled from the largest size down. An arc is one move of that walk: placing a group of
 * a given size when a given room is left. Each pattern is exactly one path of arcs.
 */
export function arcOf(sizeIndex: number, room: number, sizeCount: number): number {
  return room * sizeCount + sizeIndex;
}

export function arcsOf(pattern: Pattern, room: number, widths: readonly number[]): number[] {
  const arcs: number[] = [];
  for (let index = widths.length - 1; index >= 0; index--) {
    for (let copy = 0; copy < pattern[index]; copy++, room -= widths[index]) {
      arcs.push(arcOf(index, room, widths.length));
    }
  }
  return arcs;
}

/** The pattern that walks a run, taking each arc that `takes` says yes to. */
export function walk(room: number, widths: readonly number[], takes: (arc: number) => boolean): Pattern {
  const pattern = widths.map(() => 0);
  for (let index = widths.length - 1; index >= 0; index--) {
    for (; room >= widths[index] && takes(arcOf(index, room, widths.length)); room -= widths[index]) {
      pattern[index]++;
    }
  }
  return pattern;
}

/** The knapsack that finds the dearest pattern for every room at once, given a price for each size. */
export class Pricing {
  private readonly worths: Float64Array;
  private readonly taken: Uint8Array;

  constructor(private readonly space: Space) {
    this.worths = new Float64Array(largestRoom(space) + 1);
    this.taken = new Uint8Array(this.worths.length * space.widths.length);
  }

  /** `arcPrices` come on top of `prices`, indexed by arc: this is how pricing respects branching. */
  solve(prices: readonly number[], arcPrices?: Float64Array): this {
    const { worths, taken } = this;
    const { widths } = this.space;
    worths.fill(0);
    widths.forEach((width, index) => {
      for (let room = width; room < worths.length; room++) {
        const arc = arcOf(index, room, widths.length);
        const worth = worths[room - width] + prices[index] + (arcPrices ? arcPrices[arc] : 0);
        taken[arc] = Number(worth >= worths[room]);
        if (taken[arc]) worths[room] = worth;
      }
    });
    return this;
  }

  worth(room: number): number {
    return this.worths[room];
  }

  hallWorth(): number {
    return this.space.classes.reduce((total, { room, runs }) => total + runs * this.worths[room], 0);
  }

  pattern(room: number): Pattern {
    return walk(room, this.space.widths, (arc) => this.taken[arc] === 1);
  }
}
