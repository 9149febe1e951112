import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { type AddressInfo, connect, createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { io } from 'socket.io-client';
import { ADMIN_KEY, Rig, type TestServer } from '../support/server';

const rig = new Rig();
let server: TestServer;
const event = 'stadium';
/** Closed, so that nobody plans it. */
const sale = { closes: '2020-01-01T00:00Z' };

beforeAll(async () => {
  server = await rig.serve(['--no-worker']);
  await server.client.putEvent({ event, definition: { venue: { rows: Array(1500).fill(40) }, sale } });
});
afterAll(() => rig.close());

/** The bytes as they were on the wire. */
async function getHall(id: string, headers = {}) {
  const options = { agent: false, headers: { authorization: `Bearer ${ADMIN_KEY}`, ...headers } };
  const [reply] = (await once(get(`${server.url}/v1/events/${id}/hall`, options), 'response')) as [
    IncomingMessage,
  ];
  return { status: reply.statusCode, etag: reply.headers.etag, bytes: await buffer(reply) };
}

test('a hall of 60,000 seats is at most 400 kB, and all of 200 who ask at once get it', async () => {
  const replies = await Promise.all(
    Array.from({ length: 200 }, () => getHall(event, { 'accept-encoding': 'gzip' })),
  );
  expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([200]));
  expect(replies[0].bytes.length).toBeLessThanOrEqual(400_000);
  const plain = await getHall(event);
  expect(gunzipSync(replies[199].bytes).equals(plain.bytes)).toBe(true);
  expect(JSON.parse(String(plain.bytes)).runs.flat()).toHaveLength(60_000);
});

test('its ETag gives 304 until something in the answer changes, and never without a key', async () => {
  const put = (fields) =>
    server.client.putEvent({ event: 'small', definition: { venue: { rows: [4] }, ...fields } });
  await put({});
  const { etag } = await getHall('small');
  const again = (headers = {}) =>
    getHall('small', { 'if-none-match': etag, 'cache-control': 'no-cache', ...headers });
  await put({ name: 'Not in the hall' });
  expect(await again()).toMatchObject({ status: 304, bytes: Buffer.alloc(0) });
  expect((await again({ authorization: 'Bearer wrong' })).status).toBe(401);
  for (const edit of [{ gap: 1 }, { venue: { rows: [5] } }]) {
    await put(edit);
    expect((await again()).status).toBe(200);
  }
});

test('over a socket it is as short, so no ping waits long behind it', async () => {
  let received = 0;
  const counter = createServer((near) => {
    const far = connect(Number(server.port), '127.0.0.1').on('data', (data) => (received += data.length));
    near.pipe(far).pipe(near);
    for (const side of [near, far]) side.on('error', () => {});
  });
  await once(counter.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(counter.address() as AddressInfo).port}`;
  const socket = io(url, { auth: { key: ADMIN_KEY }, transports: ['websocket'] });
  rig.onClose(() => [socket.disconnect(), counter.close()]);
  const hall = await socket.emitWithAck('getHall', { event });
  expect(hall.runs.flat()).toHaveLength(60_000);
  // Under three seconds at 1.3 Mbit/s, where a ping may take ten.
  expect(received).toBeLessThanOrEqual(400_000);
});
