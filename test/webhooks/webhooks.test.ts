import { PACKAGE_ROOT } from '../../src/package';
import { eventKeys } from '../../src/store/keys';
import { webhookKeys } from '../../src/store/webhooks/keys';
import { fullhouse } from '../support/cli';
import { blocks } from '../support/reader';
import { metric } from '../support/redis';
import {
  ADMIN_KEY,
  freePort,
  openEvent,
  Rig,
  type TestRedis,
  type TestServer,
  until,
} from '../support/server';
import { Receiver } from './receiver';

const rig = new Rig();
let redis: TestRedis;
let server: TestServer;
let client: TestServer['client'];
const hall = { venue: { rows: [20, 20] } };

beforeAll(async () => {
  redis = await rig.redis();
  server = await rig.serve(['--redis', redis.url, '--private-webhooks']);
  client = server.client;
});
afterEach(async () => {
  for (const { webhookId } of (await client.listWebhooks()).webhooks)
    await client.deleteWebhook({ webhookId });
});
afterAll(() => rig.close());

async function addWebhook(settings = {}) {
  const receiver = await Receiver.start(rig);
  const { webhookId, secret } = await client.createWebhook({ url: receiver.url, ...settings });
  const shown = async () =>
    (await client.listWebhooks()).webhooks.find((each) => each.webhookId === webhookId)!;
  return {
    receiver,
    webhookId,
    secret,
    shown,
    shows: (what: string, check) => until(what, () => shown().then((webhook) => check(webhook) && webhook)),
    async received(count: number) {
      await until(`${count} changes`, () => receiver.changes(secret).length >= count);
      return receiver.changes(secret);
    },
  };
}

const bookOnes = (event: string, count: number) =>
  client.bookMany({ event, requests: Array.from({ length: count }, () => ({ size: 1 })) });

test('a shop hears of a hold and of its end', async () => {
  const event = await openEvent(client, hall);
  const { receiver, secret, received, shows } = await addWebhook({ events: [event] });
  const order = { reference: 'Order 17', buyer: 'cart-9' };
  await client.book({ event, size: 2, holdSeconds: 0.2, customer: 'Ada', ...order });
  await received(2);
  const { changes } = await client.listChanges({ event });
  expect(changes.map(({ type }) => type)).toEqual(['decided', 'expired']);
  expect(receiver.deliveries(secret)).toEqual(
    changes.map((change) => ({
      type: change.type,
      timestamp: change.at,
      data: { ...change, event, ...(change.type === 'decided' && order) },
    })),
  );
  const shown = await shows('the count', ({ delivered }) => delivered === 2);
  expect(shown).toMatchObject({ status: 'active', backlog: 0, lastDeliveredAt: expect.any(String) });
  expect(JSON.stringify(shown)).not.toContain(secret);
});

test('every delivery about a booking or a waiting group has its reference and buyer', async () => {
  const small = { venue: { rows: [2, 2] } };
  const [event, to] = [await openEvent(client, small), await openEvent(client, small)];
  const { received } = await addWebhook({ events: [event] });
  const of = (name: string) => ({ event, size: 2, reference: name, buyer: `cart-${name}` });
  const firm = (await client.book(of('firm'))).bookingId!;
  const late = (await client.book({ ...of('late'), holdSeconds: 0.05 })).bookingId!;
  await received(3);
  await client.confirm({ event, bookingId: late, ifStillFree: true });
  await client.swap({ event, bookingId: firm, with: late });
  await client.wait(of('first'));
  await client.moveWaiting({ event, waitId: (await client.wait(of('second'))).waitId, position: 1 });
  await client.amend({ event, bookingId: late, size: 3 });
  await client.exchange({ event, bookingId: firm, to });
  await client.amend({ event, bookingId: late, size: 1, block: true });
  const { seq } = await client.callOff({ event });

  const changes = await received(seq);
  expect(changes.map(({ type, reference }) => `${type} ${reference ?? '-'}`).join(', ')).toBe(
    'decided firm, decided late, expired late, confirmed late, swapped firm, waiting first, waiting second, ' +
      'waiting-moved second, amendment-refused late, cancelled firm, decided second, amended late, blocked -, ' +
      'closed -, released second, left first',
  );
  for (const { reference, buyer } of changes) expect(buyer).toBe(reference && `cart-${reference}`);
  const first = (wanted: string) => changes.find(({ type }) => type === wanted);
  expect(first('swapped').bookings).toMatchObject([
    { reference: 'firm' },
    { reference: 'late', buyer: 'cart-late' },
  ]);
  expect(first('cancelled').exchangedFor).toMatchObject({ event: to });
  expect(first('closed').calledOff).toBe(true);
});

test('neither what came before the webhook nor an imported history is sent', async () => {
  const event = await openEvent(client, hall);
  await bookOnes(event, 3);
  const { received } = await addWebhook({ events: [event, 'imported', 'later'] });
  await client.importEvent({ event: 'imported', archive: await client.exportEvent({ event }) });
  await client.putEvent({ event: 'later', definition: hall });
  for (const each of [event, 'imported', 'later']) await client.pause({ event: each });
  const told = (await received(3)).map((change) => `${change.event} ${change.seq} ${change.type}`);
  expect(told.sort()).toEqual([`${event} 4 paused`, 'imported 4 paused', 'later 1 paused']);
});

test('types, events and batch choose what is sent, and how', async () => {
  const [event, other] = [await openEvent(client, hall), await openEvent(client, hall)];
  const batched = await addWebhook({ events: [event], batch: 10 });
  const filtered = await addWebhook({ types: ['paused'] });
  await bookOnes(other, 1);
  await bookOnes(event, 25);
  await client.pause({ event });
  await client.resume({ event });

  expect((await batched.received(27)).map((change) => [change.event, change.seq])).toEqual(
    Array.from({ length: 27 }, (_, index) => [event, index + 1]),
  );
  const deliveries = batched.receiver.deliveries(batched.secret);
  expect(deliveries[0]).toMatchObject({ type: 'batch', data: { length: 10 } });
  expect(Math.max(...deliveries.map(({ data }) => data.length))).toBe(10);
  await filtered.shows('no backlog', ({ backlog, delivered }) => delivered > 0 && backlog === 0);
  expect(await filtered.received(1)).toMatchObject([{ event, type: 'paused', seq: 26 }]);
});

test('a delivery that fails is tried again with the same id, and holds up no other event or webhook', async () => {
  const [stuck, fine] = [await openEvent(client, hall), await openEvent(client, hall)];
  const silent = await addWebhook();
  silent.receiver.answer = () => {};
  const { receiver, received, shows } = await addWebhook();
  receiver.answer = (response, { body }) => response.writeHead(body.includes(`"${stuck}"`) ? 500 : 200).end();
  await bookOnes(stuck, 2);
  await until(
    'the first attempts',
    () => receiver.attempts.length > 0 && silent.receiver.attempts.length > 0,
  );
  await bookOnes(fine, 1);
  expect(await received(1)).toMatchObject([{ event: fine }]);
  // The silent receiver's first attempt has not even timed out yet.
  expect((await silent.shown()).lastFailure).toBeUndefined();
  expect(
    await shows('the backlog', ({ backlog, status }) => backlog === 2 && status === 'retrying'),
  ).toMatchObject({
    lastFailure: { event: stuck, problem: 'it answered 500' },
    nextAttemptAt: expect.any(String),
  });

  receiver.answerWith(200);
  expect((await received(3)).slice(1)).toMatchObject([{ seq: 1 }, { seq: 2 }]);
  expect(receiver.taken[1].headers['webhook-id']).toBe(receiver.attempts[0].headers['webhook-id']);
  await shows('the recovery', ({ status }) => status === 'active');
  silent.receiver.stop();
});

test('after its last retry a webhook is failing, keeps no change in memory, and resumes where it stopped', async () => {
  const event = await openEvent(client, { venue: { rows: [500] } });
  const { receiver, webhookId, received, shows } = await addWebhook({ events: [event], batch: 1000 });
  await bookOnes(event, 1);
  await shows('the first delivery', ({ delivered, backlog }) => delivered === 1 && backlog === 0);
  const failedBefore = await metric(server, 'fullhouse_webhook_deliveries_total{outcome="failed"}');
  receiver.answerWith(503);
  await bookOnes(event, 1);
  await shows('a retry', ({ status }) => status === 'retrying');
  // A day passes.
  await redis.admin.hset(webhookKeys(webhookId).failures, event, 35);
  await shows('the end of the retries', ({ status }) => status === 'failing');

  const keys = [...Object.values(webhookKeys(webhookId)), eventKeys(event).webhookCursors];
  const bytes = () => Promise.all(keys.map((key) => redis.admin.memory('USAGE', key)));
  const [bytesBefore, attempts] = [await bytes(), receiver.attempts.length];
  await bookOnes(event, 400);
  await shows('the backlog', ({ backlog }) => backlog === 401);
  expect(await metric(server, 'fullhouse_webhook_backlog')).toBe(401);
  expect(await metric(server, 'fullhouse_webhooks{status="failing"}')).toBe(1);
  expect(await metric(server, 'fullhouse_webhook_deliveries_total{outcome="failed"}')).toBe(
    failedBefore + attempts - 1,
  );
  expect(await bytes()).toEqual(bytesBefore);
  expect(receiver.attempts).toHaveLength(attempts);

  receiver.answerWith(200);
  expect(await client.resumeWebhook({ webhookId })).toMatchObject({ status: 'active' });
  expect((await received(402)).map(({ seq }) => seq)).toEqual(
    Array.from({ length: 402 }, (_, index) => index + 1),
  );
});

test('deleting an event tells of its undelivered changes, and a new event with its id starts afresh', async () => {
  const event = await openEvent(client, hall);
  const { receiver, webhookId, received, shows } = await addWebhook({ events: [event] });
  await bookOnes(event, 2);
  await shows('the deliveries', ({ delivered }) => delivered === 2);
  receiver.answerWith(410);
  await client.close({ event });
  await shows('that 410 stops it at once', ({ status }) => status === 'failing');
  expect(await client.deleteEvent({ event })).toEqual({ deleted: true, undelivered: 1 });

  receiver.answerWith(200);
  await client.resumeWebhook({ webhookId });
  await client.putEvent({ event, definition: hall });
  await client.pause({ event });
  expect((await received(3))[2]).toMatchObject({ type: 'paused', seq: 1 });

  await client.deleteWebhook({ webhookId });
  expect(await redis.admin.keys(`*${webhookId}*`)).toEqual([]);
  expect(await redis.admin.hexists(eventKeys(event).webhookCursors, webhookId)).toBe(0);
});

test('only an admin of all events manages webhooks, and bad settings add none', async () => {
  const { url } = await Receiver.start(rig);
  const { key } = await client.createKey({ name: 'one hall', role: 'admin', events: ['gala'] });
  const limited = rig.client(server.url, key);
  await expect(limited.createWebhook({ url, events: ['gala'] })).rejects.toMatchObject({ code: 'forbidden' });
  await expect(limited.listWebhooks()).rejects.toMatchObject({ code: 'forbidden' });
  for (const [field, value] of Object.entries({ url: 'hook', batch: 1001, types: ['sold'], events: [] })) {
    const refused = client.createWebhook({ url, [field]: value });
    await expect(refused).rejects.toMatchObject({ code: 'invalid', field: expect.stringContaining(field) });
  }
  await expect(client.testWebhook({ webhookId: 'wh_0' })).rejects.toMatchObject({ code: 'not-found' });
  expect(await client.listWebhooks()).toEqual({ webhooks: [] });
});

test('the command line adds, tests, lists and removes one', async () => {
  const receiver = await Receiver.start(rig);
  const run = (...words: string[]) =>
    fullhouse(['webhooks', ...words, '--url', server.url, '--key', ADMIN_KEY]);
  const { stdout } = await run('create', receiver.url, '--types', 'expired', 'cancelled', '--batch', '50');
  const [, webhookId, secret] = /(wh_\w+).*(whsec_\S+)/s.exec(stdout)!;
  expect(stdout).toMatch(/all +expired cancelled +50 +active +0 +0/);
  expect((await run('test', webhookId)).stdout).toMatch(/^Delivered: it answered 200 in \d+ ms/);
  expect(receiver.deliveries(secret)).toMatchObject([{ type: 'test', data: { webhookId } }]);
  receiver.answerWith(404);
  expect(await run('test', webhookId)).toMatchObject({
    status: 1,
    stdout: 'Not delivered: it answered 404.\n',
  });
  expect((await run('delete', webhookId)).stdout).toBe(`Deleted the webhook for ${receiver.url}.\n`);
});

test("the manual's receiver hears that a hold ran out", async () => {
  const [event, port] = [await openEvent(client, hall), await freePort()];
  const { secret } = await client.createWebhook({ url: `http://127.0.0.1:${port}`, events: [event] });
  const [code] = blocks('docs/shop/webhooks.md', 'js');
  const env = { PORT: port, WEBHOOK_SECRET: secret };
  const shop = rig.spawn(process.execPath, ['--input-type=module', '-e', code], { env, cwd: PACKAGE_ROOT });
  await shop.printed(/Listening/);
  await client.book({ event, size: 2, holdSeconds: 0.1, reference: 'Order 17' });
  expect((await shop.printed(/The hold for .* ran out/))[0]).toContain('The hold');
});
