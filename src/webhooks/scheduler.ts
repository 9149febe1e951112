import { Announcements } from '../store/events/activity';
import { Catalogue } from '../store/events/catalogue';
import type { RedisClient } from '../store/redis/connection';
import { follows, type StoredWebhook, type WebhookStore } from '../store/webhooks/webhook-store';
import { findBacklogs } from './backlogs';

/** Between the end of one sweep through the events and the start of the next. */
const SWEEP_REST_MS = 5000;

/** Finds the events that have changes for a webhook, and adds them to its schedule. */
export class Scheduler {
  private readonly announcements: Announcements;
  private readonly catalogue: Catalogue;
  private sweepPosition = '0';
  private sweepRestsUntilMs = 0;

  constructor(
    redis: RedisClient,
    private readonly store: WebhookStore,
  ) {
    this.announcements = new Announcements(redis);
    this.catalogue = new Catalogue(redis);
  }

  /** The quick way: servers announce the events that they have just changed. */
  async addAnnounced(webhooks: StoredWebhook[]): Promise<void> {
    const events = await this.announcements.readNew();
    const added = webhooks.map((webhook) =>
      this.store.scheduleOf(webhook.webhookId).add(events.filter((event) => follows(webhook, event))),
    );
    await Promise.all(added);
  }

  /** The sure way, since a server may die before it announces: each call compares a page of events with the cursors. */
  async sweep(): Promise<void> {
    if (performance.now() < this.sweepRestsUntilMs) return;
    const webhooks = await this.store.list();
    if (webhooks.length === 0) return;
    const [next, events] = await this.catalogue.pageOfIds(this.sweepPosition);
    this.sweepPosition = next;
    if (next === '0') this.sweepRestsUntilMs = performance.now() + SWEEP_REST_MS;
    await findBacklogs(this.store, webhooks, events, ({ webhookId, event }) =>
      this.store.scheduleOf(webhookId).add([event]),
    );
  }
}
