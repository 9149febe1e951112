import type { Redis } from 'ioredis';
import { FullhouseError } from '../errors';
import { checkFormat, FORMAT } from '../format';
import { connectPromptly, masters, type RedisClient, type RedisTarget } from './connection';
import { GLOBAL_KEYS } from './keys';

export const LEAST_REDIS_VERSION = 7;

export interface CheckedRedis {
  target: RedisTarget;
  /** Why it may lose acknowledged writes, if it may. */
  weakness?: string;
}

/** INFO works where CONFIG is forbidden, as on most hosted services. */
async function infoOf(node: RedisClient): Promise<Record<string, string | undefined>> {
  const text = await node.info().catch(() => '');
  return Object.fromEntries(text.split('\r\n').map((line) => line.split(':')));
}

async function weaknessOf(node: Redis): Promise<string | undefined> {
  const { redis_version: version, maxmemory_policy: eviction, aof_enabled: hasLog } = await infoOf(node);
  if (parseInt(version ?? '') < LEAST_REDIS_VERSION) {
    throw new FullhouseError(
      'invalid',
      `Redis ${version} is too old; Fullhouse needs ${LEAST_REDIS_VERSION}.0 or later.`,
    );
  }
  if (eviction !== undefined && eviction !== 'noeviction') {
    throw new FullhouseError(
      'invalid',
      `This Redis may evict bookings (maxmemory-policy ${eviction}). Set it to noeviction.`,
    );
  }
  if (hasLog === '0') return 'Redis has appendonly off, so a crash can lose acknowledged bookings.';
  const [, fsync] = (await node.config('GET', 'appendfsync').catch(() => [])) as string[];
  if (fsync === undefined)
    return 'Redis does not show its appendfsync; unless it is always, a crash can lose acknowledged bookings.';
  return fsync === 'always'
    ? undefined
    : `Redis has appendfsync ${fsync}, not always, so a crash can lose acknowledged bookings.`;
}

async function using<Result>(
  target: RedisTarget,
  work: (client: RedisClient) => Promise<Result>,
): Promise<Result> {
  const client = await connectPromptly(target);
  return work(client).finally(() => client.disconnect());
}

/** Finds out what kind of Redis is at an address, and refuses one that bookings cannot be trusted to. */
export async function checkRedis(address: string): Promise<CheckedRedis> {
  const { cluster_enabled: hasCluster } = await using({ address, isCluster: false }, infoOf);
  const target = { address, isCluster: hasCluster === '1' };
  return using(target, async (client) => {
    const weaknesses = await Promise.all(masters(client).map(weaknessOf));
    const format = await client.get(GLOBAL_KEYS.format);
    checkFormat(format, 'The data in this Redis');
    if (Number(format) < FORMAT) await client.set(GLOBAL_KEYS.format, FORMAT);
    return { target, weakness: weaknesses.find(Boolean) };
  });
}
