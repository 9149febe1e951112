// What every policy promises, from any state.
import { deserialize, serialize } from 'node:v8';
import { seededRandom } from '../../src/demand/random';
import { POLICY_NAMES } from '../../src/event/schema';
import { explainDecision } from '../../src/policy/explain';
import { Policy } from '../../src/policy/policy';
import { BLOCKED, EMPTY, Seating, TAKEN } from '../../src/venue/seating';
import { pricedVenue } from '../support/halls';
import { at, drawSizes, MIX, open, sellAll, WINDOW, PolicyRig } from './support';

const venue = pricedVenue(['fffff.fff', 'ffffbbbbb', 'bbbbbb.bb', 'wbbbbbbbb']);
const input = { venue, gap: 1, demand: { expected: 16, mix: MIX }, sale: WINDOW };

function placesFor(seating: Seating, size: number, category?: number) {
  const { categoryOf } = seating.rules;
  return [...categoryOf.keys()].filter((first) => {
    const wanted = category ?? categoryOf[first];
    const isOfCategory = categoryOf.subarray(first, first + size).every((each) => each === wanted);
    return wanted >= 0 && isOfCategory && seating.fits(first, size);
  });
}

describe.each(POLICY_NAMES)('%s', (policy) => {
  test('keeps the rules through cancellations, chosen seats and blocks, as does a server that starts afresh', async () => {
    const { event, plan } = await open({ ...input, policy });
    const stored = deserialize(serialize(plan));
    const random = seededRandom(1);
    const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
    const seen = new Set<string>();
    for (let round = 0; round < 8; round++) {
      const sale = new PolicyRig(event, plan);
      const { seating } = sale;
      const taken: [number, number][] = [];
      for (const [n, size] of drawSizes(25, MIX, round).entries()) {
        const ask = { size, category: pick([undefined, 0, 1]), override: random() < 0.1 };
        const places = placesFor(seating, size, ask.category);
        const fresh = new Policy(event, new Seating(event, seating.occupancy), stored);
        fresh.evidence.restore(sale.policy.evidence.save());
        sale.policy.decide({ size: pick([1, 2, 3, 4]) }, at(n / 25));

        const verdict = sale.sellNow(ask, at(n / 25));
        expect(fresh.decide(ask, at(n / 25))).toEqual(verdict);
        expect(explainDecision({ size, ...verdict })).toMatch(/^[A-Z][^.]+(\.\d+[^.]+)?\.$/);
        const { value, cost = 0, forced } = verdict.explanation;
        if (verdict.outcome === 'reject') {
          expect(verdict.reason).toBe(places.length === 0 ? 'no-room' : 'reserved');
          if (places.length > 0) expect([ask.override, cost >= value]).toEqual([false, true]);
        } else {
          expect(places).toContain(verdict.first);
          if (verdict.outcome === 'upgrade') expect(verdict.slotSize).toBeGreaterThan(size);
          if (forced) expect(ask.override).toBe(true);
          taken.push([verdict.first, size]);
        }
        seen.add(verdict.outcome);

        const chosen = pick(placesFor(seating, 1));
        if (random() < 0.15 && taken.length > 0) seating.set(...taken.shift()!, EMPTY);
        else if (random() < 0.15 && chosen !== undefined) seating.set(chosen, 1, pick([TAKEN, BLOCKED]));
      }
      const slots = sale.policy.plannedSlots();
      const { remainingSupply } = sale.policy.outlook(at(0.9));
      expect(remainingSupply).toEqual(
        [1, 2, 3, 4].map((size) => slots.filter((s) => s.size === size).length),
      );
      for (const { first, size } of slots) expect(seating.fits(first, size)).toBe(true);
    }
    expect(seen.size).toBe(policy === 'first-come' || policy === 'best-available' ? 2 : 3);
  });

  test('with neverRefuse seats every group that fits', async () => {
    const demand = { requests: 40, mix: MIX };
    const { sale } = await open({ venue: { rows: [9, 9, 6] }, gap: 1, demand, policy, neverRefuse: true });
    const reasons = sellAll(sale, [1, 1, 2, 1, ...drawSizes(20, MIX, 1)]).map(
      (v) => 'reason' in v && v.reason,
    );
    expect(new Set(reasons)).toEqual(new Set([false, 'no-room']));
  });

  test.each([
    ['one seat', { venue: { rows: [1] } }],
    ['no seat for ordinary groups', { venue: { grid: ['wo'] } }],
    ['no requests expected', { venue: { rows: [5, 5] }, demand: { requests: 0, mix: [1, 1] } }],
    ['no groups known', { venue: { rows: [5, 5] }, demand: { groups: [0, 0] } }],
    ['groups worth nothing', { venue: { rows: [5, 5] }, values: [0, 0] }],
    ['a gap wider than the rows', { venue: { rows: [5, 5] }, gap: 500, maxGroup: 2 }],
    ['a huge demand', { venue: { rows: [5, 5] }, demand: { expected: 1e7, mix: [1] } }],
  ])('copes with %s', async (_, odd) => {
    const { sale } = await open({ ...odd, policy });
    const fits = placesFor(sale.seating, 1).length > 0;
    expect(sale.sellNow({ size: 1, override: true }, undefined).outcome !== 'reject').toBe(fits);
    expect(sale.policy.outlook(undefined).expectedMorePeople).toBeGreaterThanOrEqual(0);
  });
});

test('the baselines choose as a scan of the hall would, however often it changes', async () => {
  const { event, plan } = await open({
    venue: { grid: ['ooooooooo.oooo', '..oooooooooooo'] },
    gap: 1,
    maxGroup: 3,
  });
  const seating = new Seating(event);
  const [first, best] = (['first-come', 'best-available'] as const).map(
    (policy) => new Policy({ ...event, policy }, seating, plan),
  );
  const taken: [number, number][] = [];
  for (const [n, size] of drawSizes(3000, [0.3, 0.4, 0.3], 2).entries()) {
    const places = placesFor(seating, size);
    if (places.length === 0 || n % 3 === 0) {
      if (taken.length > 0) seating.set(...taken.splice(n % taken.length, 1)[0], EMPTY);
      continue;
    }
    const scoreOf = (place: number) => {
      const stretch = seating.stretches().findLast((each) => each.first <= place)!;
      const isLone = [place - stretch.first, stretch.first + stretch.length - place - size].includes(2);
      return (
        1000 * Number(isLone) + event.hall.distance.subarray(place, place + size).reduce((a, b) => a + b)
      );
    };
    expect(first.decide({ size }, undefined)).toMatchObject({ first: places[0] });
    const verdict = best.decide({ size }, undefined) as { first: number };
    expect(scoreOf(verdict.first)).toBeCloseTo(Math.min(...places.map(scoreOf)), 6);
    seating.set(verdict.first, size, TAKEN);
    taken.push([verdict.first, size]);
  }
});
