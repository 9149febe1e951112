import type { Webhook } from '../../api/operations/webhooks';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { loadScript } from '../scripts';
import { type WebhookKeys, webhookKeys, WEBHOOKS_KEYS } from './keys';

const DUE = loadScript('webhook-due');
const SCHEDULE = loadScript('webhook-schedule');
const EVENTS_PER_STEP = 1000;

export type Progress = Pick<
  Webhook,
  'status' | 'delivered' | 'lastDeliveredAt' | 'lastFailure' | 'nextAttemptAt'
>;

const moment = (ms: string | number): string => new Date(Number(ms)).toISOString();

/**
 * Which events have changes for one webhook, and when each is to be tried. An event that is missing here is only late,
 * since a sweep compares the cursors with the events and puts it back.
 */
export class Schedule {
  private readonly keys: WebhookKeys;

  constructor(
    private readonly redis: RedisClient,
    private readonly webhookId: string,
  ) {
    this.keys = webhookKeys(webhookId);
  }

  events(): Promise<string[]> {
    return orUnavailable(this.redis.zrange(this.keys.schedule, '0', '-1'));
  }

  /** None are due while the webhook is failing. */
  due(most: number): Promise<string[]> {
    return orUnavailable(DUE<string[]>(this.redis, [this.keys.record, this.keys.schedule], [most]));
  }

  async failuresInARow(event: string): Promise<number> {
    return Number(await orUnavailable(this.redis.hget(this.keys.failures, event)));
  }

  async progress(): Promise<Progress> {
    const [record, retried, [, nextMs]] = await orUnavailable(
      Promise.all([
        this.redis.hgetall(this.keys.record),
        this.redis.hlen(this.keys.failures),
        this.redis.zrange(this.keys.schedule, '0', '0', 'WITHSCORES'),
      ]),
    );
    const progress: Progress = { status: 'active', delivered: Number(record.delivered ?? 0) };
    if (record.failing) progress.status = 'failing';
    else if (retried > 0) progress.status = 'retrying';
    if (progress.status === 'retrying' && nextMs) progress.nextAttemptAt = moment(nextMs);
    if (record.lastDeliveredMs) progress.lastDeliveredAt = moment(record.lastDeliveredMs);
    if (record.lastFailure) {
      const { atMs, event, problem } = JSON.parse(record.lastFailure);
      progress.lastFailure = { at: moment(atMs), event, problem };
    }
    return progress;
  }

  async add(events: string[]): Promise<void> {
    for (let from = 0; from < events.length; from += EVENTS_PER_STEP)
      await this.step('add', ...events.slice(from, from + EVENTS_PER_STEP));
  }

  requeue(event: string): Promise<void> {
    return this.step('requeue', event);
  }

  remove(event: string): Promise<void> {
    return this.step('remove', event);
  }

  noteDelivered(event: string, changes: number, deliveries: number): Promise<void> {
    return this.step('delivered', event, changes, deliveries);
  }

  /** Without a wait, the webhook is failing from now on. */
  noteFailed(event: string, problem: string, waitMs?: number): Promise<void> {
    return this.step('failed', event, problem, ...(waitMs === undefined ? [] : [waitMs]));
  }

  resume(): Promise<void> {
    return this.step('resume');
  }

  private async step(name: string, ...values: (string | number)[]): Promise<void> {
    const { record, schedule, failures } = this.keys;
    const keys = [WEBHOOKS_KEYS.list, WEBHOOKS_KEYS.totals, record, schedule, failures];
    await orUnavailable(SCHEDULE(this.redis, keys, [this.webhookId, name, ...values]));
  }
}
