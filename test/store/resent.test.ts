// On a cluster, ioredis sends a command again if its connection closes before the reply.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { startClusterNode } from '../support/redis';
import { freePort, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
let server: TestServer;
/** The connection is cut in place of the reply to the next command that holds this text. */
let cutAfter: string | undefined;
let timesSent = 0;
let counted = '';

async function startCuttingProxy(nodePort: number) {
  const proxy = createServer((near) => {
    const far = connect(nodePort, '127.0.0.1');
    let isDoomed = false;
    near.on('data', (data) => {
      if (counted && data.includes(counted)) timesSent++;
      if (cutAfter && data.includes(cutAfter)) [isDoomed, cutAfter] = [true, undefined];
      far.write(data);
    });
    far.on('data', (data) => (isDoomed ? near.destroy() : near.write(data)));
    for (const side of [near, far])
      side.on('error', () => {}).on('close', () => [near, far].forEach((each) => each.end()));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  rig.onClose(() => void proxy.close());
  return (proxy.address() as AddressInfo).port;
}

/** Over HTTP, where nothing but ioredis tries again. */
async function resending(text: string, method: string, path: string, body?: unknown) {
  [cutAfter, counted, timesSent] = [text, text, 0];
  const reply = await server.http(method, `/v1/events/${path}`, body);
  expect(timesSent).toBeGreaterThan(1);
  return reply.body;
}

beforeAll(async () => {
  const [port, busPort] = [await freePort(), await freePort()];
  const proxyPort = await startCuttingProxy(port);
  const place = { port, busPort, folder: rig.folder() } as any;
  const { admin } = await startClusterNode(rig, ['--cluster-announce-port', String(proxyPort)], place);
  await admin.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16383);
  await until('the cluster', async () => (await admin.cluster('INFO')).includes('cluster_state:ok'));
  server = await rig.serve(['--redis', `redis://127.0.0.1:${proxyPort}`]);
  // Each script's first call only loads it.
  const event = await openEvent(server.client, { venue: { rows: [2] } });
  await server.client.pause({ event });
  await server.client.deleteEvent({ event });
});
afterAll(() => rig.close());

test('a resent booking is made once', async () => {
  const event = await openEvent(server.client, { venue: { rows: [4] } });
  const decision = await resending('"decided"', 'POST', `${event}/bookings`, { requestId: 'once', size: 2 });
  expect((await server.client.listBookings({ event })).bookings).toMatchObject([
    { bookingId: decision.bookingId },
  ]);
});

test('a resent swap of two names does not swap them back', async () => {
  const event = await openEvent(server.client, { venue: { rows: [2, 3] } });
  const rows = [
    { from: 'A', to: 'B' },
    { from: 'B', to: 'A' },
  ];
  expect(await resending('"updated"', 'POST', `${event}/relabel`, { rows })).toMatchObject({ revision: 2 });
  expect((await server.client.getHall({ event })).runs.map(([{ row }]) => row)).toEqual(['B', 'A']);
});

test('a resent creation and a resent deletion each say that they did it', async () => {
  const definition = { venue: { rows: [2] } };
  expect(await resending('createdAt', 'PUT', 'new?createOnly=true', definition)).toMatchObject({
    result: 'created',
  });
  const keyOfDeletionAlone = '{new}:snapshot';
  expect(await resending(keyOfDeletionAlone, 'DELETE', 'new')).toEqual({ deleted: true });
});
