import { setTimeout as sleep } from 'node:timers/promises';
import { FullhouseError } from '../../src/errors';
import { book } from '../../src/sale/steps/book';
import { confirm } from '../../src/sale/steps/holds';
import { seatMarks } from '../../src/sale/views/queries';
import { openDesks } from '../support/desks';
import { namesOf, seatsOf } from '../support/halls';
import { openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, server: TestServer;
beforeAll(async () => {
  redis = await rig.redis();
  server = await rig.serve(['--redis', redis.url]);
});
afterAll(() => rig.close());

const keyOf = (event, name) => `fullhouse:event:{${event}}:${name}`;
const open = (more = {}) => openEvent(server.client, { venue: { rows: [10, 10] }, ...more });
const coldDesk = async (event) => (await openDesks(rig, redis.url)).desks.of(event);
const booking =
  (requestId, size = 2) =>
  (transaction) =>
    book(transaction, { requestId, size });
const fail = (error) => () => {
  throw error;
};
const outcomes = async (calls) =>
  (await Promise.allSettled(calls)).map((each: any) =>
    each.reason ? each.reason.message : namesOf(each.value),
  );
function spin(ms) {
  for (const endMs = performance.now() + ms; performance.now() < endMs;);
}
async function all(pages) {
  const entries: any[] = [];
  for await (const page of pages) entries.push(...page);
  return entries;
}

describe('a call that throws', () => {
  test.each([
    ['a refusal', new FullhouseError('conflict', 'no')],
    ['a bug', new TypeError('no')],
  ])('with %s fails alone, and leaves no half change', async (_, error) => {
    const event = await open();
    const desk = await coldDesk(event);
    const halfway = (transaction) => {
      transaction.customers.set(booking('half')(transaction).bookingId, 'Ada');
      throw error;
    };
    const calls = [
      desk.write(booking('one')),
      desk.write(fail(error)),
      desk.read(fail(error)),
      desk.write(halfway),
      desk.write(booking('two')),
    ];
    expect(await outcomes(calls)).toEqual(['A1 A2', 'no', 'no', 'no', 'A3 A4']);
    expect(await desk.read(({ sale }) => sale.evidence.requests)).toBe(2);
    expect(await redis.admin.hkeys(keyOf(event, 'requests'))).toEqual(['one', 'two']);
    expect(await redis.admin.exists(keyOf(event, 'customers'))).toBe(0);
  });

  test('still gets an earlier answer that the server did not know of', async () => {
    const event = await open();
    const earlier = await server.client.book({ event, requestId: 'again', size: 2 });
    const step = (transaction) => {
      const decision = booking('again')(transaction);
      if (transaction.changes.length > 0) throw new FullhouseError('conflict', 'no');
      return decision;
    };
    expect(await (await coldDesk(event)).write(step)).toEqual(earlier);
  });
});

test.each(['write', 'read'])('slow calls that %s let another event go first', async (kind) => {
  const { desks } = await openDesks(rig, redis.url);
  const [slow, quick] = [desks.of(await open()), desks.of(await open())];
  await Promise.all([slow.wake(), quick.wake()]);
  let done = 0;
  const calls = Array.from({ length: 30 }, () => slow[kind](() => (spin(21), done++)));
  await calls[0];
  await quick.write(booking('quick'));
  expect(done).toBeLessThan(30);
  await Promise.all(calls);
  expect(done).toBe(30);
});

test('one commit takes more requests than Lua can pass at once', async () => {
  const desk = await coldDesk(await open());
  const step = (transaction) =>
    Array.from({ length: 9000 }, (_, n) => booking(`r${n}`, 9)(transaction)).length;
  expect([await desk.write(step), await desk.write(step), await desk.read(({ seq }) => seq)]).toEqual([
    9000, 9000, 9000,
  ]);
});

test('holds that all fall due together end over several commits, before any call is decided', async () => {
  const event = await open({ venue: { rows: Array(25).fill(100) } });
  const before = await coldDesk(event);
  const [{ bookingId, expiresAt }] = await before.write((transaction) =>
    Array.from({ length: 2500 }, (_, n) =>
      book(transaction, { requestId: `r${n}`, size: 1, holdSeconds: 2 }),
    ).reverse(),
  );
  before.close();
  await sleep(Date.parse(expiresAt!) - Date.now() + 10);
  const desk = await coldDesk(event);
  const calls = [desk.write((transaction) => confirm(transaction, bookingId!)), desk.write(booking('new'))];
  expect(await outcomes(calls)).toEqual([`The hold ${bookingId} has expired.`, 'A1 A2']);
  const commits = await redis.admin.xrange(keyOf(event, 'commits'), '2500', '+');
  expect(commits.slice(0, 3).map(([id]) => parseInt(id))).toEqual([2500, 3500, 4500]);
});

test('lookers share one read, and see what was booked before they asked', async () => {
  const desk = await coldDesk(await open());
  let reads = 0;
  const look = async (key) =>
    JSON.parse(JSON.stringify(await desk.look(key, ({ sale }) => (reads++, seatMarks(sale).slice(0, 3)))));
  expect(await Promise.all(['a', 'a', 'b', 'a'].map(look))).toEqual(Array(4).fill('...'));
  expect(reads).toBe(2);
  await desk.write(booking('one'));
  expect(await look('a')).toBe('SS.');
});

describe('a long history', () => {
  let event: string;
  const made: string[] = [];
  beforeAll(async () => {
    const { client } = server;
    event = await open({ venue: { grid: ['w', ...Array(40).fill('o'.repeat(50))] } });
    await client.block({ event, seats: seatsOf('A1') });
    for (let round = 0; round < 3; round++) {
      const requests = Array.from({ length: 800 }, (_, n) => ({
        requestId: `r${round}-${n}`,
        size: 1,
        buyer: n % 3 ? `buyer${n}` : undefined,
        holdSeconds: [undefined, 0.001, 600, 0.001][n % 4],
      }));
      made.push(
        ...(await client.bookMany({ event, requests })).results.map(({ bookingId }: any) => bookingId),
      );
      await client.wait({ event, requestId: `w${round}`, size: 2, wheelchairs: 1 });
    }
    await sleep(5);
    await client.cancel({ event, bookingId: made[0] });
    await until(
      'a snapshot',
      async () => Number(await redis.admin.hget(keyOf(event, 'head'), 'snapshotSeq')) > 3000,
    );
  });
  const stateOf = ({ sale, history }) => {
    const { nextDeadlineMs, ...tally } = sale.ledger.tally;
    const maps = Object.values(sale.ledger.maps).map((map: any) => [...map]);
    return JSON.parse(JSON.stringify([tally, maps, history.save(), seatMarks(sale), sale.evidence.save()]));
  };

  test('is loaded from its snapshot, to the same state as from its first change', async () => {
    const { backend, desks } = await openDesks(rig, redis.url);
    const history = jest.spyOn(backend.sales, 'history');
    const quick = await desks.of(event).read(stateOf);
    expect(history.mock.calls.map(([, after]) => after! > 3000)).toEqual([true]);
    await redis.admin.set(keyOf(event, 'snapshot'), 'spoilt');
    expect(await (await coldDesk(event)).read(stateOf)).toEqual(quick);
  });

  test('leaves its ended bookings in Redis, where they are found and listed', async () => {
    const desk = await coldDesk(event);
    expect(await desk.read(({ sale }) => sale.ledger.bookings.length)).toBe(1199);
    const ids = async (range) => (await all(desk.bookings(range))).map(({ booking }) => booking.bookingId);
    expect(await ids({})).toEqual(made.filter((_, n) => n > 0 && n % 2 === 0));
    expect(await ids({ withEnded: true })).toEqual(made);
    expect(await ids({ withEnded: true, newestFirst: true })).toEqual(made.toReversed());
    const { position } = (await all(desk.bookings({ withEnded: true })))[1500];
    expect(await ids({ withEnded: true, from: position })).toEqual(made.slice(1500));

    const { client } = server;
    expect(await client.cancel({ event, bookingId: made[0] })).toMatchObject({ status: 'cancelled' });
    expect(await client.getBooking({ event, bookingId: made[1] })).toMatchObject({ status: 'expired' });
    await expect(client.confirm({ event, bookingId: made[1] })).rejects.toMatchObject({ code: 'expired' });
    await expect(client.confirm({ event, bookingId: 'never' })).rejects.toMatchObject({ code: 'not-found' });
  });

  test('leaves nothing once deleted', async () => {
    await server.client.close({ event });
    await server.client.deleteEvent({ event });
    expect(await redis.admin.keys(keyOf(event, '*'))).toEqual([]);
  });
});

test('a closed event keeps no plan, and gets a new one when it is reopened', async () => {
  const { client } = server;
  const event = await open();
  await client.close({ event });
  expect(await redis.admin.exists(keyOf(event, 'plan'))).toBe(0);
  await client.reopen({ event });
  await until('a plan', () => redis.admin.exists(keyOf(event, 'plan')));
  expect((await client.book({ event, size: 2 })).outcome).toBe('accept');

  const definition = { policy: 'first-come', venue: { rows: [10, 10] } } as const;
  await client.putEvent({
    event,
    definition: { ...definition, sale: { closes: new Date(Date.now() + 1500).toISOString() } },
  });
  await until('the window to take the plan', async () => !(await redis.admin.exists(keyOf(event, 'plan'))));
  expect((await client.book({ event, size: 2 })).reason).toBe('closed');
});

test('reads go on while Redis refuses writes, even with a hold due', async () => {
  const own = await rig.redis();
  const { client, process } = await rig.serve(['--redis', own.url]);
  const event = await openEvent(client, { venue: { rows: [4] } });
  await process.stop();
  const desk = (await openDesks(rig, own.url)).desks.of(event);
  await desk.write((transaction) => book(transaction, { requestId: 'held', size: 2, holdSeconds: 0.3 }));
  await own.admin.config('SET', 'min-replicas-to-write', 1);
  await sleep(350);
  const [refused, read] = await Promise.allSettled([
    desk.write(booking('new')),
    desk.read(({ sale }) => seatMarks(sale)),
  ]);
  expect(refused).toMatchObject({ reason: { fault: 'too-few-replicas' } });
  expect(read).toMatchObject({ value: expect.stringMatching(/^(HH|\.\.)\.\.$/) });
  await own.admin.config('SET', 'min-replicas-to-write', 0);
  await until('the hold to end', async () => (await own.admin.xlen(keyOf(event, 'changes'))) === 2);
});
