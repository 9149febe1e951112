import type { Logger } from 'pino';
import { fewAtOnce } from '../common/few-at-once';
import { CHANGES_PER_READ, changesOf, type SaleStore } from '../store/events/sale-store';
import type { Schedule } from '../store/webhooks/schedule';
import type { StoredWebhook, WebhookStore } from '../store/webhooks/webhook-store';
import type { Attempt, Courier } from './courier';
import { messagesFor } from './messages';
import { retryWaitMs } from './retries';

/** The most requests that one receiver has open at a time, each for another event. */
const EVENTS_AT_ONCE = 8;
const EVENTS_PER_ROUND = 200;
/** No delivery is begun later than this in a round. The next round finds out whether the webhook is still wanted. */
const ROUND_MS = 1000;
/** Without batches, a round is too short to deliver many more than this. */
const SINGLE_CHANGES_PER_READ = 100;

export interface SenderParts {
  webhooks: WebhookStore;
  sales: SaleStore;
  courier: Courier;
  log: Logger;
  /** Awaited before each read and each delivery, so that other work in the process can come first. */
  pace(): Promise<void>;
}

/** What became of one event's turn. */
interface Turn {
  changes: number;
  deliveries: number;
  failure?: Attempt;
}

/** Sends one webhook the changes that are due, for one round of about a second. */
export class Sender {
  private readonly schedule: Schedule;
  private readonly endMs = performance.now() + ROUND_MS;

  constructor(
    private readonly parts: SenderParts,
    private readonly webhook: StoredWebhook,
  ) {
    this.schedule = parts.webhooks.scheduleOf(webhook.webhookId);
  }

  async run(): Promise<void> {
    await fewAtOnce(await this.schedule.due(EVENTS_PER_ROUND), EVENTS_AT_ONCE, async (event) => {
      if (this.hasTime()) await this.takeTurn(event);
    });
  }

  private hasTime(): boolean {
    return performance.now() < this.endMs;
  }

  private async takeTurn(event: string): Promise<void> {
    const turn: Turn = { changes: 0, deliveries: 0 };
    try {
      let hasMore = true;
      while (hasMore) hasMore = (await this.sendPage(event, turn)) && this.hasTime();
    } catch (error) {
      // Its shard may be down. It must not stay ahead of the events that can be read.
      await this.schedule.requeue(event);
      throw error;
    } finally {
      if (turn.deliveries > 0) await this.schedule.noteDelivered(event, turn.changes, turn.deliveries);
    }
    if (turn.failure) return this.retryLater(event, turn.failure);

    // Removed first and checked after: the other way round, a change that came in between would have to wait for the sweep.
    await this.schedule.remove(event);
    const cursors = await this.parts.webhooks.cursors.read(event);
    if (cursors && cursors.cursorOf(this.webhook.webhookId) < cursors.latest)
      await this.schedule.add([event]);
  }

  /** Sends the changes after the cursor, and moves it after each delivery. Returns whether another page is ready. */
  private async sendPage(event: string, turn: Turn): Promise<boolean> {
    const { webhooks, sales, courier, pace } = this.parts;
    const { webhookId, batch, types } = this.webhook;
    await pace();
    const cursors = await webhooks.cursors.read(event);
    if (!cursors) return false;
    let cursor = cursors.cursorOf(webhookId);
    if (cursor >= cursors.latest) return false;

    const limit = batch || types ? CHANGES_PER_READ : SINGLE_CHANGES_PER_READ;
    const page = await sales.catchUp(event, cursor, { limit });
    if (page.head?.instance !== cursors.instance) return false;
    const lastSeq = cursor + page.count;
    const advanceTo = (to: number): Promise<boolean> =>
      webhooks.cursors.advance(event, webhookId, { from: cursor, to, historyToken: page.historyToken });

    for (const message of messagesFor(this.webhook, page.head, changesOf(page))) {
      const attempt = await courier.post(this.webhook, message);
      if (!attempt.delivered) {
        turn.failure = attempt;
        return false;
      }
      turn.changes += message.changeCount;
      turn.deliveries++;
      if (!(await advanceTo(message.lastSeq))) return false;
      cursor = message.lastSeq;
      if (!this.hasTime()) return false;
      await pace();
    }
    // The rest of the page is of types that the webhook does not want.
    if (cursor < lastSeq && !(await advanceTo(lastSeq))) return false;
    // Changes that came since this page was read wait for the next round, and so make a fuller batch.
    return lastSeq < page.head.tally.seq;
  }

  private async retryLater(event: string, failure: Attempt): Promise<void> {
    const failures = (await this.schedule.failuresInARow(event)) + 1;
    const waitMs = retryWaitMs(failures, failure);
    await this.schedule.noteFailed(event, failure.problem!, waitMs);
    // The address is left out, since it may hold a password.
    const details = { webhookId: this.webhook.webhookId, event, problem: failure.problem };
    if (waitMs === undefined) this.parts.log.error(details, 'a webhook is failing, and waits to be resumed');
    else if (failures === 1) this.parts.log.warn(details, 'a delivery failed, and will be tried again');
  }
}
