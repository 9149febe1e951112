import { io } from 'socket.io-client';
import type { FullhouseError } from '../../src/client';
import { fullhouse, scratchFolder } from '../support/cli';
import { startProxy } from '../support/proxy';
import { ADMIN_KEY, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
const folder = scratchFolder();
let server: TestServer;
beforeAll(async () => (server = await rig.serve()));
afterAll(() => rig.close());

test.each(['', '/'])('the client works under a sub-path that ends in "%s"', async (slash) => {
  const client = rig.client(
    (await startProxy(rig, server.url, { base: '/seats', host: 'rewritten' })) + slash,
  );
  const event = await openEvent(client, { venue: { rows: [4] } });
  const decision = await client.book({ event, size: 2 });
  const change = await new Promise((onChange) => client.watch({ event, after: 0, onChange }));
  expect([change]).toMatchObject([{ decision }]);
  expect((await client.exportEvent({ event })).changes).toEqual([change]);
});

test('so does the command line', async () => {
  const env = {
    FULLHOUSE_URL: await startProxy(rig, server.url, { base: '/a/seats' }),
    FULLHOUSE_KEY: ADMIN_KEY,
  };
  await fullhouse(['send', folder.save('e.yaml', 'id: sent\nvenue: { rows: [4] }\npolicy: first-come')], env);
  expect(await fullhouse(['book', 'sent', '2'], env)).toMatchObject({ status: 0, stderr: '' });
  expect((await server.client.getEvent({ event: 'sent' })).totals.sold).toBe(2);
});

/** What a page from `origin` is told, by HTTP and by a socket. */
async function toldAt(url: string, origin = url, more = {}) {
  const headers = { origin, ...more };
  const reply = await fetch(`${url}/v1/session`, {
    headers: { ...headers, authorization: `Bearer ${ADMIN_KEY}` },
  });
  const socket = io(url, {
    auth: { key: ADMIN_KEY },
    transports: ['websocket'],
    extraHeaders: headers,
    forceNew: true,
  });
  rig.onClose(() => socket.close());
  const bySocket = await new Promise((resolve) =>
    socket
      .on('connect', () => resolve('welcome'))
      .on('connect_error', ({ data }: any) => resolve(data.error.message)),
  );
  return [reply.ok ? 'welcome' : ((await reply.json()) as any).error.message, bySocket];
}

test('where Host is rewritten, the page works if the proxy names the host, and is told the cure if not', async () => {
  const welcome = ['welcome', 'welcome'];
  const [forwarded, rewritten] = [
    await startProxy(rig, server.url, { host: 'forwarded' }),
    await startProxy(rig, server.url, { host: 'rewritten' }),
  ];
  expect(await toldAt(forwarded)).toEqual(welcome);
  expect(
    await toldAt(server.url, 'https://venue.example', { forwarded: 'host="venue.example:443"' }),
  ).toEqual(welcome);
  for (const told of await toldAt(rewritten))
    expect(told).toMatch(new RegExp(`--origin ${rewritten} .*X-Forwarded-Host`));
  for (const told of await toldAt(forwarded, 'https://elsewhere.example'))
    expect(told).toContain('may not call');
});

test.each([
  [{ upgrades: false }, '', /answers, but not to a WebSocket/],
  [{ base: '/seats' }, '-wrong', /something else answers there, with status 404/],
])('the client says why it cannot connect: %j %s', async (settings, suffix, cause) => {
  const client = rig.client((await startProxy(rig, server.url, settings)) + suffix, ADMIN_KEY, 0);
  const problems: FullhouseError[] = [];
  client.onProblem((problem) => problems.push(problem));
  await until('the cause', () => cause.test(problems.at(-1)?.message ?? ''));
  await expect(client.getSession()).rejects.toThrow(cause);
});

test("a proxy's own limit is no outage", async () => {
  const client = rig.client(await startProxy(rig, server.url, { mostBodyBytes: 10 }));
  await expect(client.putEvent({ event: 'e', definition: { venue: { rows: [4] } } })).rejects.toMatchObject({
    code: 'limit',
    message: expect.stringContaining('proxy'),
  });
});
