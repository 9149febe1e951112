import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { namesOf, seatsOf } from '../support/halls';
import { ADMIN_KEY, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
let server: TestServer;
beforeAll(async () => (server = await rig.serve()));
afterAll(() => rig.close());

const open = (fields = {}) =>
  openEvent(server.client, { venue: { rows: [6, 6] }, gap: 1, maxGroup: 4, ...fields });

test('a request id gets the same answer over HTTP and a socket, and a conflict with another body', async () => {
  const event = await open();
  const first = await server.http('POST', `/v1/events/${event}/bookings`, { requestId: 'r1', size: 2 });
  expect(first).toMatchObject({
    status: 200,
    body: { requestId: 'r1', size: 2, outcome: 'accept', seats: seatsOf('A1 A2') },
  });
  expect(await server.client.book({ event, requestId: 'r1', size: 2, override: false })).toEqual(first.body);
  const other = await server.http('POST', `/v1/events/${event}/bookings`, { requestId: 'r1', size: 3 });
  expect(other).toMatchObject({ status: 409, body: { error: { code: 'conflict' } } });
  expect((await server.client.getEvent({ event })).totals.sold).toBe(2);
});

test('a rejection is remembered too, and so is an id sent many times at once', async () => {
  const { client } = server;
  const event = await open({ venue: { rows: [2] } });
  const twins = await Promise.all(
    [1, 2, 3].map(() => client.book({ event, requestId: '__proto__', size: 2 })),
  );
  expect(new Set(twins.map(({ bookingId }) => bookingId)).size).toBe(1);
  const refused = await client.book({ event, requestId: 'ünï "{cöde}" 🎟', size: 2 });
  await client.cancel({ event, bookingId: twins[0].bookingId! });
  expect(await client.book({ event, requestId: refused.requestId, size: 2 })).toEqual(refused);
  expect(refused.reason).toBe('no-room');
});

test('each status rejects with its own reason', async () => {
  const { client } = server;
  const reason = async (event, size = 1) => [
    (await client.getEvent({ event })).status,
    (await client.book({ event, size })).reason,
  ];
  expect(await reason(await open({ sale: { opens: '2999-01-01T10:00', zone: 'Asia/Tokyo' } }))).toEqual([
    'scheduled',
    'not-open',
  ]);
  expect(await reason(await open({ sale: { closes: '2001-01-01T10:00Z' } }))).toEqual(['closed', 'closed']);
  const event = await open();
  expect(await reason(event, 5)).toEqual(['open', 'too-large']);
  await client.pause({ event });
  expect(await reason(event)).toEqual(['paused', 'paused']);
  await client.resume({ event });
  expect(await reason(event)).toEqual(['open', undefined]);
  await client.close({ event });
  expect(await reason(event)).toEqual(['closed', 'closed']);
  await expect(client.resume({ event })).rejects.toMatchObject({ code: 'conflict' });
});

test('holds over HTTP: confirmed, extended, released, and late', async () => {
  const path = `/v1/events/${await open()}/bookings`;
  const hold = async (holdSeconds) =>
    (await server.http('POST', path, { requestId: `h${holdSeconds}`, size: 2, holdSeconds })).body;
  const [kept, given, late] = [await hold(60), await hold(61), await hold(0.05)];
  const extended = await server.http('POST', `${path}/${kept.bookingId}/extend`, { holdSeconds: 600 });
  expect(Date.parse(extended.body.expiresAt) - Date.parse(kept.expiresAt)).toBeGreaterThan(539_000);
  expect((await server.http('POST', `${path}/${kept.bookingId}/confirm`)).body).toMatchObject({
    status: 'confirmed',
    seats: kept.seats,
  });
  expect((await server.http('POST', `${path}/${given.bookingId}/release`)).body.status).toBe('released');
  await sleep(60);
  expect(await server.http('POST', `${path}/${late.bookingId}/confirm`)).toMatchObject({
    status: 410,
    body: { error: { code: 'expired' } },
  });
  expect((await server.http('GET', `${path}?cursor=`)).body).toMatchObject({
    bookings: [{ bookingId: kept.bookingId }],
    next: null,
  });
});

test('a hold that nobody asks about ends by itself', async () => {
  const event = await open();
  await server.client.book({ event, size: 2, holdSeconds: 0.1 });
  const change = await until(
    'the sweep',
    async () => (await server.client.listChanges({ event, after: 1 })).changes[0],
  );
  expect(change).toMatchObject({ type: 'expired', seats: seatsOf('A1 A2') });
});

test('bookings come in pages that cancellations do not shift, and can be searched', async () => {
  const { client } = server;
  const event = await open();
  const ids: string[] = [];
  for (const reference of ['Row one', 'Choir', 'School', 'Club'])
    ids.push((await client.book({ event, size: 1, reference })).bookingId!);
  const page = (await server.http('GET', `/v1/events/${event}/bookings?limit=2`)).body;
  await client.cancel({ event, bookingId: ids[0] });
  const rest = await client.listBookings({ event, cursor: page.next });
  expect([...page.bookings, ...rest.bookings].map(({ bookingId }) => bookingId)).toEqual(ids);
  const found = async (search) => (await client.listBookings({ event, search })).bookings.map(namesOf);
  expect([await found('choi'), await found('a 5'), await found(ids[3])]).toEqual([['A3'], ['A5'], ['B1']]);
});

test('bookings as CSV are safe in a spreadsheet', async () => {
  const event = await open();
  await server.client.book({ event, requestId: '=1+1', size: 2, reference: '@SUM(A1), "x"' });
  const { body, headers } = await server.http('GET', `/v1/events/${event}/bookings.csv`);
  expect(headers.get('content-type')).toContain('text/csv');
  expect(body.split('\r\n')[2]).toContain(`,'=1+1,"'@SUM(A1), ""x""",confirmed,2,,A,2,`);
});

test('an edit mid-sale re-plans and keeps every booking; one that would break a booking changes nothing', async () => {
  const { client } = server;
  const definition = {
    venue: { rows: [6, 5] },
    gap: 1,
    policy: 'planned' as const,
    demand: { requests: 3, mix: [1, 1] },
  };
  const event = await open({ ...definition, maxGroup: 2 });
  const booked = await client.book({ event, size: 2, seats: seatsOf('A1 A2') });
  await client.book({ event, size: 2, seats: seatsOf('A4 A5') });
  await expect(client.putEvent({ event, definition: { ...definition, gap: 2 } })).rejects.toMatchObject({
    code: 'conflict',
  });

  expect((await client.availability({ event })).sizes[0].available).toBe(true);
  const forecast = await client.putEvent({
    event,
    definition: { ...definition, demand: { requests: 60, mix: [1, 30] } },
  });
  expect(forecast).toMatchObject({ status: 'open', revision: 2 });
  await until(
    'the new forecast to decide',
    async () => (await client.availability({ event })).sizes[0].reason === 'reserved',
  );

  await client.putEvent({ event, definition: { ...definition, venue: { rows: [9, 6, 6] } } });
  await until('the larger hall', async () => (await client.getEvent({ event })).status === 'open');
  expect((await client.getView({ event })).seats).toMatch(/^SS-SS-[^S]{15}$/);
  await client.cancel({ event, bookingId: booked.bookingId! });
  expect((await client.getView({ event })).seats).toMatch(/^[^S]{2}-SS-/);
});

test('an event with bookings is deleted only once closed, and its id starts afresh', async () => {
  const { client } = server;
  const event = await open();
  await client.book({ event, requestId: 'r', size: 2 });
  await expect(client.deleteEvent({ event })).rejects.toMatchObject({ code: 'conflict' });
  await client.close({ event });
  expect([await client.deleteEvent({ event }), await client.deleteEvent({ event })]).toEqual([
    { deleted: true },
    { deleted: false },
  ]);
  expect((await client.listEvents()).events.map(({ id }) => id)).not.toContain(event);
  await open({ id: event });
  expect(namesOf(await client.book({ event, requestId: 'r', size: 3 }))).toBe('A1 A2 A3');
});

test('an uploaded seat map becomes a venue', async () => {
  const file = new TextEncoder().encode('Row,Seat\nA,1\nA,2\nA,3\nA,4\n');
  const { venue } = await server.client.readSeatMap({ file, options: { breaks: [{ after: 2 }] } });
  const { runs } = await server.client.getHall({ event: await open({ venue }) });
  expect(runs.map((seats) => namesOf({ seats }))).toEqual(['A1 A2', 'A3 A4']);
  const twice = await server.http('POST', '/v1/seat-maps', 'Row,Seat\nA,1\nA,1\n');
  expect([twice.status, twice.body.error.message]).toEqual([400, expect.stringMatching(/line 3/i)]);
});

test.each([
  ['POST', '/bookings', '{"size":', 400, 'should be a JSON object'],
  ['POST', '/bookings', [], 400, 'should be a JSON object'],
  ['POST', '/bookings', { size: 2 }, 400, 'requestId: is missing'],
  ['POST', '/bookings', { requestId: 'a', size: '2' }, 400, 'size: should be a number'],
  ['POST', '/bookings', { requestId: 'a', size: 0 }, 400, 'size: should be at least 1'],
  ['POST', '/bookings', { requestId: 'a\ud800', size: 1 }, 400, 'requestId: should be text'],
  ['POST', '/bookings', { requestId: 'a', size: 1, hold: 5 }, 400, 'hold: is not a known field'],
  [
    'POST',
    '/bookings',
    { requestId: 'a', size: 1, event: 'other' },
    400,
    'should be the same as in the address',
  ],
  ['POST', '/bookings', { requestId: 'a'.repeat(2 ** 20), size: 1 }, 413, 'limit of 1 MB'],
  ['GET', '/bookings?limit=many', undefined, 400, 'limit: should be a number'],
  ['GET', '/changes?after=7', undefined, 400, 'after: should be at most 0'],
  ['DELETE', '/bookings/nope', undefined, 404, 'no booking nope'],
  ['GET', '/bookings/%E0', undefined, 400, 'decode'],
  ['GET', '-missing', undefined, 404, 'There is no event'],
  ['GET', '%7Bx%7D', undefined, 400, 'event: should be 1 to 64'],
  ['GET', '/nothing', undefined, 404, 'There is no route'],
  ['PUT', '', { venue: { file: 'hall.csv' } }, 400, 'venue.file: works on the command line only'],
  ['PUT', '', { venue: { rows: [0] } }, 400, /^venue\.rows\[0\]: should be at least 1/],
  ['PUT', '', { id: 'other', venue: { rows: [1] } }, 400, 'id: should be'],
])('bad input gets its cause and changes nothing: %s %s %#', async (method, path, body, status, message) => {
  const event = await open({ id: 'untouched' });
  const reply = await server.http(method, `/v1/events/${event}${path}`, body);
  expect([reply.status, reply.body.error.message]).toEqual([
    status,
    typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
  ]);
  expect((await server.client.getEvent({ event })).seq).toBe(0);
});

test('a plain Socket.IO client gets decisions and failures by acknowledgement', async () => {
  const event = await open();
  const socket = io(server.url, { auth: { key: ADMIN_KEY } });
  rig.onClose(() => socket.close());
  socket.emit('book', null);
  expect(await socket.emitWithAck('book', { event, requestId: 'r', size: 1 })).toMatchObject({
    outcome: 'accept',
  });
  expect(await socket.emitWithAck('book', 'two')).toMatchObject({ error: { code: 'invalid' } });
  expect(await socket.emitWithAck('constructor', {})).toMatchObject({ error: { code: 'not-found' } });
});

test('metrics count decisions, and OpenAPI describes the checks that requests meet', async () => {
  await server.client.book({ event: await open(), size: 1 });
  expect((await server.http('GET', '/metrics')).body).toMatch(
    /^fullhouse_decisions_total\{outcome="accept"\} [1-9]/m,
  );
  const { body: api } = await server.http('GET', '/v1/openapi.json');
  expect(api.openapi).toBe('3.1.0');
  expect(
    api.paths['/v1/events/{event}/bookings'].post.requestBody.content['application/json'].schema,
  ).toMatchObject({
    required: ['requestId', 'size'],
    properties: { size: { type: 'integer', minimum: 1 } },
    additionalProperties: false,
  });
});
