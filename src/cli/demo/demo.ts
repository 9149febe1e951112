import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, connect, type EventInput, type SeatLabel } from '../../client';
import { seededRandom } from '../../demand/random';
import { markGroups } from '../../drawing/marks';
import { messageOf } from '../../errors';
import { isDemo } from '../../event/demo';
import { compileEvent, type SaleEvent } from '../../event/event';
import { sumOf } from '../../common/lists';
import { FIRST_COME_RULE } from '../../policy/explain';
import { linesOf, partsOf } from '../../sale/seats';
import { FirstComeShadow } from '../../sale/views/first-come-shadow';
import type { KeyRing } from '../../server/access/key-ring';
import type { Slot } from '../../venue/slot';
import { demoBuyers, demoEvent } from './event';
import { DemoShop } from './shop';
import { printHall } from '../views/hall';
import { warn } from '../terminal';

const KEPT = 3;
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

function describe(size: number, what: string, seats?: SeatLabel[]): string {
  const place = seats ? `${seats[0].row} ${seats[0].seat}${size > 1 ? `-${seats.at(-1)!.seat}` : ''}` : '';
  return `group of ${size}  ${what.padEnd(8)}  ${place.padEnd(8)}`;
}

function bar(people: number, seats: number): string {
  const filled = '█'.repeat(Math.round((BAR_WIDTH * people) / seats));
  return `${filled.padEnd(BAR_WIDTH, '░')} ${String(people).padStart(3)}`;
}

/** Gives the people seated. */
function printSeated(name: string, { hall }: SaleEvent, groups: Slot[]): number {
  const people = sumOf(groups, ({ size }) => size);
  console.log(`\n${name} seated ${people} people:`);
  printHall(hall, markGroups(hall, groups));
  return people;
}

/** Works out the dashboard's first-come figure as the server does, from the sale's changes, to draw its hall. */
async function seatedByFirstCome(client: Client, event: SaleEvent): Promise<Slot[]> {
  const shadow = new FirstComeShadow(event);
  for (let after = 0; ;) {
    const { changes } = await client.listChanges({ event: event.definition.id, after });
    if (changes.length === 0)
      return shadow.save().parties.flatMap(([, { seats }]) => linesOf(event.hall, seats));
    for (const change of changes) shadow.follow(change);
    after = changes.at(-1)!.seq;
  }
}

async function printComparison(client: Client, event: SaleEvent): Promise<void> {
  const usual = await seatedByFirstCome(client, event);
  const { bookings } = await client.listBookings({ event: event.definition.id });
  const paid = bookings.filter(({ status }) => status === 'confirmed');
  const sold = paid.flatMap(({ seats }) => partsOf(event.hall, seats));
  console.log(`\nHere are the same buyers under first come. ${FIRST_COME_RULE}`);
  const usualPeople = printSeated('First come', event, usual);
  const gain = printSeated('Fullhouse', event, sold) - usualPeople;
  console.log(gain > 0 ? `\nThat is ${gain} more than first come.` : '\nThere was no gain in this sale.');
}

async function clearOldSales(client: Client): Promise<void> {
  const demos = (await client.listEvents()).events.filter(({ id }) => isDemo(id));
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
  const event = compileEvent(definition);
  const buyers = demoBuyers(event, seededRandom(opensMs));
  const seats = event.hall.seats.length;
  let people = 0;
  const shop = new DemoShop(client, event, signal, (size, what, place) => {
    if (what !== 'waits' && what !== 'abandons' && what !== 'declines') people += size;
    console.log(`${describe(size, what, place)}  ${bar(people, seats)}`);
  });

  console.log(`\n${definition.name}: ${seats} seats, one empty seat between groups`);
  while ((await client.getEvent({ event: id })).status === 'scheduled') await sleep(POLL_MS);
  await Promise.all(
    buyers.map(async (buyer, index) => {
      await sleep(Math.max(0, buyer.atMs! - Date.now()), undefined, { signal });
      await shop.serve(buyer, `buyer-${index}`);
    }),
  );
  await printComparison(client, event);
}

/** Sells one hall after another through an ordinary client. Returns the function that stops it. */
export function startDemo(url: string, key: string, seconds: number): () => void {
  const client = connect({ url, key });
  const stopper = new AbortController();
  const { signal } = stopper;
  // Every buyer of a sale waits on it.
  setMaxListeners(0, signal);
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
