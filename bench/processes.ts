// Real processes on loopback, which end with the benchmark.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import type { Client, EventInput } from '../src/client';
import { sumOf } from '../src/common/lists';

export const KEY = randomUUID();
export const FOLDER = mkdtempSync(join(tmpdir(), 'fullhouse-bench-'));
/** The private Redis that `serve` starts. */
export const REDIS_SOCKET = join(FOLDER, 'redis.sock');
const PATIENCE_MS = 120_000;

const running = new Set<Program>();

export async function until<Found>(
  what: string,
  check: () => Found | Promise<Found>,
): Promise<NonNullable<Found>> {
  for (const endMs = Date.now() + PATIENCE_MS; Date.now() < endMs; await sleep(20)) {
    const found = await check();
    if (found) return found;
  }
  throw new Error(`timed out waiting for ${what}`);
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** A command that can be killed and started again. */
export class Program {
  /** The end of what it has printed. */
  output = '';
  /** The address that it printed as it started, if it did. */
  url = '';
  private child!: ChildProcessWithoutNullStreams;

  constructor(
    private readonly command: string,
    readonly words: string[],
    private readonly ready: RegExp,
    private readonly env = process.env,
  ) {}

  async start(...moreWords: string[]): Promise<this> {
    const { REDIS_URL, ...env } = this.env;
    this.output = '';
    this.child = spawn(this.command, [...this.words, ...moreWords], {
      env: { ...env, FULLHOUSE_ADMIN_KEY: KEY },
    }).on('exit', () => running.delete(this));
    running.add(this);
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (data) => (this.output = this.output.slice(-10_000) + data));
    await until(this.words.join(' '), () => {
      if (!running.has(this)) throw new Error(`${this.words.join(' ')} ended:\n${this.output}`);
      return this.ready.test(this.output);
    });
    this.url = this.output.match(/http:\/\/[\d.:]+/g)?.at(-1) ?? '';
    return this;
  }

  /** Sends it a line, and gives the JSON that it prints next. */
  async ask<Answer>(line: string | number = ''): Promise<Answer> {
    this.child.stdin.write(`${line}\n`);
    const [data] = await once(this.child.stdout, 'data', { signal: AbortSignal.timeout(PATIENCE_MS) });
    return JSON.parse(String(data).split('\n')[0]);
  }

  async kill(): Promise<void> {
    if (!this.child.kill('SIGKILL')) throw new Error(`${this.words.join(' ')} had ended by itself`);
    await once(this.child, 'exit');
  }
}

/** A script of this folder, which prints its address, or `ready`, once it is. */
export function script(file: string, ...words: string[]): Program {
  return new Program(process.execPath, [join(__dirname, file), ...words], /http:|ready/);
}

export function fullhouse(...words: string[]): Program {
  const main = join(__dirname, '../src/cli/main.js');
  return new Program(process.execPath, [main, ...words], /Dashboard:|is waiting/);
}

/** Starts a server on the private Redis. */
export function serve(...flags: string[]): Promise<Program> {
  return fullhouse('serve', '--port', '0', '--data', FOLDER, ...flags).start();
}

/** What these keys take of the private Redis's memory. */
export async function bytesOf(keys: string[]): Promise<number> {
  const redis = new Redis({ path: REDIS_SOCKET });
  const sizes = await Promise.all(keys.map((key) => redis.memory('USAGE', key, 'SAMPLES', 0)));
  redis.disconnect();
  return sumOf(sizes, (bytes) => bytes ?? 0);
}

export async function openEvent(
  client: Client,
  definition: Omit<EventInput, 'id'>,
  event: string = randomUUID(),
): Promise<string> {
  await client.putEvent({ event, definition });
  await until(`the plan of ${event}`, async () => (await client.getEvent({ event })).status !== 'planning');
  return event;
}

export function fail(error: unknown): never {
  console.error(error);
  process.exit(1);
}

export function run(main: () => Promise<void>): void {
  process.on('exit', (status) => {
    for (const program of running) {
      if (status !== 0) console.error(`== ${program.words.join(' ')}\n${program.output.slice(-2000)}`);
      void program.kill();
    }
    rmSync(FOLDER, { recursive: true, force: true, maxRetries: 3 });
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  main().then(() => process.exit(0), fail);
}
