// A shop's webhook endpoint on loopback, which now and then fails, before or after it has taken a delivery.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import type { Client } from '../../src/client';
import { seededRandom } from '../../src/demand/random';
import { fail, until } from '../processes';
import type { Change } from './replay';

const FAILING_SHARE = 0.02;

interface Batch {
  data: { data: Change & { event: string } }[];
}

export class Receiver {
  deliveries = 0;
  /** By event, in the order in which they came, repeats included. */
  private readonly changes = new Map<string, Change[]>();
  private readonly random = seededRandom(0);
  private verifier?: Webhook;

  /** Also adds the webhook, for all events. */
  static async start(client: Client): Promise<Receiver> {
    const receiver = new Receiver();
    const server = createServer(async (request, response) => {
      // The worker may be killed while it sends.
      const body = await text(request).catch(() => undefined);
      if (body === undefined) return;
      response.writeHead(receiver.take(body, request.headers as Record<string, string>) ? 200 : 503).end();
    });
    await once(server.on('error', fail).listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    receiver.verifier = new Webhook((await client.createWebhook({ url, batch: 500 })).secret);
    return receiver;
  }

  /** Waits for the last of an event's changes, and then gives and forgets all that came. */
  async takeAll(event: string, stored: Change[]): Promise<Change[]> {
    const { seq, at } = stored.at(-1)!;
    const isLast = (change?: Change): boolean => change?.seq === seq && change.at === at;
    await until(`the deliveries of ${event}`, () => isLast(this.changes.get(event)?.at(-1)));
    const all = this.changes.get(event)!;
    this.changes.delete(event);
    return all;
  }

  /** A wrong signature throws, and so ends the soak. */
  private take(body: string, headers: Record<string, string>): boolean {
    const batch = this.verifier!.verify(body, headers) as Batch;
    if (this.random() < FAILING_SHARE) return false;
    this.deliveries++;
    for (const { data } of batch.data) {
      const { event, ...change } = data;
      if (!this.changes.has(event)) this.changes.set(event, []);
      this.changes.get(event)!.push(change);
    }
    return this.random() >= FAILING_SHARE;
  }
}
