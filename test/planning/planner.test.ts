import fc from 'fast-check';
import { compileEvent } from '../../src/event/event';
import { occupancy, patterns, plan } from '../../src/library/planner';
import { Seating, TAKEN } from '../../src/venue/seating';
import { anyDemand, anyProblem, bruteForce, everyPattern, forAll, peopleOf, total, upTo } from './reference';

const eventOf = (rows: number[], gap: number, demand?, more = {}) => ({
  id: 'e',
  venue: { rows },
  gap,
  demand,
  ...more,
});

/** Books every slot, checking it against the seating rules. */
function book(input, { runs }) {
  const event = compileEvent(input);
  const seating = new Seating(event);
  return runs.flatMap(({ groups, offsets }, run) =>
    groups.map((size, index) => {
      const first = event.hall.runStart[run] + offsets[index];
      expect(seating.fits(first, size)).toBe(true);
      seating.set(first, size, TAKEN);
      return [...new Set(event.categoryOf.subarray(first, first + size))].join();
    }),
  );
}

describe('a given supply', () => {
  const anything = eventOf([10, 10], 1, {
    ranges: [
      [0, 11],
      [0, 7],
      [0, 5],
      [0, 4],
    ],
  });

  test('has its largest regret, the demand that causes it, and the least regret beside it', async () => {
    expect(await plan(anything, { objective: 'regret', supply: [1, 1, 1, 2] })).toMatchObject({
      fits: true,
      value: 8,
      worstDemand: [0, 0, 0, 4],
      bound: 5,
      stopped: 'given',
      best: { value: 5 },
    });
  });

  test('is laid out where it fits exactly, and not with one slot more', async () => {
    const event = eventOf([49, 49, 49], 1, { groups: [9, 9, 9, 9] });
    const judged = await plan(event, { supply: [5, 10, 10, 14] });
    expect(judged.fits).toBe(true);
    expect(book(event, judged)).toHaveLength(39);
    expect(await plan(event, { supply: [6, 10, 10, 14] })).toMatchObject({
      fits: false,
      unplaced: [1, 0, 0, 0],
    });
  });

  test('gets no verdict on its fit from a search that was cut short', async () => {
    const event = eventOf([15, 15, 15, 15], 1, { groups: [0, 2, 7, 6] });
    expect(await plan(event, { supply: [0, 2, 7, 6], maxSteps: 0 })).toMatchObject({
      fits: null,
      stopped: 'step-limit',
    });
  });

  test.each(['expected', 'worst-case', 'regret'] as const)(
    'agrees with brute force on fit and %s value',
    (objective) => {
      const cases = anyProblem(anyDemand.ranges).chain((problem) =>
        fc.tuple(fc.constant(problem), anyDemand.groups(problem.values.length, 2)),
      );
      return forAll(cases, 50, async ([problem, { groups: supply }]) => {
        const { runLengths, gap, values, demand } = problem;
        const { supplies, valueOf, best } = bruteForce({ ...problem, objective });
        const event = eventOf(runLengths, gap, { ranges: demand.ranges }, { values });
        const judged = await plan(event, { objective, supply });
        expect(judged.fits).toBe(supplies.some((each) => each.join() === supply.join()));
        expect(judged.supply.map((slots, index) => slots + judged.unplaced![index])).toEqual(supply);
        expect(book(event, judged)).toHaveLength(total(judged.supply));
        expect(judged.value).toBeCloseTo(valueOf(judged.supply), 6);
        expect(judged.stopped).toBe(
          judged.fits && Math.abs(judged.value - best) < 1e-6 ? 'optimal' : 'given',
        );
      });
    },
  );
});

describe('an event', () => {
  const run = (row: string, marks: string) =>
    [...marks].map((mark, x) => ({
      row,
      seat: `${x + 1}`,
      x,
      y: 0,
      category: mark === 'w' ? 'a' : mark,
      wheelchair: mark === 'w',
    }));
  const mixed = {
    id: 'e',
    gap: 1,
    venue: { runs: [run('A', 'aaaabbbbb'), run('B', 'waaaaaa'), run('C', 'bbb')] },
  };

  test('keeps each slot in one category, clear of wheelchair places and of the gap at a border', async () => {
    const event = { ...mixed, demand: { groups: [0, 0, 20, 20] } };
    const result = await plan(event);
    expect(result.runs).toEqual([
      { groups: [4, 4], offsets: [0, 5] },
      { groups: [4], offsets: [3] },
      { groups: [3], offsets: [0] },
    ]);
    expect(book(event, result)).toEqual(['0', '1', '0', '1']);
    expect(result.categories).toMatchObject([
      { name: 'a', value: 8 },
      { name: 'b', value: 7 },
    ]);
  });

  test('shares known groups among its categories without counting any twice', async () => {
    const categories = [
      { name: 'a', share: 1 },
      { name: 'b', share: 1 },
    ];
    expect((await plan({ ...mixed, categories, demand: { groups: [1, 3] } })).supply).toEqual([1, 3]);
  });

  test('with no forecast is planned mostly for pairs', async () => {
    const { supply } = await plan(eventOf(Array(10).fill(20), 1));
    expect(supply.indexOf(Math.max(...supply))).toBe(1);
  });

  test('keeps every scenario that it lists', async () => {
    const scenarios = upTo(1, 4000).map((n) => [Number(n === 1)]);
    expect((await plan(eventOf([5], 0, { scenarios }))).value).toBe(1 / 4000);
  });

  test.each([
    [{ supply: [1, 1] }, 'supply: should have 13 entries'],
    [{ scenarios: 100_001 }, 'scenarios: is past the limit'],
    [{ timelimit: 1 }, 'timelimit: is not a known field'],
    [{ objective: 'regret' }, 'the limit for regret is 12'],
  ])('refuses %j by name', (options, message) =>
    expect(plan(eventOf([20], 1, { ranges: Array(13).fill([0, 2]) }), options as any)).rejects.toThrow(
      message,
    ),
  );
});

describe('patterns and occupancy', () => {
  const runs = fc.tuple(fc.integer({ min: 1, max: 18 }), fc.nat(3), fc.integer({ min: 1, max: 5 }));

  test('agree with listing every pattern', () =>
    forAll(runs, 80, async ([seats, gap, maxGroup]) => {
      const event = eventOf([seats, seats], gap, undefined, { maxGroup });
      const all = everyPattern(seats, gap, maxGroup);
      const people = Math.max(...all.map(peopleOf));
      const [found] = patterns(event, { list: 1000 });
      const wanted = {
        full: all.filter((pattern) => peopleOf(pattern) + gap * (total(pattern) - 1) === seats),
        largest: all.filter((pattern) => peopleOf(pattern) === people),
      };
      for (const [kind, list] of Object.entries(wanted)) {
        const spelled = list.map((pattern) =>
          pattern.flatMap((n, index) => Array(n).fill(index + 1)).reverse(),
        );
        expect(found[kind].count).toBe(list.length);
        expect(found[kind].listed.sort()).toEqual(spelled.sort());
      }
      const rule = occupancy(event, { gaps: [gap] }).rules.at(-1)!;
      expect(rule.highest).toBe(2 * people);
      expect(rule.greedy).toBeLessThanOrEqual(rule.highest);
    }));

  test('count exactly in the longest run', () => {
    const ways = [1n, ...Array(500).fill(0n)];
    for (const size of upTo(1, 16)) for (const seats of upTo(size, 500)) ways[seats] += ways[seats - size];
    const [{ full }] = patterns(eventOf([500], 0, undefined, { maxGroup: 16 }), { list: 2 });
    expect([BigInt(full.count), full.listed.length]).toEqual([ways[500], 2]);
  });

  test('22 seats with a gap of 2 hold 16 people in groups of up to 4', () => {
    expect(occupancy(eventOf([22], 2)).rules).toContainEqual(
      expect.objectContaining({ gap: 2, maxGroup: 4, highest: 16 }),
    );
  });

  test('greedy occupancy draws on the demand, without the groups that are too large', () => {
    const { rules } = occupancy(eventOf([15, 15, 15, 15], 1, { groups: [8, 8, 3, 7] }), { gaps: [1] });
    expect(rules.map(({ greedy }) => greedy)).toEqual([8, 24, 33, 47]);
  });
});
