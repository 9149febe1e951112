// Holds, amendments, series, exchanges and the waiting list while servers and Redis are killed.
import { audit, auditAcross, type Stored } from '../../bench/soak/audit';
import { definitionFor, MixedSale } from '../../bench/soak/sale';
import { openEvent, Rig, type TestRedis, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

const isOffer = ({ type, waitId }: { type: string; waitId?: string }) => type === 'decided' && waitId;

describe('a mixed sale on two servers, through kills of each and of Redis', () => {
  const run: MixedSale[] = [];
  let sale: MixedSale, stored: Stored, otherStored: Stored;
  beforeAll(async () => {
    const redis = await rig.redis();
    const flags = ['--redis', redis.url];
    const servers = await Promise.all([rig.serve(flags), rig.serve([...flags, '--no-worker'])]);
    const clients = servers.map(({ client }) => client);
    for (const seed of [1, 2])
      run.push(new MixedSale(clients, await openEvent(clients[0], definitionFor(1000)), seed, { run }));
    [sale] = run;
    let isOver = false;
    const buying = sale.run(12, () => isOver);
    const progress = (goal = sale.operations + 400) =>
      Promise.race([buying, until('more operations', () => sale.operations >= goal)]);

    for (const server of servers) {
      await progress();
      await server.process.stop('SIGKILL');
      await rig.serve([...flags, '--no-worker', '--port', server.port]);
    }
    await progress();
    await redis.process.stop('SIGKILL');
    await rig.redis([], redis);
    await progress();
    isOver = true;
    await buying;
    stored = await sale.finish();
    otherStored = await run[1].finish();
  });

  test('loses nothing, sells no seat twice and makes no offer twice', () => {
    expect(audit(sale.acknowledged, stored)).toEqual([]);
    expect(stored.changes.filter(isOffer).length).toBeGreaterThan(5);
    expect(stored.changes.map(({ type }) => type)).toEqual(
      expect.arrayContaining(['confirmed', 'released', 'expired', 'cancelled', 'amended']),
    );
  });

  const auditBoth = (spoil = (changes) => changes, acknowledged = sale.acknowledged) =>
    auditAcross(
      [acknowledged],
      new Map([
        [sale.event, stored],
        [run[1].event, { ...otherStored, changes: spoil(otherStored.changes) }],
      ]),
    );

  test('leaves no series or exchange half made, which its audit would find', () => {
    expect([...auditBoth(), ...audit(run[1].acknowledged, otherStored)]).toEqual([]);
    const unconfirmed = (changes) => changes.filter(({ type }) => type !== 'confirmed');
    expect(auditBoth(unconfirmed).join()).toContain('lacks its part');
    const untold = auditBoth(undefined, { ...sale.acknowledged, exchanges: [] }).join();
    expect(untold).toMatch(/cancelled unasked.*nobody was told of it/);
  });

  test.each([
    ['a lost booking', (changes) => changes.slice(1), 'but undefined is stored'],
    ['an offer made twice', (changes) => [...changes, changes.find(isOffer)], 'was not waiting'],
    [
      'seats that never came back',
      (changes) => changes.filter(({ type }) => type !== 'cancelled'),
      'is not free',
    ],
  ])('would fail its audit with %s', (_, spoil, fault) => {
    expect(audit(sale.acknowledged, { ...stored, changes: spoil(stored.changes) }).join()).toContain(fault);
  });
});

/** Straight from Redis, since asking a server would wake the event. */
async function offersIn({ admin }: TestRedis, event: string) {
  const entries = await admin.xrange(`fullhouse:event:{${event}}:changes`, '-', '+');
  return entries
    .map(([, [, json]]) => JSON.parse(json))
    .filter(isOffer)
    .map(({ waitId }) => waitId);
}

test('restarted servers pass an offer down the list, once to each group, with no request arriving', async () => {
  const redis = await rig.redis();
  const flags = ['--redis', redis.url];
  const { client, process } = await rig.serve(flags);
  const event = await openEvent(client, { venue: { rows: [2] }, waitingList: { offerSeconds: 0.3 } });
  const { bookingId } = await client.book({ event, size: 2, holdSeconds: 600 });
  const waitIds: string[] = [];
  for (let group = 0; group < 8; group++) waitIds.push((await client.wait({ event, size: 2 })).waitId);
  await client.release({ event, bookingId: bookingId! });
  await process.stop('SIGKILL');
  client.disconnect();

  const before = (await offersIn(redis, event)).length;
  const servers = await Promise.all([1, 2].map(() => rig.serve([...flags, '--no-worker'])));
  await until('another offer', async () => (await offersIn(redis, event)).length > before);
  await servers[0].process.stop('SIGKILL');
  await until('every offer', async () => (await offersIn(redis, event)).length >= waitIds.length);
  await until(
    'the last to lapse',
    async () => (await servers[1].client.getEvent({ event })).totals.held === 0,
  );
  expect(await offersIn(redis, event)).toEqual(waitIds);
  const { entries } = await servers[1].client.listWaiting({ event });
  expect(entries.map(({ status }) => status)).toEqual(waitIds.map(() => 'lapsed'));
});
