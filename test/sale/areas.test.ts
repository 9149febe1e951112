import { compileEvent } from '../../src/event/event';
import { bookOrAdvise } from '../../src/sale/steps/advice';
import { block } from '../../src/sale/steps/blocks';
import { cancel, confirm } from '../../src/sale/steps/holds';
import { swap } from '../../src/sale/steps/swap';
import { countFree } from '../../src/sale/views/availability';
import { areasOnOffer } from '../../src/sale/views/offer';
import { WINDOW } from '../policy/support';
import { namesOf, seatsOf } from '../support/halls';
import { newId, saleOf } from '../support/local';
import { shopOf } from '../support/shop';
import { failure, loading, redefine } from './support';

const areas = [
  { name: 'P', capacity: 30, category: 'Standing' },
  { name: 'Q', capacity: 5, section: 'Gallery' },
];
const CLUB = { venue: { rows: [4], areas }, gap: 1, maxGroup: 4 };
const inGallery = (names) => seatsOf(names).map((place) => ({ ...place, section: 'Gallery' }));
const inPit = { area: 'P' };

test('standing places sell only when asked for, keep no gap, and take large groups', async () => {
  const { sale, ask, marks } = await saleOf(CLUB);
  ask(4);
  expect(ask(2).reason).toBe('no-room');
  expect(namesOf(ask(2, inPit))).toBe('P1 P2');
  expect(ask(28, inPit)).toMatchObject({ outcome: 'accept', category: 'Standing', parts: undefined });
  expect(ask(1, inPit)).toMatchObject({ reason: 'no-room', explanation: { rule: 'standing' } });
  expect(marks()).toBe('SSSS');
  expect(countFree(sale, { area: 'Q' })).toMatchObject({ free: 5, areas: [{ free: 0 }, { free: 5 }] });
});

test('whatever only an area could give asks for that area', async () => {
  const { ask, take } = await saleOf(CLUB);
  expect(namesOf(ask(1, { category: 'Standing' }))).toBe('P1');
  expect(namesOf(ask(1, { section: 'Gallery' }))).toBe('Q1');
  expect(namesOf(ask(1, { near: seatsOf('P20')[0] }))).toBe('P2');
  expect(namesOf(take('P5 P9'))).toBe('P5 P9');
  const field = await saleOf({ venue: { areas } });
  expect([27, 4, 4].map((size) => field.ask(size).seats?.[0].row)).toEqual(['P', 'Q', undefined]);
});

test.each([
  [{ area: 'Z' }, 'area'],
  [{ area: 'P', section: 'Gallery' }, 'area'],
  [{ area: 'P', wheelchairs: 1 }, 'wheelchairs'],
  [{ area: 'P', seats: seatsOf('A1 A2') }, 'seats'],
  [{ seats: seatsOf('A1 P1'), split: true }, 'seats'],
  [{ seats: seatsOf('P1 P1') }, 'seats'],
])('%j is refused by name', async (more, field) => {
  const { ask } = await saleOf(CLUB);
  expect(() => ask(2, more)).toThrow(failure('invalid', field));
});

test('a party grows and shrinks in its area, and can move or swap between seats and standing', async () => {
  const { ask, change, run, marks } = await saleOf(CLUB);
  const [party, other] = [ask(2, inPit), ask(2, inPit)];
  expect(namesOf(change(party, 6))).toBe('P1 P2 P5 P6 P7 P8');
  expect(change(party, 2).seats).toHaveLength(2);
  expect(namesOf(change(party, 'A1 A2'))).toBe('A1 A2');
  run((each) => swap(each, { requestId: 's', bookingId: party.bookingId!, with: other.bookingId! }));
  expect(namesOf(change(other, undefined, { area: 'Q' }))).toBe('Q1 Q2');
  expect(marks()).toBe('....');
});

test('a hold that runs out frees its places, and can be revived', async () => {
  const { ask, clock, run, marks } = await saleOf(CLUB);
  const { bookingId } = ask(30, { ...inPit, holdSeconds: 1 });
  expect(marks()).toBe('....');
  clock.nowMs = 2000;
  expect(run((each) => confirm(each, bookingId!, { ifStillFree: true })).seats).toHaveLength(30);
  expect(ask(1, inPit).reason).toBe('no-room');
});

test('places can be blocked, allocated and loaded', async () => {
  const { ask, run, change, marks } = await saleOf(CLUB);
  run((each) => block(each, inGallery('Q1 Q2'), { allocation: 'Guests' }));
  run((each) => block(each, inGallery('Q3')));
  run(loading('Q4 A1'));
  expect(ask(2, { area: 'Q' }).reason).toBe('no-room');
  expect(namesOf(ask(2, { area: 'Q', house: true }))).toBe('Q3 Q5');
  const guests = ask(2, { allocation: 'Guests' });
  expect(namesOf(guests)).toBe('Q1 Q2');
  change(guests, 1);
  expect(ask(1, { area: 'Q' }).reason).toBe('no-room');
  expect(marks()).toBe('S-..');
});

test('a refusal names the size and the areas that would work', async () => {
  const { sale, ask, run } = await saleOf(CLUB);
  const advice = (size, more = {}) =>
    run((each) => bookOrAdvise(each, { requestId: newId(), size, ...more })).instead;
  ask(10, inPit);
  expect(advice(25, inPit)).toEqual({ sizes: [20], wait: true });
  expect(advice(6)).toMatchObject({ areas: ['P'] });
  expect(areasOnOffer(sale, { size: 6 }, 0).map(({ isOnOffer }) => isOnOffer)).toEqual([true, false]);
});

test('groups wait for an area, and the first-come figure follows them', async () => {
  const { ask, join, run, statuses, shadow } = await shopOf(CLUB);
  const { bookingId } = ask(25, inPit);
  join(12, inPit);
  expect(() => join(31, inPit)).toThrow('more than P can ever seat');
  expect([statuses(), shadow.people]).toEqual([['waiting'], 25]);
  run((each) => cancel(each, bookingId!));
  expect([statuses(), shadow.people]).toEqual([['offered'], 12]);
});

test('standing teaches the forecast only in a hall without seats', async () => {
  const learnt = async (venue) => {
    const { sale, ask, run } = await shopOf({ venue, sale: WINDOW });
    const { bookingId } = ask(2, inPit);
    run((each) => cancel(each, bookingId!));
    return [sale.evidence.requests, sale.evidence.endings.cancelled];
  };
  expect([await learnt(CLUB.venue), await learnt({ areas })]).toEqual([
    [0, 0],
    [1, 1],
  ]);
});

test('the last places wait for a group that fills them', async () => {
  const demand = { expected: 40, mix: [0, 0, 1, 9] };
  const { ask } = await shopOf({ venue: { areas: [{ name: 'P', capacity: 4 }] }, demand, sale: WINDOW });
  expect(ask(3)).toMatchObject({ reason: 'reserved', explanation: { rule: 'standing' } });
  expect(ask(3, { seats: seatsOf('P1 P2 P3') }).reason).toBe('reserved');
  expect(ask(4).outcome).toBe('accept');
});

test('an edit may change the category of places that are sold, but not take them away', async () => {
  const { sale, ask, run } = await saleOf(CLUB);
  const { bookingId } = ask(20, inPit);
  const edit = (pit) => {
    const venue = { rows: [4], areas: [{ ...areas[0], ...pit }] };
    return run((each) => redefine(each, compileEvent({ id: 'e', ...CLUB, venue })));
  };
  edit({ capacity: 20, category: 'Floor' });
  expect(sale.ledger.get(bookingId!).category).toBe('Floor');
  expect(() => edit({ capacity: 19 })).toThrow(failure('conflict'));
});

test('a party that stands can shrink with near, and can move to the places or the seats of an allocation', async () => {
  const { ask, run, change } = await saleOf(CLUB);
  const party = ask(4, inPit);
  expect(namesOf(change(party, 2, { near: seatsOf('P9')[0] }))).toBe('P1 P2');
  run((each) => block(each, seatsOf('P8 P9'), { allocation: 'crew' }));
  expect(namesOf(change(party, undefined, { allocation: 'crew' }))).toBe('P8 P9');
  run((each) => block(each, seatsOf('A1 A2'), { allocation: 'press' }));
  expect(namesOf(change(party, undefined, { allocation: 'press' }))).toBe('A1 A2');
});

test('near a standing place outside the section that was asked for is an error about near', async () => {
  const { ask } = await saleOf(CLUB);
  expect(() => ask(2, { near: seatsOf('P1')[0], section: 'Gallery' })).toThrow(failure('invalid', 'near'));
});
