import fc from 'fast-check';
import { compileEvent } from '../../src/event/event';
import { claimOf } from '../../src/sale/placing/claim';
import { offerTo } from '../../src/sale/placing/offer';
import { Ledger } from '../../src/sale/state/ledger';
import { seatingOf } from '../../src/sale/state/seating-of';
import { DISTANCE } from '../support/distance';
import { namesOf, seatsOf } from '../support/halls';
import { saleOf } from '../support/local';
import { redefine, seatsFound } from './support';

const one = { wheelchairs: 1 };

test.each(['wowo', 'owow', 'owwo', 'woow', 'oowow', 'ooowowooo'])(
  'in %s both pairs sit side by side',
  async (row) => {
    const { ask } = await saleOf({ venue: { grid: [row] } });
    for (const pair of [ask(2, one), ask(2, one)])
      expect(pair).toMatchObject({ outcome: 'accept', parts: undefined });
  },
);

test('places in a run of their own get the nearest seats, which outlast a sell-out', async () => {
  const { ask, marks } = await saleOf({ venue: { grid: ['ooooooo', '..www..'] } });
  while (ask(1).outcome !== 'reject');
  expect(marks()).toBe('SSwwwSSwww');
  expect([1, 2, 3].map(() => namesOf(ask(2, one))).sort()).toEqual(['A3 B1', 'A4 B2', 'A5 B3']);
});

test("a seat that the map blocks is no place's companion seat", () => {
  const run = [0, 1, 2, 3].map((x) => ({
    row: 'A',
    seat: `${x + 1}`,
    x,
    y: 0,
    blocked: x === 0,
    wheelchair: x === 1,
  }));
  expect(compileEvent({ id: 'e', venue: { runs: [run] } }).companions.seatsOf.get(1)).toEqual([2]);
});

test('a larger party takes ordinary seats, not those of another place', async () => {
  const { ask } = await saleOf({ venue: { grid: ['wowo', 'oooo'] } });
  expect(ask(4, one).parts).toEqual([2, 2]);
  expect(ask(2, one)).toMatchObject({ outcome: 'accept', parts: undefined });
});

test('two wheelchairs sit at the nearest places, and a class can bring one', async () => {
  const { ask } = await saleOf({ venue: { grid: ['w.w........w', ...Array(4).fill('oooooooooooo')] } });
  expect(namesOf(ask(3, { wheelchairs: 2 }))).toMatch(/^A1 A2 B[13]$/);
  expect(ask(30, { ...one, split: true }).seats).toEqual(expect.arrayContaining(seatsOf('A3 B12')));
  expect(ask(1, one).reason).toBe('no-room');
});

test('named seats that would strand a place are refused, with the nearest that would not', async () => {
  const { take } = await saleOf({ venue: { grid: ['wowo'] } });
  const { reason, alternatives } = take('A2 A3', one);
  expect([reason, alternatives!.map((seats) => namesOf({ seats })).sort()]).toEqual([
    'reserved',
    ['A1 A2', 'A3 A4'],
  ]);
  expect(take('A2 A3', { ...one, override: true }).outcome).toBe('accept');
});

test('a booking on a seat that is now kept still opens, and the companion gets the next nearest', async () => {
  const grid = ['ooooo', '..w..'];
  const { sale, take } = await saleOf({ venue: { grid }, companionSeats: 0 });
  take('A3 A4');
  const event = compileEvent({ id: 'e', venue: { grid } });
  expect(seatingOf(event, new Ledger()).stretches()).toHaveLength(2);
  expect(seatsFound(event, { size: 2, ...one }, seatingOf(event, sale.ledger))).toEqual([1, 5]);
});

test('released places are sold to anyone, and still to wheelchair users', async () => {
  const { sale, ask, run, marks } = await saleOf({
    venue: { grid: ['wooo', 'wo'] },
    wheelchairPlaces: 'released',
  });
  expect([namesOf(ask(4)), namesOf(ask(2, one)), marks()]).toEqual(['A1 A2 A3 A4', 'B1 B2', 'SSSSSS']);
  const kept = compileEvent({ ...sale.event.definition, wheelchairPlaces: undefined });
  expect(() => run((each) => redefine(each, kept))).toThrow('keep `wheelchairPlaces: released`');
});

const row = fc
  .array(fc.constantFrom('o', 'o', 'o', 'w', '.'), { minLength: 2, maxLength: 7 })
  .map((marks) => `o${marks.join('')}`);
const grids = fc.array(row, { minLength: 1, maxLength: 3 });
const parties = fc.array(fc.tuple(fc.integer({ min: 1, max: 2 }), fc.nat(3)), { maxLength: 4 });

test('nobody is refused while there is room, and what is offered is what is sold', async () => {
  const rules = fc.constantFrom(
    {},
    { gap: 1 },
    { distance: DISTANCE },
    { companionSeats: 2 },
    { wheelchairPlaces: 'released' },
  );
  await fc.assert(
    fc.asyncProperty(grids, rules, parties, async (grid, rule, parties) => {
      const { sale, ask, marks } = await saleOf({ venue: { grid }, ...rule }, { isPlanned: false });
      const { event, seating } = sale;
      const { hall } = event;
      for (const [wheelchairs, companions] of parties) {
        const size = wheelchairs + companions;
        const isSold = (seats) => {
          try {
            return seatsFound(event, { size, wheelchairs, seats }, seating) !== undefined;
          } catch (error: any) {
            if (error.code !== 'invalid') throw error;
            return false;
          }
        };
        const letters = Buffer.from(offerTo(sale, claimOf(sale, { size, wheelchairs }), 0)).toString();
        const starts = [...hall.seats.keys()].filter((first) => letters[first] === 'o');
        const sold = [...hall.seats.keys()].filter(
          (first) => seating.fits(first, size) && isSold(hall.labelsOf(first, size)),
        );
        expect(starts).toEqual(sold);

        const free = hall.seats.filter((_, seat) => seating.isFree(seat));
        const places = free.filter(({ wheelchair }) => wheelchair).length;
        const hasRoom =
          places >= wheelchairs &&
          free.length - ('wheelchairPlaces' in rule ? wheelchairs : places) >= companions;
        const seats = seatsFound(event, { size, wheelchairs }, seating);
        expect(seats !== undefined && isSold(seats.flatMap((seat) => hall.labelsOf(seat, 1)))).toBe(hasRoom);
        ask(size, { wheelchairs, house: true });
        marks();
      }
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('against brute force: as many pairs sit side by side as any seating allows', async () => {
  const most = (text: string): number =>
    text.length < 2 ? 0 : Math.max(most(text.slice(1)), /^(wo|ow)/.test(text) ? 1 + most(text.slice(2)) : 0);
  await fc.assert(
    fc.asyncProperty(grids, async (grid) => {
      const { ask } = await saleOf({ venue: { grid } }, { isPlanned: false });
      const pairs = Array.from({ length: 21 }, () => ask(2, { ...one, house: true }));
      expect(pairs.filter(({ seats, parts }) => seats && !parts)).toHaveLength(
        grid.reduce((sum, line) => sum + most(line), 0),
      );
    }),
    { seed: 4, numRuns: 200 },
  );
});
