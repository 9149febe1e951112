import { eventKeys } from '../keys';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { loadScript } from '../scripts';

const READ = loadScript('webhook-cursors');
const START = loadScript('webhook-start');
const ADVANCE = loadScript('webhook-advance');

/** How far the webhooks have got in one event, as of one moment. */
export interface EventCursors {
  instance: string;
  /** The event's latest change. */
  latest: number;
  /** The last change that the webhook has taken or does not want. */
  cursorOf(webhookId: string): number;
}

/**
 * All that is kept of a webhook's undelivered changes is one number for each event. It lies beside the event's
 * history, so it is deleted with it, and a failover that takes back changes takes the cursor back too.
 */
export class Cursors {
  constructor(private readonly redis: RedisClient) {}

  /** Gives nothing where there is no such event. */
  async read(event: string): Promise<EventCursors | undefined> {
    const { head, commits, webhookCursors } = eventKeys(event);
    const reply = await orUnavailable(
      READ<[string, number, number, string[]] | null>(this.redis, [head, commits, webhookCursors], []),
    );
    if (!reply) return undefined;
    const [instance, latest, beganAt, pairs] = reply;
    const cursors = new Map<string, number>();
    for (let index = 0; index < pairs.length; index += 2) cursors.set(pairs[index], Number(pairs[index + 1]));
    // An event has no cursor for a webhook that is older than itself. An imported history is not sent.
    return { instance, latest, cursorOf: (webhookId) => cursors.get(webhookId) ?? beganAt };
  }

  async start(event: string, webhookId: string): Promise<void> {
    const { head, webhookCursors } = eventKeys(event);
    await orUnavailable(START(this.redis, [head, webhookCursors], [webhookId]));
  }

  /** Returns false where the cursor is no longer at `from`, or the commit with that token is no longer in the history. */
  async advance(
    event: string,
    webhookId: string,
    { from, to, historyToken }: { from: number; to: number; historyToken: string },
  ): Promise<boolean> {
    const { commits, webhookCursors } = eventKeys(event);
    const values = [webhookId, from, to, historyToken];
    return (await orUnavailable(ADVANCE<number>(this.redis, [commits, webhookCursors], values))) === 1;
  }

  async remove(event: string, webhookId: string): Promise<void> {
    await orUnavailable(this.redis.hdel(eventKeys(event).webhookCursors, webhookId));
  }
}
