import { fullhouse } from '../support/cli';
import { ADMIN_KEY, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
let one: TestServer, other: TestServer;
beforeAll(async () => {
  const redis = await rig.redis();
  [one, other] = await Promise.all([rig.serve(['--redis', redis.url]), rig.serve(['--redis', redis.url])]);
});
afterAll(() => rig.close());

const CLUB = {
  rows: [4],
  tables: [
    { name: 'T1', seats: 4 },
    { name: 'Long', seats: 6, shared: true },
  ],
  areas: [{ name: 'Pit', capacity: 20, category: 'Standing' }],
};
const rowsOf = ({ bookings }) => bookings.map(({ seats }) => `${seats.length} ${seats[0].row}`);

test('5,000 standing places sold by 50 clients at once, on two servers, give exactly 5,000', async () => {
  const venue = { rows: [4], areas: [{ name: 'Pit', capacity: 5000 }] };
  const event = await openEvent(one.client, { venue, policy: 'planned' });
  const sold: string[] = [];
  async function buy(buyer: number) {
    const client = rig.client((buyer % 2 ? one : other).url);
    // Each asks for its size until that is refused, and then for smaller ones.
    for (let size = 1 + (buyer % 12); size > 0;) {
      const { seats } = await client.book({ event, size, area: 'Pit' });
      if (seats) sold.push(...seats.map(({ row, seat }) => `${row} ${seat}`));
      else size--;
    }
  }
  await Promise.all(Array.from({ length: 50 }, (_, buyer) => buy(buyer)));
  expect(sold.sort()).toEqual(Array.from({ length: 5000 }, (_, at) => `Pit ${at + 1}`).sort());
  expect((await other.client.getEvent({ event })).totals.sold).toBe(5000);
  expect(await one.client.getView({ event })).toMatchObject({ areas: [{ capacity: 5000, free: 0 }] });
});

test('tables and standing places survive a renaming, an export and an import, and a copy starts empty', async () => {
  const { client } = one;
  const event = await openEvent(client, { venue: CLUB });
  const at = (row, ...seats) => seats.map((seat) => ({ row, seat: String(seat) }));
  await client.book({ event, size: 2, seats: at('T1', 1, 3) });
  await client.book({ event, size: 2, seats: at('Long', 2, 5) });
  const { bookingId } = await client.book({ event, size: 15, area: 'Pit' });
  await client.block({ event, seats: at('Pit', 19, 20), allocation: 'Guests' });
  await client.wait({ event, size: 10, area: 'Pit' });
  const rows = [
    { from: 'Pit', to: 'Floor' },
    { from: 'T1', to: 'Booth' },
  ];
  await client.relabel({ event, rows });

  const exported = await client.exportEvent({ event });
  expect((await other.http('POST', '/v1/events/imported/import', exported)).status).toBe(200);
  const imported = { event: 'imported' };
  expect(rowsOf(await other.client.listBookings(imported))).toEqual(['2 Booth', '2 Long', '15 Floor']);
  expect(await other.client.getView(imported)).toMatchObject({
    seats: '....S-S-.S..S.',
    areas: [{ name: 'Floor', free: 3 }],
    firstComePeople: 19,
  });
  await until('the plan', async () => (await client.getEvent(imported)).status === 'open');
  await client.cancel({ ...imported, bookingId: bookingId! });
  expect(rowsOf(await client.listBookings(imported)).at(-1)).toBe('10 Floor');

  await client.copyEvent({ event, copies: [{ id: 'copied' }] });
  expect((await client.getHall({ event: 'copied' })).areas).toMatchObject([{ name: 'Floor', free: 20 }]);
});

test('the offer and the availability tell of areas, and the command line books in them', async () => {
  const event = await openEvent(one.client, { venue: CLUB });
  const run = (...words) => fullhouse([...words, '--url', one.url, '--key', ADMIN_KEY]);
  expect((await run('book', event, '17', '--area', 'Pit')).stdout).toContain('Pit, places 1–17');
  expect((await run('seats', 'block', event, 'Pit:20')).stdout).toContain('Blocked seats: 1');
  expect(await other.client.offer({ event, size: 3 })).toEqual({
    starts: 'oo..oo..oooo..',
    areas: [{ name: 'Pit', free: 2, isOnOffer: false }],
  });
  const { free, sizes } = await other.client.availability({ event, area: 'Pit' });
  expect([free, sizes.filter(({ available }) => available).length]).toEqual([2, 2]);
});
