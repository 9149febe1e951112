import { Cluster, Command, type Redis } from 'ioredis';
import type { RedisClient } from './connection';
import { RedisFailure } from './faults';

/** A node that takes writes: the one Redis, or one shard of a cluster. */
export interface Primary {
  /** On a cluster, its host and port; else empty. */
  name: string;
  /** A hash tag whose keys it holds. */
  tag: string;
}

const slotOf = (tag: string): number => new Command('get', [`{${tag}}`]).getSlot()!;

/** The primary of a hash tag, or of a key that has none. */
export function primaryOf(client: RedisClient, tag: string): Primary {
  return { name: client instanceof Cluster ? (client.slots[slotOf(tag)]?.[0] ?? '') : '', tag };
}

/** By the map of slots, which also names those that are down. */
export function primariesOf(client: RedisClient): Primary[] {
  if (!(client instanceof Cluster)) return [{ name: '', tag: '0' }];
  const unfound = new Set(client.slots.flatMap((nodes) => nodes.slice(0, 1)));
  const primaries: Primary[] = [];
  // The first 110,000 numbers fall in every slot, and a dozen mostly do.
  for (let number = 0; unfound.size > 0; number++) {
    const primary = primaryOf(client, String(number));
    if (unfound.delete(primary.name)) primaries.push(primary);
  }
  return primaries;
}

/** The very connection that carries the client's commands to a primary. */
export function connectionTo(client: RedisClient, { name }: Primary): Redis {
  if (!(client instanceof Cluster)) return client;
  const node = client.nodes().find(({ options }) => `${options.host}:${options.port}` === name);
  if (!node) throw new RedisFailure('silent', new Error('it cannot be reached'));
  return node;
}

/** INFO works where CONFIG is forbidden, as on most hosted services. Empty where it is forbidden too. */
export async function infoOf(
  node: RedisClient,
  ...sections: string[]
): Promise<Record<string, string | undefined>> {
  const text = await node.info(...sections).catch(() => '');
  return Object.fromEntries(
    text
      .split('\r\n')
      .filter(Boolean)
      .map((line) => line.split(':')),
  );
}
