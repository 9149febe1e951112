import { once } from 'node:events';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import { FullhouseError, messageOf } from '../errors';
import { redisFailure } from './faults';

export type RedisClient = Redis | Cluster;

/** Where Redis is: a `redis://` or `rediss://` URL, or the path of a Unix socket. */
export interface RedisTarget {
  address: string;
  isCluster: boolean;
}

/** Leaves room to answer `unavailable` within two seconds. */
const COMMAND_TIMEOUT_MS = 1500;
const START_TIMEOUT_MS = 5000;

const reconnectDelayMs = (attempt: number): number => Math.min(50 * attempt, 500);

function optionsOf(address: string): RedisOptions {
  const socket = /^(?:unix:(?:\/\/)?|(?=\/))(.+)/.exec(address);
  if (socket) return { path: socket[1] };
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^rediss?:$/.test(url.protocol) || !url.hostname || !/^\/?\d*$/.test(url.pathname)) {
    throw new FullhouseError(
      'invalid',
      'The Redis address should be like redis://host:6379, rediss://… or unix:/path.',
    );
  }
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || undefined,
    tls: url.protocol === 'rediss:' ? {} : undefined,
  };
}

function create({ address, isCluster }: RedisTarget, behaviour: RedisOptions): RedisClient {
  const options = {
    ...optionsOf(address),
    protocol: 2,
    retryStrategy: reconnectDelayMs,
    ...behaviour,
  } as const;
  const { host, port, enableOfflineQueue, ...redisOptions } = options;
  const client = isCluster
    ? new Cluster([{ host, port }], {
        redisOptions,
        enableOfflineQueue,
        clusterRetryStrategy: reconnectDelayMs,
        slotsRefreshInterval: 5000,
      })
    : new Redis(options);
  // Failures reach callers through their commands.
  return client.on('error', () => {});
}

/** For BullMQ and the worker: commands wait for as long as Redis is away. */
export function connectPatiently(target: RedisTarget): RedisClient {
  return create(target, { maxRetriesPerRequest: null });
}

/** For selling: a command is answered or fails quickly, and is never sent twice. */
export async function connectPromptly(target: RedisTarget): Promise<RedisClient> {
  const client = create(target, {
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    commandTimeout: COMMAND_TIMEOUT_MS,
    // A connection that went silent, rather than closed, is given up too.
    socketTimeout: 4 * COMMAND_TIMEOUT_MS,
  });
  try {
    await once(client, 'ready', { signal: AbortSignal.timeout(START_TIMEOUT_MS) });
    return client;
  } catch (error) {
    client.disconnect();
    const { path, host, port } = optionsOf(target.address);
    const cause =
      (error as Error).name === 'AbortError'
        ? 'it did not answer'
        : messageOf(error) || (error as NodeJS.ErrnoException).code;
    throw new FullhouseError('unavailable', `Cannot use the Redis at ${path ?? `${host}:${port}`}: ${cause}`);
  }
}

export function masters(client: RedisClient): Redis[] {
  return client instanceof Cluster ? client.nodes('master') : [client];
}

/** Calls back when Redis may have been replaced by one that knows less. */
export function onLostContact(client: RedisClient, listener: () => void): void {
  for (const name of ['close', '-node', 'node error']) client.on(name, listener);
}

/** Turns any failure of Redis into `unavailable`, in time even while a cluster is retrying inside. */
export async function orUnavailable<Result>(
  command: Promise<Result>,
  timeoutMs = COMMAND_TIMEOUT_MS,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>(
    (_, reject) => (timer = setTimeout(() => reject(new Error('timed out')), timeoutMs)),
  );
  try {
    return await Promise.race([command, timeout]);
  } catch (cause) {
    throw redisFailure(cause);
  } finally {
    clearTimeout(timer);
  }
}
