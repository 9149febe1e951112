// A primary, its replica, a Sentinel, two servers and a worker, and the ways to hurt them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { PACKAGE_ROOT } from '../../src/package';
import { findRedisBinary } from '../../src/store/launcher/binary';
import { FOLDER, freePort, fullhouse, Program, until } from '../processes';

interface Node {
  port: number;
  program: Program;
  admin: Redis;
}

export interface Deployment {
  urls: string[];
  /** Each ends once everything is whole again. */
  faults: [name: string, cause: () => Promise<void>][];
}

async function startRedis(lines: string[], ...words: string[]): Promise<Node> {
  const { command, env } = await findRedisBinary(console.error);
  const port = await freePort();
  const folder = join(FOLDER, String(port));
  mkdirSync(folder);
  const config = join(folder, 'redis.conf');
  writeFileSync(config, [...lines, 'bind 127.0.0.1', `port ${port}`, `dir "${folder}"`].join('\n'));
  const program = await new Program(command, [config, ...words], /Ready to accept|\+monitor/, env).start();
  const admin = new Redis({
    port,
    host: '127.0.0.1',
    protocol: 2,
    retryStrategy: () => 20,
    maxRetriesPerRequest: null,
    enableReadyCheck: false,
  });
  return { port, program, admin: admin.on('error', () => {}) };
}

/** A small log and no pause before a sync, so that a node is soon back. */
const NODE = [
  `include "${join(PACKAGE_ROOT, 'config/redis.conf')}"`,
  'auto-aof-rewrite-min-size 16mb',
  'repl-diskless-sync-delay 0',
];

export async function deploy(replicas: number): Promise<Deployment> {
  const first = await startRedis(NODE);
  const nodes = [first, await startRedis([...NODE, `replicaof 127.0.0.1 ${first.port}`])];
  const isInSync = async ({ admin }: Node): Promise<boolean> =>
    (await admin.info('replication')).includes('master_link_status:up');
  await until('the replica', () => isInSync(nodes[1]));
  const sentinel = await startRedis(
    [
      `sentinel monitor seats 127.0.0.1 ${first.port} 1`,
      'sentinel down-after-milliseconds seats 700',
      'sentinel failover-timeout seats 2000',
    ],
    '--sentinel',
  );
  const ask = async (...words: string[]): Promise<string> =>
    String(await sentinel.admin.call('SENTINEL', ...words).catch(String));

  /** The primary first, once the Sentinel has made up its mind. */
  const roles = (): Promise<Node[]> =>
    until('the Sentinel', async () => {
      const port = Number(/,port,(\d+),.*,flags,master,link/.exec(await ask('MASTER', 'seats'))?.[1]);
      return port ? nodes.toSorted((a) => (a.port === port ? -1 : 1)) : undefined;
    });
  const replacementOf = (primary: Node): Promise<boolean> =>
    until('a failover', async () => (await roles())[0] !== primary);

  /** The Sentinel would turn a former primary into a replica too, but only after many seconds. */
  const mend = (): Promise<boolean> =>
    until('the replica to catch up', async () => {
      const [primary, replica] = await roles();
      if (await isInSync(replica)) return true;
      await replica.admin.replicaof('127.0.0.1', primary.port).catch(() => {});
      return false;
    });

  const flags = ['--redis', `redis+sentinel://127.0.0.1:${sentinel.port}/seats`, '--private-webhooks'];
  const ports = [await freePort(), await freePort()];
  const [worker, ...servers] = await Promise.all(
    [
      fullhouse('worker', ...flags),
      ...ports.map((port) =>
        fullhouse('serve', ...flags, '--no-worker', '--port', `${port}`, '--replicas', `${replicas}`),
      ),
    ].map((program) => program.start()),
  );

  async function restart(program: Program): Promise<void> {
    await program.kill();
    await program.start();
    await mend();
  }

  /** Its replica is cut off first, so that it dies with writes that nobody else has. */
  async function killPrimary(): Promise<void> {
    const [primary, replica] = await roles();
    await replica.admin.config('SET', 'masteruser', 'nobody', 'masterauth', 'wrong');
    await primary.admin.call('CLIENT', 'KILL', 'TYPE', 'replica');
    await sleep(100);
    await primary.program.kill();
    await replica.admin.config('SET', 'masteruser', '', 'masterauth', '');
    await replacementOf(primary);
    await primary.program.start('--replicaof', '127.0.0.1', String(replica.port));
    await mend();
  }

  async function failOver(): Promise<void> {
    const [primary] = await roles();
    await until('the Sentinel to agree', async () => (await ask('FAILOVER', 'seats')) === 'OK');
    await replacementOf(primary);
    await mend();
  }

  async function killReplica(): Promise<void> {
    const [primary, replica] = await roles();
    await replica.program.kill();
    await replica.program.start('--replicaof', '127.0.0.1', String(primary.port));
    await mend();
  }

  return {
    urls: ports.map((port) => `http://127.0.0.1:${port}`),
    faults: [
      ['primary killed', killPrimary],
      ['server killed', () => restart(servers[0])],
      ['replica killed', killReplica],
      ['worker killed', () => restart(worker)],
      ['failover of a live primary', failOver],
      ['server killed', () => restart(servers[1])],
      ['Sentinel killed', () => restart(sentinel.program)],
    ],
  };
}
