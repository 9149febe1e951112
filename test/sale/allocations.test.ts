import { Transaction } from '../../src/sale/state/transaction';
import { block, endAllocation, unblock } from '../../src/sale/steps/blocks';
import { book } from '../../src/sale/steps/book';
import { cancel } from '../../src/sale/steps/holds';
import { wait } from '../../src/sale/steps/waiting';
import { summariseAllocations } from '../../src/sale/views/allocations';
import { startsOnOffer } from '../../src/sale/views/offer';
import { namesOf, seatsOf } from '../support/halls';
import { newId, saleOf } from '../support/local';
import { failure } from './support';

const press = { allocation: 'press' };
const UNTIL = '1970-01-01T00:01Z';

async function withPressSeats(fields = {}) {
  const shop = await saleOf({ venue: { rows: [4, 2] }, ...fields });
  shop.run((each) => block(each, seatsOf('A1 A2 A3 A4'), { ...press, until: UNTIL }));
  return shop;
}

test('its seats are sold only by name, teach nothing, and take back a refund', async () => {
  const { sale, ask, take, run, marks } = await withPressSeats();
  expect([ask(3).reason, ask(3, { house: true }).reason, take('A1', { house: true }).reason]).toEqual(
    Array(3).fill('no-room'),
  );
  expect(() => take('B1', press)).toThrow('are not in press');
  expect(() => ask(1, { allocation: 'other' })).toThrow('allocation: should be one of press');
  const memory = sale.evidence.save();
  const party = ask(3, press);
  expect([namesOf(party), ask(2, press).reason]).toEqual(['A1 A2 A3', 'no-room']);
  expect(Buffer.from(startsOnOffer(sale, { size: 1, ...press }, 0)).toString()).toBe('...o..');
  expect(summariseAllocations(sale)).toMatchObject([{ name: 'press', free: 1, taken: 3 }]);
  run((each) => cancel(each, party.bookingId!));
  expect([marks(), ask(4, press).size, sale.evidence.save()]).toEqual(['XXXX..', 4, memory]);
});

test('a party grows within it only by naming it, and what it leaves goes back', async () => {
  const { sale, ask, change, marks } = await withPressSeats();
  const party = ask(2, press);
  expect([change(party, 3).reason, namesOf(change(party, 3, press))]).toEqual(['no-room', 'A1 A2 A3']);
  expect([change(party, 'B1 B2').fromBlocked, marks()]).toEqual([undefined, 'XXXXSS']);
  expect([namesOf(change(party, undefined, press)), summariseAllocations(sale)[0].taken]).toEqual([
    'A1 A2',
    2,
  ]);
});

test('at its end the rest goes to the waiting list, and later refunds go on general sale', async () => {
  const { sale, ask, run, clock, marks } = await withPressSeats();
  const party = ask(2, press);
  ask(2);
  run((each) => wait(each, { requestId: 'w', size: 2 }));
  expect(sale.nextDueMs).toBe(60_000);
  const late = new Transaction(sale, 0, newId);
  book(late, { requestId: 'late', size: 1, ...press });
  expect(late.validUntilMs).toBe(60_000);
  late.rollBack();

  clock.nowMs = 60_000;
  run((each) => cancel(each, party.bookingId!));
  expect([marks(), summariseAllocations(sale)]).toEqual(['..HHSS', []]);
});

test('staff add seats, move its end, take seats out and end it', async () => {
  const { sale, ask, run, marks } = await withPressSeats();
  ask(1, press);
  run((each) => block(each, seatsOf('A1 B1'), { ...press, until: '1970-01-02T00:00Z' }));
  run((each) => block(each, seatsOf('A2')));
  run((each) => unblock(each, seatsOf('A3')));
  expect(summariseAllocations(sale)).toEqual([
    { name: 'press', until: '1970-01-02T00:00:00.000Z', seats: seatsOf('A1 A4 B1'), free: 2, taken: 1 },
  ]);
  run((each) => endAllocation(each, 'press'));
  expect([marks(), sale.nextDueMs]).toEqual(['SX....', Infinity]);
});

test('a bad end is refused by name', async () => {
  const { run, clock } = await saleOf({ venue: { rows: [2] } });
  clock.nowMs = 60_000;
  for (const settings of [
    { until: '2030-01-01T00:00Z' },
    { ...press, until: UNTIL },
    { ...press, until: 'soon' },
  ])
    expect(() => run((each) => block(each, seatsOf('A1'), settings))).toThrow(failure('invalid', 'until'));
});

test('a presale opens the ordinary sale early for those who have it, and no house seats', async () => {
  const sale = { presale: '1970-01-02T00:00Z', opens: '1970-01-03T00:00Z' };
  const { ask, run, clock } = await saleOf({ venue: { rows: [2, 4] }, sale });
  const member = (size) => run((each) => book(each, { requestId: newId(), size }, { presale: true }));
  run((each) => block(each, seatsOf('B1 B2 B3 B4')));
  expect(member(2).reason).toBe('not-open');
  clock.nowMs = 86_400_000;
  expect([ask(2).reason, member(4).reason, member(2).outcome]).toEqual(['not-open', 'no-room', 'accept']);
  await expect(saleOf({ venue: { rows: [2] }, sale: { presale: sale.opens } })).rejects.toThrow(
    'sale.presale',
  );
});
