import { compileEvent } from '../../src/event/event';
import { amend } from '../../src/sale/steps/amend';
import { cancel } from '../../src/sale/steps/holds';
import { setControl } from '../../src/sale/steps/manage';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';
import { saleOf } from '../support/local';
import { failure, redefine } from './support';

describe('giving back', () => {
  test('a middle seat is sold again, and what is left survives an edit', async () => {
    const { sale, ask, change, run, marks } = await saleOf({ venue: { rows: [4] } });
    const party = ask(4);
    expect(change(party, 'A1 A3 A4')).toMatchObject({
      outcome: 'accept',
      bookingId: party.bookingId,
      size: 3,
      parts: [1, 2],
    });
    expect(marks()).toBe('S.SS');
    expect(namesOf(ask(1))).toBe('A2');
    expect(sale.ledger.tally.totals.sold).toBe(4);
    const edit = (fields) => () =>
      run((each) => redefine(each, compileEvent({ ...sale.event.definition, ...fields })));
    expect(edit({ venue: { grid: ['ooo.o'] } })).toThrow('side by side');
    expect(edit({ gap: 1 })).toThrow('too near');
    expect(edit({ venue: { rows: [9] } })).not.toThrow();
  });

  test('a middle seat is no one else’s under a gap, but the party can have it back', async () => {
    const { ask, change, marks } = await saleOf({ venue: { rows: [3] }, gap: 1 });
    const party = ask(3);
    change(party, 'A3 A1');
    expect([marks(), ask(1).reason]).toEqual(['S-S', 'no-room']);
    expect(change(party, 3)).toMatchObject({ seats: seatsOf('A1 A2 A3'), parts: undefined });
  });

  test('by size, from the end with more room, and never the wheelchair place', async () => {
    const { take, change } = await saleOf({ venue: { grid: ['oooooo', 'ooow'] } });
    expect(namesOf(change(take('A3 A4 A5 A6'), 2))).toBe('A5 A6');
    expect(namesOf(change(take('B1 B2 B3 B4', { wheelchairs: 1 }), 2))).toBe('B3 B4');
  });

  test('by size, a party in parts leaves nobody alone', async () => {
    const { ask, change } = await saleOf({ venue: { rows: [4, 3] } });
    const party = ask(7, { split: true });
    expect([change(party, 5).parts, change(party, 3).parts]).toEqual([[3, 2], undefined]);
  });

  test('the wheelchair place can go, and then no longer counts', async () => {
    const { sale, ask, change, marks } = await saleOf({ venue: { grid: ['woo'] } });
    const party = ask(3, { wheelchairs: 1 });
    change(party, 'A2 A3');
    expect([marks(), sale.ledger.get(party.bookingId!).wheelchairs]).toEqual(['wSS', undefined]);
  });

  test('works in a pause, after the window and after a close, when nothing can be added', async () => {
    const { ask, change, run, clock } = await saleOf({
      venue: { rows: [9] },
      sale: { closes: '1970-01-02T00:00Z' },
    });
    const party = ask(5);
    run((each) => setControl(each, 'paused'));
    expect([change(party, 6).reason, change(party, 4).size]).toEqual(['paused', 4]);
    clock.nowMs = 1e9;
    run((each) => {
      expect(amend(each, { requestId: 'late', bookingId: party.bookingId!, size: 3 }).outcome).toBe('accept');
      expect(each.validUntilMs).toBeGreaterThan(clock.nowMs);
    });
    expect([change(party, 'A2 A3 A4').reason, change(party, 4, { house: true }).size]).toEqual(['closed', 4]);
    run((each) => setControl(each, 'closed'));
    expect(namesOf(change(party, 'A2'))).toBe('A2');
  });

  test('works with no plan, when a buyer who adds is asked to retry', async () => {
    const { ask, change } = await saleOf({ venue: { rows: [9] } }, { isPlanned: false });
    const party = ask(3, { house: true });
    expect(change(party, 2).outcome).toBe('accept');
    expect(() => change(party, 3)).toThrow(failure('unavailable'));
  });
});

describe('adding and moving', () => {
  test('the party’s own seats and gap are not in its way, but other people’s are', async () => {
    const { take, change, marks } = await saleOf({ venue: { rows: [7] }, gap: 1 });
    const party = take('A1 A2 A3');
    take('A6 A7');
    expect(namesOf(change(party, 'A2 A3 A4'))).toBe('A2 A3 A4');
    expect(change(party, 'A3 A4 A5')).toMatchObject({
      outcome: 'reject',
      reason: 'no-room',
      bookingId: party.bookingId,
    });
    expect(marks()).toBe('-SSS-SS');
  });

  test('a party grows where it is, else moves whole, and gains a part only with split', async () => {
    const { take, change, marks } = await saleOf({ venue: { rows: [5, 4, 3] } });
    const party = take('B2 B3');
    expect(namesOf(change(party, 3))).toBe('B2 B3 B4');
    expect(namesOf(change(party, 5))).toBe('A1 A2 A3 A4 A5');
    expect(change(party, 7).reason).toBe('no-room');
    expect(change(party, 7, { split: true }).parts).toEqual([5, 2]);
    expect(change(party, 9).parts).toEqual([5, 4]);
    expect(marks()).toBe('SSSSSSSSS...');
  });

  test('two who join sit as a pair, rather than one beside and one alone', async () => {
    const { take, change } = await saleOf({ venue: { rows: [4, 2] } });
    expect(change(take('A1 A2 A3'), 5, { split: true }).parts).toEqual([3, 2]);
  });

  test('it keeps its category unless another is asked for', async () => {
    const { take, change } = await saleOf({ venue: pricedVenue(['ffffff', 'bbb']) });
    const party = take('B1 B2');
    expect(change(party, 4).reason).toBe('no-room');
    expect(change(party, undefined, { category: 'Front' })).toMatchObject({ category: 'Front', size: 2 });
    expect(change(party, 'B2 B3').category).toBe('Back');
  });

  test('a party that must move stays in its section if it can', async () => {
    const { runs } = pricedVenue(['ffff', 'ff', 'ffff']);
    const venue = {
      runs: runs.map((run, at) => run.map((seat) => ({ ...seat, section: at ? 'Circle' : 'Stalls' }))),
    };
    const { ask, change } = await saleOf({ venue });
    const party = ask(2, { seats: seatsOf('B1 B2').map((seat) => ({ ...seat, section: 'Circle' })) });
    expect(namesOf(change(party, 3))).toMatch(/^C/);
    expect(namesOf(change(party, 3, { section: 'Stalls' }))).toMatch(/^A/);
  });

  test('a size that is no longer sold may still move, since it takes no more room', async () => {
    const { ask, change } = await saleOf({
      venue: { rows: [4, 4] },
      policy: 'planned',
      demand: { requests: 20, mix: [1, 0, 0, 20] },
    });
    expect(ask(1).reason).toBe('reserved');
    expect(namesOf(change(ask(1, { seats: seatsOf('A1'), override: true }), 'B4'))).toBe('B4');
  });

  test('in a guided event it moves only to a place on offer', async () => {
    const fields = {
      venue: { rows: [4, 4] },
      policy: 'planned',
      seatChoice: 'guided',
      demand: { requests: 30, mix: [0, 1] },
    };
    const { take, change } = await saleOf(fields);
    const party = take('A1 A2');
    const refused = change(party, 'B2 B3');
    expect(refused).toMatchObject({ reason: 'reserved', explanation: { rule: 'named-seats' } });
    expect(change(party, namesOf({ seats: refused.alternatives![0] })).outcome).toBe('accept');
  });

  test('a hold stays a hold, with its deadline', async () => {
    const { sale, ask, change, clock, marks } = await saleOf({ venue: { rows: [4] } });
    const hold = ask(2, { holdSeconds: 10 });
    expect(change(hold, 3).expiresAt).toBe(hold.expiresAt);
    expect([marks(), sale.ledger.tally.totals.held]).toEqual(['HHH.', 3]);
    clock.nowMs = 10_000;
    expect(() => change(hold, 1)).toThrow(failure('expired'));
    expect(marks()).toBe('....');
  });
});

test('bad input is refused by name, and changes nothing', async () => {
  const { sale, ask, change, run, marks } = await saleOf({ venue: { grid: ['oooooo', 'wo'] }, maxGroup: 4 });
  const party = ask(2);
  const { seq } = sale.ledger.tally;
  expect(() => change(party, undefined)).toThrow(failure('invalid', 'seats'));
  expect(() => change(party, 'A1 A1')).toThrow('different seats');
  expect(() => change(party, 'A1 A3')).toThrow('side by side');
  expect(() => change(party, 'A1', { size: 2 })).toThrow('should name 2 seats');
  expect(() => change(party, 'B1 B2')).toThrow(failure('invalid', 'wheelchairs'));
  expect(() => change({ bookingId: 'none' }, 1)).toThrow(failure('not-found'));
  expect([marks(), sale.ledger.tally.seq]).toEqual(['SS....ww', seq]);
  expect(change(party, 5).reason).toBe('too-large');
  run((each) => cancel(each, party.bookingId!));
  expect(() => change(party, 1)).toThrow(failure('conflict'));
});
