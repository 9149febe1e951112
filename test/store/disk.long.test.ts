import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findRedisBinary } from '../../src/store/launcher/binary';
import { releaseOfData } from '../../src/store/launcher/releases';
import { checkRedis } from '../../src/store/redis/fitness';
import { fullhouse } from '../support/cli';
import { metric } from '../support/redis';
import { freePort, openEvent, Rig, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

test('a Redis that does not sync while it rewrites its log gets the durability warning', async () => {
  const { url } = await rig.redis(['--no-appendfsync-on-rewrite', 'yes']);
  expect((await checkRedis(url)).weakness).toContain('no-appendfsync-on-rewrite yes');
});

describe('a Redis that cannot write its append-only file', () => {
  /** Sells one booking, and then fills the disk, for which a limit on the size of files stands. */
  async function fillDisk(fsync: string) {
    const [port, folder, { command, env }] = [
      await freePort(),
      rig.folder(),
      await findRedisBinary(() => {}),
    ];
    const settings = `--bind 127.0.0.1 --port ${port} --appendonly yes --appendfsync ${fsync} --shutdown-on-sigterm force`;
    const limited = 'trap "" XFSZ; ulimit -f 1000; exec "$@"';
    const redis = rig.spawn('/bin/sh', ['-c', limited, 'sh', command, ...settings.split(' ')], {
      env,
      cwd: folder,
    });
    await redis.printed(/Ready to accept/);
    const server = await rig.serve(['--redis', `redis://127.0.0.1:${port}`]);
    const event = await openEvent(server.client, { venue: { rows: [4] } });
    const { bookingId } = await server.client.book({ event, size: 2 });
    const large = { venue: { rows: [4] }, demand: { scenarios: Array(100_000).fill([1, 2, 3, 4, 5, 6]) } };
    await server.http('PUT', '/v1/events/large', large);
    const isIn = (state) =>
      until(state, () => metric(server, `fullhouse_redis_primaries{state="${state}"}`), 15);
    return { redis, port, folder, server, event, bookingId, isIn };
  }

  test('exits under appendfsync always, so is silent, and comes back with all that was answered', async () => {
    const { redis, port, folder, server, event, bookingId, isIn } = await fillDisk('always');
    expect(await redis.ended).toBe(1);
    await isIn('silent');
    await rig.redis([], { port, folder });
    expect((await server.client.listBookings({ event })).bookings).toMatchObject([{ bookingId }]);
    await server.process.stop();
  });

  test('refuses writes and goes on reading under appendfsync everysec', async () => {
    const { server, event, isIn } = await fillDisk('everysec');
    await isIn('disk-failure');
    expect(
      (await server.http('POST', `/v1/events/${event}/bookings`, { requestId: 'r', size: 1 })).status,
    ).toBe(503);
    expect((await server.http('GET', `/v1/events/${event}`)).body.totals.sold).toBe(2);
  });
});

describe('a data folder that a later release wrote', () => {
  /** The start of a base file as Redis 8.8 and Valkey 9.1 write it, with a format and a release yet to come. */
  function folderWrittenBy(magic: string, field: string) {
    const folder = rig.folder();
    const files = join(folder, 'appendonlydir');
    mkdirSync(files);
    writeFileSync(join(files, 'appendonly.aof.manifest'), 'file appendonly.aof.1.base.rdb seq 1 type b\n');
    const header = `${magic}\xfa${String.fromCharCode(field.length)}${field}\x0699.1.0\xff`;
    writeFileSync(join(files, 'appendonly.aof.1.base.rdb'), header, 'latin1');
    return { folder, header, base: join(files, 'appendonly.aof.1.base.rdb') };
  }

  test.each([
    ['Redis 99.1', 'REDIS0077', 'redis-ver'],
    ['Valkey 99.1', 'VALKEY999', 'valkey-ver'],
  ])('is said to need %s, and is left as it is', async (needed, magic, field) => {
    const { folder, header, base } = folderWrittenBy(magic, field);
    const { status, stderr } = await fullhouse(['serve', '--port', '0', '--data', folder], { REDIS_URL: '' });
    expect([status, stderr]).toEqual([1, expect.stringContaining(`Put ${needed} or later on PATH`)]);
    expect(stderr).not.toContain('--fix');
    expect(readFileSync(base, 'latin1')).toBe(header);
  });

  test('gets a binary that can read it, wherever that is on PATH', async () => {
    const later = join(rig.folder(), 'valkey-server');
    writeFileSync(later, '#!/bin/sh\necho "Valkey server v=99.2.0"\n');
    chmodSync(later, 0o755);
    const { PATH } = process.env;
    process.env.PATH = [PATH, join(later, '..')].join(delimiter);
    rig.onClose(() => (process.env.PATH = PATH));
    const writer = await releaseOfData(folderWrittenBy('VALKEY999', 'valkey-ver').folder);
    expect((await findRedisBinary(() => {}, writer)).command).toBe(later);
  });
});
