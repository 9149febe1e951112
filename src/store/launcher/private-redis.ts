import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, realpathSync } from 'node:fs';
import type { Server } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FullhouseError, LaunchError, messageOf } from '../../errors';
import { PACKAGE_ROOT } from '../../package';
import { findRedisBinary } from './binary';
import { describeRelease, type RedisRelease, releaseOfData, surelyReads } from './releases';
import { ask, descriptorOf, socketPath, tryLock } from './sockets';

const START_TIMEOUT_MS = 120_000;
const POLL_MS = 25;
const TEND_MS = 250;
/** What Redis logs of a file that is damaged, and equally of one that a later release wrote. */
const UNREADABLE_DATA = /RDB format version|Bad file format/;

/**
 * Becomes Redis, and leaves behind a shell that ends it when our pipe closes, as it does when this
 * process is killed. That shell is in Redis's process group, so the id cannot have passed to another
 * process. The lock on descriptor 3 stays with Redis alone.
 */
const WATCHDOG = 'exec 4<&0; (read _ <&4; kill $$) 3>&- & exec "$@" 4<&-';

/**
 * A Redis of our own in a data folder. Two locks keep it single: `owner`, held by the process that
 * runs it, and `running`, held by Redis itself. Other processes on the folder share it, and one of
 * them takes over when its owner ends.
 */
export class PrivateRedis {
  readonly address: string;
  private ownerLock?: Server;
  private child?: ChildProcess;
  /** Of the Redis that was started last. */
  private release?: RedisRelease;
  private isStopping = false;
  private tending: Promise<void> = Promise.resolve();

  private constructor(
    private readonly folder: string,
    private readonly tell: (message: string) => void,
  ) {
    this.address = socketPath(folder, 'redis');
  }

  static async start(dataFolder: string, tell: (message: string) => void): Promise<PrivateRedis> {
    if (process.platform === 'win32')
      throw new FullhouseError('invalid', 'On Windows, name a Redis with --redis, or use WSL.');
    try {
      mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new FullhouseError('invalid', `Cannot use ${dataFolder} as the data folder: ${messageOf(error)}`);
    }
    const redis = new PrivateRedis(realpathSync(dataFolder), tell);
    await redis.bringUp().catch(async (error: unknown) => {
      await redis.stop();
      throw error;
    });
    redis.tending = redis.keepUp();
    return redis;
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    await this.tending;
    if (this.child?.kill()) await once(this.child, 'exit');
    this.ownerLock?.close();
  }

  private async bringUp(): Promise<void> {
    let deadlineMs = Date.now() + START_TIMEOUT_MS;
    let hasSpawned = false;
    while (!this.isStopping) {
      if (hasSpawned && !this.child) throw new LaunchError(await this.whyNotStarted());
      this.ownerLock ??= await tryLock(this.folder, 'owner');
      const step = this.ownerLock && !this.child ? await this.spawnUnlessRunning() : 'waiting';
      if (step === 'spawned') [hasSpawned, deadlineMs] = [true, Date.now() + START_TIMEOUT_MS];
      if (step !== 'clearing' && (await ask(this.address, 'PING'))?.startsWith('+PONG')) return;
      if (Date.now() > deadlineMs)
        throw new FullhouseError('unavailable', `The Redis in ${this.folder} does not answer.`);
      await sleep(POLL_MS);
    }
  }

  private async spawnUnlessRunning(): Promise<'spawned' | 'clearing' | 'waiting'> {
    const runningLock = await tryLock(this.folder, 'running');
    if (!runningLock) {
      // Its owner was killed. It ends before another starts.
      await ask(this.address, 'SHUTDOWN');
      return 'clearing';
    }
    try {
      // Locks do not reach into other containers, but the socket does.
      if ((await ask(this.address, 'PING')) !== undefined) return 'waiting';
      const { command, env, release } = await findRedisBinary(this.tell, await releaseOfData(this.folder));
      this.release = release;
      const settings = [
        '--port',
        '0',
        '--unixsocket',
        this.address,
        '--unixsocketperm',
        '700',
        '--logfile',
        'redis.log',
        '--pidfile',
        'redis.pid',
      ];
      // Detached, so that Ctrl-C reaches the server alone and it can finish its work before Redis goes.
      const child = spawn(
        '/bin/sh',
        ['-c', WATCHDOG, 'sh', command, join(PACKAGE_ROOT, 'config/redis.conf'), ...settings],
        {
          cwd: this.folder,
          env,
          detached: true,
          stdio: ['pipe', 'ignore', 'ignore', descriptorOf(runningLock)],
        },
      );
      await once(child, 'spawn');
      this.child = child.on('exit', () => (this.child = undefined));
      return 'spawned';
    } finally {
      // Where the lock is a file, closing would remove it from under Redis.
      if (process.platform === 'linux' || !this.child) runningLock.close();
      else this.child.on('exit', () => runningLock.close());
    }
  }

  private async keepUp(): Promise<void> {
    while (!this.isStopping) {
      const wasRunning = this.child !== undefined;
      await sleep(TEND_MS);
      if (this.child) continue;
      if (wasRunning)
        this.tell(
          `Redis has ended, as it does if its disk is full, and is being started again. Its log ends:\n${this.logTail()}`,
        );
      await this.bringUp().catch(async (error: unknown) => {
        this.tell(messageOf(error));
        await sleep(4 * TEND_MS);
      });
    }
  }

  /** Redis's own advice, to repair the file, would destroy sound data that a later release wrote. */
  private async whyNotStarted(): Promise<string> {
    const [log, reader, writer] = [this.logTail(), this.release!, await releaseOfData(this.folder)];
    if (!writer || surelyReads(reader, writer) || !UNREADABLE_DATA.test(log))
      return `Redis did not start:\n${log}`;
    const needed = describeRelease(writer);
    return (
      `The data in ${this.folder} was written by ${needed}, and ${describeRelease(reader)} cannot read it. ` +
      `Put ${needed} or later on PATH. Do not try to repair the data.`
    );
  }

  private logTail(): string {
    try {
      return readFileSync(join(this.folder, 'redis.log'), 'utf8').trim().split('\n').slice(-3).join('\n');
    } catch {
      return `It could not write to ${this.folder}.`;
    }
  }
}
