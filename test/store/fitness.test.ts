import { checkRedis } from '../../src/store/redis/fitness';
import { FORMAT } from '../../src/format';
import { fullhouse } from '../support/cli';
import { startReplica, startSentinel } from '../support/redis';
import { freePort, openEvent, Rig } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

const NO_CONFIG = ['--rename-command', 'CONFIG', ''];

test.each([
  [[], undefined],
  [['--appendfsync', 'everysec'], expect.stringContaining('appendfsync everysec')],
  [['--appendonly', 'no'], expect.stringContaining('appendonly off')],
])('durability is judged from the settings %j', async (settings, weakness) => {
  expect((await checkRedis((await rig.redis(settings)).url)).weakness).toEqual(weakness);
});

test('a Redis that evicts is refused, even where CONFIG is forbidden', async () => {
  const { url } = await rig.redis(['--maxmemory-policy', 'allkeys-lru', ...NO_CONFIG]);
  const { status, stderr } = await fullhouse(['serve', '--port', '0', '--redis', url]);
  expect([status, stderr]).toEqual([
    1,
    'fullhouse: This Redis may evict bookings (maxmemory-policy allkeys-lru). Set it to noeviction.\n',
  ]);
});

test('it sells where CONFIG is forbidden, with a warning', async () => {
  const { port } = await rig.redis(['--requirepass', 'p@ss word', ...NO_CONFIG]);
  const { client } = await rig.serve([], {
    env: { REDIS_URL: `redis://:p%40ss%20word@127.0.0.1:${port}/2` },
  });
  const event = await openEvent(client, { venue: { rows: [2] } });
  expect((await client.book({ event, size: 2 })).outcome).toBe('accept');
  expect((await client.listEvents()).warnings).toMatchObject([{ code: 'weak-durability' }]);
});

test('an earlier format is raised, and a newer one refused', async () => {
  const { url, admin } = await rig.redis();
  await admin.set('fullhouse:format', FORMAT - 1);
  await checkRedis(url);
  expect(await admin.get('fullhouse:format')).toBe(String(FORMAT));
  await admin.set('fullhouse:format', FORMAT + 1);
  await expect(checkRedis(url)).rejects.toThrow(
    `has format ${FORMAT + 1}, and this Fullhouse reads up to ${FORMAT}`,
  );
});

test('a Redis that cannot be used is named, without its password', async () => {
  const port = await freePort();
  await expect(checkRedis(`redis://:secret@127.0.0.1:${port}`)).rejects.toThrow(
    new RegExp(`^Cannot use the Redis at 127.0.0.1:${port}: connect ECONNREFUSED`),
  );
  await expect(checkRedis('localhost')).rejects.toThrow('should be like redis://host:6379');
});

test('the database and the password in an address are used as they are meant', async () => {
  const { port, admin } = await rig.redis();
  await admin.config('SET', 'requirepass', '100%sure');
  await checkRedis(`redis://:100%sure@127.0.0.1:${port}?db=5`);
  expect((await admin.info('keyspace')).match(/db\d+/g)).toEqual(['db5']);
  await expect(checkRedis(`redis://:100%sure@127.0.0.1:${port}/99`)).rejects.toThrow(
    'DB index is out of range',
  );
  await expect(checkRedis(`redis://:wrong@127.0.0.1:${port}`)).rejects.toThrow(/^Cannot use .*WRONGPASS/);
  await expect(checkRedis(`redis://127.0.0.1:${port}`)).rejects.toThrow(/^Cannot use .*NOAUTH/);
});

test("an empty replica's address is refused in one line", async () => {
  const { url, port } = await startReplica(rig, await rig.redis());
  const { status, stderr } = await fullhouse(['serve', '--port', '0', '--redis', url]);
  expect([status, stderr]).toEqual([
    1,
    `fullhouse: The Redis at 127.0.0.1:${port} is a read-only replica (READONLY): Name its primary, or a Sentinel.\n`,
  ]);
});

test('a replica that is not waited for is a weakness', async () => {
  const primary = await rig.redis();
  await startReplica(rig, primary);
  expect((await checkRedis(primary.url, 0)).weakness).toContain(
    'more replicas (1) than --replicas waits for (0)',
  );
  expect((await checkRedis(primary.url, 1)).weakness).toBeUndefined();
});

test("a Sentinel's address leads to its primary, whichever of them has a password", async () => {
  const primary = await rig.redis();
  const { port, admin } = await startSentinel(rig, primary);
  const at = `127.0.0.1:${port}`;
  const leadsThere = async (address: string) => {
    await primary.admin.flushall();
    await checkRedis(address);
    expect(await primary.admin.exists('fullhouse:format')).toBe(1);
  };
  await leadsThere(`redis://${at}`);
  await leadsThere(`redis+sentinel://127.0.0.1:${await freePort()},${at}/seats`);
  await expect(checkRedis(`redis+sentinel://${at}/other`)).rejects.toThrow('watches seats. Name one primary');

  await primary.admin.config('SET', 'requirepass', 'first');
  await leadsThere(`redis://:first@${at}`);
  await admin.acl('SETUSER', 'default', 'resetpass', '>first', '>second');
  await leadsThere(`redis://:first@${at}`);
  await leadsThere(`redis+sentinel://:first@${at}/seats?sentinelPassword=second`);

  await admin.call('SENTINEL', 'MONITOR', 'cache', '127.0.0.1', (await rig.redis()).port, 1);
  await expect(checkRedis(`redis://:first@${at}`)).rejects.toThrow(
    /watches (seats, cache|cache, seats)\. Name/,
  );
});
