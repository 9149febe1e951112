// The most that known parties can be worth in a hall of rows, tables and standing areas, as one integer program.
import { dot, groupBy } from '../common/lists';
import type { FurnitureStock } from './furniture';
import { startSolver } from './search/solver';

export interface FurnishedProblem {
  furniture: FurnitureStock;
  runLengths: readonly number[];
  gap: number;
  values: readonly number[];
  groups: readonly number[];
}

export interface FurnishedOptimum {
  /** The parties that the best seating found takes, by size. */
  seated: number[];
  /** No seating is worth more. */
  bound: number;
  isExact: boolean;
}

/** The search stops after this many nodes, and gives a bound. */
const MOST_NODES = 500;

/** Each column counts the parties of one size that sit in one way. Each row is a limit on a sum of columns. */
class Program {
  readonly sizeOfColumn: number[] = [];
  readonly rows: { most: number; indices: number[]; values: number[] }[] = [];

  addRow(most: number): number {
    return this.rows.push({ most, indices: [], values: [] }) - 1;
  }

  addColumn(size: number, entries: [row: number, value: number][]): void {
    const column = this.sizeOfColumn.push(size) - 1;
    for (const [row, value] of entries) {
      this.rows[row].indices.push(column);
      this.rows[row].values.push(value);
    }
  }
}

function programOf({ furniture, runLengths, gap, groups }: FurnishedProblem): Program {
  const program = new Program();
  const demandRows = groups.map((count) => program.addRow(count));
  const sizes = groups.flatMap((count, index) => (count > 0 ? [index + 1] : []));
  const addWay = (size: number, ...entries: [number, number][]): void =>
    program.addColumn(size, [[demandRows[size - 1], 1], ...entries]);

  // An arc-flow model: a party takes a line of some length, and leaves a shorter one for others.
  const addLines = (lengths: readonly number[], between: number): void => {
    const counts = groupBy(lengths, (length) => length);
    const longest = Math.max(0, ...counts.keys());
    const rowOf = Array.from({ length: longest + 1 }, (_, length) =>
      program.addRow(counts.get(length)?.length ?? 0),
    );
    for (let length = 1; length <= longest; length++) {
      for (const size of sizes.filter((each) => each <= length))
        addWay(size, [rowOf[length], 1], [rowOf[Math.max(0, length - size - between)], -1]);
    }
  };
  addLines(runLengths, gap);
  addLines(furniture.sharedSeats, 0);
  for (const { least, most, count } of furniture.classes) {
    const row = program.addRow(count);
    for (const size of sizes) if (least <= size && size <= most) addWay(size, [row, 1]);
  }
  for (const places of furniture.standingPlaces) {
    const row = program.addRow(places);
    for (const size of sizes) addWay(size, [row, size]);
  }
  return program;
}

export async function furnishedOptimum(problem: FurnishedProblem): Promise<FurnishedOptimum> {
  const { furniture, runLengths, values, groups } = problem;
  const { seated: atFurniture } = furniture.seat(groups);
  const isMatching = runLengths.length === 0 && !furniture.hasSharedRoom;
  const { sizeOfColumn, rows } = programOf(problem);
  if (isMatching || sizeOfColumn.length === 0)
    return { seated: atFurniture, bound: dot(atFurniture, values), isExact: true };

  const { highs } = await startSolver({});
  const unit = Math.max(...values) || 1;
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_max_nodes: MOST_NODES });
    sizeOfColumn.forEach((size, column) => {
      model.addCol(-values[size - 1] / unit, 0, groups[size - 1], { indices: [], values: [] });
      model.changeColIntegrality(column, highs.constants.variableType.integer);
    });
    for (const { most, ...entries } of rows)
      if (entries.indices.length > 0) model.addRow(-Infinity, most, entries);

    const isExact = model.run().modelStatus === highs.constants.modelStatus.optimal;
    const seated = values.map(() => 0);
    model
      .getSolution()
      .colValue.forEach((count, column) => (seated[sizeOfColumn[column] - 1] += Math.round(count)));
    const bound = isExact ? dot(seated, values) : -unit * Number(model.info.get('mip_dual_bound'));
    return { seated, bound, isExact };
  } finally {
    model.dispose();
  }
}
