import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { OPERATION_NAMES, ROUTES } from '../../src/api/routes';
import { ADMIN_KEY, openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, server: TestServer;
beforeAll(async () => {
  redis = await rig.redis();
  server = await rig.serve(['--redis', redis.url, '--origin', 'https://shop.example']);
  for (const id of ['mine', 'theirs']) await openEvent(server.client, { id, venue: { rows: [50, 50] } });
});
afterAll(() => rig.close());

const keyFor = async (settings) => (await server.client.createKey({ name: 'test', ...settings })).key;
const pathOf = (name, event = 'mine') => ROUTES[name].path.replace(':event', event).replace(/:\w+/, 'x');

async function statuses(key, event?) {
  const found = {};
  for (const name of OPERATION_NAMES)
    found[name] = (await server.http(ROUTES[name].method, pathOf(name, event), undefined, key)).status;
  return found;
}
const named = (found, wanted) =>
  Object.keys(found)
    .filter((name) => wanted(found[name]))
    .sort();

test('every route but the health checks needs a key', async () => {
  for (const key of [null, 'fh_unknown'])
    expect(named(await statuses(key), (status) => status !== 401)).toEqual([]);
  const open = await Promise.all(
    ['/healthz', '/readyz', '/metrics', '/v1/openapi.json'].map((path) =>
      server.http('GET', path, undefined, null),
    ),
  );
  expect(open.map(({ status }) => status)).toEqual([200, 200, 401, 401]);
  expect(open[2].headers.get('www-authenticate')).toBe('Bearer realm="fullhouse"');
  await expect(rig.client(server.url, 'fh_unknown').listEvents()).rejects.toMatchObject({
    code: 'unauthorized',
  });
});

test('a viewer only reads, and sales adds only bookings', async () => {
  const reads = [
    ...'availability bookingsCsv findBookings getBooking getDefinition getEvent getHall getSession getView'.split(
      ' ',
    ),
    ...'listAllocations listBookings listChanges listEvents listWaiting offer'.split(' '),
  ];
  const sells =
    'amend book bookMany bookSeries cancel confirm createBuyerToken exchange extend leaveWaiting release setCustomer wait'.split(
      ' ',
    );
  const allowed = async (role) => named(await statuses(await keyFor({ role })), (status) => status !== 403);
  expect(await allowed('viewer')).toEqual(reads);
  expect(await allowed('sales')).toEqual([...reads, ...sells].sort());
  const seller = rig.client(server.url, await keyFor({ role: 'sales' }));
  await expect(seller.book({ event: 'mine', size: 1, override: true })).rejects.toMatchObject({
    code: 'forbidden',
  });
  await expect(seller.pause({ event: 'mine' })).rejects.toMatchObject({ code: 'forbidden' });
});

test('a key that is limited to events reaches no other, and cannot make itself a wider one', async () => {
  const key = await keyFor({ role: 'admin', events: ['mine'] });
  expect(named(await statuses(key, 'theirs'), (status) => status === 200)).toEqual([
    'getSession',
    'listEvents',
  ]);
  expect((await server.http('GET', '/metrics', undefined, key)).status).toBe(403);
  const client = rig.client(server.url, key);
  expect((await client.listEvents()).events.map(({ id }) => id)).toEqual(['mine']);
  await expect(client.book({ event: 'theirs', size: 1 })).rejects.toMatchObject({ code: 'forbidden' });
  await expect(client.createKey({ name: 'wider', role: 'admin' })).rejects.toMatchObject({
    code: 'forbidden',
  });
  const refusal = await new Promise((onError) => client.watch({ event: 'theirs', onChange() {}, onError }));
  expect(refusal).toMatchObject({ code: 'forbidden' });
});

test('revoking a key closes its sockets on every server, and no key is stored or logged', async () => {
  const other = await rig.serve(['--redis', redis.url, '--no-worker']);
  const { key, keyId } = await server.client.createKey({ name: 'till', role: 'sales' });
  expect(JSON.stringify(await redis.admin.hgetall('fullhouse:api-keys'))).not.toContain(key);
  const states: string[] = [];
  const tills = [server, other].map(({ url }) => rig.client(url, key));
  for (const till of tills) {
    await till.book({ event: 'mine', size: 1 });
    till.onConnection((state) => states.push(state));
  }
  await server.client.revokeKey({ keyId });
  await until('both to be turned away', () => states.filter((state) => state === 'refused').length === 2);
  await expect(tills[1].book({ event: 'mine', size: 1 })).rejects.toMatchObject({ code: 'unauthorized' });

  const { stderr } = server.process;
  expect(
    stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).operation),
  ).toContain('revokeKey');
  expect([key, ADMIN_KEY].filter((secret) => stderr.includes(secret))).toEqual([]);
});

test("only the allowed origins and the server's own may call from a page", async () => {
  const answers = (origin) =>
    Promise.all([
      fetch(`${server.url}/v1/events`, { headers: { origin, authorization: `Bearer ${ADMIN_KEY}` } }).then(
        (reply) => reply.headers.get('access-control-allow-origin') === origin,
      ),
      new Promise((resolve) => {
        const socket = io(server.url, {
          auth: { key: ADMIN_KEY },
          transports: ['websocket'],
          extraHeaders: { origin },
          forceNew: true,
        });
        rig.onClose(() => socket.close());
        socket.on('connect', () => resolve(true)).on('connect_error', () => resolve(false));
      }),
    ]);
  expect(await answers('https://shop.example')).toEqual([true, true]);
  expect(await answers(server.url)).toEqual([true, true]);
  expect(await answers('https://elsewhere.example')).toEqual([false, false]);
});

test('a key past its rate is refused until its allowance returns', async () => {
  const key = await keyFor({ role: 'viewer', ratePerSecond: 0.5 });
  const call = () => server.http('GET', '/v1/session', undefined, key);
  const replies = await Promise.all([call(), call()]);
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 429]);
  await sleep(2000);
  expect((await call()).status).toBe(200);
});

test('past the limits on events, sockets and calls in flight, the refusal names the limit', async () => {
  const small = await rig.serve([
    '--redis',
    redis.url,
    '--max-events',
    '2',
    '--max-connections',
    '1',
    '--max-in-flight',
    '5',
  ]);
  await expect(
    small.client.putEvent({ event: 'third', definition: { venue: { rows: [1] } } }),
  ).rejects.toThrow('limit of 2 events');
  await small.client.getSession();
  small.client.disconnect();
  const hasty = await until('a free socket', () => {
    const client = rig.client(small.url, ADMIN_KEY, 0);
    return client.getSession().then(
      () => client,
      () => void client.disconnect(),
    );
  });
  await expect(rig.client(small.url, ADMIN_KEY, 0).getSession()).rejects.toThrow('limit of 1 connections');

  await redis.admin.client('PAUSE', 700);
  const results = await Promise.allSettled(
    Array.from({ length: 8 }, () => hasty.book({ event: 'mine', size: 1 })),
  );
  expect(results.map((result: any) => result.value?.outcome ?? result.reason.code)).toEqual([
    ...Array(5).fill('accept'),
    ...Array(3).fill('busy'),
  ]);
});
