import type { Cut } from '../../demand/cut';
import { type Goal, precisionOf, roundDown, sumOfCuts } from '../goals/goal';
import { fillGreedily } from '../greedy';
import { Pricing } from '../pricing';
import type { StopReason, SupplyOptions } from '../problem';
import { type Filling, type Space } from '../space';
import { sum, tallies } from '../../common/lists';
import { countsReaching } from '../vectors';
import { type Branch, followFlows, isWhole, splitFlow, splitSupply, WHOLE } from './branching';
import { Master, type Relaxation } from './master';
import { roundFillings, supplyWithin } from './rounding';
import type { Solver } from './solver';

interface Solution {
  supply: number[];
  /** They hold the supply, and perhaps more. */
  fillings: Filling[];
  value: number;
}

interface SearchResult extends Solution {
  bound: number;
  stopped: StopReason;
  /** The worth of a slot by size before any branching, if a linear program was needed. */
  prices?: number[];
}

type SearchOptions = Pick<SupplyOptions, 'method' | 'tolerance' | 'onProgress'>;

interface Node {
  branches: Branch[];
  bound: number;
}

/** A node is split once its cuts overstate the value by less than this share of its lead over the best. */
const CUT_ERROR_SHARE = 0.1;

class Search {
  private best: Solution;
  private prices?: number[];
  /** Best bound last. */
  private readonly open: Node[] = [];
  /** The highest bound among the nodes that were closed. */
  private closedBound = -Infinity;
  private readonly precision: number;
  private readonly firstCuts: Cut[][] = [];

  constructor(
    private readonly solver: Solver,
    private readonly space: Space,
    private readonly goal: Goal,
    private readonly options: SearchOptions,
  ) {
    this.precision = precisionOf(goal.values);
    this.best = { supply: [], fillings: [], value: -Infinity };
  }

  run(): SearchResult {
    const root = this.start();
    this.open.push(root);
    const isGreedy = this.options.method === 'greedy';
    if (this.isPromising(root) && !isGreedy && !this.solver.budget.spent()) this.branchAndPrice();

    const bound = Math.max(this.closedBound, this.open.at(-1)?.bound ?? -Infinity);
    if (bound <= this.best.value + this.precision) {
      return { ...this.best, bound: this.best.value, stopped: 'optimal', prices: this.prices };
    }
    const isCutShort = this.open.some((node) => this.isPromising(node));
    const stopped = isCutShort ? (isGreedy ? 'greedy' : this.solver.budget.spent()!) : 'tolerance';
    return { ...this.best, bound, stopped, prices: this.prices };
  }

  /** Takes the greedy solutions, and bounds the goal by its cuts at those and at the extremes. */
  private start(): Node {
    const { space, goal, firstCuts } = this;
    for (const demand of goal.starts)
      firstCuts.push(this.offer(fillGreedily(space, goal.values, demand), demand));
    for (const supply of [goal.caps, goal.caps.map(() => 0)]) firstCuts.push(goal.evaluate(supply).cuts);
    const pricing = new Pricing(space);
    const bounds = firstCuts
      .map(sumOfCuts)
      .map(({ constant, slopes }) => constant + pricing.solve(slopes).hallWorth());
    return {
      branches: [],
      bound: roundDown(Math.min(goal.bound ?? Infinity, ...bounds), goal.grain, this.precision),
    };
  }

  private branchAndPrice(): void {
    const { solver, open } = this;
    const master = new Master(solver, this.space, this.goal, this.firstCuts[0].length);
    try {
      for (const { room, pattern } of this.best.fillings) master.addPattern(room, pattern);
      for (const cuts of this.firstCuts) master.addCuts(cuts);
      const firstGap = open[0].bound - this.best.value;
      // Following one child down to a whole solution finds good ones early, and keeps each solve warm.
      for (let node = open.pop(); node; node ??= open.pop()) {
        const [next, other] = this.explore(master, node);
        if (solver.budget.spent()) return this.enqueue(node);
        if (other) this.enqueue(other);
        else this.closedBound = Math.max(this.closedBound, node.bound);
        const gap = Math.max(node.bound, open.at(-1)?.bound ?? -Infinity) - this.best.value;
        // The last of the gap takes the longest, so progress counts its digits.
        this.options.onProgress?.(
          Math.log(firstGap / Math.max(gap, this.precision)) / Math.log(firstGap / this.precision),
        );
        node = next;
      }
    } finally {
      master.dispose();
    }
  }

  /** Lowers the node's bound, and returns its children unless that settles it. */
  private explore(master: Master, node: Node): Node[] {
    const relaxation = this.isPromising(node) && this.relax(master, node);
    if (!relaxation) return [];
    const { supply, fillings } = relaxation;
    let branches = splitSupply(supply, node.branches);
    if (branches.length === 0 || node.branches.length === 0) this.round(relaxation);
    if (!this.isPromising(node)) return [];
    if (branches.length === 0) branches = splitFlow(this.space, fillings, node.branches);
    if (branches.length === 0) {
      this.offer(followFlows(this.space, fillings), supply.map(Math.round));
      node.bound = Math.min(node.bound, this.best.value);
    }
    return branches.map((branch) => ({ branches: [...node.branches, branch], bound: node.bound }));
  }

  /** Adds patterns and cuts until the node is ready to be split. Returns nothing if it need not or cannot be. */
  private relax(master: Master, node: Node): Relaxation | undefined {
    master.restrict(node.branches);
    while (!this.solver.budget.spent()) {
      const relaxation = master.solve();
      const { supply, parts, shortfall, improvable, bound } = relaxation;
      if (node.branches.length === 0) this.prices = relaxation.prices;
      node.bound = Math.min(node.bound, roundDown(bound, this.goal.grain, this.precision));
      if (!this.isPromising(node)) return undefined;

      const { value, cuts } = this.goal.evaluate(supply);
      const isCut = master.addCuts(cuts, relaxation);
      const isClose = sum(parts) - value < CUT_ERROR_SHARE * (bound - this.best.value) && !isWhole(supply);
      if (this.solver.budget.spent()) this.round(relaxation);
      else if (improvable || (isCut && !isClose)) continue;
      else if (shortfall > WHOLE) master.raisePenalty();
      else return relaxation;
    }
    return undefined;
  }

  private round({ supply, fillings }: Relaxation): void {
    const target = countsReaching(tallies(supply).map((tally) => Math.floor(tally + 0.5 + WHOLE)));
    const capped = target.map((slots, index) => Math.min(slots, this.goal.caps[index]));
    this.offer(roundFillings(this.space, fillings, capped, this.goal.values), capped);
  }

  private offer(fillings: Filling[], target: readonly number[]): Cut[] {
    const supply = supplyWithin(this.space, fillings, target);
    const { value, cuts } = this.goal.evaluate(supply);
    if (value > this.best.value) this.best = { supply, fillings, value };
    return cuts;
  }

  private isPromising({ bound }: Node): boolean {
    return bound > this.best.value + (this.options.tolerance ?? 0) + this.precision;
  }

  private enqueue(node: Node): void {
    this.open.splice(this.open.findLastIndex(({ bound }) => bound <= node.bound) + 1, 0, node);
  }
}

/** Maximises a goal over the supplies that fit, by branch, price and cut. */
export function search(solver: Solver, space: Space, goal: Goal, options: SearchOptions = {}): SearchResult {
  return new Search(solver, space, goal, options).run();
}
