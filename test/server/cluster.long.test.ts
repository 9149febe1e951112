import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findRedisBinary } from '../../src/store/launcher/binary';
import { logOf, metric, readiness, startCluster, startClusterNode } from '../support/redis';
import { expectAllKept, RUSH_HALL, startRush } from '../support/rush';
import { ADMIN_KEY, freePort, openEvent, Rig, until } from '../support/server';
import { testWith } from '../support/tools';

const rig = new Rig();
afterEach(() => rig.close());

test('sales and their planning run on a three-node Redis Cluster', async () => {
  const nodes = await startCluster(rig);
  await rig.worker(['--redis', nodes[2].url]);
  const servers = await Promise.all(
    nodes.slice(0, 2).map(({ url }) => rig.serve(['--redis', url, '--no-worker'])),
  );
  const [one, two] = servers.map(({ client }) => client);

  // These ids fall on the third node, the first and the second.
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

test('a dead shard shows in the log and the metrics, while the others sell, and is taken back', async () => {
  const settings = ['--cluster-require-full-coverage', 'no'];
  const nodes = await startCluster(rig, settings);
  const server = await rig.serve(['--redis', nodes[0].url]);
  const hasty = rig.client(server.url, ADMIN_KEY, 0);
  for (const id of ['b', 'c']) await openEvent(server.client, { id, ...RUSH_HALL });
  expect(await metric(server, 'fullhouse_redis_primaries{state="ok"}')).toBe(3);

  await nodes[1].process.stop('SIGKILL');
  const node = `127.0.0.1:${nodes[1].port}`;
  await until('the log', () => logOf(server).find((line) => line.node === node && line.fault === 'silent'));
  expect(await metric(server, 'fullhouse_redis_primaries{state="silent"}')).toBe(1);
  expect(await metric(server, 'fullhouse_redis_up')).toBe(0);
  expect(await readiness(server)).toBe('Redis is not answering.');
  await expect(hasty.book({ event: 'c', size: 1 })).rejects.toMatchObject({ code: 'unavailable' });
  expect((await server.client.book({ event: 'b', size: 1 })).outcome).toBe('accept');

  await startClusterNode(rig, settings, nodes[1]);
  expect((await server.client.book({ event: 'c', size: 1 })).outcome).toBe('accept');
  await until('readiness', async () => (await readiness(server)) === 'ready');
  expect(logOf(server)).toContainEqual(expect.objectContaining({ node, msg: 'Redis is back' }));
});

test('a Cluster that is down is named, and then used again', async () => {
  const nodes = await startCluster(rig);
  const server = await rig.serve(['--redis', nodes[0].url]);
  await openEvent(server.client, { id: 'b', ...RUSH_HALL });
  await nodes[0].admin.call('CLUSTER', 'DELSLOTS', 1);
  await until('the cause', async () => (await readiness(server)).includes('CLUSTERDOWN'));
  await expect(rig.client(server.url, ADMIN_KEY, 0).book({ event: 'b', size: 1 })).rejects.toMatchObject({
    code: 'unavailable',
  });
  await nodes[0].admin.call('CLUSTER', 'ADDSLOTS', 1);
  expect((await server.client.book({ event: 'b', size: 1 })).outcome).toBe('accept');
});

test("--replicas waits on an event's own shard, and loses nothing when that fails over", async () => {
  const settings = ['--cluster-node-timeout', '2000'];
  const nodes = await startCluster(rig, settings, { withReplicas: true });
  const server = await rig.serve(['--redis', nodes[0].url, '--replicas', '1']);
  const hasty = rig.client(server.url, ADMIN_KEY, 0);
  for (const id of ['b', 'c']) await openEvent(server.client, { id, ...RUSH_HALL });
  const rush = startRush([server.client], 'c');
  await rush.progress();

  const [primary, replica] = [nodes[1], nodes[4]];
  replica.process.child.kill('SIGSTOP');
  const refusal = await hasty
    .pause({ event: 'b' })
    .then(() => hasty.resume({ event: 'c' }).catch((error) => error));
  replica.process.child.kill('SIGCONT');
  expect(refusal.message).toContain('too few replicas');

  await rush.progress();
  await primary.process.stop('SIGKILL');
  await replica.admin.call('CLUSTER', 'FAILOVER', 'TAKEOVER');
  await startClusterNode(rig, settings, primary);
  await rush.progress();
  await expectAllKept(server.client, 'c', await rush.finish());
});

/** Redis's settings for a new certificate that names `localhost` alone, and the environment that trusts it. */
function certify() {
  const folder = rig.folder();
  const [key, certificate] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];
  const request =
    'req -x509 -nodes -days 1 -newkey rsa:2048 -subj /CN=localhost -addext subjectAltName=DNS:localhost';
  spawnSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate]);
  const tls = `--tls-auth-clients no --tls-key-file ${key} --tls-cert-file ${certificate} --tls-ca-cert-file ${certificate}`;
  return { tls: tls.split(' '), env: { NODE_EXTRA_CA_CERTS: certificate } };
}

testWith('openssl')('a TLS Cluster whose certificate has a host name alone', async () => {
  const { tls, env } = certify();
  const ports = [await freePort(), await freePort(), await freePort()];
  await startCluster(rig, (index) => [...tls, '--tls-cluster', 'yes', '--tls-port', String(ports[index])]);

  const { client } = await rig.serve(['--redis', `rediss://localhost:${ports[0]}`], { env });
  for (const id of ['a', 'b', 'c']) {
    await openEvent(client, { id, venue: { rows: [4] } });
    expect((await client.book({ event: id, size: 2 })).outcome).toBe('accept');
  }
  await expect(rig.serve(['--redis', `rediss://127.0.0.1:${ports[0]}`], { env })).rejects.toThrow(
    'does not match',
  );
  await expect(rig.serve(['--redis', `rediss://localhost:${ports[0]}`])).rejects.toThrow('self-signed');
});

testWith('openssl')('a TLS Sentinel, with such a certificate too', async () => {
  const { tls, env } = certify();
  const [primaryPort, port] = [await freePort(), await freePort()];
  await rig.redis([...tls, '--tls-port', String(primaryPort)]);
  const config = join(rig.folder(), 'sentinel.conf');
  writeFileSync(
    config,
    `bind 127.0.0.1\nport 0\ntls-port ${port}\nsentinel monitor seats 127.0.0.1 ${primaryPort} 1`,
  );
  const redis = await findRedisBinary(() => {});
  await rig
    .spawn(redis.command, [config, '--sentinel', ...tls, '--tls-replication', 'yes'], { env: redis.env })
    .printed(/\+monitor/);

  const { client } = await rig.serve(['--redis', `rediss+sentinel://localhost:${port}/seats`], { env });
  const event = await openEvent(client, { venue: { rows: [4] } });
  expect((await client.book({ event, size: 2 })).outcome).toBe('accept');
});
