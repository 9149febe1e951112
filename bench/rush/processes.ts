// Real servers on a private Redis, for a benchmark. All of it ends with the benchmark.
import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client, EventInput } from '../../src/client';

export const KEY = randomUUID();
export const DATA = mkdtempSync(join(tmpdir(), 'fullhouse-bench-'));
export const REDIS_SOCKET = join(DATA, 'redis.sock');

export interface Started {
  child: ChildProcess;
  url: string;
}

const children: ChildProcess[] = [];

/** Starts a script of this folder, and waits for its first line. */
export async function start(script: string, ...words: string[]): Promise<Started> {
  const { REDIS_URL, ...env } = process.env;
  const child = spawn(process.execPath, [join(__dirname, script), ...words], {
    env: { ...env, FULLHOUSE_ADMIN_KEY: KEY },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  children.push(child);
  const [line] = await once(child.stdout, 'data', { signal: AbortSignal.timeout(300_000) });
  return { child, url: /http:\/\/[\d.:]+/.exec(String(line))?.[0] ?? '' };
}

export function serve(...flags: string[]): Promise<Started> {
  return start(
    '../../src/cli/main.js',
    'serve',
    '--port',
    '0',
    '--data',
    DATA,
    '--log-level',
    'warn',
    ...flags,
  );
}

export async function stop(child: ChildProcess, signal?: NodeJS.Signals): Promise<void> {
  if (child.kill(signal)) await once(child, 'exit');
}

export async function openEvent(client: Client, definition: Omit<EventInput, 'id'>): Promise<string> {
  const event = randomUUID();
  await client.putEvent({ event, definition });
  while ((await client.getEvent({ event })).status === 'planning') await sleep(50);
  return event;
}

async function cleanUp(): Promise<void> {
  for (const child of children.splice(0).reverse()) await stop(child);
  rmSync(DATA, { recursive: true, force: true });
}

export function run(main: () => Promise<void>): void {
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => void cleanUp().then(() => process.exit(1)));
  void main().finally(cleanUp);
}
