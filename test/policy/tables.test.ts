import { dot } from '../../src/common/lists';
import { seededRandom } from '../../src/demand/random';
import { compileEvent } from '../../src/event/event';
import { plan } from '../../src/library/planner';
import { planEvent } from '../../src/policy/plan/plan-event';
import { solveWholeTables } from '../../src/policy/plan/whole-tables';
import { Policy } from '../../src/policy/policy';
import { TableStates } from '../../src/policy/tables/states';
import { hindsightOf } from '../../src/simulation/hindsight';
import { packPlan, unpackPlan } from '../../src/store/plans/plan-packing';
import { Seating } from '../../src/venue/seating';
import { TableMatching } from '../../src/venue/table-matching';

const random = seededRandom(25);
const upTo = (most) => 1 + Math.floor(random() * most);
const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const tablesOf = (...sizes) => sizes.map((seats, index) => ({ name: `T${index + 1}`, seats }));

function someClasses(sizes) {
  const ranges = listOf(upTo(3), () => [upTo(sizes), upTo(sizes)].sort());
  const different = new Map(
    ranges.map(([least, most]) => [`${least} ${most}`, { least, most, count: upTo(2) }]),
  );
  return [...different.values()];
}

/** A room is a list of { least, free, gap }; a whole table has an endless gap. Gives the rooms that seating can leave. */
function roomsAfter(room, size) {
  return room.flatMap((each, at) =>
    each.least <= size && size <= each.free
      ? [room.with(at, { ...each, free: each.free - size - each.gap })]
      : [],
  );
}

function bestKnowing(room, parties, values) {
  if (parties.length === 0) return 0;
  const [size, ...later] = parties;
  const seated = roomsAfter(room, size).map((left) => values[size - 1] + bestKnowing(left, later, values));
  return Math.max(bestKnowing(room, later, values), ...seated);
}

function bestExpected(room, requests, problem) {
  if (requests === 0) return 0;
  const ifRefused = bestExpected(room, requests - 1, problem);
  const bySize = problem.values.map((value, index) => {
    const seated = roomsAfter(room, index + 1).map(
      (left) => value + bestExpected(left, requests - 1, problem),
    );
    return Math.max(...seated, problem.neverRefuse && seated.length > 0 ? 0 : ifRefused);
  });
  return dot(problem.mixWhenLeft(requests), bySize);
}

const roomOf = (classes) =>
  classes.flatMap(({ least, most, count }) => listOf(count, () => ({ least, free: most, gap: Infinity })));
const countsOf = (parties, sizes) =>
  listOf(sizes, (index) => parties.filter((size) => size === index + 1).length);

test('the matching and its losses equal brute force, with least sizes and any values', () => {
  for (let trial = 0; trial < 300; trial++) {
    const classes = someClasses(5);
    const values = listOf(5, () => upTo(9) - 1);
    const parties = listOf(upTo(6), () => upTo(5));
    const matching = new TableMatching(classes, values);
    const best = bestKnowing(roomOf(classes), parties, values);
    expect(matching.solve(countsOf(parties, 5))).toBe(best);
    const withOneFewer = classes.map((each, at) =>
      roomOf(classes.with(at, { ...each, count: each.count - 1 })),
    );
    expect(matching.lossesPerTable()).toEqual(
      withOneFewer.map((room) => best - bestKnowing(room, parties, values)),
    );
  }
});

test('the DP equals a search of every sale, in every state that it covers', () => {
  for (let trial = 0; trial < 30; trial++) {
    const classes = someClasses(4);
    const mixes = [
      [0.1, 0.5, 0.1, 0.3],
      [0.4, 0.1, 0.4, 0.1],
    ];
    const problem = {
      classes,
      values: listOf(4, () => upTo(9)),
      mixWhenLeft: (left) => mixes[left % 2],
      mostRequests: 3,
      cells: trial % 3 === 0 ? 20 : 1000,
      neverRefuse: trial % 2 === 0,
    };
    const { worth, mostFree } = solveWholeTables(problem);
    expect(worth.length).toBeLessThanOrEqual(problem.cells);
    const caps = classes.map(({ count }) => count);
    const states = new TableStates(caps, mostFree);
    states.forEach((state) => {
      const room = roomOf(classes.map((each, at) => ({ ...each, count: state[at] })));
      expect(worth[3 * states.countUpTo() + states.indexOf(state)]).toBeCloseTo(
        bestExpected(room, 3, problem),
        4,
      );
    });
  }
});

test('hindsight equals brute force in halls of rows, whole tables and shared ones', async () => {
  for (let trial = 0; trial < 40; trial++) {
    const [gap, rows] = [upTo(2) - 1, listOf(upTo(2), () => upTo(6))];
    const tables = tablesOf(upTo(5), upTo(5) + 1, upTo(6)).map((table, at) => ({
      ...table,
      least: at === 1 ? 2 : undefined,
      shared: at === 2,
    }));
    const values = listOf(4, (index) => index + upTo(3));
    const parties = listOf(6, () => upTo(4));
    const room = [
      ...rows.map((free) => ({ least: 1, free, gap })),
      ...tables.map(({ seats, least = 1, shared }) => ({ least, free: seats, gap: shared ? 0 : Infinity })),
    ];
    const event = compileEvent({ id: 'e', venue: { rows, tables }, gap, values });
    const optimum = await hindsightOf(event)(parties.map((size) => ({ size })));
    expect(optimum).toMatchObject({ value: bestKnowing(room, parties, values), isExact: true });
  }
});

async function policyFor(definition) {
  const event = compileEvent({ id: 'e', ...definition });
  const eventPlan = await planEvent(event);
  return { eventPlan, policy: new Policy(event, new Seating(event), eventPlan) };
}

test('a pair is refused the last table of six only while a larger party is likely enough', async () => {
  const choiceWith = async (requests, more = {}) => {
    const demand = { requests, mix: [0, 0.8, 0, 0, 0, 0.2] };
    const { policy } = await policyFor({ venue: { tables: tablesOf(6) }, demand, ...more });
    return policy.tables.choose({ size: 2 }, undefined);
  };
  // One more request is worth 0.8 × 2 + 0.2 × 6.
  expect(await choiceWith(2)).toMatchObject({ isAccepted: false, explanation: { rule: 'table', cost: 2.8 } });
  expect(await choiceWith(1)).toMatchObject({ isAccepted: true, isBestUse: true });
  expect(await choiceWith(2, { minGainToRefuse: 1 })).toMatchObject({ isAccepted: true, slotSize: 6 });
  expect(await choiceWith(9, { neverRefuse: true })).toMatchObject({
    isAccepted: true,
    explanation: { forced: true },
  });
});

test('forty sizes of table keep the plan small, and it survives being stored', async () => {
  const tables = listOf(400, (index) => ({
    name: `T${index}`,
    seats: 1 + (index % 40),
    least: upTo(1 + (index % 40) / 2),
  }));
  const venue = {
    tables: [...tables, { name: 'Long', seats: 30, shared: true }],
    areas: [{ name: 'Pit', capacity: 50_000 }],
  };
  const { eventPlan, policy } = await policyFor({
    venue,
    demand: { expected: 600, mix: listOf(16, () => 1) },
  });
  expect(eventPlan.furniture.wholeTables[0].worth.length).toBeLessThanOrEqual(250_000);
  expect(policy.tables.choose({ size: 12 }, undefined)).toMatchObject({
    explanation: { rule: 'look-ahead' },
  });
  const { furniture } = await unpackPlan(await packPlan(eventPlan));
  const bytesOf = ({ wholeTables, sharedTables, areas }) =>
    Buffer.concat([...wholeTables, ...sharedTables, ...areas].map(({ worth }) => Buffer.from(worth.buffer)));
  expect(bytesOf(furniture).equals(bytesOf(eventPlan.furniture))).toBe(true);
});

test('`plan` seats known parties at the tables, and the rest in the rows', async () => {
  const venue = { rows: [5], tables: [...tablesOf(2, 4), { name: 'Long', seats: 3, shared: true }] };
  const result = await plan({ id: 'e', venue, gap: 1, demand: { groups: [1, 4, 0, 1] } });
  const seated = result.slots.map((seats) => `${seats[0].row}:${seats.length}`);
  expect(seated).toEqual(['A:2', 'A:2', 'T1:2', 'T2:4', 'Long:2', 'Long:1']);
  expect(result).toMatchObject({ supply: [1, 4, 0, 1], value: 13, bound: 13, stopped: 'optimal' });
});

test.each([{}, { objective: 'regret' }, { objective: 'worst-case' }, { distance: { metres: 1.5 } }])(
  'a hall without rows is planned with %j',
  async (more) => {
    const demand = {
      scenarios: [
        [0, 3],
        [2, 0],
      ],
    };
    const tables = [0, 10].map((x) => ({ name: `T${x}`, seats: 2, x, y: 0 }));
    const values = { expected: [3, 4], regret: [0, 0], 'worst-case': [2, 2] }[more.objective ?? 'expected'];
    for (const [at, venue] of [{ tables }, { areas: [{ name: 'Pit', capacity: 7 }] }].entries()) {
      expect((await plan({ id: 'e', venue, demand, ...more })).value).toBe(values[at]);
      const { policy } = await policyFor({ venue, demand, ...more });
      expect(policy.outlook(undefined).fitting).toEqual(
        [
          [2, 2],
          [7, 3],
        ][at],
      );
    }
  },
);
