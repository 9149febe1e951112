// A Redis and two exports that release 0.2.0 wrote, with the answers that it gave along the way. The gala has
// holds, a waiting list, amendments, parts, house seats, a wheelchair party across two categories, loaded lists,
// a relabel after all those, and a snapshot. The event `apart` has a gap and a distance, and is paused.
// To try the test itself on a built copy of that release, set FULLHOUSE_PACKAGE to its folder.
import { join } from 'node:path';
import type { Client } from '../../src/client';
import { BIN } from '../support/cli';
import { namesOf, seatsOf } from '../support/halls';
import { seatsIn } from '../support/season';
import { Rig, type TestServer, until } from '../support/server';
import { fixturesMadeAgo, restore } from '../support/stored';

const read = fixturesMadeAgo('format-2-season', 60_000);
const { keys, marks, tokens, loads, requests, readings } = read('answers');
const EVENTS = ['gala', 'apart'];

const rig = new Rig();
let server: TestServer;
let admin: Client;
let clients: Record<string, Client>;

const planned = (event: string) =>
  until('a plan', async () => (await admin.getEvent({ event })).status !== 'planning');

beforeAll(async () => {
  const redis = await rig.redis();
  await restore(redis.admin, read('redis'));
  const root = process.env.FULLHOUSE_PACKAGE;
  server = await rig.serve(['--redis', redis.url], { bin: root ? join(root, 'dist/src/cli/main.js') : BIN });
  admin = server.client;
  clients = {
    admin,
    shop: rig.client(server.url, keys.shop.key),
    desk: rig.client(server.url, keys.desk.key),
  };
  for (const event of EVENTS) {
    await admin.importEvent({ event: `${event}-copy`, archive: read(`${event}.export`) });
    await planned(event);
    await planned(`${event}-copy`);
  }
});
afterAll(() => rig.close());

/** That release named one category for a wheelchair party that sat in two. Later ones may leave it out. */
function withoutWrongCategory(answer) {
  if (answer.bookings) return { ...answer, bookings: answer.bookings.map(withoutWrongCategory) };
  const { category, ...rest } = answer;
  return answer.requestId === 'wheelchair' ? rest : answer;
}

function marksOf(event: string) {
  return new Promise((resolve, onError) => {
    const stop = admin.watch({
      event,
      onError,
      onChange() {},
      onSnapshot({ seats }) {
        stop();
        resolve(seats);
      },
    });
  });
}

test('keys keep their roles and their events, and a revoked one stays revoked', async () => {
  const { revoked, ...valid } = keys;
  for (const { key, ...info } of Object.values<any>(valid))
    expect((await server.http('GET', '/v1/session', undefined, key)).body).toMatchObject(info);
  expect((await server.http('GET', '/v1/session', undefined, revoked.key)).status).toBe(401);
  expect((await server.http('GET', '/v1/events/gala', undefined, keys.screen.key)).status).toBe(403);
});

test.each(EVENTS)('a reader of the changes of %s goes on from its stored position', async (event) => {
  const { changes } = read(`${event}.export`);
  const page = await admin.listChanges({ event, after: changes.length, token: tokens[event] });
  expect(page.latest).toBe(changes.length);
  expect((await admin.listChanges({ event, limit: 1000 })).changes).toEqual(changes);
});

// These tests follow one another: the first ones change nothing, and the later ones sell on.
describe.each([
  ['in Redis', ''],
  ['from an export', '-copy'],
])('%s', (_, suffix) => {
  const gala = `gala${suffix}`;
  const apart = `apart${suffix}`;
  const idOf = (requestId: string) => {
    const { answer } = requests.find(({ input }) => input.requestId === requestId);
    return answer.waitId ?? answer.bookingId;
  };
  const load = (event: string, text: string) => admin.loadBookings({ event, file: Buffer.from(text) });

  async function expectEveryListToBeARepeat(renamed = (event: string) => event + suffix) {
    for (const { event, name, text, bookings } of loads)
      expect({ name, ...(await load(renamed(event), text)) }).toMatchObject({
        name,
        bookings: 0,
        repeated: bookings,
      });
  }

  test('the halls, bookings, customers, waiting list and totals read as they did', async () => {
    for (const { event, call, input, answer } of readings) {
      const expected = { ...withoutWrongCategory(answer) };
      // An imported event goes by its new id.
      if (expected.id) expected.id += suffix;
      if (expected.name === event) expected.name += suffix;
      expect(await admin[call]({ event: event + suffix, ...input })).toMatchObject(expected);
    }
    for (const event of EVENTS) expect(await marksOf(event + suffix)).toBe(marks[event]);
  });

  test('every request gets its first answer again', async () => {
    for (const { event, by, call, input, answer } of requests) {
      // A waiting group is told how it stands now.
      const expected = call === 'wait' ? { waitId: answer.waitId } : withoutWrongCategory(answer);
      expect(await clients[by][call]({ event: event + suffix, ...input })).toMatchObject(expected);
    }
    expect(await marksOf(gala)).toBe(marks.gala);
  });

  test('every list is still a repeat, though orders were cancelled, moved, erased or relabelled', async () => {
    await expectEveryListToBeARepeat();
    expect(await marksOf(gala)).toBe(marks.gala);
  });

  test('lists are repeats in an export of the upgraded event too', async () => {
    const again = (event: string) => `${event}${suffix}-again`;
    for (const event of EVENTS) {
      const archive = await admin.exportEvent({ event: event + suffix });
      await admin.importEvent({ event: again(event), archive });
    }
    await expectEveryListToBeARepeat(again);
  });

  test('a longer list adds only its new orders', async () => {
    const { text } = loads.find(({ name }) => name === 'orders and sections');
    expect(await load(gala, `${text}W-4,Lu Wang,Circle,E,8\n`)).toMatchObject({ bookings: 1, repeated: 3 });
  });

  test('holds can be paid, from before the snapshot and after it', async () => {
    const pay = (requestId: string) => clients.shop.confirm({ event: gala, bookingId: idOf(requestId) });
    expect(await pay('held')).toMatchObject({ status: 'confirmed', seats: seatsIn('Floor', 'DD', 7, 8) });
    expect(await pay('after-snapshot')).toMatchObject({ status: 'confirmed', category: 'Premium' });
    await expect(pay('expired')).rejects.toMatchObject({ code: 'expired' });
  });

  test('the waiting list goes on in its order, under the new name of its section', async () => {
    const statuses = async () =>
      (await admin.listWaiting({ event: gala })).entries.map((each) => each.status);
    await admin.release({ event: gala, bookingId: idOf('wait-offered') });
    expect(await statuses()).toEqual(['booked', 'lapsed', 'left', 'lapsed', 'offered', 'waiting']);
    await admin.cancel({ event: gala, bookingId: idOf('box-3') });
    expect(await admin.confirm({ event: gala, bookingId: idOf('wait-second') })).toMatchObject({
      seats: seatsIn('Loge', 'H', 7, 8),
      customer: 'Waiting second',
    });
  });

  test('house seats are blocked again when they are given up', async () => {
    await admin.cancel({ event: gala, bookingId: idOf('house') });
    const rowC = ((await marksOf(gala)) as string).slice(16, 24);
    expect(rowC).toBe('SSS..XXX');
  });

  test('parties can be amended: one with a wheelchair, one in parts and one that was loaded', async () => {
    const { bookings } = await admin.listBookings({ event: gala });
    const amend = async (customer: string, wanted: object) => {
      const { bookingId } = bookings.find((booking) => booking.customer === customer)!;
      return namesOf(await admin.amend({ event: gala, bookingId, ...wanted }));
    };
    expect(await amend('Zoë Müller', { size: 2 })).toBe('A1 A2');
    expect(await amend('School trip', { seats: seatsIn('Circle', 'G', 1, 2, 6) })).toBe('G1 G2 G6');
    expect(await amend('Cy Okoro', { size: 3 })).toBe('E1 E2 E3');
  });

  test('the distance holds around loaded and planned bookings', async () => {
    const take = (names: string) =>
      admin.book({ event: apart, size: 1, seats: seatsOf(names), override: true });
    expect((await take('C6')).reason).toBe('paused');
    await admin.resume({ event: apart });
    for (const tooNear of ['B3', 'D2', 'B10']) expect((await take(tooNear)).reason).toBe('no-room');
    // A wheelchair place, which was released for everyone.
    expect(namesOf(await take('E10'))).toBe('E10');
  });
});
