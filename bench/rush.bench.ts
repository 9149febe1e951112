// A ticket rush through real sockets and a real Redis with fsync always, beside a bare Socket.IO echo.
import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { type Client, connect, type Decision } from '../src/client';
import { formatTable } from '../src/cli/terminal';
import { seededRandom } from '../src/demand/random';
import { median } from '../src/lists';
import { eventKeys } from '../src/store/keys';
import { labelKey } from '../src/venue/hall';
import { rush, type RushResult } from './rush/buyers';

const ROUNDS = 7;
const KEY = randomUUID();
const ROWS = Array.from({ length: 2000 }, (_, row) => 20 + 5 * (row % 5));
const SEATS = ROWS.reduce((sum, seats) => sum + seats, 0);
/** Sizes in their proportions. Demand is about a tenth more than the hall holds. */
const MIX = [1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6];
const REQUESTS = 26_000;

const data = mkdtempSync(join(tmpdir(), 'fullhouse-bench-'));
const children: ChildProcess[] = [];

/** Starts a script, and waits for its first line. */
async function start(script: string, ...words: string[]): Promise<{ child: ChildProcess; url: string }> {
  const { REDIS_URL, ...env } = process.env;
  const child = spawn(process.execPath, [join(__dirname, script), ...words], {
    env: { ...env, FULLHOUSE_ADMIN_KEY: KEY },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  children.push(child);
  const [line] = await once(child.stdout, 'data', { signal: AbortSignal.timeout(300_000) });
  return { child, url: /http:\/\/[\d.:]+/.exec(String(line))?.[0] ?? '' };
}

function serve(...flags: string[]): ReturnType<typeof start> {
  return start('../src/cli/main.js', 'serve', '--port', '0', '--data', data, '--log-level', 'warn', ...flags);
}

async function checkSale(client: Client, event: string, decisions: Decision[]): Promise<number> {
  const seats = decisions.flatMap((decision) => decision.seats?.map(labelKey) ?? []);
  const { sold } = (await client.getEvent({ event })).totals;
  if (
    decisions.some(({ outcome }) => !outcome) ||
    new Set(seats).size !== seats.length ||
    seats.length !== sold
  ) {
    throw new Error('the answers and the stored sale disagree');
  }
  return sold;
}

function middle(numbers: number[]): number {
  return median(numbers)!;
}

async function main(): Promise<void> {
  const random = seededRandom(1);
  const sizes = Array.from({ length: REQUESTS }, () => MIX[Math.floor(random() * MIX.length)]);
  const mix = [1, 2, 3, 4, 5, 6].map((size) => MIX.filter((each) => each === size).length);
  const [echo, first, second] = [await start('rush/echo.js'), await serve(), await serve('--no-worker')];
  const client = connect({ url: first.url, key: KEY });
  const socket = join(data, 'redis.sock');
  const commitOnly = await start('rush/commit-only.js', socket);
  const redis = new Redis({ path: socket });
  const notes = { sold: SEATS, bytesPerBooking: 0 };

  async function sell(urls: string[], watchers?: 'view' | 'changes'): Promise<RushResult> {
    const event = randomUUID();
    await client.putEvent({
      event,
      definition: { venue: { rows: ROWS }, demand: { requests: REQUESTS, mix } },
    });
    while ((await client.getEvent({ event })).status === 'planning') await sleep(50);
    // A box office would have looked before the doors opened, so each server has the event loaded.
    for (const url of urls)
      await fetch(`${url}/v1/events/${event}/availability`, { headers: { authorization: `Bearer ${KEY}` } });
    const watching = watchers && (await start('rush/watchers.js', first.url, KEY, event, watchers));
    const result = await rush(urls, KEY, event, sizes);
    watching?.child.kill();
    notes.sold = Math.min(notes.sold, await checkSale(client, event, result.answers));
    const { plan, definition, ...ofSale } = eventKeys(event);
    const bytes = await Promise.all(
      Object.values(ofSale).map((key) => redis.memory('USAGE', key, 'SAMPLES', 0)),
    );
    notes.bytesPerBooking =
      bytes.reduce<number>((sum, each) => sum + (each ?? 0), 0) /
      result.answers.filter(({ seats }) => seats).length;
    await client.close({ event });
    await client.deleteEvent({ event });
    return result;
  }

  const cases: [name: string, run: () => Promise<RushResult>, results: RushResult[]][] = [
    ['bare Socket.IO echo', () => rush([echo.url], KEY, randomUUID(), sizes), []],
    ['one server', () => sell([first.url]), []],
    ['one server, 20 dashboards', () => sell([first.url], 'view'), []],
    ['one server, 20 change feeds', () => sell([first.url], 'changes'), []],
    ['two servers, one event', () => sell([first.url, second.url]), []],
    ['commit only, no decisions', () => rush([commitOnly.url], KEY, randomUUID(), sizes), []],
  ];
  // The cases take turns, so that a slow spell of the machine falls on all alike. Round 0 warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [, run, results] of cases) {
      const result = { ...(await run()), answers: [] };
      if (round > 0) results.push(result);
    }
  }

  const ratio = (results: RushResult[], base: number): string =>
    middle(results.map(({ perSecond }, round) => perSecond / cases[base][2][round].perSecond)).toFixed(2);
  console.log(
    `50 clients, ${REQUESTS} requests, ${SEATS} seats, default policy; medians of ${ROUNDS} rounds`,
  );
  console.log(
    formatTable(
      ['case', 'requests/s', 'of the echo', 'of one server', 'p50 ms', 'p99 ms'],
      cases.map(([name, , results], index) => [
        name,
        Math.round(middle(results.map(({ perSecond }) => perSecond))),
        ratio(results, 0),
        index > 0 ? ratio(results, 1) : '-',
        middle(results.map(({ p50Ms }) => p50Ms)).toFixed(1),
        middle(results.map(({ p99Ms }) => p99Ms)).toFixed(1),
      ]),
    ),
  );
  console.log(
    `Every sale sold at least ${notes.sold} seats. Redis holds ${Math.round(notes.bytesPerBooking)} bytes per booking, rejections and history included.`,
  );
  client.disconnect();
  redis.disconnect();
}

async function cleanUp(): Promise<void> {
  for (const child of children.splice(0).reverse()) if (child.kill()) await once(child, 'exit');
  rmSync(data, { recursive: true, force: true });
}

for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => void cleanUp().then(() => process.exit(1)));
void main().finally(cleanUp);
