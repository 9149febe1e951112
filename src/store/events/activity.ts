import { eventKeys, GLOBAL_KEYS } from '../keys';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { SCRIPTS } from '../scripts';

/** How often an event's head is checked in case an announcement was lost. Raising it lets such a change wait longer. */
const CHECK_MS = 2000;
/** Bookings share the connection to Redis, and wait behind no more checks than this. */
const MOST_CHECKS_AT_ONCE = 100;
/** An event that nobody has asked about for this long is no longer followed. */
const FORGET_MS = 10_000;

interface FollowedEvent {
  version: number;
  askedMs: number;
  checkedMs: number;
  /** What the head held at the last check, or null where there was no such event. */
  seal?: string | null;
}

/** Reads what the servers have announced, each announcement once. */
export class Announcements {
  private lastEntryId = '0-0';

  constructor(private readonly redis: RedisClient) {}

  /** The ids of the events that were announced since the last call. */
  async readNew(): Promise<string[]> {
    const entries = await orUnavailable(this.redis.xrange(GLOBAL_KEYS.activity, `(${this.lastEntryId}`, '+'));
    const events = new Set<string>();
    for (const [entryId, [, ids]] of entries) {
      this.lastEntryId = entryId;
      for (const id of ids.split(' ')) events.add(id);
    }
    return [...events];
  }
}

/**
 * Knows which events may have changed, so that a feed need not read those where nothing happens.
 *
 * Each server announces the events that it has changed in one short stream, which the others read with one command.
 * An announcement can be lost, as when its server is killed or Redis fails over, so every followed event is also
 * checked now and then. Pub/Sub would need the same checks, a second connection and a wider ACL.
 */
export class Activity {
  private readonly followed = new Map<string, FollowedEvent>();
  private readonly unannounced = new Set<string>();
  private readonly announcements: Announcements;
  private lastVersion = 0;

  constructor(private readonly redis: RedisClient) {
    this.announcements = new Announcements(redis);
  }

  /**
   * A number that changes whenever the event may have. Take it before reading the event, and read again only once it
   * differs. Asking is what keeps the event followed, and costs no command.
   */
  versionOf(id: string): number {
    const nowMs = performance.now();
    const event = this.followed.get(id) ?? { version: ++this.lastVersion, askedMs: nowMs, checkedMs: nowMs };
    event.askedMs = nowMs;
    this.followed.set(id, event);
    return event.version;
  }

  /** Called when this process has changed or deleted an event. */
  noteChange(id: string): void {
    this.raiseVersion(id);
    this.unannounced.add(id);
  }

  /** Tells the other servers what has changed here, and learns what has changed there. Call it many times a second. */
  async exchange(): Promise<void> {
    await Promise.allSettled([this.announce(), this.listen(), this.checkHeads()]);
  }

  private raiseVersion(id: string): void {
    const event = this.followed.get(id);
    if (event) event.version = ++this.lastVersion;
  }

  private async announce(): Promise<void> {
    if (this.unannounced.size === 0) return;
    const ids = [...this.unannounced].join(' ');
    this.unannounced.clear();
    await orUnavailable(SCRIPTS.announce(this.redis, [GLOBAL_KEYS.activity], [ids]));
  }

  private async listen(): Promise<void> {
    if (this.followed.size === 0) return;
    for (const id of await this.announcements.readNew()) this.raiseVersion(id);
  }

  private async checkHeads(): Promise<void> {
    const nowMs = performance.now();
    const due: [string, FollowedEvent][] = [];
    for (const [id, event] of this.followed) {
      if (nowMs - event.askedMs > FORGET_MS) this.followed.delete(id);
      else if (nowMs - event.checkedMs > CHECK_MS) due.push([id, event]);
    }
    const longestUnchecked = due
      .sort(([, a], [, b]) => a.checkedMs - b.checkedMs)
      .slice(0, MOST_CHECKS_AT_ONCE);
    await Promise.allSettled(longestUnchecked.map(([id, event]) => this.checkHead(id, event)));
  }

  private async checkHead(id: string, event: FollowedEvent): Promise<void> {
    event.checkedMs = performance.now();
    const seal = await orUnavailable(this.redis.hget(eventKeys(id).head, 'token'));
    if (seal !== event.seal) this.raiseVersion(id);
    event.seal = seal;
  }
}
