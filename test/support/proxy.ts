import { once } from 'node:events';
import { createServer, type IncomingMessage, request as send } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Rig } from './server';

interface Settings {
  /** The sub-path, which is stripped. */
  base?: string;
  /** `forwarded` rewrites Host too, and sends X-Forwarded-Host. */
  host?: 'kept' | 'rewritten' | 'forwarded';
  upgrades?: boolean;
  mostBodyBytes?: number;
}

/** A reverse proxy on loopback in front of `target`. Gives its address, with the sub-path. */
export async function startProxy(rig: Rig, target: string, settings: Settings = {}) {
  const { base = '', host = 'kept', upgrades = true, mostBodyBytes = Infinity } = settings;
  const isServed = ({ url }: IncomingMessage) => `${url!.split('?')[0]}/`.startsWith(`${base}/`);
  function pass(request: IncomingMessage) {
    const headers = { ...request.headers };
    if (host !== 'kept') headers.host = new URL(target).host;
    if (host === 'forwarded') headers['x-forwarded-host'] = request.headers.host;
    if (!upgrades) delete headers.upgrade;
    if (!headers.upgrade) delete headers.connection;
    const path = request.url!.slice(base.length).replace(/^\/?/, '/');
    return send(target, { path, method: request.method, headers, agent: false });
  }

  const proxy = createServer((request, response) => {
    if (!isServed(request)) return void response.writeHead(404).end('<h1>Not found</h1>');
    if (Number(request.headers['content-length']) > mostBodyBytes)
      return void response.writeHead(413).end('<h1>Too large</h1>');
    request
      .pipe(pass(request))
      .on('response', (reply) => reply.pipe(response.writeHead(reply.statusCode!, reply.headers)))
      .on('error', () => response.destroy());
  });
  if (upgrades) {
    proxy.on('upgrade', (request, front) => {
      if (!isServed(request)) return void front.end('HTTP/1.1 404 Not Found\r\n\r\n');
      pass(request)
        .on('upgrade', ({ headers }, back, head) => {
          const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
          front.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
          front.write(head);
          front.pipe(back).pipe(front);
          back.on('error', () => {}).on('close', () => front.destroy());
          front.on('close', () => back.destroy());
        })
        .on('response', ({ statusCode }) => front.end(`HTTP/1.1 ${statusCode} Refused\r\n\r\n`))
        .on('error', () => front.destroy())
        .end();
    });
  }
  const sockets = new Set<Socket>();
  proxy.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  rig.onClose(() => {
    proxy.close();
    for (const socket of sockets) socket.destroy();
  });
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}${base}`;
}
