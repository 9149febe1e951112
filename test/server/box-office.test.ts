import { fullhouse, scratchFolder } from '../support/cli';
import { namesOf, seatsOf } from '../support/halls';
import { ADMIN_KEY, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
const scratch = scratchFolder();
let server: TestServer, client: TestServer['client'];
beforeAll(async () => ({ client } = server = await rig.serve()));
afterAll(() => rig.close());

const failure = (code) => expect.objectContaining({ code });

test('over HTTP: one seat of four is refunded, the party moves, and a repeat changes nothing', async () => {
  const event = await openEvent(client, { venue: { rows: [6, 6] } });
  const post = async (path, body?) => (await server.http('POST', `/v1/events/${event}${path}`, body)).body;
  const { bookingId } = await post('/bookings', { requestId: 'a', size: 4 });
  const refund = { requestId: 'b', seats: seatsOf('A1 A2 A4') };
  const refunded = await post(`/bookings/${bookingId}/amend`, refund);
  expect(refunded).toMatchObject({ outcome: 'accept', bookingId, size: 3, parts: [2, 1] });
  expect(
    namesOf(await post(`/bookings/${bookingId}/amend`, { requestId: 'c', seats: seatsOf('A2 A3 A4') })),
  ).toBe('A2 A3 A4');
  expect(await post(`/bookings/${bookingId}/amend`, refund)).toEqual(refunded);
  expect((await post(`/bookings/${bookingId}/amend`, { requestId: 'a', size: 1 })).error.code).toBe(
    'conflict',
  );
  expect(namesOf(await client.getBooking({ event, bookingId }))).toBe('A2 A3 A4');
  const offer = async (query) =>
    (await server.http('GET', `/v1/events/${event}/offer?size=6${query}`)).body.starts;
  expect([await offer(''), await offer(`&bookingId=${bookingId}`)]).toEqual(['......o.....', 'o.....o.....']);
  const { body } = await server.http('GET', `/v1/events/${event}/availability?size=9&split=true`);
  expect(body).toMatchObject({ free: 9, sizes: [{ available: true, parts: [1, 2, 6] }] });
});

test('house sales need a staff key, and go on after the window', async () => {
  const event = await openEvent(client, { venue: { rows: [6] }, sale: { closes: '2020-01-01T00:00Z' } });
  const [sales, staff] = await Promise.all(
    (['sales', 'staff'] as const).map(async (role) =>
      rig.client(server.url, (await client.createKey({ name: role, role })).key),
    ),
  );
  await expect(sales.book({ event, size: 2, house: true })).rejects.toEqual(failure('forbidden'));
  const bookingId = (await staff.book({ event, size: 3, house: true })).bookingId!;
  await expect(sales.amend({ event, bookingId, size: 4, house: true })).rejects.toEqual(failure('forbidden'));
  expect((await sales.amend({ event, bookingId, size: 4 })).reason).toBe('closed');
  expect((await sales.amend({ event, bookingId, size: 2 })).outcome).toBe('accept');
});

test('a customer text is in no change, and once erased is in nothing, though the request is repeated', async () => {
  const event = await openEvent(client, { venue: { rows: [2] } });
  const request = { event, requestId: 'a', size: 2, customer: 'Zoë Müller' };
  const bookingId = (await client.book(request)).bookingId!;
  const { waitId } = await client.wait({ event, size: 1, customer: 'Björn Müller' });
  const everything = async () =>
    JSON.stringify([
      await client.listBookings({ event, status: 'any' }),
      await client.getBooking({ event, bookingId }),
      await client.listWaiting({ event }),
      await client.bookingsCsv({ event }),
      await client.exportEvent({ event }),
    ]);
  expect((await everything()).match(/Zoë Müller/g)).toHaveLength(5);
  expect(
    JSON.stringify([await client.listChanges({ event }), await client.getView({ event })]),
  ).not.toContain('Müller');
  expect((await client.listWaiting({ event, search: 'muller bjorn' })).entries).toMatchObject([{ waitId }]);

  expect((await client.cancel({ event, bookingId })).customer).toBe('Zoë Müller');
  const offered = await until('the offer', () =>
    client.getBooking({ event, bookingId: waitId }).catch(() => {}),
  );
  expect(offered).toMatchObject({ status: 'held', customer: 'Björn Müller' });
  for (const id of [bookingId, waitId]) await client.setCustomer({ event, bookingId: id, customer: '' });
  await client.book(request);
  expect(await everything()).not.toContain('Müller');
  await expect(client.setCustomer({ event, bookingId: 'none', customer: 'x' })).rejects.toEqual(
    failure('not-found'),
  );
});

test('bookings are found by name and by seat, newest first, in pages, and when cancelled', async () => {
  const event = await openEvent(client, { venue: { rows: Array(3).fill(500) } });
  const requests = Array.from({ length: 1200 }, (_, n) => ({
    size: 1,
    reference: String(n),
    customer: n % 500 === 7 ? 'José Núñez' : 'Ann Lee',
  }));
  for (const half of [requests.slice(0, 600), requests.slice(600)])
    await client.bookMany({ event, requests: half });
  const found = async (query) => {
    const { bookings, next } = await client.listBookings({ event, ...query });
    return [bookings.map(({ reference }) => reference).join(' '), next] as const;
  };
  expect((await found({ limit: 2 }))[0]).toBe('0 1');
  expect(await found({ search: 'Row B, seat 2' })).toEqual(['501', null]);
  const query = { search: 'nunez jose', order: 'newest', limit: 2 };
  const [first, cursor] = await found(query);
  expect([first, await found({ ...query, cursor })]).toEqual(['1007 507', ['7', null]]);

  const [{ bookingId }] = (await client.listBookings({ event, search: 'B8' })).bookings;
  await client.cancel({ event, bookingId });
  const statuses = [undefined, 'cancelled', 'ended', 'any', 'held'];
  const lists = await Promise.all(
    statuses.map(async (status) => (await found({ search: 'jose', status }))[0]),
  );
  expect(lists).toEqual(['7 1007', '507', '507', '7 507 1007', '']);
});

test('a file is loaded whole or not at all, and loading it again undoes nothing', async () => {
  const event = await openEvent(client, { venue: { rows: [9] }, gap: 1 });
  const csv = 'Order,Name,Row,Seat\nW1,Ann Lee,A,1\nW1,Ann Lee,A,2\nW2,Bo Chen,A,3\n';
  const post = async (text, query = '') =>
    (await server.http('POST', `/v1/events/${event}/loads${query}`, text)).body;
  expect((await post(`${csv}W3,Cy,B,1\n`)).error.message).toContain('line 5, the hall has no row B, seat 1');
  expect(await post(csv, '?dryRun=true')).toMatchObject({ bookings: 2, seats: 3, tooNear: 2 });
  expect((await client.getEvent({ event })).totals.sold).toBe(0);
  await post(csv);
  const { bookings } = await client.listBookings({ event });
  expect(bookings).toMatchObject([
    { reference: 'W1', customer: 'Ann Lee', size: 2, loaded: true },
    { reference: 'W2' },
  ]);
  expect(JSON.stringify(await client.listChanges({ event }))).not.toContain('Ann');

  await client.cancel({ event, bookingId: bookings[0].bookingId });
  await client.setCustomer({ event, bookingId: bookings[1].bookingId, customer: '' });
  const file = Buffer.from(`${csv}W3,Cy,A,9\n`);
  expect(await client.loadBookings({ event, file })).toMatchObject({ bookings: 1, repeated: 2 });
  expect((await client.listBookings({ event })).bookings.map(({ customer }) => customer)).toEqual([
    undefined,
    'Cy',
  ]);
});

test('released wheelchair places go to those who wait', async () => {
  const event = await openEvent(client, { venue: { grid: ['wooo'] } });
  const { waitId } = await client.wait({ event, size: 4 });
  expect((await client.book({ event, size: 4 })).reason).toBe('no-room');
  await client.releaseWheelchairPlaces({ event });
  await client.releaseWheelchairPlaces({ event });
  const offered = await until('the offer', () =>
    client.getBooking({ event, bookingId: waitId }).catch(() => {}),
  );
  expect(namesOf(offered)).toBe('A1 A2 A3 A4');
});

test('a day at the command line', async () => {
  const event = await openEvent(client, { venue: { grid: ['oooooo', 'oooooo', 'wo'] }, maxGroup: 4 });
  const run = async (line: string, ...more: string[]) => {
    const args = [...line.replace('EVENT', event).split(' '), ...more];
    const { stdout, stderr } = await fullhouse(args, { FULLHOUSE_URL: server.url, FULLHOUSE_KEY: ADMIN_KEY });
    return stdout + stderr;
  };
  const idIn = (text: string) => /\b[0-9a-f]{12}\b/.exec(text)![0];
  expect(await run('seats block EVENT A:*')).toBe('Blocked seats: 6\n');
  expect(await run('seats unblock EVENT A1-2 A:3,A4')).toBe('Blocked seats: 2\n');
  expect(await run('offer EVENT 4')).toMatch(/A +1\n +B +1 2 3\n$/);
  const id = idIn(await run('book EVENT 3 --seats A4-6 --house --hold-seconds 600 --customer', 'Zoë Müller'));
  expect(await run(`amend EVENT ${id} --seats A4,A6`)).toMatch(
    /^accept: A party of 2 is seated in 2 parts \(1 \+ 1\)/,
  );
  expect(await run(`amend EVENT ${id} --seats A5`)).toContain(
    `Those seats are not free; please choose other seats.\nBooking ${id} is as it was.`,
  );
  expect(await run(`amend EVENT ${id} --seats A9`)).toContain('seats: the hall has no A9');
  expect(await run(`bookings confirm EVENT ${id}`)).toMatch(/confirmed +2 +A4,A6 +Zoë Müller/);
  await run(`bookings cancel EVENT ${id}`);
  expect(await run('bookings EVENT --status ended --search muller')).toContain(id);
  expect(await run(`bookings erase EVENT ${id}`)).toBe(`${id} has no customer text now.\n`);
  expect(await run('bookings load EVENT', scratch.save('sold.csv', 'order,row,seat\nW1,A,1\n'))).toContain(
    'Loaded 1 booking with 1 seat.',
  );
  expect(await run('book EVENT 9 --split')).toContain('in 2 parts (3 + 6)');
  expect(await run('seats EVENT --wheelchairs 1')).toMatch(/^Free seats: 2\n[^]*2 +C1,C2\n/);
  const waitId = idIn(await run('waiting join EVENT 3 --customer Bo'));
  expect(await run('waiting EVENT --search bo')).toMatch(new RegExp(`${waitId} +waiting +1 +3 .* Bo`));
  expect(await run(`waiting leave EVENT ${waitId}`)).toContain('left');
  await run('seats release-wheelchair-places EVENT');
  expect(await run('book EVENT 2')).toContain('row C, seat 1');
}, 240_000);
