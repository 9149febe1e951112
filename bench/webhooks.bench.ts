// What one webhook costs a ticket rush. The server makes the deliveries itself, as it does unless given --no-worker.
import { formatTable } from '../src/cli/terminal';
import { connect } from '../src/client';
import { median } from '../src/common/lists';
import { freePort, KEY, openEvent, run, script, serve, until } from './processes';
import { rush } from './rush/buyers';
import { RUSH_EVENT, RUSH_SIZES } from './rush/sale';

const ROUNDS = Number(process.env.ROUNDS ?? 7);

interface Case {
  name: string;
  webhook?: { url: string; batch?: number };
}

interface Result {
  perSecond: number;
  /** Of the server's process, during the rush. */
  cpuSeconds: number;
  deliveredInRush: number;
  /** From the end of the rush until the backlog is gone. Measured only for batches. */
  catchUpMs?: number;
}

async function main(): Promise<void> {
  const server = await serve('--private-webhooks');
  const receiver = await script('rush/receiver.js').start();
  const client = connect({ url: server.url, key: KEY });
  const cases: Case[] = [
    { name: 'no webhook' },
    { name: 'batches of 1,000', webhook: { url: receiver.url, batch: 1000 } },
    { name: 'one change at a time', webhook: { url: receiver.url } },
    { name: 'a receiver that is down', webhook: { url: `http://127.0.0.1:${await freePort()}` } },
  ];

  async function cpuSeconds(): Promise<number> {
    const reply = await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${KEY}` } });
    return Number(/^process_cpu_seconds_total (.+)/m.exec(await reply.text())![1]);
  }

  async function play({ webhook }: Case): Promise<Result> {
    const event = await openEvent(client, RUSH_EVENT);
    await client.availability({ event });
    const made = webhook && (await client.createWebhook(webhook));
    await receiver.ask(made?.secret);

    const cpuBefore = await cpuSeconds();
    const { perSecond } = await rush([server.url], event, RUSH_SIZES);
    const endMs = performance.now();
    const deliveredInRush = await receiver.ask<number>();
    const result: Result = { perSecond, deliveredInRush, cpuSeconds: (await cpuSeconds()) - cpuBefore };
    if (webhook?.batch) {
      let delivered = deliveredInRush;
      await until(
        'the deliveries',
        async () => (delivered += await receiver.ask<number>()) >= RUSH_SIZES.length,
      );
      result.catchUpMs = performance.now() - endMs;
    }

    if (made) await client.deleteWebhook({ webhookId: made.webhookId });
    await client.close({ event });
    await client.deleteEvent({ event });
    return result;
  }

  // Warms up every process.
  await play(cases[1]);
  // The cases take turns, so that a slow spell of the machine falls on all alike.
  const results = cases.map((): Result[] => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, each] of cases.entries()) results[index].push(await play(each));

  const [without] = results;
  const rows = results.map((some, index) => {
    const middle = (of: (result: Result, round: number) => number | undefined, digits = 0): string =>
      median(some.flatMap((result, round) => of(result, round) ?? []))?.toFixed(digits) ?? '-';
    return [
      cases[index].name,
      middle(({ perSecond }) => perSecond),
      middle(({ perSecond }, round) => perSecond / without[round].perSecond, 2),
      middle(({ cpuSeconds }, round) => cpuSeconds / without[round].cpuSeconds, 2),
      middle(({ deliveredInRush }) => deliveredInRush),
      middle(({ catchUpMs }) => catchUpMs),
    ];
  });
  console.log(`${RUSH_SIZES.length} requests from 50 clients; medians of ${ROUNDS} rounds`);
  console.log(
    formatTable(
      ['case', 'requests/s', 'of no webhook', "server's CPU", 'delivered meanwhile', 'caught up after ms'],
      rows,
    ),
  );
}

run(main);
