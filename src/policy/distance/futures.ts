import { FUTURES } from '../../demand/draws';
import { Recourse } from '../../demand/recourse';
import { sum } from '../../lists';

/** A category's futures, and what any supply of slots would seat in them. */
export class Futures {
  private readonly recourse: Recourse;
  private readonly demands: number[][];

  constructor(values: readonly number[], groups: Float64Array) {
    const sizes = values.length;
    this.recourse = new Recourse(values);
    this.demands = Array.from({ length: FUTURES }, (_, future) =>
      values.map((_, index) => groups[future * sizes + index]),
    );
  }

  worthOf(supply: readonly number[]): number {
    return this.recourse.meanValue(supply, this.demands);
  }

  /** By size: a slot more gains no more than this, and a slot less loses no less. */
  slopesAt(supply: readonly number[]): number[] {
    const cuts = this.recourse.cuts(supply, this.demands);
    return supply.map((_, index) => sum(cuts.map(({ slopes }) => slopes[index])));
  }
}
