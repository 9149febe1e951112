// What managing many events, or a very large one, costs, and how long it holds up a booking for another.
import { type Client, connect } from '../src/client';
import { formatTable } from '../src/cli/terminal';
import { eventKeys } from '../src/store/keys';
import { beside } from './beside';
import { bytesOf, KEY, openEvent, run, serve } from './processes';

const [EVENTS, COPIES] = [10_000, 400];
const [ROWS, ROW_SEATS] = [600, 100];
const SALE = { closes: '2020-01-01T19:30', zone: 'Europe/Amsterdam' };
const CINEMA = { venue: { rows: Array<number>(10).fill(18) }, policy: 'first-come' } as const;
const STADIUM = { ...CINEMA, venue: { rows: Array<number>(ROWS).fill(ROW_SEATS) } };

async function printMemory(client: Client): Promise<void> {
  const demand = { expected: 70, mix: [2, 10, 3, 3, 1, 1] };
  const event = await openEvent(client, { ...CINEMA, policy: 'planned', gap: 1, demand });
  const kilobytes = async (): Promise<number> =>
    Math.round((await bytesOf(Object.values(eventKeys(event)))) / 1000);
  const open = await kilobytes();
  await client.close({ event });
  console.log(
    `An unsold event of 180 seats takes ${open} kB of Redis, and ${await kilobytes()} kB once closed.\n`,
  );
}

async function main(): Promise<void> {
  const client = connect({ url: (await serve('--max-events', String(2 * EVENTS))).url, key: KEY });
  await printMemory(client);
  const other = await openEvent(client, CINEMA);
  const lines: string[][] = [];
  const measure = async (call: string, work: () => Promise<unknown>): Promise<void> => {
    lines.push([call, ...(await beside(client, other, work))]);
  };

  // These sales are over, so that no planning competes with what is measured.
  const film = await openEvent(client, {
    ...CINEMA,
    name: 'Metropolis',
    performance: '2020-01-01T20:00',
    sale: SALE,
  });
  const copyFrom = (first: number): Promise<unknown> => {
    const days = Array.from({ length: COPIES }, (_, index) => new Date(Date.UTC(2020, 0, -first - index)));
    return client.copyEvent({
      event: film,
      copies: days.map((day) => ({ performance: day.toISOString().slice(0, 10) })),
    });
  };
  await measure(`${COPIES} copies`, () => copyFrom(0));
  for (let first = COPIES; first < EVENTS; first += COPIES) await copyFrom(first);
  await measure(`list ${EVENTS} events`, () => client.listEvents());
  await measure('search them for a page of 50', () =>
    client.listEvents({ search: 'metro', sort: 'performance', limit: 50 }),
  );

  const event = await openEvent(client, STADIUM);
  for (let sold = 0; sold < (ROWS * ROW_SEATS) / 2; sold += 2000)
    await client.bookMany({ event, requests: Array.from({ length: 500 }, () => ({ size: 4 })) });
  await measure('rename a half-sold stadium', () =>
    client.putEvent({ event, definition: { ...STADIUM, name: 'Final' } }),
  );
  await measure('relabel all its seats', () =>
    client.relabel({ event, sections: [{ from: '', to: 'Stand' }] }),
  );
  console.log(formatTable(['call', 'seconds', 'longest wait of a booking, ms'], lines));
}

run(main);
