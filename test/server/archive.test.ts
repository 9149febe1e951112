import { namesOf, seatsOf } from '../support/halls';
import { openEvent, Rig, type TestRedis, type TestServer } from '../support/server';
import { fixture } from '../support/stored';

const rig = new Rig();
let redis: TestRedis, server: TestServer;
/** Of an event that has had every kind of change. */
let exported;

beforeAll(async () => {
  redis = await rig.redis();
  server = await rig.serve(['--redis', redis.url]);
  const { client } = server;
  const event = await openEvent(client, { id: 'varied', venue: { rows: [4, 2] } });
  const { key } = await client.createKey({ name: 'shop', role: 'sales', ownRequestIds: true });
  const { bookingId } = await client.book({ event, requestId: 'one', size: 4, customer: 'Ada "A" \\ L' });
  await rig.client(server.url, key).book({ event, requestId: 'one', size: 2 });
  await client.wait({ event, requestId: 'waits', size: 2, customer: 'Grace' });
  const { waitId } = await client.wait({ event, requestId: 'leaves', size: 4 });
  await client.leaveWaiting({ event, waitId });
  await client.amend({ event, bookingId: bookingId!, requestId: 'more', size: 5 });
  await client.amend({ event, bookingId: bookingId!, requestId: 'fewer', seats: seatsOf('A1 A2') });
  await client.relabel({ event, seats: [{ from: seatsOf('A1')[0], to: seatsOf('A0')[0] }] });
  await client.close({ event });
  await client.reopen({ event });
  exported = await client.exportEvent({ event });
});
afterAll(() => rig.close());

const find = ({ changes }, type) => changes.find((change) => change.type === type);
const offerIn = ({ changes }) => changes.find(({ type, waitId }) => type === 'decided' && waitId);
const importText = (event, text) => server.http('POST', `/v1/events/${event}/import`, text);

test('every kind of change and the customer texts come back, in whatever order the fields stand', async () => {
  const { client } = server;
  expect(exported.changes.map(({ type }) => type).join(' ')).toBe(
    'decided decided waiting waiting left amendment-refused amended decided relabelled updated closed reopened',
  );
  expect(exported.customers.map(({ text }) => text).sort()).toEqual(['Ada "A" \\ L', 'Grace']);
  const reversed = Object.fromEntries(Object.entries(exported).reverse());
  expect((await importText('copy', JSON.stringify(reversed, null, 2))).status).toBe(200);

  const again = await client.exportEvent({ event: 'copy' });
  expect(again.changes).toEqual(exported.changes);
  for (const list of ['listBookings', 'listWaiting'] as const)
    expect(await client[list]({ event: 'copy' })).toEqual(await client[list]({ event: 'varied' }));
  expect((await client.listBookings({ event: 'copy' })).bookings.map(namesOf)).toEqual([
    'A0 A2',
    'B1 B2',
    'A3 A4',
  ]);
  expect(await client.book({ event: 'copy', requestId: 'one', size: 4 })).toEqual(
    exported.changes[0].decision,
  );
});

test('a history of many pages goes out and in as a stream', async () => {
  const { client } = server;
  const event = await openEvent(client, { venue: { rows: Array(40).fill(50) } });
  for (const round of [0, 1, 2]) {
    const requests = Array.from({ length: 900 }, (_, n) => ({
      requestId: `${round}-${n}`,
      size: 1,
      customer: `C${n}`,
    }));
    await client.bookMany({ event, requests });
  }
  const archive = await new Response(await client.exportStream({ event })).blob();
  expect(await client.importEvent({ event: 'long', archive })).toMatchObject({
    seq: 2700,
    totals: { sold: 2000 },
  });
  expect(await redis.admin.hlen('fullhouse:event:{long}:customers')).toBe(2000);
  expect(await redis.admin.ttl('fullhouse:event:{long}:customers')).toBe(-1);

  const spoilt = (await archive.text()).replaceAll('"2-899"', '"0-0"');
  expect((await importText('spoilt', spoilt)).body.error.message).toBe(
    'changes[2699]: request 0-0 is answered twice',
  );
  expect(await redis.admin.keys('*spoilt*')).toEqual([]);
});

async function expectRefusal(text, message) {
  expect((await importText('spoilt', text)).body.error.message).toContain(message);
  expect(await redis.admin.keys('*spoilt*')).toEqual([]);
}

test.each<[string, (archive) => unknown, string]>([
  ['a newer format', (archive) => Object.assign(archive, { format: 4, more: 1 }), 'has format 4'],
  ['an unknown field', (archive) => (archive.more = 1), 'more: is not a known field'],
  ['no changes', (archive) => delete archive.changes, 'changes: is missing'],
  ['a missing change', (archive) => archive.changes.splice(1, 1), 'changes[1]: should be change 2'],
  ['a wrong field', ({ changes }) => (changes[1].request.size = 'x'), 'changes[1].request.size: should be'],
  [
    'a request answered twice',
    ({ changes }) => (changes[1].request.requestId = changes[1].decision.requestId = 'firm'),
    'answered twice',
  ],
  [
    'a booking that was never made',
    ({ changes }) => (changes[2].bookingId = 'x'),
    'booking x cannot be extended',
  ],
  [
    'a seat sold twice',
    ({ changes }) => (changes[0].decision.seats = seatsOf('A4 A5')),
    'would break booking',
  ],
  [
    'seats that the hall lacks',
    ({ changes }) => (changes[0].decision.seats = seatsOf('Z1 Z2')),
    'would break booking',
  ],
  ['absurd memory', (archive) => (archive.memory = archive.memory.replace('5', '1e300')), 'memory: is not'],
  [
    'an absurd position',
    ({ definition }) => (definition.venue.focal = { x: 1.7e308, y: 0 }),
    'venue.focal.x',
  ],
])('an export with %s is refused, and leaves nothing', async (_, spoil, message) => {
  const archive = fixture('format-1.export.json');
  spoil(archive);
  await expectRefusal(archive, message);
});

test.each<[string, (archive) => unknown, string]>([
  [
    'an id used twice in one scope',
    ({ changes }) => delete changes[1].scope,
    'request one is answered twice',
  ],
  [
    'an amendment of other seats',
    (archive) => (find(archive, 'amended').before = seatsOf('B1 B2')),
    'not the seats',
  ],
  [
    'an amendment short of seats',
    (archive) => find(archive, 'amended').decision.seats.pop(),
    'a seat for each',
  ],
  [
    'an amendment of no booking',
    (archive) => (find(archive, 'amendment-refused').request.bookingId = 'x'),
    'booking',
  ],
  [
    'a group that leaves unlisted',
    (archive) => (find(archive, 'left').waitId = 'x'),
    'group x is not waiting',
  ],
  [
    'an offer to a group that left',
    (archive) => (offerIn(archive).waitId = find(archive, 'left').waitId),
    'is not waiting',
  ],
  ['an offer that is no hold', (archive) => delete offerIn(archive).decision.expiresAt, 'should be a hold'],
  [
    "a group with a booking's id",
    (archive) => (find(archive, 'waiting').waitId = archive.changes[0].decision.bookingId),
    'used twice',
  ],
  [
    'two seats made one',
    (archive) => find(archive, 'relabelled').seats.push({ from: seatsOf('A2')[0], to: seatsOf('A0')[0] }),
    'no two alike',
  ],
])('an export with %s is refused too', async (_, spoil, message) => {
  const archive = structuredClone(exported);
  spoil(archive);
  await expectRefusal(archive, message);
});

test('millions of wrong changes are refused at the first, and an export that was cut off at its end', async () => {
  await expectRefusal(`{"format":2,"changes":[${'{},'.repeat(4e6)}{}]}`, 'changes[0]');
  await expectRefusal(
    `{"format":2,"changes":[{"seq":1,"at":"2030-01-01T00:00:00Z","type":"blocked","seats":[${'{},'.repeat(5e5)}{}]}]}`,
    'more parts than the limit',
  );
  await expectRefusal(JSON.stringify(exported).slice(0, -1), 'ends too soon');
});
