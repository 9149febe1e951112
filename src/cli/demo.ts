import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, connect, type Decision, type EventInput } from '../client';
import { seededRandom } from '../demand/random';
import { markGroups } from '../drawing/marks';
import { messageOf } from '../errors';
import { compileEvent } from '../event/event';
import { planEvent } from '../policy/plan/plan-event';
import { book } from '../sale/book';
import { LocalSale, withoutClock } from '../simulation/local-sale';
import type { Slot } from '../policy/verdict';
import type { KeyRing } from '../server/access/key-ring';
import { demoEvent, demoRequests } from './demo-event';
import { printHall } from './hall-view';
import { warn } from './terminal';

const KEPT = 3;
const DEMO_ID = /^demo-\d{13}$/;
const DEMO_KEY_NAME = 'demo';
/** Time for the event to be planned before its sale opens. */
const LEAD_MS = 2000;
const POLL_MS = 50;
const INTERVAL_MS = 5000;
const BAR_WIDTH = 20;

/** Keys are stored hashed, so each start needs a new one. The last few stay, so that an open page survives a restart. */
export async function makeDemoKey(keys: KeyRing): Promise<string> {
  const { key } = await keys.create({ name: DEMO_KEY_NAME, role: 'admin' });
  const stale = (await keys.list()).filter(({ name }) => name === DEMO_KEY_NAME).slice(0, -KEPT);
  for (const { keyId } of stale) await keys.revoke(keyId);
  return key;
}

function describe({ size, outcome, reason, seats = [] }: Decision): string {
  const place = reason ?? `${seats[0].row} ${seats[0].seat}${size > 1 ? `-${seats.at(-1)!.seat}` : ''}`;
  return `group of ${size}  ${outcome.padEnd(7)}  ${place.padEnd(8)}`;
}

const peopleIn = (groups: Slot[]): number => groups.reduce((sum, { size }) => sum + size, 0);

function bar(groups: Slot[], seats: number): string {
  const filled = '█'.repeat(Math.round((BAR_WIDTH * peopleIn(groups)) / seats));
  return `${filled.padEnd(BAR_WIDTH, '░')} ${String(peopleIn(groups)).padStart(3)}`;
}

async function clearOldSales(client: Client): Promise<void> {
  const demos = (await client.listEvents()).events.filter(({ id }) => DEMO_ID.test(id));
  for (const { id } of demos) await client.close({ event: id });
  for (const { id } of demos.slice(KEPT - 1)) await client.deleteEvent({ event: id });
}

/** On a slow machine the plan may come after the opening, which is then put off. */
async function schedule(
  client: Client,
  event: string,
  seconds: number,
): Promise<{ definition: EventInput; opensMs: number }> {
  for (let leadMs = LEAD_MS; ; leadMs *= 2) {
    const opensMs = Date.now() + leadMs;
    const definition = demoEvent(event, opensMs, seconds);
    await client.putEvent({ event, definition });
    while ((await client.getEvent({ event })).planning) await sleep(POLL_MS);
    if (Date.now() <= opensMs) return { definition, opensMs };
  }
}

async function runSale(client: Client, seconds: number, signal: AbortSignal): Promise<void> {
  await clearOldSales(client);
  const id = `demo-${Date.now()}`;
  const { definition, opensMs } = await schedule(client, id, seconds);
  const baseline = withoutClock(compileEvent({ ...definition, policy: 'first-come' }));
  const firstCome = new LocalSale(baseline, await planEvent(baseline));
  const { hall } = baseline;
  const [ours, theirs]: Slot[][] = [[], []];

  console.log(`\n${definition.name}: ${hall.seats.length} seats, one empty seat between groups`);
  console.log(`${' '.repeat(31)}${'Fullhouse'.padEnd(BAR_WIDTH + 6)}first come`);
  while ((await client.getEvent({ event: id })).status === 'scheduled') await sleep(POLL_MS);
  for (const { share, size } of demoRequests(seededRandom(opensMs))) {
    await sleep(Math.max(0, opensMs + share * seconds * 1000 - Date.now()), undefined, { signal });
    const decision = await client.book({ event: id, size });
    if (decision.reason === 'closed') break;
    if (decision.seats) ours.push({ first: hall.indexOf(decision.seats[0])!, size });
    const request = { requestId: decision.requestId, size };
    const seats = decision.reason !== 'paused' && firstCome.run(0, (each) => book(each, request)).seats;
    if (seats) theirs.push({ first: hall.indexOf(seats[0])!, size });
    console.log(`${describe(decision)}  ${bar(ours, hall.seats.length)}  ${bar(theirs, hall.seats.length)}`);
  }
  for (const [name, groups] of [
    ['First come', theirs],
    ['Fullhouse', ours],
  ] as const) {
    console.log(`\n${name} seated ${peopleIn(groups)} people:`);
    printHall(hall, markGroups(hall, groups));
  }
}

/** Sells one hall after another through an ordinary client. Returns the function that stops it. */
export function startDemo(url: string, key: string, seconds: number): () => void {
  const client = connect({ url, key });
  const stopper = new AbortController();
  const { signal } = stopper;
  void (async () => {
    while (!signal.aborted) {
      await runSale(client, seconds, signal).catch(
        (error: unknown) => signal.aborted || warn(`the demo sale stopped: ${messageOf(error)}`),
      );
      await sleep(INTERVAL_MS);
    }
  })();
  return () => {
    stopper.abort();
    client.disconnect();
  };
}
