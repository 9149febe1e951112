// Real processes on loopback, which end with the benchmark.
import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const KEY = randomUUID();
export const FOLDER = mkdtempSync(join(tmpdir(), 'fullhouse-bench-'));
const PATIENCE_MS = 120_000;

/** Each with the end of its output, which is shown if the benchmark fails. */
const children = new Map<ChildProcess, () => string>();
process.on('exit', (status) => {
  for (const [child, output] of children) {
    child.kill('SIGKILL');
    if (status !== 0) console.error(`== ${child.spawnargs.slice(1).join(' ')}\n${output().slice(-2000)}`);
  }
  rmSync(FOLDER, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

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
  private child?: ChildProcess;

  constructor(
    private readonly command: string,
    private readonly words: string[],
    private readonly ready: RegExp,
    private readonly env = process.env,
  ) {}

  async start(...moreWords: string[]): Promise<this> {
    const { REDIS_URL, ...env } = this.env;
    const child = spawn(this.command, [...this.words, ...moreWords], {
      env: { ...env, FULLHOUSE_ADMIN_KEY: KEY },
    });
    let output = '';
    this.child = child.on('exit', () => children.delete(child));
    children.set(child, () => output);
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (data) => (output = output.slice(-10_000) + data));
    await until(this.words.join(' '), () => {
      if (child.exitCode !== null) throw new Error(`${this.words.join(' ')} ended:\n${output}`);
      return this.ready.test(output);
    });
    return this;
  }

  async kill(): Promise<void> {
    if (!this.child?.kill('SIGKILL')) throw new Error(`${this.words.join(' ')} had ended by itself`);
    await once(this.child, 'exit');
  }
}

export function fullhouse(...words: string[]): Program {
  return new Program(
    process.execPath,
    [join(__dirname, '../src/cli/main.js'), ...words],
    /Dashboard:|is waiting/,
  );
}
