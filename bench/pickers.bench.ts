// What a crowd of open pickers costs a ticket rush, and how fresh their pictures stay.
import { setTimeout as sleep } from 'node:timers/promises';
import { formatTable } from '../src/cli/terminal';
import { connect } from '../src/client';
import { median } from '../src/common/lists';
import { KEY, openEvent, run, script, serve } from './processes';
import { rush } from './rush/buyers';
import type { Seen } from './rush/pickers';
import { REQUESTS, RUSH_EVENT, RUSH_SIZES, SEATS } from './rush/sale';

const PICKERS = 2000;
const ROUNDS = 7;
/** Lets the last sale's sockets close before the next is timed. */
const SETTLE_MS = 1000;

async function main(): Promise<void> {
  const { url } = await serve();
  const client = connect({ url, key: KEY });
  const pickers = await script('rush/pickers.js', url, KEY, String(PICKERS)).start();

  async function sell(hasPickers: boolean): Promise<{ perSecond: number; seen?: Seen }> {
    const event = await openEvent(client, { ...RUSH_EVENT, seatChoice: 'guided' });
    await client.offer({ event, size: 2 });
    if (hasPickers) await pickers.ask(event);
    await sleep(SETTLE_MS);
    const { perSecond, answers } = await rush([url], event, RUSH_SIZES);
    const seen = hasPickers ? await pickers.ask<Seen>() : undefined;
    if (answers.some(({ outcome }) => !outcome)) throw new Error('a request failed');
    if (seen && seen.connected < PICKERS) throw new Error(`only ${seen.connected} pickers stayed connected`);
    await client.close({ event });
    await client.deleteEvent({ event });
    return { perSecond, seen };
  }

  // Warms up every process.
  await sell(true);
  const rounds: number[][] = [];
  // The cases take turns, so that a slow spell of the machine falls on both alike.
  for (let round = 0; round < ROUNDS; round++) {
    const alone = await sell(false);
    const { perSecond, seen } = await sell(true);
    const { pictures, bytes } = seen!;
    const secondsPerPicture = REQUESTS / perSecond / (pictures / PICKERS);
    rounds.push([
      alone.perSecond,
      perSecond,
      perSecond / alone.perSecond,
      secondsPerPicture,
      bytes / pictures,
    ]);
  }

  const DIGITS = [0, 0, 2, 1, 0];
  const written = (figures: number[]): string[] =>
    figures.map((figure, column) => figure.toFixed(DIGITS[column]));
  const medians = DIGITS.map((_, column) => median(rounds.map((figures) => figures[column]))!);
  console.log(`${REQUESTS} requests, ${SEATS} seats, guided, 50 clients, ${PICKERS} pickers`);
  console.log(
    formatTable(
      ['round', 'requests/s alone', 'with pickers', 'ratio', 'seconds a picture', 'bytes a picture'],
      [...rounds.map((figures, round) => [round + 1, ...written(figures)]), ['median', ...written(medians)]],
    ),
  );
}

run(main);
