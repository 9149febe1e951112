import { Counter, Gauge } from 'prom-client';
import { type Webhook, webhookSchema } from '../../api/operations/webhooks';
import { sumOf } from '../../common/lists';
import type { Backend } from '../base/backend';
import type { WebhookAdmin } from './webhook-admin';

interface Figures {
  webhooks: Webhook[];
  totals: { delivered: number; failed: number };
}

/** Workers have no metrics of their own. These are read from Redis, so every server gives the same figures. */
export function observeWebhooks({ metrics, health }: Backend, admin: WebhookAdmin): void {
  let figures: Figures = { webhooks: [], totals: { delivered: 0, failed: 0 } };
  let reading: Promise<void> | undefined;

  async function refresh(): Promise<void> {
    const [webhooks, totals] = await Promise.all([admin.list(), admin.store.totals()]);
    figures = { webhooks, totals };
  }

  /** The metrics share one read. While Redis is away they keep their last values, and hold up no others. */
  async function read(): Promise<Figures> {
    if (health.states.includes('silent')) return figures;
    reading ??= refresh()
      .catch(() => {})
      .finally(() => (reading = undefined));
    await reading;
    return figures;
  }

  const registers = [metrics.registry];
  new Counter({
    name: 'fullhouse_webhook_deliveries_total',
    help: 'Attempts to deliver a change or a batch, by all workers together',
    labelNames: ['outcome'],
    registers,
    async collect() {
      const { totals } = await read();
      this.reset();
      for (const [outcome, count] of Object.entries(totals)) this.inc({ outcome }, count);
    },
  });
  new Gauge({
    name: 'fullhouse_webhook_backlog',
    help: 'Changes that wait to be delivered, summed over the webhooks',
    registers,
    async collect() {
      this.set(sumOf((await read()).webhooks, ({ backlog }) => backlog));
    },
  });
  new Gauge({
    name: 'fullhouse_webhooks',
    help: 'Webhooks, by their status',
    labelNames: ['status'],
    registers,
    async collect() {
      const { webhooks } = await read();
      for (const status of webhookSchema.shape.status.options)
        this.set({ status }, webhooks.filter((webhook) => webhook.status === status).length);
    },
  });
}
