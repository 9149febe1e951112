// The bodies and headers of deliveries, as https://www.standardwebhooks.com defines them.
import { createHash, createHmac, randomBytes, randomUUID } from 'node:crypto';
import type { ChangeDelivery, Delivery, WebhookSettings } from '../api/operations/webhooks';
import type { Change } from '../sale/schema';
import type { Edition } from '../store/events/head';

const SECRET_PREFIX = 'whsec_';
/** Many web servers refuse a body of more than 1 MB unless they are told otherwise. */
const MOST_BATCH_BYTES = 1_000_000;

export interface Message {
  /** The same for each attempt to deliver the same changes. */
  id: string;
  body: Buffer;
}

export interface ChangesMessage extends Message {
  changeCount: number;
  lastSeq: number;
}

export function newSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString('base64');
}

/** The time is that of the attempt, since receivers refuse an old one as a replay. */
export function signedHeaders({ id, body }: Message, secret: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
}

function bodyOf(delivery: Delivery): Buffer {
  return Buffer.from(JSON.stringify(delivery));
}

export function testMessage(webhookId: string): Message {
  const body = bodyOf({ type: 'test', timestamp: new Date().toISOString(), data: { webhookId } });
  return { id: `msg_${randomUUID().replaceAll('-', '')}`, body };
}

/** Where a change keeps the shop's own ids, if not at its top. A swap has both bookings', and this gives the first. */
function partyOf(change: Change): Pick<ChangeDelivery['data'], 'reference' | 'buyer'> {
  if (change.type === 'swapped') return change.bookings[0];
  return change.type === 'decided' || change.type === 'waiting' ? change.request : {};
}

function deliveryOf(event: string, change: Change): ChangeDelivery {
  const { reference, buyer } = partyOf(change);
  return { type: change.type, timestamp: change.at, data: { event, reference, buyer, ...change } };
}

/**
 * The id comes from the changes themselves, and not from their numbers: after a failover, or in a new event with an old
 * id, a number can stand for another change, which a receiver must not drop as a repeat.
 */
function messageOf({ instance }: Edition, deliveries: ChangeDelivery[], body: Buffer): ChangesMessage {
  const last = deliveries[deliveries.length - 1];
  const digest = createHash('sha256')
    .update(JSON.stringify([instance, deliveries[0], last]))
    .digest('hex');
  return { id: `msg_${digest.slice(0, 32)}`, body, changeCount: deliveries.length, lastSeq: last.data.seq };
}

function* batchesOf(edition: Edition, deliveries: ChangeDelivery[]): Generator<ChangesMessage> {
  const { timestamp } = deliveries[deliveries.length - 1];
  const body = bodyOf({ type: 'batch', timestamp, data: deliveries });
  if (body.length <= MOST_BATCH_BYTES || deliveries.length === 1) {
    yield messageOf(edition, deliveries, body);
    return;
  }
  const half = Math.ceil(deliveries.length / 2);
  yield* batchesOf(edition, deliveries.slice(0, half));
  yield* batchesOf(edition, deliveries.slice(half));
}

/** The messages that tell a webhook of some changes of one event, in order. */
export function* messagesFor(
  { types, batch }: WebhookSettings,
  edition: Edition,
  changes: Change[],
): Generator<ChangesMessage> {
  const wanted = types ? changes.filter(({ type }) => types.includes(type)) : changes;
  const deliveries = wanted.map((change) => deliveryOf(edition.id, change));
  if (batch === undefined) {
    for (const delivery of deliveries) yield messageOf(edition, [delivery], bodyOf(delivery));
    return;
  }
  for (let from = 0; from < deliveries.length; from += batch)
    yield* batchesOf(edition, deliveries.slice(from, from + batch));
}
