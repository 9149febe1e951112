// How long one event's bookings wait while a sold-out stadium is read, exported and sent, and wrong input is refused.
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatTable } from '../src/cli/terminal';
import { connect, type FullhouseError } from '../src/client';
import { WRONG_INPUTS } from './heavy/wrong-inputs';
import { KEY, openEvent, run, script, serve } from './processes';

const [ROWS, ROW_SEATS, GROUP] = [1500, 40, 4];
const HEAP_MB = 768;
/** As many categories and sizes as are allowed, and more demand than room. */
const PRICED = {
  venue: {
    runs: Array.from({ length: 128 }, (_, y) =>
      Array.from({ length: 20 }, (_, x) => ({
        row: `${y}`,
        seat: `${x + 1}`,
        x,
        y,
        category: `Price ${y >> 1}`,
      })),
    ),
  },
  gap: 1,
  demand: { expected: 400, mix: Array<number>(16).fill(1) },
};

/** Gives `ok`, or the failure's code. */
type Call = () => Promise<string>;

const times = (count: number, call: (index: number) => Promise<string>): Call[] =>
  Array.from({ length: count }, (_, index) => () => call(index));

const outcomeOf = (call: Promise<unknown>): Promise<string> =>
  call.then(
    () => 'ok',
    ({ code }: FullhouseError) => code,
  );

run(async () => {
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --max-old-space-size=${HEAP_MB}`;
  const { url } = await serve();
  const client = connect({ url, key: KEY });
  const hasty = connect({ url, key: KEY, retrySeconds: 0 });
  const runs = Array.from({ length: ROWS }, (_, y) =>
    Array.from({ length: ROW_SEATS }, (_, x) => ({
      section: `Block ${y % 50}`,
      row: `${y}`,
      seat: `${x + 1}`,
      x,
      y,
    })),
  );
  const definition = { venue: { runs }, policy: 'first-come' as const };
  const [event, empty] = [await openEvent(client, definition), await openEvent(client, definition)];
  const other = await openEvent(client, { ...definition, venue: { rows: Array(200).fill(100) } });
  for (let sold = 0; sold < ROWS * ROW_SEATS; sold += 1000 * GROUP) {
    const requests = Array.from({ length: 1000 }, (_, n) => ({
      size: GROUP,
      reference: `Order ${sold + n}`,
    }));
    await client.bookMany({ event, requests });
  }

  const send = (method: string, path: string, body?: Blob): Promise<Response> =>
    fetch(url + path.replace('…', `/v1/events/${event}`), {
      method,
      body,
      headers: { authorization: `Bearer ${KEY}` },
    });
  async function http(method: string, path: string, body?: Blob): Promise<string> {
    const reply = await send(method, path, body);
    if (!reply.ok) return JSON.parse(await reply.text()).error.code;
    await reply.body!.pipeTo(new WritableStream());
    return 'ok';
  }
  const archive = await (await send('GET', '…/export')).blob();
  const sent = new Blob([JSON.stringify({ id: 'stadium', ...definition })]);
  const lines = runs.flat().map(({ section, row, seat }) => `${section},${row},${seat}\n`);
  const seatMap = new Blob([`Section,Row,Seat\n${lines.join('')}`]);
  const seats = runs.flat().slice(0, 50_000);

  const unsold = await openEvent(client, definition);
  const orders = lines.map((line, seat) => `${Math.floor(seat / 3)},${line}`);
  const load = (from: number, to: number): Call[] => [
    () =>
      http(
        'POST',
        `/v1/events/${unsold}/loads`,
        new Blob(['Order,Section,Row,Seat\n', orders.slice(3 * from, 3 * to).join('')]),
      ),
  ];
  const priced = await openEvent(client, PRICED);
  const awaited = await openEvent(client, {
    venue: { runs },
    demand: { expected: 100_000, mix: [0, 0, 0, 0, 0, 0, 0, 1] },
  });
  await client.pause({ event: awaited });
  for (let block = 0; block < 50; block++)
    for (const size of [1, 2, 3, 5, 6, 7])
      await client.wait({ event: awaited, size, section: `Block ${block}` });

  const loads: [name: string, calls: Call[]][] = [
    ['nothing', [() => sleep(1000, 'ok')]],
    [
      '20 CSV and 100 searches',
      [
        ...times(20, () => http('GET', '…/bookings.csv')),
        ...times(100, (n) => http('GET', `…/bookings?search=z${n}`)),
      ],
    ],
    ['10 CSV by socket', times(10, () => outcomeOf(hasty.bookingsCsv({ event })))],
    ['20 halls', times(20, () => http('GET', '…/hall'))],
    ['20 halls by socket', times(20, () => outcomeOf(hasty.getHall({ event })))],
    ['20 definitions', times(20, () => http('GET', '…/definition'))],
    ['200 views', times(200, () => outcomeOf(hasty.getView({ event })))],
    ['200 availabilities', times(200, () => outcomeOf(hasty.availability({ event: empty })))],
    ['100 pages of changes', times(100, (n) => http('GET', `…/changes?after=${100 * n}`))],
    ['5 exports', times(5, () => http('GET', '…/export'))],
    ['2 imports', times(2, (n) => http('POST', `/v1/events/copy-${n}/import`, archive))],
    ['4 stadiums checked', times(4, () => http('POST', '/v1/event-checks', sent))],
    ['a stadium sent twice', times(2, () => http('PUT', '/v1/events/stadium', sent))],
    ['2 seat maps', times(2, () => http('POST', '/v1/seat-maps', seatMap))],
    ['50,000 seats blocked', [() => outcomeOf(hasty.block({ event: empty, seats }))]],
    ['5,000 bookings loaded', load(0, 5000)],
    ['15,000 bookings loaded', load(5000, 20_000)],
    [
      '256 buyers, 64 categories, 16 sizes',
      times(256, (n) => outcomeOf(hasty.book({ event: priced, size: 1 + (n % 16) }))),
    ],
    [
      '300 kinds of waiting group',
      [() => outcomeOf(hasty.resume({ event: awaited }).then(() => sleep(2000)))],
    ],
  ];

  const buyer = await script('heavy/buyer.js', url, KEY, other).start();
  const waits = (): Promise<[count: number, longestMs: number]> => buyer.ask();
  /** Seconds taken, bookings made meanwhile, and their longest wait. */
  async function measure(work: () => Promise<unknown>): Promise<(string | number)[]> {
    await waits();
    const startMs = performance.now();
    await work();
    const seconds = (performance.now() - startMs) / 1000;
    await sleep(100);
    const [count, longestMs] = await waits();
    return [seconds.toFixed(2), count, Math.round(longestMs)];
  }

  const columns = ['seconds', 'bookings', 'longest wait ms'];
  const rows: (string | number)[][] = [];
  for (const [name, calls] of loads) {
    let outcomes: string[] = [];
    const figures = await measure(async () => (outcomes = await Promise.all(calls.map((call) => call()))));
    const failure = outcomes.find((outcome) => outcome !== 'ok' && outcome !== 'busy');
    if (failure) throw new Error(`${name}: ${failure}`);
    rows.push([name, outcomes.filter((outcome) => outcome === 'busy').length, ...figures]);
  }
  console.log(`${ROWS * ROW_SEATS} seats, sold out; a heap of ${HEAP_MB} MB; one buyer at another event`);
  console.log(formatTable(['at once', 'busy', ...columns], rows.splice(0)));

  for (const { name, method, path, body, cause } of WRONG_INPUTS) {
    const bytes = new Blob([body()]);
    let message = '';
    const figures = await measure(async () => {
      ({ message } = JSON.parse(await text((await send(method, path, bytes)).body!)).error);
    });
    if (!cause.test(message)) throw new Error(`${name}: ${message}`);
    rows.push([name, ...figures]);
  }
  console.log(`\n${formatTable(['refused', ...columns], rows)}`);
});
