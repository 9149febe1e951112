import { setTimeout as sleep } from 'node:timers/promises';
import { gather } from '../../src/cli/pages';
import type { Client } from '../../src/client';
import { failure } from '../sale/support';
import { openEvent, Rig, type TestServer } from '../support/server';

const rig = new Rig();
let server: TestServer, client: Client;
beforeAll(async () => {
  server = await rig.serve();
  client = server.client;
});
afterAll(() => rig.close());

const nights = (count: number, definition: object = { venue: { rows: [6, 6] } }) =>
  Promise.all(Array.from({ length: count }, () => openEvent(client, definition)));
const seatsOf = (names: string) => names.split(' ').map(([row, ...seat]) => ({ row, seat: seat.join('') }));
const namesOf = ({ seats }: { seats?: { row?: string; seat: string }[] }) =>
  seats!.map(({ row, seat }) => row + seat).join(' ');
const sell = (event: string, names: string, more = {}) =>
  client.book({
    event,
    size: seatsOf(names).length,
    seats: seatsOf(names),
    split: true,
    house: true,
    ...more,
  });
const seqsOf = (events: string[]) =>
  Promise.all(events.map(async (event) => (await client.getEvent({ event })).seq));
const findAll = (query) =>
  gather((cursor) => client.findBookings({ ...query, cursor }).then((page) => [page.bookings, page.next]));
const GOLD_AND_BLUE = {
  venue: {
    runs: ['Gold', 'Blue'].map((category, at) =>
      [1, 2, 3, 4].map((seat) => ({ row: 'AB'[at], seat: String(seat), x: seat, y: at, category })),
    ),
  },
};

describe('bookSeries', () => {
  test('books the one place that is free on every night, and answers a repeat alike', async () => {
    const events = (await nights(3)).reverse();
    await sell(events[0], 'A1 A2 A3 A4 A5');
    await sell(events[1], 'B1 B2');
    await sell(events[2], 'B5');
    const request = {
      events,
      requestId: 'season',
      size: 2,
      customer: 'Zoë',
      reference: 'S-1',
      buyer: 'cart',
    };
    const preview = await client.bookSeries({ ...request, preview: true });
    expect([namesOf(preview), preview.bookings, await seqsOf(events)]).toEqual([
      'B3 B4',
      undefined,
      [1, 1, 1],
    ]);

    const series = await client.bookSeries(request);
    expect(series).toMatchObject({
      requestId: 'season',
      outcome: 'accept',
      bookings: events.map((event) => ({ event })),
    });
    for (const part of series.bookings!) {
      const booking = await client.getBooking(part);
      expect(booking).toMatchObject({
        status: 'confirmed',
        customer: 'Zoë',
        reference: 'S-1',
        buyer: 'cart',
      });
      expect(namesOf(booking)).toBe('B3 B4');
    }
    await client.cancel(series.bookings![0]);
    const before = await seqsOf(events);
    expect(await client.bookSeries(request)).toEqual(series);
    expect(await seqsOf(events)).toEqual(before);
    for (const other of [{ size: 1 }, { events: events.slice(1) }])
      await expect(client.bookSeries({ ...request, ...other })).rejects.toEqual(
        failure('conflict', 'requestId'),
      );
  });

  test('names the nights in the way, and changes nothing', async () => {
    const events = await nights(5, { venue: { rows: [4] } });
    await sell(events[0], 'A3 A4');
    for (const event of events.slice(1, 4)) await sell(event, 'A1 A2');
    const before = await seqsOf(events);
    const inTheWay = async (more) => (await client.bookSeries({ events, size: 2, ...more })).inTheWay;
    // Each night has room for two, but the first has it elsewhere than the next three.
    const apart = await inTheWay({});
    expect(apart).toEqual([{ event: events[0], reason: 'no-room' }]);
    expect((await inTheWay({ size: 3 }))!.map(({ event }) => event)).toEqual(events.slice(0, 4));
    expect(await inTheWay({ seats: seatsOf('A3 A4') })).toEqual(apart);
    expect(await seqsOf(events)).toEqual(before);

    await client.pause({ event: events[4] });
    const refused = await client.bookSeries({ events: events.slice(1), size: 2, requestId: 'paused' });
    expect(refused).toMatchObject({ outcome: 'reject', reason: 'paused', inTheWay: [{ event: events[4] }] });
    await client.resume({ event: events[4] });
    expect(await client.bookSeries({ events: events.slice(1), size: 2, requestId: 'paused' })).toEqual(
      refused,
    );
  });

  test.each([0.5, 900])('holds for %d s all end at one moment', async (holdSeconds) => {
    const { bookings, expiresAt } = await client.bookSeries({
      events: await nights(3),
      size: 2,
      holdSeconds,
    });
    expect(Math.abs(Date.parse(expiresAt!) - Date.now() - 1000 * holdSeconds)).toBeLessThan(5000);
    for (const { event } of bookings!) {
      const { changes } = await client.listChanges({ event });
      expect(changes.map((change: any) => (change.decision ?? change).expiresAt).findLast(Boolean)).toBe(
        expiresAt,
      );
      expect(changes.map(({ type }) => type)).not.toContain('confirmed');
    }
  });

  test('takes near, split, wheelchairs, a category and an allocation, across halls that differ', async () => {
    const rows = await nights(2);
    const book = async (events, more) => namesOf(await client.bookSeries({ events, size: 2, ...more }));
    await sell(rows[1], 'B6');
    expect(await book(rows, { near: seatsOf('B5')[0] })).toBe('B4 B5');
    await sell(rows[0], 'A2 A4 A6 B2');
    await sell(rows[1], 'A1 A3 B1');
    expect(await book(rows, { split: true })).toBe('A5 B3');

    const places = await nights(2, { venue: { grid: ['wooooow'] } });
    await client.book({ event: places[1], size: 2, wheelchairs: 1, seats: seatsOf('A1 A2') });
    expect(await book(places, { wheelchairs: 1 })).toBe('A6 A7');
    expect(await book(await nights(2, GOLD_AND_BLUE), { category: 'Blue', size: 4 })).toBe('B1 B2 B3 B4');

    const halls = [...(await nights(1)), ...(await nights(1, { venue: { rows: [1, 2] } }))];
    expect(await book(halls, {})).toBe('B1 B2');

    const kept = await nights(2);
    await client.block({ event: kept[0], seats: seatsOf('B1 B2 B3'), allocation: 'Friends' });
    await client.block({ event: kept[1], seats: seatsOf('B2 B3 B4'), allocation: 'Friends' });
    expect(await book(kept, { allocation: 'Friends' })).toBe('B2 B3');
  });

  test('takes the same table, or standing places that need not have the same numbers', async () => {
    const tables = [2, 2, 4].map((seats, at) => ({ name: `T${at}`, seats }));
    const events = await nights(2, { venue: { rows: [4], tables, areas: [{ name: 'Pit', capacity: 5 }] } });
    const book = (more) => client.bookSeries({ events, size: 2, ...more });
    expect(namesOf(await book({ near: { row: 'T2', seat: '1' } }))).toMatch(/^T2\d T2\d$/);
    await sell(events[0], 'A1 A2 A3 A4');
    await client.book({ event: events[1], size: 1, seats: [{ row: 'T0', seat: '1' }] });
    expect(namesOf(await book({}))).toBe('T11 T12');
    expect((await book({})).inTheWay).toHaveLength(1);

    await client.book({ event: events[1], size: 3, area: 'Pit' });
    const standing = await Promise.all(
      (await book({ area: 'Pit' })).bookings!.map((part) => client.getBooking(part)),
    );
    expect(standing.map(namesOf)).toEqual(['Pit1 Pit2', 'Pit4 Pit5']);
    expect((await book({ area: 'Pit' })).inTheWay).toEqual([{ event: events[1], reason: 'no-room' }]);
    expect((await client.listChanges({ event: events[0] })).changes.at(-2)).toMatchObject({
      outsideForecast: true,
    });
  });

  test('takes the place whose room costs least over all the nights', async () => {
    const definition = {
      policy: 'planned',
      venue: { rows: [4, 4] },
      demand: { requests: 6, mix: [1, 1, 1, 9] },
      neverRefuse: true,
    };
    const events = await nights(4, definition);
    // The first night alone would fill row A, which is whole on the three others.
    await sell(events[0], 'A1 A2');
    for (const event of events.slice(1)) await sell(event, 'B1 B2');
    expect(namesOf((await client.availability({ event: events[0], size: 2 })).sizes[0])).toBe('A3 A4');
    expect(namesOf(await client.bookSeries({ events, size: 2 }))).toBe('B3 B4');
  });

  test("a night's policy can refuse it, unless staff override", async () => {
    const fours = { policy: 'planned', venue: { rows: [4] }, demand: { requests: 30, mix: [1, 0, 0, 30] } };
    const events = [...(await nights(1)), ...(await nights(1, fours))];
    expect((await client.bookSeries({ events, size: 1 })).inTheWay).toEqual([
      { event: events[1], reason: 'reserved' },
    ]);
    expect((await client.bookSeries({ events, size: 1, override: true })).bookings).toHaveLength(2);
  });

  test('refuses bad input and keys that lack an event, and leaves the request id free', async () => {
    const events = await nights(2);
    const request = { events, size: 1, requestId: 'corrected' };
    const tooMany = Array.from({ length: 101 }, (_, at) => `e${at}`);
    for (const wrong of [[], [events[0], events[0]], tooMany])
      await expect(client.bookSeries({ ...request, events: wrong })).rejects.toMatchObject({
        field: 'events',
      });
    await expect(client.bookSeries({ ...request, events: [...events, 'none'] })).rejects.toEqual(
      failure('not-found'),
    );
    await expect(client.bookSeries({ ...request, seats: seatsOf('Z1') })).rejects.toThrow(
      /no .*Z.* \(in event event-/,
    );

    const { key } = await client.createKey({ name: 'one night', role: 'sales', events: [events[0]] });
    const limited = rig.client(server.url, key);
    await expect(limited.bookSeries(request)).rejects.toEqual(failure('forbidden'));
    await expect(limited.bookSeries({ events: [events[0]], size: 1, house: true })).rejects.toEqual(
      failure('forbidden'),
    );
    expect(await seqsOf(events)).toEqual([0, 0]);
    const [first, second] = (await client.bookSeries(request)).bookings!;
    await expect(limited.exchange({ ...first, to: events[1] })).rejects.toEqual(failure('forbidden'));
    await expect(limited.exchange({ ...second, to: events[0] })).rejects.toEqual(failure('forbidden'));
    expect((await limited.findBookings({ search: 'corrected' })).bookings).toMatchObject([first]);
  });

  test('books a hundred nights, and starts afresh where the events were made again', async () => {
    const night = { id: 'run', venue: { rows: [4] } };
    const request = { events: [await openEvent(client, night)], size: 1, requestId: 'again' };
    const before = await client.bookSeries(request);
    await client.close({ event: 'run' });
    await client.deleteEvent({ event: 'run' });
    await openEvent(client, night);
    const after = await client.bookSeries(request);
    expect(after.bookings).not.toEqual(before.bookings);
    expect((await client.getEvent({ event: 'run' })).totals.sold).toBe(1);

    const copies = Array.from({ length: 100 }, (_, at) => ({ id: `run-${at}` }));
    const events = (await client.copyEvent({ event: 'run', copies })).events.map(({ id }) => id);
    const { bookings } = await client.bookSeries({ events, size: 2, house: true, customer: 'Centurion' });
    expect(bookings).toHaveLength(100);
    const found = await findAll({ search: 'centurion', status: 'confirmed' });
    expect(found).toHaveLength(100);
  });
});

describe('exchange', () => {
  test('keeps the customer, the reference and the category, and can be repeated but not done twice', async () => {
    const [event, to, third] = await nights(3, GOLD_AND_BLUE);
    const party = { customer: 'Ann', reference: 'O-7', buyer: 'cart' };
    const { bookingId } = await client.book({ event, size: 2, category: 'Blue', ...party });
    const request = { event, bookingId: bookingId!, to, requestId: 'move' };
    const decision = await client.exchange(request);
    expect(decision).toMatchObject({ requestId: 'move', size: 2, category: 'Blue' });
    expect(decision.expiresAt).toBeUndefined();
    const exchangedFor = { event: to, bookingId: decision.bookingId! };
    expect(await client.getBooking(exchangedFor)).toMatchObject({ status: 'confirmed', ...party });
    expect(await client.getBooking({ event, bookingId: bookingId! })).toMatchObject({
      status: 'cancelled',
      exchangedFor,
    });
    expect((await client.listChanges({ event })).changes.at(-1)).toMatchObject({
      exchangedFor,
      reference: 'O-7',
    });

    expect(await client.exchange(request)).toEqual(decision);
    await expect(client.exchange({ ...request, to: third })).rejects.toEqual(
      failure('conflict', 'requestId'),
    );
    await expect(client.exchange({ ...request, requestId: 'other', to: third })).rejects.toThrow(
      /already exchanged/,
    );
    expect(namesOf(await client.exchange({ ...exchangedFor, to: third, seats: seatsOf('A3 A4') }))).toBe(
      'A3 A4',
    );
  });

  test('leaves the old booking standing where it fails', async () => {
    const [event, to] = await nights(2, { venue: { rows: [3] } });
    const old = { event, bookingId: (await sell(event, 'A1 A2')).bookingId! };
    await sell(to, 'A2');
    expect(await client.exchange({ ...old, to })).toMatchObject({ outcome: 'reject', reason: 'no-room' });
    await expect(client.exchange({ ...old, to: 'none' })).rejects.toEqual(failure('not-found'));
    await expect(client.exchange({ ...old, to: event })).rejects.toEqual(failure('invalid', 'to'));
    await expect(client.exchange({ ...old, to, seats: seatsOf('A1') })).rejects.toEqual(
      failure('invalid', 'seats'),
    );
    expect(await seqsOf([event])).toEqual([1]);
    await client.callOff({ event });
    expect(namesOf(await client.exchange({ ...old, to, split: true }))).toBe('A1 A3');
  });

  test('gives a hold for a hold, with the same deadline, and nothing for one that has run out', async () => {
    const [event, to] = await nights(2);
    const { bookingId, expiresAt } = await client.book({ event, size: 2, holdSeconds: 600 });
    const decision = await client.exchange({ event, bookingId: bookingId!, to });
    expect(decision.expiresAt).toBe(expiresAt);
    expect(await client.getBooking({ event: to, bookingId: decision.bookingId! })).toMatchObject({
      status: 'held',
      expiresAt,
    });
    expect((await client.getEvent({ event })).totals.held).toBe(0);

    const brief = await client.book({ event, size: 2, holdSeconds: 0.01 });
    await sleep(50);
    await expect(client.exchange({ event, bookingId: brief.bookingId!, to })).rejects.toEqual(
      failure('expired'),
    );
  });
});

test('findBookings pages through all events, with ended bookings on request', async () => {
  const events = (await nights(6)).sort();
  const made: { event: string; bookingId: string }[] = [];
  for (const event of events)
    for (const customer of ['Müller, Jo', 'Someone else', 'Jo Muller']) {
      const { bookingId } = await client.book({ event, size: 1, customer });
      if (customer.includes('Jo')) made.push({ event, bookingId: bookingId! });
    }
  const ended = made.splice(0, 2);
  for (const booking of ended) await client.cancel(booking);

  for (const limit of [1, 3, 1000]) expect(await findAll({ search: 'jo muller', limit })).toMatchObject(made);
  expect((await client.findBookings({ search: 'jo muller', limit: 3 })).bookings.length).toBeLessThanOrEqual(
    3,
  );
  expect(await findAll({ search: 'muller', status: 'ended' })).toMatchObject(ended);
  await expect(client.findBookings({ search: ' ' })).rejects.toEqual(failure('invalid', 'search'));
  await expect(client.findBookings({ search: 'x', cursor: 'x' })).rejects.toEqual(
    failure('invalid', 'cursor'),
  );
});
