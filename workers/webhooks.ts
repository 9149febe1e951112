import { type Job, Queue } from 'bullmq';
import type { Logger } from 'pino';
import { repeat } from '../src/common/repeat';
import { isPassing } from '../src/errors';
import { LIMITS } from '../src/limits';
import { giveWay } from '../src/server/base/pace';
import { SaleStore } from '../src/store/events/sale-store';
import { QUEUE_PREFIX } from '../src/store/keys';
import type { RedisTarget } from '../src/store/redis/address';
import { connectPatiently, connectPromptly, orUnavailable } from '../src/store/redis/connection';
import { WebhookStore } from '../src/store/webhooks/webhook-store';
import { Courier } from '../src/webhooks/courier';
import { Scheduler } from '../src/webhooks/scheduler';
import { Sender, type SenderParts } from '../src/webhooks/sender';
import { QueueWorker, type Running, stopWorkers } from './worker';

const WEBHOOKS_QUEUE = 'webhooks';
const DISPATCH_MS = 200;
const SWEEP_MS = 1000;

/** A job is one round of one webhook's deliveries. The changes stay in their events, and are never in a job. */
interface WebhookJob {
  webhookId: string;
}

/** Delivers changes to the webhooks until stopped. Any number of these may share a Redis. */
export async function startWebhooksWorker(
  target: RedisTarget,
  { privateWebhooks = false }: { privateWebhooks?: boolean },
  log: Logger,
): Promise<Running> {
  const redis = await connectPromptly(target);
  const connection = connectPatiently(target);
  const webhooks = new WebhookStore(redis);
  const courier = new Courier(privateWebhooks);
  const parts: SenderParts = { webhooks, sales: new SaleStore(redis), courier, log, pace: giveWay };

  async function deliver({ data: { webhookId } }: Job<WebhookJob>): Promise<void> {
    try {
      const webhook = await webhooks.find(webhookId);
      if (webhook) await new Sender(parts, webhook).run();
    } catch (error) {
      // The job need not be tried again: what it did not send is still due, so another job follows.
      if (!isPassing(error)) log.error({ err: error, webhookId }, 'a round of deliveries failed');
    }
  }
  // With a place for every webhook, one that is slow keeps no other waiting.
  const worker = new QueueWorker(WEBHOOKS_QUEUE, deliver, {
    target,
    log,
    connection,
    concurrency: LIMITS.webhooks,
  });

  const queue = new Queue<WebhookJob>(WEBHOOKS_QUEUE, {
    connection,
    prefix: QUEUE_PREFIX,
    skipVersionCheck: target.hidesInfo,
    streams: { events: { maxLen: 100 } },
  }).on('error', () => {});

  const scheduler = new Scheduler(redis, webhooks);

  /** BullMQ ignores a job whose id is in use. So a webhook has one job at a time among all workers, which keeps the order. */
  async function dispatch(): Promise<void> {
    const all = await webhooks.list();
    if (all.length === 0) return;
    // Where the announcements cannot be read, what is due already is still sent.
    await scheduler.addAnnounced(all).catch(() => {});
    const dispatched = all.map(async ({ webhookId }) => {
      const due = await webhooks.scheduleOf(webhookId).due(1);
      const options = { jobId: webhookId, removeOnComplete: true, removeOnFail: true };
      if (due.length > 0) await orUnavailable(queue.add('deliver', { webhookId }, options));
    });
    await Promise.all(dispatched);
  }

  const chores = new AbortController();
  void repeat(DISPATCH_MS, dispatch, chores.signal, log);
  void repeat(SWEEP_MS, () => scheduler.sweep(), chores.signal, log);

  return {
    async stop() {
      chores.abort();
      await stopWorkers([worker, queue], connection);
      courier.close();
      redis.disconnect();
    },
  };
}
