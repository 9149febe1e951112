import { Queue } from 'bullmq';
import { namesOf } from '../support/halls';
import { openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, server: TestServer;
beforeAll(async () => {
  redis = await rig.redis();
  server = await rig.serve(['--redis', redis.url]);
});
afterAll(() => rig.close());

const open = () => openEvent(server.client, { venue: { rows: [6] } });
const singles = (count) => Array.from({ length: count }, (_, n) => ({ requestId: `r${n}`, size: 1 }));
const told = (results) => results.map((each) => each.error?.code ?? each.reason ?? namesOf(each));
const commitsOf = async (event) => (await redis.admin.xlen(`fullhouse:event:{${event}}:commits`)) - 1;

test('each request is checked, permitted and answered alone, in order', async () => {
  const event = await open();
  const { key } = await server.client.createKey({ name: 'shop', role: 'sales' });
  const requests = [
    { requestId: 'a', size: 2 },
    { requestId: 'b', size: 0 },
    null,
    { requestId: 'c', size: 1, override: true },
    { requestId: 'd', size: 1, event: 'another' },
    { requestId: 'a', size: 2 },
    { requestId: 'a', size: 3 },
    { requestId: 'e', size: 5 },
    { requestId: 'f', size: 4 },
  ];
  const { results } = (await server.http('POST', `/v1/events/${event}/batches`, { requests }, key)).body;
  expect(told(results)).toEqual([
    'A1 A2',
    'invalid',
    'invalid',
    'forbidden',
    'invalid',
    'A1 A2',
    'conflict',
    'no-room',
    'A3 A4 A5 A6',
  ]);
  expect(await server.client.book({ event, requestId: 'a', size: 2 })).toEqual(results[0]);
  expect((await server.client.getEvent({ event })).seq).toBe(3);
});

test('each request counts towards the rate of its key', async () => {
  const event = await open();
  const { key } = await server.client.createKey({ name: 'slow', role: 'sales', ratePerSecond: 2 });
  const { results } = (
    await server.http('POST', `/v1/events/${event}/batches`, { requests: singles(4) }, key)
  ).body;
  expect(told(results)).toEqual(['A1', 'A2', 'rate-limited', 'rate-limited']);
});

test('a thousand share their commits, and more are refused whole', async () => {
  const event = await open();
  const send = (requests, key?) => server.http('POST', `/v1/events/${event}/batches`, { requests }, key);
  expect((await send(singles(1001))).body.error).toMatchObject({ field: 'requests' });
  const { key } = await server.client.createKey({ name: 'elsewhere', role: 'sales', events: ['another'] });
  expect((await send(singles(1), key)).status).toBe(403);
  const { results } = (await send(singles(1000))).body;
  expect(results.map(({ requestId }) => requestId)).toEqual(singles(1000).map(({ requestId }) => requestId));
  expect(await commitsOf(event)).toBeLessThan(200);
});

test("the queue's jobs share commits, and finished ones keep no customer text", async () => {
  const event = await open();
  const queue = new Queue('bookings', {
    connection: { host: '127.0.0.1', port: redis.port },
    prefix: '{fullhouse}',
  });
  rig.onClose(() => queue.close());
  const requests = [...singles(300), { requestId: 'wrong', size: 0 }];
  await queue.addBulk(
    requests.map((request) => ({ name: 'book', data: { event, ...request, customer: 'Ada Lovelace' } })),
  );
  const finished = () => queue.getJobs(['completed', 'failed']);
  await until('every job', async () => (await finished()).length === requests.length);
  expect(JSON.stringify(await finished())).not.toContain('Lovelace');
  expect(await redis.admin.hvals(`fullhouse:event:{${event}}:customers`)).toEqual(
    Array(6).fill('Ada Lovelace'),
  );
  expect(await commitsOf(event)).toBeLessThan(150);
});
