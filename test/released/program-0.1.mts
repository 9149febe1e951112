// A program written against the first release, 0.1.0. Add to it, but never change it to make it pass.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { Queue, QueueEvents } from 'bullmq';
import * as library from 'fullhouse';
import * as remote from 'fullhouse/client';
import { Redis } from 'ioredis';
import { io } from 'socket.io-client';

const { FULLHOUSE_URL: url, FULLHOUSE_KEY: key, REDIS_URL } = process.env as Record<string, string>;
const has = (value: object, expected: object) =>
  assert.deepEqual(
    Object.fromEntries(Object.keys(expected).map((name) => [name, (value as any)[name]])),
    expected,
  );
const seat = (row: string, number: number): remote.SeatLabel => ({ section: '', row, seat: `${number}` });
const definition = { venue: { rows: [9, 9] }, gap: 1, maxGroup: 4, policy: 'first-come' as const };

async function useLibrary() {
  const event: library.EventInput = {
    id: 'e',
    venue: { rows: [9, 9] },
    gap: 1,
    demand: { groups: [4, 4, 0, 3] },
  };
  const planOptions: library.PlanOptions = {
    objective: 'expected',
    seed: 1,
    timeLimitSeconds: 60,
    tolerance: 0,
  };
  const plan: library.Plan = await library.plan(event, planOptions);
  has(plan, { value: 15, stopped: 'optimal' });
  const occupancyOptions: library.OccupancyOptions = { gaps: [0, 1], maxGroup: 4 };
  const occupancy: library.Occupancy = library.occupancy(event, occupancyOptions);
  has(occupancy, { seats: 18 });
  const patternOptions: library.PatternOptions = { list: 1 };
  const patterns: library.RunPatterns[] = library.patterns(event, patternOptions);
  assert.equal(patterns.length, 1);
  const options: library.SimulationOptions = {
    sales: 2,
    seed: 1,
    policies: ['first-come'],
    scale: 1,
    sweep: false,
  };
  const simulation: library.Simulation = await library.simulate(event, options);
  assert.ok(simulation.policies.some(({ policy }) => policy === 'first-come'));
  assert.match(library.simulationReport(simulation), /<svg/);
  await assert.rejects(library.plan({ ...event, gap: -1 }), (error: library.FullhouseError) => {
    const code: library.ErrorCode = error.code;
    return error instanceof library.FullhouseError && code === 'invalid' && error.field === 'gap';
  });
  const require = createRequire(import.meta.url);
  assert.equal(
    require('fullhouse/openapi.json').paths['/v1/events/{event}/bookings'].post.operationId,
    'book',
  );
  assert.ok(require('fullhouse/event.schema.json').properties.venue);
}

type Call = (name: string, input?: any) => Promise<any>;

/** Every operation, by any way in. */
async function sell(event: string, call: Call) {
  const on = (name: string, input = {}) => call(name, { event, ...input });
  has(await call('getSession'), { role: 'admin' });
  has(await call('checkEvent', { definition: { id: event, ...definition } }), {
    gap: 1,
    maxGroup: 4,
    categories: [],
  });
  const file = new TextEncoder().encode('Row,Seat\nA,1\nA,2\n');
  assert.equal(
    (await call('readSeatMap', { file, options: { breaks: [{ after: 1 }] } })).venue.runs.length,
    2,
  );
  has(await on('putEvent', { definition }), { id: event, seats: 18, revision: 1 });
  while ((await on('getEvent')).status !== 'open') await new Promise((resolve) => setTimeout(resolve, 20));
  assert.ok((await call('listEvents')).events.some(({ id }: remote.EventSummary) => id === event));
  assert.deepEqual(await on('getDefinition'), { id: event, ...definition });
  has((await on('getHall')).runs[1][0], seat('B', 1));

  const request = { requestId: 'r1', size: 2, holdSeconds: 60, reference: 'Order 1' };
  const held = await on('book', request);
  has(held, { requestId: 'r1', size: 2, outcome: 'accept', seats: [seat('A', 1), seat('A', 2)] });
  assert.deepEqual(await on('book', request), held);
  await assert.rejects(on('book', { ...request, size: 3 }), { code: 'conflict' });
  await assert.rejects(on('book', { requestId: 'r', size: 0 }), { code: 'invalid', field: 'size' });
  has(await on('book', { requestId: 'r2', size: 5 }), { outcome: 'reject', reason: 'too-large' });
  const { bookingId } = held;
  assert.ok((await on('extend', { bookingId, holdSeconds: 600 })).expiresAt > held.expiresAt);
  has(await on('confirm', { bookingId }), { status: 'confirmed', seats: held.seats, reference: 'Order 1' });
  const named = await on('book', {
    requestId: 'r3',
    size: 1,
    seats: [{ row: 'B', seat: '9' }],
    holdSeconds: 60,
    override: true,
  });
  has(await on('release', { bookingId: named.bookingId }), { status: 'released' });
  assert.equal((await on('block', { seats: [seat('B', 1)] })).totals.blocked, 1);
  assert.match((await on('getView')).seats, /^SS-.{6}X/);
  assert.equal((await on('unblock', { seats: [seat('B', 1)] })).totals.blocked, 0);
  has((await on('availability', { wheelchairs: 0 })).sizes[0], { size: 1, available: true });
  const listed = await on('listBookings', { limit: 10, search: 'order 1' });
  has(listed, { bookings: [await on('getBooking', { bookingId })], next: null });
  const [header, line] = (await on('bookingsCsv')).split('\r\n');
  const columns =
    'bookingId,requestId,reference,status,size,section,row,seat,category,wheelchair,bookedAt,expiresAt';
  assert.ok(
    header.startsWith(columns) && line.startsWith(`${bookingId},r1,Order 1,confirmed,2,,A,1,,false,`),
  );
  has(await on('cancel', { bookingId }), { status: 'cancelled' });
  for (const [name, status] of Object.entries({ pause: 'paused', resume: 'open', close: 'closed' }))
    has(await on(name), { status });
  const { changes, latest } = await on('listChanges', { after: 0, limit: 100 });
  assert.equal(
    `${latest}: ${changes.map(({ type }: remote.Change) => type).join(' ')}`,
    '12: decided decided extended confirmed decided released blocked unblocked cancelled paused resumed closed',
  );

  const archive = await on('exportEvent');
  assert.deepEqual(archive.changes, changes);
  has(await on('deleteEvent'), { deleted: true });
  await assert.rejects(on('getEvent'), { code: 'not-found' });
  has(await on('importEvent', { archive }), { status: 'closed', seq: 12 });
  const { keyId, key: secret } = await call('createKey', {
    name: 'till',
    role: 'sales',
    events: [event],
    ratePerSecond: 5,
  });
  assert.match(secret, /^fh_/);
  assert.ok((await call('listKeys')).keys.some((info: remote.KeyInfo) => info.keyId === keyId));
  has(await call('revokeKey', { keyId }), { name: 'till', role: 'sales' });
}

const ROUTES = `getSession GET /session; listEvents GET /events; putEvent PUT …; getEvent GET …; deleteEvent DELETE …;
  getDefinition GET …/definition; getHall GET …/hall; getView GET …/view; availability GET …/availability;
  listChanges GET …/changes; pause POST …/pause; resume POST …/resume; close POST …/close; block POST …/block;
  unblock POST …/unblock; book POST …/bookings; listBookings GET …/bookings; bookingsCsv GET …/bookings.csv;
  getBooking GET …/bookings/:id; confirm POST …/bookings/:id/confirm; extend POST …/bookings/:id/extend;
  release POST …/bookings/:id/release; cancel DELETE …/bookings/:id; exportEvent GET …/export;
  importEvent POST …/import; checkEvent POST /event-checks; readSeatMap POST /seat-maps; listKeys GET /keys;
  createKey POST /keys; revokeKey DELETE /keys/:id`;

const unwrap = (answer: any) =>
  answer.error ? Promise.reject(Object.assign(new Error(), answer.error)) : answer;

const overHttp: Call = async (name, { event, bookingId, keyId, file, options, ...fields } = {}) => {
  const [, method, path] = new RegExp(`\\b${name} (\\w+) ([^;]+)`).exec(ROUTES)!;
  const query = new URLSearchParams(
    method === 'GET' ? fields : options && { options: JSON.stringify(options) },
  );
  const reply = await fetch(
    `${url}/v1${path.replace('…', `/events/${event}`).replace(':id', bookingId ?? keyId)}?${query}`,
    {
      method,
      headers: { authorization: `Bearer ${key}` },
      body:
        method === 'GET'
          ? undefined
          : (file ?? JSON.stringify(fields.definition ?? fields.archive ?? fields)),
    },
  );
  return name === 'bookingsCsv' ? reply.text() : unwrap(await reply.json());
};

async function useSocket() {
  const socket = io(url, { auth: { key } });
  const call: Call = async (name, input = {}) => unwrap(await socket.emitWithAck(name, input));
  await sell('socket', call);
  const next = (name: string) => new Promise<any>((resolve) => socket.once(name, resolve));
  const [changes, deleted] = [next('changes'), next('deleted')];
  has(await call('watch', { event: 'socket', after: 11 }), { seq: 12, seats: '.'.repeat(18) });
  has((await changes).changes[0], { seq: 12, type: 'closed' });
  has((await call('watchView', { event: 'socket' })).event, { id: 'socket' });
  has((await next('view')).event, { id: 'socket' });
  assert.deepEqual(await call('unwatchView', { event: 'socket' }), {});
  await call('deleteEvent', { event: 'socket' });
  has(await deleted, { event: 'socket' });
  assert.deepEqual(await call('unwatch', { event: 'socket' }), {});
  socket.close();
}

async function useClient() {
  const options: remote.ClientOptions = { url, key, retrySeconds: 30 };
  const client: remote.Client = remote.connect(options);
  const states: remote.ConnectionState[] = [];
  client.onConnection((state) => states.push(state));
  await sell('client', (name, input) => (client as any)[name](input));

  const event = 'typed';
  const input: remote.EventInput = { id: event, ...definition };
  let summary: remote.EventSummary = await client.putEvent({ event, definition: input });
  while (summary.status !== 'open') summary = await client.getEvent({ event });
  const warnings: remote.Warning[] = (await client.listEvents()).warnings;
  const role: remote.Role = (await client.getSession()).role;
  const hall: remote.HallLayout = await client.getHall({ event });
  const first: remote.Seat = hall.runs[0][0];
  const availability: remote.Availability = await client.availability({ event });
  assert.deepEqual([warnings, role, first.row, availability.free], [[], 'admin', 'A', 18]);
  const decisions: remote.Decision[] = await Promise.all([1, 2].map((size) => client.book({ event, size })));
  assert.deepEqual(decisions[1].seats, [seat('A', 3), seat('A', 4)]);
  assert.match(remote.explainDecision(decisions[0]), /\w+ \w+/);
  const booking: remote.Booking = await client.cancel({ event, bookingId: decisions[0].bookingId! });
  assert.equal(booking.requestId, decisions[0].requestId);
  await assert.rejects(
    client.book({ event: 'none', requestId: 'r', size: 1 }),
    (error: remote.FullhouseError) => {
      const code: remote.ErrorCode = error.code;
      return error instanceof remote.FullhouseError && code === 'not-found' && error.requestId === 'r';
    },
  );
  const copy = await client.importEvent({
    event: 'typed-copy',
    archive: await client.exportEvent({ event }),
  });
  assert.equal(copy.totals.sold, 2);

  const snapshot = await new Promise<remote.Snapshot>((onSnapshot, onError) => {
    const watch: remote.WatchOptions = { event, onSnapshot, onChange() {}, onError };
    client.watch(watch);
  });
  const view = await new Promise<remote.EventView>((onView) => {
    const watch: remote.ViewOptions = { event, onView };
    client.watchView(watch);
  });
  assert.deepEqual([snapshot.seats[2], view.totals.sold], [remote.SEAT_MARKS.sold, 2]);
  const marks = {
    free: '.',
    sold: 'S',
    held: 'H',
    gap: '-',
    blocked: 'X',
    kept: 'w',
    slotStart: '[',
    slot: '=',
  };
  has(remote.SEAT_MARKS, marks);
  client.disconnect();
  assert.deepEqual(states, ['connected', 'closed']);
}

async function useRedis() {
  const connection = new Redis(REDIS_URL, { maxRetriesPerRequest: null });
  const queue = new Queue('bookings', { connection, prefix: '{fullhouse}' });
  const events = new QueueEvents('bookings', { connection, prefix: '{fullhouse}', lastEventId: '0' });
  const ask = async (size: number) =>
    (await queue.add('book', { event: 'typed', requestId: 'queued', size })).waitUntilFinished(events);
  const decision = await ask(3);
  has(decision, { requestId: 'queued', outcome: 'accept' });
  await assert.rejects(ask(0), /invalid: size/);

  const [[id, fields]] = await connection.xrange('fullhouse:event:{typed}:changes', '4-0', '+');
  assert.deepEqual([id, fields[0]], ['4-0', 'change']);
  has(JSON.parse(fields[1]), {
    seq: 4,
    type: 'decided',
    request: { requestId: 'queued', size: 3 },
    decision,
  });
  await Promise.all([queue.close(), events.close()]);
  connection.disconnect();
}

await useLibrary();
await sell('http', overHttp);
for (const path of ['healthz', 'readyz'])
  assert.deepEqual(await (await fetch(`${url}/${path}`)).json(), { ok: true });
await useSocket();
await useClient();
await useRedis();
console.log('It all works.');
