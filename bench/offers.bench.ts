// Buyers who look at the offer and then name their seats, with a gap and with a distance, in 200 rows of 100.
import { formatTable } from '../src/cli/terminal';
import { type Client, connect, type EventInput } from '../src/client';
import { seededRandom } from '../src/demand/random';
import { drawRequests, EVENING, repeat } from './decisions/sales';
import { KEY, openEvent, run, script, serve } from './processes';

const VENUE = { rows: repeat(200, () => 100) };
const PICKS = 400;
const LEAST_RATIO = 0.2;
const LONGEST_WAIT_MS = 100;
const DISTANCE = { metres: 1.5 };
/** The first is what the others are compared with. Each forecast is for about as many people as fit. */
const SALES: [name: string, settings: Partial<EventInput>][] = [
  ['a gap of 1', { gap: 1, demand: { expected: 6000, mix: EVENING } }],
  ['1.5 m', { distance: DISTANCE, demand: { expected: 2400, mix: EVENING } }],
  ['1.5 m, no forecast', { distance: DISTANCE }],
];

/** Each picker takes some place of the offer. Gives the bookings a second, and the share of picks that failed. */
async function pick(client: Client, event: string, pickers: number): Promise<[number, number]> {
  const random = seededRandom(1);
  const requests = drawRequests(PICKS, EVENING, random);
  const labels = (await client.getHall({ event })).runs.flat().map(({ row, seat }) => ({ row, seat }));
  let [booked, failed] = [0, 0];
  async function picker(): Promise<void> {
    for (let request; (request = requests.pop());) {
      const { size } = request;
      const { starts } = await client.offer({ event, size });
      const from = starts.indexOf('o', Math.floor(random() * starts.length));
      const first = from < 0 ? starts.indexOf('o') : from;
      if (first < 0) continue;
      const { outcome } = await client.book({ event, size, seats: labels.slice(first, first + size) });
      if (outcome === 'reject') failed++;
      else booked++;
    }
  }
  const startMs = performance.now();
  await Promise.all(repeat(pickers, picker));
  return [(1000 * booked) / (performance.now() - startMs), failed / (booked + failed)];
}

run(async () => {
  const { url } = await serve();
  const client = connect({ url, key: KEY });
  const other = await openEvent(client, { venue: VENUE, policy: 'first-come' });
  const buyer = await script('heavy/buyer.js', url, KEY, other).start();
  const rows: (string | number)[][] = [];
  let isMet = true;
  for (const pickers of [1, 50]) {
    let rateWithGap: number | undefined;
    for (const [name, settings] of SALES) {
      const event = await openEvent(client, { venue: VENUE, seatChoice: 'guided', ...settings });
      await client.availability({ event });
      await buyer.ask();
      const [rate, failed] = await pick(client, event, pickers);
      const [, waitMs] = await buyer.ask<[number, number]>();
      const ratio = rate / (rateWithGap ??= rate);
      isMet &&= ratio >= LEAST_RATIO && waitMs <= LONGEST_WAIT_MS;
      rows.push([
        pickers,
        name,
        rate.toFixed(0),
        ratio.toFixed(2),
        (100 * failed).toFixed(0),
        waitMs.toFixed(0),
      ]);
    }
  }
  const columns = [
    'pickers',
    'spacing',
    'bookings a second',
    'ratio',
    '% of picks failed',
    'other event waits ms',
  ];
  console.log(formatTable(columns, rows));
  if (!isMet) throw new Error(`The aim is a ratio of ${LEAST_RATIO}, and no wait over ${LONGEST_WAIT_MS} ms`);
});
