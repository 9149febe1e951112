import fc from 'fast-check';
import { compileEvent } from '../../src/event/event';
import { linesOf } from '../../src/sale/seats';
import { areTooNear, DISTANCE } from '../support/distance';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';
import { saleOf } from '../support/local';
import { seatsFound } from './support';

const split = { split: true };
const seated = async (grid: string[], size: number) => (await saleOf({ venue: { grid } })).ask(size, split);

test('a party that fits one run is not parted', async () => {
  expect((await seated(['ooo', 'ooooo'], 5)).parts).toBeUndefined();
});

test('five sit as three and two, not four and one, unless it cannot be helped', async () => {
  expect((await seated(['oooo', 'o...', 'oo..'], 5)).parts).toEqual([3, 2]);
  expect((await seated(['oooo', 'o...'], 5)).parts).toEqual([4, 1]);
  expect(await seated(['oo', 'oo'], 5)).toMatchObject({ reason: 'no-room', explanation: { rule: 'split' } });
});

test('the parts are behind each other, or else across an aisle', async () => {
  expect(namesOf(await seated(['ooo......', '', '......ooo', '....ooooo'], 6))).toBe('C1 C2 C3 D3 D4 D5');
  expect(namesOf(await seated(['ooo.ooo', '', 'ooo'], 6))).toBe('A1 A2 A3 A4 A5 A6');
});

test('one part more is better than two far apart', async () => {
  const grid = ['ooo', ...Array(50).fill(''), 'ooo', ...Array(50).fill(''), 'oo', 'oo', 'oo'];
  expect((await seated(grid, 6)).parts).toEqual([2, 2, 2]);
});

test('a class of 60 gets one booking in three rows running, and only with split', async () => {
  const { sale, ask, marks } = await saleOf({
    venue: { rows: Array(12).fill(22) },
    gap: 1,
    policy: 'planned',
  });
  expect(ask(60).reason).toBe('too-large');
  const { seats, parts, bookingId } = ask(60, split);
  expect([parts!.length, [...new Set(seats!.map(({ row }) => row))]]).toEqual([3, ['A', 'B', 'C']]);
  expect(sale.ledger.get(bookingId!).size).toBe(60);
  expect(marks().match(/S/g)).toHaveLength(60);
  expect(ask(2).outcome).not.toBe('reject');
  expect(() => ask(1001, split)).toThrow('the limit is 1000');
});

test('named seats need not be side by side, and keep no gap among themselves', async () => {
  const { take, marks } = await saleOf({ venue: { rows: [6, 2] }, gap: 1 });
  expect(take('B1 A3 A1', split)).toMatchObject({ seats: seatsOf('A1 A3 B1'), parts: [1, 1, 1] });
  expect(take('A4 A6', split).reason).toBe('no-room');
  expect(marks()).toBe('S-S-..S-');
});

test('it is no way round the policy, or round the offers of a guided event', async () => {
  const fours = await saleOf({
    venue: { rows: [4, 4] },
    policy: 'planned',
    demand: { requests: 20, mix: [0, 1, 0, 20] },
  });
  expect(fours.ask(2, split).reason).toBe('reserved');
  const { take } = await saleOf({
    venue: { rows: [4, 4] },
    policy: 'planned',
    seatChoice: 'guided',
    demand: { requests: 30, mix: [0, 1] },
  });
  expect([take('A2 A3 B2 B3', split).reason, take('A1 A2 B1 B2', split).outcome]).toEqual([
    'reserved',
    'accept',
  ]);
});

test('a party stays in one category while any holds it', async () => {
  const { ask } = await saleOf({ venue: pricedVenue(['fffbbb', 'ffbbbb']) });
  expect(ask(8, { ...split, category: 'Back' }).reason).toBe('no-room');
  expect(ask(6, split)).toMatchObject({ category: 'Back', size: 6 });
  expect(ask(6, split)).toMatchObject({ category: undefined, outcome: 'accept' });
});

test('a request can name a section', async () => {
  const { runs } = pricedVenue(['ffff', 'fff', 'fff']);
  const venue = {
    runs: runs.map((run, at) => run.map((seat) => ({ ...seat, section: at ? 'Circle' : 'Stalls' }))),
  };
  const { ask } = await saleOf({ venue });
  expect(ask(4, { section: 'Circle' }).reason).toBe('no-room');
  expect(namesOf(ask(4, { ...split, section: 'Circle' }))).toMatch(/^B\d B\d C\d C\d$/);
  expect(() => ask(2, { section: 'Gods' })).toThrow('section: should be one of Stalls, Circle');
  const seats = [{ section: 'Stalls', row: 'A', seat: '1' }];
  expect(() => ask(1, { seats, section: 'Circle' })).toThrow('are not in Circle');
});

test('a thousand are seated together in a stadium, and a party in one of single seats', () => {
  const seatsFor = (row: string, rows: number, size: number) => {
    const event = compileEvent({ id: 'e', venue: { grid: Array(rows).fill(row) } });
    const seats = seatsFound(event, { size, ...split });
    const ys = seats!.map((seat) => event.hall.seats[seat].y);
    return { parts: linesOf(event.hall, seats!).length, depth: Math.max(...ys) - Math.min(...ys) };
  };
  const block = seatsFor(`${'o'.repeat(25)}.`.repeat(20), 100, 1000);
  expect([block.parts, block.depth < 40]).toEqual([40, true]);
  const singles = seatsFor('o.'.repeat(200), 100, 9);
  expect([singles.parts, singles.depth < 9]).toEqual([9, true]);
});

test('against brute force: the fewest parts, the fewest alone, and legal under a gap and a distance', async () => {
  const row = fc
    .array(fc.constantFrom('o', 'o', 'o', '.'), { minLength: 3, maxLength: 7 })
    .map((marks) => `o${marks.join('')}`);
  const rules = fc.constantFrom({}, { gap: 1 }, { distance: DISTANCE });
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 2, maxLength: 4 }),
      rules,
      fc.integer({ min: 2, max: 12 }),
      async (grid, rule, size) => {
        const { sale, ask, take, marks } = await saleOf({ venue: { grid }, ...rule }, { isPlanned: false });
        const { event } = sale;
        take('A1', { house: true });
        const isFree = (seat: number) => seat > 0 && !areTooNear(event, 0, seat);
        const lengths = event.hall.runs
          .flatMap((run, at) =>
            run
              .map((_, offset) => (isFree(event.hall.runStart[at] + offset) ? 'o' : ' '))
              .join('')
              .split(' '),
          )
          .map(({ length }) => length);
        // Every way to share the party among the free lines, scored as 100 for each alone and 1 for each part.
        const least = (at: number, left: number): number =>
          left === 0
            ? 0
            : at === lengths.length
              ? Infinity
              : Math.min(
                  ...Array.from(
                    { length: Math.min(left, lengths[at]) + 1 },
                    (_, n) => [0, 101, 1][Math.min(n, 2)] + least(at + 1, left - n),
                  ),
                );
        const { seats, parts = [size] } = ask(size, { ...split, house: true });
        expect(seats ? parts.reduce((cost, part) => cost + (part === 1 ? 101 : 1), 0) : Infinity).toBe(
          least(0, size),
        );
        expect((seats ?? []).every((seat) => isFree(event.hall.indexOf(seat)!))).toBe(true);
        marks();
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('against brute force: two parts are as near as any two could be', () => {
  const line = fc.record({ x: fc.nat(8), length: fc.integer({ min: 0, max: 4 }) });
  fc.assert(
    fc.property(
      fc.array(line, { minLength: 3, maxLength: 8 }),
      fc.integer({ min: 5, max: 7 }),
      (rows, size) => {
        const pairs = rows.flatMap((a, y) => rows.slice(0, y).map((b, y2) => ({ a, b, dy: y - y2 })));
        const fitting = pairs.filter(
          ({ a, b }) => a.length + b.length >= size && Math.min(a.length, b.length) > 1,
        );
        fc.pre(fitting.length > 0);
        const least = Math.min(
          ...fitting.map(({ a, b, dy }) =>
            Math.hypot(dy, Math.max(0, a.x - b.x - b.length + 1, b.x - a.x - a.length + 1)),
          ),
        );
        const event = compileEvent({
          id: 'e',
          venue: { grid: rows.map(({ x, length }) => '.'.repeat(x) + 'o'.repeat(length)) },
        });
        const seats = seatsFound(event, { size, ...split })!.map((seat) => event.hall.seats[seat]);
        const walks = seats.flatMap((a) =>
          seats.filter((b) => b.y !== a.y).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
        );
        // A more compact party may be a little farther at its nearest point.
        expect(Math.min(...walks)).toBeLessThan(least + 0.5);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
