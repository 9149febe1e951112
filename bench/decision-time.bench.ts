// The time of a pure decision over whole sales: deciding, setting the seats and learning, with no new plan.
import { formatTable } from '../src/cli/terminal';
import { seededRandom } from '../src/demand/random';
import { POLICY_NAMES, type PolicyName } from '../src/event/schema';
import { planEvent } from '../src/policy/plan/plan-event';
import { book } from '../src/sale/book';
import { LocalSale } from '../src/simulation/local-sale';
import { drawStream, EVENING, eventOf, requestsFor, rowsOf, timeOf, WINDOW } from './decisions/sales';

/** Seats, and how many sales are timed. One more comes first, to warm up the compiler. */
const HALLS = [
  [200, 40],
  [6000, 6],
  [60_000, 3],
];
const MOST_RATIO = 2;

async function microsecondsOf(policy: PolicyName, seats: number, sales: number): Promise<Float64Array> {
  const random = seededRandom(seats);
  const venue = { rows: rowsOf(seats, random) };
  const expected = requestsFor(1.15, venue, 1, EVENING);
  const event = eventOf({ venue, gap: 1, policy, demand: { expected, mix: EVENING }, sale: WINDOW });
  const plan = await planEvent(event);
  const times: number[] = [];
  for (let round = 0; round <= sales; round++) {
    const sale = new LocalSale(event, plan);
    for (const request of drawStream(expected, EVENING, random)) {
      const nowMs = timeOf(event, request);
      const started = performance.now();
      sale.run(nowMs, (transaction) => book(transaction, { requestId: 'r', size: request.size }));
      if (round > 0) times.push(1000 * (performance.now() - started));
    }
  }
  return Float64Array.from(times).sort();
}

async function main(): Promise<void> {
  const rows: (string | number)[][] = [];
  const means: number[] = [];
  for (const policy of POLICY_NAMES) {
    for (const [seats, sales] of HALLS) {
      const times = await microsecondsOf(policy, seats, sales);
      const mean = times.reduce((total, time) => total + time) / times.length;
      if (policy === 'planned') means.push(mean);
      rows.push([policy, seats, mean.toFixed(1), times[Math.floor(0.99 * times.length)].toFixed(0)]);
    }
  }
  console.log(formatTable(['policy', 'seats', 'mean µs', '99th percentile µs'], rows));
  const ratio = means[2] / means[1];
  console.log(
    `planned: the mean at 60,000 seats is ${ratio.toFixed(2)} times that at 6,000 (at most ${MOST_RATIO})`,
  );
  if (ratio > MOST_RATIO) process.exitCode = 1;
}

void main();
