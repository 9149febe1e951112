// What kind of Redis answers at an address.
import { FullhouseError, messageOf } from '../../errors';
import { type Endpoint, placeOf, type RedisTarget } from './address';
import { connected, type RedisClient } from './connection';
import { infoOf, primariesOf } from './primaries';

export const LEAST_REDIS_VERSION = 7;

/** Redis gives a map as a flat list of names and values. */
function fieldsOf(reply: unknown): Record<string, string | undefined> {
  const flat = reply as string[];
  return Object.fromEntries(flat.flatMap((name, index) => (index % 2 ? [] : [[name, flat[index + 1]]])));
}

/** Asks the first of the target's endpoints that answers, as a single node. */
async function askAny<Result>(
  target: RedisTarget,
  ask: (node: RedisClient) => Promise<Result>,
): Promise<Result> {
  const single = { ...target, db: 0, sentinel: undefined, hidesInfo: true };
  const [first, ...others] = target.endpoints;
  try {
    return await connected({ ...single, endpoints: first ? [first] : [] }, ask);
  } catch (error) {
    if (others.length > 0) return askAny({ ...target, endpoints: others }, ask);
    if (error instanceof FullhouseError) throw error;
    throw new FullhouseError(
      'unavailable',
      `Cannot use the Redis at ${placeOf(target)}: ${messageOf(error)}`,
    );
  }
}

/** No ACL can deny HELLO, but some proxies know only INFO. */
async function describe(node: RedisClient): Promise<{ mode?: string; version?: string; hidesInfo: boolean }> {
  const info = await infoOf(node, 'server');
  if (info.redis_version)
    return { mode: info.redis_mode ?? info.server_mode, version: info.redis_version, hidesInfo: false };
  const { mode, version } = fieldsOf(await node.call('HELLO', 2));
  return { mode, version, hidesInfo: true };
}

/** Adds the primary's name, and the other Sentinels, in case those in the address are down by the time they are needed. */
function askSentinel(target: RedisTarget): Promise<RedisTarget> {
  const { login, primary: named } = target.sentinel!;
  return askAny({ ...target, login }, async (sentinel) => {
    const list = async (...words: string[]): Promise<Record<string, string | undefined>[]> =>
      ((await sentinel.call('SENTINEL', ...words)) as unknown[]).map(fieldsOf);
    const names = (await list('MASTERS')).map(({ name }) => name!);
    const primary = named ?? (names.length === 1 ? names[0] : undefined);
    if (primary === undefined || !names.includes(primary)) {
      throw new FullhouseError(
        'invalid',
        `The Sentinel at ${placeOf(target)} watches ${names.join(', ') || 'nothing'}. ` +
          'Name one primary, as in redis+sentinel://host:26379/name.',
      );
    }
    const others = (await list('SENTINELS', primary)).map(({ ip, port }) => ({
      host: ip!,
      port: Number(port),
    }));
    return { ...target, endpoints: joined(target.endpoints, others), sentinel: { primary, login } };
  });
}

function joined(known: Endpoint[], found: Endpoint[]): Endpoint[] {
  return [...new Map([...known, ...found].map((each) => [`${each.host}:${each.port}`, each])).values()];
}

/** A cluster client that has lost every node starts again from these. */
async function withEveryPrimary(target: RedisTarget): Promise<RedisTarget> {
  const found = await connected(target, async (cluster) =>
    primariesOf(cluster).map(({ name }) => {
      const colon = name.lastIndexOf(':');
      return { host: name.slice(0, colon), port: Number(name.slice(colon + 1)) };
    }),
  );
  return { ...target, endpoints: joined(target.endpoints, found) };
}

/** Sentinels often take no password though their primary does, and then refuse to be given one. */
async function isOpenSentinel(target: RedisTarget): Promise<boolean> {
  const found = await askAny({ ...target, login: {} }, (node) => describe(node).catch(() => undefined));
  return found?.mode === 'sentinel';
}

/** Completes what an address says with what its Redis says. */
export async function discover(given: RedisTarget): Promise<RedisTarget> {
  const sentinel = given.sentinel ?? (given.login.password && (await isOpenSentinel(given)) && { login: {} });
  const target = sentinel ? await askSentinel({ ...given, sentinel }) : given;
  const { mode, version, hidesInfo } = await (sentinel
    ? connected({ ...target, hidesInfo: true }, describe)
    : askAny(target, describe));
  if (mode === 'sentinel' && !sentinel) return discover({ ...given, sentinel: { login: given.login } });
  if (parseInt(version ?? '') < LEAST_REDIS_VERSION) {
    throw new FullhouseError(
      'invalid',
      `Redis ${version} is too old; Fullhouse needs ${LEAST_REDIS_VERSION}.0 or later.`,
    );
  }
  if (mode === 'cluster') {
    if (target.db !== 0) throw new FullhouseError('invalid', 'A Redis Cluster has only database 0.');
    return withEveryPrimary({ ...target, hidesInfo, isCluster: true });
  }
  if (!sentinel && target.endpoints.length > 1)
    throw new FullhouseError(
      'invalid',
      'The Redis address may list several hosts only for a Cluster or Sentinels.',
    );
  return { ...target, hidesInfo };
}
