// Buyers who pick seats, abandon holds and ask again.
import { Forecaster } from '../../src/demand/forecaster';
import { seededRandom } from '../../src/demand/random';
import { FirstComeShadow } from '../../src/sale/views/first-come-shadow';
import { cancel, confirm, release } from '../../src/sale/steps/holds';
import { Sale } from '../../src/sale/state/sale';
import { at, drawSizes, MIX, WINDOW } from '../policy/support';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';
import { FOURS, shopOf } from '../support/shop';

const BUSY = {
  venue: { rows: [8, 8, 8, 7, 7, 6] },
  gap: 1,
  demand: { expected: 18, mix: MIX },
  sale: WINDOW,
};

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

  test('picks that lose a race change neither the sale nor its first-come figure', async () => {
    const play = async (lostPicks: number) => {
      const { ask, sale, shadow, clock } = await shopOf({ ...BUSY, seatChoice: 'guided' });
      const { seats } = ask(2);
      const decisions = drawSizes(17, MIX, 4).map((size) => {
        clock.elapsed += 0.05;
        for (let n = 0; n < lostPicks; n++) expect(ask(2, { seats }).reason).toBe('no-room');
        return namesOf({ seats: ask(size).seats ?? [] });
      });
      return [decisions, sale.evidence.requests, shadow.people];
    };
    expect(await play(3)).toEqual(await play(0));
  });

  test('minGainToRefuse is the price of a refusal under every policy that refuses', async () => {
    for (const policy of ['planned', 'supply', 'knapsack']) {
      const answer = async (minGainToRefuse) =>
        (await shopOf({ ...FOURS, gap: 3, policy, minGainToRefuse })).ask(1);
      const { reason, explanation } = await answer(0);
      const gain = explanation!.cost! - explanation!.value;
      const nearby = [await answer(gain - 0.05), await answer(gain + 0.05)];
      expect([reason, ...nearby.map((each) => each.reason)]).toEqual(['reserved', 'reserved', undefined]);
    }
  });

  test('first come moves a picker who would leave a lone seat, while there is another place', async () => {
    const { ask, shadow } = await shopOf({ venue: { rows: [7] }, maxGroup: 4, neverRefuse: true });
    ask(2, { seats: seatsOf('A2 A3') });
    ask(2, { seats: seatsOf('A6 A7') });
    expect(shadow.save().parties.map(([, { seats }]) => seats.join())).toEqual(['2,3', '0,1']);
    ask(2, { seats: seatsOf('A4 A5') });
    expect(shadow.people).toBe(6);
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
