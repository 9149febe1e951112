// What each part of the default policy adds: the same sales with that part left out.
import { formatTable } from '../src/cli/terminal';
import { seededRandom } from '../src/demand/random';
import { PARTS, planned } from '../src/policy/strategies/planned';
import { playTrials } from './decisions/play';
import { drawRequests, EVENING, eventOf, requestsFor, rowsOf, type Trial } from './decisions/sales';
import { cinemas, longRows } from './decisions/trials';

function arena(load: number): Trial[] {
  const random = seededRandom(5);
  const venue = { rows: rowsOf(6000, random) };
  const requests = requestsFor(load, venue, 1, EVENING);
  const event = eventOf({ venue, gap: 1, demand: { requests, mix: EVENING } });
  return [{ event, sales: [1, 2, 3].map(() => drawRequests(requests, EVENING, random)) }];
}

async function main(): Promise<void> {
  const sales = {
    '10 rows of 20': longRows(20),
    cinemas: cinemas({ gap: 1, load: 1.1, salesEach: 100 }),
    'busy arena': arena(1.1),
    'quiet arena': arena(0.4),
  };
  // The first run plans every event and warms up the compiler.
  for (const trials of Object.values(sales)) {
    await playTrials(trials.map(({ event, sales: [first] }) => ({ event, sales: [first] })));
  }
  const rows: string[][] = [];
  for (const leftOut of ['nothing', ...PARTS]) {
    const strategy = planned(PARTS.filter((part) => part !== leftOut));
    const row = [leftOut];
    for (const trials of Object.values(sales)) {
      const { percent, microseconds } = await playTrials(trials, { strategy, keepsPlan: true });
      row.push(percent.toFixed(2), microseconds.toFixed(0));
    }
    rows.push(row);
  }
  console.log('People seated in per cent of the hindsight optimum, and the mean time of a decision');
  console.log(formatTable(['left out', ...Object.keys(sales).flatMap((name) => [name, 'µs'])], rows));
}

void main();
