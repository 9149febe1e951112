// Putting things right in a hall where every seat that comes free goes to the waiting list at once.
import { ledgerOfArchive } from '../../src/sale/views/archive';
import { changeSchema } from '../../src/sale/schema';
import { previewAmendment } from '../../src/sale/steps/amend';
import { block, unblock } from '../../src/sale/steps/blocks';
import { cancel, confirm } from '../../src/sale/steps/holds';
import { callOff, reopen } from '../../src/sale/steps/manage';
import { swap } from '../../src/sale/steps/swap';
import { moveWaiting, wait } from '../../src/sale/steps/waiting';
import { WINDOW } from '../policy/support';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';
import { newId, saleOf } from '../support/local';
import { shopOf } from '../support/shop';
import { failure, loading } from './support';

/** Each test's history must also pass the checks of an import, and give the same bookings. */
async function hallOf(fields) {
  const shop = await saleOf(fields);
  const changes: any[] = [];
  const add = shop.history.add.bind(shop.history);
  shop.history.add = (change) => (
    changes.push(changeSchema.parse(JSON.parse(JSON.stringify(change)))),
    add(change)
  );
  checks.push(() => expect(ledgerOfArchive(changes).bookings).toEqual(shop.sale.ledger.bookings));
  const join = (size, more = {}) => shop.run((each) => wait(each, { requestId: newId(), size, ...more }));
  const line = () =>
    shop.sale.ledger.waitingList.from(0).flatMap(({ entry }) => (entry.position ? [entry.reference] : []));
  const swapping = (one, other) =>
    shop.run((each) => swap(each, { requestId: newId(), bookingId: one.bookingId, with: other.bookingId }));
  return { ...shop, changes, join, line, swapping };
}
const checks: (() => void)[] = [];
afterEach(() => checks.splice(0).forEach((check) => check()));

describe('swap', () => {
  test('offers nothing to those who wait, and a house seat stays one', async () => {
    const { take, run, join, swapping, marks } = await hallOf({ venue: pricedVenue(['ff', 'bb']) });
    run((each) => block(each, seatsOf('A1')));
    const [one, other] = [take('A1 A2', { house: true }), take('B1 B2', { holdSeconds: 60 })];
    join(2);
    expect(swapping(one, other)).toMatchObject([
      { bookingId: one.bookingId, seats: seatsOf('B1 B2'), category: 'Back', status: 'confirmed' },
      { bookingId: other.bookingId, seats: seatsOf('A1 A2'), category: 'Front', status: 'held' },
    ]);
    run((each) => cancel(each, other.bookingId!));
    expect(marks()).toBe('X.SS');
  });

  test('is refused for another size, a wheelchair place, or a gap that a load did not keep', async () => {
    const { sale, take, run, swapping, marks } = await hallOf({
      venue: { grid: ['wo', 'oo', 'o', 'oooo'] },
      gap: 1,
    });
    const [chair, pair, single] = [take('A1 A2', { wheelchairs: 1 }), take('B1 B2'), take('C1')];
    run(loading('D1 D2', 'D3 D4'));
    const [loaded, neighbour] = sale.ledger.bookings.slice(-2);
    expect(() => swapping(pair, single)).toThrow('same size');
    expect(() => swapping(pair, pair)).toThrow(failure('invalid', 'with'));
    expect(() => swapping(pair, chair)).toThrow('wheelchair places');
    expect(() => swapping(pair, loaded)).toThrow('too near');
    expect(namesOf(swapping(loaded, neighbour)[0])).toBe('D3 D4');
    expect(marks()).toBe('SSSSSSSSS');
  });
});

test('a broken seat is blocked before anyone can be offered it', async () => {
  const { ask, change, run, join, marks } = await hallOf({ venue: { rows: [3] } });
  const party = ask(3);
  join(1);
  expect(
    namesOf(run((each) => previewAmendment(each, { requestId: 'p', bookingId: party.bookingId!, size: 2 }))),
  ).toBe('A1 A2');
  change(party, 'A1 A2', { block: true });
  expect(marks()).toBe('SSX');
  run((each) => cancel(each, party.bookingId!, { block: true }));
  expect(marks()).toBe('XXX');
});

describe('a payment that comes after its hold ran out', () => {
  const late = { ifStillFree: true, reference: 'order 9' };

  test('takes no seat that was blocked meanwhile, though the hold had others from a block', async () => {
    const { take, run, clock } = await hallOf({ venue: { rows: [2] } });
    run((each) => block(each, seatsOf('A1')));
    const bookingId = take('A1 A2', { holdSeconds: 1, house: true }).bookingId!;
    clock.nowMs = 2000;
    run((each) => block(each, seatsOf('A2')));
    expect(() => run((each) => confirm(each, bookingId, late))).toThrow(failure('expired'));
  });

  test('confirms it where some of its seats have gone from their allocation to general sale', async () => {
    const { ask, run, clock, marks } = await hallOf({ venue: { rows: [2] } });
    run((each) => block(each, seatsOf('A1 A2'), { allocation: 'members' }));
    const bookingId = ask(2, { holdSeconds: 1, allocation: 'members' }).bookingId!;
    clock.nowMs = 2000;
    run((each) => unblock(each, seatsOf('A2')));
    expect(run((each) => confirm(each, bookingId, late))).toMatchObject({
      status: 'confirmed',
      fromBlocked: [0],
    });
    expect(marks()).toBe('SS');
  });

  test('confirms it if the seats are free, in an allocation too', async () => {
    const { ask, run, clock, marks } = await hallOf({ venue: { rows: [2] } });
    run((each) => block(each, seatsOf('A1 A2'), { allocation: 'members' }));
    const bookingId = ask(2, { holdSeconds: 1, allocation: 'members' }).bookingId!;
    clock.nowMs = 2000;
    expect(() => run((each) => confirm(each, bookingId))).toThrow(failure('expired'));
    for (let attempt = 0; attempt < 2; attempt++)
      expect(run((each) => confirm(each, bookingId, late))).toMatchObject({
        status: 'confirmed',
        reference: 'order 9',
      });
    expect(() => run((each) => confirm(each, bookingId, { reference: 'order 10' }))).toThrow(
      failure('conflict'),
    );
    run((each) => cancel(each, bookingId));
    expect(marks()).toBe('XX');
  });

  test('fails if somebody now sits within the gap', async () => {
    const { take, run, clock, marks } = await hallOf({ venue: { rows: [3] }, gap: 1 });
    const bookingId = take('A1 A2', { holdSeconds: 1 }).bookingId!;
    clock.nowMs = 2000;
    take('A3');
    expect(() => run((each) => confirm(each, bookingId, late))).toThrow('no longer free');
    expect(marks()).toBe('.-S');
  });
});

test('calling off ends holds and the waiting list, keeps bookings, and can be undone', async () => {
  const { sale, ask, run, join, line, changes, marks } = await hallOf({ venue: { rows: [4] } });
  ask(2);
  const bookingId = ask(2, { holdSeconds: 60, reference: 'cart 1' }).bookingId!;
  join(2, { reference: 'w' });
  run((each) => each.by('key1', callOff));
  expect([marks(), line(), ask(1, { house: true }).reason]).toEqual(['SS..', [], 'closed']);
  expect(changes.slice(3, 6)).toMatchObject([
    { type: 'closed', calledOff: true, keyId: 'key1' },
    { type: 'released', reference: 'cart 1' },
    { type: 'left', reference: 'w' },
  ]);
  expect(() => run((each) => confirm(each, bookingId, { ifStillFree: true }))).toThrow(failure('conflict'));
  run(reopen);
  expect([sale.ledger.tally.calledOff, ask(2, { holdSeconds: 60 }).outcome, marks()]).toEqual([
    undefined,
    'accept',
    'SSHH',
  ]);
});

describe('the waiting list', () => {
  test.each([
    [{ size: 11, split: true }, 'more than the hall can ever seat'],
    [{ size: 7 }, 'more than can ever sit together in the hall, unless `split`'],
    [{ size: 2, wheelchairs: 1 }, 'wheelchairs: is more than the wheelchair places'],
  ])('refuses what can never be seated: %j', async ({ size, ...more }, message) => {
    const { join } = await hallOf({ venue: { rows: [5, 5] } });
    expect(() => join(size, more)).toThrow(message);
  });

  test('seats a party in parts', async () => {
    const { sale, ask, run, join } = await hallOf({ venue: { rows: [5, 5] } });
    const { bookingId } = ask(5);
    const { waitId } = join(9, { split: true });
    run((each) => cancel(each, bookingId!));
    expect(sale.ledger.get(waitId)).toMatchObject({ size: 9, status: 'held', parts: expect.anything() });
  });

  test('shows positions, which staff can change, and puts a buyer who has bought behind the others', async () => {
    const { sale, ask, run, join, line } = await hallOf({ venue: { rows: [2, 1] } });
    const { bookingId } = ask(2);
    const [a, , c] = ['a', 'b', 'c'].map((name) => join(2, { buyer: name, reference: name }));
    expect([a.position, c.position]).toEqual([1, 3]);
    expect([run((each) => moveWaiting(each, c.waitId, 1)).position, line()]).toEqual([1, ['c', 'a', 'b']]);
    ask(1, { buyer: 'c' });
    expect([join(2, { reference: 'd' }).position, line()]).toEqual([3, ['a', 'b', 'd', 'c']]);
    run((each) => moveWaiting(each, a.waitId, 99));
    run((each) => moveWaiting(each, c.waitId, 1));
    expect(line()).toEqual(['c', 'b', 'd', 'a']);
    run((each) => cancel(each, bookingId!));
    expect(sale.ledger.waitingList.get(c.waitId).status).toBe('offered');
    expect(() => run((each) => moveWaiting(each, c.waitId, 1))).toThrow(failure('conflict'));
  });

  test('counts as rivals only the groups that could use the same seats', async () => {
    const { run, join, statuses } = await shopOf({
      venue: pricedVenue(['ffffff', 'bbb']),
      demand: { requests: 0, mix: [1, 1, 1, 1] },
      sale: WINDOW,
    });
    const seats = seatsOf('A1 A2 A3 A4 A5 A6 B1 B2 B3');
    run((each) => block(each, seats));
    join(4, { category: 'Front' });
    join(3, { category: 'Front' });
    join(3, { category: 'Back' });
    run((each) => unblock(each, seats));
    expect(statuses()).toEqual(['offered', 'waiting', 'offered']);
  });
});
