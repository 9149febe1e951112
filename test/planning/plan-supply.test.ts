import fc from 'fast-check';
import { sampleScenarios } from '../../src/demand/scenarios';
import { OBJECTIVES } from '../../src/event/schema';
import { planSupply } from '../../src/planning/plan-supply';
import {
  anyDemand,
  anyProblem,
  bruteForce,
  demandsOf,
  expectLegal,
  forAll,
  mipOptimum,
  upTo,
} from './reference';

const known = (runLengths: number[], gap: number, groups: number[]) => ({
  runLengths,
  gap,
  values: upTo(1, groups.length),
  demand: { kind: 'groups' as const, groups },
});

describe.each(OBJECTIVES)('the %s objective', (objective) => {
  test.each(Object.entries(anyDemand))('agrees with brute force on %s', (_, demandOf) =>
    forAll(anyProblem(demandOf), 70, async (drawn) => {
      const problem = { ...drawn, objective };
      const { valueOf, best } = bruteForce(problem);
      const plan = await planSupply(problem);
      expectLegal(problem, plan);
      expect(plan).toMatchObject({ stopped: 'optimal', value: expect.closeTo(best, 6), bound: plan.value });
      expect(valueOf(plan.supply)).toBeCloseTo(best, 6);
      if (objective === 'expected') return;
      expect(demandsOf(problem.demand)).toContainEqual(plan.worstDemand);
      expect(valueOf(plan.supply, [plan.worstDemand!])).toBeCloseTo(best, 6);
    }),
  );

  test('stays legal and honest wherever it is stopped', () => {
    const problems = anyProblem((sizes) => fc.oneof(...Object.values(anyDemand).map((of) => of(sizes))), {
      sizes: [3, 4],
      runs: [2, 3],
    });
    const sign = objective === 'regret' ? -1 : 1;
    return forAll(problems, 50, async (drawn) => {
      const problem = { ...drawn, objective };
      const { valueOf, best } = bruteForce(problem);
      const rules = [
        ...upTo(0, 6).map((maxSteps) => ({ maxSteps })),
        { tolerance: 1 },
        { method: 'greedy' as const },
      ];
      for (const rule of rules) {
        const plan = await planSupply(problem, rule);
        expectLegal(problem, plan);
        expect(sign * (plan.bound - best)).toBeGreaterThan(-1e-6);
        // An unfinished regret may be overstated, never understated.
        if (objective === 'regret') expect(plan.value).toBeGreaterThan(valueOf(plan.supply) - 1e-6);
        else expect(plan.value).toBeCloseTo(valueOf(plan.supply), 6);
        if (plan.stopped === 'optimal') expect(valueOf(plan.supply)).toBeCloseTo(best, 6);
        if ('tolerance' in rule) expect(Math.abs(plan.bound - plan.value)).toBeLessThan(1 + 1e-5);
      }
    });
  });
});

describe('on middling halls', () => {
  const middling = { sizes: [4, 8], runs: [4, 7], seats: [4, 24] };

  test.each(['groups', 'scenarios'])('%s agree with an independent MIP, by either kind of cut', (kind) =>
    forAll(
      anyProblem((sizes) => anyDemand[kind](sizes, 9), middling),
      25,
      async (problem) => {
        const best = await mipOptimum(problem, demandsOf(problem.demand));
        for (const cuts of ['single', 'multiple'] as const) {
          const plan = await planSupply(problem, { cuts });
          expectLegal(problem, plan);
          expect(plan).toMatchObject({ stopped: 'optimal', value: expect.closeTo(best, 4) });
        }
      },
    ),
  );

  test('a whole supply that only fractions of runs can hold is not taken for a plan', async () => {
    const problem = known(Array(6).fill(30), 5, [0, 0, 3, 0, 2, 4, 1, 1, 2, 0, 1, 3]);
    const plan = await planSupply(problem);
    expectLegal(problem, plan);
    expect(plan.value).toBeCloseTo(await mipOptimum(problem, [problem.demand.groups]), 4);
  });
});

describe('worked examples', () => {
  test('greedy seats 47 where 48 can be seated, and does not claim to be optimal', async () => {
    const problem = known([15, 15, 15, 15], 1, [8, 8, 3, 7]);
    const greedy = { supply: [4, 3, 3, 7], value: 47, bound: 48, stopped: 'greedy' };
    expect(await planSupply(problem, { method: 'greedy' })).toMatchObject(greedy);
    expect(await planSupply(problem)).toMatchObject({ value: 48, stopped: 'optimal' });
  });

  test('a greedy plan that meets the bound takes no step', async () => {
    const plan = await planSupply(known([12, 12], 1, [10, 2, 8]), { maxSteps: 0 });
    expect(plan).toMatchObject({ value: 18, stopped: 'optimal' });
  });

  test('a slot goes to a smaller group that is worth more', async () => {
    const demand = {
      kind: 'scenarios' as const,
      scenarios: [
        [1, 0, 1],
        [0, 0, 1],
      ],
    };
    expect(await planSupply({ runLengths: [3], gap: 2, values: [10, 0, 4], demand })).toMatchObject({
      supply: [0, 0, 1],
      value: 7,
    });
  });

  test.each([1e-9, 1, 1e11])('values in units of %d give the same plan', async (unit) => {
    const problem = {
      ...known([15, 15, 15, 15], 1, [8, 8, 3, 7]),
      values: upTo(1, 4).map((size) => size * unit),
    };
    expect((await planSupply(problem)).value / unit).toBeCloseTo(48, 6);
  });

  test.each(OBJECTIVES)('a hall with no room has an empty %s plan', async (objective) => {
    const plan = await planSupply({ ...known([], 1, [2, 2]), objective });
    expect(plan).toMatchObject({ supply: [0, 0], value: 0, stopped: 'optimal', runs: [] });
  });
});

describe('a hall at the limits', () => {
  const mix = upTo(1, 16).map((size) => (17 - size) / 136);
  const problem = {
    runLengths: upTo(0, 399).map((run) => 500 - 25 * (run % 20)),
    gap: 1,
    values: upTo(1, 16),
    demand: {
      kind: 'scenarios' as const,
      scenarios: sampleScenarios({ kind: 'expected', count: 15_500, mixes: [mix], curve: [1] }),
    },
  };

  test('is solved to a proved optimum, with progress that only rises', async () => {
    const fractions: number[] = [];
    const plan = await planSupply(problem, { onProgress: (fraction) => fractions.push(fraction) });
    expectLegal(problem, plan);
    expect(plan.stopped).toBe('optimal');
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  test('stops when the time is up, with the gap that remains', async () => {
    let secondsLeft = 8;
    const plan = await planSupply(problem, { secondsLeft: () => secondsLeft-- });
    expectLegal(problem, plan);
    expect(plan.stopped).toBe('time-limit');
    expect(plan.bound).toBeGreaterThan(plan.value);
  });

  test('gives the same plan for the same step limit', async () => {
    const plan = await planSupply(problem, { maxSteps: 5 });
    expect(plan.stopped).toBe('step-limit');
    expect(await planSupply(problem, { maxSteps: 5 })).toEqual(plan);
  });
});
