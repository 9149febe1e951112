import { io } from 'socket.io-client';
import { namesOf } from '../support/halls';
import { ADMIN_KEY, openEvent, Rig, type TestRedis, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

async function follow(replica: TestRedis, primary: TestRedis) {
  await replica.admin.replicaof('127.0.0.1', primary.port);
  await until('the replica', async () =>
    /master_link_status:up/.test(await replica.admin.info('replication')),
  );
}

test('a history that was replaced at the same change number is noticed by servers and watchers', async () => {
  const settings = ['--repl-diskless-sync-delay', '0'];
  const [first, second] = await Promise.all([rig.redis(settings), rig.redis(settings)]);
  const { client, url } = await rig.serve(['--redis', first.url]);
  const event = await openEvent(client, { venue: { rows: [6] } });
  await client.book({ event, requestId: 'kept', size: 1 });
  const before = await client.listChanges({ event });
  await follow(second, first);
  await second.admin.replicaof('NO', 'ONE');

  const seen: number[] = [];
  let token: string | undefined;
  const told = new Promise((onError) =>
    client.watch({
      event,
      after: 0,
      onToken: (next) => (token = next),
      onChange: ({ seq }) => seen.push(seq),
      onError,
    }),
  );
  const lost = await client.book({ event, requestId: 'lost', size: 2 });
  await until('the watcher', () => seen.length === 2);
  const other = await rig.serve(['--redis', second.url, '--no-worker']);
  const real = await other.client.book({ event, requestId: 'real', size: 2 });
  expect(real.seats).toEqual(lost.seats);
  await follow(first, second);
  await first.admin.replicaof('NO', 'ONE');

  await expect(client.cancel({ event, bookingId: lost.bookingId! })).rejects.toMatchObject({
    code: 'not-found',
  });
  expect(namesOf(await client.book({ event, requestId: 'next', size: 2 }))).toBe('A4 A5');
  const { bookings } = await client.listBookings({ event });
  expect(bookings.map(({ requestId }) => requestId)).toEqual(['kept', 'real', 'next']);

  expect(await told).toMatchObject({ code: 'conflict', message: expect.stringContaining('replaced') });
  expect(seen).toEqual([1, 2]);
  const resumed = new Promise((onError) => client.watch({ event, after: 2, token, onChange() {}, onError }));
  expect(await resumed).toMatchObject({ code: 'conflict' });
  await expect(client.listChanges({ event, after: 2, token })).rejects.toMatchObject({ code: 'conflict' });
  // One who had seen only what both histories share goes on.
  expect((await client.listChanges({ event, after: 1, token: before.token })).changes).toHaveLength(2);

  const socket = io(url, { auth: { key: ADMIN_KEY }, transports: ['websocket'], forceNew: true });
  rig.onClose(() => socket.close());
  for (const nonsense of ['x', '9'.repeat(64), '1-'])
    expect((await socket.emitWithAck('watch', { event, after: 1, token: nonsense })).error.code).toBe(
      'conflict',
    );
});
