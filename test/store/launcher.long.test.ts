import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { fullhouse } from '../support/cli';
import { openEvent, Rig, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

function isAlive(pid: number) {
  // In a container, an orphan that has ended may never be reaped.
  if (existsSync(`/proc/${pid}/stat`)) return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('the private Redis is durable, has no port, and stops with the server', async () => {
  const server = await rig.serve();
  const redis = new Redis({ path: join(server.data, 'redis.sock'), protocol: 2 });
  const settings = await Promise.all(
    ['appendonly', 'appendfsync', 'maxmemory-policy', 'port'].map((name) => redis.config('GET', name)),
  );
  redis.disconnect();
  expect(Object.fromEntries(settings as any)).toEqual({
    appendonly: 'yes',
    appendfsync: 'always',
    'maxmemory-policy': 'noeviction',
    port: '0',
  });
  expect(server.url).toContain('127.0.0.1');
  const pid = server.redisPid();
  expect(await server.process.stop('SIGINT')).toBe(0);
  expect(isAlive(pid)).toBe(false);
});

test('the first start shows a key, and a restart carries on with it', async () => {
  const env = { FULLHOUSE_ADMIN_KEY: '' };
  const data = join(rig.folder(), 'a folder with a long name '.repeat(5));
  const first = await rig.serve(['--data', data], { env });
  const [, key] = await first.process.printed(/only this once: (\S+)/);
  const client = rig.client(first.url, key);
  const event = await openEvent(client, { venue: { rows: [4] } });
  const decision = await client.book({ event, requestId: 'r', size: 3 });
  await first.process.stop();

  const second = await rig.serve(['--data', data, '--port', first.port], { env });
  expect(await client.book({ event, requestId: 'r', size: 3 })).toEqual(decision);
  expect((await client.book({ event, size: 2 })).reason).toBe('no-room');
  expect(second.process.stdout).not.toContain('fh_');
});

test('after a hard kill, no second Redis starts while the first is alive', async () => {
  const first = await rig.serve();
  const pid = first.redisPid();
  // Frozen, it outlives its server, as one with a slow disk might.
  process.kill(pid, 'SIGSTOP');
  await first.process.stop('SIGKILL');
  const starting = rig.serve(['--data', first.data]);
  await new Promise((resolve) => setTimeout(resolve, 4000));
  const pidMeanwhile = first.redisPid();
  process.kill(pid, 'SIGCONT');
  const second = await starting;
  expect([pidMeanwhile, isAlive(pid), isAlive(second.redisPid())]).toEqual([pid, false, true]);
});

test('processes on one folder share a Redis, and one takes over when its owner ends', async () => {
  const data = rig.folder();
  const worker = await rig.worker(['--data', data]);
  const server = await rig.serve(['--data', data, '--no-worker']);
  const event = await openEvent(server.client, { venue: { rows: [4] } });
  const pid = server.redisPid();
  await worker.stop('SIGKILL');
  await until('its Redis to end', () => !isAlive(pid));
  expect((await server.client.book({ event, size: 2 })).outcome).toBe('accept');
});

test('with no Redis to be had, it prints the install command for the system', async () => {
  const folder = rig.folder();
  mkdirSync(join(folder, 'bin'));
  writeFileSync(join(folder, 'bin/apk'), '');
  const env = { PATH: join(folder, 'bin'), XDG_CACHE_HOME: folder, REDIS_URL: '' };
  const { status, stderr } = await fullhouse(['serve', '--port', '0', '--data', folder], env);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/No Redis 7 or later[^]*\n {2}(sudo apk add|brew install) redis\n$/),
  ]);
});
