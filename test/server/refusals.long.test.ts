// A Redis that answers, but will not write.
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { inSync, logOf, metric, readiness, startReplica } from '../support/redis';
import { ADMIN_KEY, openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
afterAll(() => rig.close());

const HALL = { venue: { rows: [10, 10] } };

let redis: TestRedis, other: TestRedis, server: TestServer;
beforeAll(async () => {
  redis = await rig.redis([
    '--enable-protected-configs',
    'yes',
    '--user',
    'seller',
    'on',
    '>secret',
    '~*',
    '+@all',
  ]);
  other = await startReplica(rig, redis);
  server = await rig.serve(['--redis', `redis://seller:secret@127.0.0.1:${redis.port}`]);
});

async function swap(primary: TestRedis, replica: TestRedis) {
  await until('the replica to have everything', async () => {
    const [[, offset], [, , , , copied]] = (await Promise.all([
      primary.admin.role(),
      replica.admin.role(),
    ])) as any;
    return copied >= offset;
  });
  await replica.admin.replicaof('NO', 'ONE');
  await primary.admin.replicaof('127.0.0.1', replica.port);
  await inSync(primary);
}

const setting = (name: string, value: number | string) => () => redis.admin.config('SET', name, value);
const rule = (text: string) => () => redis.admin.acl('SETUSER', 'seller', text);
const commandCount = async () =>
  Number(/total_commands_processed:(\d+)/.exec(await redis.admin.info('stats'))![1]);

async function failToSave() {
  const { admin, folder } = redis;
  mkdirSync(join(folder, 'folder.rdb'));
  await admin.config('SET', 'save', '3600 1', 'dbfilename', 'folder.rdb');
  await admin.bgsave();
  await until('the failure', async () => (await admin.info('persistence')).includes('bgsave_status:err'));
  await admin.config('SET', 'dbfilename', 'dump.rdb', 'save', '3600 1000000000');
}

test.each([
  ['READONLY', 'read-only', () => swap(redis, other), () => swap(other, redis)],
  [
    'NOREPLICAS',
    'too-few-replicas',
    setting('min-replicas-to-write', 2),
    setting('min-replicas-to-write', 0),
  ],
  ['OOM', 'out-of-memory', setting('maxmemory', 1), setting('maxmemory', 0)],
  ['MISCONF', 'disk-failure', failToSave, setting('save', '')],
  ['NOPERM', 'denied', rule('-@write'), rule('+@write')],
  ['NOPERM', 'denied', rule('-setrange'), rule('+setrange')],
])('%s is named, logged and unready, spares reads, and passes (%#)', async (reply, fault, begin, end) => {
  const { client } = server;
  const hasty = rig.client(server.url, ADMIN_KEY, 0);
  const event = await openEvent(client, HALL);
  const booked = await client.book({ event, requestId: 'before', size: 2 });
  // It falls due during the fault, when its end cannot be stored.
  await client.book({ event, size: 1, holdSeconds: 1.5 });
  const logged = logOf(server).length;
  await begin();

  expect(await readiness(server)).toContain(reply);
  const request = { event, requestId: 'during', size: 3 };
  for (const write of [hasty.book(request), hasty.cancel({ event, bookingId: booked.bookingId! })].map(
    (call) => call.catch((error) => error),
  ))
    expect(await write).toMatchObject({ code: 'unavailable', message: expect.stringContaining(reply) });
  await until('the log', () =>
    logOf(server)
      .slice(logged)
      .find((line) => line.level === 'error' && line.fault === fault),
  );
  expect(await metric(server, `fullhouse_redis_primaries{state="${fault}"}`)).toBe(1);
  expect([
    await metric(server, 'fullhouse_redis_up'),
    await metric(server, 'fullhouse_redis_writable'),
  ]).toEqual([1, 0]);

  const commandsBefore = await commandCount();
  await sleep(1500);
  // A worker that spins sends tens of thousands.
  expect((await commandCount()) - commandsBefore).toBeLessThan(2000);
  for (const read of ['getEvent', 'getHall', 'getView', 'availability', 'listChanges', 'exportEvent'])
    await hasty[read]({ event });
  expect((await hasty.listEvents()).events.map(({ id }) => id)).toContain(event);
  expect((await hasty.listBookings({ event })).bookings[0]).toMatchObject({
    seats: booked.seats,
    status: 'confirmed',
  });

  await end();
  await until('readiness', async () => (await readiness(server)) === 'ready');
  expect((await client.book(request)).outcome).toBe('accept');
  expect((await client.getEvent({ event })).totals.sold).toBe(5);
  expect(logOf(server).slice(logged)).toContainEqual(expect.objectContaining({ msg: 'Redis is back' }));
  expect((await client.getEvent({ event: await openEvent(client, HALL) })).status).toBe('open');
});

test('a Redis that is loading its data is named, and then used again', async () => {
  const own = await rig.redis(['--enable-debug-command', 'yes']);
  const loading = await rig.serve(['--redis', own.url]);
  const event = await openEvent(loading.client, HALL);
  await own.admin.call('DEBUG', 'POPULATE', 3000, 'filler', 1000);
  await own.admin.config(
    'SET',
    'rdbcompression',
    'no',
    'key-load-delay',
    1000,
    'loading-process-events-interval-bytes',
    1024,
  );
  const reloaded = own.admin.call('DEBUG', 'RELOAD');
  await until('the cause', async () => (await readiness(loading)).includes('still loading'));
  await reloaded;
  expect((await loading.client.book({ event, size: 2 })).outcome).toBe('accept');
});

test('a user that is switched off is named too', async () => {
  await rule('off')();
  await redis.admin.client('KILL', 'USER', 'seller');
  await until('the cause', async () => (await readiness(server)).includes('ACL'));
  await rule('on')();
  await until('readiness', async () => (await readiness(server)) === 'ready');
});

test('a server starts on a replica, and reads from it', async () => {
  const event = await openEvent(server.client, HALL);
  const { seats } = await server.client.book({ event, size: 2 });
  const reader = await rig.serve(['--redis', other.url]);
  expect(await readiness(reader)).toContain('READONLY');
  expect((await reader.client.listBookings({ event })).bookings).toMatchObject([{ seats }]);
  expect(await reader.process.stop()).toBe(0);
});

test('after a failover behind one address, as on a hosted Redis, selling, planning and the queue move by themselves', async () => {
  let { port } = redis;
  const address = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    near.pipe(far).pipe(near);
    for (const side of [near, far])
      side.on('error', () => {}).on('close', () => [near, far].forEach((each) => each.destroy()));
  });
  await once(address.listen(0, '127.0.0.1'), 'listening');
  rig.onClose(() => void address.close());
  await server.process.stop();
  const { client } = await rig.serve([
    '--redis',
    `redis://127.0.0.1:${(address.address() as AddressInfo).port}`,
  ]);
  const event = await openEvent(client, HALL);
  await client.book({ event, size: 2 });

  const [before, after] = [redis, other].map(
    ({ port }) => new Queue('bookings', { connection: { host: '127.0.0.1', port }, prefix: '{fullhouse}' }),
  );
  rig.onClose(() => Promise.all([before.close(), after.close()]));
  const queued = await openEvent(client, HALL);
  const jobs = Array.from({ length: 300 }, (_, n) => ({
    name: 'book',
    data: { event: queued, requestId: `q${n}`, size: 1 },
  }));
  await before.addBulk(jobs);

  // The connections that are open stay with the demoted primary.
  await swap(redis, other);
  port = other.port;
  await client.book({ event, size: 3 });
  expect((await client.getEvent({ event })).totals.sold).toBe(5);
  expect((await client.getEvent({ event: await openEvent(client, HALL) })).status).toBe('open');
  await until(
    'the queue',
    async () => (await after.getJobCountByTypes('completed', 'failed')) === jobs.length,
  );
  expect(await after.getFailedCount()).toBe(0);
});
