import { Queue, QueueEvents } from 'bullmq';
import { seatsOf } from '../support/halls';
import { openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, server: TestServer;
beforeAll(async () => {
  redis = await rig.redis();
  server = await rig.serve(['--redis', redis.url]);
});
afterAll(() => rig.close());

async function queueNamed(name: string) {
  const options = { connection: { host: '127.0.0.1', port: redis.port }, prefix: '{fullhouse}' };
  const [queue, events] = [new Queue(name, options), new QueueEvents(name, { ...options, lastEventId: '0' })];
  rig.onClose(() => Promise.all([queue.close(), events.close()]));
  for (const each of [queue, events]) each.setMaxListeners(0);
  await events.waitUntilReady();
  return async (data) => (await queue.add('job', data)).waitUntilFinished(events);
}

test('the bookings queue answers as the other ways in do, with the same request ids', async () => {
  const event = await openEvent(server.client, { venue: { rows: [6] } });
  const send = await queueNamed('bookings');
  const decision = await send({ event, requestId: 'q1', size: 2 });
  expect(decision).toMatchObject({ outcome: 'accept', seats: seatsOf('A1 A2') });
  expect(await send({ event, requestId: 'q1', size: 2 })).toEqual(decision);
  expect(await server.client.book({ event, requestId: 'q1', size: 2 })).toEqual(decision);
  await expect(send({ event, requestId: 'q1', size: 3 })).rejects.toThrow(/^conflict: /);
  await expect(send({ event, size: 3 })).rejects.toThrow('invalid: requestId: is missing');
});

test('a queued request outlasts a Redis that stalls', async () => {
  const event = await openEvent(server.client, { venue: { rows: [6] } });
  const send = await queueNamed('bookings');
  const answers = Promise.all(
    Array.from({ length: 200 }, (_, n) => send({ event, requestId: `q${n}`, size: 1 })),
  );
  await until(
    'the first answers',
    async () => (await redis.admin.hlen(`fullhouse:event:{${event}}:requests`)) > 0,
  );
  await redis.admin.client('PAUSE', 2000);
  expect((await answers).filter(({ seats }) => seats)).toHaveLength(6);
  expect((await server.client.getEvent({ event })).seq).toBe(200);
});

test('a planning job that runs twice, or for an event that has moved on, does no harm', async () => {
  const { client } = server;
  const event = await openEvent(client, {
    venue: { rows: [9, 9] },
    policy: 'supply',
    demand: { requests: 9, mix: [1, 2] },
  });
  await client.book({ event, size: 2 });
  const bookings = await client.listBookings({ event });
  const { plans } = await client.getEvent({ event });
  const instance = await redis.admin.hget(`fullhouse:event:{${event}}:head`, 'instance');
  const plan = await queueNamed('planning');
  for (const revision of [1, 1, 7]) await plan({ id: event, instance, revision });
  await plan({ id: 'gone', instance, revision: 1 });
  expect(await client.getEvent({ event })).toMatchObject({ status: 'open', seq: 1, plans: plans + 2 });
  expect(await client.listBookings({ event })).toEqual(bookings);
  expect(await redis.admin.keys('*{gone}*')).toEqual([]);
});

test('a failed job leaves the event failed with the cause, and a mended event opens', async () => {
  const { client } = server;
  // An event that is sent is refused for so many ranges at once, but an imported one is not judged again.
  const archive = await client.exportEvent({
    event: await openEvent(client, { venue: { rows: Array(200).fill(400) } }),
  });
  Object.assign(archive.definition, {
    policy: 'supply',
    objective: 'regret',
    demand: { ranges: Array(16).fill([0, 5000]) },
  });
  const event = 'too-many-ranges';
  await client.importEvent({ event, archive: { ...archive, memory: undefined } });
  await until('planning to end', async () => (await client.getEvent({ event })).status !== 'planning');
  expect(await client.getEvent({ event })).toMatchObject({
    status: 'failed',
    cause: expect.stringContaining('limit'),
  });
  expect((await client.book({ event, size: 1 })).reason).toBe('not-open');
  await openEvent(client, { id: event, venue: { rows: [4] } });
  expect((await client.book({ event, size: 1 })).outcome).toBe('accept');
});

test('a sale that drifts from its forecast is planned again', async () => {
  const { client } = server;
  const demand = { requests: 150, mix: [1, 1, 1, 12] };
  const event = await openEvent(client, {
    venue: { rows: Array(20).fill(20) },
    gap: 1,
    policy: 'planned',
    demand,
  });
  for (let count = 0; count < 80; count++) await client.book({ event, size: 2 });
  await until('a second plan', async () => (await client.getView({ event })).event.plans > 1);
});

test('a plan that cannot be read is made again', async () => {
  const event = await openEvent(server.client, { venue: { rows: [4] } });
  await redis.admin.set(`fullhouse:event:{${event}}:plan`, 'from another release');
  const { client } = await rig.serve(['--redis', redis.url, '--no-worker']);
  expect((await client.book({ event, size: 2 })).outcome).toBe('accept');
});
