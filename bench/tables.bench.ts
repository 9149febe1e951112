// What the size of a standing area, and the number of sizes of table, do to the time of a booking.
import { formatTable } from '../src/cli/terminal';
import { median, sumOf } from '../src/common/lists';
import { seededRandom } from '../src/demand/random';
import type { EventInput } from '../src/event/schema';
import { meanWidth } from '../src/policy/group-rules';
import { planEvent } from '../src/policy/plan/plan-event';
import { book } from '../src/sale/steps/book';
import { LocalSale } from '../src/simulation/local-sale';
import { drawStream, EVENING, eventOf, timeOf, WINDOW } from './decisions/sales';

const ROUNDS = 5;
/** In each round a small hall is sold again and again, until it has had so many requests. */
const LEAST_REQUESTS = 1500;
const MOST_AREA_RATIO = 1.5;
const MOST_SIZES_RATIO = 3;
const BANQUET = [4, 30, 10, 18, 6, 8, 3, 6, 2, 4, 1, 3, 1, 2, 1, 1].map((share) => share / 100);

interface Trial {
  name: string;
  planMs: number;
  /** Plays one round, and gives the mean microseconds of a booking. */
  play(): number;
}

async function trialOf(name: string, venue: EventInput['venue'], mix: number[]): Promise<Trial> {
  const { tables = [], areas = [] } = venue;
  const room =
    sumOf(tables, ({ seats }) => Math.min(seats, mix.length)) + sumOf(areas, ({ capacity }) => capacity);
  const expected = Math.round((1.15 * room) / meanWidth(mix, 0));
  const event = eventOf({ venue, demand: { expected, mix }, sale: WINDOW });
  const startedMs = performance.now();
  const plan = await planEvent(event);
  const planMs = performance.now() - startedMs;
  const random = seededRandom(room);
  const play = (): number => {
    let [requests, spentMs] = [0, 0];
    while (requests < LEAST_REQUESTS) {
      const local = new LocalSale(event, plan);
      for (const request of drawStream(expected, mix, random)) {
        const asked = { requestId: 'r', buyer: String(requests++), size: request.size };
        const beforeMs = performance.now();
        local.run(timeOf(event, request), (each) => book(each, asked));
        spentMs += performance.now() - beforeMs;
      }
    }
    return (1000 * spentMs) / requests;
  };
  return { name, planMs, play };
}

/** The two take turns, so that a busy moment slows both. */
function compare(small: Trial, large: Trial, mostRatio: number): void {
  const rounds = Array.from({ length: ROUNDS }, () => [small.play(), large.play()]);
  const rows = [small, large].map(({ name, planMs }, side) => [
    name,
    planMs.toFixed(0),
    median(rounds.map((round) => round[side]))!.toFixed(0),
  ]);
  const ratio = median(rounds.map(([before, after]) => after / before))!;
  console.log(formatTable(['hall', 'plan, ms', 'a booking, µs'], rows));
  console.log(`The second takes ${ratio.toFixed(2)} times as long (at most ${mostRatio}).\n`);
  if (ratio > mostRatio) process.exitCode = 1;
}

const standing = (capacity: number): Promise<Trial> =>
  trialOf(`an area of ${capacity}`, { areas: [{ name: 'Floor', capacity }] }, EVENING);

function eightyTables(sizes: number): Promise<Trial> {
  const tables = Array.from({ length: 80 }, (_, at) => ({
    name: `T${at + 1}`,
    seats: sizes < 10 ? 4 * (1 + (at % sizes)) : 1 + (at % sizes),
  }));
  return trialOf(`80 tables of ${sizes} sizes`, { tables }, BANQUET);
}

async function main(): Promise<void> {
  compare(await standing(50), await standing(50_000), MOST_AREA_RATIO);
  compare(await eightyTables(4), await eightyTables(40), MOST_SIZES_RATIO);
}

void main();
