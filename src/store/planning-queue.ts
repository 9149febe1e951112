import { Queue } from 'bullmq';
import { requestsPerMinute } from '../sale/ledger';
import type { RedisTarget } from './address';
import { connectPatiently, orUnavailable, type RedisClient } from './connection';
import { type Edition, type Head, isClosed } from './head';
import { GLOBAL_KEYS, QUEUE_PREFIX } from './keys';
import { PLAN_FORMAT } from './plan-store';

/**
 * A queue for each kind of need, and each has processors of its own. Priorities alone would not do: a job cannot
 * be put aside once it runs, and a stadium's runs for seconds.
 */
export const PLANNING_QUEUES = {
  /** Sales that have stopped with buyers at the door. */
  urgent: 'planning-urgent',
  /** Other sales that have begun, and new ones that somebody is waiting for. */
  selling: 'planning-selling',
  /** Events that have never had a plan, or are not on sale yet. */
  new: 'planning',
} as const;

export type Lane = keyof typeof PLANNING_QUEUES;
export const LANES = Object.keys(PLANNING_QUEUES) as Lane[];

export interface PlanningJob extends Edition {
  /** How many plans had been made when this was asked for. */
  plans?: number;
}

/** One request in the last two minutes or so. */
const LIVELY_REQUESTS_PER_MINUTE = 0.03;

/** A plan in a later format is for the servers that are taking this one's place. */
function canSell({ planRevision, planFormat = 0 }: Head): boolean {
  return planRevision !== undefined && planFormat >= PLAN_FORMAT;
}

/** Whether there is a plan for the event as it is now. */
export function hasCurrentPlan(head: Head): boolean {
  return canSell(head) && head.planRevision === head.revision;
}

/** Within a lane, lower priorities go first. */
export function placeInLine(head: Head, isAwaited: boolean): { lane: Lane; priority: number } {
  const { tally, profile, nowMs, plans } = head;
  const isLively = requestsPerMinute(tally, nowMs) >= LIVELY_REQUESTS_PER_MINUTE;
  if (isAwaited) return { lane: plans > 0 ? 'urgent' : 'selling', priority: isLively ? 1 : 2 };
  if (nowMs < (profile.window.opensMs ?? -Infinity)) return { lane: 'new', priority: 3 };
  if (plans === 0) return { lane: 'new', priority: isLively ? 1 : 2 };
  if (canSell(head)) return { lane: 'selling', priority: 3 };
  if (isLively) return { lane: 'urgent', priority: 1 };
  // An edit stops one sale; an upgrade stops all, most of which nobody is looking at.
  return { lane: 'selling', priority: head.planRevision === undefined ? 2 : 4 };
}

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
