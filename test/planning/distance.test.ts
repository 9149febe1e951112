import fc from 'fast-check';
import { compileEvent } from '../../src/event/event';
import { occupancy, patterns, plan } from '../../src/library/planner';
import { cliquesOf } from '../../src/planning/distance/cliques';
import { ExactModel } from '../../src/planning/distance/exact';
import { floorOf, suppliesOf } from '../../src/planning/distance/floor';
import { Relaxation } from '../../src/planning/distance/relaxation';
import { knownWorth } from '../../src/planning/distance/worth';
import { startSolver } from '../../src/planning/search/solver';
import { Seating } from '../../src/venue/seating';
import { clash, curvedVenue, DISTANCE, faultsOf } from '../support/distance';
import { pricedVenue } from '../support/halls';
import { anyValues, forAll, seated, total } from './reference';

const eventOf = (venue, demand, more = {}) => ({ id: 'e', venue, distance: DISTANCE, demand, ...more });
const slotsOf = ({ hall }, { slots }) =>
  slots.map((seats) => ({ first: hall.indexOf(seats[0]), size: seats.length }));
const supplyOf = (slots, sizes) =>
  Array.from({ length: sizes }, (_, at) => slots.filter(({ size }) => size === at + 1).length);

/** Every supply that some legal layout has, by trying them all against the plain rule. */
function everySupply(event) {
  const { runOf } = event.hall;
  const found = new Map();
  const clashes = new Map();
  const clashOnce = (one, other) => {
    const key = ((one.first * 8 + one.size) * 64 + other.first) * 8 + other.size;
    return clashes.get(key) ?? clashes.set(key, clash(event, one, other)).get(key);
  };
  const extend = (slots, from) => {
    const supply = supplyOf(slots, event.maxGroup);
    found.set(supply.join(), supply);
    for (let first = from; first < runOf.length; first++) {
      for (let size = 1; size <= event.maxGroup && runOf[first + size - 1] === runOf[first]; size++) {
        if (slots.some((other) => clashOnce(other, { first, size }))) break;
        extend([...slots, { first, size }], first + size);
      }
    }
  };
  extend([], 0);
  return [...found.values()];
}

/** A run that doubles back, so that a group's two ends are nearer each other than its middle. */
const hairpin = {
  runs: [
    [
      [0, 0],
      [1, 0],
      [2, 0.4],
      [1.3, 1.1],
      [0.3, 1.1],
    ].map(([x, y], at) => ({ row: 'A', seat: `${at + 1}`, x, y })),
    [-1, 0, 1, 2, 3, 4].map((x) => ({ row: 'B', seat: `${x + 2}`, x, y: 2.6 })),
  ],
};
const anyLine = fc
  .array(fc.constantFrom('o', 'o', 'o', '.'), { minLength: 4, maxLength: 5 })
  .map((marks) => `${marks.join('')}o`);
const anyVenue = fc.oneof(
  fc.array(anyLine, { minLength: 2, maxLength: 3 }).map((grid) => ({ grid })),
  fc.constantFrom(curvedVenue(3, 3), curvedVenue(2, 4, 2), hairpin),
);
const anyCounts = fc.array(fc.nat(4), { minLength: 4, maxLength: 4 });
const anyEvent = (scenarios) =>
  fc
    .tuple(anyVenue, scenarios, fc.constantFrom(1, 1.5, 2.1), fc.constantFrom(0, 0, 3), anyValues(4))
    .map(([venue, scenarios, metres, gap, values]) =>
      eventOf(venue, { scenarios }, { gap, values, distance: { ...DISTANCE, metres } }),
    );

test.each([
  ['known groups', 'expected', 1],
  ['the mean of scenarios', 'expected', 3],
  ['the worst of scenarios', 'worst-case', 3],
] as const)('the plan for %s is legal, and as good as brute force', (_, objective, count) =>
  forAll(anyEvent(fc.array(anyCounts, { minLength: count, maxLength: count })), 15, async (input) => {
    const event = compileEvent(input);
    const worthOf = (supply) => {
      const each = input.demand.scenarios.map((groups) => seated(supply, groups, input.values));
      return objective === 'expected' ? total(each) / each.length : Math.min(...each);
    };
    const found = await plan(input, { objective, maxSteps: 5000 });
    const slots = slotsOf(event, found);
    expect(faultsOf(event, slots)).toEqual([]);
    expect(supplyOf(slots, 4)).toEqual(found.supply);
    expect(found.value).toBeCloseTo(worthOf(found.supply), 6);
    expect(found.value).toBeCloseTo(Math.max(...everySupply(event).map(worthOf)), 6);
    expect([found.stopped, found.bound]).toEqual(['optimal', found.value]);
  }),
);

// A bound that is too low would hide behind a search that has already found the optimum.
test('on their own, the relaxation never falls below the optimum and the integer program finds it', () =>
  forAll(anyEvent(fc.tuple(anyCounts)), 20, async (input) => {
    const event = compileEvent(input);
    const [groups] = input.demand.scenarios;
    const worth = knownWorth(event.values, groups);
    const optimum = Math.max(...everySupply(event).map((supply) => seated(supply, groups, input.values)));
    const floor = floorOf(event.spacing, new Seating(event).stretches(), 4);
    const cliques = cliquesOf(floor);
    const relaxation = new Relaxation(floor, cliques, [worth], Math.max(1, ...event.values) / 2);
    for (let pass = 0; pass < 300; pass++) relaxation.improve();
    expect(relaxation.bound).toBeGreaterThan(optimum - 1e-6);
    if (optimum === 0) return;

    const mark = optimum - 1e-3;
    const model = new ExactModel(
      await startSolver({}),
      floor,
      cliques,
      relaxation.slotsFor(mark),
      [worth],
      1,
    );
    const { slots } = model.search(mark, 1e-4, Infinity);
    expect(worth.goal.evaluate(suppliesOf(floor, slots!, 1)[0]).value).toBeCloseTo(optimum, 6);
    const above = model.search(optimum + 1e-3, 1e-4, Infinity);
    expect([above.slots, above.isComplete]).toEqual([undefined, true]);
    model.dispose();
  }));

test('a large curved hall stops at its limit with a legal plan, the same on every run', async () => {
  const input = eventOf(curvedVenue(14, 25), { requests: 150, mix: [1, 5, 2, 2] });
  const options = { maxSteps: 40, scenarios: 50 };
  const [found, greedy] = [await plan(input, options), await plan(input, { ...options, method: 'greedy' })];
  const event = compileEvent(input);
  expect(faultsOf(event, slotsOf(event, found))).toEqual([]);
  expect([found.stopped, greedy.stopped]).toEqual(['step-limit', 'greedy']);
  expect(found.value).toBeGreaterThan(greedy.value);
  expect(found.bound).toBeGreaterThan(found.value);
  expect(found.bound).toBeLessThan(1.2 * found.value);
  expect(await plan(input, options)).toEqual(found);
  expect(await plan(input, { timeLimitSeconds: 0, scenarios: 50 })).toMatchObject({
    value: greedy.value,
    stopped: 'time-limit',
  });
});

test('categories keep the distance from each other, and blocked seats are left out', async () => {
  const venue = pricedVenue(['ffffff', 'ffffff', 'bbbbbb', 'bbbbbb']);
  Object.assign(venue.runs[0][0], { blocked: true });
  const input = eventOf(venue, { groups: [4, 4, 4] });
  const [event, found] = [compileEvent(input), await plan(input)];
  const slots = slotsOf(event, found);
  expect(faultsOf(event, slots)).toEqual([]);
  expect(slots.map(({ first }) => first)).not.toContain(0);
  expect(found.categories!.map(({ value }) => value > 0)).toEqual([true, true]);
  expect(total(found.categories!.map(({ value }) => value))).toBe(found.value);
});

test('a given supply is laid out if it fits, and otherwise told what is left over', async () => {
  const input = eventOf({ rows: [5, 5] }, { groups: [2, 2] });
  expect(await plan(input, { supply: [0, 2] })).toMatchObject({ fits: true, value: 4, stopped: 'optimal' });
  expect(await plan(input, { supply: [0, 3] })).toMatchObject({
    fits: false,
    unplaced: [0, 1],
    stopped: 'given',
  });
});

test('occupancy sets a distance beside none, and beside every other row', () => {
  const input = { id: 'e', venue: { rows: [8, 8, 8, 8] }, demand: { groups: [0, 4] } };
  const { highest, fromDemand } = occupancy(input, { metres: 1.5 }).distance!;
  // An open row takes two couples. Staggered, rows take two couples and one in turn.
  expect(highest).toMatchObject({
    without: 32,
    everyOtherRow: { people: 8, bound: 8 },
    planned: { people: 12 },
  });
  expect(fromDemand).toMatchObject({ without: 8, planned: { people: 8, bound: 8 } });
  expect(occupancy(input).distance).toBeUndefined();
});

test('what cannot work across rows is refused by name', async () => {
  const input = eventOf({ rows: [5, 5] }, { groups: [2, 2] });
  await expect(plan(input, { objective: 'regret' })).rejects.toThrow(/^objective: regret/);
  expect(() => compileEvent({ ...input, policy: 'knapsack' })).toThrow(/^policy: knapsack/);
  expect(() => patterns(input)).toThrow(/^distance: /);
});
