// A whole event's planning: supply, thresholds, table and cuts. Each hall has a process, so its memory is its own.
import { execFileSync } from 'node:child_process';
import { serialize } from 'node:v8';
import { formatTable } from '../src/cli/terminal';
import { seededRandom } from '../src/demand/random';
import { planEvent } from '../src/policy/plan/plan-event';
import { EVENING, eventOf, requestsFor, rowsOf, WINDOW } from './decisions/sales';

const SEATS = [200, 6000, 60_000];

/** The first plan also loads the solver and warms up the compiler, which a worker does only once. */
async function measure(seats: number): Promise<string[]> {
  const venue = { rows: rowsOf(seats, seededRandom(seats)) };
  const demand = { expected: requestsFor(1.15, venue, 1, EVENING), mix: EVENING };
  const seconds: string[] = [];
  const stored: Buffer[] = [];
  while (stored.length < 2) {
    const event = eventOf({ venue, gap: 1, demand, sale: WINDOW });
    const started = performance.now();
    stored.push(serialize(await planEvent(event)));
    seconds.push(((performance.now() - started) / 1000).toFixed(2));
  }
  if (!stored[0].equals(stored[1])) throw new Error(`two plans of ${seats} seats differ`);
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  return [String(seats), ...seconds, (peakBytes / 1e6).toFixed(0), (stored[0].length / 1e6).toFixed(1)];
}

if (process.argv[2]) {
  void measure(Number(process.argv[2])).then((row) => console.log(JSON.stringify(row)));
} else {
  const rows = SEATS.map(
    (seats) => JSON.parse(String(execFileSync(process.execPath, [__filename, String(seats)]))) as string[],
  );
  console.log(formatTable(['seats', 'first plan s', 'next plan s', 'process MB', 'stored MB'], rows));
}
