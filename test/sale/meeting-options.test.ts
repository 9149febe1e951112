// Where two options of a sale meet.
import { compileEvent } from '../../src/event/event';
import { planEvent } from '../../src/policy/plan/plan-event';
import { matchByPlace } from '../../src/event/edits';
import { History } from '../../src/sale/state/history';
import { Ledger } from '../../src/sale/state/ledger';
import { Sale } from '../../src/sale/state/sale';
import { Transaction } from '../../src/sale/state/transaction';
import { block, unblock } from '../../src/sale/steps/blocks';
import { book } from '../../src/sale/steps/book';
import { cancel } from '../../src/sale/steps/holds';
import { setControl } from '../../src/sale/steps/manage';
import { seatMarks } from '../../src/sale/views/queries';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';
import { newId, saleOf } from '../support/local';
import { shopOf } from '../support/shop';
import { at, WINDOW } from '../policy/support';
import { failure, loading, redefine, relabel } from './support';

/** A run from such as `w:Cheap o:Dear`. */
const runOf = (row: string, text: string, y = 0) =>
  text.split(' ').map((each, x) => {
    const [mark, category] = each.split(':');
    return { row, seat: `${x + 1}`, x, y, category, wheelchair: mark === 'w' };
  });

describe('wheelchairs and amendments', () => {
  test.each([{}, { wheelchairs: 2 }])(
    'giving back keeps both places, after a close too: %j',
    async (more) => {
      const { sale, ask, change, run } = await saleOf({ venue: { grid: ['wooow'] } });
      const party = ask(5, { wheelchairs: 2 });
      run((each) => setControl(each, 'closed'));
      expect(namesOf(change(party, 4, more))).toBe('A1 A2 A4 A5');
      expect(namesOf(change(party, 2, more))).toBe('A1 A5');
      expect(sale.ledger.get(party.bookingId!).wheelchairs).toBe(2);
    },
  );

  test('a party moves to a category where only its companions sat', async () => {
    const runs = [runOf('A', 'w:Access o:Front o:Front'), runOf('B', 'w:Front o:Front o:Front', 5)];
    const { ask, change } = await saleOf({ venue: { runs } });
    const party = ask(3, { wheelchairs: 1, category: 'Access' });
    expect(namesOf(change(party, 2))).toBe('A1 A2');
    expect(change(party, 3, { category: 'Front' })).toMatchObject({
      category: 'Front',
      seats: seatsOf('B1 B2 B3'),
    });
  });

  test('every place of a party is in the category that it asked for', async () => {
    const runs = [runOf('A', 'w:Cheap w:Dear o:Dear'), runOf('B', 'w:Cheap o:Cheap', 1)];
    const { ask } = await saleOf({ venue: { runs } });
    expect(namesOf(ask(2, { wheelchairs: 2, category: 'Cheap' }))).toBe('A1 B1');
  });
});

test('a booking in two categories has none, and each seat gives its own, through edits too', async () => {
  const { sale, ask, run } = await saleOf({ venue: { runs: [runOf('A', 'w:Cheap o:Cheap o:Dear o:Dear')] } });
  const { category, seats, bookingId } = ask(4, { wheelchairs: 1, category: 'Cheap' });
  expect([category, seats!.map((seat) => seat.category)]).toEqual([
    undefined,
    ['Cheap', 'Cheap', 'Dear', 'Dear'],
  ]);
  const venue = { runs: [runOf('A', 'w:Low o:Low o:Low o:Dear')] };
  run((each) => redefine(each, compileEvent({ id: 'e', venue })));
  expect(sale.ledger.get(bookingId!).seats.map((seat) => seat.category)).toEqual([
    'Low',
    'Low',
    'Low',
    'Dear',
  ]);
});

test('a guided event weighs each side of a line that crosses into another category', async () => {
  const { take } = await saleOf({
    venue: pricedVenue(['fffbbb']),
    policy: 'planned',
    seatChoice: 'guided',
    demand: { requests: 5, mix: [0, 0, 1] },
  });
  expect(take('A3 A4', { split: true }).reason).toBe('reserved');
});

describe('loads', () => {
  test('teach the forecast nothing, nor do house sales, when they are cancelled either', async () => {
    const fields = {
      venue: { rows: Array(10).fill(20) },
      demand: { expected: 60, mix: [1, 3, 2, 2] },
      sale: WINDOW,
    };
    const { sale, ask, run } = await shopOf(fields);
    const before = [sale.evidence.save(), sale.policy!.outlook(at(0)).expectedMorePeople];
    run(loading(...'12345678'.split('').map((seat) => `A${seat}`)));
    ask(2, { house: true });
    for (const { bookingId } of sale.ledger.bookings) run((each) => cancel(each, bookingId));
    expect([sale.evidence.save(), sale.policy!.outlook(at(0)).expectedMorePeople]).toEqual(before);
  });

  /** Loads as a server does, which knows the answers that were given before. */
  async function loaderOf(venue) {
    const { sale, run } = await saleOf({ venue });
    const answered = new Map();
    function load(order) {
      const transaction = new Transaction(sale, 0, newId, answered);
      const loaded = loading(order)(transaction);
      for (const [id, change] of transaction.newRequests) if (change) answered.set(id, change);
      return loaded;
    }
    const cancelAll = () =>
      sale.ledger.bookings.forEach(({ bookingId }) => cancel(new Transaction(sale, 0, newId), bookingId));
    return { load, cancelAll, run };
  }

  test('with no order column, the same seats for another customer are a conflict', async () => {
    const { load, cancelAll } = await loaderOf({ rows: [4] });
    const seats = seatsOf('A2 A3');
    load({ seats, customer: 'First' });
    expect(load({ seats, customer: 'first ' }).repeated).toBe(1);
    expect(() => load({ seats, customer: 'Second' })).toThrow(failure('conflict'));
    expect(() => load({ seats, customer: 'Second' })).toThrow(
      'row A, seat 2 and row A, seat 3 are in booking',
    );
    cancelAll();
    expect(load({ seats, customer: 'Second' }).bookings).toBe(1);
  });

  test('an order is a repeat however its seats are spelt', async () => {
    const { load, cancelAll } = await loaderOf({
      runs: [runOf('A', 'o o').map((seat) => ({ ...seat, section: 'Stalls' }))],
    });
    load({ order: '7', seats: [{ section: 'Stalls', row: 'A', seat: '1' }] });
    cancelAll();
    for (const name of ['A1', 'a01']) expect(load({ order: '7', seats: seatsOf(name) }).repeated).toBe(1);
  });
});

describe('a house seat that is unblocked while it is sold goes on sale when it is given up', () => {
  const venueWith = (blocked) => ({
    runs: [runOf('A', 'o o').map((seat) => ({ ...seat, blocked: blocked && seat.x === 0 }))],
  });
  test.each([
    ['by an edit', (each) => redefine(each, compileEvent({ id: 'e', venue: venueWith(false) }))],
    ['by staff', (each) => unblock(each, seatsOf('A1'))],
  ])('%s', async (_, step) => {
    const { sale, take, run } = await saleOf({ venue: venueWith(true) });
    run((each) => block(each, seatsOf('A1')));
    const { bookingId } = take('A1', { house: true });
    run(step);
    run((each) => cancel(each, bookingId!));
    expect(seatMarks(sale)).toBe('..');
  });
});

test.each([0, 8])('first come keeps blocked seats through a relabelling, after %i singles', async (early) => {
  const { sale } = await saleOf({ venue: { runs: [runOf('A', 'o o o o o o o o')] } });
  const renamed = compileEvent({
    id: 'e',
    policy: 'first-come',
    venue: { runs: [runOf('Z', 'o o o o o o o o')] },
  });
  const before = new Transaction(sale, 0, newId);
  block(before, seatsOf('A1 A2'));
  for (let n = 0; n < early; n++) book(before, { requestId: newId(), size: 1 });
  relabel(before, renamed, matchByPlace(sale.event.hall, renamed.hall));
  const after = new Transaction(new Sale(renamed, sale.ledger, await planEvent(renamed)), 0, newId);
  for (let n = 0; n < 8; n++) book(after, { requestId: newId(), size: 1 });
  const history = new History(renamed);
  for (const change of [...before.changes, ...after.changes]) history.add(change);
  expect(history.firstComePeople).toBe(6);
});

test('a change that would sell a seat twice, or break the gap, is stopped on a follower too', async () => {
  const { sale } = await saleOf({ venue: { rows: [4] }, gap: 1 });
  const transaction = new Transaction(sale, 0, newId);
  book(transaction, { requestId: 'r', size: 1 });
  const [change] = transaction.changes as any[];
  const follower = new Sale(sale.event, new Ledger());
  follower.apply(change);
  for (const name of ['A1', 'A2']) {
    const decision = { ...change.decision, bookingId: 'other', seats: seatsOf(name) };
    expect(() => follower.apply({ ...change, seq: 2, decision })).toThrow('cannot apply to row A');
  }
  expect(seatMarks(follower)).toBe('S-..');
});
