// Buyers who pick seats, abandon holds, ask again and wait.
import { Forecaster } from '../../src/demand/forecaster';
import { seededRandom } from '../../src/demand/random';
import { compileEvent } from '../../src/event/event';
import { planEvent } from '../../src/policy/plan/plan-event';
import { askOf } from '../../src/sale/ask';
import { book } from '../../src/sale/book';
import { FirstComeShadow } from '../../src/sale/first-come-shadow';
import { cancel, confirm, release } from '../../src/sale/holds';
import { startsOnOffer } from '../../src/sale/offer';
import { Sale } from '../../src/sale/sale';
import { Transaction } from '../../src/sale/transaction';
import { keepUp } from '../../src/sale/upkeep';
import { leaveWaiting, wait } from '../../src/sale/waiting';
import { LocalSale } from '../../src/simulation/local-sale';
import { at, drawSizes, MIX, WINDOW } from '../policy/support';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';

const BUSY = {
  venue: { rows: [8, 8, 8, 7, 7, 6] },
  gap: 1,
  demand: { expected: 18, mix: MIX },
  sale: WINDOW,
};
/** Singles are refused here, to keep the rows for groups of four. */
const FOURS = { venue: { rows: [4, 4] }, demand: { expected: 40, mix: [1, 0, 0, 9] }, sale: WINDOW };
const plans = new Map();
let ids = 0;

async function shopOf(fields) {
  const event = compileEvent({ id: 'e', ...fields });
  const key = JSON.stringify(fields);
  if (!plans.has(key)) plans.set(key, await planEvent(event));
  const local = new LocalSale(event, plans.get(key));
  const { sale } = local;
  const shadow = new FirstComeShadow(event);
  const clock = { elapsed: 0 };
  function run<T>(step: (transaction: Transaction) => T) {
    let changes;
    const result = local.run(at(clock.elapsed), (each) => ((changes = each.changes), step(each)));
    for (const change of changes) shadow.follow(change);
    return result;
  }
  return {
    sale,
    shadow,
    clock,
    run,
    plan: plans.get(key),
    ask: (size, more = {}) => run((each) => book(each, { requestId: `r${++ids}`, size, ...more })),
    join: (size, more = {}) => run((each) => wait(each, { requestId: `r${++ids}`, size, ...more })).waitId,
    offer: (size, more = {}, of = sale) =>
      Buffer.from(startsOnOffer(of, askOf(event, { size, ...more }), at(clock.elapsed))).toString(),
    statuses: () => sale.ledger.waitingList.page(0, 100).entries.map(({ status }) => status),
  };
}

const startsOf = (offer: string) => [...offer.matchAll(/o/g)].map(({ index }) => index);

describe('offers', () => {
  test.each(['planned', 'first-come'])(
    'a run that passes through sections is offered and sold by each: %s',
    async (policy) => {
      const runs = [[...'LLLMMMMRR'].map((section, x) => ({ section, row: 'A', seat: `${x + 1}`, x, y: 0 }))];
      const { offer, ask, join, statuses } = await shopOf({
        venue: { runs },
        policy,
        demand: { requests: 1, mix: [1, 1, 1, 1] },
      });
      expect([...'LMR'].map((section) => offer(3, { section }))).toEqual([
        'o........',
        '...oo....',
        '.........',
      ]);
      expect([ask(4, { section: 'L' }).reason, namesOf(ask(4, { section: 'M' }))]).toEqual([
        'no-room',
        'A4 A5 A6 A7',
      ]);
      join(2, { section: 'R' });
      expect(statuses()).toEqual(['offered']);
    },
  );

  test('a quiet night offers every place, within the category or section asked for', async () => {
    const venue = pricedVenue(['ffffff', 'bbbbbb', 'bbbbbb']);
    for (const seat of venue.runs[2]) Object.assign(seat, { section: 'Rear' });
    const { offer } = await shopOf({ venue, demand: { requests: 1, mix: [1, 1] } });
    expect(offer(2)).toBe('ooooo.ooooo.ooooo.');
    expect(offer(2, { category: 'Front' })).toBe('ooooo.............');
    expect(offer(2, { section: 'Rear' })).toBe('............ooooo.');
    expect(offer(3)).toBe('.'.repeat(18));
  });

  test('a busy night of pairs offers only what strands nobody, and seatFreedom buys the rest', async () => {
    const pairs = { venue: { rows: [6] }, demand: { requests: 20, mix: [0, 1] } };
    expect((await shopOf(pairs)).offer(2)).toBe('o.o.o.');
    expect((await shopOf({ ...pairs, seatFreedom: 10 })).offer(2)).toBe('ooooo.');

    const seats = seatsOf('A2 A3');
    expect((await shopOf(pairs)).ask(2, { seats }).outcome).toBe('accept');
    const refusal = (await shopOf({ ...pairs, seatChoice: 'guided' })).ask(2, { seats });
    expect(refusal).toMatchObject({ reason: 'reserved', explanation: { rule: 'named-seats' } });
    expect(refusal.alternatives!.map((each) => namesOf({ seats: each }))).toEqual([
      'A1 A2',
      'A3 A4',
      'A5 A6',
    ]);
  });

  test.each([1, 2, 3])(
    'a guided sale sells just what it offers, on any server, and time withdraws nothing: seed %i',
    async (seed) => {
      const { sale, plan, clock, ask, offer } = await shopOf({ ...BUSY, seatChoice: 'guided' });
      const { event, seating, ledger, evidence } = sale;
      const random = seededRandom(seed);
      const outcomes = new Set();
      for (const size of drawSizes(16, MIX, seed)) {
        const [memory, earlier] = [evidence.save(), offer(size)];
        clock.elapsed += random() / 10;
        const later = offer(size);
        expect(startsOf(later)).toEqual(expect.arrayContaining(startsOf(earlier)));
        expect(offer(size, {}, new Sale(event, ledger, plan, memory))).toBe(later);
        expect(evidence.save()).toBe(memory);

        const free = [...seating.occupancy.keys()].filter((first) => seating.fits(first, size));
        expect(free).toEqual(expect.arrayContaining(startsOf(later)));
        const first = free[Math.floor(random() * free.length)];
        if (first === undefined) continue;
        const { outcome } = ask(size, { seats: event.hall.labelsOf(first, size) });
        expect(outcome).toBe(later[first] === 'o' ? 'accept' : 'reject');
        outcomes.add(outcome);
      }
      expect(outcomes.size).toBe(2);
    },
  );
});

describe('evidence', () => {
  test.each(['requests', 'expected'])('holds that end unpaid are no demand, with %s', async (kind) => {
    const { sale, run, ask, clock } = await shopOf({ ...BUSY, demand: { [kind]: 18, mix: MIX } });
    for (let n = 0; n < 30; n++) {
      const { bookingId } = ask(2, { holdSeconds: 1 });
      if (n % 2) run((each) => release(each, bookingId!));
      else clock.elapsed += 1e-4;
    }
    const { bookingId } = ask(4, { holdSeconds: 60 });
    expect(sale.evidence.requests).toBeCloseTo(2 / 33);
    run((each) => confirm(each, bookingId!));
    expect(sale.evidence.seen).toEqual([0, 0, 0, 1]);
  });

  test('a buyer counts once, and asking again wears nothing down', async () => {
    const { sale, ask, run } = await shopOf({ ...FOURS, demand: { requests: 6, mix: [1, 0, 0, 9] } });
    const answers = Array.from({ length: 30 }, () => ask(1, { buyer: 'pest' }));
    expect(new Set(answers.map(({ reason, explanation }) => reason! + explanation!.cost)).size).toBe(1);
    expect([answers[0].reason, sale.evidence.requests]).toEqual(['reserved', 1]);
    for (let n = 0; n < 30; n++) {
      const { bookingId } = ask(4, { buyer: 'browser', holdSeconds: 60 });
      run((each) => release(each, bookingId!));
    }
    expect([sale.evidence.requests, sale.evidence.endings.lapsed]).toEqual([1, 1]);
  });

  test('with no buyer, a run of refusals counts for a few people until it is old', async () => {
    const { sale, ask, clock } = await shopOf(FOURS);
    for (let n = 0; n < 100; n++) expect(ask(1).reason).toBe('reserved');
    expect(sale.evidence.requests).toBe(3);
    clock.elapsed += 0.001;
    ask(1);
    expect(sale.evidence.requests).toBe(4);
  });

  test('open holds count by the share that gets paid, and the rest are room to come', async () => {
    const { sale, ask } = await shopOf({ ...BUSY, demand: { requests: 20, mix: MIX }, abandonShare: 0.75 });
    for (let n = 0; n < 4; n++) ask(4, { holdSeconds: 600 });
    const { requests } = Forecaster.of(sale.event).prospect(sale.evidence, at(0));
    expect([sale.evidence.requests, ...new Set(requests)]).toEqual([1, 20 - 1 - 3]);
  });

  test('cancellations lower what room costs, whether stated or seen', async () => {
    const fields = { venue: { rows: new Array(12).fill(4) }, demand: { requests: 16, mix: [1, 0, 0, 9] } };
    const costAfter = async (more, cancelled) => {
      const { ask, run } = await shopOf({ ...fields, ...more });
      const ids = Array.from({ length: 6 + cancelled }, () => ask(4).bookingId!);
      for (const id of ids.slice(6)) run((each) => cancel(each, id));
      return ask(1).explanation!.cost!;
    };
    expect(await costAfter({ cancelShare: 0.5 }, 0)).toBeLessThan((await costAfter({}, 0)) - 1);
    expect(await costAfter({}, 3)).toBeLessThan((await costAfter({ cancelShare: 0 }, 3)) - 0.3);
  });

  test('neverRefuseUntil seats whoever fits until that share is taken', async () => {
    const { ask } = await shopOf({ ...FOURS, venue: { rows: [4, 4, 4, 4] }, gap: 3, neverRefuseUntil: 0.1 });
    expect([1, 1, 1].map((size) => ask(size).reason)).toEqual([undefined, undefined, 'reserved']);
  });

  test('first come seats a refused buyer once, and not the holds that would lapse', async () => {
    const { ask, shadow, sale } = await shopOf({ ...FOURS, abandonShare: 1 });
    for (let n = 0; n < 5; n++) ask(1, { buyer: 'pest' });
    ask(1, { holdSeconds: 60 });
    expect(shadow.people).toBe(1);
    ask(4, { buyer: 'pest' });
    expect([shadow.people, new FirstComeShadow(sale.event, shadow.save()).people]).toEqual([4, 4]);
  });
});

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

test('among many categories a request is weighed in a few, and still seated wherever there is room', async () => {
  const runs = Array.from({ length: 12 }, (_, y) =>
    [0, 1, 2, 3].map((x) => ({ row: `R${y}`, seat: `${x}`, x, y, category: `C${y}` })),
  );
  const { ask } = await shopOf({ venue: { runs }, demand: { requests: 24, mix: [0, 1] } });
  expect(Array.from({ length: 25 }, () => ask(2).reason)).toEqual([
    ...new Array(24).fill(undefined),
    'no-room',
  ]);
});

test('with no forecast, the first buyers of a theatre sit about as well as best available would put them', async () => {
  const venue = {
    grid: [...new Array(8).fill('ooo.ooooooooooo.ooo'), ...new Array(4).fill('oooo.ooooooooo.oooo')],
  };
  const farthest = async (policy) => {
    const { ask, sale } = await shopOf({ venue, gap: 1, maxGroup: 6, policy });
    const { hall } = sale.event;
    return Math.max(
      ...[3, 4, 2, 4, 5].flatMap((size) =>
        ask(size).seats!.map((seat) => hall.distance[hall.indexOf(seat)!]),
      ),
    );
  };
  expect(await farthest('planned')).toBeLessThan((await farthest('best-available')) + 2.5);
});
