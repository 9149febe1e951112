import fc from 'fast-check';
import { compileEvent } from '../../src/event/event';
import { checkCoordinates } from '../../src/venue/hall';
import { BLOCKED, EMPTY, Seating, TAKEN } from '../../src/venue/seating';

const seatingOf = (grid, gap) => new Seating(compileEvent({ id: 'e', venue: { grid }, gap }));

test('an aisle is a sufficient gap, and no group spans one', () => {
  const seating = seatingOf(['oo.oo'], 2);
  expect(seating.fits(1, 2)).toBe(false);
  seating.set(0, 2, TAKEN);
  expect(seating.fits(2, 2)).toBe(true);
});

test('stretches nearer than the gap are shortened for planning', () => {
  const seating = seatingOf(['ooooooo'], 2);
  seating.set(2, 1, BLOCKED);
  expect(seating.independentStretches()).toEqual([
    { first: 0, length: 2, category: 0 },
    { first: 4, length: 3, category: 0 },
  ]);
});

test('a position too large to measure is refused by its field', () => {
  const venueWith = (more) => ({ runs: [[{ section: '', row: 'A', seat: '1', x: 0, y: -1e7, ...more }]] });
  expect(() => checkCoordinates(venueWith({}))).not.toThrow();
  expect(() => checkCoordinates(venueWith({ x: -1.7e308 }))).toThrow('venue.runs[0][0].x: is');
  expect(() => checkCoordinates(venueWith({ distance: 1e8 }))).toThrow('venue.runs[0][0].distance: is');
  expect(() => checkCoordinates({ rows: [1], focal: { x: 0, y: 1e8 } })).toThrow('venue.focal.y: is');
});

test('a listener always knows the stretches that a fresh look finds', () => {
  const step = fc.tuple(fc.nat(30), fc.constantFrom(EMPTY, TAKEN, BLOCKED));
  fc.assert(
    fc.property(fc.nat(3), fc.array(step, { maxLength: 40 }), (gap, steps) => {
      const seating = seatingOf(['oooooooo.ooo', 'woooooooooo', 'ooooooooo'], gap);
      const known = new Map();
      seating.subscribe({
        added: (stretch) => known.set(stretch.first, stretch),
        removed: (stretch) => {
          expect(known.get(stretch.first)).toEqual(stretch);
          known.delete(stretch.first);
        },
      });
      for (const [seat, state] of steps) seating.set(seat, 1, state);
      const fresh = new Seating(seating.rules, seating.occupancy).stretches();
      expect([...known.values()].sort((a, b) => a.first - b.first)).toEqual(fresh);
    }),
    { seed: 1 },
  );
});
