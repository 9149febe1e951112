import { orUnavailable, type RedisClient } from './connection';
import { GLOBAL_KEYS } from './keys';

/** Whether Redis can be sold on. */
export class RedisHealth {
  constructor(private readonly redis: RedisClient) {}

  /** Fails, naming the cause, unless it can. */
  async check(): Promise<void> {
    await orUnavailable(this.redis.get(GLOBAL_KEYS.format));
  }
}
