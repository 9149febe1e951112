import { Queue } from 'bullmq';
import { connectPatiently, orUnavailable, type RedisClient, type RedisTarget } from './connection';
import type { Edition } from './head';
import { GLOBAL_KEYS, QUEUE_PREFIX } from './keys';

export const PLANNING_QUEUE = 'planning';

export class PlanningQueue {
  private readonly connection: RedisClient;
  private readonly queue: Queue<Edition>;

  constructor(
    target: RedisTarget,
    private readonly redis: RedisClient,
  ) {
    this.connection = connectPatiently(target);
    this.queue = new Queue<Edition>(PLANNING_QUEUE, {
      connection: this.connection,
      prefix: QUEUE_PREFIX,
      streams: { events: { maxLen: 100 } },
    });
    this.queue.on('error', () => {});
  }

  /** Does nothing while a job for this edition is waiting or running. */
  async request({ id, instance, revision }: Edition): Promise<void> {
    // The second attempt is for a processor that was killed.
    const options = {
      jobId: `${instance}-${revision}`,
      attempts: 2,
      removeOnComplete: true,
      removeOnFail: true,
    };
    await orUnavailable(this.queue.add('plan', { id, instance, revision }, options));
  }

  async hasWorker(): Promise<boolean> {
    return (await orUnavailable(this.redis.exists(GLOBAL_KEYS.worker))) === 1;
  }

  async close(): Promise<void> {
    this.connection.disconnect();
    await this.queue.close().catch(() => {});
  }
}
