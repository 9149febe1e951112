// How long all this takes is for `npm run bench -- heavy`.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { WRONG_INPUTS } from '../../bench/heavy/wrong-inputs';
import { inSlices } from '../../src/server/base/pace';
import { Lane } from '../../src/server/ways-in/lanes';
import { ADMIN_KEY, openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
let server: TestServer, event: string;
beforeAll(async () => {
  server = await rig.serve(['--max-in-flight', '100'], { env: { NODE_OPTIONS: '--max-old-space-size=768' } });
  event = await openEvent(server.client, { venue: { rows: [100] } });
});
afterAll(() => rig.close());

const send = (method: string, path: string, body: any, headers = {}) =>
  fetch(server.url + path, {
    method,
    body,
    duplex: 'half',
    headers: { authorization: `Bearer ${ADMIN_KEY}`, ...headers },
  } as RequestInit);

test.each(WRONG_INPUTS)(
  '$name is refused with its cause, and the sale goes on',
  async ({ method, path, body, cause }) => {
    const reply = await server.http(method, path.replace('…', `/v1/events/${event}`), body());
    expect(reply.body.error).toMatchObject({
      code: expect.stringMatching(/invalid|limit/),
      message: expect.stringMatching(cause),
    });
    expect((await server.client.book({ event, size: 1 })).outcome).toBe('accept');
  },
);

test('uploads that hang fill only their share of a lane: the excess is busy, and bookings and other keys go on', async () => {
  const definition = Buffer.from('{"id":"e","venue":{"rows":[1]}}');
  let finish!: () => void;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  async function* slowly() {
    yield definition.subarray(0, 5);
    await finished;
    yield definition.subarray(5);
  }
  const statuses: number[] = [];
  const uploads = Array.from({ length: 10 }, async () => {
    statuses.push((await send('POST', '/v1/event-checks', slowly())).status);
  });
  await until('all but two to be refused', () => statuses.length === 8);
  expect(new Set(statuses)).toEqual(new Set([503]));

  const { key } = await server.client.createKey({ name: 'other', role: 'admin' });
  const other = await send('POST', '/v1/event-checks', gzipSync(definition), {
    authorization: `Bearer ${key}`,
    'content-encoding': 'gzip',
  });
  expect([other.status, (await server.client.book({ event, size: 1 })).outcome]).toEqual([200, 'accept']);
  finish();
  await Promise.all(uploads);
  expect(statuses.slice(8)).toEqual([200, 200]);
});

test('a flood of reads gets answers or busy, and leaves room for bookings', async () => {
  const hasty = rig.client(server.url, ADMIN_KEY, 0);
  await hasty.getSession();
  const reads = Array.from({ length: 200 }, () =>
    hasty.bookingsCsv({ event }).then(
      () => 'ok',
      ({ code }) => code,
    ),
  );
  expect((await hasty.book({ event, size: 1 })).outcome).toBe('accept');
  expect(new Set(await Promise.all(reads))).toEqual(new Set(['ok', 'busy']));
});

test('a body may be compressed, marked or in UTF-16', async () => {
  const archive = JSON.stringify(await server.client.exportEvent({ event }));
  const request = (requestId: string) => `\uFEFF{"requestId":"${requestId}","size":1}`;
  const path = `/v1/events/${event}/bookings`;
  const replies = await Promise.all([
    send('POST', '/v1/events/zipped/import', gzipSync(archive), { 'content-encoding': 'gzip' }),
    send('POST', path, request('marked')),
    send('POST', path, Buffer.from(request('wide'), 'utf16le'), {
      'content-type': 'text/json; charset=utf-16le',
    }),
    send('POST', '/v1/events/spoilt/import', archive, { 'content-encoding': 'gzip' }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 400]);
});

test('a place that comes free goes to the key with the fewest, and a failure frees its place', async () => {
  const lane = new Lane('calls', 4, 10);
  const [a, b, c] = ['a', 'b', 'c'].map((laneShare) => ({ laneShare })) as never[];
  const [started, ends] = [[] as string[], {} as Record<string, (error: Error) => void>];
  const runs = Object.entries({ a1: a, a2: a, a3: a, b1: b, b2: b, c1: c }).map(([name, caller]) =>
    lane
      .run(caller, () => new Promise((_, end) => ([ends[name]] = [end, started.push(name)])))
      .catch(() => {}),
  );
  for (const [index, name] of ['a1', 'a2', 'b1', 'b2', 'c1', 'a3'].entries()) {
    await until('the next to start', () => started.length === Math.min(4 + index, 6));
    ends[name](new Error('failed'));
  }
  await Promise.all(runs);
  expect(started).toEqual(['a1', 'a2', 'b1', 'b2', 'c1', 'a3']);
});

test('however many long loops there are, a turn of the event loop has only one slice of them', async () => {
  let steps = 0;
  function* loop() {
    for (let step = 0; step < 5; step++, steps++) {
      for (const endMs = performance.now() + 2; performance.now() < endMs;);
      yield;
    }
  }
  const loops = Promise.all(Array.from({ length: 20 }, () => inSlices(loop())));
  let most = 0;
  for (let before = steps; steps < 100; before = steps) {
    await nextTurn();
    most = Math.max(most, steps - before);
  }
  await loops;
  expect(most).toBeLessThanOrEqual(6);
});
