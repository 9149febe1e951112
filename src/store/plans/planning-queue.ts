import { Queue } from 'bullmq';
import type { RedisTarget } from '../redis/address';
import { connectPatiently, orUnavailable, type RedisClient } from '../redis/connection';
import { type Head, isClosed } from '../events/head';
import { GLOBAL_KEYS, QUEUE_PREFIX } from '../keys';
import {
  hasCurrentPlan,
  type Lane,
  LANES,
  placeInLine,
  PLANNING_QUEUES,
  type PlanningJob,
} from './planning-lanes';

/** Asks workers for plans. Asking again does nothing while the same job is waiting or running. */
export class PlanningQueue {
  private readonly connection: RedisClient;
  private readonly queues = new Map<Lane, Queue<PlanningJob>>();

  constructor(
    target: RedisTarget,
    private readonly redis: RedisClient,
  ) {
    this.connection = connectPatiently(target);
    for (const lane of LANES) {
      const queue = new Queue<PlanningJob>(PLANNING_QUEUES[lane], {
        connection: this.connection,
        prefix: QUEUE_PREFIX,
        skipVersionCheck: target.hidesInfo,
        streams: { events: { maxLen: 100 } },
      });
      this.queues.set(
        lane,
        queue.on('error', () => {}),
      );
    }
  }

  /** Asks for a new plan. */
  async request(head: Head): Promise<void> {
    if (!isClosed(head)) await this.add(head, false);
  }

  /** Asks for one if the event lacks it, unless planning it has failed. */
  async ensure(head: Head): Promise<void> {
    if (!hasCurrentPlan(head) && !head.cause) await this.request(head);
  }

  /** Asks on behalf of a caller who is kept waiting. */
  hurry(head: Head): Promise<void> {
    return this.add(head, true);
  }

  async hasWorker(): Promise<boolean> {
    return (await orUnavailable(this.redis.exists(GLOBAL_KEYS.worker))) === 1;
  }

  async close(): Promise<void> {
    this.connection.disconnect();
    await Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
  }

  /** A job that has become more pressing is simply added again; the worker drops the one that comes second. */
  private async add(head: Head, isAwaited: boolean): Promise<void> {
    const { id, instance, revision, plans } = head;
    const { lane, priority } = placeInLine(head, isAwaited);
    const options = {
      jobId: `${instance}-${revision}-${priority}`,
      priority,
      // The second attempt is for a processor that was killed.
      attempts: 2,
      removeOnComplete: true,
      removeOnFail: true,
    };
    await orUnavailable(this.queues.get(lane)!.add('plan', { id, instance, revision, plans }, options));
  }
}
