import fc from 'fast-check';
import { KEPT } from '../../src/event/categories';
import { BLOCKED, EMPTY, Seating, TAKEN } from '../../src/venue/seating';
import { areTooNear, curvedVenue, DISTANCE, distanced } from '../support/distance';

const freeAfterFirst = (event) => {
  const seating = new Seating(event);
  seating.set(0, 1, TAKEN);
  return event.hall.seats.map((_, seat) => (seating.isFree(seat) ? 'o' : '-')).join('');
};

const line = (row, y, more = {}) => [0, 1, 2, 3].map((x) => ({ row, seat: String(x + 1), x, y, ...more }));

test.each([
  ['a grid with aisles', { grid: ['oooo.ooo', '.ooooooo', '', 'oo..oooo', 'oooooooo'] }],
  ['a curved hall', curvedVenue(4, 4)],
])('in %s, free seats and stretches agree with a check of every pair', (_, venue) => {
  const step = fc.tuple(fc.nat(27), fc.constantFrom(EMPTY, EMPTY, TAKEN, BLOCKED), fc.nat(2));
  const metres = fc.constantFrom(0.5, 1, 1.5, 2.1, 3);
  fc.assert(
    fc.property(metres, fc.nat(3), fc.array(step, { maxLength: 12 }), (metres, gap, steps) => {
      const event = distanced(venue, { gap, distance: { ...DISTANCE, metres } });
      const { runOf, seats } = event.hall;
      const seating = new Seating(event);
      const known = new Map();
      seating.subscribe({
        added: (stretch) => known.set(stretch.first, stretch),
        removed: (stretch) => {
          expect(known.get(stretch.first)).toEqual(stretch);
          known.delete(stretch.first);
        },
      });
      for (const [seat, state, more] of steps)
        seating.set(seat, runOf[seat + more] === runOf[seat] ? 1 + more : 1, state);

      const all = [...seats.keys()];
      const taken = all.filter((seat) => seating.occupancy[seat] === TAKEN);
      const isFree = (seat) =>
        seating.occupancy[seat] === EMPTY && !taken.some((other) => areTooNear(event, seat, other));
      expect(all.filter((seat) => seating.isFree(seat))).toEqual(all.filter(isFree));
      const fresh = new Seating(event, seating.occupancy).stretches();
      expect([...known.values()].sort((a, b) => a.first - b.first)).toEqual(fresh);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a group keeps free each seat near it once, and none of its own', () => {
  const kept = [];
  distanced({ rows: [7, 7, 7] }).spacing.forEachKeptFree(2, 2, (seat) => kept.push(seat));
  expect(kept).toEqual([0, 1, 4, 5, 8, 9, 10, 11]);
});

test('exactly the distance is far enough', () => {
  expect(freeAfterFirst(distanced({ rows: [5] }, { distance: { ...DISTANCE, metres: 1.8 } }))).toBe('---oo');
});

test('positions are scaled by the seat width, unless they count rows', () => {
  const runs = [line('A', 0), line('B', 2)];
  expect(freeAfterFirst(distanced({ runs }))).toBe('---o--oo');
  expect(freeAfterFirst(distanced({ runs, positions: 'grid' }))).toBe('---ooooo');
});

test('floors do not constrain each other, named or merely drawn on top of each other', () => {
  const beside = (y, more) => distanced({ runs: [line('A', 0, { section: 'Stalls' }), line('B', y, more)] });
  expect(freeAfterFirst(beside(1.5, { section: 'Rear' }))).toBe('---o--oo');
  expect(freeAfterFirst(beside(1.5, { section: 'Rear', level: 'Balcony' }))).toBe('---ooooo');
  expect(freeAfterFirst(beside(0.2, { section: 'Balcony' }))).toBe('---ooooo');
  expect(freeAfterFirst(beside(0.2, { section: 'Places', wheelchair: true }))).toBe('---o---o');
});

test('the seats round a wheelchair place are kept in the rows beside it too', () => {
  const { categoryOf } = distanced({ grid: ['woooo', 'ooooo', 'ooooo'] });
  expect([...categoryOf].map((each) => (each === KEPT ? 'k' : 'o')).join('')).toBe('kkkkokkkooooooo');
});

test('made-up positions and too wide a distance are refused by name', () => {
  expect(() => distanced({ runs: [line('A', 0)], positions: 'made-up' })).toThrow(/^distance: .*made up/);
  expect(() => distanced({ rows: Array(40).fill(40) }, { distance: { ...DISTANCE, metres: 9 } })).toThrow(
    /^distance: .*the limit is/,
  );
});
