import { planSupply } from '../../src/planning/plan-supply';
import { planEvent } from '../../src/policy/plan/plan-event';
import { pricedVenue } from '../support/halls';
import { at, drawSizes, MIX, open, peopleOf, sellAll, WINDOW, PolicyRig } from './support';

const rows = [8, 8, 8, 8, 7, 7, 7, 7, 5, 5];
const busy = { venue: { rows }, gap: 1, demand: { requests: 28, mix: MIX } };
const seeds = (count: number) => [...new Array(count).keys()];

/** The share of the hindsight optimum that the event's policy seats. */
async function shareSeated(input: object, sales: number[][], runLengths = rows) {
  const { event, plan } = await open(input);
  let [people, optimum] = [0, 0];
  for (const sizes of sales) {
    people += peopleOf(sizes, sellAll(new PolicyRig(event, plan), sizes));
    const groups = event.values.map((_, n) => sizes.filter((size) => size === n + 1).length);
    optimum += (await planSupply({ ...event, runLengths, demand: { kind: 'groups', groups } })).value;
  }
  return people / optimum;
}

describe('in a busy hall', () => {
  const sales = seeds(20).map((seed) => drawSizes(28, MIX, seed));

  test('seats nearly the optimum, and more than first come', async () => {
    expect(await shareSeated(busy, sales)).toBeGreaterThan(0.985);
    expect(await shareSeated({ ...busy, policy: 'first-come' }, sales)).toBeLessThan(0.96);
  });

  test('gives all three outcomes, by each of its rules, the same on every run', async () => {
    const [one, other] = [await open(busy), await open(busy)].map(({ event, plan }) =>
      sales.slice(0, 5).flatMap((sizes) => sellAll(new PolicyRig(event, plan), sizes)),
    );
    expect(other).toEqual(one);
    expect(new Set(one.map(({ outcome }) => outcome)).size).toBe(3);
    const rules = one.map(({ explanation }) => explanation.rule);
    expect(rules).toEqual(expect.arrayContaining(['supply', 'table', 'look-ahead']));
  });

  test.each([
    ['no forecast', { demand: undefined, maxGroup: 4 }, 0.96],
    ['a stream without a window', { demand: { expected: 28, mix: MIX } }, 0.96],
    ['a stream without times', { demand: { expected: 28, mix: MIX }, sale: WINDOW }, 0.96],
    ['ranges', { demand: { ranges: MIX.map((p) => [Math.round(16 * p), Math.round(40 * p)]) } }, 0.96],
    [
      'scenarios',
      {
        demand: {
          scenarios: [
            [4, 13, 4, 7],
            [2, 15, 6, 5],
            [6, 10, 3, 9],
            [5, 14, 4, 5],
          ],
        },
      },
      0.96,
    ],
  ])('sells well from %s', async (_, change, least) => {
    expect(await shareSeated({ ...busy, minGainToRefuse: 0, ...change }, sales)).toBeGreaterThan(least);
  });

  test('seats the optimum of known groups, in any order', async () => {
    for (const sizes of sales.slice(0, 4)) {
      const groups = [1, 2, 3, 4].map((size) => sizes.filter((each) => each === size).length);
      const orders = [sizes, sizes.toSorted(), sizes.toSorted().reverse()];
      expect(await shareSeated({ ...busy, demand: { groups } }, orders)).toBe(1);
    }
  });

  test('goes by value, not by people', async () => {
    const { sale } = await open({
      ...busy,
      demand: { requests: 100, mix: [1, 0, 0, 1] },
      values: [9, 2, 3, 4],
    });
    expect(sellAll(sale, [4, 1]).map(({ outcome }) => outcome === 'reject')).toEqual([true, false]);
  });

  test('seats whatever fits once the known number of requests has come', async () => {
    const { sale } = await open({ venue: { rows: [4] }, gap: 1, demand: { requests: 3, mix: [0, 0, 0, 1] } });
    const isSeated = sellAll(sale, [1, 1, 1, 1]).map(({ outcome }) => outcome !== 'reject');
    expect(isSeated).toEqual([false, false, true, true]);
  });

  test('follows a cautious supply where the objective asks for one', async () => {
    const ranges = [
      [4, 4],
      [0, 0],
      [0, 0],
      [1, 30],
    ];
    const hopeful = await open({ ...busy, demand: { ranges } });
    const cautious = await open({ ...busy, demand: { ranges }, objective: 'worst-case' });
    expect(cautious.plan.supply).not.toEqual(hopeful.plan.supply);
    expect(sellAll(cautious.sale, [4])).toMatchObject([
      { outcome: 'accept', explanation: { rule: 'supply' } },
    ]);
  });
});

test('a large hall fills from standing prices, even on a wrong mix and with no new plan', async () => {
  const lengths = seeds(150).map((n) => 9 + (n % 14));
  const input = { venue: { rows: lengths }, gap: 1, demand: { requests: 900, mix: [0.05, 0.2, 0.25, 0.5] } };
  expect(await shareSeated(input, [drawSizes(900, MIX, 1)], lengths)).toBeGreaterThan(0.995);
});

describe('good seats', () => {
  const hall = { venue: { rows: [12, 12, 12, 12] }, gap: 1 };

  test('a quiet hall gives the middle of the front row', async () => {
    const { sale } = await open({ ...hall, demand: { requests: 3, mix: MIX } });
    expect(sellAll(sale, [2])).toMatchObject([
      { outcome: 'accept', first: 5, explanation: { rule: 'plenty' } },
    ]);
  });

  test('so does an empty hall with no forecast', async () => {
    const { sale } = await open({ venue: { rows: new Array(10).fill(20) }, gap: 1, maxGroup: 4 });
    expect(sellAll(sale, [2])).toMatchObject([{ outcome: 'accept', first: 9 }]);
  });

  test('a busy hall gives the middle only where that costs nothing, or seatPreference pays for it', async () => {
    const firstOf = async (seats: number, seatPreference: number) => {
      const demand = { requests: 30, mix: [0, 1] };
      const { sale } = await open({ venue: { rows: [seats, seats] }, gap: 1, demand, seatPreference });
      return (sellAll(sale, [2])[0] as { first: number }).first;
    };
    expect([await firstOf(8, 0), await firstOf(11, 0), await firstOf(11, 2.5)]).toEqual([3, 3, 4]);
  });
});

describe('with categories that no request names', () => {
  const venue = pricedVenue([
    'ffffffff',
    'ffffffff',
    'bbbbbbbb',
    'bbbbbbbb',
    'bbbbbbbb',
    'bbbbbbbb',
    'bbbbbbbb',
  ]);

  test.each([[[1, 1]], [[20, 1]], [[1, 20]]])(
    'a quiet sale refuses nobody, with shares %j',
    async (shares) => {
      const categories = ['Front', 'Back'].map((name, n) => ({ name, share: shares[n] }));
      const { event, plan } = await open({ venue, gap: 1, categories, demand: { requests: 9, mix: MIX } });
      for (const seed of seeds(10)) {
        const verdicts = sellAll(new PolicyRig(event, plan), drawSizes(9, MIX, seed));
        expect(verdicts.filter(({ outcome }) => outcome === 'reject')).toEqual([]);
      }
    },
  );

  test('a busy sale fills well', async () => {
    const sales = seeds(20).map((seed) => drawSizes(22, MIX, seed));
    const input = { venue, gap: 1, demand: { requests: 22, mix: MIX } };
    expect(await shareSeated(input, sales, new Array(7).fill(8))).toBeGreaterThan(0.975);
  });
});

describe('new plans', () => {
  const input = {
    ...busy,
    venue: { rows: [...rows, ...rows, ...rows] },
    demand: { expected: 70, mix: MIX },
    sale: WINDOW,
  };

  test.each([
    ['as forecast', MIX, 70, false],
    ['of another mix', [0.7, 0.3], 70, true],
    ['twice as fast', MIX, 140, true],
  ])('a sale %s', async (_, mix, total, hasDrifted) => {
    const { event, sale } = await open(input);
    const { policy, seating } = sale;
    drawSizes(55, mix, 1).forEach((size, n) => sale.sellNow({ size }, at(n / total)));
    const nowMs = at(55 / total);
    expect([policy.wantsNewPlan(nowMs), policy.outlook(nowMs).departure !== undefined]).toEqual([
      hasDrifted,
      hasDrifted,
    ]);

    const plan = await planEvent(event, {
      from: { occupancy: seating.occupancy, memory: policy.evidence.save(), nowMs },
    });
    policy.usePlan(plan);
    expect(policy.wantsNewPlan(nowMs)).toBe(false);
    expect(policy.outlook(nowMs).remainingSupply).toEqual(plan.supply);
  });
});
