import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue, QueueEvents } from 'bullmq';
import { audit } from '../../bench/soak/audit';
import { definitionFor, MixedSale } from '../../bench/soak/sale';
import { PACKAGE_ROOT } from '../../src/package';
import { KEY_PREFIXES, NEEDED_COMMANDS } from '../../src/store/redis/acl';
import { checkRedis } from '../../src/store/redis/fitness';
import { logOf } from '../support/redis';
import { openEvent, Rig, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

const read = (...path: string[]) => readFileSync(join(PACKAGE_ROOT, ...path), 'utf8');
const LEAST = /ACL SETUSER fullhouse on >password([^`]+)/
  .exec(read('docs/operator/redis.md'))![1]
  .trim()
  .split(/\s+/);

async function redisWith(rules: string[]) {
  const redis = await rig.redis(['--user', 'fullhouse', 'on', '>password', ...rules]);
  return { ...redis, address: `redis://fullhouse:password@127.0.0.1:${redis.port}` };
}

test('the manual lists what is checked at start, and that covers every script', () => {
  const commands = Object.keys(NEEDED_COMMANDS).sort();
  expect(LEAST).toEqual([
    ...KEY_PREFIXES.map((prefix) => `~${prefix}*`),
    ...commands.map((name) => `+${name}`),
  ]);
  const scripts = readdirSync(join(PACKAGE_ROOT, 'src/store/lua')).map((file) => read('src/store/lua', file));
  const called = [...scripts.join().matchAll(/call\('(\w+)'/g)].map(([, name]) => name.toLowerCase());
  expect(called).toContain('xadd');
  expect(called.filter((name) => !commands.includes(name))).toEqual([]);
});

test('a user that lacks any one rule is refused at start, and told which', async () => {
  const { admin, address } = await redisWith(LEAST);
  for (const rule of LEAST) {
    await admin.acl('SETUSER', 'fullhouse', 'resetkeys', '-@all', ...LEAST.filter((each) => each !== rule));
    await admin.script('FLUSH');
    const named =
      { '+eval': "'eval'", '+evalsha': "'evalsha'", '~fullhouse:*': 'key' }[rule] ?? `lacks ${rule}.`;
    await expect(checkRedis(address)).rejects.toMatchObject({
      message: expect.stringMatching(/ACL \(NOPERM\).* docs\/operator\/redis.md has the least ACL.$/),
    });
    await expect(checkRedis(address)).rejects.toThrow(named);
  }
});

test('the least ACL is enough for a whole sale, the queue, keys and an import', async () => {
  const { admin, address, port } = await redisWith(LEAST);
  const { client } = await rig.serve(['--redis', address]);
  const event = await openEvent(client, { ...definitionFor(1500), policy: 'planned' });
  const options = { connection: { host: '127.0.0.1', port }, prefix: '{fullhouse}' };
  const [queue, answers] = [
    new Queue('bookings', options),
    new QueueEvents('bookings', { ...options, lastEventId: '0' }),
  ];
  rig.onClose(() => Promise.all([queue.close(), answers.close()]));

  const sale = new MixedSale([client], event, 1);
  const job = await queue.add('book', { event, requestId: 'queued', size: 1, customer: 'Ada' });
  sale.acknowledged.answers.set('queued', await job.waitUntilFinished(answers));
  await sale.run(16, () => sale.operations >= 1500);
  expect(audit(sale.acknowledged, await sale.finish())).toEqual([]);
  await client.listBookings({ event, status: 'any', search: 'Ada' });
  await client.importEvent({ event: 'copy', archive: await client.exportEvent({ event }) });
  await client.deleteEvent({ event });
  await client.revokeKey({ keyId: (await client.createKey({ name: 'till', role: 'sales' })).keyId });
  expect((await client.listEvents()).events).toMatchObject([{ id: 'copy' }]);

  const denied = ((await admin.acl('LOG', 100)) as string[][]).map(
    (entry) => entry[entry.indexOf('object') + 1],
  );
  expect(denied.filter((name) => !['info', 'client|setname'].includes(name))).toEqual([]);
});

test('a user with all but the dangerous commands sells, with a warning, and stops when told', async () => {
  const server = await rig.serve(['--redis', (await redisWith(['~*', '+@all', '-@dangerous'])).address]);
  const event = await openEvent(server.client, { venue: { rows: [2] } });
  expect((await server.client.book({ event, size: 2 })).outcome).toBe('accept');
  await until('the warning', () => logOf(server).some(({ msg }) => msg.includes('does not show its INFO')));
  expect(await server.process.stop()).toBe(0);
});
