import fc from 'fast-check';
import { compileEvent } from '../../src/event/event';
import { cancel, confirm, extend, release } from '../../src/sale/steps/holds';
import { amend } from '../../src/sale/steps/amend';
import { book } from '../../src/sale/steps/book';
import { block, unblock } from '../../src/sale/steps/blocks';
import { keepUp } from '../../src/sale/steps/upkeep';
import { countFree } from '../../src/sale/views/availability';
import { availableSizes, seatMarks } from '../../src/sale/views/queries';
import { Transaction } from '../../src/sale/state/transaction';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';
import { newId, saleOf } from '../support/local';
import { redefine } from './support';

describe('gaps', () => {
  test('a group of 5 fits a run of 5 with gap 1', async () => {
    const { ask } = await saleOf({ venue: { rows: [5] }, gap: 1 });
    expect(namesOf(ask(5))).toBe('A1 A2 A3 A4 A5');
  });

  test('a run of 10 with gap 3 takes a 5 and a 2', async () => {
    const { ask, marks } = await saleOf({ venue: { rows: [10] }, gap: 3 });
    expect([ask(5).outcome, ask(3).reason, ask(2).outcome]).toEqual(['accept', 'no-room', 'accept']);
    expect(marks()).toBe('SSSSS---SS');
  });

  test('in AA.BB, cancelling A leaves seat 3 a gap, and cancelling again frees nothing', async () => {
    const { ask, run, marks } = await saleOf({ venue: { rows: [5] }, gap: 1 });
    const { bookingId } = ask(2);
    ask(2);
    run((each) => cancel(each, bookingId!));
    expect(marks()).toBe('..-SS');
    ask(2);
    expect(run((each) => cancel(each, bookingId!)).status).toBe('cancelled');
    expect(marks()).toBe('SS-SS');
  });

  test('a blocked seat counts towards a gap, and needs none', async () => {
    const { ask, run, marks } = await saleOf({ venue: { rows: [7] }, gap: 2 });
    run((each) => block(each, seatsOf('A3')));
    [2, 3].forEach((size) => ask(size));
    expect(marks()).toBe('SSX-SSS');
  });
});

describe('holds', () => {
  test('3 of 4 seats held shows 1 free', async () => {
    const { sale, ask } = await saleOf({ venue: { rows: [4] }, maxGroup: 3 });
    ask(3, { holdSeconds: 60 });
    expect(countFree(sale).free).toBe(1);
    expect(availableSizes(sale, {}, 0).map(({ available }) => available)).toEqual([true, false, false]);
  });

  test('a 15-minute hold across a clock change lasts 15 minutes', async () => {
    const sale = { opens: '2026-10-01T00:00', zone: 'Europe/Amsterdam' };
    const { ask, clock } = await saleOf({ venue: { rows: [4] }, sale });
    clock.nowMs = Date.parse('2026-10-25T02:55+02:00');
    expect(ask(2, { holdSeconds: 900 }).expiresAt).toBe('2026-10-25T01:10:00.000Z');
  });

  test('a hold is confirmed in its seats until its deadline, and not at it', async () => {
    const { ask, run, clock, marks } = await saleOf({ venue: { rows: [4] } });
    const [early, late] = [ask(2, { holdSeconds: 10 }), ask(2, { holdSeconds: 10 })];
    clock.nowMs = 9999;
    expect(run((each) => confirm(each, early.bookingId!))).toMatchObject({
      status: 'confirmed',
      seats: early.seats,
    });
    clock.nowMs = 10_000;
    expect(() => run((each) => confirm(each, late.bookingId!))).toThrow(
      expect.objectContaining({ code: 'expired' }),
    );
    expect(marks()).toBe('SS..');
  });

  test('extending never shortens, and releasing never ends a firm booking', async () => {
    const { ask, run, clock } = await saleOf({ venue: { rows: [4] } });
    const bookingId = ask(2, { holdSeconds: 10 }).bookingId!;
    clock.nowMs = 5000;
    expect(run((each) => extend(each, bookingId, 1)).expiresAt).toBe(new Date(10_000).toISOString());
    run((each) => extend(each, bookingId, 20));
    clock.nowMs = 24_000;
    run((each) => confirm(each, bookingId));
    expect(() => run((each) => release(each, bookingId))).toThrow('is confirmed');
  });
});

describe('special seats', () => {
  test('the gap holds across the border of two categories', async () => {
    const { ask } = await saleOf({ venue: pricedVenue(['fffbbb']), gap: 1 });
    expect(ask(3)).toMatchObject({ category: 'Front' });
    expect(ask(3, { category: 'Back' }).reason).toBe('no-room');
    expect(ask(2)).toMatchObject({ category: 'Back', seats: seatsOf('A5 A6') });
    expect(() => ask(1, { category: 'Box' })).toThrow('should be one of Front, Back');
  });

  test('a wheelchair place and its companion seat outlast a sell-out', async () => {
    const { ask } = await saleOf({ venue: { grid: ['wooooo'] }, gap: 1 });
    expect([ask(3).outcome, ask(1).reason]).toEqual(['accept', 'no-room']);
    expect(ask(1, { seats: seatsOf('A2') }).reason).toBe('reserved');
    expect(() => ask(1, { seats: seatsOf('A1'), override: true })).toThrow('wheelchairs: should be 1');
    expect(namesOf(ask(2, { wheelchairs: 1 }))).toBe('A1 A2');
  });

  test('a wheelchair group spares other places where it can', async () => {
    const { ask } = await saleOf({ venue: { grid: ['owwo', 'oooo', 'wooo'] }, gap: 1 });
    expect(namesOf(ask(2, { wheelchairs: 1 }))).toBe('C1 C2');
    expect(namesOf(ask(4, { wheelchairs: 2 }))).toBe('A1 A2 A3 A4');
  });

  test('named seats and an override obey the seating rules', async () => {
    const { ask } = await saleOf({ venue: { grid: ['ooooo.oo'] }, gap: 1 });
    expect(namesOf(ask(2, { seats: seatsOf('A3 A2') }))).toBe('A2 A3');
    expect(ask(1, { seats: seatsOf('A4'), override: true }).reason).toBe('no-room');
    expect(() => ask(2, { seats: seatsOf('A5 A6') })).toThrow('side by side');
    expect(() => ask(2, { seats: seatsOf('A7 A7') })).toThrow('side by side');
    expect(() => ask(1, { seats: seatsOf('B1') })).toThrow('the hall has no row B, seat 1');
  });

  test('room kept for larger groups goes to an override or a wheelchair, not to named seats', async () => {
    const fields = {
      venue: { grid: ['oooo', 'wo'] },
      policy: 'planned',
      demand: { requests: 20, mix: [1, 0, 0, 20] },
    };
    const { ask } = await saleOf(fields);
    expect([ask(1).reason, ask(1, { seats: seatsOf('A1') }).reason]).toEqual(['reserved', 'reserved']);
    expect(namesOf(ask(1, { wheelchairs: 1 }))).toBe('B1');
    expect(ask(1, { override: true }).seats).toHaveLength(1);
  });
});

test.each([
  [{ gap: 2 }, 'too near another booking'],
  [{ venue: { rows: [4] } }, 'does not have its seats side by side'],
  [{ venue: { grid: ['o.oooo'] } }, 'does not have its seats side by side'],
  [{ venue: { grid: ['woooo'] } }, 'wheelchair places differ'],
  [{ maxGroup: 1 }, 'more than maxGroup'],
])('an edit that would break a booking is refused: %j', async (edit, message) => {
  const { sale, ask, run } = await saleOf({ venue: { rows: [5] }, gap: 1 });
  [2, 2].forEach((size) => ask(size));
  const edited = compileEvent({ ...sale.event.definition, ...edit });
  expect(() => run((each) => redefine(each, edited))).toThrow(message);
});

test('the history counts what first come would have seated, in a bounded timeline', async () => {
  const { ask, run, clock, history } = await saleOf({ venue: { rows: [5] }, policy: 'best-available' });
  const { bookingId } = ask(1);
  expect(ask(3).reason).toBe('no-room');
  expect(history.firstComePeople).toBe(4);
  run((each) => cancel(each, bookingId!));
  for (; clock.nowMs < 2e6; clock.nowMs += 1000) ask(9);
  expect(history.timeline().length).toBeLessThan(250);
  expect(history.timeline().at(-1)).toMatchObject({
    accepts: 1,
    rejections: 2001,
    people: 0,
    firstComePeople: 3,
  });
});

test('a transaction that is taken back leaves no trace', async () => {
  const { sale } = await saleOf({ venue: { rows: [9, 7, 5] }, gap: 1 });
  const state = () =>
    JSON.stringify([
      seatMarks(sale),
      sale.ledger.tally,
      sale.ledger.bookings,
      [...sale.ledger.blocks.seats.keys()].sort(),
    ]);
  const pick = (n) => sale.ledger.bookings.at(-1 - n)?.bookingId ?? 'none';
  const steps = [
    (each, n) => book(each, { requestId: newId(), size: n + 1 }),
    (each, n) => book(each, { requestId: newId(), size: 1, holdSeconds: n + 1 }),
    (each, n) => book(each, { requestId: newId(), size: 3 * n + 1, split: true, house: true }),
    (each, n) => amend(each, { requestId: newId(), bookingId: pick(n >> 1), size: n + 1 }),
    (each, n) => cancel(each, pick(n)),
    (each, n) => confirm(each, pick(n)),
    (each, n) => extend(each, pick(n), 5),
    (each, n) => (n % 2 === 0 ? block : unblock)(each, seatsOf(`C${1 + (n >> 1)}`)),
  ];
  let nowMs = 0;
  const batch = fc.array(fc.tuple(fc.constantFrom(...steps), fc.nat(3)));
  fc.assert(
    fc.property(batch, fc.boolean(), (batch, isKept) => {
      const before = state();
      const transaction = new Transaction(sale, (nowMs += 400), newId);
      keepUp(transaction);
      for (const [step, n] of batch) {
        try {
          step(transaction, n);
        } catch (error: any) {
          expect(error.name).toBe('FullhouseError');
        }
      }
      if (isKept) return transaction.keep();
      transaction.rollBack();
      expect(state()).toBe(before);
    }),
    { seed: 2, numRuns: 300 },
  );
});
