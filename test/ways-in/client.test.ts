import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { namesOf } from '../support/halls';
import { ADMIN_KEY, freePort, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
let server: TestServer;
beforeAll(async () => (server = await rig.serve()));
afterAll(() => rig.close());

const open = (rows = [500, 500, 500]) => openEvent(server.client, { venue: { rows } });
const times = <Item>(length: number, item: (index: number) => Item) =>
  Array.from({ length }, (_, index) => item(index));
const busy = { error: { code: 'busy', message: 'Later.' } };

type Meddle = (name: string, input: any, pass: (input?: any) => Promise<any>, drop: () => void) => any;

/** A client whose messages go through a relay, which notes them and takes no more than the first release did. */
async function relayed(meddle: Meddle = (_name, _input, pass) => pass()) {
  const back = io(server.url, { auth: { key: ADMIN_KEY }, forceNew: true });
  const http = createServer().listen(0, '127.0.0.1');
  await once(http, 'listening');
  const messages: string[] = [];
  const relay = new Server(http, { maxHttpBufferSize: 2 ** 20 });
  relay.on('connection', (socket) =>
    socket.onAny(async (name, input, answer) => {
      messages.push(name === 'bookMany' ? `${input.requests.length} together` : name);
      const pass = (sent = input) => back.emitWithAck(name, sent);
      answer(await meddle(name, input, pass, () => socket.conn.close()));
    }),
  );
  rig.onClose(() => Promise.all([back.close(), relay.close()]));
  return { client: rig.client(`http://127.0.0.1:${(http.address() as AddressInfo).port}`), messages };
}

test('calls made together go as one message for each event, in order, and a lone call goes as it is', async () => {
  const [event, other] = [await open(), await open()];
  const { client, messages } = await relayed();
  await client.book({ event, size: 1 });
  const [first, alone, second, , late] = await Promise.all([
    client.book({ event, size: 2 }),
    client.book({ event: other, size: 1 }),
    client.book({ event, size: 3 }),
    client.pause({ event }),
    client.book({ event, size: 1 }),
  ]);
  expect(messages).toEqual(['book', '2 together', 'book', 'pause', 'book']);
  expect([...[first, second, alone].map(namesOf), late.reason]).toEqual([
    'A2 A3',
    'A4 A5 A6',
    'A1',
    'paused',
  ]);
});

test('each gathered call has its own failure, which names its id', async () => {
  const event = await open();
  const till = rig.client(server.url, (await server.client.createKey({ name: 'till', role: 'sales' })).key);
  const results = await Promise.allSettled([
    till.book({ event, requestId: 'a', size: 1 }),
    till.book({ event, requestId: 'b', size: 0 }),
    till.book({ event, requestId: 'c', size: 1, override: true }),
    till.book({ event, requestId: 'a', size: 2 }),
    till.book({ event: 'no such', requestId: 'd', size: 1 }),
    till.book({ event: 'no such', requestId: 'e', size: 1 }),
    till.book({ event, requestId: 'f', size: 1n as never }),
  ]);
  expect(
    results.map(({ value, reason }: any) => value?.outcome ?? `${reason.requestId} ${reason.code}`),
  ).toEqual(['accept', 'b invalid', 'c forbidden', 'a conflict', 'd invalid', 'e invalid', 'f invalid']);
});

test('a batch keeps within the count and the size of a message', async () => {
  const event = await open();
  const { client, messages } = await relayed();
  await Promise.all(times(1002, () => client.book({ event, size: 1 })));
  expect(messages.splice(0)).toEqual(['1000 together', '2 together']);
  const text = '席'.repeat(200);
  const long = { event, size: 9, reference: text, customer: text, buyer: text.slice(72) };
  const decisions = await Promise.all(times(700, () => client.book(long)));
  expect([messages.length, new Set(decisions.map(({ requestId }) => requestId)).size]).toEqual([2, 700]);
});

test.each(['book', 'bookMany'])(
  '%s books once through a lost answer, and repeats only what failed',
  async (name) => {
    const event = await open();
    let [isLost, isBusy] = [true, true];
    const { client } = await relayed(async (_name, input, pass, drop) => {
      const answer = await pass();
      if (isLost) return ((isLost = false), drop());
      if (!isBusy) return answer;
      isBusy = false;
      return input.requests ? { results: answer.results.with(0, busy) } : busy;
    });
    const requests = [{ size: 1 }, { size: 2 }, { size: 3 }];
    const decisions = await (name === 'book'
      ? Promise.all(requests.map((request) => client.book({ event, ...request })))
      : client.bookMany({ event, requests }).then(({ results }) => results));
    expect(decisions.map(namesOf)).toEqual(['A1', 'A2 A3', 'A4 A5 A6']);
    expect([isBusy, (await client.getEvent({ event })).seq]).toEqual([false, 3]);
  },
);

test('a server with no bookMany is asked for it once', async () => {
  const event = await open();
  const { client, messages } = await relayed((name, _input, pass) =>
    name === 'bookMany'
      ? { error: { code: 'not-found', message: 'There is no operation bookMany.' } }
      : pass(),
  );
  const pair = async () => (await Promise.all(times(2, () => client.book({ event, size: 1 })))).map(namesOf);
  expect([...(await pair()), ...(await pair())]).toEqual(['A1', 'A2', 'A3', 'A4']);
  expect(messages).toEqual(['2 together', 'book', 'book', 'book', 'book']);
});

test('amend, wait and bookMany get ids, and an outage gives them back', async () => {
  const event = await open([4]);
  const { bookingId } = await server.client.book({ event, size: 4 });
  const id = expect.stringMatching(/^[\w-]{16,}$/);
  expect(await server.client.wait({ event, size: 4 })).toMatchObject({ requestId: id });
  expect(await server.client.amend({ event, bookingId: bookingId!, size: 3 })).toMatchObject({
    requestId: id,
  });

  const cutOff = rig.client(`http://127.0.0.1:${await freePort()}`, ADMIN_KEY, 0);
  const errors = await Promise.all(
    [cutOff.wait({ event, size: 1 }), cutOff.amend({ event, bookingId: 'b', size: 1 })].map((call) =>
      call.catch((error) => error),
    ),
  );
  expect(errors).toMatchObject(times(2, () => ({ code: 'unavailable', requestId: id })));
  expect(errors[0].requestId).not.toBe(errors[1].requestId);
  expect(await cutOff.bookMany({ event, requests: [{ size: 1 }] })).toMatchObject({
    results: [{ error: { code: 'unavailable' }, requestId: id }],
  });
});

test('what may be done only once is repeated after busy, but not after a lost answer', async () => {
  const script = ['busy', 'lost'];
  const { client, messages } = await relayed((_name, _input, _pass, drop) =>
    script.shift() === 'busy' ? busy : drop(),
  );
  await expect(client.createKey({ name: 'once', role: 'viewer' })).rejects.toMatchObject({
    code: 'unavailable',
  });
  expect(messages).toEqual(['createKey', 'createKey']);
});

test('50,000 seats are blocked by any way in, and a message that is too large is no outage', async () => {
  const event = await open(times(100, () => 500));
  const { client } = server;
  const seats = (await client.getHall({ event })).runs.flat();
  const socket = io(server.url, { auth: { key: ADMIN_KEY }, transports: ['websocket'], forceNew: true });
  rig.onClose(() => socket.close());
  expect((await client.block({ event, seats: seats.slice(0, 2000) })).totals.blocked).toBe(2000);
  expect((await client.block({ event, seats })).totals.blocked).toBe(50_000);
  const unblocked = await until('Redis to answer in time', async () => {
    const answer = await socket.emitWithAck('unblock', { event, seats: seats.slice(1) });
    return answer.error?.code !== 'unavailable' && answer;
  });
  expect(unblocked.error ?? unblocked.totals.blocked).toBe(1);
  const elsewhere = await server.http('POST', `/v1/events/${event}/block`, { seats, event: 'other' });
  expect(elsewhere.body.error.message).toBe('event: should be the same as in the address');

  const states: string[] = [];
  client.onConnection((state) => states.push(state));
  const huge = { event, requestId: 'r', size: 1, reference: 'x'.repeat(2 ** 21) };
  await expect(client.book(huge)).rejects.toMatchObject({ code: 'limit', requestId: 'r' });
  await expect(client.listBookings({ event, search: huge.reference })).rejects.toMatchObject({
    code: 'limit',
  });
  expect((await socket.emitWithAck('book', huge)).error.message).toMatch(
    /book is larger than the limit of 1 MB/,
  );
  expect([states, socket.connected]).toEqual([[], true]);
});

test('an export streams, and is imported from its bytes', async () => {
  const { client } = server;
  const event = await open();
  await client.bookMany({ event, requests: times(300, () => ({ size: 2 })) });
  const archive = await new Response(await client.exportStream({ event })).blob();
  expect(JSON.parse(await archive.text())).toEqual(await client.exportEvent({ event }));
  expect((await client.importEvent({ event: 'streamed', archive })).totals.sold).toBe(600);
  await expect(client.exportStream({ event: 'none' })).rejects.toMatchObject({ code: 'not-found' });
});

test('an offer comes packed and is given as the letters that HTTP gives, whatever the size of the hall', async () => {
  for (const rows of [[500, 37, 3], [1], [8], [5, 4]]) {
    const event = await open(rows);
    await server.client.book({ event, size: 1 });
    for (const size of [1, 3]) {
      const { body } = await server.http('GET', `/v1/events/${event}/offer?size=${size}`);
      expect(await server.client.offer({ event, size })).toEqual(body);
    }
  }
  // Seats 0 to 2 and 5 to 6 start a line of three: 0b01100111, and then 0b0.
  expect(await server.client.offer({ event: await open([5, 4]), size: 3, packed: true })).toEqual({
    starts: Buffer.from([0b01100111, 0]).toString('base64'),
    seats: 9,
  });
});
