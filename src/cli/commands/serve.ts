import { type Command, InvalidArgumentError, Option } from 'commander';
import { startBookingsWorker } from '../../../workers/bookings';
import { startPlanningWorker } from '../../../workers/planning';
import { startWebhooksWorker } from '../../../workers/webhooks';
import { startServer } from '../../server/server';
import { DEFAULT_SETTINGS, type ServerSettings } from '../../server/base/settings';
import { makeDemoKey, startDemo } from '../demo/demo';
import { wholeNumber } from '../flags/number';
import { type Runtime, type RuntimeFlags, runUntilSignalled, withRuntimeFlags } from '../runtime';

type Flags = RuntimeFlags &
  Omit<ServerSettings, 'origins' | 'adminKey'> & {
    origin?: string[];
    worker: boolean;
    demo?: boolean;
    demoSeconds: number;
  };

function addOrigin(origin: string, earlier: string[] = []): string[] {
  if (origin === '*' || (URL.canParse(origin) && new URL(origin).origin === origin))
    return [...earlier, origin];
  throw new InvalidArgumentError('It should be like https://tickets.example.org, with no path, or *.');
}

async function serve(flags: Flags, { redis, log, onStop }: Runtime): Promise<void> {
  const adminKey = process.env.FULLHOUSE_ADMIN_KEY;
  if (flags.worker) {
    onStop((await startPlanningWorker(redis.target, log)).stop);
    onStop((await startWebhooksWorker(redis.target, flags, log)).stop);
  }
  const { url, service, keys, stop } = await startServer(
    redis,
    { ...flags, origins: flags.origin ?? [], adminKey },
    log,
  );
  onStop(stop);
  onStop(startBookingsWorker(redis.target, service, log).stop);

  const isFirstStart = !adminKey && (await keys.list()).length === 0;
  const firstKey = isFirstStart
    ? (await keys.create({ name: 'first admin key', role: 'admin' })).key
    : undefined;
  const demoKey = flags.demo ? await makeDemoKey(keys) : undefined;
  const signIn = demoKey ?? firstKey;
  console.log(`Dashboard: ${url}/${signIn ? `#key=${signIn}` : ''}`);
  if (demoKey) console.log(`Buyer's page: ${url}/demo.html#key=${demoKey}`);
  if (firstKey) console.log(`Admin key, shown only this once: ${firstKey}`);
  if (demoKey) onStop(startDemo(url, demoKey, flags.demoSeconds));
}

export function register(program: Command): void {
  const { host, port, maxEvents, maxConnections, maxInFlight, replicas, keepAliveSeconds } = DEFAULT_SETTINGS;
  const count = wholeNumber(1, 1_000_000);
  withRuntimeFlags(
    program.command('serve').description('sell over HTTP, Socket.IO and the queue, with the dashboard'),
  )
    .option('--port <number>', 'the port to listen on; 0 takes any free one', wholeNumber(0, 65_535), port)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines in', host)
    .option(
      '--origin <origin>',
      "let another site's pages call the API, such as https://shop.example; may be repeated",
      addOrigin,
    )
    .option(
      '--replicas <number>',
      'answer a write only when this many Redis replicas have it; with 1, a failover to that replica loses no booking',
      wholeNumber(0, 100),
      replicas,
    )
    .option(
      '--keep-alive-seconds <number>',
      'how long an idle HTTP connection stays open; keep it longer than your proxy keeps one',
      wholeNumber(1, 86_400),
      keepAliveSeconds,
    )
    .option('--no-worker', 'leave planning and webhook deliveries to `fullhouse worker`')
    .option('--private-webhooks', 'let webhooks have loopback and private addresses', false)
    .option(
      '--max-events <number>',
      'the most events that may exist; more take more memory in Redis',
      count,
      maxEvents,
    )
    .option(
      '--max-connections <number>',
      'the most sockets on this server; further ones are told that it is busy',
      count,
      maxConnections,
    )
    .option(
      '--max-in-flight <number>',
      'the most unanswered calls on this server; with more, calls wait longer before any is told that it is busy',
      count,
      maxInFlight,
    )
    .option('--demo', "run one demo sale after another, with a buyer's page")
    .addOption(
      new Option('--demo-seconds <number>', 'how long each demo sale lasts')
        .argParser(wholeNumber(1, 86_400))
        .default(60),
    )
    .action((flags: Flags, command: Command) => {
      // The demo's own story would drown in routine log lines.
      if (flags.demo && command.getOptionValueSource('logLevel') === 'default') flags.logLevel = 'warn';
      return runUntilSignalled(flags, (runtime) => serve(flags, runtime));
    });
}
