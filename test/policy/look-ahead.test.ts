import fc from 'fast-check';
import { FUTURES } from '../../src/demand/draws';
import { findCuts } from '../../src/policy/plan/cuts';
import { awkwardness } from '../../src/policy/prices/awkwardness';
import { FreeRoom } from '../../src/policy/room/free-room';
import { wholeGrainOf, LookAhead } from '../../src/policy/prices/look-ahead';
import { bruteOptimum, MIX } from './support';

test.each([
  { gap: 1, values: [1, 2, 3, 4] },
  { gap: 0, values: [1, 2, 3, 4] },
  { gap: 2, values: [15, 20, 45, 50] },
])('with a known future the look-ahead bounds the optimum, and nearly always meets it: %j', async (terms) => {
  const cuts = await findCuts(terms, [9, 9, 7, 5, 4], MIX);
  const lookAhead = (lengths: number[], groups: number[]) => {
    const room = new FreeRoom(terms.gap, 4);
    lengths.forEach((length, n) => length > 0 && room.added({ first: 10 * n, length, category: 0 }));
    const futures = Float64Array.from(new Array(FUTURES).fill(groups).flat());
    return new LookAhead(cuts, room, futures, wholeGrainOf(terms.values), 1000);
  };
  const states = fc.tuple(
    fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 2, maxLength: 5 }),
    fc.array(fc.nat(5), { minLength: 4, maxLength: 4 }),
  );
  let met = 0;
  for (const [lengths, groups] of fc.sample(states, { seed: 1, numRuns: 100 })) {
    const { worth, cost } = lookAhead(lengths, groups);
    const optimum = bruteOptimum(terms, lengths, groups);
    expect(worth).toBeGreaterThanOrEqual(optimum);
    met += Number(worth === optimum);
    const rest = lengths[0] >> 1;
    expect(cost(lengths[0], rest, 0)).toBeCloseTo(worth - lookAhead(lengths.with(0, rest), groups).worth, 6);
  }
  expect(met).toBeGreaterThan(85);
});

test('a length that needs a rare size is more awkward than one that a common size fills', () => {
  const lost = awkwardness([1, 2, 3], [0.05, 0.9, 0.05], 0, 4, 0.03);
  expect(lost[3]).toBeGreaterThan(5 * lost[4]);
  expect(lost[1]).toBeCloseTo((0.03 * 0.95) / 0.05);
});
