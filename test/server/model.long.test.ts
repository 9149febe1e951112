import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../../src/demand/random';
import { POLICY_NAMES } from '../../src/event/schema';
import { namesOf, pricedVenue } from '../support/halls';
import { Model } from '../support/model';
import { openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, servers: TestServer[];
beforeAll(async () => {
  redis = await rig.redis();
  servers = await Promise.all(
    [[], ['--no-worker']].map((flags) => rig.serve(['--redis', redis.url, ...flags])),
  );
});
afterAll(() => rig.close());

const runs = pricedVenue(['fffffff.fff', 'ffffbbbbbb', 'wbbbbbb.bbw']).runs.map((run) =>
  run.map((seat) => ({ ...seat, section: seat.y < 2 ? 'Stalls' : 'Circle' })),
);
const STEPS = 250;
const SEED = Number(process.env.MODEL_SEED ?? 0);

const listOf = (answer) => (answer.seats ? namesOf(answer).split(' ') : []);
const isUnasked = ({ type, waitId }) => type === 'expired' || (type === 'decided' && waitId !== undefined);

const CASES = [
  ...POLICY_NAMES.map((policy) => [policy, 0] as const),
  ['planned', 1.5],
  ['first-come', 1.5],
] as const;

test.each(CASES.map(([policy, radius], at) => [policy, radius, SEED + at] as const))(
  'seeded operations on two servers agree with an independent model: %s, distance %d',
  async (policy, radius, seed) => {
    const random = seededRandom(seed);
    const pick = <T>(list: T[]) => list[Math.floor(random() * list.length)];
    const sometimes = <T>(share: number, value: T) => (random() < share ? value : undefined);
    const client = (): any => pick(servers).client;
    const isBaseline = policy === 'first-come' || policy === 'best-available';
    const definition: any = {
      venue: { runs },
      policy,
      gap: seed % 3,
      distance: radius ? { metres: radius, seatWidth: 1 } : undefined,
      companionSeats: 0,
      seatChoice: seed % 2 ? 'free' : 'guided',
      demand: { expected: 60, mix: [2, 3, 1, 2] },
    };
    const model = new Model(runs, definition.gap, 4, radius);
    let event = await openEvent(client(), definition);
    const planned = () =>
      until('a plan', async () => (await client().getEvent({ event })).status !== 'planning');
    const labels = (names: string[]) =>
      names.map((name) => ({ section: model.seat(name).section, row: name[0], seat: name.slice(1) }));
    const answered: [string, any, any][] = [];
    const fleeting = new Set<string>();
    const seen = new Set<string>();
    let [seq, requests] = [0, 0];

    /** The engine ends holds and makes offers when it sees fit, so the model hears of these, and checks them. */
    function hear(change) {
      seq = change.seq;
      if (!isUnasked(change)) return;
      if (change.type === 'expired') {
        expect([fleeting.has(change.bookingId), model.step('expire', change.bookingId)]).toEqual([
          true,
          'expired',
        ]);
        return;
      }
      const entry = model.waiting.get(change.waitId)!;
      expect([entry.status, model.control]).toEqual(['waiting', 'open']);
      expect(model.allows(entry.request, listOf(change.decision))).toBe(true);
      entry.status = 'offered';
      model.add(change.waitId, listOf(change.decision), {
        status: 'held',
        wheelchairs: entry.request.wheelchairs ?? 0,
      });
      seen.add('an offer');
    }

    const newChanges = async () => (await client().listChanges({ event, after: seq })).changes;

    /** Has `check` see the answer, or the failure's code, with the model as it stood at that moment. */
    async function call(operation: string, input, check: (answer) => void, through = client()) {
      const answer = await through[operation]({ event, ...input }).catch(({ code }) => code);
      const changes = await newChanges();
      while (changes.length > 0 && isUnasked(changes[0])) hear(changes.shift());
      check(answer);
      changes.forEach(hear);
      seen.add(`${operation} ${answer.outcome ?? ''}`.trim());
      return answer;
    }

    function checkDecision(wish, decision) {
      if (model.refusal(wish)) return expect(decision.reason).toBe(model.refusal(wish));
      if (decision.seats)
        return expect([wish, decision, model.allows(wish, listOf(decision))]).toEqual([wish, decision, true]);
      expect([wish, decision.reason]).toEqual([wish, model.hasRoom(wish) ? 'reserved' : 'no-room']);
      const mustSeat =
        wish.override ||
        wish.house ||
        wish.wheelchairs ||
        (isBaseline && !wish.names?.some((name) => model.isKept(name)));
      if (mustSeat) expect(decision.reason).toBe('no-room');
    }

    function send(operation: string, { names, ...wish }: any, check: (answer) => void, through?) {
      const request = { requestId: `r${++requests}`, ...wish, seats: names && labels(names) };
      const customer = sometimes(0.5, `Customer ${requests}`);
      const checkAndNote = (answer) => {
        check(answer);
        if (typeof answer === 'string') return;
        if (operation !== 'wait') answered.push([operation, { ...request, customer }, answer]);
        if (customer && answer.outcome !== 'reject')
          model.customers.set(answer.waitId ?? answer.bookingId, customer);
      };
      return call(operation, { ...request, customer }, checkAndNote, through);
    }

    function book(wish, through?) {
      const { holdSeconds, wheelchairs = 0 } = wish;
      const check = (decision) => {
        checkDecision(wish, decision);
        if (!decision.seats) return;
        model.add(decision.bookingId, listOf(decision), {
          status: holdSeconds ? 'held' : 'confirmed',
          wheelchairs,
        });
        if (holdSeconds < 1) fleeting.add(decision.bookingId);
      };
      return send('book', wish, check, through);
    }

    const size = () => pick([1, 1, 2, 2, 2, 3, 4, 5]);
    const liveId = () => pick(model.live())?.[0] ?? 'unknown';
    const someId = () => pick([liveId(), liveId(), pick([...model.bookings.keys(), 'unknown'])]);
    const ordinary = model.seats.filter(({ wheelchair }) => !wheelchair).map(({ name }) => name);
    const scattered = (count: number) => [...new Set(Array.from({ length: count }, () => pick(ordinary)))];
    const line = (length: number) =>
      pick(
        model
          .lines(length)
          .filter(
            (names) =>
              model.countPlaces(names) === 0 &&
              model.seat(names[0]).category === model.seat(names.at(-1)!).category,
          ),
      );

    function amend(wishFor: (seats: string[]) => any) {
      const bookingId = someId();
      const own = model.bookings.get(bookingId);
      const asked = { bookingId, house: sometimes(0.2, true), ...wishFor(own?.seats ?? ['A1']) };
      return send('amend', asked, (decision) => {
        if (!model.live().some(([id]) => id === bookingId))
          return expect(decision).toBe(
            !own ? 'not-found' : own.status === 'expired' ? 'expired' : 'conflict',
          );
        const { seats, wheelchairs } = own!;
        const size = asked.size ?? asked.names.length;
        const now = listOf(decision);
        expect([decision.bookingId, decision.size]).toEqual([bookingId, size]);
        if (asked.names?.every((name) => seats.includes(name)) ?? size <= seats.length) {
          expect(now.filter((name) => (asked.names ?? seats).includes(name))).toHaveLength(size);
        } else {
          const categories = new Set(seats.map((name) => model.seat(name).category));
          const category = asked.names || wheelchairs || categories.size > 1 ? undefined : [...categories][0];
          const split = asked.split ?? (!model.isLine(seats) || seats.length > model.maxGroup);
          checkDecision({ size, wheelchairs, category, own, ...asked, split }, decision);
        }
        if (!decision.seats) return;
        model.move(own!, now);
        own!.wheelchairs = Math.min(asked.wheelchairs ?? wheelchairs, model.countPlaces(now));
      });
    }

    function step() {
      const operation = pick(['confirm', 'extend', 'release', 'cancel', 'cancel', 'cancel']);
      const bookingId = someId();
      return call(operation, { bookingId, ...(operation === 'extend' && { holdSeconds: 900 }) }, (answer) =>
        expect(answer.status ?? answer).toBe(model.step(operation, bookingId)),
      );
    }

    function join() {
      const request = {
        size: pick([1, 2, 2, 3, 4]),
        ...pick([{}, {}, { category: 'Back' }, { section: 'Stalls' }, { wheelchairs: 1 }]),
      };
      return send('wait', request, (entry) => {
        if (model.control === 'closed') return expect(entry).toBe('conflict');
        expect(model.waiting.has(entry.waitId)).toBe(false);
        model.waiting.set(entry.waitId, { request, status: 'waiting' });
      });
    }

    async function edit(changes) {
      const { gap = model.gap } = changes;
      await call('putEvent', { definition: { ...definition, ...changes } }, (answer) => {
        expect(answer === 'conflict').toBe(!model.isLegalWithGap(gap));
        if (answer !== 'conflict') model.gap = Object.assign(definition, changes).gap;
      });
      await planned();
    }

    async function load() {
      const orders = [scattered(2), line(2)].map((names) => ({ names, order: `o${++requests}` }));
      const lines = orders.flatMap(({ names, order }) =>
        labels(names).map(({ section, row, seat }) => [order, section, row, seat].join()),
      );
      const file = Buffer.from(['order,section,row,seat', ...lines].join('\n'));
      const all = orders.flatMap(({ names }) => names);
      const answer = await client()
        .loadBookings({ event, file })
        .catch(({ code }) => code);
      const changes = await newChanges();
      while (changes.length > 0 && isUnasked(changes[0])) hear(changes.shift());
      const isOpen = (name) =>
        !model.ownerOf(name) &&
        model.near(name).every((near) => !model.ownerOf(near.name) || model.ownerOf(near.name)!.isLoaded);
      expect(answer.seats).toBe(
        new Set(all).size === all.length && all.every(isOpen) ? all.length : undefined,
      );
      for (const change of changes) {
        const { names } = orders.find(({ order }) => order === change.request?.reference) ?? {};
        if (names) model.add(change.decision.bookingId, listOf(change.decision), { isLoaded: true });
        if (names) expect(listOf(change.decision).sort()).toEqual([...names].sort());
        hear(change);
      }
      if (answer.seats)
        await call('loadBookings', { file }, (again) =>
          expect(again).toMatchObject({ bookings: 0, repeated: 2 }),
        );
    }

    const control = (operation: string, status: string) =>
      call(operation, {}, (summary) => expect(summary.status).toBe((model.control = status)));

    const operations = [
      () => book({ size: size() }),
      () => book({ size: size(), holdSeconds: 600, section: sometimes(0.3, pick(['Stalls', 'Circle'])) }),
      () => book({ size: size(), category: pick(['Front', 'Back']), override: random() < 0.5 }),
      () => book({ size: pick([1, 2, 3]), wheelchairs: 1 }),
      () => book({ size: 2, names: line(2), override: random() < 0.3, house: random() < 0.3 }),
      () => book({ size: size(), house: true }),
      () =>
        book({
          size: pick([2, 3, 4, 6, 9]),
          split: true,
          house: random() < 0.3,
          category: sometimes(0.3, 'Back'),
        }),
      async () => {
        const names = scattered(3);
        await book({ size: names.length, names, split: true, house: random() < 0.3 });
      },
      async () => {
        await book({ size: 1, holdSeconds: 0.001 });
        await sleep(10);
      },
      async () => {
        const [wanted, through] = [pick([1, 2, 3]), client()];
        const { starts } = await through.offer({ event, size: wanted });
        const offered = model
          .lines(wanted)
          .filter(([first]) => starts[model.seats.indexOf(model.seat(first))] === 'o');
        if ((await newChanges()).length > 0) return;
        const legal = model
          .lines(wanted)
          .filter((names) => !model.refusal({}) && model.allows({ size: wanted }, names));
        expect(offered).toHaveLength(starts.replaceAll('.', '').length);
        expect(legal).toEqual(isBaseline ? offered : expect.arrayContaining(offered));
        if (offered.length === 0) return;
        const before = seq;
        const { outcome } = await book({ size: wanted, names: pick(offered), holdSeconds: 600 }, through);
        if (seq === before + 1) expect(outcome).toBe('accept');
      },
      ...Array(10).fill(step),
      () => amend((seats) => ({ names: [seats[0], ...seats.slice(1).filter(() => random() < 0.5)] })),
      () =>
        amend((seats) => ({
          size: Math.max(1, seats.length + pick([-2, -1, 1, 1, 2])),
          split: sometimes(0.4, true),
        })),
      () => amend((seats) => ({ size: seats.length + 1 })),
      () => amend(() => ({ names: line(pick([1, 2, 3])), wheelchairs: 0 })),
      join,
      async () => {
        const [waitId, entry] = pick([...model.waiting].slice(-3)) ?? [];
        if (!entry) return;
        await call('leaveWaiting', { waitId }, ({ status }) => {
          if (entry.status === 'offered') model.step('release', waitId);
          if (entry.status === 'waiting') entry.status = 'left';
          expect(status).toBe(entry.status);
        });
      },
      async () => {
        const [operation, request, decision] = pick(answered) ?? [];
        if (!request) return;
        await call(operation, request, (again) => expect(again).toEqual(decision));
        await call(operation, { ...request, override: !request.override }, (again) =>
          expect(again).toBe('conflict'),
        );
      },
      async () => {
        const [bookingId, customer] = [
          pick([...model.customers.keys(), liveId()]),
          pick(['', '', 'Somebody else']),
        ];
        await call('setCustomer', { bookingId, customer }, (answer) =>
          expect(answer === 'not-found').toBe(bookingId === 'unknown'),
        );
        if (customer && bookingId !== 'unknown') model.customers.set(bookingId, customer);
        else model.customers.delete(bookingId);
      },
      async () => {
        const [name, operation] = [pick(['A2', 'A3', 'A9', 'B2', 'C2']), pick(['block', 'block', 'unblock'])];
        await call(operation, { seats: labels([name]) }, (answer) => {
          expect(answer === 'conflict').toBe(operation === 'block' && model.ownerOf(name) !== undefined);
          if (answer !== 'conflict') model.blocked[operation === 'block' ? 'add' : 'delete'](name);
        });
      },
      () => sometimes(0.5, load)?.(),
      () => (random() < 0.2 ? control('pause', 'paused') : control('resume', 'open')),
      () =>
        edit({
          gap: random() < 0.5 ? model.gap : pick([0, 1, 2]),
          demand: { ...definition.demand, expected: pick([20, 60]) },
        }),
    ];

    async function compare() {
      const { seats, totals } = await client().getView({ event });
      const { free, sections } = await client().availability({ event });
      const stored = await redis.admin.getBuffer(`fullhouse:event:{${event}}:seats`);
      const changes = await newChanges();
      changes.forEach(hear);
      if (changes.length > 0) return compare();
      const picture = model.picture();
      expect(seats.replace(/[w[=]/g, '.')).toBe(picture);
      const count = (mark, text = picture) => text.split(mark).length - 1;
      expect(totals).toMatchObject({ sold: count('S'), held: count('H'), blocked: count('X') });
      expect(totals.waiting ?? 0).toBe(
        [...model.waiting.values()].filter(({ status }) => status === 'waiting').length,
      );
      expect([free, sections[0].free]).toEqual([count('.'), count('.', picture.slice(0, 20))]);
      expect(stored!.join('')).toBe(picture.replace(/[SH]/g, '1').replace(/X/g, '2').replace(/[-.]/g, '0'));
    }

    async function play(steps: number, from = operations) {
      for (; steps > 0; steps--) {
        await pick(from)();
        await compare();
      }
    }

    await play(STEPS / 2);
    await control('pause', 'paused');
    const archive = await client().exportEvent({ event });
    await client().importEvent({ event: (event += '-moved'), archive });
    await planned();
    await control('resume', 'open');
    await play(STEPS / 4);
    await call('releaseWheelchairPlaces', {}, () => (model.isReleased = true));
    definition.wheelchairPlaces = 'released';
    await planned();
    await play(STEPS / 4);

    // Once an offer would outlast the sale, everybody who fits gets one.
    await control('resume', 'open');
    await play(8, [join, join, step]);
    await edit({
      sale: {
        opens: new Date(Date.now() - 1000).toISOString(),
        closes: new Date(Date.now() + 800_000).toISOString(),
      },
    });
    await until('the last offers', async () => {
      await compare();
      return [...model.waiting.values()].every(
        ({ status, request }) => status !== 'waiting' || !model.hasRoom(request),
      );
    });
    await control('close', 'closed');
    await play(15, operations.slice(0, -2));

    const { bookings } = await client().listBookings({ event, status: 'any' });
    expect(bookings.map((each) => [each.bookingId, listOf(each), each.status, each.customer])).toEqual(
      [...model.bookings].map(([id, { seats, status }]) => [id, seats, status, model.customers.get(id)]),
    );
    const { entries } = await client().listWaiting({ event });
    expect(entries.map(({ waitId, status, customer }) => [waitId, status, customer])).toEqual(
      [...model.waiting].map(([id, { status }]) => [id, status, model.customers.get(id)]),
    );
    expect([...seen]).toEqual(
      expect.arrayContaining(['an offer', 'book accept', 'book reject', 'amend accept', 'amend reject']),
    );
  },
  300_000,
);
