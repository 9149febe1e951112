import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import type { Rig } from '../support/server';

interface Received {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A shop's endpoint on loopback. Set `answer` to change how it behaves. */
export class Receiver {
  url = '';
  connections = 0;
  /** Every request, whatever its answer was. */
  readonly attempts: Received[] = [];
  /** The requests that were answered with 200. */
  readonly taken: Received[] = [];
  answer: (response: ServerResponse, request: Received) => unknown = (response) => response.end();

  private readonly server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const received = { path: request.url!, headers: request.headers, body };
    this.attempts.push(received);
    await this.answer(response, received);
    if (response.writableEnded && response.statusCode === 200) this.taken.push(received);
  }).on('connection', () => this.connections++);

  static async start(rig: Rig) {
    const receiver = new Receiver();
    await receiver.listen();
    rig.onClose(() => receiver.stop());
    return receiver;
  }

  /** After `stop`, on the same port again. */
  async listen() {
    await once(this.server.listen(this.url ? Number(new URL(this.url).port) : 0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/hook`;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }

  answerWith(status: number, headers = {}) {
    this.answer = (response) => response.writeHead(status, headers).end();
  }

  /** What it has taken, each verified by the standard's own library. */
  deliveries(secret: string): any[] {
    const verifier = new Webhook(secret);
    return this.taken.map(({ body, headers }) => verifier.verify(body, headers as Record<string, string>));
  }

  /** The same, with batches unpacked. */
  changes(secret: string): any[] {
    const bodies = this.deliveries(secret).flatMap((body) => (body.type === 'batch' ? body.data : [body]));
    return bodies.map(({ data }) => data);
  }
}

/** Leaves out the changes that were delivered again. A gap or a change that came too early stays, and fails the comparison. */
export function withoutRepeats(changes: { event: string; seq: number }[]) {
  const seen = new Set<string>();
  return changes.filter(({ event, seq }) => !seen.has(`${event} ${seq}`) && seen.add(`${event} ${seq}`));
}
