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

const venue = pricedVenue(['fffffff.fff', 'ffffbbbbbb', 'wbbbbbb.bbw']);
const STEPS = 200;

test.each(POLICY_NAMES.map((policy, seed) => [policy, seed] as const))(
  'seeded operations on two servers agree with an independent model: %s',
  async (policy, seed) => {
    const random = seededRandom(seed);
    const pick = <T>(list: T[]) => list[Math.floor(random() * list.length)];
    const client = () => pick(servers).client;
    const outcome = (call, describe = (_answer) => 'done') => call.then(describe, ({ code }) => code);
    const definition = {
      venue,
      policy,
      gap: seed % 3,
      companionSeats: 0,
      demand: { expected: 60, mix: [2, 3, 1, 2] },
    };
    const model = new Model(venue.runs, definition.gap);
    let event = await openEvent(client(), definition);
    const planned = () =>
      until('a plan', async () => (await client().getEvent({ event })).status !== 'planning');
    const answered: any[] = [];

    async function book(wish) {
      const request = { requestId: `r${answered.length}`, ...wish };
      const decision = await client().book({ event, ...request });
      answered.push([request, decision]);
      const places = model.places(request);
      const isBaseline = policy === 'first-come' || policy === 'best-available';
      const mayReserve = !request.override && !request.wheelchairs && (!isBaseline || request.seats);
      if (model.control !== 'open') expect(decision.reason).toBe(model.control);
      else if (request.size > 4) expect(decision.reason).toBe('too-large');
      else if (places.length === 0) expect(decision.reason).toBe('no-room');
      else if (!(mayReserve && decision.reason === 'reserved')) expect(places).toContain(namesOf(decision));
      const status = request.holdSeconds ? 'held' : 'confirmed';
      if (decision.bookingId)
        model.bookings.set(decision.bookingId, { seats: namesOf(decision).split(' '), status });
      return decision;
    }

    async function amend() {
      const operation = pick(['confirm', 'extend', 'release', 'cancel', 'cancel']);
      const bookingId = pick([
        ...model.live().map(([id]) => id),
        ...[...model.bookings.keys()].slice(-3),
        'unknown',
      ]);
      const call = client()[operation]({
        event,
        bookingId,
        ...(operation === 'extend' && { holdSeconds: 900 }),
      });
      expect(await outcome(call, ({ status }) => status)).toBe(model.amend(operation, bookingId));
    }

    const size = () => pick([1, 1, 2, 2, 2, 3, 4, 5]);
    const labels = (seats) => seats.map(({ row, seat }) => ({ row, seat }));
    const operations = [
      () => book({ size: size() }),
      () => book({ size: size(), holdSeconds: 600 }),
      () => book({ size: size(), category: pick(['Front', 'Back']), override: random() < 0.5 }),
      () => book({ size: pick([1, 2, 3]), wheelchairs: 1 }),
      () => {
        const first = pick(venue.runs[0].slice(1));
        return book({
          size: 2,
          seats: labels(venue.runs[0].slice(first.x - 1, first.x + 1)),
          override: random() < 0.5,
        });
      },
      ...Array(5).fill(amend),
      async () => {
        const { bookingId } = await book({ size: 1, holdSeconds: 0.001 });
        if (bookingId) model.bookings.get(bookingId)!.status = 'expired';
        await sleep(10);
      },
      async () => {
        const [request, decision] = pick(answered) ?? [];
        if (!request) return;
        expect(await client().book({ event, ...request })).toEqual(decision);
        expect(await outcome(client().book({ event, ...request, reference: 'changed' }))).toBe('conflict');
      },
      async () => {
        const seat = pick(venue.runs.flatMap((run) => run.slice(1, 2)));
        const [name, operation] = [seat.row + seat.seat, pick(['block', 'unblock', 'unblock'])];
        const isRefused = operation === 'block' && model.statusAt(name);
        expect(await outcome(client()[operation]({ event, seats: labels([seat]) }))).toBe(
          isRefused ? 'conflict' : 'done',
        );
        if (!isRefused) model.blocked[operation === 'block' ? 'add' : 'delete'](name);
      },
      async () => {
        const isPausing = random() < 0.15;
        model.control = (await client()[isPausing ? 'pause' : 'resume']({ event })).status;
        expect(model.control).toBe(isPausing ? 'paused' : 'open');
      },
      async () => {
        const gap = random() < 0.5 ? model.gap : pick([0, 1, 2]);
        const edited = { ...definition, gap, demand: { ...definition.demand, expected: pick([20, 60]) } };
        expect(await outcome(client().putEvent({ event, definition: edited }))).toBe(
          model.isLegalWithGap(gap) ? 'done' : 'conflict',
        );
        if (model.isLegalWithGap(gap)) model.gap = gap;
        await planned();
      },
    ];

    for (let step = 1; step <= STEPS; step++) {
      await pick(operations)();
      if (step === STEPS / 2) {
        const archive = await client().exportEvent({ event });
        await client().importEvent({ event: (event += '-moved'), archive });
        await planned();
      }
      if (step === STEPS - 10)
        operations.splice(-2, 2, async () => (model.control = (await client().close({ event })).status));

      const picture = model.picture();
      const { seats, totals } = await client().getView({ event });
      expect(seats.replace(/[w[=]/g, '.')).toBe(picture);
      const count = (mark) => picture.split(mark).length - 1;
      expect(totals).toMatchObject({ sold: count('S'), held: count('H'), blocked: count('X') });
      expect((await client().availability({ event })).free).toBe(count('.'));
      const stored = await redis.admin.getBuffer(`fullhouse:event:{${event}}:seats`);
      expect(stored!.join('')).toBe(picture.replace(/[SH]/g, '1').replace(/X/g, '2').replace(/[-.]/g, '0'));
    }
    const { bookings } = await client().listBookings({ event });
    expect(
      bookings.map((each) => [each.bookingId, { seats: namesOf(each).split(' '), status: each.status }]),
    ).toEqual(model.live());
    expect(model.bookings.size).toBeGreaterThan(10);
  },
);
