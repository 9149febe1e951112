// Every operation by every way in, with what is sent and answered held against the OpenAPI document.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { io } from 'socket.io-client';
import { OPERATION_NAMES } from '../../src/api/routes';
import { SEAT_MARKS } from '../../src/client';
import { PACKAGE_ROOT } from '../../src/package';
import { ADMIN_KEY, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
const ajv = addFormats(new Ajv({ strict: false }));
let server: TestServer, api: any;
const operations: Record<string, any> = {};

beforeAll(async () => {
  server = await rig.serve(['--private-webhooks']);
  api = (await server.http('GET', '/v1/openapi.json')).body;
  // Answers may grow, so the document leaves them open. Here a field that it does not name is a fault.
  const closed = JSON.parse(JSON.stringify(api), (_, part) =>
    part?.type === 'object' && part.properties ? { additionalProperties: false, ...part } : part,
  );
  ajv.addSchema(closed, 'api');
  for (const [path, methods] of Object.entries<any>(api.paths)) {
    for (const [method, operation] of Object.entries<any>(methods)) {
      const pointer = `api#/paths/${encodeURIComponent(path.replaceAll('/', '~1'))}/${method}`;
      operations[operation.operationId] = { ...operation, path, method: method.toUpperCase(), pointer };
    }
  }
});
afterAll(() => rig.close());

const JSON_SCHEMA = 'content/application~1json/schema';
function conform(pointer: string, value: unknown) {
  const check = ajv.getSchema(pointer)!;
  expect([pointer, check(value) || check.errors]).toEqual([pointer, true]);
}

type Call = (name: string, input?: any) => Promise<any>;

/** Knows nothing but the document, as a generated client would. */
const overHttp: Call = async (name, input = {}) => {
  const { method, parameters, requestBody, pointer } = operations[name];
  const { file, definition, archive, ...fields } = input;
  let { path } = operations[name];
  const query = new URLSearchParams();
  parameters.forEach((parameter, index) => {
    const value = fields[parameter.name] ?? undefined;
    delete fields[parameter.name];
    if (value === undefined) return expect(parameter.required).toBe(false);
    conform(`${pointer}/parameters/${index}/${parameter.content ? JSON_SCHEMA : 'schema'}`, value);
    if (parameter.in === 'path') path = path.replace(`{${parameter.name}}`, value);
    else query.set(parameter.name, parameter.content ? JSON.stringify(value) : value);
  });
  const body = definition ?? archive ?? fields;
  if (requestBody && !file) conform(`${pointer}/requestBody/${JSON_SCHEMA}`, body);
  else expect(fields).toEqual({});
  const sent = requestBody && (file ? new TextDecoder().decode(file) : body);
  return (await server.http(method, `${path}?${query}`, sent)).body;
};

/** As a language would send it that writes every field. */
function withNulls(name: string, input = {}) {
  const { parameters, requestBody } = operations[name];
  const { properties = {} } = requestBody?.content['application/json']?.schema ?? {};
  const nulls = (names: string[]) => Object.fromEntries(names.map((field) => [field, null]));
  const [ofAddress, ofBody] = [nulls(parameters.map((each) => each.name)), nulls(Object.keys(properties))];
  return 'definition' in input
    ? { ...ofAddress, ...input, definition: { ...ofBody, ...input.definition! } }
    : { ...ofAddress, ...ofBody, ...input };
}

const WAYS: Record<string, () => Call> = {
  http: () => overHttp,
  socket() {
    const socket = io(server.url, { auth: { key: ADMIN_KEY } });
    rig.onClose(() => socket.close());
    return (name, input = {}) => socket.emitWithAck(name, input);
  },
  client: () => (name, input) =>
    server.client[name](input).catch(({ code, message, field }) => ({ error: { code, message, field } })),
};

const bytes = (text: string) => new TextEncoder().encode(text);

async function sell(event: string, call: Call) {
  const on = (name: string, input = {}) => call(name, { event, ...input });
  const planned = () => until('the plan', async () => (await on('getEvent')).status === 'open');
  const lines = ['A', 'B', 'C'].flatMap((row) => [1, 2, 3, 4, 5, 6].map((seat) => `${row},${seat},Gold`));
  const file = bytes(`Row,Seat,Category\n${lines.join('\n')}`);
  const { venue } = await call('readSeatMap', { file, options: { breaks: [{ row: 'C', after: 3 }] } });
  const definition = {
    venue,
    maxGroup: 3,
    performance: '2999-03-01T20:00Z',
    demand: { requests: 4, mix: [1, 1, 1] },
  };
  expect((await call('checkEvent', { definition: { id: event, ...definition } })).runs).toHaveLength(4);
  expect(await on('putEvent', { definition, createOnly: true })).toMatchObject({ result: 'created' });
  expect((await on('putEvent', { definition, createOnly: true })).error.field).toBe('createOnly');
  expect((await on('putEvent', { definition, ifRevision: 7 })).error.field).toBe('ifRevision');
  await planned();
  expect(await on('getDefinition')).toEqual({ id: event, ...definition });

  const [[a1, a2, a3, a4], [b1]] = (await on('getHall')).runs;
  const { bookingId } = await on('book', {
    requestId: 'é🎟',
    size: 3,
    seats: [a1, a2, a3],
    holdSeconds: 60,
    override: true,
  });
  const seats = [a1, a2].map(({ section, row, seat }) => ({ section, row, seat }));
  expect(await on('amend', { bookingId, requestId: 'less', seats: [a1, a2] })).toMatchObject({
    bookingId,
    seats,
  });
  expect(await on('extend', { bookingId, holdSeconds: 600 })).toMatchObject({ status: 'held' });
  expect(await on('confirm', { bookingId })).toMatchObject({ status: 'confirmed' });
  await on('setCustomer', { bookingId, customer: 'Zoë' });
  expect(await on('getBooking', { bookingId })).toMatchObject({ seats, customer: 'Zoë' });
  expect((await on('listBookings', { search: 'zoe', order: 'newest', limit: 5 })).bookings).toHaveLength(1);
  expect(await on('bookingsCsv')).toMatch(/^\uFEFF?bookingId,.*,customer\r\n(.*,Zoë\r\n){2}$/);
  expect((await on('block', { seats: [a4, b1] })).totals.blocked).toBe(2);
  await on('block', { seats: [a4], allocation: 'Press', until: '2999-01-01T12:00Z' });
  expect((await on('listAllocations')).allocations).toMatchObject([{ name: 'Press', free: 1 }]);
  expect((await on('unblock', { seats: [a4] })).totals.blocked).toBe(1);
  const requests = [
    { requestId: 'held', size: 1, holdSeconds: 60, override: true, customer: 'Ann', category: null },
    { requestId: 'less', size: 1 },
  ];
  const { results } = await on('bookMany', { requests });
  expect(results).toMatchObject([{ seats: [{}] }, { error: { code: 'conflict' } }]);
  expect(await on('release', { bookingId: results[0].bookingId })).toMatchObject({ status: 'released' });
  const sold = bytes('Order,Row,Seat\nW1,C,1\nW1,C,2\n');
  expect(await on('loadBookings', { file: sold, dryRun: true })).toMatchObject({ seats: 2 });
  expect(await on('loadBookings', { file: sold })).toMatchObject({ seats: 2, repeated: 0 });
  const [loaded] = (await on('listBookings', { search: 'W1' })).bookings;
  const swap = { bookingId, with: loaded.bookingId };
  expect((await on('swap', { ...swap, requestId: 'there' })).bookings[0].seats).toEqual(loaded.seats);
  expect((await on('swap', { ...swap, requestId: 'back' })).bookings[0]).toMatchObject({
    seats,
    customer: 'Zoë',
  });
  expect((await on('availability', { category: 'Gold', split: true })).free).toBe(13);
  expect((await on('offer', { size: 2 })).starts).toMatch(/^\.\.[o.]{16}$/);
  expect((await on('getView')).seats).toMatch(/^SS....X/);

  expect(await on('createBuyerToken', { buyer: 'cart' })).toHaveProperty('token');
  await on('pause');
  const { waitId } = await on('wait', { requestId: 'wait', size: 2 });
  expect((await on('listWaiting', { status: 'waiting' })).entries).toMatchObject([{ waitId }]);
  expect(await on('moveWaiting', { waitId, position: 3 })).toMatchObject({ position: 1 });
  expect(await on('leaveWaiting', { waitId })).toMatchObject({ status: 'left' });
  expect(await on('resume')).toMatchObject({ status: 'open' });
  expect(await on('cancel', { bookingId })).toMatchObject({ status: 'cancelled' });
  expect(await on('relabel', { categories: [{ from: 'Gold', to: 'Best' }] })).toMatchObject({
    result: 'changed',
  });
  expect(await on('releaseWheelchairPlaces')).toMatchObject({ id: event });
  const { events } = await on('copyEvent', { copies: [{ performance: '2999-03-02T20:00Z' }] });
  const found = await call('listEvents', {
    search: events[0].id,
    from: '2999-03-02',
    sort: 'performance',
    limit: 9,
  });
  expect(found.events.map(({ id }) => id)).toContain(events[0].id);
  await planned();
  const other = events[0].id;
  await until('its plan', async () => (await call('getEvent', { event: other })).status === 'open');
  const series = {
    events: [event, other],
    requestId: event,
    size: 1,
    override: true,
    customer: `Fan ${event}`,
  };
  const [here, there] = (await call('bookSeries', series)).bookings;
  expect((await call('findBookings', { search: series.customer, limit: 5 })).bookings).toMatchObject([
    here,
    there,
  ]);
  await call('cancel', there);
  const exchange = { ...here, requestId: 'other night', to: other, override: true };
  expect(await call('exchange', exchange)).toMatchObject({ size: 1, category: 'Best' });
  expect(await call('getBooking', here)).toMatchObject({ exchangedFor: { event: other } });
  await on('close');
  expect((await on('reopen')).status).not.toBe('closed');
  expect(await on('callOff')).toMatchObject({ status: 'closed', calledOff: true });

  const archive = await on('exportEvent');
  expect((await on('listChanges', { after: 1, limit: 100 })).changes).toEqual(archive.changes.slice(1));
  expect(await on('deleteEvent')).toEqual({ deleted: true });
  expect(await on('importEvent', { archive })).toMatchObject({ totals: { sold: 2, blocked: 1 } });
  expect(await call('getSession')).toMatchObject({ role: 'admin' });
  const { keyId } = await call('createKey', { name: event, role: 'staff' });
  expect((await call('listKeys')).keys.map((key) => key.keyId)).toContain(keyId);
  expect(await call('revokeKey', { keyId })).toMatchObject({ name: event });

  const { webhookId } = await call('createWebhook', { url: `${server.url}/nowhere`, events: ['none'] });
  expect((await call('listWebhooks')).webhooks).toMatchObject([{ webhookId, status: 'active' }]);
  expect(await call('testWebhook', { webhookId })).toMatchObject({ delivered: false, status: 401 });
  expect(await call('resumeWebhook', { webhookId })).toMatchObject({ backlog: 0 });
  expect(await call('deleteWebhook', { webhookId })).toMatchObject({ webhookId });
}

test.each(
  Object.keys(WAYS).flatMap((way) => [
    [way, 'absent'],
    [way, 'null'],
  ]),
)('every operation works by %s as the document says, with optional fields %s', async (way, optional) => {
  const send = WAYS[way]();
  const succeeded = new Set();
  await sell(`${way}-${optional}`, async (name, input) => {
    const answer = await send(name, optional === 'null' ? withNulls(name, input) : input);
    if (answer.error) {
      expect([name, answer.error]).toMatchObject(['putEvent', { code: 'conflict' }]);
      conform(`api#/components/responses/Failure/${JSON_SCHEMA}`, answer);
      return answer;
    }
    // The client adds its id to a request that failed.
    const results = answer.results?.map((each) => (each.error ? { error: each.error } : each));
    const content = name === 'bookingsCsv' ? 'content/text~1csv/schema' : JSON_SCHEMA;
    conform(`${operations[name].pointer}/responses/200/${content}`, results ? { results } : answer);
    succeeded.add(name);
    return answer;
  });
  expect(OPERATION_NAMES.filter((name) => !succeeded.has(name))).toEqual([]);
});

test.each([
  { size: 1 },
  { requestId: 'line\nbreak', size: 1 },
  { requestId: 'r', size: null },
  { requestId: 'r', size: 1, seats: [{ row: 'A', seat: '1', sektion: 'Stalls' }] },
])('the document and the server both refuse %j', async (request) => {
  expect(ajv.getSchema(`${operations.book.pointer}/requestBody/${JSON_SCHEMA}`)!(request)).toBe(false);
  expect((await server.http('POST', '/v1/events/any/bookings', request)).status).toBe(400);
});

test('the document has names, a server and the seat letters, and both schemas have patterns for any language', () => {
  const shipped = (name: string) => readFileSync(join(PACKAGE_ROOT, 'dist', name), 'utf8');
  const { schemas } = api.components;
  expect(Object.keys(schemas)).toEqual(
    expect.arrayContaining(['Decision', 'Booking', 'Change', 'EventInput']),
  );
  expect(new URL(api.servers[0].url, 'https://venue.example/seats/v1/openapi.json').pathname).toBe('/seats/');
  expect(JSON.parse(shipped('openapi.json'))).toEqual({
    ...api,
    servers: [{ url: 'http://127.0.0.1:3000' }],
  });
  for (const letter of Object.values(SEAT_MARKS))
    expect(schemas.EventView.properties.seats.description).toContain(`\`${letter}\``);
  expect(shipped('openapi.json') + shipped('event.schema.json')).not.toMatch(
    /"pattern": ?"[^"]*(\/u"|\\p\{)/,
  );
  const isEvent = ajv.compile(JSON.parse(shipped('event.schema.json')));
  expect(['gala', 'the gala'].map((id) => isEvent({ id, venue: { grid: ['wo.o'] } }))).toEqual([true, false]);
});
