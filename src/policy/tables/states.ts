/**
 * Numbers the states of the supply DP over whole tables. A state is the number of free tables of each class: at most
 * `caps[class]` of each, and at most `mostFree` in all.
 */
export class TableStates {
  /** `ways[class][left]` counts the ways to choose the numbers of this class and the later ones, within `left` tables. */
  private readonly ways: Float64Array[];

  constructor(
    private readonly caps: readonly number[],
    readonly mostFree: number,
  ) {
    this.ways = [new Float64Array(mostFree + 1).fill(1)];
    for (const cap of caps.toReversed()) {
      const [later] = this.ways;
      const ways = new Float64Array(mostFree + 1);
      for (let left = 0; left <= mostFree; left++)
        for (let free = 0; free <= Math.min(cap, left); free++) ways[left] += later[left - free];
      this.ways.unshift(ways);
    }
  }

  /** How many states have at most this many free tables. */
  countUpTo(free = this.mostFree): number {
    return this.ways[0][free];
  }

  /** The position of a state in dictionary order, or -1 if it is not covered. */
  indexOf(state: readonly number[]): number {
    let index = 0;
    let left = this.mostFree;
    for (let at = 0; at < state.length; at++) {
      if (state[at] > Math.min(this.caps[at], left)) return -1;
      for (let fewer = 0; fewer < state[at]; fewer++) index += this.ways[at + 1][left - fewer];
      left -= state[at];
    }
    return index;
  }

  /** The position of the state that is left when one table of a class is taken. */
  indexAfter(state: readonly number[], tableClass: number): number {
    return this.indexOf(state.with(tableClass, state[tableClass] - 1));
  }

  /** Visits the states in order. The list is reused from one visit to the next. */
  forEach(visit: (state: readonly number[]) => void): void {
    const state = this.caps.map(() => 0);
    const fillFrom = (at: number, left: number): void => {
      if (at === state.length) return visit(state);
      for (state[at] = 0; state[at] <= Math.min(this.caps[at], left); state[at]++)
        fillFrom(at + 1, left - state[at]);
    };
    fillFrom(0, this.mostFree);
  }
}
