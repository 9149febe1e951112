// Series and exchanges on two servers at once, and on one that dies.
import type { Client } from '../../src/client';
import { seededRandom } from '../../src/demand/random';
import { openEvent, Rig, type TestRedis, until } from '../support/server';
import { liveBookings, mortalServer } from './interruptions';

const rig = new Rig();
let redis: TestRedis, urls: string[], one: Client, two: Client;
beforeAll(async () => {
  redis = await rig.redis();
  const servers = await Promise.all(
    [[], ['--no-worker']].map((flags) => rig.serve(['--redis', redis.url, ...flags])),
  );
  urls = servers.map(({ url }) => url);
  [one, two] = servers.map(({ client }) => client);
});
afterAll(() => rig.close());

const nights = (count: number, rows: number[]) =>
  Promise.all(Array.from({ length: count }, () => openEvent(one, { venue: { rows }, gap: 1 })));

test('50 clients who book overlapping series all get an answer, and leave no stray hold', async () => {
  const events = await nights(6, [10, 10, 10, 10, 10]);
  const random = seededRandom(1);
  const requests = Array.from({ length: 50 }, (_, at) => ({
    events: events.toSorted(() => random() - 0.5).slice(0, 2 + (at % 4)),
    size: 1 + (at % 3),
    reference: `client ${at}`,
  }));
  const decisions = await Promise.all(
    requests.map((request, at) => rig.client(urls[at % 2]).bookSeries(request)),
  );

  const seated = decisions.filter(({ bookings }) => bookings);
  expect(seated.length).toBeGreaterThan(15);
  expect(seated.length).toBeLessThan(50);
  for (const event of events) {
    const told = seated.flatMap(({ bookings, seats }) =>
      bookings!.flatMap((part) => (part.event === event ? [[part.bookingId, 'confirmed', seats]] : [])),
    );
    const stored = (await one.listBookings({ event })).bookings.map(({ bookingId, status, seats }) => [
      bookingId,
      status,
      seats,
    ]);
    expect(stored.sort()).toEqual(told.sort());
  }
  expect(await redis.admin.zcard('fullhouse:{journal}:under-way')).toBe(0);
});

test('one request that reaches two servers at once is booked once', async () => {
  const events = await nights(3, Array(8).fill(3));
  for (let round = 0; round < 8; round++) {
    const request = { events, size: 2, requestId: `twice ${round}`, reference: `${round}` };
    const [first, second] = await Promise.all([one, two].map((client) => client.bookSeries(request)));
    expect(first).toEqual(second);
    expect((await liveBookings(one, events))[round]).toEqual(events.map((event) => `${event} confirmed`));
  }
});

test('of two exchanges and a refund of one booking at once, one takes effect', async () => {
  const [event, ...others] = await nights(3, Array(10).fill(3));
  for (let round = 0; round < 10; round++) {
    const old = { event, bookingId: (await one.book({ event, size: 2, reference: `${round}` })).bookingId! };
    const exchanges = [one, two].map((client, at) => client.exchange({ ...old, to: others[at] }));
    const refund =
      round % 2 ? new Promise((done) => setTimeout(done, 3 * round)).then(() => two.cancel(old)) : undefined;
    const results = await Promise.allSettled(exchanges);
    await refund;
    const winners = others.filter((_, at) => results[at].status === 'fulfilled');
    const { exchangedFor } = await one.getBooking(old);
    expect(winners).toEqual(exchangedFor || !refund ? [exchangedFor!.event] : []);
    expect((await liveBookings(one, [event, ...others]))[round] ?? []).toEqual(
      winners.map((to) => `${to} confirmed`),
    );
  }
});

test('a series that loses a night while its server is dead is undone on the others, confirmed or not', async () => {
  const events = await nights(2, [40, 40]);
  const callAndDie = await mortalServer(rig, redis.url);
  const request = (scripts: number) => ({
    events,
    size: 1,
    requestId: `lost ${scripts}`,
    reference: `${scripts}`,
    customer: 'Ann',
  });
  let halfway: string | undefined;
  for (let scripts = 0; halfway === undefined; scripts++) {
    expect(await callAndDie('bookSeries', request(scripts), events, scripts)).toBe(false);
    const statuses = (await liveBookings(one, events))[scripts]?.join();
    if (statuses?.includes('confirmed') && statuses.includes('held')) halfway = `${scripts}`;
  }
  for (const event of events)
    for (const { bookingId } of (await one.listBookings({ event, status: 'held' })).bookings)
      await one.release({ event, bookingId });
  await until('the recovery', async () => (await redis.admin.zcard('fullhouse:{journal}:under-way')) === 0);
  for (const event of events) {
    const { bookings } = await one.listBookings({ event, status: 'any' });
    const { status, customer } = bookings.find(({ reference }) => reference === halfway)!;
    expect([status, customer]).toEqual([expect.stringMatching(/cancelled|released/), undefined]);
  }
});
