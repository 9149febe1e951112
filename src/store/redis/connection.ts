import { once } from 'node:events';
import { isIP } from 'node:net';
import { checkServerIdentity, type ConnectionOptions } from 'node:tls';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import { FullhouseError, messageOf } from '../../errors';
import { placeOf, type RedisTarget } from './address';
import { redisFailure } from './faults';

export type RedisClient = Redis | Cluster;

/** Leaves room to answer `unavailable` within two seconds. */
const COMMAND_TIMEOUT_MS = 1500;
const START_TIMEOUT_MS = 5000;
/** Longer than BullMQ ever blocks. */
const PATIENT_SILENCE_MS = 15_000;
const PATIENT_RECONNECT_MS = 250;
/** A primary that was replaced because it froze will not return a goodbye. */
const GOODBYE_MS = 100;

const reconnectDelayMs = (attempt: number): number => Math.min(50 * attempt, 500);

/**
 * Clusters and Sentinels mostly name their nodes by IP address, which is no server name to send, and which a
 * certificate for a host name does not cover. So the address's first host name is sent, and a node may prove either
 * its own name or one that the address gave.
 */
function tlsOf({ hasTls, endpoints, isCluster, sentinel }: RedisTarget): ConnectionOptions | undefined {
  if (!hasTls) return undefined;
  const names = endpoints.map(({ host }) => host).filter((host) => !isIP(host));
  if (!isCluster && !sentinel) return { servername: names[0] };
  return {
    servername: names[0],
    // Node passes the name that was sent. The node's own is in the connection's options, which Node passes as `this`.
    checkServerIdentity(this: ConnectionOptions | undefined, sent, certificate) {
      if (names.some((name) => !checkServerIdentity(name, certificate))) return undefined;
      return checkServerIdentity(this?.host ?? sent, certificate);
    },
  };
}

/** A cluster's node that is announced by a host name is sent that one. It has not connected yet. */
function sendOwnName({ options }: Redis): void {
  if (typeof options.tls === 'object' && !isIP(options.host!))
    options.tls = { ...options.tls, servername: options.host };
}

function sentinelOptions(target: RedisTarget): RedisOptions {
  const { primary, login } = target.sentinel!;
  return {
    sentinels: target.endpoints.map((endpoint) => ({ ...endpoint })),
    name: primary,
    sentinelUsername: login.username,
    sentinelPassword: login.password,
    sentinelTLS: tlsOf(target),
    enableTLSForSentinelMode: target.hasTls,
    sentinelCommandTimeout: COMMAND_TIMEOUT_MS,
    sentinelRetryStrategy: reconnectDelayMs,
    sentinelReconnectStrategy: reconnectDelayMs,
    // Leaves a replaced primary when the Sentinels say so, not when it gets round to hanging up.
    failoverDetector: true,
  };
}

function create(target: RedisTarget, { enableOfflineQueue = true, ...behaviour }: RedisOptions): RedisClient {
  const { endpoints, path, db, login, isCluster, sentinel, hidesInfo } = target;
  const options = {
    ...login,
    db,
    tls: tlsOf(target),
    protocol: 2,
    disableClientInfo: true,
    enableReadyCheck: !hidesInfo,
    maxLoadingRetryTime: 250,
    connectTimeout: START_TIMEOUT_MS,
    disconnectTimeout: GOODBYE_MS,
    ...behaviour,
  } as const;
  const client = isCluster
    ? new Cluster(endpoints, {
        redisOptions: options,
        enableOfflineQueue,
        clusterRetryStrategy: reconnectDelayMs,
        slotsRefreshInterval: 5000,
        // A node that is down is for commands to meet; the others may well go on selling.
        enableReadyCheck: false,
        dnsLookup: (host, found) => found(null, host),
      }).on('+node', sendOwnName)
    : new Redis({
        ...(sentinel ? sentinelOptions(target) : path ? { path } : endpoints[0]),
        enableOfflineQueue,
        retryStrategy: reconnectDelayMs,
        ...options,
        replyMapping: 'legacy',
      });
  // Failures reach callers through their commands.
  return client.on('error', () => {});
}

/**
 * For BullMQ and the worker: commands wait for as long as Redis is away. A demoted primary is left, since the
 * address may lead to the new one by now; the command that found it out fails, or with `resends` goes there too.
 */
export function connectPatiently(target: RedisTarget, { resends = false } = {}): RedisClient {
  return create(target, {
    maxRetriesPerRequest: null,
    socketTimeout: PATIENT_SILENCE_MS,
    retryStrategy: () => PATIENT_RECONNECT_MS,
    reconnectOnError: (error) => redisFailure(error).fault === 'read-only' && (resends ? 2 : 1),
  });
}

function whyUnreachable(error: unknown): string {
  if ((error as Error).name === 'AbortError') return 'it did not answer';
  const { cause } = redisFailure(error);
  return messageOf(cause) || String((cause as NodeJS.ErrnoException).code);
}

/**
 * For selling: a command is answered or fails quickly. On a cluster, ioredis sends it again if the node's connection
 * closes before the reply, so a script that writes must recognise its own earlier run.
 */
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
    throw new FullhouseError(
      'unavailable',
      `Cannot use the Redis at ${placeOf(target)}: ${whyUnreachable(error)}`,
    );
  }
}

/** Does some work on a connection of its own. */
export async function connected<Result>(
  target: RedisTarget,
  work: (client: RedisClient) => Promise<Result>,
): Promise<Result> {
  const client = await connectPromptly(target);
  return work(client).finally(() => client.disconnect());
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
