import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { io } from 'socket.io-client';
import { FEED_CALLS, OPERATION_NAMES, ROUTES } from '../../src/api/routes';
import { createHttpApp } from '../../src/server/ways-in/http';
import { openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, server: TestServer, other: TestServer;
beforeAll(async () => {
  redis = await rig.redis();
  server = await rig.serve(['--redis', redis.url]);
  other = await rig.serve(['--redis', redis.url, '--no-worker', '--max-in-flight', '8']);
});
afterAll(() => rig.close());

const open = (definition = {}) => openEvent(server.client, { venue: { rows: [8, 8] }, ...definition });
const seatsOf = (row, ...seats) => seats.map((seat) => ({ section: '', row, seat: String(seat) }));
const codeOf = (call: Promise<unknown>) =>
  call.then(
    () => 'ok',
    ({ code }) => code,
  );
const inSeconds = (seconds) => new Date(Date.now() + 1000 * seconds).toISOString();
const keyClient = async (settings) =>
  rig.client(server.url, (await server.client.createKey({ name: 'shop', role: 'sales', ...settings })).key);

async function tokenFor(event, buyer, limits = {}, issuer = server.client) {
  return (await issuer.createBuyerToken({ event, buyer, ...limits })).token;
}
async function buyerAt(event, buyer, limits = {}, { url = server.url, issuer = server.client } = {}) {
  return rig.client(url, await tokenFor(event, buyer, limits, issuer), 0);
}
function socketFor(token, url = server.url) {
  const socket = io(url, { auth: { key: token }, transports: ['websocket'], forceNew: true });
  const heard: [string, any][] = [];
  socket.onAny((name, message) => heard.push([name, message]));
  rig.onClose(() => socket.close());
  return { socket, heard, latest: (name) => heard.findLast(([each]) => each === name)?.[1] };
}
const lettersOf = (picture) => picture && gunzipSync(Buffer.from(picture.seats, 'base64')).toString();
const heldAt = async (event) => (await server.client.listBookings({ event, status: 'held' })).bookings;

describe('every route and socket event', () => {
  // A new operation goes in one of these lists. One that is allowed must show a buyer nothing of another.
  const words = (text) => text.trim().split(/\s+/);
  const ALLOWED = words(
    'getHall offer availability book getBooking extend release wait leaveWaiting watchSeats unwatchSeats',
  );
  const REFUSED = words(`
    getSession listEvents putEvent getEvent deleteEvent getDefinition getView listChanges pause resume close reopen
    callOff relabel copyEvent releaseWheelchairPlaces block unblock listAllocations bookMany loadBookings listBookings
    bookingsCsv confirm cancel amend swap setCustomer createBuyerToken listWaiting moveWaiting exportEvent importEvent
    checkEvent readSeatMap listKeys createKey revokeKey listWebhooks createWebhook deleteWebhook testWebhook
    resumeWebhook bookSeries exchange findBookings
    watch unwatch watchView unwatchView`);
  const OTHER_PATHS = {
    '/picker.js': 200,
    '/healthz': 200,
    '/readyz': 200,
    '/v1/openapi.json': 200,
    '/metrics': 403,
  };

  test('is listed as allowed or refused', () => {
    expect([...OPERATION_NAMES, ...Object.keys(FEED_CALLS)].sort()).toEqual([...ALLOWED, ...REFUSED].sort());
    const { stack } = (createHttpApp as any)().router;
    const paths = stack.flatMap(({ route }) => route?.path ?? []);
    const operationPaths: string[] = OPERATION_NAMES.map((name) => ROUTES[name].path);
    expect(paths.filter((path) => !operationPaths.includes(path)).sort()).toEqual(
      Object.keys(OTHER_PATHS).sort(),
    );
  });

  test("is refused, or shows and changes nothing of another buyer's", async () => {
    const event = await open({ venue: { rows: [4] } });
    const secrets = { buyer: 'SECRET-buyer', reference: 'SECRET-order', customer: 'SECRET-name' };
    const { bookingId } = await server.client.book({
      event,
      requestId: 'SECRET-id',
      size: 3,
      holdSeconds: 600,
      ...secrets,
    });
    const { waitId } = await server.client.wait({ event, size: 2, ...secrets });
    const before = await server.client.getBooking({ event, bookingId: bookingId! });
    const inputs = {
      offer: { size: 1 },
      watchSeats: { size: 1 },
      book: { requestId: 'one', size: 2 },
      wait: { requestId: 'two', size: 2 },
      getBooking: { bookingId },
      release: { bookingId },
      extend: { bookingId, holdSeconds: 900 },
      leaveWaiting: { waitId },
    };
    const expected = (name) => {
      if (REFUSED.includes(name)) return 'forbidden';
      return inputs[name]?.bookingId || inputs[name]?.waitId ? 'not-found' : 'ok';
    };

    for (const name of [...ALLOWED, ...REFUSED]) {
      const token = await tokenFor(event, `walker-${name}`);
      const { socket } = socketFor(token);
      const answers = [await socket.emitWithAck(name, { event, ...inputs[name] })];
      socket.close();
      if (name in ROUTES) {
        const { method, path } = ROUTES[name];
        const { bookingId: _, waitId: __, ...fields } = inputs[name] ?? {};
        const address = path.replace(/:(\w+)/g, (_, field) => ({ event, bookingId, waitId })[field] ?? 'x');
        const query = method === 'GET' ? `?${new URLSearchParams(fields)}` : '';
        answers.push(
          (await server.http(method, address + query, method === 'POST' ? fields : undefined, token)).body,
        );
      }
      for (const answer of answers) {
        expect([name, answer.error?.code ?? 'ok']).toEqual([name, expected(name)]);
        expect(JSON.stringify(answer)).not.toMatch(/SECRET|explanation/);
        if (!answer.error) expect(JSON.stringify(answer)).not.toMatch(new RegExp(`${bookingId}|${waitId}`));
      }
    }
    const token = await tokenFor(event, 'walker');
    for (const [path, status] of Object.entries(OTHER_PATHS))
      expect([path, (await server.http('GET', path, undefined, token)).status]).toEqual([path, status]);
    expect(await server.client.getBooking({ event, bookingId: bookingId! })).toEqual(before);
    expect((await server.client.listWaiting({ event })).entries[0]).toMatchObject({
      waitId,
      status: 'waiting',
    });
  });

  test('is refused for another event', async () => {
    const [event, elsewhere] = [await open(), await open()];
    const { socket } = socketFor(await tokenFor(event, 'ann'));
    const ofBooking = { bookingId: 'x' };
    const inputs = {
      offer: { size: 1 },
      watchSeats: { size: 1 },
      book: { requestId: 'r', size: 1 },
      wait: { requestId: 'r', size: 1 },
      getBooking: ofBooking,
      release: ofBooking,
      extend: { ...ofBooking, holdSeconds: 1 },
      leaveWaiting: { waitId: 'x' },
    };
    for (const name of ALLOWED) {
      const { error } = await socket.emitWithAck(name, { event: elsewhere, ...inputs[name] });
      expect([name, error?.code]).toEqual([name, 'forbidden']);
    }
  });
});

test("another's booking fails as one that never was, and a request id tells nothing", async () => {
  const event = await open();
  const [ann, bob] = [await buyerAt(event, 'ann'), await buyerAt(event, 'bob')];
  const shops = await server.client.book({ event, requestId: 'same', size: 1 });
  const anns = await ann.book({ event, requestId: 'same', size: 2 });
  const bobs = await bob.book({ event, requestId: 'same', size: 2 });
  expect(new Set([shops, anns, bobs].map(({ bookingId }) => bookingId)).size).toBe(3);
  expect(await (await buyerAt(event, 'ann', {}, other)).book({ event, requestId: 'same', size: 2 })).toEqual(
    anns,
  );

  await ann.release({ event, bookingId: anns.bookingId! });
  expect(await ann.getBooking({ event, bookingId: anns.bookingId! })).toMatchObject({ status: 'released' });
  const failureFor = (bookingId) =>
    Promise.all(
      [bob.getBooking({ event, bookingId }), bob.offer({ event, bookingId, size: 1 })].map((call) =>
        call.catch(({ code, message }) => `${code} ${message.replace(bookingId, '')}`),
      ),
    );
  const unknown = await failureFor('nothing');
  expect(unknown[0]).toMatch(/^not-found/);
  for (const { bookingId } of [shops, anns]) expect(await failureFor(bookingId)).toEqual(unknown);
});

test('the size, the length of a hold and the fields are limited', async () => {
  const event = await open();
  const { token, expiresAt } = await server.client.createBuyerToken({
    event,
    buyer: 'ann',
    maxSize: 3,
    holdSeconds: 60,
    seconds: 100,
  });
  const ann = rig.client(server.url, token);
  for (const refused of [
    { size: 4 },
    { size: 4, split: true },
    { override: true },
    { house: true },
    { buyer: 'bob' },
    { reference: '17' },
    { customer: 'Bob' },
    { allocation: 'press' },
  ])
    expect([refused, await codeOf(ann.book({ event, size: 1, ...refused }))]).toEqual([refused, 'forbidden']);
  expect(await codeOf(ann.wait({ event, size: 4 }))).toBe('forbidden');
  expect((await ann.availability({ event })).sizes.map(({ size }) => size)).toEqual([1, 2, 3]);

  const secondsOf = (hold) => (Date.parse(hold.expiresAt) - Date.now()) / 1000;
  expect(secondsOf(await ann.book({ event, size: 1, holdSeconds: 5 }))).toBeLessThanOrEqual(5);
  const hold = await ann.book({ event, size: 3 });
  const extended = await ann.extend({ event, bookingId: hold.bookingId!, holdSeconds: 3600 });
  for (const each of [hold, extended]) expect(Math.ceil(secondsOf(each) / 20)).toBe(3);
  const brief = await server.client.createBuyerToken({ event, buyer: 'bob', seconds: 30 });
  expect((await rig.client(server.url, brief.token).book({ event, size: 1 })).expiresAt).toBe(
    brief.expiresAt,
  );
  expect(Math.ceil(secondsOf({ expiresAt }) / 20)).toBe(5);
});

test('a buyer has one hold over all tokens and servers, and keeps it when a new pick fails', async () => {
  const event = await open({ venue: { rows: [4, 4] } });
  const tabs = await Promise.all(
    [server, other, server, other].map((each) => buyerAt(event, 'ann', {}, each)),
  );
  const paid = await tabs[0].book({ event, size: 1, seats: seatsOf('B', 4) });
  await server.client.confirm({ event, bookingId: paid.bookingId! });
  for (let round = 0; round < 5; round++) {
    await Promise.all(tabs.map((tab) => tab.book({ event, size: 2 })));
    expect(await heldAt(event)).toHaveLength(1);
  }
  const whole = await tabs[1].book({ event, size: 4 });
  const held = await heldAt(event);
  expect(held).toMatchObject([{ bookingId: whole.bookingId, buyer: 'ann' }]);
  expect(await tabs[2].book({ event, size: 2, seats: seatsOf('B', 3, 4) })).toMatchObject({
    outcome: 'reject',
  });
  expect(await codeOf(tabs[3].book({ event, size: 1, seats: seatsOf('Z', 1) }))).toBe('invalid');
  expect(await heldAt(event)).toEqual(held);
  expect(await codeOf(tabs[0].release({ event, bookingId: paid.bookingId! }))).toBe('conflict');
});

test('a buyer waits only while the sale is open, once, and not beside a hold', async () => {
  const early = await open({ sale: { opens: inSeconds(3600) } });
  expect(await codeOf((await buyerAt(early, 'ann')).wait({ event: early, size: 1 }))).toBe('forbidden');
  expect((await server.client.listWaiting({ event: early })).entries).toEqual([]);

  const event = await open({ venue: { rows: [4] } });
  await server.client.book({ event, size: 3 });
  const ann = await buyerAt(event, 'ann');
  const waitingSizes = async () =>
    (await server.client.listWaiting({ event, status: 'waiting' })).entries.map(({ size }) => size);
  for (const size of [2, 3]) await ann.wait({ event, size });
  expect(await waitingSizes()).toEqual([3]);
  await ann.book({ event, size: 1 });
  expect(await codeOf(ann.wait({ event, size: 2 }))).toBe('conflict');
  expect(await waitingSizes()).toEqual([]);
});

test('joining the waiting list where there is room gives no longer a hold than the token allows', async () => {
  const event = await open({ waitingList: { offerSeconds: 86_400 } });
  await (await buyerAt(event, 'ann', { holdSeconds: 60 })).wait({ event, size: 2 });
  const [{ bookedAt, expiresAt }] = await heldAt(event);
  expect(Date.parse(expiresAt!) - Date.parse(bookedAt)).toBe(60_000);
});

test('a token stores nothing, and ends when it is altered, expires or loses its key', async () => {
  const event = await open();
  const { key, keyId } = await server.client.createKey({ name: 'shop', role: 'sales' });
  const shop = rig.client(server.url, key);
  const token = await tokenFor(event, 'ann', {}, shop);
  const stored = async () => (await redis.admin.keys('fullhouse:*')).sort();
  const before = await stored();
  for (let buyer = 0; buyer < 20; buyer++) await tokenFor(event, `buyer-${buyer}`, {}, shop);
  expect((await stored()).filter((name) => !before.includes(name) && !name.includes('event:'))).toEqual([]);

  const statusOf = async (credential) =>
    (await other.http('GET', `/v1/events/${event}/hall`, undefined, credential)).status;
  expect(await statusOf(token)).toBe(200);
  for (const at of [6, 60, token.length - 10, token.length - 1])
    expect(await statusOf(token.slice(0, at) + (token[at] === 'A' ? 'B' : 'A') + token.slice(at + 1))).toBe(
      401,
    );

  const brief = await tokenFor(event, 'bob', { seconds: 1.5 });
  const sockets = [socketFor(brief).socket, socketFor(token, other.url).socket];
  const ended = sockets.map((socket) => new Promise((resolve) => socket.on('disconnect', resolve)));
  await until('both to connect', () => sockets.every(({ connected }) => connected));
  await server.client.revokeKey({ keyId });
  await Promise.all(ended);
  await sleep(50);
  expect([await statusOf(token), await statusOf(brief)]).toEqual([401, 401]);
  expect(await codeOf(server.client.createBuyerToken({ event: 'none', buyer: 'ann' }))).toBe('not-found');
});

test("each buyer has a rate of their own, and no crowd of them takes the box office's place", async () => {
  const event = await open();
  const shop = await keyClient({});
  const codes: string[] = [];
  const tabs = [
    await buyerAt(event, 'eager', {}, { issuer: shop }),
    await buyerAt(event, 'eager', {}, { issuer: shop }),
  ];
  for (const tab of tabs)
    codes.push(
      ...(await Promise.all(Array.from({ length: 50 }, () => codeOf(tab.offer({ event, size: 1 }))))),
    );
  expect(new Set(codes)).toEqual(new Set(['ok', 'rate-limited']));
  expect(await codeOf((await buyerAt(event, 'calm', {}, { issuer: shop })).offer({ event, size: 1 }))).toBe(
    'ok',
  );

  const crowd = await Promise.all(
    Array.from({ length: 10 }, (_, buyer) => buyerAt(event, `buyer-${buyer}`, {}, other)),
  );
  for (const buyer of crowd) await buyer.offer({ event, size: 1 });
  const clerk = rig.client(other.url, undefined, 0);
  await clerk.getSession();
  await redis.admin.client('PAUSE', 700);
  const calls = crowd.map((buyer) => codeOf(buyer.book({ event, size: 1 })));
  await Promise.race(calls);
  expect(await codeOf(clerk.book({ event, size: 1 }))).toBe('ok');
  expect((await Promise.all(calls)).filter((code) => code === 'ok')).toHaveLength(4);
});

test("the seat feed shows other buyers' seats as taken, and tells a buyer of their own hold alone", async () => {
  const event = await open({ venue: { rows: [4] } });
  const { socket, heard, latest } = socketFor(await tokenFor(event, 'ann', { maxSize: 2 }), other.url);
  const first = await socket.emitWithAck('watchSeats', { event, size: 9 });
  expect([lettersOf(first.picture), first.picture.party.size, first.buyer.limits.maxSize]).toEqual([
    'ooo.',
    2,
    2,
  ]);

  const bobs = await server.client.book({
    event,
    size: 1,
    seats: seatsOf('A', 1),
    buyer: 'SECRET',
    holdSeconds: 60,
  });
  await until('the seat to be taken', () => lettersOf(latest('seats')) === 'Xoo.');
  const { bookingId } = await (await buyerAt(event, 'ann')).book({ event, size: 2 });
  await until('the hold of the other tab', () => latest('buyer')?.hold?.bookingId === bookingId);
  await server.client.confirm({ event, bookingId: bookingId!, reference: 'SECRET' });
  await until('the hold to end', () => !latest('buyer').hold);
  await server.client.close({ event });
  await until('the close', () => latest('seats').status === 'closed');
  await server.client.deleteEvent({ event });
  await until('the deletion', () => latest('deleted'));
  expect(JSON.stringify(heard)).not.toMatch(new RegExp(`SECRET|${bobs.bookingId}`));
});

test('an allocation is sold only by keys and tokens that have it', async () => {
  const event = await open({ venue: { rows: [4, 4] } });
  await server.client.block({ event, seats: seatsOf('B', 1, 2, 3, 4), allocation: 'press' });
  const [plain, press] = [
    await keyClient({ allocations: ['members'] }),
    await keyClient({ allocations: ['press'] }),
  ];
  const { bookingId } = await plain.book({ event, size: 1 });
  const asked = { event, allocation: 'press' };
  const calls = (client) => [
    () => client.offer({ ...asked, size: 1 }),
    () => client.availability(asked),
    () => client.createBuyerToken({ ...asked, buyer: 'ann' }),
    () => client.amend({ ...asked, bookingId }),
    () => client.book({ ...asked, size: 1 }),
  ];
  for (const call of calls(plain)) expect(await codeOf(call())).toBe('forbidden');
  for (const call of calls(press)) expect(await codeOf(call())).toBe('ok');
  expect(await codeOf(server.client.createBuyerToken({ event, buyer: 'ann', allocation: 'typo' }))).toBe(
    'invalid',
  );
  expect(await codeOf((await buyerAt(event, 'bob', {}, { issuer: press })).book({ ...asked, size: 1 }))).toBe(
    'forbidden',
  );

  const token = await tokenFor(event, 'ann', { allocation: 'press' }, press);
  const ann = rig.client(server.url, token);
  const { socket, latest } = socketFor(token);
  expect(lettersOf((await socket.emitWithAck('watchSeats', { event, size: 2 })).picture)).toBe('XXXXXXo.');
  expect((await ann.offer({ event, size: 2 })).starts).toBe('......o.');
  for (const named of [asked, { event }])
    expect((await ann.book({ ...named, size: 2 })).seats).toEqual(seatsOf('B', 3, 4));
  expect(await codeOf(ann.wait({ event, size: 3 }))).toBe('forbidden');

  await server.client.unblock(asked);
  await until('the general sale', () => lettersOf(latest('seats'))?.startsWith('ooo.'));
  expect((await ann.book({ event, size: 4 })).seats).toEqual(seatsOf('A', 1, 2, 3, 4));
});

test('a presale is open only to keys and tokens that have it', async () => {
  const event = await open({ sale: { presale: inSeconds(-60), opens: inSeconds(3600) } });
  const [plain, members] = [await keyClient({}), await keyClient({ presale: true })];
  expect(await codeOf(plain.createBuyerToken({ event, buyer: 'ann', presale: true }))).toBe('forbidden');
  const member = await buyerAt(event, 'ann', { presale: true }, { issuer: members });
  const stranger = await buyerAt(event, 'bob', {}, { issuer: members });
  const isOpenTo = async (client) => [
    (await client.offer({ event, size: 1 })).starts.includes('o'),
    (await client.availability({ event, size: 1 })).sizes[0].available,
    (await client.book({ event, size: 1 })).reason !== 'not-open',
  ];
  for (const client of [plain, stranger]) expect(await isOpenTo(client)).toEqual([false, false, false]);
  for (const client of [members, member]) expect(await isOpenTo(client)).toEqual([true, true, true]);
  expect(await codeOf(member.book({ event, size: 1, house: true }))).toBe('forbidden');
});
