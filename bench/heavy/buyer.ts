// Books one seat after another, in a process of its own. For each line that it reads, it prints the waits since the last.
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '../../src/client';

const REST_MS = 10;
const [url, key, event] = process.argv.slice(2);
const waitsMs: number[] = [];

async function buy(): Promise<void> {
  const client = connect({ url, key });
  await client.book({ event, size: 1 });
  console.log('ready');
  for (; ; await sleep(REST_MS)) {
    const askedMs = performance.now();
    await client.book({ event, size: 1 });
    waitsMs.push(performance.now() - askedMs);
  }
}

createInterface(process.stdin)
  .on('line', () => console.log(JSON.stringify([waitsMs.length, Math.max(...waitsMs.splice(0))])))
  .on('close', () => process.exit());
void buy();
