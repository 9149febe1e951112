import { sampleScenarios, scenariosOfRanges } from '../../src/demand/scenarios';

function moments(scenarios: number[][], index: number) {
  const meanOf = (of: (count: number) => number) =>
    scenarios.reduce((sum, groups) => sum + of(groups[index]), 0) / scenarios.length;
  const mean = meanOf((count) => count);
  return { mean, variance: meanOf((count) => (count - mean) ** 2) };
}

test.each([0.5, 40, 1e7])("a category's part of a stream of %d has Poisson counts", (count) => {
  const mixes = [
    [0.5, 0.5, 0],
    [0.1, 0.9, 0],
  ];
  const scenarios = sampleScenarios(
    { kind: 'expected', count, mixes, curve: [1] },
    { share: 0.5, count: 4000 },
  );
  const { mean, variance } = moments(scenarios, 1);
  expect(mean / (0.35 * count)).toBeCloseTo(1, 2);
  expect(variance / mean).toBeCloseTo(1, 1);
  expect(moments(scenarios, 2).mean).toBe(0);
});

test('a known number of requests is split among the sizes, and thinned by a share', () => {
  const demand = { kind: 'requests' as const, count: 80, mixes: [[0.1, 0.6, 0, 0.3]] };
  expect(new Set(sampleScenarios(demand).map((groups) => groups.reduce((a, b) => a + b)))).toEqual(
    new Set([80]),
  );
  const { mean, variance } = moments(sampleScenarios(demand, { share: 0.5, count: 4000 }), 3);
  expect(mean).toBeCloseTo(12, 1);
  expect(variance / (80 * 0.15 * 0.85)).toBeCloseTo(1, 1);
});

test('each span of the requests has its own mix', () => {
  const mixes = [
    [1, 0],
    [0, 1],
  ];
  expect(sampleScenarios({ kind: 'requests', count: 7, mixes }, { count: 2 })).toEqual([
    [4, 3],
    [4, 3],
  ]);
});

test('the most requests in the most spans keep their total and their means', () => {
  const mixes = Array.from({ length: 1000 }, (_, span) => [0.5 * (span % 2), 0.5, 0.5 * (1 - (span % 2))]);
  const scenarios = sampleScenarios({ kind: 'requests', count: 1e7, mixes });
  expect(new Set(scenarios.map(([a, b, c]) => a + b + c))).toEqual(new Set([1e7]));
  expect(moments(scenarios, 2).mean / 1e7).toBeCloseTo(0.25, 4);
});

test('the seed decides the draw', () => {
  const draw = (seed: number) =>
    sampleScenarios(
      {
        kind: 'ranges',
        ranges: [
          [2, 6],
          [0, 9],
        ],
      },
      { seed },
    );
  expect(draw(3)).toEqual(draw(3));
  expect(draw(3)).not.toEqual(draw(4));
  expect(moments(draw(3), 0)).toEqual({ mean: 4, variance: 2 });
});

test('few combinations are listed in full, and many are sampled', () => {
  expect(
    scenariosOfRanges([
      [1, 2],
      [0, 1],
    ]),
  ).toEqual([
    [1, 0],
    [1, 1],
    [2, 0],
    [2, 1],
  ]);
  expect(scenariosOfRanges(Array(8).fill([10, 40]))).toHaveLength(1000);
});
