import { orUnavailable, type RedisClient } from '../redis/connection';
import { eventKeys } from '../keys';

/** Reads customer texts, by booking or waiting group. The commit writes them, and no server keeps a copy. */
export class Customers {
  constructor(private readonly redis: RedisClient) {}

  async of(event: string, id: string): Promise<string | undefined> {
    return (await this.ofEach(event, [id]))[0];
  }

  async ofEach(event: string, ids: string[]): Promise<(string | undefined)[]> {
    if (ids.length === 0) return [];
    const texts = await orUnavailable(this.redis.hmget(eventKeys(event).customers, ...ids));
    return texts.map((text) => text ?? undefined);
  }
}
