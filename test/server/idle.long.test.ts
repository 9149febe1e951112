import { setTimeout as sleep } from 'node:timers/promises';
import { compileEvent } from '../../src/event/event';
import { Ledger } from '../../src/sale/state/ledger';
import { setControl } from '../../src/sale/steps/manage';
import { openDesks } from '../support/desks';
import { Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
const events = Array.from({ length: 50 }, (_, index) => `night-${index}`);
const seen = new Map(events.map((event) => [event, [] as string[]]));
let redis: TestRedis, server: TestServer;
/** A second server's desks. It announces nothing unless a test has it do so. */
let other: Awaited<ReturnType<typeof openDesks>>;

const pauseElsewhere = (event) =>
  other.desks.of(event).write((transaction) => setControl(transaction, 'paused'));
const commandCount = async () =>
  Number(/total_commands_processed:(\d+)/.exec(await redis.admin.info('stats'))![1]);

beforeAll(async () => {
  redis = await rig.redis(['--appendfsync', 'no']);
  other = await openDesks(rig, redis.url);
  for (const id of events) {
    const event = compileEvent({ id, venue: { rows: [4] }, policy: 'first-come' });
    const beginning = { changes: [], tally: new Ledger().tally, occupancy: new Uint8Array(4) };
    await other.backend.catalogue.create(event, beginning);
  }
  server = await rig.serve(['--redis', redis.url]);
  await until('the plans', async () =>
    (await server.client.listEvents()).events.every(({ status }) => status === 'open'),
  );
  const watch = (event) =>
    new Promise((onSnapshot) =>
      server.client.watch({ event, onSnapshot, onChange: ({ type }) => seen.get(event)!.push(type) }),
    );
  await Promise.all(events.map(watch));
});
afterAll(() => rig.close());

test('watching 50 events where nothing happens costs Redis at most 250 commands a second', async () => {
  // Each is read once more after its first check.
  await sleep(2300);
  const [before, startMs] = [await commandCount(), Date.now()];
  await sleep(3000);
  const commands = (await commandCount()) - before;
  expect((1000 * commands) / (Date.now() - startMs)).toBeLessThanOrEqual(250);
});

test("one exchange tells a server of another's change, and of no other event", async () => {
  const { activity } = (await openDesks(rig, redis.url)).backend;
  const versions = () => [events[0], events[1]].map((event) => activity.versionOf(event));
  const [changed, untouched] = versions();
  await pauseElsewhere(events[0]);
  await other.backend.activity.exchange();
  await activity.exchange();
  expect(versions()[0]).not.toBe(changed);
  expect(versions()[1]).toBe(untouched);
});

test('a watcher gets a change whose server was killed before it could announce it', async () => {
  await pauseElsewhere(events[2]);
  await until('the change', () => seen.get(events[2])!.length > 0, 10);
  expect(seen.get(events[2])).toEqual(['paused']);
});
