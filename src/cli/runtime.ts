// What `serve` and `worker` share: a log, a Redis, and an orderly end.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import { FullhouseError } from '../errors';
import { type CheckedRedis, checkRedis } from '../store/redis/fitness';
import { PrivateRedis } from '../store/launcher/private-redis';

/** How long a start may go on after a signal. */
const START_GRACE_MS = 3000;

export interface RuntimeFlags {
  redis?: string;
  data: string;
  logLevel: string;
  /** Only for a command that answers callers. */
  replicas?: number;
}

export interface Runtime {
  redis: CheckedRedis;
  log: Logger;
  /** Stops run in reverse order, so each part ends before what it stands on. */
  onStop(stop: () => Promise<void> | void): void;
}

export function withRuntimeFlags(command: Command): Command {
  return command
    .addOption(
      new Option(
        '--redis <url>',
        'the address of a Redis, of any node of a Cluster, or of a Sentinel; without it, a private Redis is started',
      ).env('REDIS_URL'),
    )
    .addOption(new Option('--data <folder>', 'where the private Redis keeps its data').default('.fullhouse'))
    .addOption(
      new Option('--log-level <level>', 'the least severe lines that are logged')
        .choices(['debug', 'info', 'warn', 'error', 'silent'])
        .default('info'),
    );
}

function signalled(): Promise<void> {
  // These stay, since a terminal and npm each pass on the same Ctrl-C.
  return new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((name) => process.on(name, () => resolve())),
  );
}

/** Starts things up, and runs until a signal comes. */
export async function runUntilSignalled(
  flags: RuntimeFlags,
  start: (runtime: Runtime) => Promise<void>,
): Promise<never> {
  const log = pino(
    {
      level: flags.logLevel,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    destination({ fd: 2, sync: true }),
  );
  if (flags.replicas && !flags.redis)
    throw new FullhouseError(
      'invalid',
      'The private Redis has no replicas. With --replicas, name one with --redis.',
    );
  const stops: (() => Promise<void> | void)[] = [];
  try {
    const own = flags.redis
      ? undefined
      : await PrivateRedis.start(flags.data, (message) => log.warn(message));
    if (own) stops.push(() => own.stop());
    const signal = signalled();
    const started = checkRedis(own?.address ?? flags.redis!, flags.replicas).then((redis) => {
      if (redis.weakness) log.warn(redis.weakness);
      return start({ redis, log, onStop: (stop) => stops.push(stop) });
    });
    await Promise.race([started, signal.then(() => sleep(START_GRACE_MS))]);
    await signal;
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
  process.exit(0);
}
