import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { type Client, connect } from '../../src/client';
import { findRedisBinary } from '../../src/store/launcher/binary';
import { BIN } from './cli';
import { QUICK_START } from './quick-start';

export const ADMIN_KEY = 'an-admin-key-for-the-tests';

export async function until<T>(
  what: string,
  check: () => T | Promise<T>,
  seconds = 60,
): Promise<NonNullable<T>> {
  for (const endMs = Date.now() + seconds * 1000; Date.now() < endMs; await sleep(20)) {
    const found = await check();
    if (found) return found;
  }
  throw new Error(`timed out waiting for ${what}`);
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

class TestProcess {
  stdout = '';
  stderr = '';
  readonly ended: Promise<number | null>;

  constructor(readonly child: ChildProcess) {
    child.stdout?.on('data', (data) => (this.stdout += data));
    child.stderr?.on('data', (data) => (this.stderr += data));
    this.ended = once(child, 'exit').then(([status]) => status);
  }

  printed(pattern: RegExp) {
    return until(`${pattern} in the output`, () => {
      const match = pattern.exec(this.stdout);
      if (!match && this.child.exitCode !== null) throw new Error(`it ended early: ${this.stderr}`);
      return match;
    });
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return this.ended;
  }
}

let redisBinary: ReturnType<typeof findRedisBinary> | undefined;

export type TestServer = Awaited<ReturnType<Rig['serve']>>;
export type TestRedis = Awaited<ReturnType<Rig['redis']>>;

/** Real processes on loopback. `close` ends all that were started, newest first. */
export class Rig {
  private cleanUps: (() => unknown)[] = [];

  /** `env` is added to the environment of every process. */
  constructor(private readonly env: object = QUICK_START) {}

  async close() {
    for (const cleanUp of this.cleanUps.splice(0).reverse()) await cleanUp();
  }

  onClose(cleanUp: () => unknown) {
    this.cleanUps.push(cleanUp);
  }

  folder() {
    const path = mkdtempSync(join(tmpdir(), 'fullhouse-'));
    this.onClose(() => rmSync(path, { recursive: true, force: true }));
    return path;
  }

  spawn(command: string, args: string[], { env = {}, cwd = undefined as string | undefined } = {}) {
    const { REDIS_URL, ...inherited } = process.env;
    const options = { cwd, env: { ...inherited, ...this.env, FULLHOUSE_ADMIN_KEY: ADMIN_KEY, ...env } };
    const started = new TestProcess(spawn(command, args, options));
    this.onClose(() => started.stop());
    return started;
  }

  /** A Redis with the product's settings, and then `settings`. Pass `port` and `folder` to restart one. */
  async redis(settings: string[] = [], { port = 0, folder = this.folder() } = {}) {
    port ||= await freePort();
    const { command, env } = await (redisBinary ??= findRedisBinary(() => {}));
    const config = join(__dirname, '../../config/redis.conf');
    const process = this.spawn(
      command,
      // Included, since a Sentinel has the file that Redis starts from rewritten.
      ['--include', config, '--bind', '127.0.0.1', '--port', String(port), ...settings],
      { env, cwd: folder },
    );
    await process.printed(/Ready to accept/);
    const url = `redis://127.0.0.1:${port}`;
    const admin = new Redis(url, { protocol: 2 }).on('error', () => {});
    this.onClose(() => admin.disconnect());
    return { url, port, folder, process, admin };
  }

  /** `fullhouse serve`; with no `--redis` or `--data` among the flags it gets a private Redis in a new folder. */
  async serve(flags: string[] = [], { env = {}, bin = BIN } = {}) {
    const data = flags.includes('--data') ? flags[flags.indexOf('--data') + 1] : this.folder();
    const process = this.spawn(
      globalThis.process.execPath,
      [bin, 'serve', '--port', '0', '--data', data, ...flags],
      { env },
    );
    const [, url, port] = await process.printed(/Dashboard: (http:\/\/[^/]+:(\d+))/);
    async function http(method: string, path: string, body?: unknown, key: string | null = ADMIN_KEY) {
      const headers = key === null ? undefined : { authorization: `Bearer ${key}` };
      const reply = await fetch(url + path, {
        method,
        headers,
        body: typeof body === 'object' ? JSON.stringify(body) : (body as string),
      });
      const isJson = reply.headers.get('content-type')?.includes('json');
      return {
        status: reply.status,
        headers: reply.headers,
        body: (await (isJson ? reply.json() : reply.text())) as any,
      };
    }
    const redisPid = () => Number(readFileSync(join(data, 'redis.pid'), 'utf8'));
    return { url, port, data, process, http, redisPid, client: this.client(url) };
  }

  async worker(flags: string[]) {
    const worker = this.spawn(process.execPath, [BIN, 'worker', ...flags]);
    await worker.printed(/waiting/);
    return worker;
  }

  client(url: string, key = ADMIN_KEY, retrySeconds = 60) {
    const client = connect({ url, key, retrySeconds });
    this.onClose(() => client.disconnect());
    return client;
  }
}

let events = 0;

/** Creates an event, first come unless it says otherwise, and waits for its plan. Gives its id. */
export async function openEvent(client: Client, definition) {
  const event = definition.id ?? `event-${++events}`;
  await client.putEvent({ event, definition: { policy: 'first-come', ...definition } });
  await until(`${event} to be planned`, async () => (await client.getEvent({ event })).status !== 'planning');
  return event;
}
