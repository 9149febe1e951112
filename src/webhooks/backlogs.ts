import { fewAtOnce } from '../common/few-at-once';
import { follows, type StoredWebhook, type WebhookStore } from '../store/webhooks/webhook-store';

const READS_AT_ONCE = 100;

/** How many changes of one event one webhook has yet to get through. */
export interface Backlog {
  webhookId: string;
  event: string;
  changes: number;
}

/** Compares the webhooks' cursors with the events, and tells of each that is behind. */
export async function findBacklogs(
  store: WebhookStore,
  webhooks: StoredWebhook[],
  events: string[],
  onBacklog: (backlog: Backlog) => void | Promise<void>,
): Promise<void> {
  await fewAtOnce(events, READS_AT_ONCE, async (event) => {
    const followers = webhooks.filter((webhook) => follows(webhook, event));
    const cursors = followers.length > 0 && (await store.cursors.read(event));
    if (!cursors) return;
    for (const { webhookId } of followers) {
      const changes = cursors.latest - cursors.cursorOf(webhookId);
      if (changes > 0) await onBacklog({ webhookId, event, changes });
    }
  });
}
