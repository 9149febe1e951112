import { planSupply } from '../../src/planning/plan-supply';
import { anyDemand, anyProblem, demandsOf, expectLegal, forAll, mipOptimum } from './reference';

// Rounding nearly always finds the layout, which would leave branching on arcs untested.
jest.mock('../../src/planning/search/rounding', () => ({
  ...jest.requireActual('../../src/planning/search/rounding'),
  roundFillings: () => [],
}));

test.each(['groups', 'scenarios'])('branching alone finds and proves the optimum for %s', (kind) => {
  const problems = anyProblem((sizes) => anyDemand[kind](sizes), {
    sizes: [5, 8],
    runs: [2, 4],
    seats: [8, 20],
  });
  return forAll(problems, 40, async (problem) => {
    const plan = await planSupply(problem);
    const best = await mipOptimum(problem, demandsOf(problem.demand));
    expectLegal(problem, plan);
    expect(plan).toMatchObject({ stopped: 'optimal', value: expect.closeTo(best, 4) });
  });
});
