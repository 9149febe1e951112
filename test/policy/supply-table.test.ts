import fc from 'fast-check';
import { shares } from '../../src/demand/draws';
import { Ranks } from '../../src/policy/ranks';
import { buildSupplyTable, type TableProblem } from '../../src/policy/plan/supply-table';

/** Tries every answer to every sequence of requests. */
function search(problem: TableProblem, slots: number[], left: number): number {
  if (left === 0) return 0;
  const { values, gap, ownSizeFirst, neverRefuse } = problem;
  return problem.mixWhenLeft(left).reduce((mean, chance, index) => {
    const size = index + 1;
    const mustTakeOwn = ownSizeFirst && slots.includes(size);
    const answers = slots.flatMap((slot, n) =>
      slot === size || (slot > size && !mustTakeOwn)
        ? [values[index] + search(problem, slots.with(n, slot - size - gap), left - 1)]
        : [],
    );
    if (answers.length === 0 || !(mustTakeOwn || neverRefuse)) answers.push(search(problem, slots, left - 1));
    return mean + chance * Math.max(...answers);
  }, 0);
}

const bySize = (most: number) => fc.array(fc.integer({ min: 0, max: most }), { minLength: 3, maxLength: 3 });

test('every entry equals an exhaustive search', () => {
  const problems = fc.record({
    slots: fc.array(fc.integer({ min: 1, max: 6 }), { maxLength: 3 }),
    gap: fc.nat(2),
    values: bySize(9),
    mixes: fc.array(bySize(5), { minLength: 4, maxLength: 4 }),
    cells: fc.integer({ min: 5, max: 500 }),
    ownSizeFirst: fc.boolean(),
    neverRefuse: fc.boolean(),
  });
  fc.assert(
    fc.property(problems, ({ mixes, ...rest }) => {
      const problem = { ...rest, horizon: 4, mixWhenLeft: (left: number) => shares(mixes[left - 1]) };
      const { atLeast, room, worth } = buildSupplyTable(problem);
      const ranks = new Ranks(atLeast, room);
      expect(worth.length).toBeLessThanOrEqual(problem.cells);
      ranks.forEach((slots) => {
        for (const left of [1, 4]) {
          expect(worth[left * ranks.count + ranks.of(slots)]).toBeCloseTo(
            search(problem, [...slots], left),
            4,
          );
        }
      });
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("an upgrade's remainder returns to the supply", () => {
  const terms = { gap: 1, values: [1, 2, 3], ownSizeFirst: true, neverRefuse: false };
  const table = buildSupplyTable({
    ...terms,
    slots: [3],
    horizon: 2,
    cells: 99,
    mixWhenLeft: () => [1, 0, 0],
  });
  const ranks = new Ranks(table.atLeast, table.room);
  expect(table.worth[2 * ranks.count + ranks.of([3])]).toBe(2);
});

test('ranks number the covered collections in order, and no others', () => {
  const ranks = new Ranks([0, 4, 4, 2, 2, 1], 14);
  const seen: number[] = [];
  ranks.forEach((slots) => seen.push(ranks.of(slots)));
  expect(seen).toEqual([...new Array(ranks.count).keys()]);
  expect(
    [[5, 4, 2], [5, 4, 2, 1], [5, 5], [6], [1, 1, 1, 1, 1]].map((slots) => ranks.of(slots) >= 0),
  ).toEqual([true, false, false, false, false]);
});
