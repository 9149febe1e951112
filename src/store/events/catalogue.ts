import { randomUUID } from 'node:crypto';
import { FullhouseError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import { FORMAT } from '../../format';
import type { Tally } from '../../sale/state/ledger';
import type { Change } from '../../sale/schema';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { type Head, newHistoryToken, sealOf } from './head';
import { eventKeys, GLOBAL_KEYS } from '../keys';
import { profileOf } from './profile';
import { SCRIPTS } from '../scripts';
import { Staging } from './staging';

const IDS_PER_PAGE = 200;

/** What a new event starts from: nothing, some blocked seats, or an imported history. */
export interface Beginning {
  /** Those that are not staged yet. */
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

  /** Returns false where the id is in use. An import brings its history in `staging`. */
  async create(
    event: SaleEvent,
    { changes, tally, occupancy, memory = '' }: Beginning,
    staging = new Staging(this.redis, event.definition.id),
  ): Promise<boolean> {
    const { id } = event.definition;
    const keys = eventKeys(id);
    if (changes.length > 0) await staging.add(changes, []);
    const historyToken = newHistoryToken(tally.seq);
    const head = {
      format: FORMAT,
      token: sealOf(historyToken),
      instance: randomUUID(),
      revision: 1,
      createdAt: new Date().toISOString(),
      profile: profileOf(event),
      tally: JSON.stringify(tally),
      memory,
      reviewMs: tally.totals.waiting ? 0 : '',
      ...(tally.totals.accepts + tally.totals.upgrades > 0 && { indexedTo: 0 }),
    };
    // Listed first, since on a cluster the list and the event cannot change in one step.
    await orUnavailable(this.redis.sadd(GLOBAL_KEYS.events, id));
    const result = await orUnavailable(
      SCRIPTS.create<'created' | 'exists' | 'incomplete'>(
        this.redis,
        [
          keys.head,
          keys.definition,
          keys.seats,
          keys.commits,
          keys.changes,
          keys.requests,
          keys.customers,
          ...staging.keys,
        ],
        [
          JSON.stringify(event.definition),
          Buffer.from(occupancy),
          tally.seq,
          historyToken,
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
  async delete({ id, historyToken }: Head): Promise<boolean> {
    const { head, ...others } = eventKeys(id);
    const isDeleted = await orUnavailable(
      SCRIPTS.delete<number>(this.redis, [head, ...Object.values(others)], [sealOf(historyToken)]),
    );
    if (isDeleted) await this.unlist(id);
    return isDeleted === 1;
  }

  private async unlist(id: string): Promise<void> {
    await orUnavailable(this.redis.srem(GLOBAL_KEYS.events, id));
    const isBack = await orUnavailable(this.redis.exists(eventKeys(id).head));
    if (isBack) await orUnavailable(this.redis.sadd(GLOBAL_KEYS.events, id));
  }
}
