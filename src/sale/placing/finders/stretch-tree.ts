// A spatial index of the free stretches: a binary tree of bounding boxes over the hall's runs, searched best first.
import { Heap } from '../../../policy/room/heap';
import type { Point, Seat } from '../../../venue/schema';
import type { Seating, Stretch } from '../../../venue/seating';

/** A node that is still to be opened. `score` is the least distance that any of its seats can have. */
interface Branch {
  score: number;
  first: number;
  node: number;
}

/** The most that two neighbouring seats of a run are apart. A run that changes floor has no such limit. */
function longestStepIn(run: readonly Seat[]): number {
  let longest = 0;
  for (let at = 1; at < run.length; at++) {
    const [one, next] = [run[at - 1], run[at]];
    longest = Math.max(
      longest,
      one.level === next.level ? Math.hypot(next.x - one.x, next.y - one.y) : Infinity,
    );
  }
  return longest;
}

const trees = new WeakMap<Seating, StretchTree>();

/** Node 1 is the root, node `n` has the children `2n` and `2n + 1`, and run `r` is the leaf `firstLeaf + r`. */
export class StretchTree {
  private readonly firstLeaf: number;
  private readonly left: Float64Array;
  private readonly right: Float64Array;
  private readonly front: Float64Array;
  private readonly back: Float64Array;
  /** By node: its longest free stretch, which lets a search pass by the parts of the hall that are sold. */
  private readonly longest: Int32Array;
  private readonly stretchesByRun: Stretch[][];
  private readonly stepsByRun: number[];

  /** Made when it is first needed, and kept up to date from then on. */
  static of(seating: Seating): StretchTree {
    if (!trees.has(seating)) trees.set(seating, new StretchTree(seating));
    return trees.get(seating)!;
  }

  private constructor(private readonly seating: Seating) {
    const { runs } = seating.rules.hall;
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, runs.length)));
    const nodes = 2 * this.firstLeaf;
    this.left = new Float64Array(nodes).fill(Infinity);
    this.right = new Float64Array(nodes).fill(-Infinity);
    this.front = new Float64Array(nodes).fill(Infinity);
    this.back = new Float64Array(nodes).fill(-Infinity);
    this.longest = new Int32Array(nodes);
    this.stretchesByRun = runs.map(() => []);
    this.stepsByRun = runs.map(longestStepIn);
    runs.forEach((run, index) => run.forEach((seat) => this.enclose(this.firstLeaf + index, seat)));
    seating.subscribe({ added: (stretch) => this.add(stretch), removed: (stretch) => this.remove(stretch) });
  }

  /**
   * Visits the stretches of at least `size` seats, outward from a point. `visit` returns the distance of the best
   * place so far, and the search ends when no stretch that is left could be nearer.
   */
  searchOutward(from: Point, size: number, visit: (stretch: Stretch, longestStep: number) => number): void {
    const branches = new Heap<Branch>();
    const consider = (node: number): void => {
      if (this.longest[node] >= size)
        branches.push({ score: this.distanceTo(node, from), first: node, node });
    };
    let best = Infinity;
    consider(1);
    while (branches.top && branches.top.score <= best) {
      const { node } = branches.top;
      branches.pop();
      if (node < this.firstLeaf) {
        consider(2 * node);
        consider(2 * node + 1);
        continue;
      }
      const run = node - this.firstLeaf;
      for (const stretch of this.stretchesByRun[run])
        if (stretch.length >= size) best = visit(stretch, this.stepsByRun[run]);
    }
  }

  /** Widens the boxes from a leaf upward, until one holds the point already. */
  private enclose(leaf: number, point: Point): void {
    for (let node = leaf; node >= 1 && this.distanceTo(node, point) > 0; node >>= 1) {
      this.left[node] = Math.min(this.left[node], point.x);
      this.right[node] = Math.max(this.right[node], point.x);
      this.front[node] = Math.min(this.front[node], point.y);
      this.back[node] = Math.max(this.back[node], point.y);
    }
  }

  private distanceTo(node: number, { x, y }: Point): number {
    const across = Math.max(this.left[node] - x, 0, x - this.right[node]);
    const deep = Math.max(this.front[node] - y, 0, y - this.back[node]);
    return Math.sqrt(across * across + deep * deep);
  }

  private add(stretch: Stretch): void {
    const run = this.seating.rules.hall.runOf[stretch.first];
    this.stretchesByRun[run].push(stretch);
    this.measure(run);
  }

  private remove({ first }: Stretch): void {
    const run = this.seating.rules.hall.runOf[first];
    this.stretchesByRun[run] = this.stretchesByRun[run].filter((stretch) => stretch.first !== first);
    this.measure(run);
  }

  private measure(run: number): void {
    const { longest } = this;
    const leaf = this.firstLeaf + run;
    longest[leaf] = this.stretchesByRun[run].reduce((most, { length }) => Math.max(most, length), 0);
    for (let node = leaf >> 1; node >= 1; node >>= 1)
      longest[node] = Math.max(longest[2 * node], longest[2 * node + 1]);
  }
}
