import { Rig, type TestRedis, type TestServer } from '../support/server';
import { fixtureText, madeAgo, restore } from '../support/stored';

const rig = new Rig();
const event = 'selling';
const keyOf = (name) => `fullhouse:event:{${event}}:${name}`;
let redis: TestRedis, server: TestServer;
let before: Record<string, string>;

/** What a server of format 2 sends when it has decided nothing, and only checks that its copy is current. */
async function commitAsFormat2() {
  const keys = 'head seats requests changes commits turns definition plan customers ended ended-order'.split(
    ' ',
  );
  const header = {
    token: before.token,
    seq: Number(before.seq),
    nowMs: Date.now() - 1,
    validUntilMs: 1e15,
    changeCount: 0,
    seatWrites: [],
    requestIds: [],
    customers: [],
  };
  const script = fixtureText('format-2.commit.lua');
  const reply = await redis.admin.eval(script, keys.length, ...keys.map(keyOf), JSON.stringify(header));
  return (reply as string[])[0];
}

beforeAll(async () => {
  redis = await rig.redis();
  await restore(redis.admin, madeAgo('format-2', 60_000).stored);
  before = await redis.admin.hgetall(keyOf('head'));
  expect(await commitAsFormat2()).toBe('committed');
  server = await rig.serve(['--redis', redis.url]);
  await server.client.getEvent({ event });
});
afterAll(() => rig.close());

test('a server of format 2 that still runs can commit nothing, though the event has not changed', async () => {
  expect(await redis.admin.hmget(keyOf('head'), 'format', 'seq')).toEqual(['3', before.seq]);
  expect(await commitAsFormat2()).toBe('stale');
});

test('a watcher resumes with the token that it stored before the upgrade', async () => {
  const { client } = server;
  const position = { event, after: Number(before.seq), token: before.token };
  expect(await client.listChanges(position)).toMatchObject({ changes: [], token: before.token });
  await client.pause({ event });
  expect((await client.listChanges(position)).changes).toMatchObject([{ type: 'paused' }]);
});

test('an export has format 3, and an event of a later format is refused', async () => {
  expect((await server.client.exportEvent({ event })).format).toBe(3);
  await redis.admin.hset(keyOf('head'), 'format', 4);
  await expect(server.client.getEvent({ event })).rejects.toMatchObject({ code: 'newer-format' });
});
