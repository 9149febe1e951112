// Replicas, Sentinels and clusters, and what a server says about them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { findRedisBinary } from '../../src/store/launcher/binary';
import { freePort, type Rig, type TestRedis, type TestServer, until } from './server';

/** Else a primary waits for more replicas before it feeds the first, and either may refuse to end while they sync. */
export const QUICK_SYNC = ['--repl-diskless-sync', 'no', '--shutdown-on-sigterm', 'now force'];

export function inSync({ admin }: TestRedis) {
  return until('a replica to catch up', async () =>
    (await admin.info('replication').catch(() => '')).includes('master_link_status:up'),
  );
}

/** Pass `again` to restart a node as a replica. */
export async function startReplica(rig: Rig, primary: TestRedis, again?: TestRedis) {
  await primary.admin.config('SET', 'repl-diskless-sync', 'no');
  const replica = await rig.redis([...QUICK_SYNC, '--replicaof', '127.0.0.1', String(primary.port)], again);
  await inSync(replica);
  return replica;
}

/** Watches a primary under the name `seats`. Pass `again` to restart one. */
export async function startSentinel(rig: Rig, primary: TestRedis, again?: { port: number; config: string }) {
  const { port, config } = again ?? { port: await freePort(), config: join(rig.folder(), 'sentinel.conf') };
  const settings = [
    'bind 127.0.0.1',
    `port ${port}`,
    `sentinel monitor seats 127.0.0.1 ${primary.port} 1`,
    'sentinel down-after-milliseconds seats 1500',
    'sentinel failover-timeout seats 3000',
  ];
  if (!again) writeFileSync(config, settings.join('\n'));
  const { command, env } = await findRedisBinary(() => {});
  const process = rig.spawn(command, [config, '--sentinel'], { env });
  await process.printed(/\+monitor/);
  const admin = new Redis({ port, host: '127.0.0.1', protocol: 2 }).on('error', () => {});
  rig.onClose(() => admin.disconnect());
  await admin.ping();
  return { port, config, process, admin };
}

export type ClusterNode = TestRedis & { busPort: number };

export async function startClusterNode(
  rig: Rig,
  settings: string[],
  again?: ClusterNode,
): Promise<ClusterNode> {
  const busPort = again?.busPort ?? (await freePort());
  const cluster = `--cluster-enabled yes --cluster-port ${busPort} --cluster-announce-ip 127.0.0.1`;
  return { ...(await rig.redis([...cluster.split(' '), ...QUICK_SYNC, ...settings], again)), busPort };
}

const SLOTS = [
  [0, 5460],
  [5461, 10922],
  [10923, 16383],
];

/** Three primaries, and after them their replicas in the same order. */
export async function startCluster(
  rig: Rig,
  settings: string[] | ((index: number) => string[]) = [],
  { withReplicas = false } = {},
) {
  const nodes: ClusterNode[] = [];
  for (let index = 0; index < (withReplicas ? 6 : 3); index++) {
    const node = await startClusterNode(rig, Array.isArray(settings) ? settings : settings(index));
    if (SLOTS[index]) await node.admin.call('CLUSTER', 'ADDSLOTSRANGE', ...SLOTS[index]);
    for (const other of nodes)
      await other.admin.call('CLUSTER', 'MEET', '127.0.0.1', node.port, node.busPort);
    nodes.push(node);
  }
  for (const { admin } of nodes)
    await until('the cluster', async () => (await admin.cluster('INFO')).includes('cluster_state:ok'));
  for (const [index, replica] of nodes.slice(3).entries())
    await replica.admin.call('CLUSTER', 'REPLICATE', await nodes[index].admin.cluster('MYID'));
  await Promise.all(nodes.slice(3).map(inSync));
  return nodes;
}

/** `ready`, or why not. */
export async function readiness(server: TestServer): Promise<string> {
  const { status, body } = await server.http('GET', '/readyz');
  return status === 200 ? 'ready' : body.error.message;
}

export async function metric(server: TestServer, name: string) {
  const lines: string[] = (await server.http('GET', '/metrics')).body.split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))!.slice(name.length));
}

/** Fails on a line that is not JSON, such as a stack trace. */
export function logOf({ process }: { process: { stderr: string } }) {
  return process.stderr
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}
