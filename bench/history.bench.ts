// What a long history costs: a cold server's first answer, a rename, and an export and import beside another sale.
import { createWriteStream, openAsBlob, statSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { type Client, connect } from '../src/client';
import { formatTable } from '../src/cli/terminal';
import { median } from '../src/common/lists';
import { beside, timed } from './beside';
import { FOLDER, KEY, openEvent, run, serve } from './processes';

const [SHORT, LONG, LONGEST] = [30_000, 300_000, 1_000_000];
const [LANES, BATCH] = [4, 250];
const COLD_STARTS = 5;
const HALL = { venue: { rows: Array<number>(50).fill(40) }, policy: 'first-come' } as const;
/** The hall soon sells out to the first kind. Each of the second is a booking that ends at once. */
const KINDS = { rejections: {}, 'lapsed holds': { holdSeconds: 0.001 } };

async function ask(client: Client, event: string, from: number, to: number, more = {}): Promise<void> {
  const lane = async (): Promise<void> => {
    while (from < to) {
      const requests = Array.from({ length: BATCH }, () => ({ requestId: `r${from++}`, size: 2, ...more }));
      const { results } = await client.bookMany({ event, requests });
      for (const result of results) if ('error' in result) throw new Error(result.error.message);
    }
  };
  await Promise.all(Array.from({ length: LANES }, lane));
}

async function main(): Promise<void> {
  const client = connect({ url: (await serve()).url, key: KEY });
  const other = await openEvent(client, HALL);
  const sales: { kind: string; event: string; firstMs: number[]; renameMs: number[] }[] = [];
  for (const [kind, more] of Object.entries(KINDS)) {
    for (const requests of [SHORT, LONG]) {
      const event = await openEvent(client, HALL);
      // The seller is killed, so it tidies nothing up for the next.
      const seller = await serve('--no-worker');
      const buyer = connect({ url: seller.url, key: KEY });
      await ask(buyer, event, 0, requests, more);
      buyer.disconnect();
      await seller.kill();
      sales.push({ kind, event, firstMs: [], renameMs: [] });
    }
  }
  for (let round = 0; round < COLD_STARTS; round++) {
    const server = await serve('--no-worker');
    const cold = connect({ url: server.url, key: KEY });
    await cold.book({ event: other, size: 1 });
    for (const { event, firstMs, renameMs } of round % 2 ? sales.toReversed() : sales) {
      const book = (): Promise<unknown> => cold.book({ event, size: 1 });
      firstMs.push(await timed(book));
      renameMs.push(
        await timed(() =>
          cold.putEvent({ event, definition: { ...HALL, name: `Night ${round}` } }).then(book),
        ),
      );
    }
    cold.disconnect();
    await server.kill();
  }
  const rows = Object.keys(KINDS).flatMap((kind) =>
    (['firstMs', 'renameMs'] as const).map((what) => {
      const [short, long] = sales.filter((sale) => sale.kind === kind).map((sale) => median(sale[what])!);
      const name = what === 'firstMs' ? "a cold server's first answer" : 'a rename and the next answer';
      return [kind, name, short.toFixed(0), long.toFixed(0), (long / short).toFixed(2)];
    }),
  );
  console.log(`2,000 seats; medians of ${COLD_STARTS} new servers`);
  console.log(formatTable(['history', 'ms for', `${SHORT} requests`, `${LONG} requests`, 'ratio'], rows));

  const { event } = sales[1];
  await ask(client, event, LONG, LONGEST);
  const file = join(FOLDER, 'export.json');
  const exporting = await beside(client, other, async () =>
    (await client.exportStream({ event })).pipeTo(Writable.toWeb(createWriteStream(file))),
  );
  const archive = await openAsBlob(file);
  const importing = await beside(client, other, () => client.importEvent({ event: 'imported', archive }));
  const [before, after] = await Promise.all(
    [event, 'imported'].map((each) => client.getEvent({ event: each })),
  );
  if (JSON.stringify(before.totals) !== JSON.stringify(after.totals)) throw new Error('the import differs');
  console.log(`\n${after.seq} changes, ${Math.round(statSync(file).size / 2 ** 20)} MB`);
  console.log(
    formatTable(
      ['work', 'seconds', 'longest wait of another event, ms'],
      [
        ['export', ...exporting],
        ['import', ...importing],
      ],
    ),
  );
}

run(main);
