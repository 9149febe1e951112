import { connectPromptly } from '../../src/store/redis/connection';
import { checkRedis } from '../../src/store/redis/fitness';
import { Replicas } from '../../src/store/redis/replicas';
import { fullhouse } from '../support/cli';
import { inSync, QUICK_SYNC, readiness, startReplica, startSentinel } from '../support/redis';
import { expectAllKept, RUSH_HALL, startRush } from '../support/rush';
import { ADMIN_KEY, openEvent, Rig, type TestRedis, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

async function pair() {
  const primary = await rig.redis(QUICK_SYNC);
  return [primary, await startReplica(rig, primary)];
}

/** Stops a replica from hearing any more, even what is on its way, and gives what undoes that. */
async function cutOff(replica: TestRedis, primary: TestRedis) {
  await replica.admin.config('SET', 'masteruser', 'nobody', 'masterauth', 'wrong');
  await primary.admin.client('KILL', 'TYPE', 'replica');
  return () => replica.admin.config('SET', 'masteruser', '', 'masterauth', '');
}

describe('with a replica cut off, no write is acknowledged', () => {
  test('whether new or repeated, on this server or another', async () => {
    const [primary, replica] = await pair();
    const server = await rig.serve(['--redis', primary.url, '--replicas', '1']);
    const careless = await rig.serve(['--redis', primary.url, '--no-worker']);
    const [{ client }, hasty] = [server, rig.client(server.url, ADMIN_KEY, 0)];
    const event = await openEvent(client, { venue: { rows: [20] } });
    const spare = await openEvent(client, { venue: { rows: [2] } });
    const { bookingId } = await client.book({ event, size: 2, holdSeconds: 600 });
    const { keyId } = await client.createKey({ name: 'till', role: 'sales' });
    const archive = await client.exportEvent({ event });
    const writes = {
      book: { event, requestId: 'new', size: 1 },
      confirm: { event, bookingId },
      setCustomer: { event, bookingId, customer: 'Ada' },
      wait: { event, requestId: 'waiting', size: 2 },
      putEvent: { event: 'another', definition: { venue: { rows: [2] }, policy: 'first-come' } },
      importEvent: { event: 'imported', archive },
      deleteEvent: { event: spare },
      createKey: { name: 'another', role: 'viewer' },
      revokeKey: { keyId },
    };

    const rejoin = await cutOff(replica, primary);
    // The primary alone has this, and the server under test has written nothing since.
    const repeated = { event, requestId: 'repeated', size: 3 };
    const decision = await careless.client.book(repeated);
    const calls = [['book', repeated], ...Object.entries(writes)] as [string, object][];
    const answers = await Promise.all(
      calls.map(([name, input]) => hasty[name](input).catch((error) => error)),
    );
    for (const answer of answers)
      expect(answer).toMatchObject({
        code: 'unavailable',
        message: expect.stringContaining('(0 of the 1 that'),
      });

    await until('unreadiness', async () => (await readiness(server)).includes('too few replicas'));
    // Now that it is known, nothing more is sold that could not be acknowledged.
    await expect(hasty.book({ event, requestId: 'late', size: 1 })).rejects.toThrow('too few replicas');
    expect((await hasty.listBookings({ event })).bookings.map(({ requestId }) => requestId)).not.toContain(
      'late',
    );

    await rejoin();
    expect(await client.book(repeated)).toEqual(decision);
    await until('readiness', async () => (await readiness(server)) === 'ready');
  });

  test('nor one that its primary lost by being demoted and promoted again', async () => {
    const [primary, replica] = await pair();
    const { target } = await checkRedis(primary.url);
    const redis = await connectPromptly(target);
    rig.onClose(() => redis.disconnect());
    const replicas = new Replicas(redis, 1);
    const writing = replicas.acknowledge(['seat'], async () => {
      await replica.admin.replicaof('NO', 'ONE');
      await redis.set('{seat}', 'sold');
      for (const [leader, follower] of [
        [replica, primary],
        [primary, replica],
      ]) {
        await leader.admin.replicaof('NO', 'ONE');
        await follower.admin.replicaof('127.0.0.1', leader.port);
        await inSync(follower);
      }
    });
    await expect(writing).rejects.toThrow('has failed over');
    expect(await redis.get('{seat}')).toBeNull();
    expect(await replicas.acknowledge(['seat'], () => redis.set('{seat}', 'sold'))).toBe('OK');
    expect(await replica.admin.get('{seat}')).toBe('sold');
  });
});

test('a primary, its replica and their Sentinel are killed mid-sale, and every acknowledged booking stays', async () => {
  const [first, second] = await pair();
  let sentinel = await startSentinel(rig, first);
  const flags = ['--redis', `redis://127.0.0.1:${sentinel.port}`, '--replicas', '1'];
  const servers = await Promise.all([rig.serve(flags), rig.serve([...flags, '--no-worker'])]);
  const clients = servers.map(({ client }) => client);
  const event = await openEvent(clients[0], RUSH_HALL);
  const rush = startRush(clients, event);
  await rush.progress();
  const primaryIs = ({ port }: TestRedis) =>
    until('the failover', async () => {
      const [, named] = (await sentinel.admin.call(
        'SENTINEL',
        'GET-MASTER-ADDR-BY-NAME',
        'seats',
      )) as string[];
      return Number(named) === port;
    });

  // The primary goes on taking bookings that its replica will never see.
  const rejoin = await cutOff(second, first);
  await until('unreadiness', async () => (await readiness(servers[0])) !== 'ready');
  await first.process.stop('SIGKILL');
  await primaryIs(second);
  await rejoin();
  let replica = await startReplica(rig, second, first);
  await rush.progress();

  await sentinel.process.stop('SIGKILL');
  await rush.progress();
  await replica.process.stop('SIGKILL');
  replica = await startReplica(rig, second, replica);
  await rush.progress();

  sentinel = await startSentinel(rig, first, sentinel);
  await until('the Sentinel to see the replica', async () =>
    /master-link-status,ok/.test(String(await sentinel.admin.call('SENTINEL', 'REPLICAS', 'seats'))),
  );
  // A frozen primary hangs up on nobody.
  second.process.child.kill('SIGSTOP');
  await primaryIs(replica).finally(() => second.process.stop('SIGKILL'));
  await startReplica(rig, replica, second);
  await rush.progress();

  await expectAllKept(clients[1], event, await rush.finish());
  const opened = await openEvent(clients[0], RUSH_HALL);
  expect((await clients[0].getEvent({ event: opened })).status).toBe('open');
});

test('--replicas is refused with the private Redis, which has none', async () => {
  const { status, stderr } = await fullhouse(['serve', '--replicas', '1', '--data', rig.folder()]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('The private Redis has no replicas')]);
});
