// Slow, plain answers that share no code with the planner.
import fc from 'fast-check';
import loadHighs from 'highs';

export const total = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
export const upTo = (least: number, most: number) =>
  Array.from({ length: most - least + 1 }, (_, n) => least + n);
export const crossed = (lists: number[][]) =>
  lists.reduce<number[][]>((heads, list) => heads.flatMap((head) => list.map((n) => [...head, n])), [[]]);
export const peopleOf = (counts: number[]) => total(counts.map((count, index) => count * (index + 1)));

export interface Hall {
  runLengths: number[];
  gap: number;
  values: number[];
}

export function everyPattern(seats: number, gap: number, maxGroup: number) {
  const counts = upTo(1, maxGroup).map((size) => upTo(0, Math.floor((seats + gap) / (size + gap))));
  return crossed(counts).filter((pattern) => peopleOf(pattern) + gap * (total(pattern) - 1) <= seats);
}

export function everySupply({ runLengths, gap, values }: Hall) {
  return runLengths.reduce(
    (supplies, seats) => {
      const patterns = everyPattern(seats, gap, values.length);
      const sums = supplies.flatMap((supply) =>
        patterns.map((pattern) => supply.map((n, i) => n + pattern[i])),
      );
      return [...new Map(sums.map((sum) => [sum.join(), sum])).values()];
    },
    [values.map(() => 0)],
  );
}

/** Tries every number of groups of each size, from the largest down, in the slots that are left. */
export function seated(
  supply: number[],
  demand: number[],
  values: number[],
  size = values.length,
  spare = 0,
): number {
  if (size === 0) return 0;
  const slots = spare + supply[size - 1];
  const choices = upTo(0, Math.min(slots, demand[size - 1]));
  return Math.max(
    ...choices.map((n) => n * values[size - 1] + seated(supply, demand, values, size - 1, slots - n)),
  );
}

export function demandsOf(demand): number[][] {
  if (demand.kind === 'ranges') return crossed(demand.ranges.map(([least, most]) => upTo(least, most)));
  return demand.scenarios ?? [demand.groups];
}

/** A supply's true value under the problem's objective, and the best of all supplies. */
export function bruteForce(problem) {
  const { values, objective = 'expected' } = problem;
  const supplies = everySupply(problem);
  const demands = demandsOf(problem.demand);
  const hindsight = (demand: number[]) =>
    Math.max(...supplies.map((supply) => total(supply.map((n, i) => Math.min(n, demand[i]) * values[i]))));
  const optima = objective === 'regret' ? demands.map(hindsight) : [];
  const valueOf = (supply: number[], of = demands) => {
    const worths = of.map((demand) => seated(supply, demand, values));
    if (objective === 'expected') return total(worths) / worths.length;
    if (objective === 'worst-case') return Math.min(...worths);
    return Math.max(...worths.map((worth, n) => (of === demands ? optima[n] : hindsight(of[n])) - worth));
  };
  const all = supplies.map((supply) => valueOf(supply));
  return { supplies, valueOf, best: objective === 'regret' ? Math.min(...all) : Math.max(...all) };
}

const loading = loadHighs();

/** The best mean value, from one MIP with a variable for each run and size, and each scenario and size. */
export async function mipOptimum({ runLengths, gap, values }: Hall, scenarios: number[][]) {
  const sizes = upTo(1, values.length);
  const runs = [...runLengths.keys()];
  const from = (size: number) => sizes.slice(size - 1);
  const text = [
    'Maximize',
    scenarios.flatMap((_, n) => sizes.map((size) => `${values[size - 1]} y${n}_${size}`)).join(' + '),
    'Subject To',
    ...runs.map(
      (run) =>
        `${sizes.map((size) => `${size + gap} x${run}_${size}`).join(' + ')} <= ${runLengths[run] + gap}`,
    ),
    ...sizes.map((size) => `${runs.map((run) => `x${run}_${size}`).join(' + ')} - s${size} = 0`),
    ...scenarios.flatMap((_, n) =>
      sizes.map(
        (size) =>
          `${from(size)
            .map((other) => `y${n}_${other} - s${other}`)
            .join(' + ')} <= 0`,
      ),
    ),
    'Bounds',
    ...scenarios.flatMap((demand, n) => sizes.map((size) => `0 <= y${n}_${size} <= ${demand[size - 1]}`)),
    'Generals',
    ...sizes.flatMap((size) => [`s${size}`, ...runs.map((run) => `x${run}_${size}`)]),
    'End',
  ].join('\n');
  const { Status, ObjectiveValue } = (await loading).solve(text, { mip_rel_gap: 0 });
  expect(Status).toBe('Optimal');
  return ObjectiveValue / scenarios.length;
}

export function expectLegal({ runLengths, gap, values }: Hall, { runs, supply }) {
  expect(runs).toHaveLength(runLengths.length);
  expect(runs.filter((groups, run) => total(groups) + gap * (groups.length - 1) > runLengths[run])).toEqual(
    [],
  );
  expect(values.map((_, index) => runs.flat().filter((size) => size === index + 1).length)).toEqual(supply);
}

const exactly = (item, length: number) => fc.array(item, { minLength: length, maxLength: length });

/** By size, in any order, with ties and zeros, or fractional. */
export const anyValues = (sizes: number) =>
  fc.oneof(
    fc.constant(upTo(1, sizes)),
    exactly(fc.integer({ min: 0, max: 9 }), sizes),
    exactly(fc.integer({ min: 1, max: 999 }).map(Math.sqrt), sizes),
  );

export const anyDemand = {
  groups: (sizes: number, most = 5) =>
    fc.record({ kind: fc.constant('groups'), groups: exactly(fc.nat(most), sizes) }),
  scenarios: (sizes: number, most = 4) =>
    fc.record({
      kind: fc.constant('scenarios'),
      scenarios: fc.array(exactly(fc.nat(most), sizes), { minLength: 2, maxLength: 6 }),
    }),
  ranges: (sizes: number) =>
    fc.record({
      kind: fc.constant('ranges'),
      ranges: exactly(
        fc.tuple(fc.nat(2), fc.nat(2)).map(([least, span]) => [least, least + span]),
        sizes,
      ),
    }),
};

export function anyProblem(
  demandOf,
  { sizes = [1, 4], runs = [1, 3], seats = [1, 9] } = {},
): fc.Arbitrary<any> {
  const between = ([min, max]: number[]) => fc.integer({ min, max });
  return between(sizes).chain((count) =>
    fc.record({
      runLengths: fc.array(between(seats), { minLength: runs[0], maxLength: runs[1], size: 'max' }),
      gap: fc.nat(2),
      values: anyValues(count),
      demand: demandOf(count),
    }),
  );
}

export function forAll(problems: fc.Arbitrary<any>, numRuns: number, check: (problem) => Promise<void>) {
  return fc.assert(fc.asyncProperty(problems, check), { numRuns, seed: 7, unbiased: true });
}
