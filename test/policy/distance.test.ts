import { seededRandom } from '../../src/demand/random';
import { ON_OFFER } from '../../src/policy/offers/offer-letters';
import { planEvent } from '../../src/policy/plan/plan-event';
import { hindsightOf } from '../../src/simulation/hindsight';
import { packPlan, unpackPlan } from '../../src/store/plans/plan-packing';
import { BLOCKED, EMPTY, TAKEN } from '../../src/venue/seating';
import { clash, curvedVenue, DISTANCE, faultsOf } from '../support/distance';
import { pricedVenue } from '../support/halls';
import { drawSizes, eventOf, MIX, open, peopleOf, PolicyRig, sellAll } from './support';

const cinema = {
  grid: ['ooooooo.oooo', 'ooooooo.oooo', 'ooooooo.oooo', 'ooooooo.oooo', 'oooooooooooo', 'oooooooooooo'],
};
const plans = new Map();
async function opened(venue, demand, policy = 'planned') {
  const key = JSON.stringify([venue, demand, policy]);
  if (!plans.has(key)) plans.set(key, await open({ venue, distance: DISTANCE, demand, policy }));
  const { event, plan } = plans.get(key);
  return { event, plan, sale: new PolicyRig(event, plan) };
}

test.each([
  ['planned', 'a cinema', cinema, 14],
  ['supply', 'a cinema', cinema, 14],
  ['first-come', 'a cinema', cinema, 14],
  ['best-available', 'a cinema', cinema, 14],
  ['planned', 'two categories', pricedVenue(['ffffffbb', 'ffffbbbb', 'bbbbbbbb', 'bbbbbbbw']), 6],
  ['planned', 'a large curved hall', curvedVenue(11, 20), 90],
])(
  '%s keeps groups and slots apart in %s, through cancellations and blocks',
  async (policy, _, venue, requests) => {
    const { event, plan, sale } = await opened(venue, { requests, mix: MIX }, policy);
    const { seating } = sale;
    const random = seededRandom(7);
    const groups: any[] = [];
    const blocked: number[] = [];
    let accepted = 0;
    for (const size of drawSizes(2 * requests, MIX, 3)) {
      const verdict = sale.sellNow({ size, override: random() < 0.3 }, undefined);
      if (verdict.outcome !== 'reject') {
        const group = { first: verdict.first, size };
        expect(groups.filter((other) => clash(event, group, other))).toEqual([]);
        accepted += Number(groups.push(group) > 0);
      }
      const seat = Math.floor(random() * event.hall.seats.length);
      if (random() < 0.1 && seating.occupancy[seat] === EMPTY)
        seating.set(blocked[blocked.push(seat) - 1], 1, BLOCKED);
      for (const gone of groups.splice(Math.floor(random() * groups.length), Number(random() < 0.25)))
        seating.set(gone.first, gone.size, EMPTY);
    }
    expect(accepted).toBeGreaterThan(requests / 2);
    expect(faultsOf(event, [...groups, ...sale.policy.plannedSlots()])).toEqual([]);

    for (const { first, size } of groups) seating.set(first, size, EMPTY);
    for (const seat of blocked) seating.set(seat, 1, EMPTY);
    expect(sale.policy.outlook(undefined).remainingSupply).toEqual(plan.supply);
  },
);

test('planning seats far more than first come, and nearly the optimum', async () => {
  const demand = { requests: 14, mix: MIX };
  const totals = { planned: 0, supply: 0, 'first-come': 0, optimum: 0 };
  for (let seed = 1; seed <= 12; seed++) {
    const sizes = drawSizes(14, MIX, seed);
    for (const policy of ['planned', 'supply', 'first-come'])
      totals[policy] += peopleOf(sizes, sellAll((await opened(cinema, demand, policy)).sale, sizes));
    const { event } = await opened(cinema, demand);
    totals.optimum += (await hindsightOf(event)(sizes.map((size) => ({ size })))).value;
  }
  expect(totals.planned).toBeGreaterThan(0.92 * totals.optimum);
  expect(totals.planned).toBeLessThanOrEqual(totals.optimum);
  expect(Math.min(totals.planned, totals.supply)).toBeGreaterThan(1.05 * totals['first-come']);
});

test('known groups get the optimum, in whatever order they come', async () => {
  const { plan, event } = await opened(cinema, { groups: [3, 6, 3, 4] });
  const optimum = plan.supply.reduce((people, slots, index) => people + slots * (index + 1), 0);
  for (const seed of [1, 2, 3]) {
    const random = seededRandom(seed);
    const sizes = [3, 6, 3, 4]
      .flatMap((count, index) => Array.from({ length: count }, () => [random(), index + 1]))
      .sort(([a], [b]) => a - b)
      .map(([, size]) => size);
    expect(peopleOf(sizes, sellAll(new PolicyRig(event, plan), sizes))).toBeGreaterThanOrEqual(optimum);
  }
});

test('a quiet night gets the best seats, and an unplanned size uses the room left over', async () => {
  const { sale } = await opened({ rows: Array(7).fill(12) }, { groups: [0, 1, 0, 0] });
  const [couple, four] = sellAll(sale, [2, 4]);
  expect(couple).toMatchObject({ outcome: 'accept', first: 5 });
  expect(four.outcome).toBe('accept');
});

test('an offer leaves out places that would spoil the layout, and has the one that would be given', async () => {
  const { event, sale } = await opened(cinema, { requests: 14, mix: MIX });
  const starts = new Uint8Array(event.hall.seats.length);
  sale.policy.markOffer({ size: 4 }, undefined, starts);
  const offered = [...starts.keys()].filter((seat) => starts[seat] === ON_OFFER);
  const fitting = [...starts.keys()].filter((seat) => sale.seating.fits(seat, 4));
  expect(offered).toContain((sale.policy.decide({ size: 4 }, undefined) as any).first);
  expect(offered.length).toBeLessThan(fitting.length / 2);
});

test('a new plan fits round the seats that are sold', async () => {
  const { event, sale } = await opened(cinema, { requests: 14, mix: MIX });
  sale.seating.set(25, 3, TAKEN);
  sellAll(sale, [1]);
  const from = { occupancy: sale.seating.occupancy, memory: sale.policy.evidence.save(), nowMs: undefined };
  const plan = await planEvent(event, { from });
  sale.policy.usePlan(plan);
  expect(sale.policy.outlook(undefined).remainingSupply).toEqual(plan.supply);
  expect(faultsOf(event, [{ first: 25, size: 3 }, ...sale.policy.plannedSlots()])).toEqual([]);
});

test('a policy chosen after the event was checked is still refused by name', async () => {
  const event = eventOf({ venue: cinema, distance: DISTANCE });
  await expect(planEvent({ ...event, policy: 'knapsack' })).rejects.toThrow(/^policy: knapsack/);
});

test.each(['planned', 'supply', 'first-come', 'best-available'])(
  '%s sells from a stored plan that has no cuts or thresholds',
  async (policy) => {
    const { event, plan } = await opened(cinema, { requests: 14, mix: MIX }, policy);
    const stored = await unpackPlan(await packPlan(plan));
    expect([stored.cuts.count, stored.tables[0].thresholds.length]).toEqual([0, 0]);
    const sale = new PolicyRig(event, stored);
    const starts = new Uint8Array(event.hall.seats.length);
    sale.policy.markOffer({ size: 4 }, undefined, starts);
    expect(sale.sellNow({ size: 4, section: '', override: true }, undefined).outcome).not.toBe('reject');
    expect(sale.policy.outlook(undefined).expectedMorePeople).toBeGreaterThan(0);
  },
);
