// The time of a decision over whole sales, with no I/O and no new plan.
import { formatTable } from '../src/cli/terminal';
import { seededRandom } from '../src/demand/random';
import { messageOf } from '../src/errors';
import type { SaleEvent } from '../src/event/event';
import { POLICY_NAMES, type PolicyName } from '../src/event/schema';
import { median, sum } from '../src/common/lists';
import { planEvent } from '../src/policy/plan/plan-event';
import { book } from '../src/sale/steps/book';
import { startsOnOffer } from '../src/sale/views/offer';
import { LocalSale } from '../src/simulation/local-sale';
import { RELEASE, salesOfRelease, type Seller } from './decisions/release';
import {
  drawStream,
  EVENING,
  eventOf,
  type Request,
  requestsFor,
  rowsOf,
  timeOf,
  WINDOW,
} from './decisions/sales';

/** Seats, and how many sales are timed. As many come first, to warm up the compiler. */
const HALLS = [
  [200, 60],
  [6000, 4],
  [60_000, 1],
];
const COMPARED_HALLS = [
  [200, 60],
  [6000, 8],
  [60_000, 5],
];
const MOST_RATIO = 2;
/** As a share of the release's speed. */
const LEAST_SPEED = 0.9;

function salesIn(policy: PolicyName, seats: number, count: number): { event: SaleEvent; sales: Request[][] } {
  const random = seededRandom(seats);
  const venue = { rows: rowsOf(seats, random) };
  const expected = requestsFor(1.15, venue, 1, EVENING);
  const event = eventOf({ venue, gap: 1, policy, demand: { expected, mix: EVENING }, sale: WINDOW });
  return { event, sales: Array.from({ length: 2 * count }, () => drawStream(expected, EVENING, random)) };
}

function microsecondsOf(event: SaleEvent, requests: Request[], sell: Seller): number[] {
  return requests.map((request) => {
    const nowMs = timeOf(event, request);
    const started = performance.now();
    sell(request.size, nowMs);
    return 1000 * (performance.now() - started);
  });
}

function meanAndTail(times: number[]): [mean: number, tail: number] {
  return [sum(times) / times.length, Float64Array.from(times).sort()[Math.floor(0.99 * times.length)]];
}

function booker(local: LocalSale): Seller {
  let buyers = 0;
  return (size, nowMs) =>
    local.run(nowMs, (each) => book(each, { requestId: 'r', buyer: String(buyers++), size }));
}

async function comparePolicies(): Promise<void> {
  const rows: (string | number)[][] = [];
  const means: number[] = [];
  for (const policy of POLICY_NAMES) {
    for (const [seats, count] of HALLS) {
      const { event, sales } = salesIn(policy, seats, count);
      const plan = await planEvent(event);
      const times = sales.map((requests) =>
        microsecondsOf(event, requests, booker(new LocalSale(event, plan))),
      );
      const [mean, tail] = meanAndTail(times.slice(count).flat());
      if (policy === 'planned') means.push(mean);
      rows.push([policy, seats, mean.toFixed(1), tail.toFixed(0)]);
    }
  }
  console.log("A whole booking: the sale's steps and the policy");
  console.log(formatTable(['policy', 'seats', 'mean µs', '99th percentile µs'], rows));
  const ratio = means[2] / means[1];
  console.log(
    `planned: the mean at 60,000 seats is ${ratio.toFixed(2)} times that at 6,000 (at most ${MOST_RATIO})`,
  );
  if (ratio > MOST_RATIO) process.exitCode = 1;
}

/** In processor time, which other programs on the machine disturb less than they do the clock. */
function meanMicroseconds(event: SaleEvent, requests: Request[], sell: Seller): number {
  const before = process.cpuUsage();
  for (const request of requests) sell(request.size, timeOf(event, request));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / requests.length;
}

/** The two play the same sales, and take turns at going first. */
async function compareWithRelease(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [seats, count] of COMPARED_HALLS) {
    const { event, sales } = salesIn('planned', seats, count);
    const plan = await planEvent(event);
    const sides = [await salesOfRelease(event.definition), () => booker(new LocalSale(event, plan))];
    const turns = sales.map((requests, turn) => {
      const times = [0, 0];
      for (const side of turn % 2 === 0 ? [0, 1] : [1, 0])
        times[side] = meanMicroseconds(event, requests, sides[side]());
      return times;
    });
    const warm = turns.slice(count);
    const [then, now] = [0, 1].map((side) => median(warm.map((times) => times[side]))!.toFixed(1));
    const speed = median(warm.map(([before, after]) => before / after))!;
    if (speed < LEAST_SPEED) process.exitCode = 1;
    rows.push([seats, then, now, speed.toFixed(2)]);
  }
  console.log(`\nA whole booking beside release ${RELEASE}. The speed should be at least ${LEAST_SPEED}`);
  console.log(formatTable(['seats', 'the release, µs', 'now, µs', 'speed'], rows));
}

/** Each follows a booking, so that none is shared. */
async function timeOffers(): Promise<void> {
  const { event, sales } = salesIn('planned', 60_000, 1);
  const local = new LocalSale(event, await planEvent(event));
  const sell = booker(local);
  const times = sales[0].flatMap((request, index) => {
    sell(request.size, timeOf(event, request));
    return index % 20 > 0
      ? []
      : microsecondsOf(event, [request], (size, nowMs) => startsOnOffer(local.sale, { size }, nowMs));
  });
  const [mean, tail] = meanAndTail(times).map((time) => (time / 1000).toFixed(2));
  console.log(`An offer at 60,000 seats: ${mean} ms, and ${tail} ms at the 99th percentile`);
}

void comparePolicies()
  .then(() =>
    compareWithRelease().catch((error: unknown) => {
      console.log(`Not compared with ${RELEASE}: ${messageOf(error)}`);
      process.exitCode = 1;
    }),
  )
  .then(timeOffers);
