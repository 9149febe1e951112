import { parse } from 'csv-parse/sync';
import { openEvent, Rig, type TestServer } from '../support/server';

const rig = new Rig();
let server: TestServer;
beforeAll(async () => {
  server = await rig.serve(['--redis', (await rig.redis()).url]);
});
afterAll(() => rig.close());

const venue = {
  rows: [6, 6],
  tables: [
    { name: '01-Oct', seats: 4 },
    { name: 'Total', seats: 8, shared: true },
  ],
  areas: [{ name: 'Pit', capacity: 40 }],
};
const open = (id, more = {}) => openEvent(server.client, { id, venue, policy: 'first-come', ...more });
const linesOf = async (event, more = {}): Promise<Record<string, string>[]> =>
  parse(await server.client.bookingsCsv({ event, ...more }), { columns: true, bom: true });

test("an event's CSV loads into a copy with the same seats, references and customers", async () => {
  const { client } = server;
  await Promise.all([open('first'), open('copy')]);
  const at = (row, ...seats) => ({ size: seats.length, seats: seats.map((seat) => ({ row, seat })) });
  const requests = [
    { ...at('A', '1', '2'), reference: 'twice', customer: '=Zoë, "Z"\nflat 2' },
    { ...at('A', '5'), reference: 'twice' },
    { ...at('B', '1', '2'), holdSeconds: 600, reference: '007', customer: 'cancelled' },
    { ...at('B', '5'), customer: '#N/A' },
    { ...at('01-Oct', '1', '2', '3'), customer: "'+1" },
    at('Total', '1', '2'),
    { size: 5, area: 'Pit', reference: '#REF!' },
  ];
  for (const [n, request] of requests.entries())
    expect(await client.book({ event: 'first', requestId: `r${n}`, ...request })).toHaveProperty('bookingId');

  await client.loadBookings({
    event: 'copy',
    file: Buffer.from(await client.bookingsCsv({ event: 'first' })),
  });
  const [first, copy] = await Promise.all(
    ['first', 'copy'].map(async (event) => {
      const { bookings } = await client.listBookings({ event });
      return bookings.map(({ seats, reference, customer }) => ({ seats, reference, customer }));
    }),
  );
  expect(first).toHaveLength(requests.length);
  expect(copy).toEqual(first);
});

test.each([
  ['by-sale', { sale: { zone: 'Asia/Kolkata' } }, '+05:30'],
  ['by-name', { performance: '2040-03-01T19:30[Asia/Tokyo]' }, '+09:00'],
  ['by-offset', { performance: '2040-03-01T19:30-03:00' }, '-03:00'],
  ['no-zone', {}, 'Z'],
])('localTimes gives the same moments in the zone of the event %s', async (event, times, offset) => {
  await open(event, times);
  await server.client.book({ event, requestId: 'r', size: 1, holdSeconds: 600 });
  const [[utc], [local]] = [await linesOf(event), await linesOf(event, { localTimes: true })];
  for (const column of ['bookedAt', 'expiresAt']) {
    expect([utc[column].at(-1), local[column].slice(-offset.length)]).toEqual(['Z', offset]);
    expect(Date.parse(local[column])).toBe(Date.parse(utc[column]));
  }
});

test('a seat map of one endless line is past a limit', async () => {
  await expect(
    server.client.readSeatMap({ file: Buffer.from('1,'.repeat(3_000_000)) }),
  ).rejects.toMatchObject({
    code: 'limit',
  });
});
