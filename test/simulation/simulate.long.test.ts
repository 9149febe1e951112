import { seededRandom } from '../../src/demand/random';
import { compileEvent } from '../../src/event/event';
import { simulate, simulationReport } from '../../src/library/simulator';
import { drawSale } from '../../src/simulation/draw-sale';
import { estimate } from '../../src/simulation/estimate';
import { hindsightOf } from '../../src/simulation/hindsight';
import { describeGain, tradeTable } from '../../src/simulation/summary';
import { bruteForce, peopleOf, upTo } from '../planning/reference';

const sale = { opens: '2027-03-01T00:00Z', closes: '2027-03-05T00:00Z' };
const event = {
  id: 'e',
  venue: { rows: [9, 9, 6] },
  gap: 1,
  demand: { expected: 14, mix: [3, 4, 1, 2] },
  sale,
};

test("confidence intervals are Student's", () => {
  expect(estimate([1, 3])).toEqual({ mean: 2, margin: expect.closeTo(12.706, 3) });
  expect(estimate(upTo(1, 7)).margin).toBeCloseTo(2.447 * Math.sqrt(28 / 6 / 7), 2);
  expect(estimate(upTo(1, 31)).margin).toBeCloseTo(2.042 * Math.sqrt(2480 / 30 / 31), 2);
});

test('a drawn sale follows the curve, the moving mix and the share that cancels', () => {
  const demand = {
    expected: 8000,
    mix: [
      [1, 0, 0],
      [0, 0, 1],
    ],
    curve: [3, 0, 1, 0],
  };
  const compiled = compileEvent({ ...event, demand });
  const requests = drawSale(compiled, compiled.demand as any, 0.1, seededRandom(1));
  const shareOf = (is) => requests.filter(is).length / requests.length;
  const onDay = (day: number) => shareOf(({ atMs }) => new Date(atMs).getUTCDate() === day);
  expect([1, 2, 3, 4].map(onDay)).toEqual([expect.closeTo(0.75, 1.5), 0, expect.closeTo(0.25, 1.5), 0]);
  expect(requests.map(({ atMs }) => atMs)).toEqual(requests.map(({ atMs }) => atMs!).sort((a, b) => a - b));
  expect(shareOf(({ size }, index) => size === (index < requests.length / 2 ? 1 : 3))).toBe(1);
  expect(
    shareOf(({ cancelsAfter }, index) => cancelsAfter >= index && cancelsAfter < requests.length),
  ).toBeCloseTo(0.1, 1.5);
});

test('hindsight is the best seating of the groups that do not cancel', async () => {
  const compiled = compileEvent({ ...event, values: [2, 1, 7, 4] });
  for (const seed of upTo(1, 8)) {
    const requests = drawSale(compiled, compiled.demand as any, 0.3, seededRandom(seed));
    const kept = requests.filter(({ cancelsAfter }) => cancelsAfter === undefined);
    const groups = upTo(1, 4).map((size) => kept.filter((request) => request.size === size).length);
    const { best } = bruteForce({
      runLengths: [9, 9, 6],
      gap: 1,
      values: compiled.values,
      demand: { groups },
    });
    expect(await hindsightOf(compiled)(requests)).toMatchObject({ value: best, isExact: true });
  }
});

test('every policy meets the same sales, and each request is seated or refused', async () => {
  const result = await simulate(event, { sales: 80 });
  const [planned, , , firstCome] = result.policies;
  expect(result.policies).toHaveLength(5);
  for (const { people, refused, percentOfOptimum, gain } of result.policies) {
    expect(people.mean + peopleOf(refused.noRoom) + peopleOf(refused.reserved)).toBeCloseTo(
      peopleOf(result.requests),
    );
    expect(percentOfOptimum.mean).toBeLessThanOrEqual(100);
    expect(gain.mean).toBeCloseTo(people.mean - firstCome.people.mean);
  }
  expect(planned.gain.mean).toBeGreaterThan(planned.gain.margin);
  expect((await simulate(event, { sales: 80, policies: ['planned'] })).policies).toEqual([
    planned,
    firstCome,
  ]);
  expect((await simulate(event, { sales: 80, policies: [], seed: 2 })).requests).not.toEqual(result.requests);
});

test('the truth comes in place of the forecast', async () => {
  const result = await simulate(event, { sales: 2, policies: [], truth: { groups: [0, 0, 0, 4] }, scale: 2 });
  expect(result).toMatchObject({ requests: [0, 0, 0, 8], forecastPeople: expect.closeTo(30.8) });
  expect(result.policies[0]).toMatchObject({
    people: { mean: 20, margin: 0 },
    refused: { noRoom: [0, 0, 0, 3] },
  });
});

test('cancelled seats are sold again, and count for nobody', async () => {
  const result = await simulate(event, {
    sales: 20,
    policies: [],
    truth: { groups: [0, 0, 0, 30] },
    cancelShare: 1,
  });
  expect(result.policies[0].people.mean).toBe(0);
  expect(result.policies[0].refused.noRoom[3]).toBeLessThan(25);
});

test('categories that meet within a run have a bound, not an optimum', async () => {
  const runs = [[...'aaabbb'].map((category, x) => ({ row: 'A', seat: `${x}`, x, y: 0, category }))];
  const result = await simulate(
    { id: 'e', venue: { runs }, gap: 1, demand: { groups: [0, 0, 30] } },
    { sales: 2 },
  );
  expect(result.optimum).toMatchObject({ isExact: false, people: { mean: 6 } });
  expect(result.policies.map(({ people }) => people.mean)).toEqual(Array(5).fill(3));
});

test.each([
  [{ truth: { groups: [1, 1, 1, 1, 1] } }, 'truth: lists 5 group sizes'],
  [{ truth: { expected: 5 } }, 'truth: demand.mix: is missing'],
  [{ truth: { expected: 2e6, mix: [1] } }, 'the limit for a simulation is 1000000'],
  [{ sales: 1 }, 'sales: should be at least 2'],
])('refuses %j by name', (options, message) => expect(simulate(event, options)).rejects.toThrow(message));

describe('the report', () => {
  test('shows what the gap costs, keeps the name as text and needs no other file', async () => {
    const result = await simulate({ ...event, name: '<script>x</script>' }, { sales: 3, sweep: true });
    const fullest = (gap: number) => result.sweep!.findLast((point) => point.gap === gap)!.optimum.mean;
    expect(fullest(0)).toBeGreaterThan(fullest(1));
    const page = simulationReport(result);
    expect(page.match(/role="img"/g)).toHaveLength(3);
    expect(page).toContain('&#60;script&#62;');
    expect(page).not.toMatch(/<script|src=|href=|NaN|Infinity|undefined/);
  });

  test('holds no broken figure when nobody comes', async () => {
    const result = await simulate(event, { sales: 2, scale: 0, sweep: true });
    expect(simulationReport(result)).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe('real buyers', () => {
  const timed = {
    ...event,
    demand: { expected: 12, mix: [0.2, 0.5, 0.1, 0.2] },
    sale: { opens: '2030-01-01T00:00Z', closes: '2030-01-08T00:00Z' },
  };
  const options = { sales: 30, policies: ['planned' as const] };

  test('the price of the gain stands beside it, with neverRefuse', async () => {
    const result = await simulate(timed, options);
    expect(result.variants).toMatchObject([{ variant: 'neverRefuse', refused: { reserved: [0, 0, 0, 0] } }]);
    const keptOut = result.policies[0].refused.reserved.reduce((a, b) => a + b);
    expect(describeGain(result)).toContain(
      `refuses ${keptOut.toFixed(1)} groups a sale that would have fitted`,
    );
  });

  test('the trade with slow checkouts: a higher minGainToRefuse refuses fewer, and every payer is accounted for', async () => {
    const busy = { ...timed, demand: { ...timed.demand, expected: 16 }, minGainToRefuse: 0.4 };
    const result = await simulate(busy, { ...options, abandonShare: 0.4, holdSeconds: 40_000 });
    const settings = tradeTable(result).rows.map(([setting]) => setting);
    expect(settings).toEqual(['0', '0.25', '0.4 (this event)', '0.5', '1', 'neverRefuse']);
    expect(result.trade![2]).toMatchObject(result.policies[0]);
    const keptOut = [0, 2, 4].map((row) => peopleOf(result.trade![row].refused.reserved));
    expect(keptOut[0] > keptOut[1] && keptOut[1] > keptOut[2]).toBe(true);
    for (const { people, refused } of result.trade!)
      expect(people.mean + peopleOf(refused.noRoom) + peopleOf(refused.reserved)).toBeCloseTo(
        peopleOf(result.requests),
      );
    expect(simulationReport(result)).toContain('<td>0.4 (this event)</td>');
    await expect(simulate({ ...busy, sale: undefined }, { holdSeconds: 60 })).rejects.toThrow(
      'holdSeconds: needs',
    );
  });

  test('pickers fill the hall better from the offer than under a ban on lone seats', async () => {
    const { policies, variants } = await simulate(timed, { ...options, pickShare: 1 });
    const ban = variants!.find(({ variant }) => variant === 'lone-seat ban')!;
    expect(policies[0].people.mean).toBeGreaterThan(ban.people.mean);
    expect(ban).toMatchObject(policies[1]);
    expect(ban.firstChoicePercent).toBeLessThan(100);
  });

  test('abandoned holds count for nobody, and the refused who wait fill a stalled sale', async () => {
    const carts = await simulate(timed, { ...options, abandonShare: 0.7 });
    const { people, refused } = carts.policies[0];
    expect(people.mean + peopleOf(refused.noRoom) + peopleOf(refused.reserved)).toBeCloseTo(
      peopleOf(carts.requests),
    );
    const stalled = { ...timed, demand: { ...timed.demand, expected: 40 } };
    const seated = async (waitShare) =>
      (
        await simulate(stalled, {
          ...options,
          truth: { expected: 7, mix: [1, 1], curve: [1, 0, 0, 0, 0, 0] },
          waitShare,
        })
      ).policies[0].people.mean;
    expect(await seated(1)).toBeGreaterThan((await seated(0)) + 0.5);
  });
});
