import { namesOf, seatsOf } from '../support/halls';
import { Rig, type TestRedis, type TestServer, until } from '../support/server';
import { fixture, fixtureText, madeAgo, restore } from '../support/stored';

const rig = new Rig();
let redis: TestRedis, server: TestServer;
// One hold had a minute to run, and another an hour.
const selling = madeAgo('format-1-selling', 120_000);
const keysOf = (event, names) => names.split(' ').map((name) => `fullhouse:event:{${event}}:${name}`);

beforeAll(async () => {
  redis = await rig.redis();
  for (const stored of [fixture('format-1.redis.json'), selling.stored]) await restore(redis.admin, stored);
  server = await rig.serve(['--redis', redis.url]);
});
afterAll(() => rig.close());

const planned = (client, event) =>
  until('a plan', async () => (await client.getEvent({ event })).status === 'open');

async function expectTheEndedSale(client, event) {
  await planned(client, event);
  const { bookings } = await client.listBookings({ event });
  expect(bookings.map((each) => [each.requestId, each.status, namesOf(each), each.reference])).toEqual([
    ['firm', 'confirmed', 'A1 A2', 'Choir'],
    ['confirmed', 'confirmed', 'A4 A5 A6', undefined],
    ['wheelchair', 'confirmed', 'C1 C2', undefined],
  ]);
  expect((await client.getEvent({ event })).totals).toMatchObject({
    sold: 7,
    held: 0,
    blocked: 1,
    rejections: 1,
  });
  expect((await client.book({ event, requestId: 'refused', size: 9 })).reason).toBe('too-large');
  expect(
    await client.book({ event, requestId: 'firm', size: 2, seats: seatsOf('A1 A2'), reference: 'Choir' }),
  ).toMatchObject({ bookingId: bookings[0].bookingId });
  expect(await client.getBooking({ event, bookingId: '40f77c35e99f' })).toMatchObject({ status: 'released' });
  expect((await client.book({ event, size: 3 })).seats).toHaveLength(3);
}

async function expectTheRunningSale(client, event) {
  await planned(client, event);
  const [, held, gone, , brief] = selling.archive.changes.map(({ decision }) => decision);
  // Format 1 read BST as Bangladesh, and a closing date as the start of its day.
  expect(await client.getEvent({ event })).toMatchObject({
    opensAt: '2019-12-31T18:00:00.000Z',
    closesAt: '2099-05-31T18:00:00.000Z',
    totals: { sold: 2, held: 3 },
  });
  expect(await client.book({ event, requestId: 'held', size: 3, holdSeconds: 3600 })).toEqual(held);
  expect(await client.confirm({ event, bookingId: held.bookingId })).toMatchObject({ seats: held.seats });
  await expect(client.confirm({ event, bookingId: brief.bookingId })).rejects.toMatchObject({
    code: 'expired',
  });
  expect(await client.cancel({ event, bookingId: gone.bookingId })).toMatchObject({
    status: 'cancelled',
    reference: 'Refunded',
  });
}

test('a hold that lapsed during the upgrade ends though nobody asks', async () => {
  const [changes] = keysOf('selling', 'changes');
  await until('its end', async () => (await redis.admin.xlen(changes)) === 6);
  expect((await redis.admin.xrange(changes, '6', '6'))[0][1][1]).toContain('"expired"');
});

test('a server of format 1 that still runs can commit nothing, and finds the newer format', async () => {
  await planned(server.client, 'untouched');
  const keys = keysOf('untouched', 'head seats requests changes turns definition plan');
  const [, , ...fields] = selling.stored.commands.find(([, key]) => key === keys[0]);
  const header = {
    instance: fields[fields.indexOf('instance') + 1],
    seq: 0,
    nowMs: Date.now(),
    validUntilMs: 1e15,
    changeCount: 1,
    seatWrites: [],
    requestIds: [],
    answers: [],
  };
  const script = fixtureText('format-1.commit.lua');
  expect(
    await redis.admin.eval(script, keys.length, ...keys, JSON.stringify(header), '{}', '', '{}'),
  ).toContain('stale');
  expect([await redis.admin.hget(keys[0], 'format'), await redis.admin.get('fullhouse:format')]).toEqual([
    '3',
    '3',
  ]);
  expect((await server.client.book({ event: 'untouched', size: 4 })).outcome).toBe('accept');
});

test('a Redis in format 1 opens whole, with its keys, holds and request ids', async () => {
  await expectTheEndedSale(rig.client(server.url, fixture('format-1.redis.json').key), 'stored');
  await expectTheRunningSale(rig.client(server.url, selling.stored.key), 'selling');
});

test('an export in format 1 opens whole, and exports again as it was', async () => {
  const { client } = server;
  const archive = fixture('format-1.export.json');
  await client.importEvent({ event: 'imported', archive });
  const { definition, changes } = await client.exportEvent({ event: 'imported' });
  expect([definition, changes]).toEqual([{ ...archive.definition, id: 'imported' }, archive.changes]);
  await expectTheEndedSale(client, 'imported');
  await expect(client.importEvent({ event: 'imported', archive })).rejects.toMatchObject({
    code: 'conflict',
  });
});

test("an export in format 1 keeps its holds and its window, through an export in today's format as well", async () => {
  const { client } = server;
  await client.importEvent({ event: 'once', archive: selling.archive });
  await client.importEvent({ event: 'twice', archive: await client.exportEvent({ event: 'once' }) });
  for (const event of ['once', 'twice']) await expectTheRunningSale(client, event);
});

test('a Redis and an export in format 2 open whole', async () => {
  const { stored, archive } = madeAgo('format-2', 60_000);
  const own = await rig.redis();
  await restore(own.admin, stored);
  const { client, url } = await rig.serve(['--redis', own.url]);
  await client.importEvent({ event: 'imported', archive });
  const shop = rig.client(url, stored.key);
  for (const event of ['selling', 'imported']) {
    await planned(client, event);
    const { bookings } = await client.listBookings({ event });
    expect(bookings.map((each) => [namesOf(each), each.status, each.customer])).toEqual([
      ['A0 A2', 'confirmed', 'Ada'],
      ['B1 B2 B4', 'confirmed', undefined],
      ['C1', 'confirmed', undefined],
      ['A3 A4', 'held', 'Grace'],
    ]);
    const { entries } = await client.listWaiting({ event });
    expect(entries.map(({ status }) => status)).toEqual(['offered', 'waiting', 'left']);
    const { bookingId } = archive.changes.find(({ type }) => type === 'cancelled');
    expect(await client.getBooking({ event, bookingId })).toMatchObject({
      status: 'cancelled',
      reference: 'Refunded',
    });
    expect(await shop.book({ event, requestId: 'one', size: 4, buyer: 'cart-1' })).toEqual(
      archive.changes[0].decision,
    );
    expect((await client.confirm({ event, bookingId: bookings[3].bookingId })).status).toBe('confirmed');
  }
});
