import type { Model } from 'highs';
import type { Cut } from '../../demand/cut';
import { type Goal, heightOf, precisionOf } from '../goals/goal';
import { arcOf, arcsOf, Pricing } from '../pricing';
import { type Filling, largestRoom, type Pattern, type Space } from '../space';
import { sum, tallies } from '../../common/lists';
import { type Branch, branchesOn } from './branching';
import type { Solver } from './solver';

export interface Relaxation {
  supply: number[];
  /** The patterns in use, in fractions of runs. */
  fillings: Filling[];
  /** What the cuts so far allow each part of the goal. */
  parts: number[];
  /** By how much the branches are broken; above 0 only while no pattern can meet them. */
  shortfall: number;
  /** The worth of a slot by size. */
  prices: number[];
  /** Holds for every pattern, in the program or not. */
  bound: number;
  /** Whether pricing found patterns that would improve on this solution. They are now in the program. */
  improvable: boolean;
}

type Column = Omit<Filling, 'runs'>;

/** A row that comes and goes: a cut, or a branch on an arc. */
interface PassingRow {
  key: string;
  branch?: Branch;
  lastUsedStep: number;
}

/** The solver's tolerances are absolute, so values are scaled to make the greatest this. */
const GREATEST_VALUE = 16;
const FIRST_PENALTY = 1e3;
const IDLE_STEPS = 30;
const NEGLIGIBLE = 1e-9;
/** Each solve starts from the last and takes a few pivots, so set-up such as scaling never pays. */
const SOLVER_OPTIONS = {
  output_flag: false,
  solver: 'simplex',
  presolve: 'off',
  simplex_scale_strategy: 0,
  simplex_dual_edge_weight_strategy: 1,
};

/**
 * The linear program over the patterns and cuts found so far.
 *
 * Columns: the supply by size, the goal's parts, the shortfall, then the runs given to each pattern.
 * Rows: by size, that the patterns hold the slots of that size and above; by size, the tally of
 * those slots; by class, its number of runs; then the passing rows.
 */
export class Master {
  private readonly model: Model;
  private readonly pricing: Pricing;
  private readonly arcPrices: Float64Array;
  private readonly sizes: number;
  private readonly shortfallColumn: number;
  private readonly firstPassingRow: number;
  private readonly unit: number;
  private readonly classOfRoom: Map<number, number>;
  private readonly columns: Column[] = [];
  private readonly keys = new Set<string>();
  private rows: PassingRow[] = [];
  private penalty = FIRST_PENALTY;
  private step = 0;

  constructor(
    private readonly solver: Solver,
    private readonly space: Space,
    private readonly goal: Goal,
    partCount: number,
  ) {
    const sizes = (this.sizes = space.widths.length);
    this.pricing = new Pricing(space);
    this.arcPrices = new Float64Array(arcOf(0, largestRoom(space) + 1, sizes));
    this.shortfallColumn = sizes + partCount;
    this.firstPassingRow = 2 * sizes + space.classes.length;
    this.unit = (Math.max(...goal.values) || 1) / GREATEST_VALUE;
    this.classOfRoom = new Map(space.classes.map(({ room }, index) => [room, index]));

    const model = (this.model = solver.highs.createModel());
    model.options.set(SOLVER_OPTIONS);
    model.changeObjectiveSense(solver.highs.constants.objectiveSense.maximize);
    const none = { indices: [], values: [] };
    for (const cap of goal.caps) model.addCol(0, 0, cap, none);
    for (let part = 0; part < partCount; part++) model.addCol(1, -Infinity, Infinity, none);
    model.addCol(-this.penalty, 0, Infinity, none);
    const andAbove = goal.caps.map((_, index) => [...goal.caps.keys()].slice(index));
    for (const indices of andAbove) {
      model.addRow(-Infinity, 0, {
        indices: [...indices, this.shortfallColumn],
        values: [...indices.map(() => 1), -1],
      });
    }
    for (const indices of andAbove) model.addRow(0, Infinity, { indices, values: indices.map(() => 1) });
    for (const { runs } of space.classes) model.addRow(-Infinity, runs, none);
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Says whether the pattern is new. */
  addPattern(room: number, pattern: Pattern): boolean {
    if (!this.remember(`${room}:${pattern}`)) return false;
    const values = tallies(pattern)
      .filter(Boolean)
      .map((tally) => -tally);
    const indices = [...values.keys(), 2 * this.sizes + this.classOfRoom.get(room)!];
    this.rows.forEach(({ branch }, row) => {
      if (branch && this.usesArc({ room, pattern }, branch.index)) indices.push(this.firstPassingRow + row);
    });
    this.model.addCol(0, 0, Infinity, { indices, values: indices.map((_, entry) => values[entry] ?? 1) });
    this.columns.push({ room, pattern });
    return true;
  }

  /** Adds the cuts, or just those that a solution breaks, and says whether any was new. */
  addCuts(cuts: readonly Cut[], solution?: Relaxation): boolean {
    const slack = precisionOf(this.goal.values) / (4 * cuts.length);
    const added = cuts.filter((cut, part) => {
      if (solution && solution.parts[part] <= heightOf(cut, solution.supply) + slack) return false;
      const key = `cut ${part}:${cut.slopes}:${Math.round(cut.constant / slack)}`;
      if (!this.remember(key)) return false;
      const indices = [...cut.slopes.keys()].filter((index) => cut.slopes[index] / this.unit > NEGLIGIBLE);
      const values = indices.map((index) => -cut.slopes[index] / this.unit);
      this.model.addRow(-Infinity, cut.constant / this.unit, {
        indices: [...indices, this.sizes + part],
        values: [...values, 1],
      });
      this.rows.push({ key, lastUsedStep: this.step });
      return true;
    });
    return added.length > 0;
  }

  /** Replaces the branches in force. */
  restrict(branches: readonly Branch[]): void {
    this.dropIdleRows(branches);
    for (let index = 0; index < this.sizes; index++) {
      const mine = branchesOn({ kind: 'tally', index }, branches);
      const least = Math.max(0, ...mine.map((branch) => branch.least));
      const most = Math.min(this.goal.tallyCaps?.[index] ?? Infinity, ...mine.map((branch) => branch.most));
      this.model.changeRowBounds(this.sizes + index, least, most);
    }
    for (const branch of branches) {
      if (branch.kind === 'arc' && !this.rows.some((row) => row.branch === branch)) this.addArcRow(branch);
    }
    this.rows.forEach(({ branch }, row) => {
      if (!branch) return;
      const { least, most } = branches.includes(branch) ? branch : { least: -Infinity, most: Infinity };
      this.model.changeRowBounds(this.firstPassingRow + row, least, most);
    });
  }

  raisePenalty(): void {
    this.penalty *= 10;
    this.model.changeColCost(this.shortfallColumn, -this.penalty);
  }

  /** Solves the program, and adds the patterns that its prices call for. */
  solve(): Relaxation {
    const { model, sizes, unit } = this;
    this.run();
    const objective = model.getObjectiveValue();
    const { colValue, rowDual } = model.getSolution();
    const fillings: Filling[] = [];
    this.columns.forEach((column, index) => {
      const runs = colValue[this.shortfallColumn + 1 + index];
      if (runs > NEGLIGIBLE) fillings.push({ ...column, runs });
    });

    let price = 0;
    const prices = this.space.widths.map((_, index) => (price += Math.max(0, rowDual[index])));
    this.arcPrices.fill(0);
    this.rows.forEach((row, index) => {
      const dual = rowDual[this.firstPassingRow + index];
      if (dual !== 0) row.lastUsedStep = this.step;
      if (row.branch) this.arcPrices[row.branch.index] -= dual;
    });
    this.pricing.solve(prices, this.arcPrices);
    let improvable = false;
    const gains = this.space.classes.map(({ room, runs }, index) => {
      const gain = this.pricing.worth(room) - rowDual[2 * sizes + index];
      if (gain > NEGLIGIBLE && this.addPattern(room, this.pricing.pattern(room))) improvable = true;
      return runs * Math.max(0, gain);
    });
    return {
      supply: Array.from(colValue.subarray(0, sizes), (slots) => Math.max(0, slots)),
      parts: Array.from(colValue.subarray(sizes, this.shortfallColumn), (part) => part * unit),
      shortfall: colValue[this.shortfallColumn],
      fillings,
      prices: prices.map((each) => each * unit),
      bound: (objective + sum(gains)) * unit,
      improvable,
    };
  }

  private run(): void {
    const { optimal } = this.solver.highs.constants.modelStatus;
    this.step++;
    this.solver.budget.spendStep();
    if (this.model.run().modelStatus === optimal) return;
    // The program always has an optimum, so the fault lies in a basis worn by many changes.
    this.model.clearSolver();
    const { modelStatus } = this.model.run();
    if (modelStatus !== optimal) throw new Error(`HiGHS ended with status ${modelStatus}`);
  }

  private remember(key: string): boolean {
    return this.keys.size < this.keys.add(key).size;
  }

  private usesArc({ room, pattern }: Column, arc: number): boolean {
    return arcsOf(pattern, room, this.space.widths).includes(arc);
  }

  private addArcRow(branch: Branch): void {
    const indices = this.columns.flatMap((column, index) =>
      this.usesArc(column, branch.index) ? [this.shortfallColumn + 1 + index] : [],
    );
    if (branch.least > 0) indices.unshift(this.shortfallColumn);
    this.model.addRow(branch.least, branch.most, { indices, values: indices.map(() => 1) });
    this.rows.push({ key: '', branch, lastUsedStep: this.step });
  }

  /** A small program solves faster, and a cut that is needed again is soon found again. */
  private dropIdleRows(branches: readonly Branch[]): void {
    const isIdle = ({ branch, lastUsedStep }: PassingRow): boolean =>
      lastUsedStep < this.step - IDLE_STEPS && !(branch && branches.includes(branch));
    const idle = [...this.rows.keys()].filter((index) => isIdle(this.rows[index]));
    if (idle.length < IDLE_STEPS) return;
    for (const index of idle) this.keys.delete(this.rows[index].key);
    this.rows = this.rows.filter((row) => !isIdle(row));
    this.model.deleteRows({ kind: 'set', indices: idle.map((index) => this.firstPassingRow + index) });
  }
}
