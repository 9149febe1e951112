import type { Model } from 'highs';
import type { Slot } from '../../venue/slot';
import type { Solver } from '../search/solver';
import { type Floor, itemsOf, type Lists, type SlotSizes } from './floor';
import type { Worth } from './worth';

/** A node of the search tree counts as this many steps. */
const STEPS_PER_NODE = 4;
const MOST_NODES = 2 ** 31 - 1;

interface Finding {
  /** A layout that the cuts so far value above the mark, if one was found. */
  slots?: SlotSizes;
  /** No layout is worth more than this. */
  bound: number;
  /** Whether the search ran to its end. */
  isComplete: boolean;
}

/**
 * The whole problem as an integer program, for a small hall.
 *
 * Columns: whether each slot is laid out; then for each category its supply by size, and its goal's parts.
 * Rows: the cliques; that the supplies count the slots; then the cuts. Values are in `unit`s, and negated.
 */
export class ExactModel {
  private readonly model: Model;
  private readonly slots: Slot[];
  /** By category. */
  private readonly firstColumns: number[] = [];
  private readonly cutKeys = new Set<string>();

  constructor(
    private readonly solver: Solver,
    private readonly floor: Floor,
    cliques: Lists,
    slots: readonly Slot[],
    private readonly worths: readonly Worth[],
    private readonly unit: number,
  ) {
    const { room, sizes, categoryOf } = floor;
    const model = (this.model = solver.highs.createModel());
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    let columns = 0;
    const addColumn = (cost: number, most: number, isWhole: boolean): number => {
      model.addCol(cost, 0, most, { indices: [], values: [] });
      if (isWhole) model.changeColIntegrality(columns, solver.highs.constants.variableType.integer);
      return columns++;
    };

    const covering = Array.from(room, (): number[] => []);
    const ofKind = Array.from({ length: worths.length * sizes }, (): number[] => []);
    this.slots = slots.filter(({ first, size }) => worths[categoryOf[first]].goal.caps[size - 1] > 0);
    for (const { first, size } of this.slots) {
      const column = addColumn(0, 1, true);
      ofKind[categoryOf[first] * sizes + size - 1].push(column);
      for (let seat = first; seat < first + size; seat++) covering[seat].push(column);
    }
    for (let clique = 0; clique < cliques.starts.length - 1; clique++) {
      const indices = [...new Set([...itemsOf(cliques, clique)].flatMap((seat) => covering[seat]))];
      if (indices.length > 1) model.addRow(-Infinity, 1, { indices, values: indices.map(() => 1) });
    }
    worths.forEach(({ goal }, category) => {
      this.firstColumns.push(columns);
      goal.caps.forEach((cap, index) => {
        const counted = ofKind[category * sizes + index];
        model.addRow(0, 0, {
          indices: [...counted, addColumn(0, cap, true)],
          values: [...counted.map(() => 1), -1],
        });
      });
      goal.evaluate(goal.caps).cuts.forEach(() => addColumn(-1, Infinity, false));
      this.cutAt(category, goal.caps);
      this.cutAt(category, new Array<number>(sizes).fill(0));
    });
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Makes the model value these supplies rightly, and those with one slot more, less or of another size. */
  cutAround(supplies: readonly number[][]): void {
    supplies.forEach((supply, category) => {
      for (let more = -1; more < supply.length; more++) {
        for (let less = -1; less < supply.length; less++) {
          const near = supply.map((slots, index) => slots + Number(index === more) - Number(index === less));
          if (near.every((slots) => slots >= 0)) this.cutAt(category, near);
        }
      }
    });
  }

  /** Looks for the best layout above a mark, until nothing can beat it by more than `slack`. */
  search(mark: number, slack: number, seconds: number): Finding {
    const { model, unit } = this;
    const { highs, budget } = this.solver;
    model.zeroAllClocks();
    model.clearSolver();
    model.options.set({
      objective_bound: -mark / unit,
      mip_abs_gap: slack / unit,
      mip_max_nodes: Math.min(MOST_NODES, Math.ceil(budget.stepsLeft() / STEPS_PER_NODE)),
      ...(seconds < Infinity && { time_limit: Math.max(0, seconds) }),
    });
    const { modelStatus } = model.run();
    const nodes = Number(model.info.get('mip_node_count'));
    budget.spendStep(STEPS_PER_NODE * Math.max(1, nodes));

    const { optimal, infeasible } = highs.constants.modelStatus;
    if (modelStatus === infeasible) return { bound: mark, isComplete: true };
    const isFound = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
    // A search that is stopped before it has a bound reports none, or 0.
    const dual = Number(model.info.get('mip_dual_bound'));
    const bound = Number.isFinite(dual) && (isFound || dual !== 0) ? -unit * dual : Infinity;
    const slots = isFound && -unit * model.getObjectiveValue() >= mark ? this.solution() : undefined;
    const isComplete = modelStatus === optimal;
    // What lies under the mark is cut off unseen, so the solver's own bound says nothing of it.
    return { slots, bound: isComplete && !slots ? mark : Math.max(mark, bound), isComplete };
  }

  private solution(): SlotSizes {
    const { colValue } = this.model.getSolution();
    const sizes = new Uint8Array(this.floor.room.length);
    this.slots.forEach(({ first, size }, column) => colValue[column] > 0.5 && (sizes[first] = size));
    return sizes;
  }

  private cutAt(category: number, supply: readonly number[]): void {
    const first = this.firstColumns[category];
    this.worths[category].goal.evaluate(supply).cuts.forEach(({ constant, slopes }, part) => {
      const key = `${category} ${part} ${slopes} ${constant.toPrecision(12)}`;
      if (this.cutKeys.size === this.cutKeys.add(key).size) return;
      const sizes = [...slopes.keys()].filter((index) => slopes[index] > 0);
      this.model.addRow(-Infinity, constant / this.unit, {
        indices: [...sizes.map((index) => first + index), first + slopes.length + part],
        values: [...sizes.map((index) => -slopes[index] / this.unit), 1],
      });
    });
  }
}
