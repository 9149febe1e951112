import { randomUUID } from 'node:crypto';
import { FullhouseError } from '../errors';
import type { SaleEvent } from '../event/event';
import { FORMAT } from '../format';
import type { Tally } from '../sale/ledger';
import { requestKey } from '../sale/requests';
import type { Change } from '../sale/schema';
import { orUnavailable, type RedisClient } from './connection';
import type { Head } from './head';
import { eventKeys, GLOBAL_KEYS } from './keys';
import { profileOf } from './profile';
import { CHANGES_PER_READ } from './sale-store';
import { SCRIPTS } from './scripts';

/** An import that was cut off cleans up after itself in this time. */
const STAGING_SECONDS = 600;
const IDS_PER_PAGE = 200;

/** What a new event starts from: nothing, or an imported history. */
export interface Beginning {
  changes: Change[];
  tally: Tally;
  occupancy: Uint8Array;
  memory?: string;
}

/** Creates, lists and deletes events. */
export class Catalogue {
  constructor(private readonly redis: RedisClient) {}

  ids(): Promise<string[]> {
    return orUnavailable(this.redis.smembers(GLOBAL_KEYS.events));
  }

  count(): Promise<number> {
    return orUnavailable(this.redis.scard(GLOBAL_KEYS.events));
  }

  pageOfIds(cursor: string): Promise<[next: string, ids: string[]]> {
    return orUnavailable(this.redis.sscan(GLOBAL_KEYS.events, cursor, 'COUNT', IDS_PER_PAGE));
  }

  /** Returns false where the id is in use. */
  async create(event: SaleEvent, { changes, tally, occupancy, memory = '' }: Beginning): Promise<boolean> {
    const { id } = event.definition;
    const keys = eventKeys(id);
    const instance = randomUUID();
    const staged = [`${keys.requests}:${instance}`, `${keys.changes}:${instance}`];
    await this.stage(staged, changes);
    const head = {
      format: FORMAT,
      instance,
      revision: 1,
      createdAt: new Date().toISOString(),
      seq: tally.seq,
      profile: profileOf(event),
      tally: JSON.stringify(tally),
      memory,
    };
    // Listed first, since on a cluster the list and the event cannot change in one step.
    await orUnavailable(this.redis.sadd(GLOBAL_KEYS.events, id));
    const result = await orUnavailable(
      SCRIPTS.create<'created' | 'exists' | 'incomplete'>(
        this.redis,
        [keys.head, keys.definition, keys.seats, keys.requests, keys.changes, ...staged],
        [
          JSON.stringify(event.definition),
          Buffer.from(occupancy),
          changes.length,
          ...Object.entries(head).flat(),
        ],
      ),
    );
    if (result === 'incomplete')
      throw new FullhouseError('unavailable', 'The import was interrupted. Send it again.');
    // A deletion of the same id may have unlisted it meanwhile.
    await orUnavailable(this.redis.sadd(GLOBAL_KEYS.events, id));
    return result === 'created';
  }

  /** Returns false where the event has changed since `head` was read. */
  async delete({ id, instance, tally }: Head): Promise<boolean> {
    const { head, ...others } = eventKeys(id);
    const isDeleted = await orUnavailable(
      SCRIPTS.delete<number>(this.redis, [head, ...Object.values(others)], [instance, tally.seq]),
    );
    if (isDeleted) await this.unlist(id);
    return isDeleted === 1;
  }

  private async unlist(id: string): Promise<void> {
    await orUnavailable(this.redis.srem(GLOBAL_KEYS.events, id));
    const isBack = await orUnavailable(this.redis.exists(eventKeys(id).head));
    if (isBack) await orUnavailable(this.redis.sadd(GLOBAL_KEYS.events, id));
  }

  private async stage([requests, stream]: string[], changes: Change[]): Promise<void> {
    for (let from = 0; from < changes.length; from += CHANGES_PER_READ) {
      const page = this.redis.multi();
      for (const change of changes.slice(from, from + CHANGES_PER_READ)) {
        page.xadd(stream, `${change.seq}-0`, 'change', JSON.stringify(change));
        const isAsked = 'request' in change && !(change.type === 'decided' && change.waitId);
        if (isAsked) page.hset(requests, requestKey(change), change.seq);
      }
      await orUnavailable(page.expire(stream, STAGING_SECONDS).expire(requests, STAGING_SECONDS).exec());
    }
  }
}
