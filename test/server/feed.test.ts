import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import type { Change, EventView } from '../../src/client';
import { ADMIN_KEY, openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, seller: TestServer, other: TestServer;
beforeAll(async () => {
  redis = await rig.redis();
  [seller, other] = await Promise.all([
    rig.serve(['--redis', redis.url]),
    rig.serve(['--redis', redis.url, '--no-worker']),
  ]);
});
afterAll(() => rig.close());

const open = () => openEvent(seller.client, { venue: { rows: [10, 10] } });
const sell = (event, count, more = {}) =>
  Promise.all(Array.from({ length: count }, () => seller.client.book({ event, size: 1, ...more })));
const upTo = (last, first = 1) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

test("a watcher gets a snapshot, then another server's sales; the stream and HTTP have the same", async () => {
  const event = await open();
  await sell(event, 3);
  const seen: Change[] = [];
  const snapshot = await new Promise((onSnapshot) =>
    other.client.watch({ event, onSnapshot, onChange: (change) => seen.push(change) }),
  );
  expect(snapshot).toMatchObject({ seq: 3, seats: `SSS${'.'.repeat(17)}` });
  await sell(event, 4);
  await until('four changes', () => seen.length >= 4);

  expect(seen.map(({ seq }) => seq)).toEqual([4, 5, 6, 7]);
  expect((await other.http('GET', `/v1/events/${event}/changes?after=3`)).body).toEqual({
    changes: seen,
    latest: 7,
    token: expect.stringMatching(/^7-/),
  });
  const entries = await redis.admin.xrange(`fullhouse:event:{${event}}:changes`, '4-0', '+');
  expect(entries.map(([, [, json]]) => JSON.parse(json))).toEqual(seen);
});

test('a watch resumes across a restart with nothing missed or repeated', async () => {
  const event = await open();
  await sell(event, 5);
  const flags = ['--redis', redis.url, '--no-worker'];
  const doomed = await rig.serve(flags);
  const seen: number[] = [];
  doomed.client.watch({ event, after: 2, onChange: ({ seq }) => seen.push(seq) });
  await until('the first changes', () => seen.length === 3);
  await doomed.process.stop('SIGKILL');
  await sell(event, 2500);
  await rig.serve([...flags, '--port', doomed.port]);
  await until('all changes', () => seen.at(-1) === 2505);
  expect(seen).toEqual(upTo(2505, 3));
});

test('a watcher that stops reading is sent no more, holds up no sale, and later gets everything', async () => {
  const event = await open();
  // Compressed, these changes would all fit in the system's buffers.
  const plain = { transports: ['websocket'], perMessageDeflate: false as never, forceNew: true };
  const socket = io(seller.url, { auth: { key: ADMIN_KEY }, ...plain });
  rig.onClose(() => socket.close());
  const seen: number[] = [];
  socket.on('changes', ({ changes }) => seen.push(...changes.map(({ seq }) => seq)));
  await socket.emitWithAck('watch', { event });
  const { ws } = socket.io.engine.transport as any;
  ws.pause();

  // Far more than the system's buffers hold.
  const COUNT = 16_000;
  for (let round = 0; round < 8; round++) await sell(event, COUNT / 8, { reference: '€'.repeat(200) });
  const bytesRead = async () =>
    Number(/total_net_output_bytes:(\d+)/.exec(await redis.admin.info('stats'))![1]);
  await sleep(500);
  const before = await bytesRead();
  ws.resume();
  await until('all changes', () => seen.length >= COUNT);
  expect(seen).toEqual(upTo(COUNT));
  // They had been waiting in Redis, not in the server.
  expect((await bytesRead()) - before).toBeGreaterThan(1e6);
});

test('a view follows the sale, and ends when the event is deleted', async () => {
  const event = await open();
  let view: EventView | undefined;
  const ended = new Promise((onError) =>
    other.client.watchView({ event, onView: (next) => (view = next), onError }),
  );
  await sell(event, 2);
  await seller.client.book({ event, size: 3, holdSeconds: 60 });
  await until('the view', () => view?.seq === 3);
  expect(view).toMatchObject({
    seats: expect.stringMatching(/^SSHHH[.[=]{15}$/),
    firstComePeople: 5,
    totals: { sold: 2, held: 3 },
    warnings: [],
  });
  expect(view!.recent.map(({ decision }) => decision.size)).toEqual([1, 1, 3]);
  await seller.client.close({ event });
  await seller.client.deleteEvent({ event });
  expect(await ended).toMatchObject({ code: 'not-found' });
});
