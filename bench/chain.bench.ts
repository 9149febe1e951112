// A chain of cinemas: one server books at each of many small events in turn.
import { formatTable } from '../src/cli/terminal';
import { type Client, connect } from '../src/client';
import { seededRandom } from '../src/demand/random';
import { drawRequests, EVENING, repeat } from './decisions/sales';
import { KEY, openEvent, run, serve } from './processes';

const [FEW, MANY] = [100, 2000];
const SCREENS = 10;
const CALLERS = 16;
const BOOKINGS = 2000;
const LEAST_RATIO = 0.5;

/** Bookings a second. */
async function bookInTurn(client: Client, events: string[], bookings: number): Promise<number> {
  const requests = drawRequests(bookings, EVENING, seededRandom(1));
  let next = 0;
  async function caller(): Promise<void> {
    for (let turn; (turn = next++) < bookings;)
      await client.book({ event: events[turn % events.length], size: requests[turn].size });
  }
  const startMs = performance.now();
  await Promise.all(repeat(CALLERS, caller));
  return (1000 * bookings) / (performance.now() - startMs);
}

run(async () => {
  const { url } = await serve();
  const client = connect({ url, key: KEY });
  const events: string[] = [];
  const rows: (string | number)[][] = [];
  const rates: number[] = [];
  for (const count of [FEW, MANY]) {
    while (events.length < count) {
      const screens = Array.from({ length: 10 * SCREENS }, (_, index) => {
        const demand = { expected: 60 + (index % SCREENS), mix: EVENING };
        return openEvent(client, { venue: { rows: repeat(10, () => 18) }, demand });
      });
      events.push(...(await Promise.all(screens)));
    }
    // The first call to an event loads it.
    await bookInTurn(client, events, count);
    rates.push(await bookInTurn(client, events, BOOKINGS));
    const metrics = await (
      await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${KEY}` } })
    ).text();
    const valueOf = (name: string): number => Number(new RegExp(`^${name} (\\S+)`, 'm').exec(metrics)![1]);
    const megabytes = ['fullhouse_events_loaded_bytes', 'process_resident_memory_bytes'].map((name) =>
      Math.round(valueOf(name) / 1e6),
    );
    rows.push([
      count,
      rates.at(-1)!.toFixed(0),
      (rates.at(-1)! / rates[0]).toFixed(2),
      valueOf('fullhouse_events_loaded'),
      ...megabytes,
    ]);
  }
  console.log(
    formatTable(['events', 'bookings a second', 'ratio', 'in memory', 'counted MB', 'process MB'], rows),
  );
  if (rates[1] < LEAST_RATIO * rates[0]) throw new Error(`The aim is a ratio of ${LEAST_RATIO}`);
});
