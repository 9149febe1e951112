import type { ListedSeat, Run } from '../listed';

/** Seats joined pair by pair into lines. A join that would fork a line or close a ring is not made. */
export class Chains {
  readonly neighbours: number[][];
  /** For a seat at one end of a line, the seat at the other. */
  private readonly farEnd: number[];

  constructor(private readonly seats: readonly ListedSeat[]) {
    this.neighbours = seats.map(() => []);
    this.farEnd = seats.map((_, index) => index);
  }

  join(a: number, b: number): void {
    const { neighbours, farEnd } = this;
    if (a === b || farEnd[a] === b || neighbours[a].length > 1 || neighbours[b].length > 1) return;
    const [first, last] = [farEnd[a], farEnd[b]];
    [farEnd[first], farEnd[last]] = [last, first];
    neighbours[a].push(b);
    neighbours[b].push(a);
  }

  runs(): Run[] {
    return this.neighbours.flatMap(({ length }, start) => {
      if (length > 1 || this.farEnd[start] < start) return [];
      const run: Run = [];
      for (let at: number | undefined = start, before = -1; at !== undefined;) {
        run.push(this.seats[at]);
        const from: number = before;
        before = at;
        at = this.neighbours[at].find((next) => next !== from);
      }
      return [run];
    });
  }
}
