import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { namesOf, seatsOf } from '../support/halls';
import { Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, server: TestServer;
const fixture = (name: string) => JSON.parse(readFileSync(join(__dirname, 'fixtures', name), 'utf8'));

beforeAll(async () => {
  redis = await rig.redis();
  // The commands that rebuild a Redis as format 1 left it. A value under `base64` is binary.
  for (const [command, ...words] of fixture('format-1.redis.json').commands) {
    await redis.admin.call(
      command,
      ...words.map((word) => (word.base64 ? Buffer.from(word.base64, 'base64') : word)),
    );
  }
  server = await rig.serve(['--redis', redis.url]);
});
afterAll(() => rig.close());

/** Both fixtures hold the same sale. */
async function expectTheStoredSale(client, event) {
  await until('a plan', async () => (await client.getEvent({ event })).status === 'open');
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
  expect((await client.book({ event, size: 3 })).seats).toHaveLength(3);
}

test('a Redis in format 1 opens whole, with its keys', async () => {
  await expectTheStoredSale(rig.client(server.url, fixture('format-1.redis.json').key), 'stored');
});

test('an export in format 1 opens whole, and exports again as it was', async () => {
  const archive = fixture('format-1.export.json');
  await server.client.importEvent({ event: 'imported', archive });
  const { definition, changes } = await server.client.exportEvent({ event: 'imported' });
  expect([definition, changes]).toEqual([{ ...archive.definition, id: 'imported' }, archive.changes]);
  await expectTheStoredSale(server.client, 'imported');
  await expect(server.client.importEvent({ event: 'imported', archive })).rejects.toMatchObject({
    code: 'conflict',
  });
});

test.each([
  ['a newer format', (archive) => Object.assign(archive, { format: 3, more: 1 }), 'has format 3'],
  ['a missing change', (archive) => archive.changes.splice(1, 1), 'changes[1]: should be change 2'],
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
    'too near another booking',
  ],
  [
    'seats that the hall lacks',
    ({ changes }) => (changes[0].decision.seats = seatsOf('Z1 Z2')),
    'does not have its seats',
  ],
])('an export with %s is refused, and leaves nothing', async (_, spoil, message) => {
  const archive = fixture('format-1.export.json');
  spoil(archive);
  await expect(server.client.importEvent({ event: 'spoilt', archive })).rejects.toThrow(message);
  expect(await redis.admin.keys('*spoilt*')).toEqual([]);
});
