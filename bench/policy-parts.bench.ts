// What each part of the default policy adds: the same sales with that part left out.
import { formatTable } from '../src/cli/terminal';
import { seededRandom } from '../src/demand/random';
import { shuffle } from '../src/demand/scenarios';
import type { Rule } from '../src/policy/explain';
import { type Part, PARTS, planned } from '../src/policy/strategies/planned';
import { playTrials } from './decisions/play';
import { drawRequests, EVENING, eventOf, repeat, requestsFor, rowsOf, type Trial } from './decisions/sales';
import { cinemas, longRows } from './decisions/trials';

const RULE_OF: Record<Part, Rule> = {
  thresholds: 'plenty',
  supply: 'supply',
  table: 'table',
  'look-ahead': 'look-ahead',
};
const random = seededRandom(5);

function hallOf(seats: number, load: number, sales: number): Trial[] {
  const venue = { rows: rowsOf(seats, random) };
  const requests = requestsFor(load, venue, 1, EVENING);
  const event = eventOf({ venue, gap: 1, demand: { requests, mix: EVENING } });
  return [{ event, sales: repeat(sales, () => drawRequests(requests, EVENING, random)) }];
}

/** Each sale's groups are announced, and come in several orders. */
function announced(trials: Trial[]): Trial[] {
  return trials.flatMap(({ event, sales }) =>
    sales.map((requests) => {
      const groups = event.values.map((_, index) => requests.filter(({ size }) => size === index + 1).length);
      return {
        event: eventOf({ ...event.definition, demand: { groups } }),
        sales: repeat(10, () => shuffle([...requests], random)),
      };
    }),
  );
}

async function main(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, trials] of Object.entries({
    '10 rows of 20': longRows(20),
    cinemas: cinemas({ gap: 1, load: 1.1, salesEach: 100 }),
    'cinemas, known groups': announced(cinemas({ gap: 1, load: 1.1, salesEach: 8 })),
    '300 seats, a third full': hallOf(300, 0.33, 200),
    '6,000 seats': hallOf(6000, 1.1, 8),
  })) {
    // This plans every event and warms up the compiler.
    await playTrials(trials.map(({ event, sales }) => ({ event, sales: sales.slice(0, 2) })));
    const whole = await playTrials(trials, { keepsPlan: true });
    for (const part of PARTS) {
      const strategy = planned(PARTS.filter((each) => each !== part));
      const without = await playTrials(trials, { strategy, keepsPlan: true });
      const decided = whole.percentByRule[RULE_OF[part]] ?? 0;
      const points = Math.round(100 * (whole.percent - without.percent)) / 100;
      const times = [whole, without].map(({ microseconds }) => microseconds.toFixed(0));
      rows.push([name, part, decided.toFixed(0), points.toFixed(2), ...times]);
    }
  }
  console.log('Points are per cent of the hindsight optimum; times are the mean of a decision');
  console.log(formatTable(['sales', 'part', 'decides %', 'adds points', 'µs with', 'µs without'], rows));
}

void main();
