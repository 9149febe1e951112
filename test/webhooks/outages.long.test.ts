import { GLOBAL_KEYS } from '../../src/store/keys';
import { WEBHOOKS_KEYS, webhookKeys } from '../../src/store/webhooks/keys';
import { startCluster } from '../support/redis';
import { openEvent, Rig, until } from '../support/server';
import { Receiver, withoutRepeats } from './receiver';

const rig = new Rig();
afterEach(() => rig.close());

const ones = (count: number) => Array.from({ length: count }, () => ({ size: 1 }));
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

test('a receiver that is down while 1,000 changes are made and the server is killed gets them all, signed and in order', async () => {
  const redis = await rig.redis();
  const flags = ['--redis', redis.url, '--private-webhooks'];
  const first = await rig.serve(flags);
  const receiver = await Receiver.start(rig);
  const hall = { venue: { rows: [500, 500] } };
  const [event, unannounced] = [await openEvent(first.client, hall), await openEvent(first.client, hall)];
  const { webhookId, secret } = await first.client.createWebhook({ url: receiver.url });
  receiver.stop();
  await first.client.bookMany({ event, requests: ones(1000) });
  await until('a failure', async () => (await first.client.listWebhooks()).webhooks[0].status === 'retrying');
  await first.client.pause({ event: unannounced });
  await first.process.stop('SIGKILL');
  // As if the server had died right after its last commit, before it could tell anyone.
  await redis.admin.del(GLOBAL_KEYS.activity);
  await redis.admin.zrem(webhookKeys(webhookId).schedule, unannounced);

  await receiver.listen();
  const { client } = await rig.serve(flags);
  await until('the deliveries', () => receiver.taken.length >= 1001);
  const delivered = receiver.changes(secret);
  const { changes } = await client.listChanges({ event });
  expect(changes).toHaveLength(1000);
  expect(delivered.filter((change) => change.event === event)).toEqual(
    changes.map((change) => ({ ...change, event })),
  );
  expect(delivered.filter((change) => change.event === unannounced)).toMatchObject([{ type: 'paused' }]);
});

test('on a cluster, another worker takes over from one that is killed in the middle of a delivery', async () => {
  const [{ url }] = await startCluster(rig);
  const flags = ['--redis', url, '--private-webhooks'];
  const [{ client }, doomed] = await Promise.all([rig.serve([...flags, '--no-worker']), rig.worker(flags)]);
  // Their slots are on three different shards.
  const events = ['a', 'b', 'c'];
  for (const id of events) await openEvent(client, { id, venue: { rows: [100] } });
  const receiver = await Receiver.start(rig);
  const { secret } = await client.createWebhook({ url: receiver.url, batch: 7 });
  receiver.answer = async (response) => {
    if (receiver.attempts.length === 10) await doomed.stop('SIGKILL');
    response.end();
  };
  for (const event of events) await client.bookMany({ event, requests: ones(100) });
  await doomed.ended;
  await Promise.all([rig.worker(flags), rig.worker(flags)]);

  await until('no backlog', async () => (await client.listWebhooks()).webhooks[0].backlog === 0);
  const delivered = await until('every change', () => {
    const changes = withoutRepeats(receiver.changes(secret));
    return changes.length >= 300 ? changes : undefined;
  });
  for (const event of events)
    expect(delivered.filter((change) => change.event === event).map(({ seq }) => seq)).toEqual(upTo(100));
  // At most the one batch of each event that was under way comes twice.
  expect(receiver.changes(secret).length).toBeLessThanOrEqual(300 + 3 * 7);
});

test('without --private-webhooks, a private address is neither added nor called', async () => {
  const redis = await rig.redis();
  const { client } = await rig.serve(['--redis', redis.url]);
  const receiver = await Receiver.start(rig);
  const problem = expect.stringContaining('--private-webhooks');
  await expect(client.createWebhook({ url: receiver.url })).rejects.toMatchObject({
    code: 'invalid',
    message: problem,
  });

  // As if it had been added while the flag was on.
  const stored = {
    webhookId: 'wh_1',
    url: receiver.url,
    secret: 'whsec_AAAA',
    createdAt: new Date().toISOString(),
  };
  await redis.admin.hset(WEBHOOKS_KEYS.list, 'wh_1', JSON.stringify(stored));
  expect(await client.testWebhook({ webhookId: 'wh_1' })).toMatchObject({ delivered: false, problem });
  await client.putEvent({ event: 'gala', definition: { venue: { rows: [4] } } });
  await client.pause({ event: 'gala' });
  const failure = await until('a failure', async () => (await client.listWebhooks()).webhooks[0].lastFailure);
  expect(failure).toMatchObject({ problem });
  expect(receiver.connections).toBe(0);
});
