import type { Entry } from '../../sale/state/ledger';
import type { Booking } from '../../sale/schema';
import { orUnavailable, type RedisClient } from '../redis/connection';
import type { Head } from './head';
import { eventKeys } from '../keys';
import { SCRIPTS } from '../scripts';

/**
 * No server keeps the bookings that have ended: the commit that ends one writes it here. A hold that was confirmed after
 * it ran out leaves its record behind, so a ledger's own entry always comes first.
 */
export class EndedBookings {
  constructor(private readonly redis: RedisClient) {}

  async find(id: string, bookingId: string): Promise<Booking | undefined> {
    const json = await orUnavailable(this.redis.hget(eventKeys(id).ended, bookingId));
    return json === null ? undefined : (JSON.parse(json) as Entry).booking;
  }

  /** From a position on, up or down. */
  async page(id: string, from: number, limit: number, newestFirst: boolean): Promise<Entry[]> {
    const { ended, endedOrder } = eventKeys(id);
    const ids = await orUnavailable(
      newestFirst
        ? this.redis.zrange(endedOrder, from, '-inf', 'BYSCORE', 'REV', 'LIMIT', 0, limit)
        : this.redis.zrange(endedOrder, from, '+inf', 'BYSCORE', 'LIMIT', 0, limit),
    );
    const found = ids.length > 0 ? await orUnavailable(this.redis.hmget(ended, ...ids)) : [];
    return found.flatMap((json) => (json === null ? [] : [JSON.parse(json)]));
  }

  /** Adds those that ended in a page of a history which no commit wrote. Returns false where that history is gone. */
  async index(
    { id, historyToken, tally }: Head,
    after: number,
    last: number,
    entries: Entry[],
  ): Promise<boolean> {
    const { head, commits, ended, endedOrder } = eventKeys(id);
    const values = entries.flatMap((entry) => [
      entry.position,
      entry.booking.bookingId,
      JSON.stringify(entry),
    ]);
    const range = [after, last === tally.seq ? '' : last];
    const keys = [head, commits, ended, endedOrder];
    return (await orUnavailable(SCRIPTS.index(this.redis, keys, [historyToken, ...range, ...values]))) === 1;
  }
}
