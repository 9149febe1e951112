// Selling with 1.5 m between groups: how soon a hall opens, how long a decision takes, and how many are seated.
import { formatTable } from '../src/cli/terminal';
import { type Random, seededRandom } from '../src/demand/random';
import type { SaleEvent } from '../src/event/event';
import type { EventInput, PolicyName } from '../src/event/schema';
import { sum } from '../src/common/lists';
import { planEvent } from '../src/policy/plan/plan-event';
import { book } from '../src/sale/steps/book';
import { hindsightOf } from '../src/simulation/hindsight';
import { LocalSale } from '../src/simulation/local-sale';
import { cinema, drawRequests, EVENING, eventOf, repeat } from './decisions/sales';

const POLICIES: PolicyName[] = ['planned', 'supply', 'first-come', 'best-available'];
/** Requests for each seat: about a quarter more people than can be seated. */
const LOAD = 0.2;
const MOST_SECONDS_TO_OPEN = 10;
const MOST_MILLISECONDS = 2;
const THEATRE = { grid: repeat(40, () => [12, 26, 12].map((seats) => 'o'.repeat(seats)).join('..')) };

interface Tally {
  people: number;
  /** Groups refused though they fitted. */
  keptOut: number;
  seconds: number;
  milliseconds: number[];
}

async function play(event: SaleEvent, sales: { size: number }[][], tally: Tally): Promise<void> {
  const opening = performance.now();
  const plan = await planEvent(event);
  tally.seconds = Math.max(tally.seconds, (performance.now() - opening) / 1000);
  for (const requests of sales) {
    const sale = new LocalSale(event, plan);
    for (const [index, { size }] of requests.entries()) {
      const started = performance.now();
      const { seats = [], reason } = sale.run(0, (transaction) =>
        book(transaction, { requestId: `r${index}`, size }),
      );
      tally.milliseconds.push(performance.now() - started);
      tally.people += seats.length;
      if (reason === 'reserved') tally.keptOut++;
    }
  }
}

/** A tally for each policy, and a bound on what hindsight could seat. */
async function compare(
  venues: EventInput['venue'][],
  salesEach: number,
  random: Random,
): Promise<{ tallies: Tally[]; bound: number }> {
  const tallies = POLICIES.map((): Tally => ({ people: 0, keptOut: 0, seconds: 0, milliseconds: [] }));
  let bound = 0;
  for (const venue of venues) {
    const requests = Math.round(LOAD * eventOf({ venue }).hall.seats.length);
    const event = eventOf({ venue, distance: { metres: 1.5 }, demand: { requests, mix: EVENING } });
    const sales = repeat(salesEach, () => drawRequests(requests, EVENING, random));
    for (const sale of sales) bound += (await hindsightOf(event)(sale)).value;
    for (const [index, policy] of POLICIES.entries()) await play({ ...event, policy }, sales, tallies[index]);
  }
  return { tallies, bound };
}

function percentile99({ milliseconds }: Tally): number {
  return Float64Array.from(milliseconds).sort()[Math.floor(0.99 * milliseconds.length)];
}

async function main(): Promise<void> {
  const random = seededRandom(1);
  const cinemas = repeat(4, () => ({ grid: cinema(random) }));
  const halls = {
    cinemas: await compare(cinemas, 12, random),
    '2,000 seats': await compare([THEATRE], 8, random),
  };
  const rows = Object.entries(halls).flatMap(([name, { tallies, bound }]) =>
    tallies.map((tally, index) => [
      name,
      POLICIES[index],
      ((100 * tally.people) / bound).toFixed(1),
      ((100 * tally.keptOut) / tally.milliseconds.length).toFixed(1),
      tally.seconds.toFixed(1),
      (sum(tally.milliseconds) / tally.milliseconds.length).toFixed(2),
      percentile99(tally).toFixed(2),
    ]),
  );
  console.log(
    formatTable(
      [
        'hall',
        'policy',
        '% of the bound',
        'refused though fitting, %',
        'seconds to open',
        'mean ms',
        '99th percentile ms',
      ],
      rows,
    ),
  );
  console.log(
    `2,000 seats should open within ${MOST_SECONDS_TO_OPEN} s, and 99% of decisions take under ${MOST_MILLISECONDS} ms`,
  );
  const isSlow = (tally: Tally): boolean =>
    tally.seconds > MOST_SECONDS_TO_OPEN || percentile99(tally) >= MOST_MILLISECONDS;
  if (halls['2,000 seats'].tallies.some(isSlow)) process.exitCode = 1;
}

void main();
