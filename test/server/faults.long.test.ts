import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { expectAllKept, RUSH_HALL, startRush } from '../support/rush';
import { ADMIN_KEY, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

const PLANNED_HALL = { ...RUSH_HALL, policy: 'planned', demand: { expected: 5000, mix: [1, 1, 1, 1] } };

async function saleOn(server: TestServer) {
  const event = await openEvent(server.client, PLANNED_HALL);
  const rush = startRush([server.client], event);
  await rush.progress();
  const verify = async () => {
    await rush.progress();
    await expectAllKept(server.client, event, await rush.finish());
  };
  return { event, rush, verify };
}

/** Passes a TCP connection on. When armed, it cuts it in place of the next reply that holds `text`. */
async function lossyProxy(port: number, text: string) {
  const state = { isArmed: false, dropped: 0, port: 0 };
  const proxy = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    near.pipe(far);
    far.on('data', (data) => {
      if (!state.isArmed || !data.includes(text)) return near.write(data);
      state.isArmed = false;
      state.dropped++;
      near.destroy();
    });
    for (const side of [near, far])
      side.on('error', () => {}).on('close', () => [near, far].forEach((each) => each.destroy()));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  rig.onClose(() => void proxy.close());
  state.port = (proxy.address() as AddressInfo).port;
  return state;
}

test('SIGKILL of the server, with its private Redis', async () => {
  const server = await rig.serve();
  const { verify } = await saleOn(server);
  await server.process.stop('SIGKILL');
  await rig.serve(['--data', server.data, '--port', server.port]);
  await verify();
});

test('SIGKILL of a private Redis, which comes back by itself', async () => {
  const server = await rig.serve();
  const { verify } = await saleOn(server);
  process.kill(server.redisPid(), 'SIGKILL');
  await verify();
});

test('SIGKILL of Redis: requests get unavailable while it is down, and service resumes', async () => {
  const redis = await rig.redis();
  const server = await rig.serve(['--redis', redis.url]);
  const { event, verify } = await saleOn(server);
  await redis.process.stop('SIGKILL');
  const reply = await server.http('POST', `/v1/events/${event}/bookings`, { requestId: 'rush-1', size: 2 });
  expect(reply).toMatchObject({ status: 503, body: { error: { code: 'unavailable' } } });
  expect((await server.http('GET', '/readyz')).status).toBe(503);
  const revived = await rig.redis([], redis);
  await verify();
  expect((await server.client.getEvent({ event: await openEvent(server.client, RUSH_HALL) })).status).toBe(
    'open',
  );
  await server.process.stop();
  await revived.process.stop();
});

test('a frozen Redis gets unavailable too, not silence', async () => {
  const redis = await rig.redis();
  const server = await rig.serve(['--redis', redis.url]);
  const { event, verify } = await saleOn(server);
  redis.process.child.kill('SIGSTOP');
  const reply = await server
    .http('POST', `/v1/events/${event}/bookings`, { requestId: 'rush-1', size: 2 })
    .finally(() => redis.process.child.kill('SIGCONT'));
  expect(reply).toMatchObject({ status: 503, body: { error: { code: 'unavailable' } } });
  await verify();
});

test('SIGKILL of the worker: the sale goes on, and another worker finishes its job', async () => {
  const redis = await rig.redis();
  const flags = ['--redis', redis.url];
  const [server, worker] = await Promise.all([rig.serve([...flags, '--no-worker']), rig.worker(flags)]);
  const { rush, verify } = await saleOn(server);
  const stadium = {
    venue: { rows: Array(2000).fill(40) },
    gap: 1,
    demand: { expected: 30_000, mix: [1, 4, 2, 2, 1, 1] },
  };
  const putting = server.client.putEvent({ event: 'stadium', definition: stadium });
  await until('a job to start', async () => (await redis.admin.llen('{fullhouse}:planning:active')) > 0);
  await worker.stop('SIGKILL');
  await Promise.all([putting, rush.progress()]);
  await verify();
  await until(
    'the warning',
    async () => (await server.client.listEvents()).warnings[0]?.code === 'worker-down',
  );
  await rig.worker(flags);
  await until(
    'the stadium to open',
    async () => (await server.client.getEvent({ event: 'stadium' })).status === 'open',
  );
});

test('a reply from Redis dropped after its commit', async () => {
  const proxy = await lossyProxy((await rig.redis()).port, 'committed');
  const { verify, rush } = await saleOn(await rig.serve(['--redis', `redis://127.0.0.1:${proxy.port}`]));
  proxy.isArmed = true;
  await until('the drop', () => proxy.dropped === 1);
  await rush.progress();
  await verify();
});

test('a reply to the client dropped after its commit', async () => {
  const server = await rig.serve();
  const event = await openEvent(server.client, RUSH_HALL);
  const proxy = await lossyProxy(Number(server.port), 'bookingId');
  proxy.isArmed = true;
  const decision = await rig.client(`http://127.0.0.1:${proxy.port}`).book({ event, size: 2 });
  expect(proxy.dropped).toBe(1);
  await expectAllKept(server.client, event, [decision]);
});

test('scripts flushed', async () => {
  const redis = await rig.redis();
  const { verify } = await saleOn(await rig.serve(['--redis', redis.url]));
  await redis.admin.script('FLUSH');
  await verify();
});

test('memory full: nothing is half written, and old answers can still be read', async () => {
  const redis = await rig.redis();
  const server = await rig.serve(['--redis', redis.url]);
  const { event, rush, verify } = await saleOn(server);
  await redis.admin.config('SET', 'maxmemory', 1);
  const hasty = rig.client(server.url, ADMIN_KEY, 0);
  await expect(hasty.book({ event, size: 1 })).rejects.toMatchObject({
    code: 'unavailable',
    message: expect.stringContaining('out of memory'),
  });
  const [{ requestId, size }] = rush.decisions;
  expect(await server.client.book({ event, requestId, size })).toEqual(rush.decisions[0]);
  await redis.admin.config('SET', 'maxmemory', 0);
  await verify();
});

test('shutdown answers what is in flight', async () => {
  const redis = await rig.redis();
  const server = await rig.serve(['--redis', redis.url]);
  const event = await openEvent(server.client, RUSH_HALL);
  const hasty = rig.client(server.url, ADMIN_KEY, 0);
  await hasty.availability({ event });
  await redis.admin.client('PAUSE', 1000);
  const answer = hasty.book({ event, size: 2 });
  await hasty.getSession();
  const ended = server.process.stop();
  expect((await answer).outcome).toBe('accept');
  expect(await ended).toBe(0);
});
