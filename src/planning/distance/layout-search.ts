import { type Random, seededRandom } from '../../demand/random';
import { sum } from '../../common/lists';
import { grainOf, precisionOf, roundDown } from '../goals/goal';
import type { StopReason, SupplyOptions } from '../problem';
import type { Solver } from '../search/solver';
import { Annealer } from './annealer';
import { cliquesOf } from './cliques';
import { layOutGreedily, withoutSurplus } from './construct';
import { ExactModel } from './exact';
import { type Floor, type Lists, type SlotSizes, suppliesOf } from './floor';
import { Pace } from './pace';
import { Relaxation } from './relaxation';
import type { Worth } from './worth';

export interface LayoutOptions extends SupplyOptions {
  seed?: number;
}

/** With no `highs` there is no exact search. */
export type LayoutSolver = Pick<Solver, 'budget'> & Partial<Solver>;

interface LayoutResult {
  slots: SlotSizes;
  bound: number;
  stopped: StopReason;
}

/** Passes over the hall in the first round. Each later one has `GROWTH` times as many, up to the most. */
const FIRST_PASSES = 250;
const GROWTH = 3;
const MOST_PASSES_PER_SEAT = 20;
/** The relaxation gets this share of the passes, until it has had enough. */
const RELAXING_SHARE = 0.25;
const MOST_RELAXING_PASSES = 4000;
/** Rounds take these in turn, since halls differ in what suits them. Temperatures are in people. */
const RECIPES = [
  { hot: 0.2, cold: 0.09, strictness: 0.25 },
  { hot: 0.17, cold: 0.09, strictness: 0.15 },
  { hot: 0.135, cold: 0.09, strictness: 0.1 },
];
/** The last part of a round, in which the search cools right down and minds the goal alone. */
const QUENCH = 0.04;
/** A hall with up to this many free seats goes to the exact search after so many rounds, for a share of the time. */
const MOST_SEATS_TO_PROVE = 600;
const ROUNDS_BEFORE_PROOF = 6;
const PROVING_SHARE = 0.7;
const MOST_TRIES = 100;

/** Ever longer rounds of annealing raise the value, while the relaxation lowers the bound. */
class LayoutSearch {
  private best: { slots: SlotSizes; value: number };
  private bound: number;
  private readonly grain: number;
  private readonly precision: number;
  /** What a person is worth, in the group that pays most for each. */
  private readonly unit: number;
  private readonly random: Random;
  private readonly pace: Pace;

  constructor(
    private readonly solver: LayoutSolver,
    private readonly floor: Floor,
    private readonly worths: readonly Worth[],
    private readonly options: LayoutOptions,
  ) {
    const goals = worths.map(({ goal }) => goal);
    const { values } = goals[0];
    this.grain = goals.some(({ grain }) => grain === 0) ? 0 : grainOf(goals.map(({ grain }) => grain));
    this.precision = precisionOf(values);
    this.unit = Math.max(...values.map((value, index) => value / (index + 1))) || 1;
    this.random = seededRandom(options.seed ?? 1);
    this.pace = new Pace(solver.budget, floor.seats.length, options.onProgress);
    const forEveryone = sum(goals.map((goal) => goal.evaluate(goal.caps).value));
    this.bound = Math.min(forEveryone, this.unit * floor.seats.length);
    this.best = { slots: new Uint8Array(floor.room.length), value: 0 };
    for (const end of [0, -1]) {
      const groups = goals.map(({ starts }) => starts.at(end)!);
      this.offer(layOutGreedily(floor, groups));
    }
  }

  run(): LayoutResult {
    const isGreedy = this.options.method === 'greedy';
    if (!isGreedy && this.isWorthGoingOn()) this.improve();
    const { bound, best } = this;
    const unproved = !this.isOpen() ? 'tolerance' : isGreedy ? 'greedy' : this.pace.spent()!;
    return { slots: best.slots, bound, stopped: bound <= best.value + this.precision ? 'optimal' : unproved };
  }

  private improve(): void {
    const { floor, worths, pace } = this;
    const cliques = cliquesOf(floor);
    const relaxation = new Relaxation(floor, cliques, worths, this.unit);
    const longest = Math.max(FIRST_PASSES, MOST_PASSES_PER_SEAT * floor.seats.length);
    const passesIn = (round: number): number => Math.min(longest, FIRST_PASSES * GROWTH ** round);
    // One long round does better than a round and part of the next.
    const isLast = (round: number): boolean =>
      (1 + RELAXING_SHARE) * (passesIn(round) + passesIn(round + 1)) > pace.passesLeft();
    for (let round = 0; this.isWorthGoingOn(); round++) {
      if (round === ROUNDS_BEFORE_PROOF && floor.seats.length <= MOST_SEATS_TO_PROVE)
        this.prove(cliques, relaxation);
      this.relax(relaxation, RELAXING_SHARE * passesIn(round));
      if (isLast(round)) this.relax(relaxation, Infinity);
      if (this.isWorthGoingOn()) this.anneal(relaxation, round, isLast(round) ? Infinity : passesIn(round));
    }
  }

  private relax(relaxation: Relaxation, passes: number): void {
    this.pace.repeat(Math.min(passes, MOST_RELAXING_PASSES - relaxation.passes), RELAXING_SHARE, () => {
      relaxation.improve();
      this.lowerBound(relaxation.bound);
      return this.isOpen();
    });
  }

  private anneal({ planes }: Relaxation, round: number, passes: number): void {
    const prices = planes.map(({ slopes }) => slopes);
    const annealer = new Annealer(this.floor, this.worths, prices, this.best.slots, this.random);
    const { hot, cold, strictness } = RECIPES[round % RECIPES.length];
    let offered = annealer.bestValue;
    this.pace.repeat(passes, 1, (progress) => {
      const quenched = Math.max(0, 1 - (1 - progress) / QUENCH);
      const temperature = this.unit * hot * (cold / hot) ** progress * (1 - quenched);
      annealer.sweep(temperature, Math.min(1, strictness + 2 * quenched));
      if (annealer.bestValue > offered && !this.isOpen(annealer.bestValue)) {
        offered = annealer.bestValue;
        this.offer(annealer.best);
      }
      return this.isOpen();
    });
    this.offer(annealer.best);
  }

  /** Asks for a layout that beats the best, and tells the model the true value of each that it finds. */
  private prove(cliques: Lists, relaxation: Relaxation): void {
    const { floor, worths, precision, pace } = this;
    const { highs, budget } = this.solver;
    if (!highs) return;
    const keptSeconds = pace.secondsLeft() < Infinity ? (1 - PROVING_SHARE) * pace.secondsLeft() : 0;
    // Most of a grain stands well clear of the solver's own tolerances, and still rounds down.
    const least = this.grain > 20 * precision ? 0.9 * this.grain : precision / 2;
    const slack = Math.max(this.options.tolerance ?? 0, least);
    const candidates = relaxation.slotsFor(this.best.value + slack);
    const model = new ExactModel({ highs, budget }, floor, cliques, candidates, worths, this.unit);
    let tries = 0;
    try {
      for (
        let slots: SlotSizes | undefined = this.best.slots;
        slots && this.isWorthGoingOn() && tries++ < MOST_TRIES;
      ) {
        model.cutAround(suppliesOf(floor, slots, worths.length));
        const found = model.search(this.best.value + slack, slack, pace.secondsLeft() - keptSeconds);
        if (found.slots) this.offer(found.slots);
        this.lowerBound(found.bound);
        slots = found.isComplete ? found.slots : undefined;
      }
    } finally {
      model.dispose();
    }
  }

  private offer(layout: SlotSizes): void {
    const { floor, worths } = this;
    const slots = withoutSurplus(floor, worths, layout);
    const supplies = suppliesOf(floor, slots, worths.length);
    const value = sum(worths.map(({ goal }, category) => goal.evaluate(supplies[category]).value));
    if (value > this.best.value) this.best = { slots, value };
  }

  private lowerBound(bound: number): void {
    this.bound = Math.min(this.bound, roundDown(bound, this.grain, this.precision));
  }

  private isOpen(value = this.best.value): boolean {
    return this.bound > value + (this.options.tolerance ?? 0) + this.precision;
  }

  private isWorthGoingOn(): boolean {
    return this.isOpen() && !this.pace.spent();
  }
}

/** Maximises the sum of the categories' goals over the layouts that keep the distance. */
export function searchLayouts(
  solver: LayoutSolver,
  floor: Floor,
  worths: readonly Worth[],
  options: LayoutOptions,
): LayoutResult {
  return new LayoutSearch(solver, floor, worths, options).run();
}
