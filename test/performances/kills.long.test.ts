import { startCluster } from '../support/redis';
import { openEvent, Rig, until } from '../support/server';
import { expectWholeOrNothing, liveBookings } from './interruptions';

const rig = new Rig();
afterEach(() => rig.close());

test.each([
  ['one Redis', async () => (await rig.redis()).url],
  ['a cluster', async () => (await startCluster(rig))[0].url],
])(
  'on %s, a series or an exchange ends whole or not at all, after whichever step its server dies',
  async (_, start) => {
    const url = await start();
    await expectWholeOrNothing(rig, url, (await rig.serve(['--redis', url])).client);
  },
);

test('a server that is killed in the middle of many series finishes or undoes each when it starts again', async () => {
  const redis = await rig.redis();
  const server = await rig.serve(['--redis', redis.url]);
  const runs = ['a', 'b', 'c', 'd'].map((run) => [1, 2, 3, 4, 5].map((night) => run + night));
  for (const id of runs.flat()) await openEvent(server.client, { id, venue: { rows: Array(20).fill(20) } });
  const answered: string[] = [];
  const subscribe = async (events: string[]) => {
    for (let count = 0; ; count++) {
      const reference = `${events[0]} ${count}`;
      await server.http('POST', '/v1/series-bookings', { events, size: 1, requestId: reference, reference });
      answered.push(reference);
    }
  };
  const subscribing = Promise.allSettled(runs.map(subscribe));
  const underWay = () => redis.admin.zcard('fullhouse:{journal}:under-way');
  await until('some to be under way', async () => answered.length >= 12 && (await underWay()) >= 3);
  await server.process.stop('SIGKILL');
  await subscribing;

  const { client } = await rig.serve(['--redis', redis.url]);
  await until('the recovery', async () => (await underWay()) === 0);
  const live = await liveBookings(client, runs.flat());
  expect(Object.keys(live)).toEqual(expect.arrayContaining(answered));
  for (const [reference, bookings] of Object.entries(live))
    expect(bookings).toEqual(
      runs.find(([first]) => reference.startsWith(first))!.map((id) => `${id} confirmed`),
    );
});
