// Buyers who look at the offer and then pick a place, with a gap and with a distance, in 200 rows of 100.
import { formatTable } from '../src/cli/terminal';
import { type Client, connect, type EventInput } from '../src/client';
import { type Random, seededRandom } from '../src/demand/random';
import { drawRequests, EVENING, repeat } from './decisions/sales';
import { KEY, openEvent, run, script, serve } from './processes';

const VENUE = { rows: repeat(200, () => 100) };
/** The sales take turns, so that a change in the machine's speed meets them all. */
const [ROUNDS, PICKS_PER_ROUND] = [3, 100];
const LEAST_RATIO = 0.2;
const LONGEST_WAIT_MS = 100;
const DISTANCE = { metres: 1.5 };
/** The first is what the others are compared with. Each forecast is for about as many people as fit. */
const SALES: [name: string, settings: Partial<EventInput>][] = [
  ['a gap of 1', { gap: 1, demand: { expected: 6000, mix: EVENING } }],
  ['1.5 m', { distance: DISTANCE, demand: { expected: 2400, mix: EVENING } }],
  ['1.5 m, no forecast', { distance: DISTANCE }],
];
const CROWDS: Crowd[] = [
  { pickers: 1, by: 'seats' },
  { pickers: 50, by: 'seats' },
  { pickers: 50, by: 'near' },
];

interface Crowd {
  pickers: number;
  by: 'seats' | 'near';
}

interface Sale {
  name: string;
  event: string;
  labels: { row: string; seat: string }[];
  booked: number;
  failed: number;
  seconds: number;
  longestWaitMs: number;
}

/** Each picker takes any one of the places on offer. */
async function playRound(client: Client, sale: Sale, { pickers, by }: Crowd, random: Random): Promise<void> {
  const { event, labels } = sale;
  const requests = drawRequests(PICKS_PER_ROUND, EVENING, random);
  async function picker(): Promise<void> {
    for (let request; (request = requests.pop());) {
      const { size } = request;
      const { starts } = await client.offer({ event, size });
      const offered: number[] = [];
      for (let at = starts.indexOf('o'); at >= 0; at = starts.indexOf('o', at + 1)) offered.push(at);
      if (offered.length === 0) continue;
      const first = offered[Math.floor(random() * offered.length)];
      const place = by === 'near' ? { near: labels[first] } : { seats: labels.slice(first, first + size) };
      const { outcome } = await client.book({ event, size, ...place });
      sale[outcome === 'reject' ? 'failed' : 'booked']++;
    }
  }
  const startMs = performance.now();
  await Promise.all(repeat(pickers, picker));
  sale.seconds += (performance.now() - startMs) / 1000;
}

async function openSale(client: Client, name: string, settings: Partial<EventInput>): Promise<Sale> {
  const event = await openEvent(client, { venue: VENUE, seatChoice: 'guided', ...settings });
  const labels = (await client.getHall({ event })).runs.flat().map(({ row, seat }) => ({ row, seat }));
  await client.availability({ event });
  return { name, event, labels, booked: 0, failed: 0, seconds: 0, longestWaitMs: 0 };
}

run(async () => {
  const { url } = await serve();
  const client = connect({ url, key: KEY });
  const other = await openEvent(client, { venue: VENUE, policy: 'first-come' });
  const buyer = await script('heavy/buyer.js', url, KEY, other).start();
  const longestWait = async (): Promise<number> => (await buyer.ask<[count: number, longestMs: number]>())[1];
  const random = seededRandom(1);
  const rows: (string | number)[][] = [];
  let isMet = true;
  for (const crowd of CROWDS) {
    const sales: Sale[] = [];
    for (const [name, settings] of SALES) sales.push(await openSale(client, name, settings));
    for (let round = 0; round < ROUNDS; round++) {
      for (const sale of sales) {
        await longestWait();
        await playRound(client, sale, crowd, random);
        sale.longestWaitMs = Math.max(sale.longestWaitMs, await longestWait());
      }
    }
    for (const { name, booked, failed, seconds, longestWaitMs } of sales) {
      const ratio = booked / seconds / (sales[0].booked / sales[0].seconds);
      isMet &&= ratio >= LEAST_RATIO && longestWaitMs <= LONGEST_WAIT_MS;
      const figures = [booked / seconds, 100 * ratio, (100 * failed) / (booked + failed), longestWaitMs];
      rows.push([crowd.pickers, crowd.by, name, ...figures.map(Math.round)]);
    }
  }
  const columns = ['bookings a second', '% of the gap', '% of picks failed', 'another event waits, ms'];
  console.log(formatTable(['pickers', 'by', 'spacing', ...columns], rows));
  if (!isMet) throw new Error(`The aim is a ratio of ${LEAST_RATIO}, and no wait over ${LONGEST_WAIT_MS} ms`);
});
