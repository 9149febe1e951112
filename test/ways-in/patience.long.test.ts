import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ADMIN_KEY, Rig } from '../support/server';

const rig = new Rig();
afterAll(() => rig.close());

const definition = { venue: { rows: [4] } };

/** A server that is alive, but whose exports stop part way and whose other calls take longer than a socket waits. */
async function startSlowServer() {
  const slow = createServer(({ url }, response) => {
    if (url === '/healthz') response.end('{"ok":true}');
    else if (url!.endsWith('/export')) response.write('{"format":');
    else setTimeout(() => response.end('{"result":"created"}'), 17_000);
  });
  await once(slow.listen(0, '127.0.0.1'), 'listening');
  rig.onClose(() => slow.close().closeAllConnections());
  return `http://127.0.0.1:${(slow.address() as AddressInfo).port}`;
}

test.concurrent('HTTP calls to a frozen server end with unavailable', async () => {
  const server = await rig.serve();
  const client = rig.client(server.url, ADMIN_KEY, 1);
  server.process.child.kill('SIGSTOP');
  rig.onClose(() => server.process.child.kill('SIGCONT'));
  const event = 'frozen';
  const calls = [
    client.putEvent({ event, definition }),
    client.getHall({ event }),
    client.exportStream({ event }),
  ];
  await Promise.all(calls.map((call) => expect(call).rejects.toMatchObject({ code: 'unavailable' })));
});

test.concurrent(
  'so does an answer that stops part way, but a slow answer of a live server arrives',
  async () => {
    const client = rig.client(await startSlowServer(), ADMIN_KEY, 1);
    await Promise.all([
      expect(client.exportEvent({ event: 'stalled' })).rejects.toMatchObject({ code: 'unavailable' }),
      expect(client.putEvent({ event: 'slow', definition })).resolves.toEqual({ result: 'created' }),
    ]);
  },
);
