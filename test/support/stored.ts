// What earlier releases stored. The fixtures were written by those releases, and are never edited.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import type { Redis } from 'ioredis';

const DAY_MS = 86_400_000;

export const fixtureText = (name: string) =>
  readFileSync(join(__dirname, '../server/fixtures', name), 'utf8');

function withMomentsMoved(text: string, aroundMs: number, laterMs: number) {
  const move = (ms: number) => (Math.abs(ms - aroundMs) < DAY_MS ? ms + laterMs : ms);
  return text
    .replaceAll(/\d{4}-\d\d-\d\dT[\d:.]{12}Z/g, (time) => new Date(move(Date.parse(time))).toISOString())
    .replaceAll(/(?<=Ms\\?":)\d{13}/g, (ms) => String(move(Number(ms))));
}

/** With `laterMs`, every moment within a day of `aroundMs` moves by that much, so that old holds are open again. */
export function fixture(name: string, aroundMs = 0, laterMs = 0) {
  const content = JSON.parse(withMomentsMoved(fixtureText(name), aroundMs, laterMs));
  // A snapshot is compressed, which hides its moments.
  for (const [, key, value] of content.commands ?? []) {
    if (!key.endsWith(':snapshot')) continue;
    const lines = inflateSync(Buffer.from(value.base64, 'base64')).toString();
    value.base64 = deflateSync(withMomentsMoved(lines, aroundMs, laterMs)).toString('base64');
  }
  return content;
}

/** Gives a reader of the fixtures `NAME.KIND.json`, which reads them as if they had been made this long ago. */
export function fixturesMadeAgo(name: string, agoMs: number) {
  const madeMs = Date.parse(fixture(`${name}.redis.json`).madeAt);
  const laterMs = Date.now() - agoMs - madeMs;
  return (kind: string) => fixture(`${name}.${kind}.json`, madeMs, laterMs);
}

/** A release's Redis and its one export, as if they had been made this long ago. */
export function madeAgo(name: string, agoMs: number) {
  const read = fixturesMadeAgo(name, agoMs);
  return { stored: read('redis'), archive: read('export') };
}

/** Runs the commands that rebuild a Redis as a release left it. A value under `base64` is binary. */
export async function restore(redis: Redis, { commands }) {
  const binary = (word) => (word.base64 ? Buffer.from(word.base64, 'base64') : word);
  await Promise.all(commands.map(([command, ...words]) => redis.call(command, ...words.map(binary))));
}
