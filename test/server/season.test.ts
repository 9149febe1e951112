import { io } from 'socket.io-client';
import { ROUTES } from '../../src/api/routes';
import type { Client } from '../../src/client';
import { seatsIn, twoSections } from '../support/season';
import { ADMIN_KEY, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
let server: TestServer;
let other: TestServer;
let client: Client;
beforeAll(async () => {
  const { url } = await rig.redis();
  server = await rig.serve(['--redis', url]);
  other = await rig.serve(['--redis', url]);
  client = server.client;
});
afterAll(() => rig.close());

const small = { venue: { rows: [4] }, policy: 'first-come' as const };
let requests = 0;
const book = (event, seats, more = {}) =>
  client.book({ event, requestId: `r${++requests}`, size: seats.length, seats, ...more });
const edit = (event, fields) => client.putEvent({ event, definition: { policy: 'first-come', ...fields } });
const changesOf = async (event) => (await client.listChanges({ event })).changes;
const csvOf = async (event) => {
  const [header, ...lines] = (await client.bookingsCsv({ event })).trim().split('\r\n');
  const columns = ['section', 'row', 'seat', 'category'].map((name) => header.split(',').indexOf(name));
  return lines.map((line) => columns.map((column) => line.split(',')[column]).join('/'));
};

/** Each gives an operation's answer, or `{ error }`. */
const WAYS = {
  client(name, input, key = ADMIN_KEY) {
    const client = rig.client(server.url, key);
    return client[name](input).catch(({ code, field, message }) => ({ error: { code, field, message } }));
  },
  socket(name, input, key = ADMIN_KEY) {
    const socket = io(server.url, { auth: { key }, transports: ['websocket'], forceNew: true });
    return socket.emitWithAck(name, input).finally(() => socket.close());
  },
  async http(name, { event, ...input }, key = ADMIN_KEY) {
    const { method, path, body } = ROUTES[name];
    const { [body]: sent, ...rest } = input;
    const isInQuery = body || method === 'GET';
    const address = path.replace(':event', event) + (isInQuery ? `?${new URLSearchParams(rest)}` : '');
    return (await server.http(method, address, isInQuery ? sent : input, key)).body;
  },
};

describe.each(Object.keys(WAYS))('by %s', (way) => {
  const call = WAYS[way];

  test('sending says what changed, and keeps its conditions', async () => {
    const event = `sent-${way}`;
    const put = (name, conditions) =>
      call('putEvent', { event, definition: { ...small, name }, ...conditions });
    expect(await put('A', { ifRevision: 1 })).toMatchObject({ error: { code: 'not-found' } });
    expect(await put('A', { createOnly: true })).toMatchObject({ result: 'created', revision: 1, edits: [] });
    expect(await put('B', { createOnly: true })).toMatchObject({
      error: { code: 'conflict', field: 'createOnly' },
    });
    expect(await put('A', {})).toMatchObject({ result: 'unchanged', revision: 1, edits: [] });
    expect(await put('B', { ifRevision: 1 })).toMatchObject({
      result: 'changed',
      revision: 2,
      edits: [{ field: 'name', description: '"A" → "B"' }],
    });
    expect(await put('B', { ifRevision: 1 })).toMatchObject({ result: 'unchanged', revision: 2 });
    expect(await put('C', { ifRevision: 1 })).toMatchObject({
      error: { code: 'conflict', field: 'ifRevision' },
    });
    expect(await put('C', { ifRevision: 2, createOnly: true })).toMatchObject({ error: { code: 'invalid' } });
    expect(await client.getEvent({ event })).toMatchObject({ name: 'B', revision: 2 });
  });

  test('a sale closed by mistake is reopened with its bookings, and sells again', async () => {
    const event = await openEvent(client, { venue: { rows: [4] }, policy: 'planned', neverRefuse: true });
    await book(event, seatsIn('', 'A', 1, 2));
    expect(await call('close', { event })).not.toHaveProperty('planning');
    expect((await call('resume', { event })).error.message).toContain('Reopen it first');
    expect(await call('reopen', { event })).toMatchObject({ totals: { sold: 2 } });
    await call('reopen', { event });
    expect((await other.client.book({ event, size: 2 })).seats).toEqual(seatsIn('', 'A', 3, 4));
    expect((await changesOf(event)).map(({ type }) => type)).toEqual([
      'decided',
      'closed',
      'reopened',
      'decided',
    ]);
  });

  test('relabelling renames in bookings, the CSV, blocks and the waiting list, on every server', async () => {
    const categories = [{ name: 'Silver' }, { name: 'Gold' }];
    const event = await openEvent(client, { venue: twoSections(), categories });
    const { bookingId } = await book(event, seatsIn('Stalls', 'A', 1, 2, 3, 4));
    await client.block({ event, seats: seatsIn('Stalls', 'B', 1, 2) });
    await other.client.wait({ event, requestId: 'w', size: 3, category: 'Gold', section: 'Stalls' });
    const answer = await call('relabel', {
      event,
      ifRevision: 1,
      sections: [{ from: 'Stalls', to: 'Floor' }],
      rows: ['AB', 'BA'].map(([from, to]) => ({ section: 'Stalls', from, to })),
      categories: [{ from: 'Gold', to: 'Best' }],
    });
    expect(answer).toMatchObject({ result: 'changed', revision: 2, totals: { sold: 4, blocked: 2 } });
    expect(answer.edits[0].description).toBe('8 seats renamed, 8 seats put in another category');

    expect(await other.client.getBooking({ event, bookingId })).toMatchObject({
      seats: seatsIn('Floor', 'B', 1, 2, 3, 4),
      category: 'Best',
    });
    expect(await csvOf(event)).toEqual([1, 2, 3, 4].map((seat) => `Floor/B/${seat}/Best`));
    expect((await client.getDefinition({ event })).categories).toEqual([
      { name: 'Silver' },
      { name: 'Best' },
    ]);
    await other.client.unblock({ event, seats: seatsIn('Floor', 'A', 1, 2) });
    const offer = await until(
      'the offer',
      async () => (await client.listWaiting({ event })).entries[0].bookingId,
    );
    expect(await client.getBooking({ event, bookingId: offer })).toMatchObject({
      seats: Array(3).fill({ section: 'Floor', row: 'A' }),
      category: 'Best',
    });

    await client.cancel({ event, bookingId });
    const { totals } = await client.getEvent({ event });
    const archive = await client.exportEvent({ event });
    expect((await client.importEvent({ event: `${event}-in`, archive })).totals).toEqual(totals);
  });

  test('an event is copied without its bookings, and the copies are listed by performance', async () => {
    const sale = { closes: '2037-03-20T19:30', zone: 'Europe/Amsterdam' };
    const name = `Médée par ${way}`;
    const event = await openEvent(client, {
      ...small,
      id: `medee-${way}`,
      name,
      performance: '2037-03-20T20:00',
      sale,
    });
    await book(event, seatsIn('', 'A', 1, 2));
    const copies = [{ performance: '2037-04-03' }, { performance: '2037-03-21T14:00' }];
    const ids = [`${event}-2037-04-03-2000`, `${event}-2037-03-21-1400`];
    expect((await call('copyEvent', { event, copies })).events).toMatchObject([
      {
        id: ids[0],
        name,
        zone: sale.zone,
        performanceAt: '2037-04-03T18:00:00.000Z',
        closesAt: '2037-04-03T17:30:00.000Z',
      },
      { id: ids[1], performanceAt: '2037-03-21T13:00:00.000Z', totals: { sold: 0 }, seq: 0 },
    ]);
    expect((await client.book({ event: ids[0], size: 4 })).outcome).toBe('accept');

    const query = { search: `${way} medee`, sort: 'performance', from: '2037-03-21', limit: 1 };
    const first = await call('listEvents', query);
    expect(first).toMatchObject({ events: [{ id: ids[1] }], total: 2 });
    expect(await call('listEvents', { ...query, cursor: first.next })).toMatchObject({
      events: [{ id: ids[0] }],
      next: null,
    });
  });

  test('two tills with request ids of their own both send order-1, and each gets its own seats', async () => {
    const event = await openEvent(client, { venue: { rows: [8] } });
    const tills = [];
    for (const ownRequestIds of [true, true, undefined, false])
      tills.push((await call('createKey', { name: 'till', role: 'sales', ownRequestIds })).key);
    const firstSeats = async (event) => {
      const seats = [];
      for (const key of tills)
        seats.push((await call('book', { event, requestId: 'order-1', size: 2 }, key)).seats[0].seat);
      return seats;
    };
    expect(await firstSeats(event)).toEqual(['1', '3', '5', '5']);
    expect(await firstSeats(event)).toEqual(['1', '3', '5', '5']);
    await client.importEvent({ event: `${event}-in`, archive: await client.exportEvent({ event }) });
    expect(await firstSeats(`${event}-in`)).toEqual(['1', '3', '5', '5']);
  });

  test('staff may make house sales and override, sales may not, and neither manages the event', async () => {
    const event = await openEvent(client, small);
    const [sales, staff] = await Promise.all(
      ['sales', 'staff'].map(async (role) => (await call('createKey', { name: role, role })).key),
    );
    for (const more of [{ override: true }, { house: true }]) {
      const request = { event, requestId: Object.keys(more)[0], size: 2, ...more };
      expect(await call('book', request, sales)).toMatchObject({ error: { code: 'forbidden' } });
      expect(await call('book', request, staff)).toMatchObject({ outcome: 'accept' });
      await client.pause({ event });
    }
    expect(await call('reopen', { event }, staff)).toMatchObject({ error: { code: 'forbidden' } });
  });
});

describe('admins on two servers at once', () => {
  const race = async (event, conditions) => {
    const puts = Array.from({ length: 6 }, (_, index) =>
      [server, other][index % 2].client.putEvent({
        event,
        definition: { ...small, name: `by ${index}` },
        ...conditions,
      }),
    );
    const results = await Promise.allSettled(puts);
    return {
      won: results.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : [])),
      lost: results.flatMap((each) => (each.status === 'rejected' ? [each.reason.code] : [])),
    };
  };

  test.each([{ createOnly: true }, { ifRevision: 1 }])(
    'only one gets through with %j',
    async (conditions) => {
      const event = `race-${Object.keys(conditions)}`;
      if (conditions.ifRevision) await edit(event, small);
      const { won, lost } = await race(event, conditions);
      expect(lost).toEqual(Array(5).fill('conflict'));
      expect(await client.getEvent({ event })).toMatchObject({
        name: won[0].name,
        revision: won[0].revision,
      });
    },
  );

  test('with no condition, one creates the event and each of the rest is told what it replaced', async () => {
    const won = (await race('race', {})).won.sort((a, b) => a.revision - b.revision);
    expect(won.map(({ revision }) => revision)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(won.map(({ result }) => result)).toEqual(['created', ...Array(5).fill('changed')]);
    const names = won.slice(1).map(({ edits }) => edits[0].description.split(' → '));
    expect(names.slice(1).map(([was]) => was)).toEqual(names.slice(0, -1).map(([, is]) => is));
  });

  test('of two sets of copies with an id in common, at most one is made, and that one whole', async () => {
    const event = await openEvent(client, small);
    const sets = ['left', 'right'].map((side) => [`set-${side}`, 'set-both', `set-${side}-too`]);
    const results = await Promise.allSettled(
      sets.map((ids, index) =>
        [server, other][index].client.copyEvent({ event, copies: ids.map((id) => ({ id })) }),
      ),
    );
    const { events } = await client.listEvents({ search: 'set', sort: 'name' });
    const winner = sets[results.findIndex(({ status }) => status === 'fulfilled')];
    expect(events.map(({ id }) => id)).toEqual(winner.sort());
  });
});

test('a booking that comes straight after sending is never refused as not open', async () => {
  await server.http('PUT', '/v1/events/straight', { venue: { rows: Array(20).fill(20) } });
  const ask = () => server.http('POST', '/v1/events/straight/bookings', { requestId: 'first', size: 2 });
  const { body } = await until('an answer', async () => {
    const reply = await ask();
    return reply.status === 503 ? undefined : reply;
  });
  expect(body.seats).toHaveLength(2);
});

test('a sale whose window has passed needs a later one', async () => {
  const event = await openEvent(client, { ...small, sale: { closes: '2020-01-01T10:00Z' } });
  await client.close({ event });
  await expect(client.reopen({ event })).rejects.toThrow('ended at 2020-01-01T10:00:00.000Z');
  expect((await edit(event, { ...small, sale: { closes: '2040-01-01T10:00Z' } })).status).toBe('closed');
  await client.reopen({ event });
  expect((await client.book({ event, size: 2 })).outcome).toBe('accept');
});

test('rows of a plain hall are relabelled with no break in the sale, and a repeated request keeps its answer', async () => {
  const event = await openEvent(client, { venue: { rows: [4, 4] } });
  const decision = await client.book({ event, requestId: 'first', size: 2 });
  await client.relabel({ event, rows: [{ from: 'A', to: '1' }] });
  const next = await other.http('POST', `/v1/events/${event}/bookings`, { requestId: 'next', size: 2 });
  expect(next.body.seats).toEqual(seatsIn('', '1', 3, 4));
  expect(await client.book({ event, requestId: 'first', size: 2 })).toEqual(decision);
  await client.relabel({ event, categories: [{ from: '', to: 'Flat' }] });
  expect((await client.listBookings({ event })).bookings).toMatchObject(Array(2).fill({ category: 'Flat' }));
  await client.relabel({ event, categories: [{ from: 'Flat', to: '' }] });
  expect(await client.getBooking({ event, bookingId: decision.bookingId! })).not.toHaveProperty('category');
});

describe('an ordinary edit', () => {
  const categoriesOf = async (event) =>
    (await other.client.listBookings({ event })).bookings.map(({ category }) => category);

  test('takes bookings along into the category of their seats', async () => {
    const event = await openEvent(client, { venue: twoSections() });
    for (const row of 'AB')
      for (const first of [1, 3]) await book(event, seatsIn('Stalls', row, first, first + 1));
    await edit(event, {
      venue: twoSections(({ row, x }) => (row === 'B' && x > 1 ? { category: 'Silver' } : {})),
    });
    expect(await categoriesOf(event)).toEqual(['Gold', 'Gold', undefined, 'Silver']);
    expect((await csvOf(event)).slice(-2)).toEqual(['Stalls/B/3/Silver', 'Stalls/B/4/Silver']);
  });

  test('that renames a whole category takes those who wait for it along too', async () => {
    const event = await openEvent(client, { venue: twoSections() });
    await book(event, seatsIn('Circle', 'A', 1, 2, 3));
    await client.wait({ event, requestId: 'w', size: 2, category: 'Silver' });
    await edit(event, { venue: twoSections(({ y }) => (y === 2 ? { category: 'Bronze' } : {})) });
    expect(await categoriesOf(event)).toEqual(['Bronze']);
    expect((await client.listWaiting({ event })).entries).toMatchObject([{ category: 'Bronze' }]);
  });

  test('that is refused leaves no trace', async () => {
    const event = await openEvent(client, { venue: twoSections() });
    await book(event, seatsIn('Stalls', 'A', 1, 2));
    const venue = twoSections(({ x, y }) => ({ category: 'New', blocked: y === 2, wheelchair: x === 1 }));
    await expect(edit(event, { venue })).rejects.toThrow('would break booking');
    expect(await client.getEvent({ event })).toMatchObject({ seq: 1, revision: 1, totals: { blocked: 0 } });
    expect((await client.listBookings({ event })).bookings).toMatchObject([{ category: 'Gold' }]);
  });
});

test("seats are blocked as the venue's marks come and go, and what staff did stands", async () => {
  const marking = (...xs) => ({
    venue: twoSections(({ x, y }) => (y === 0 && xs.includes(x) ? { blocked: true } : {})),
  });
  const event = await openEvent(client, marking(1, 2));
  await client.unblock({ event, seats: seatsIn('Stalls', 'A', 1) });
  await edit(event, { ...marking(1, 2), name: 'Renamed' });
  await edit(event, marking(1, 3));
  const blocks = (await changesOf(event)).flatMap((each: any) =>
    each.seats ? [`${each.type} ${each.seats.map(({ seat }) => seat)}`] : [],
  );
  expect(blocks).toEqual(['blocked 1,2', 'unblocked 1', 'unblocked 2', 'blocked 3']);
  expect((await book(event, seatsIn('Stalls', 'A', 3))).reason).toBe('no-room');
  await book(event, seatsIn('Stalls', 'A', 4));
  await expect(edit(event, marking(1, 3, 4))).rejects.toThrow(
    'Cannot block Stalls, row A, seat 4: it is booked.',
  );

  await book(event, seatsIn('Stalls', 'A', 3), { house: true });
  const copies = async (id, keepBlocks) => {
    await client.copyEvent({ event, copies: [{ id }], keepBlocks });
    return changesOf(id);
  };
  expect(await copies('as-marked', false)).toMatchObject([{ seats: seatsIn('Stalls', 'A', 1, 3) }]);
  expect(await copies('as-now', true)).toMatchObject([{ seats: seatsIn('Stalls', 'A', 3) }]);
});

test('no copy is made where one id is taken, or beyond the key', async () => {
  const event = await openEvent(client, small);
  const copies = [{ id: 'fresh' }, { id: event }];
  await expect(client.copyEvent({ event, copies })).rejects.toMatchObject({
    code: 'conflict',
    field: 'copies[1].id',
  });
  const { key } = await client.createKey({ name: 'one event', role: 'admin', events: [event] });
  await expect(rig.client(server.url, key).copyEvent({ event, copies })).rejects.toMatchObject({
    code: 'forbidden',
  });
  await expect(client.getEvent({ event: 'fresh' })).rejects.toMatchObject({ code: 'not-found' });
});

test('coordinates too large to measure are refused', async () => {
  const definition = { id: 'far', venue: twoSections(() => ({ x: 1.7e308 })) };
  for (const sent of [
    () => client.putEvent({ event: 'far', definition }),
    () => client.checkEvent({ definition }),
  ])
    await expect(sent()).rejects.toMatchObject({ code: 'limit', field: 'venue.runs[0][0].x' });
});

test.each([
  [{ closes: '2037-07-01T20:00', zone: 'BST' }, '2037-07-01T14:00:00.000Z'],
  [{ closes: '2037-07-01', zone: 'Europe/London' }, '2037-06-30T23:00:00.000Z'],
])(
  'an event of format 1 with %j keeps its instant through all that may happen to it',
  async (sale, closesAt) => {
    const event = `old-${sale.closes.length}`;
    const definition = { id: event, ...small, sale };
    await client.importEvent({ event, archive: { format: 1, definition, changes: [] } as any });
    expect((await edit(event, { ...definition, name: 'Renamed', gap: 1 })).closesAt).toBe(closesAt);
    expect((await client.relabel({ event, rows: [{ from: 'A', to: 'Z' }] })).closesAt).toBe(closesAt);
    expect((await other.client.book({ event, size: 1 })).outcome).toBe('accept');
    expect((await client.getDefinition({ event })).sale).toEqual(sale);
    const archive = await client.exportEvent({ event });
    expect((await client.importEvent({ event: `${event}-in`, archive })).closesAt).toBe(closesAt);
    expect((await client.copyEvent({ event, copies: [{ id: `${event}-copy` }] })).events).toMatchObject([
      { closesAt },
    ]);
    await expect(edit('new', { ...small, sale: { zone: 'BST' } })).rejects.toThrow('Europe/London');
  },
);
