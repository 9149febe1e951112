import { checkRedis } from '../../src/store/fitness';
import { fullhouse } from '../support/cli';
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

test('data in a newer format is refused', async () => {
  const { url, admin } = await rig.redis();
  await checkRedis(url);
  expect(await admin.get('fullhouse:format')).toBe('1');
  await admin.set('fullhouse:format', 2);
  await expect(checkRedis(url)).rejects.toThrow('has format 2, and this Fullhouse reads up to 1');
});

test('a Redis that cannot be used is named, without its password', async () => {
  const port = await freePort();
  await expect(checkRedis(`redis://:secret@127.0.0.1:${port}`)).rejects.toThrow(
    new RegExp(`^Cannot use the Redis at 127.0.0.1:${port}: connect ECONNREFUSED`),
  );
  await expect(checkRedis('localhost')).rejects.toThrow('should be like redis://host:6379');
});
