import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Redis } from 'ioredis';

export const fixtureText = (name: string) =>
  readFileSync(join(__dirname, '../server/fixtures', name), 'utf8');

/** With `laterMs`, every moment within a day of `aroundMs` moves by that much, so that old holds are open again. */
export function fixture(name: string, aroundMs = 0, laterMs = 0) {
  const move = (ms: number) => (Math.abs(ms - aroundMs) < 86_400_000 ? ms + laterMs : ms);
  return JSON.parse(
    fixtureText(name)
      .replaceAll(/\d{4}-\d\d-\d\dT[\d:.]{12}Z/g, (time) => new Date(move(Date.parse(time))).toISOString())
      .replaceAll(/(?<=Ms\\":)\d{13}/g, (ms) => String(move(Number(ms)))),
  );
}

/** Reads a release's fixtures as if they had been made this long ago. */
export function madeAgo(name: string, agoMs: number) {
  const madeMs = Date.parse(fixture(`${name}.redis.json`).madeAt);
  const laterMs = Date.now() - agoMs - madeMs;
  const read = (kind: string) => fixture(`${name}.${kind}.json`, madeMs, laterMs);
  return { stored: read('redis'), archive: read('export') };
}

/** Runs the commands that rebuild a Redis as a release left it. A value under `base64` is binary. */
export async function restore(redis: Redis, { commands }) {
  for (const [command, ...words] of commands)
    await redis.call(
      command,
      ...words.map((word) => (word.base64 ? Buffer.from(word.base64, 'base64') : word)),
    );
}
