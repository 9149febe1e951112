import type { WebhookSettings } from '../../api/operations/webhooks';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { Cursors } from './cursors';
import { webhookKeys, WEBHOOKS_KEYS } from './keys';
import { Schedule } from './schedule';

export interface StoredWebhook extends WebhookSettings {
  webhookId: string;
  createdAt: string;
  secret: string;
}

export function follows({ events }: WebhookSettings, event: string): boolean {
  return events?.includes(event) ?? true;
}

/** The webhooks, and how far each has got. */
export class WebhookStore {
  readonly cursors: Cursors;

  constructor(private readonly redis: RedisClient) {
    this.cursors = new Cursors(redis);
  }

  scheduleOf(webhookId: string): Schedule {
    return new Schedule(this.redis, webhookId);
  }

  /** Oldest first. */
  async list(): Promise<StoredWebhook[]> {
    const stored = await orUnavailable(this.redis.hgetall(WEBHOOKS_KEYS.list));
    const webhooks = Object.values(stored).map((json): StoredWebhook => JSON.parse(json));
    return webhooks.sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  }

  async find(webhookId: string): Promise<StoredWebhook | undefined> {
    const json = await orUnavailable(this.redis.hget(WEBHOOKS_KEYS.list, webhookId));
    return json === null ? undefined : JSON.parse(json);
  }

  async add(webhook: StoredWebhook): Promise<void> {
    await orUnavailable(this.redis.hset(WEBHOOKS_KEYS.list, webhook.webhookId, JSON.stringify(webhook)));
  }

  async remove(webhookId: string): Promise<void> {
    // Unlisted first, since no script writes the other keys of a webhook that is not listed.
    await orUnavailable(this.redis.hdel(WEBHOOKS_KEYS.list, webhookId));
    await orUnavailable(this.redis.unlink(...Object.values(webhookKeys(webhookId))));
  }

  /** The deliveries of all webhooks that there have ever been. */
  async totals(): Promise<{ delivered: number; failed: number }> {
    const [delivered, failed] = await orUnavailable(
      this.redis.hmget(WEBHOOKS_KEYS.totals, 'delivered', 'failed'),
    );
    return { delivered: Number(delivered), failed: Number(failed) };
  }
}
