import { cancel, confirm, release } from '../../src/sale/steps/holds';
import { Transaction } from '../../src/sale/state/transaction';
import { keepUp } from '../../src/sale/steps/upkeep';
import { leaveWaiting } from '../../src/sale/steps/waiting';
import { at, WINDOW } from '../policy/support';
import { FOURS, shopOf } from '../support/shop';

describe('the waiting list', () => {
  const FULL = {
    venue: { rows: [4] },
    maxGroup: 4,
    demand: { requests: 1, mix: [0, 0, 0, 1] },
    sale: WINDOW,
  };

  test('freed seats go to the oldest, then to the next if the offer lapses', async () => {
    const { sale, ask, run, join, clock, statuses } = await shopOf(FULL);
    const { bookingId } = ask(4);
    const [first, second] = [join(4), join(4), join(4)];
    run((each) => cancel(each, bookingId!));
    expect(statuses()).toEqual(['offered', 'waiting', 'waiting']);
    expect(sale.ledger.get(first)).toMatchObject({
      status: 'held',
      expiresAt: new Date(at(0) + 900_000).toISOString(),
    });
    clock.elapsed = 0.01;
    expect(ask(4).reason).toBe('no-room');
    run((each) => confirm(each, second));
    expect([statuses(), sale.ledger.tally.totals.waiting]).toEqual([['lapsed', 'booked', 'waiting'], 1]);
  });

  test.each([
    [
      [1, 4],
      ['waiting', 'offered'],
    ],
    [
      [2, 4, 2],
      ['offered', 'waiting', 'offered'],
    ],
    [
      [3, 2, 1],
      ['offered', 'waiting', 'offered'],
    ],
  ])('the oldest goes first unless that wastes room: %j', async (sizes, expected) => {
    const { ask, run, join, statuses } = await shopOf(FULL);
    const { bookingId } = ask(4);
    for (const size of sizes) join(size);
    run((each) => cancel(each, bookingId!));
    expect(statuses()).toEqual(expected);
  });

  test('where demand fails to come, whoever fits has an offer before the window ends', async () => {
    const { run, join, clock, statuses } = await shopOf({
      ...FOURS,
      demand: { expected: 40, mix: [0, 0, 0, 1] },
    });
    [1, 1, 4].forEach((size) => join(size));
    expect(statuses()).toEqual(['waiting', 'waiting', 'offered']);
    clock.elapsed = 0.9999;
    run(() => {});
    expect(statuses()).toEqual(['offered', 'offered', 'lapsed']);
  });

  describe('of many kinds', () => {
    const sections = Array.from({ length: 100 }, (_, n) => `S${n}`);
    const runs = sections.map((section, y) =>
      [0, 1, 2, 3].map((x) => ({ section, row: 'A', seat: `${x}`, x, y })),
    );
    const fields = { venue: { runs }, demand: { expected: 4000, mix: [0, 0, 0, 1] }, sale: WINDOW };

    test('seats that come free go at once to the one kind that fits them', async () => {
      const { ask, run, join, statuses } = await shopOf(fields);
      const sold = sections.map((section) => ask(4, { section }));
      for (const section of sections) join(4, { section });
      run((each) => cancel(each, sold[77].bookingId!));
      expect(statuses()).toEqual(sections.map((_, n) => (n === 77 ? 'offered' : 'waiting')));
    });

    test('a review weighs only a few of those that fit, and each has its turn', async () => {
      const { sale, run, join, clock, statuses } = await shopOf(fields);
      for (const section of sections.slice(0, 60)) join(1, { section });
      const decide = jest.spyOn(sale.policy!, 'decide');
      join(4);
      expect(decide.mock.calls.length).toBeLessThan(100);
      for (let second = 1; second <= 5; second++) {
        clock.elapsed = (1000 * second) / (at(1) - at(0));
        decide.mockClear();
        run(() => {});
        expect(decide.mock.calls.length).toBeLessThan(100);
      }
      expect(statuses().slice(10)).toEqual([...Array(50).fill('waiting'), 'offered']);
    });
  });

  test('a group can leave or decline, and one buyer has one place', async () => {
    const { sale, ask, run, join, statuses } = await shopOf(FULL);
    const { bookingId } = ask(4);
    const [gone, next] = [join(4), join(4, { buyer: 'b' })];
    expect(join(4, { buyer: 'b' })).toBe(next);
    run((each) => leaveWaiting(each, gone));
    run((each) => cancel(each, bookingId!));
    run((each) => leaveWaiting(each, next));
    expect([statuses(), sale.ledger.tally.totals.held]).toEqual([['left', 'lapsed'], 0]);
  });

  test('refuses a group that could never sit, one past the limit, and one after the window', async () => {
    const { sale, join, clock } = await shopOf(FULL);
    expect(() => join(5)).toThrow('size: should be at most 4');
    sale.ledger.tally.totals.waiting = 10_000;
    expect(() => join(1)).toThrow('holds 10000 groups');
    clock.elapsed = 1;
    expect(() => join(1)).toThrow('has closed');
  });

  test('an offer that is taken back leaves no trace, and is made again', async () => {
    const { sale, ask, run, join, statuses } = await shopOf(FULL);
    const { bookingId } = ask(4, { buyer: 'a', holdSeconds: 60 });
    join(4);
    const transaction = new Transaction(sale, at(0), () => 'x');
    release(transaction, bookingId!);
    keepUp(transaction);
    expect(statuses()).toEqual(['offered']);
    transaction.rollBack();
    expect([statuses(), [...sale.ledger.buyers.holding.keys()]]).toEqual([['waiting'], ['a']]);
    run((each) => release(each, bookingId!));
    expect(statuses()).toEqual(['offered']);
  });
});
