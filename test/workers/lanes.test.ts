import { Queue } from 'bullmq';
import { PLAN_FORMAT } from '../../src/store/plans/plan-store';
import { LANES, PLANNING_QUEUES } from '../../src/store/plans/planning-lanes';
import { openEvent, Rig, type TestRedis, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

const hall = (rows: number) => ({ venue: { rows: Array(rows).fill(10) }, policy: 'first-come' as const });
const headOf = (event: string) => `fullhouse:event:{${event}}:head`;

function queuesOf({ port }: TestRedis) {
  const options = { connection: { host: '127.0.0.1', port }, prefix: '{fullhouse}' };
  const queues = LANES.map((lane) => new Queue(PLANNING_QUEUES[lane], options));
  rig.onClose(() => Promise.all(queues.map((queue) => queue.close())));
  return queues;
}

/** By lane, the events in the order in which they will be planned. */
const lines = (queues: Queue[]) =>
  Promise.all(
    queues.map(async (queue) => (await queue.getJobs('prioritized', 0, -1, true)).map(({ data }) => data.id)),
  );

test('a selling event with a new row is planned though the other lanes stand still', async () => {
  const redis = await rig.redis();
  const { client } = await rig.serve(['--redis', redis.url]);
  const [, ...others] = queuesOf(redis);
  const event = await openEvent(client, hall(2));
  await client.book({ event, size: 2 });
  // As they do behind stadiums, on a machine of any speed.
  for (const queue of others) await queue.pause();
  for (let number = 0; number < 20; number++)
    await client.putEvent({ event: `upload-${number}`, definition: hall(3) });

  await client.putEvent({ event, definition: hall(3) });
  expect((await client.book({ event, size: 2 })).outcome).toBe('accept');
  expect((await client.getEvent({ event: 'upload-0' })).status).toBe('planning');
});

test('after an upgrade, plans are remade unasked, selling events first, and closed ones never', async () => {
  const redis = await rig.redis();
  const flags = ['--redis', redis.url];
  const queues = queuesOf(redis);
  const before = await rig.serve(flags);
  const later = { sale: { opens: '2099-01-01T10:00', closes: '2099-01-02T10:00', zone: 'UTC' } };
  const ids = ['later', 'quiet', 'edited', 'selling', 'closed'];
  for (const id of ids) await openEvent(before.client, { id, ...hall(2), ...(id === 'later' && later) });
  await before.client.book({ event: 'selling', size: 2 });
  await before.client.close({ event: 'closed' });
  await before.process.stop();
  for (const id of ids) await redis.admin.hset(headOf(id), 'planFormat', PLAN_FORMAT - 1);
  await redis.admin.del('fullhouse:worker');

  const { client } = await rig.serve([...flags, '--no-worker']);
  await until('the sweep', async () => (await lines(queues)).flat().length >= 4);
  await client.putEvent({ event: 'new', definition: hall(2) });
  await client.putEvent({ event: 'edited', definition: hall(3) });
  await client.putEvent({ event: 'closed', definition: hall(3) });
  const [urgent, selling, others] = await lines(queues);
  expect([urgent, selling[0], selling.slice(1).sort(), others]).toEqual([
    ['selling'],
    'edited',
    ['edited', 'quiet'],
    ['new', 'later'],
  ]);

  await rig.worker(flags);
  for (const id of ['later', 'quiet', 'edited', 'selling', 'new'])
    await until(id, async () => Number(await redis.admin.hget(headOf(id), 'planFormat')) === PLAN_FORMAT);
  expect(await redis.admin.exists('fullhouse:event:{closed}:plan')).toBe(0);
});

test('an event that closes while its job waits is not planned', async () => {
  const redis = await rig.redis();
  const flags = ['--redis', redis.url];
  const queues = queuesOf(redis);
  const { client } = await rig.serve([...flags, '--no-worker']);
  await client.putEvent({ event: 'closed', definition: hall(2) });
  await client.close({ event: 'closed' });
  expect((await lines(queues)).flat()).toContain('closed');
  await rig.worker(flags);
  await until('the queues to empty', async () =>
    (await Promise.all(queues.map((queue) => queue.getJobCountByTypes('prioritized', 'active')))).every(
      (jobs) => jobs === 0,
    ),
  );
  expect((await client.getEvent({ event: 'closed' })).plans).toBe(0);
});
