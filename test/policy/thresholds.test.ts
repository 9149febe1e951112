import { KnapsackOde, type KnapsackProblem } from '../../src/policy/plan/knapsack-ode';
import { buildThresholds, type Thresholds } from '../../src/policy/plan/thresholds';
import { pooledCost } from '../../src/policy/prices/pooled-cost';
import { drawSizes } from './support';

const twoSizes = { gap: 1, values: [1, 2], capacity: 4, mixes: [[1 / 3, 2 / 3]], requests: 3 };
const fourSizes = {
  gap: 1,
  values: [1, 2, 3, 4],
  capacity: 210,
  mixes: [[0.12, 0.5, 0.13, 0.25]],
  requests: 70,
};
const problemOf = (problem: object) =>
  ({ isNumberKnown: false, errorPerRequest: 1e-7, ...problem }) as KnapsackProblem;
const solve = (problem: object, time: number) => new KnapsackOde(problemOf(problem)).advanceTo(time);

/** Plain Euler steps in clock time, where `rates(t)` are by size and `t` is the time left. */
function euler(
  values: number[],
  capacity: number,
  rates: (time: number) => number[],
  time: number,
  steps: number,
) {
  let worth = new Array(capacity + 1).fill(0);
  for (let step = 0; step < steps; step++) {
    const now = rates(((step + 0.5) * time) / steps);
    worth = worth.map((here, room) =>
      values.reduce(
        (next, value, n) =>
          room < n + 2
            ? next
            : next + (time / steps) * now[n] * Math.max(0, value + worth[room - n - 2] - here),
        here,
      ),
    );
  }
  return worth;
}

describe('the knapsack equation', () => {
  test.each([
    [0.2, [0.181269, 0.751981, 0.767417]],
    [1, [0.632121, 1.75071, 1.765592]],
  ])('with rates 1 and 2 has the known values at time %p', (time, values) => {
    const worth = solve(twoSizes, 3 * time);
    values.forEach((value, n) => expect(worth[n + 2]).toBeCloseTo(value, 5));
  });

  test('starts refusing a single at capacity 3 at time ln(2.5) / 3', () => {
    expect(solve(twoSizes, Math.log(2.5))[3]).toBeCloseTo(1, 6);
  });

  test.each([1e-2, 1e-3, 1e-6])('keeps within an error of %p a request', (errorPerRequest) => {
    const worth = solve({ ...fourSizes, errorPerRequest }, 70)[210];
    expect(Math.abs(worth - 151.0693)).toBeLessThan(70 * errorPerRequest + 5e-5);
  });

  test('follows a rate and a mix that vary over time', () => {
    // Six requests in the first half of the time, mostly pairs; then three at a lower rate, mostly singles.
    const rates = (left: number) => (left > 1 ? [0.6, 5.4] : [2.4, 0.6]);
    const mixes = [
      [0.1, 0.9],
      [0.1, 0.9],
      [0.8, 0.2],
    ];
    const worth = solve({ ...twoSizes, capacity: 14, mixes, requests: 9 }, 9);
    euler([1, 2], 14, rates, 2, 20_000).forEach((value, room) => expect(worth[room]).toBeCloseTo(value, 2));
  });

  test('is the one-request recursion when requests are counted', () => {
    const worth = solve({ ...fourSizes, capacity: 30, isNumberKnown: true }, 12);
    const expected = euler(fourSizes.values, 30, () => fourSizes.mixes[0], 12, 12);
    expected.forEach((value, room) => expect(worth[room]).toBeCloseTo(value, 9));
  });
});

describe('thresholds', () => {
  const problem = problemOf({ ...fourSizes, capacity: 1500, isNumberKnown: true });
  const [exact, scaled] = [1500, 400].map((capacity) => buildThresholds(problem, capacity));

  test('keep an accept region that is not one interval of capacity', () => {
    const thresholds = buildThresholds(problemOf({ ...twoSizes, capacity: 12, requests: 10 }), 100);
    const isSingleWanted = [2, 3, 4, 5, 6].map((capacity) => pooledCost(thresholds, capacity, 2, 5) <= 1);
    expect(isSingleWanted).toEqual([true, false, false, true, false]);
  });

  test('price a group that does not fit at infinity', () => {
    expect(pooledCost(exact, 4, 5, 10)).toBe(Infinity);
  });

  test.each([450, 600, 900])('past the exact capacity, seat nearly as many of %p requests', (requests) => {
    const seatedBy = (thresholds: Thresholds) =>
      [1, 2, 3, 4, 5].reduce((people, seed) => {
        let capacity = 1500;
        drawSizes(requests, fourSizes.mixes[0], seed).forEach((size, n) => {
          if (pooledCost(thresholds, capacity, size + 1, requests - n - 1) > size + 1e-3) return;
          capacity -= size + 1;
          people += size;
        });
        return people;
      }, 0);
    expect([exact.length, scaled.length]).toEqual([1, 2]);
    expect(seatedBy(scaled) / seatedBy(exact)).toBeGreaterThan(0.998);
  });
});
