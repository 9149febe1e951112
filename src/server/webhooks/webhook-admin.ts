import { randomBytes } from 'node:crypto';
import type { Webhook, WebhookAttempt, WebhookSettings } from '../../api/operations/webhooks';
import { fewAtOnce } from '../../common/few-at-once';
import { FullhouseError } from '../../errors';
import { LIMITS } from '../../limits';
import { follows, type StoredWebhook, WebhookStore } from '../../store/webhooks/webhook-store';
import { findBacklogs } from '../../webhooks/backlogs';
import { Courier } from '../../webhooks/courier';
import { newSecret, testMessage } from '../../webhooks/messages';
import type { Backend } from '../base/backend';

const EVENTS_AT_ONCE = 200;

/** Adds, shows, tests and removes webhooks. Workers make the deliveries. */
export class WebhookAdmin {
  readonly store: WebhookStore;
  private readonly courier: Courier;

  constructor(
    private readonly backend: Backend,
    allowsPrivate: boolean,
  ) {
    this.store = new WebhookStore(backend.redis);
    this.courier = new Courier(allowsPrivate);
  }

  async create(settings: WebhookSettings): Promise<Webhook & { secret: string }> {
    this.courier.guard.checkUrl(settings.url);
    if ((await this.store.list()).length >= LIMITS.webhooks)
      throw new FullhouseError(
        'limit',
        `The limit of ${LIMITS.webhooks} webhooks is reached. Delete one first.`,
      );
    const webhook: StoredWebhook = {
      webhookId: `wh_${randomBytes(6).toString('hex')}`,
      ...settings,
      createdAt: new Date().toISOString(),
      secret: newSecret(),
    };
    // The cursors come first. A worker that saw the webhook without them would send it each event's whole past.
    await this.forItsEvents(webhook, (event) => this.store.cursors.start(event, webhook.webhookId));
    await this.store.add(webhook);
    return { ...webhook, status: 'active', backlog: 0, delivered: 0 };
  }

  async list(): Promise<Webhook[]> {
    return this.describe(await this.store.list());
  }

  async delete(webhookId: string): Promise<Webhook> {
    const webhook = await this.get(webhookId);
    const [described] = await this.describe([webhook]);
    await this.store.remove(webhookId);
    // A cursor that is left behind does no harm, and goes with its event.
    await this.forItsEvents(webhook, (event) => this.store.cursors.remove(event, webhookId)).catch(() => {});
    return described;
  }

  async test(webhookId: string): Promise<WebhookAttempt> {
    const webhook = await this.get(webhookId);
    const { delivered, status, problem, milliseconds } = await this.courier.post(
      webhook,
      testMessage(webhookId),
    );
    return { delivered, status, problem, milliseconds };
  }

  async resume(webhookId: string): Promise<Webhook> {
    const webhook = await this.get(webhookId);
    await this.store.scheduleOf(webhookId).resume();
    const [described] = await this.describe([webhook]);
    return described;
  }

  /** How many of an event's last changes the webhook that is furthest behind has yet to get through. */
  async undeliveredOf(event: string): Promise<number> {
    let most = 0;
    await findBacklogs(this.store, await this.store.list(), [event], ({ changes }) => {
      most = Math.max(most, changes);
    });
    return most;
  }

  private async get(webhookId: string): Promise<StoredWebhook> {
    const webhook = await this.store.find(webhookId);
    if (!webhook) throw new FullhouseError('not-found', `There is no webhook ${webhookId}.`);
    return webhook;
  }

  private async forItsEvents(webhook: StoredWebhook, work: (event: string) => Promise<void>): Promise<void> {
    const events = (await this.backend.catalogue.ids()).filter((event) => follows(webhook, event));
    await fewAtOnce(events, EVENTS_AT_ONCE, work);
  }

  private async describe(webhooks: StoredWebhook[]): Promise<Webhook[]> {
    const scheduled = await Promise.all(
      webhooks.map(({ webhookId }) => this.store.scheduleOf(webhookId).events()),
    );
    const backlogs = new Map<string, number>();
    await findBacklogs(this.store, webhooks, [...new Set(scheduled.flat())], ({ webhookId, changes }) => {
      backlogs.set(webhookId, (backlogs.get(webhookId) ?? 0) + changes);
    });
    return Promise.all(
      webhooks.map(async ({ secret, ...shown }) => ({
        ...shown,
        ...(await this.store.scheduleOf(shown.webhookId).progress()),
        backlog: backlogs.get(shown.webhookId) ?? 0,
      })),
    );
  }
}
