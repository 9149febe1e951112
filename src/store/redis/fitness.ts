import type { Redis } from 'ioredis';
import { FullhouseError, messageOf } from '../../errors';
import { checkFormat, FORMAT } from '../../format';
import { parseAddress, placeOf, type RedisTarget } from './address';
import { connected, orUnavailable, type RedisClient } from './connection';
import { discover } from './discovery';
import { RedisFailure } from './faults';
import { GLOBAL_KEYS } from '../keys';
import { connectionTo, infoOf, type Primary, primariesOf } from './primaries';
import { probe } from './probe';

export interface CheckedRedis {
  target: RedisTarget;
  /** Why it may lose acknowledged writes, if it may. */
  weakness?: string;
}

const CAN_LOSE = 'can lose acknowledged bookings.';

/** Nothing where CONFIG is forbidden. */
async function settingOf(node: Redis, name: string): Promise<string | undefined> {
  const [, value] = (await node.config('GET', name).catch(() => [])) as string[];
  return value;
}

async function weaknessOf(node: Redis, replicas: number | undefined): Promise<string | undefined> {
  const { maxmemory_policy: eviction, aof_enabled: hasLog, connected_slaves: connected } = await infoOf(node);
  if (eviction === undefined)
    return `Redis does not show its INFO; unless it has noeviction and appendfsync always, it ${CAN_LOSE}`;
  if (eviction !== 'noeviction') {
    throw new FullhouseError(
      'invalid',
      `This Redis may evict bookings (maxmemory-policy ${eviction}). Set it to noeviction.`,
    );
  }
  if (replicas !== undefined && Number(connected) > replicas)
    return `Redis has more replicas (${connected}) than --replicas waits for (${replicas}), so a failover ${CAN_LOSE}`;
  if (hasLog === '0') return `Redis has appendonly off, so a crash ${CAN_LOSE}`;
  const fsync = await settingOf(node, 'appendfsync');
  if (fsync === undefined)
    return `Redis does not show its appendfsync; unless it is always, a crash ${CAN_LOSE}`;
  if (fsync !== 'always') return `Redis has appendfsync ${fsync}, not always, so a crash ${CAN_LOSE}`;
  if ((await settingOf(node, 'no-appendfsync-on-rewrite')) === 'yes')
    return `Redis has no-appendfsync-on-rewrite yes, so a crash while it rewrites its log ${CAN_LOSE}`;
  return undefined;
}

/** A wrong ACL will not pass by itself. Other faults may, so a server starts under them, unready. */
async function checkPrimary(
  client: RedisClient,
  primary: Primary,
  replicas?: number,
): Promise<string | undefined> {
  try {
    await probe(client, primary);
  } catch (error) {
    const { fault } = error as RedisFailure;
    if (fault === 'denied') throw error;
    if (fault === 'silent') return undefined;
  }
  return weaknessOf(connectionTo(client, primary), replicas);
}

/** Raising it keeps earlier releases out. */
async function claimFormat(client: RedisClient): Promise<void> {
  const format = await orUnavailable(client.get(GLOBAL_KEYS.format));
  checkFormat(format, 'The data in this Redis');
  if (Number(format) < FORMAT) await orUnavailable(client.set(GLOBAL_KEYS.format, FORMAT));
}

function refusal(target: RedisTarget, { fault, state, cause }: RedisFailure): FullhouseError {
  const detail =
    fault === 'read-only'
      ? 'Name its primary, or a Sentinel.'
      : `${messageOf(cause).replace(/\.?$/, '.')}${fault === 'denied' ? ' docs/operator/redis.md has the least ACL.' : ''}`;
  return new FullhouseError('unavailable', `The Redis at ${placeOf(target)} ${state}: ${detail}`);
}

/**
 * Finds out what kind of Redis is at an address, and refuses one that bookings cannot be trusted to.
 * `replicas` is how many the caller will wait for, if it acknowledges writes at all.
 */
export async function checkRedis(address: string, replicas?: number): Promise<CheckedRedis> {
  const given = parseAddress(address);
  const target = await discover(given);
  return connected(target, async (client) => {
    const weaknesses = await Promise.all(
      primariesOf(client).map((each) => checkPrimary(client, each, replicas)),
    );
    await claimFormat(client);
    return { target, weakness: weaknesses.find(Boolean) };
  }).catch((error: unknown) => {
    throw error instanceof RedisFailure ? refusal(given, error) : error;
  });
}
