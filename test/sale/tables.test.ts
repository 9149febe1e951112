import fc from 'fast-check';
import { seatIndexes } from '../../src/sale/seats';
import { bookOrAdvise } from '../../src/sale/steps/advice';
import { amend } from '../../src/sale/steps/amend';
import { block } from '../../src/sale/steps/blocks';
import { cancel } from '../../src/sale/steps/holds';
import { swap } from '../../src/sale/steps/swap';
import { countFree } from '../../src/sale/views/availability';
import { WINDOW } from '../policy/support';
import { namesOf, seatsOf } from '../support/halls';
import { newId, saleOf } from '../support/local';
import { shopOf } from '../support/shop';
import { failure, loading } from './support';

/** Tables called P, Q, R and so on, each given by its seats or whole. */
const tablesOf = (...tables) =>
  tables.map((table, at) => ({
    name: 'PQRSTUVW'[at],
    ...(typeof table === 'number' ? { seats: table } : table),
  }));
const roomOf = (tables, more = {}) => saleOf({ venue: { tables: tablesOf(...tables) }, ...more });
const shared = (seats) => ({ seats, shared: true });
const PAIRS_AND_SIXES = {
  demand: { expected: 30, mix: [0, 1, 0, 0, 0, 1] },
  sale: WINDOW,
  policy: 'planned',
};

describe('a table that goes whole', () => {
  test('its party can grow into the spare seats, and a stranger cannot', async () => {
    const { ask, take, change, marks } = await roomOf([4, 6]);
    const party = ask(2);
    expect(marks()).toBe('SS--......');
    expect(take('P3 P4').reason).toBe('no-room');
    expect(namesOf(change(party, 4))).toBe('P1 P2 P3 P4');
    expect(namesOf(change(party, 5))).toBe('Q1 Q2 Q3 Q4 Q5');
    expect(marks()).toBe('....SSSSS-');
  });

  test('it takes no party below its least, though one that has it may shrink', async () => {
    const { ask, take, change, run } = await roomOf([{ seats: 4, least: 3 }, 2]);
    const pair = ask(2);
    expect(ask(2, { house: true }).reason).toBe('no-room');
    expect(() => take('P1 P2')).toThrow('should be at least 3 at table P');
    const party = ask(3);
    expect(namesOf(change(party, 2))).toBe('P1 P2');
    const request = { requestId: 's', bookingId: party.bookingId!, with: pair.bookingId! };
    expect(() => run((each) => swap(each, request))).toThrow(failure('conflict'));
  });

  test('a large party is split over the tables that it fills best, and meets their least', async () => {
    const { ask, marks } = await roomOf([{ seats: 8, least: 7 }, 6, 4, 8], { maxGroup: 6 });
    expect(ask(10).reason).toBe('too-large');
    expect(ask(10, { split: true }).parts).toEqual([6, 4]);
    expect(ask(9, { split: true }).parts).toEqual([7, 2]);
    expect(marks()).toHaveLength(26);
  });

  test('one with a wheelchair place is kept for a party that needs it', async () => {
    const { ask } = await roomOf([{ seats: 4, wheelchairs: 1 }, 2]);
    expect(ask(3).reason).toBe('no-room');
    expect(namesOf(ask(3, { wheelchairs: 1 }))).toBe('P1 P2 P3');
  });

  test('an allocation sells it once, and gets it back after a refund', async () => {
    const { ask, run, marks } = await roomOf([4, 2]);
    run((each) => block(each, seatsOf('P1 P2 P3 P4'), { allocation: 'Press' }));
    expect(ask(3).reason).toBe('no-room');
    const { bookingId } = ask(2, { allocation: 'Press' });
    expect(ask(2, { allocation: 'Press' }).reason).toBe('no-room');
    run((each) => cancel(each, bookingId!));
    expect(marks()).toBe('XXXX..');
  });

  test('a load takes it whatever its least', async () => {
    const { run, marks } = await roomOf([{ seats: 4, least: 3 }]);
    run(loading('P2'));
    expect(marks()).toBe('-S--');
  });
});

test('a shared table takes several parties, and its free seats need not be neighbours', async () => {
  const { sale, ask, take, change, marks } = await roomOf([shared(7)], { gap: 1 });
  const first = take('P2');
  take('P4 P6');
  expect(countFree(sale).categories[0].together).toBe(4);
  const party = ask(3);
  expect([namesOf(party), party.parts]).toEqual(['P1 P3 P5', undefined]);
  expect(namesOf(change(first, 2))).toBe('P2 P7');
  expect(marks()).toBe('SSSSSSS');
});

describe('keeping a table for a larger party', () => {
  const venue = { tables: tablesOf(2, 6) };

  test('a pair is refused it by every way of asking, and is told what would work', async () => {
    const { ask, offer, run } = await shopOf({ venue, ...PAIRS_AND_SIXES });
    const pair = ask(2);
    expect(offer(2)).toBe('........');
    for (const way of [{}, { split: true }, { seats: seatsOf('Q1 Q2') }, { near: seatsOf('Q1')[0] }])
      expect(ask(2, way).reason).toBe('reserved');
    const { instead } = run((each) => bookOrAdvise(each, { requestId: newId(), size: 2 }));
    expect(instead).toMatchObject({ wait: true });
    expect(
      run((each) => amend(each, { requestId: newId(), bookingId: pair.bookingId!, size: 3 })).reason,
    ).toBe('reserved');
    expect(ask(2, { override: true }).explanation).toMatchObject({ forced: true });
  });

  test.each([[{ neverRefuse: true }], [{ minGainToRefuse: 5 }]])('it is given away with %j', async (rule) => {
    const { ask } = await shopOf({ venue, ...PAIRS_AND_SIXES, ...rule });
    expect([ask(2), ask(2)].map(namesOf)).toEqual(['P1 P2', 'Q1 Q2']);
  });

  test('a guided event sells a pair only the small table, and names it as the alternative', async () => {
    const { ask } = await shopOf({ venue, ...PAIRS_AND_SIXES, seatChoice: 'guided' });
    const { reason, alternatives } = ask(2, { seats: seatsOf('Q1 Q2') });
    expect([reason, alternatives!.map((seats) => namesOf({ seats }))]).toEqual(['reserved', ['P1 P2']]);
  });

  test('the first-come figure gives it to whoever fits', async () => {
    const { ask, shadow } = await shopOf({ venue, ...PAIRS_AND_SIXES });
    expect([2, 2, 6].map((size) => ask(size).outcome)).toEqual(['accept', 'reject', 'accept']);
    expect(shadow.people).toBe(4);
  });

  test('a table that comes free goes to the waiting party that fills it', async () => {
    const { ask, join, run, statuses } = await shopOf({ venue, ...PAIRS_AND_SIXES });
    const [, six] = [ask(2), ask(6)];
    join(2);
    join(6);
    run((each) => cancel(each, six.bookingId!));
    expect(statuses()).toEqual(['waiting', 'offered']);
  });
});

test('`near` takes the table that was tapped, or else the nearest table or row', async () => {
  const tables = tablesOf({ seats: 4, x: 0, y: -4 }, { seats: 4, x: 20, y: -4 }, { seats: 4, x: 26, y: -4 });
  const { ask } = await saleOf({ venue: { rows: [4], tables } });
  const rowNear = (name) => ask(2, { near: seatsOf(name)[0] }).seats![0].row;
  expect(['Q3', 'Q3', 'P1', 'P1'].map(rowNear)).toEqual(['Q', 'R', 'P', 'A']);
});

test('a party that no table could ever take cannot wait', async () => {
  const { join } = await shopOf({ venue: { tables: tablesOf({ seats: 4, least: 3 }) } });
  expect(() => join(2)).toThrow('is less than');
  expect(() => join(5)).toThrow('is more than');
});

const someTable = fc.oneof(
  fc.integer({ min: 1, max: 6 }).map(shared),
  fc
    .tuple(fc.integer({ min: 1, max: 3 }), fc.nat(3))
    .map(([least, more]) => ({ least, seats: least + more })),
);
const someStep = fc.record({
  kind: fc.constantFrom('book', 'book', 'split', 'near', 'offer', 'amend', 'cancel'),
  size: fc.integer({ min: 1, max: 6 }),
  pick: fc.nat(99),
});

test.each([
  [{ policy: 'first-come' }],
  [{ policy: 'planned', neverRefuse: true }],
  [{ policy: 'planned', seatChoice: 'guided' }],
])(
  'against brute force: "no-room" is true, the offer is kept, and tables keep their rules: %j',
  async (rules) => {
    const halls = fc.record({ tables: fc.array(someTable, { minLength: 1, maxLength: 5 }), row: fc.nat(5) });
    await fc.assert(
      fc.asyncProperty(
        halls,
        fc.array(someStep, { minLength: 10, maxLength: 25 }),
        async ({ tables, row }, steps) => {
          const venue = { tables: tablesOf(...tables), rows: row > 0 ? [row] : undefined };
          const demand = { expected: 12, mix: [1, 4, 2, 3, 1, 1] };
          const { sale, ask, offer, run } = await shopOf({ venue, demand, sale: WINDOW, ...rules });
          const { hall } = sale.event;
          const live = () => sale.ledger.bookings.filter(({ status }) => status === 'confirmed');
          const sittingAt = (name) =>
            live()
              .map(({ seats }) => seats.filter((seat) => seat.row === name).length)
              .filter(Boolean);
          const fitsAtTable = (size) =>
            venue.tables.some(({ name, seats, least = 1, shared }) => {
              const taken = sittingAt(name).reduce((a, b) => a + b, 0);
              return shared ? taken + size <= seats : taken === 0 && least <= size && size <= seats;
            });
          const fitsInRow = (size) => {
            const taken = live().flatMap(({ seats }) => seatIndexes(hall, seats));
            return Array.from({ length: row }, (_, seat) => (taken.includes(seat) ? 'x' : '.'))
              .join('')
              .includes('.'.repeat(size));
          };
          for (const { kind, size, pick } of steps) {
            const fits = fitsAtTable(size) || fitsInRow(size);
            const { bookingId } = live()[pick % live().length] ?? {};
            const starts = [...offer(size).matchAll(/o/g)].map(({ index }) => index);
            let decision;
            if (kind === 'book') decision = ask(size);
            if (kind === 'split') decision = ask(size, { split: true });
            if (kind === 'near') decision = ask(size, { near: hall.labelsOf(pick % hall.size, 1)[0] });
            if (kind === 'offer' && starts.length > 0) {
              decision = ask(size, { seats: hall.labelsOf(starts[pick % starts.length], size) });
              expect(decision.reason).toBeUndefined();
            }
            if (kind === 'cancel' && bookingId) run((each) => cancel(each, bookingId));
            if (kind === 'amend' && bookingId)
              run((each) => amend(each, { requestId: newId(), bookingId, size }));

            if (decision && kind !== 'split') expect(decision.reason === 'no-room').toBe(!fits);
            if (decision && !('seatChoice' in rules)) expect(decision.reason).not.toBe('reserved');
            for (const { name, least = 1, shared } of venue.tables) {
              if (!shared) expect(sittingAt(name).length).toBeLessThanOrEqual(1);
              if (decision?.seats?.some((seat) => seat.row === name))
                expect(sittingAt(name).at(-1)).toBeGreaterThanOrEqual(least);
            }
          }
        },
      ),
      { numRuns: 12, seed: 25 },
    );
  },
);

test('a wheelchair party is not refused for the sake of chairs that a least keeps it from', async () => {
  const tables = [
    { name: 'S', seats: 3, wheelchairs: 1 },
    { name: 'T', seats: 3, wheelchairs: 1 },
    { name: 'U', seats: 8, least: 8 },
  ];
  const { ask } = await saleOf({ venue: { tables }, maxGroup: 8 });
  expect(ask(4, { wheelchairs: 1 }).parts?.toSorted()).toEqual([1, 3]);
});
