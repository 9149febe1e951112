// How long a sale waits for a plan: from a worker that has only just started, and for a new row behind a bulk upload.
import { formatTable } from '../src/cli/terminal';
import { type Client, connect } from '../src/client';
import { median } from '../src/common/lists';
import { KEY, openEvent, run, serve } from './processes';

const ROUNDS = 5;
const UPLOAD = { stadiums: 8, screenings: 300 };
const MIX = [2, 10, 3, 3, 1, 1];

function hallOf(
  rows: number,
  seats: number,
): { venue: { rows: number[] }; gap: number; demand: { expected: number; mix: number[] } } {
  return {
    venue: { rows: Array(rows).fill(seats) },
    gap: 1,
    demand: { expected: Math.round(0.3 * rows * seats), mix: MIX },
  };
}

/** From sending an event until it has its plan and has sold a seat. */
async function stopMs(client: Client, event: string, rows: number): Promise<number> {
  const startMs = performance.now();
  await openEvent(client, hallOf(rows, 18), event);
  if (!(await client.book({ event, size: 2 })).seats) throw new Error('the sale did not go on');
  return performance.now() - startMs;
}

async function main(): Promise<void> {
  const client = connect({ url: (await serve()).url, key: KEY });
  let rows = 10;
  async function newRows(): Promise<number[]> {
    const times: number[] = [];
    while (times.length < ROUNDS) times.push(await stopMs(client, 'selling', ++rows));
    return times;
  }
  const cases: [string, number[]][] = [
    ["A cold worker's first plan", [await stopMs(client, 'selling', rows)]],
  ];
  cases.push(['A new row, nothing else to plan', await newRows()]);

  for (let number = 0; number < UPLOAD.stadiums + UPLOAD.screenings; number++) {
    const definition = number < UPLOAD.stadiums ? hallOf(1500 + number, 40) : hallOf(10, 18);
    await client.putEvent({ event: `upload-${number}`, definition });
  }
  cases.push(['A new row, behind the upload', await newRows()]);
  const { events } = await client.listEvents();
  const table = cases.map(([name, times]) => [
    name,
    median(times)!.toFixed(0),
    Math.max(...times).toFixed(0),
  ]);
  console.log(formatTable(['Case', 'Median ms', 'Longest ms'], table));
  console.log(
    `${events.filter(({ status }) => status === 'planning').length} uploaded events were still waiting.`,
  );
}

run(main);
