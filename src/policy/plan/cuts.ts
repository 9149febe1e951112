import type { ModelData } from 'highs';
import { type Random, seededRandom } from '../../demand/random';
import { startSolver } from '../../planning/search/solver';
import { bestFillings, meanWidth, personValue, type GroupRules } from '../group-rules';

/**
 * Dual solutions of the linear program that seats a known demand in free stretches. Each gives an upper bound
 * for any stretches and any demand, Σ roomPrice(length) + Σ premium(size) · groups, and the least is the optimum.
 */
export interface Cuts {
  count: number;
  /** `premiums[(size - 1) * count + cut]` */
  premiums: Float64Array;
  /** `roomPrices[length * count + cut]` */
  roomPrices: Float64Array;
}

/** The model is small and its entries are all ±1, so the plainest simplex is the quickest. */
const SOLVER_OPTIONS = {
  output_flag: false,
  presolve: 'off',
  simplex_scale_strategy: 0,
  simplex_dual_edge_weight_strategy: 0,
};

/** More samples find more cuts, which cost time in every decision and seat no more people. */
const SAMPLES = 170;
/** Longer stretches are shortened to about this in the samples, since they lead to the same cuts. */
const LONGEST_SAMPLED = 24;
/** Every length and size is present at least this much, so that no price is left undetermined. */
const TRACE = 1e-3;

/** The arc-flow model of cutting stock: a group takes one end of a stretch, which becomes a shorter one. */
function flowModel({ gap, values }: GroupRules, longest: number): ModelData {
  const starts = [0];
  const indices: number[] = [];
  const entries: number[] = [];
  const colCost: number[] = [];
  for (let length = 1; length <= longest; length++) {
    values.slice(0, length).forEach((value, index) => {
      const rest = length - (index + 1) - gap;
      indices.push(...(rest > 0 ? [rest - 1] : []), length - 1, longest + index);
      entries.push(...(rest > 0 ? [-1] : []), 1, 1);
      starts.push(indices.length);
      colCost.push(-value);
    });
  }
  const [numCols, numRows] = [colCost.length, longest + values.length];
  return {
    numCols,
    numRows,
    colCost,
    colLower: colCost.map(() => 0),
    colUpper: colCost.map(() => Infinity),
    rowLower: new Float64Array(numRows).fill(-Infinity),
    rowUpper: new Float64Array(numRows),
    matrix: { format: 'csc', numRows, numCols, starts, indices, values: entries },
  };
}

/** The stretches by length, then the groups by size, of a random partly sold hall whose demand is off its forecast. */
function sampleState(
  lengths: number[],
  longest: number,
  mix: number[],
  gap: number,
  random: Random,
): number[] {
  const stretches = new Array<number>(longest).fill(TRACE);
  let capacity = 0;
  const add = (length: number): void => {
    stretches[length - 1]++;
    capacity += length + gap;
  };
  const anyLength = (): number => lengths[Math.floor(random() * lengths.length)];
  for (let whole = Math.floor(random() ** 2 * 20); whole > 0; whole--) add(anyLength());
  for (let opened = 1 + Math.floor(random() * 6); opened > 0; opened--) {
    add(1 + Math.floor(random() * anyLength()));
  }
  const spread = 0.3 + 1.2 * random();
  const weights = mix.map((chance) => (chance + 0.1 / mix.length) * (-Math.log(1 - random())) ** spread);
  const requests = ((0.8 + 1.5 * random() ** 2) * capacity) / meanWidth(weights, gap);
  return [...stretches, ...weights.map((weight) => weight * requests + TRACE)];
}

/** The cuts of a pooled hall: a seat has one price, at which some size just breaks even. */
function pooledPremiums({ gap, values }: GroupRules): number[][] {
  const seatPrices = [0, ...values.map((value, index) => value / (index + 1 + gap))];
  return seatPrices.map((price) =>
    values.map((value, index) => Math.max(0, value - price * (index + 1 + gap))),
  );
}

/** Prices every length by the knapsack that fills it best when each group pays its value less its premium. */
function priceRoom({ gap, values }: GroupRules, found: number[][], longest: number): Cuts {
  const count = found.length;
  const premiums = new Float64Array(values.length * count);
  const roomPrices = new Float64Array((longest + 1) * count);
  found.forEach((ofCut, cut) => {
    ofCut.forEach((premium, index) => (premiums[index * count + cut] = premium));
    const prices = values.map((value, index) => value - ofCut[index]);
    bestFillings(prices, gap, longest).forEach((price, length) => (roomPrices[length * count + cut] = price));
  });
  return { count, premiums, roomPrices };
}

/** Finds the cuts that matter in a hall with stretches of these lengths, by solving sampled states of its sale. */
export async function findCuts(
  terms: GroupRules,
  hallLengths: readonly number[],
  mix: number[],
): Promise<Cuts> {
  const { gap, values } = terms;
  const unit = personValue(terms);
  const found = new Map<string, number[]>();
  const keep = (premiums: number[]): void => {
    found.set(premiums.map((premium) => Math.round((premium / unit) * 1e5)).join(), premiums);
  };
  pooledPremiums(terms).forEach(keep);

  const widest = values.length + gap;
  const limit = Math.max(LONGEST_SAMPLED, widest + values.length);
  const clipped = (length: number): number =>
    length - widest * Math.max(0, Math.ceil((length - limit) / widest));
  const lengths = hallLengths.length > 0 ? hallLengths.map(clipped) : [1];
  const longestOf = (all: readonly number[]): number => all.reduce((a, b) => Math.max(a, b), 1);
  const longest = longestOf(lengths);
  const flow = flowModel({ gap, values: values.map((value) => value / unit) }, longest);
  const { highs } = await startSolver({});
  highs.withModel(flow, (model) => {
    model.options.set(SOLVER_OPTIONS);
    const random = seededRandom(1);
    const rows = { kind: 'range', from: 0, to: flow.numRows - 1 } as const;
    for (let sample = 0; sample < SAMPLES; sample++) {
      model.changeRowsBounds(rows, flow.rowLower, sampleState(lengths, longest, mix, gap, random));
      model.run();
      const duals = model.getSolution().rowDual.slice(longest);
      keep(Array.from(duals, (dual) => Math.max(0, -dual * unit)));
    }
  });
  return priceRoom(terms, [...found.values()], longestOf(hallLengths));
}
