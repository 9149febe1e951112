import { expectAllKept, RUSH_HALL, startRush } from '../support/rush';
import { freePort, openEvent, Rig, until } from '../support/server';

const rig = new Rig();
afterAll(() => rig.close());

const SLOTS = [
  [0, 5460],
  [5461, 10922],
  [10923, 16383],
];

async function startCluster() {
  const nodes: any[] = [];
  for (const [from, to] of SLOTS) {
    const busPort = await freePort();
    const node = await rig.redis([
      '--cluster-enabled',
      'yes',
      '--cluster-port',
      String(busPort),
      '--cluster-announce-ip',
      '127.0.0.1',
    ]);
    await node.admin.call('CLUSTER', 'ADDSLOTSRANGE', from, to);
    for (const other of nodes) await other.admin.call('CLUSTER', 'MEET', '127.0.0.1', node.port, busPort);
    nodes.push(node);
  }
  for (const { admin } of nodes)
    await until('the cluster', async () => (await admin.cluster('INFO')).includes('cluster_state:ok'));
  return nodes;
}

test('sales and their planning run on a three-node Redis Cluster', async () => {
  const nodes = await startCluster();
  await rig.worker(['--redis', nodes[2].url]);
  const servers = await Promise.all(
    nodes.slice(0, 2).map(({ url }) => rig.serve(['--redis', url, '--no-worker'])),
  );
  const [one, two] = servers.map(({ client }) => client);

  // These ids fall on different nodes.
  for (const id of ['a', 'b', 'c']) {
    await openEvent(one, {
      id,
      ...RUSH_HALL,
      policy: 'planned',
      demand: { requests: 300, mix: [1, 1, 1, 1] },
    });
    let seen = 0;
    two.watch({ event: id, after: 0, onChange: () => seen++ });
    const rush = startRush([one, two], id, { most: 300 });
    await rush.buying;
    await expectAllKept(two, id, rush.decisions);
    await until('the watcher', () => seen === 300);
  }
  for (const { admin } of nodes) expect(await admin.keys('fullhouse:event:*:plan')).toHaveLength(1);

  await two.importEvent({ event: 'copy', archive: await one.exportEvent({ event: 'a' }) });
  await one.close({ event: 'a' });
  await one.deleteEvent({ event: 'a' });
  expect((await two.listEvents()).events.map(({ id, seq }) => [id, seq])).toEqual([
    ['copy', 300],
    ['c', 300],
    ['b', 300],
  ]);
});
