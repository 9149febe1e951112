// A ticket rush through real sockets and a real Redis with fsync always, beside a bare Socket.IO echo.
import { type Client, connect, type Decision } from '../src/client';
import { formatTable } from '../src/cli/terminal';
import { median } from '../src/common/lists';
import { eventKeys } from '../src/store/keys';
import { labelKey } from '../src/venue/hall';
import { bytesOf, KEY, openEvent, REDIS_SOCKET, run, script, serve } from './processes';
import { IN_BATCHES, rush, rushByQueue, type RushResult } from './rush/buyers';
import { REQUESTS, RUSH_EVENT, RUSH_SIZES as sizes, SEATS } from './rush/sale';

const ROUNDS = 5;
/** The queue gets only the start of the rush. */
const QUEUED = 4000;

type Onlookers = 'view' | 'changes' | 'offers';
/** `report` is what the onlookers said at the end. */
type Result = RushResult & { report?: number };

async function checkSale(client: Client, event: string, decisions: Decision[]): Promise<number> {
  const seats = decisions.flatMap((decision) => decision.seats?.map(labelKey) ?? []);
  const { sold } = (await client.getEvent({ event })).totals;
  if (
    decisions.some(({ outcome }) => !outcome) ||
    new Set(seats).size !== seats.length ||
    seats.length !== sold
  ) {
    throw new Error('the answers and the stored sale disagree');
  }
  return sold;
}

async function main(): Promise<void> {
  const echo = await script('rush/echo.js').start();
  const [first, second] = [await serve(), await serve('--no-worker')];
  const client = connect({ url: first.url, key: KEY });
  const commitOnly = await script('rush/commit-only.js', REDIS_SOCKET).start();
  const onlookers = await script('rush/onlookers.js', first.url, KEY).start();
  const notes = { sold: SEATS, bytesPerBooking: 0 };

  async function noteSale(event: string, answers: Decision[]): Promise<void> {
    const sold = await checkSale(client, event, answers);
    if (answers.length < REQUESTS) return;
    const { plan, definition, ...ofSale } = eventKeys(event);
    const bytes = await bytesOf(Object.values(ofSale));
    notes.sold = Math.min(notes.sold, sold);
    notes.bytesPerBooking = Math.max(
      notes.bytesPerBooking,
      bytes / answers.filter(({ seats }) => seats).length,
    );
  }

  async function sell(
    buy: (event: string) => Promise<RushResult>,
    { kind, urls = [first.url] }: { kind?: Onlookers; urls?: string[] } = {},
  ): Promise<Result> {
    const event = await openEvent(client, RUSH_EVENT);
    // A box office would have looked before the doors opened, so each server has the event loaded.
    for (const url of urls)
      await fetch(`${url}/v1/events/${event}/availability`, { headers: { authorization: `Bearer ${KEY}` } });
    if (kind) await onlookers.ask(`${kind} ${event}`);
    const result: Result = await buy(event);
    if (kind) result.report = await onlookers.ask(REQUESTS);
    await noteSale(event, result.answers);
    await client.close({ event });
    await client.deleteEvent({ event });
    return result;
  }

  const singly = (event: string): Promise<RushResult> => rush([first.url], event, sizes);
  const both = [first.url, second.url];
  const cases: Record<string, () => Promise<Result>> = {
    'bare Socket.IO echo': () => rush([echo.url], 'echo', sizes),
    'one server': () => sell(singly),
    '4 clients, 100 at a time': () => sell((event) => rush([first.url], event, sizes, IN_BATCHES)),
    '20 dashboards': () => sell(singly, { kind: 'view' }),
    '20 change feeds': () => sell(singly, { kind: 'changes' }),
    '1,000 offers a second': () => sell(singly, { kind: 'offers' }),
    'two servers, one event': () => sell((event) => rush(both, event, sizes), { urls: both }),
    'the bookings queue': () => sell((event) => rushByQueue(event, sizes.slice(0, QUEUED)), { urls: both }),
    'commit only, no decisions': () => rush([commitOnly.url], 'commit-only', sizes),
  };
  const results = Object.fromEntries(Object.keys(cases).map((name): [string, Result[]] => [name, []]));
  const [ofEcho, ofOne] = Object.values(results);
  // Warms up every process.
  for (const play of Object.values(cases)) await play();
  // The cases take turns, so that a slow spell of the machine falls on all alike.
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, play] of Object.entries(cases)) results[name].push({ ...(await play()), answers: [] });

  const middle = (
    some: Result[],
    of: (result: Result, round: number) => number | undefined,
    digits = 0,
  ): string => median(some.flatMap((result, round) => of(result, round) ?? []))?.toFixed(digits) ?? '-';
  const ratio = (some: Result[], base: Result[]): string =>
    middle(some, ({ perSecond }, round) => perSecond / base[round].perSecond, 2);
  console.log(
    `${REQUESTS} requests, ${SEATS} seats, default policy, 50 clients unless said; medians of ${ROUNDS} rounds`,
  );
  console.log(
    formatTable(
      ['case', 'requests/s', 'of the echo', 'of one server', 'p50 ms', 'p99 ms'],
      Object.entries(results).map(([name, some]) => [
        name,
        middle(some, ({ perSecond }) => perSecond),
        ratio(some, ofEcho),
        some === ofEcho ? '-' : ratio(some, ofOne),
        middle(some, ({ p50Ms }) => p50Ms, 1),
        middle(some, ({ p99Ms }) => p99Ms, 1),
      ]),
    ),
  );
  const reported = (name: string): string => middle(results[name], ({ report }) => report);
  console.log(
    `The change feeds had the last change ${reported('20 change feeds')} ms after the rush. ` +
      `${reported('1,000 offers a second')} offers were answered a second.\n` +
      `Every sale sold at least ${notes.sold} seats. ` +
      `Redis holds ${Math.round(notes.bytesPerBooking)} bytes per booking, rejections and history included.`,
  );
}

run(main);
