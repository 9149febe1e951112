// Allocations, corrections and the waiting list, through real servers that share one Redis.
import { fullhouse } from '../support/cli';
import { namesOf, seatsOf } from '../support/halls';
import { ADMIN_KEY, openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, server: TestServer, other: TestServer, client: TestServer['client'];
beforeAll(async () => {
  redis = await rig.redis();
  [server, other] = await Promise.all([1, 2].map(() => rig.serve(['--redis', redis.url])));
  ({ client } = server);
});
afterAll(() => rig.close());

const open = (rows: number[], more = {}) => openEvent(client, { venue: { rows }, ...more });
const take = (event: string, names: string, more = {}) =>
  client.book({ event, size: seatsOf(names).length, seats: seatsOf(names), ...more });
const clientAs = async (role) => {
  const { key, keyId } = await client.createKey({ name: role, role });
  return { keyId, as: rig.client(other.url, key) };
};

/** Read from Redis itself, so that no server is asked anything. */
async function storedChanges(event: string) {
  const entries = await redis.admin.xrange(`fullhouse:event:{${event}}:changes`, '-', '+');
  return entries.map(([, fields]) => JSON.parse(fields[fields.indexOf('change') + 1]));
}

test('an allocation ends once, with no request, after the server that made it was killed', async () => {
  const event = await open([4]);
  const maker = await rig.serve(['--redis', redis.url]);
  const ends = new Date(Date.now() + 2500).toISOString();
  await maker.client.block({ event, seats: seatsOf('A1 A2 A3 A4'), allocation: 'Press', until: ends });
  expect(namesOf(await maker.client.book({ event, size: 1, allocation: 'Press' }))).toBe('A1');
  const { waitId } = await maker.client.wait({ event, size: 3 });
  await maker.process.stop('SIGKILL');

  await until('the offer', async () =>
    (await storedChanges(event)).some((change) => change.waitId && change.decision),
  );
  const endings = (await storedChanges(event)).filter(
    ({ type, allocation }) => type === 'unblocked' && allocation,
  );
  expect(endings).toMatchObject([{ seats: seatsOf('A2 A3 A4'), sold: seatsOf('A1') }]);
  expect(endings[0].at >= ends).toBe(true);
  expect(namesOf(await other.client.getBooking({ event, bookingId: waitId }))).toBe('A2 A3 A4');
  expect(await other.client.listAllocations({ event })).toEqual({ allocations: [] });
});

test('when a whole hall comes free, the list goes before newcomers on every server', async () => {
  const event = await open(Array(200).fill(2));
  const seats = (await client.getHall({ event })).runs.flat();
  await client.block({ event, seats });
  await Promise.all(Array.from({ length: 220 }, () => client.wait({ event, size: 2 })));
  const newcomers = Array.from({ length: 20 }, (_, at) => [server, other][at % 2].client);
  const [, ...decisions] = await Promise.all([
    client.unblock({ event, seats }),
    ...newcomers.map((each) => each.book({ event, size: 2 })),
  ]);
  expect(decisions.map(({ outcome }) => outcome)).toEqual(Array(20).fill('reject'));
  expect((await client.getEvent({ event })).totals).toMatchObject({ held: 400, waiting: 20 });
});

test('a late payment confirms a hold that every server has forgotten, and it is listed once', async () => {
  const event = await open([4]);
  const [late, lost] = [
    await take(event, 'A1 A2', { holdSeconds: 0.05 }),
    await take(event, 'A3', { holdSeconds: 0.05 }),
  ];
  await until('both to run out', async () => (await client.getEvent({ event })).totals.held === 0);
  await take(event, 'A3');

  const confirm = ({ bookingId }) =>
    other.client.confirm({ event, bookingId, ifStillFree: true, reference: 'Order 7' });
  await expect(confirm(lost)).rejects.toMatchObject({ code: 'expired' });
  expect(await confirm(late)).toMatchObject({ status: 'confirmed', reference: 'Order 7', seats: late.seats });
  const listed = async () =>
    (await client.listBookings({ event, status: 'any' })).bookings.map(
      (each) => `${namesOf(each)} ${each.status}`,
    );
  expect(await listed()).toEqual(['A3 expired', 'A3 confirmed', 'A1 A2 confirmed']);
  await client.cancel({ event, bookingId: late.bookingId! });
  expect(await listed()).toEqual(['A3 expired', 'A3 confirmed', 'A1 A2 cancelled']);
  await expect(confirm(late)).rejects.toMatchObject({ code: 'conflict' });
});

test('only staff swap, block and move, and each change names its key', async () => {
  const event = await open([4]);
  const [sales, staff] = [await clientAs('sales'), await clientAs('staff')];
  const bookingId = (await sales.as.book({ event, size: 2 })).bookingId!;
  const otherId = (await sales.as.book({ event, size: 2 })).bookingId!;
  const { waitId } = await sales.as.wait({ event, size: 1 });
  const steps = [
    (as) => as.swap({ event, bookingId, with: otherId }),
    (as) => as.moveWaiting({ event, waitId, position: 1 }),
    (as) => as.amend({ event, bookingId, size: 1, block: true }),
    (as) => as.cancel({ event, bookingId, block: true }),
  ];
  for (const step of steps) {
    await expect(step(sales.as)).rejects.toMatchObject({ code: 'forbidden' });
    await step(staff.as);
  }
  expect((await client.getView({ event })).seats).toBe('SSXX');
  await sales.as.cancel({ event, bookingId: otherId });

  const makers = { [sales.keyId]: 'sales', [staff.keyId]: 'staff' };
  expect(
    (await storedChanges(event)).map(
      ({ type, keyId }) => `${type} by ${keyId ? makers[keyId] : 'the engine'}`,
    ),
  ).toEqual([
    'decided by sales',
    'decided by sales',
    'waiting by sales',
    'swapped by staff',
    'amended by staff',
    'blocked by staff',
    'cancelled by staff',
    'blocked by staff',
    'cancelled by sales',
    'decided by the engine',
  ]);
});

test('edits and controls name their key too', async () => {
  const event = await open([4]);
  const { as, keyId } = await clientAs('admin');
  await as.putEvent({ event, definition: { venue: { rows: [5] }, policy: 'first-come' } });
  await as.relabel({ event, rows: [{ from: 'A', to: 'Z' }] });
  await as.close({ event });
  await as.reopen({ event });
  expect((await storedChanges(event)).map((change) => change.keyId)).toEqual(Array(4).fill(keyId));
});

test('calling off ends holds and the waiting list, and keeps the bookings through an export', async () => {
  const event = await open([4]);
  const [sold, held] = [await take(event, 'A1 A2'), await take(event, 'A3 A4', { holdSeconds: 600 })];
  await client.wait({ event, size: 2 });
  const calledOff = { status: 'closed', calledOff: true, totals: { sold: 2, held: 0, waiting: 0 } };
  expect(await client.callOff({ event })).toMatchObject(calledOff);
  await expect(
    other.client.confirm({ event, bookingId: held.bookingId!, ifStillFree: true }),
  ).rejects.toMatchObject({ code: 'conflict' });

  const archive = await client.exportEvent({ event });
  await client.deleteEvent({ event });
  expect(await client.importEvent({ event, archive })).toMatchObject(calledOff);
  expect((await client.listBookings({ event })).bookings).toMatchObject([{ bookingId: sold.bookingId }]);
});

test('the command line has all of it', async () => {
  const event = await open([6, 6]);
  const run = async (line: string) => {
    const { stdout, stderr } = await fullhouse(line.replace('EVENT', event).split(' '), {
      FULLHOUSE_URL: server.url,
      FULLHOUSE_KEY: ADMIN_KEY,
    });
    return stdout + stderr;
  };
  const idIn = (text: string) => /\b[0-9a-f]{12}\b/.exec(text)![0];
  expect(await run('seats block EVENT A:* --allocation Press --until 2999-01-01T12:00Z')).toBe(
    'Blocked seats: 6\n',
  );
  const press = idIn(await run('book EVENT 2 --allocation Press'));
  expect(await run('seats allocations EVENT')).toMatch(/Press +6 +2 +4 +2999-01-01T12:00/);
  const corner = idIn(await run('book EVENT 2 --near B6'));
  expect(await run(`bookings swap EVENT ${press} ${corner}`)).toMatch(
    new RegExp(`${press} +confirmed +2 +B5,B6`),
  );
  expect(await run(`amend EVENT ${press} --size 3 --preview`)).toMatch(
    /nothing was changed[^]*row B, seat 4/,
  );
  await run(`bookings cancel EVENT ${press} --block`);
  expect(await run('seats unblock EVENT --allocation Press')).toBe('Blocked seats: 2\n');

  const { bookingId } = await take(event, 'B1', { holdSeconds: 0.001 });
  expect(await run(`bookings confirm EVENT ${bookingId} --if-still-free --reference W7`)).toMatch(
    /confirmed +1 +B1 +W7/,
  );
  await client.wait({ event, size: 6 });
  const waitId = idIn(await run('waiting join EVENT 12 --split'));
  expect(await run(`waiting move EVENT ${waitId} 1`)).toMatch(/waiting +1 +12/);
  expect(await run('events call-off EVENT')).toContain('called off');
});
