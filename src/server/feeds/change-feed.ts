import type { WatchAnswer } from '../../api/socket-events';
import { fieldError } from '../../errors';
import { groupBy } from '../../common/lists';
import { type CatchUp, noSuchEvent } from '../../store/events/sale-store';
import type { Backend } from '../base/backend';
import type { Desks } from '../desk/desks';
import { JsonText, standingFor } from '../base/json-text';
import { snapshotOf } from './view';
import { type ClientSocket, type SocketServer, type Subscriber, Subscribers } from './subscribers';

/** Selling comes first: once the server is this busy, an event's watchers share so many bytes, and catch up later. */
const BUSY = { utilization: 0.6, bytesPerMs: 5000, longestRestMs: 2000 };
/** Well below that, since a rush has its lulls. */
const CALM_UTILIZATION = 0.25;

interface Position {
  seq: number;
  historyToken: string;
  /** The event's version (see `Activity`) when this was last found to be the end of its history. */
  version?: number;
}

/** Reads on from a position that a caller names, or says why that cannot be. */
export async function changesAfter(
  { sales }: Backend,
  event: string,
  after: number,
  options: { historyToken?: string; limit?: number },
): Promise<Required<CatchUp>> {
  const { head, ...page } = await sales.catchUp(event, after, options);
  if (!head) throw noSuchEvent(event);
  if (page.isReplaced) {
    throw fieldError(
      'token',
      `the history of ${event} was replaced, and lacks changes that you saw. Start again`,
      'conflict',
    );
  }
  if (after > head.tally.seq)
    throw fieldError('after', `should be at most ${head.tally.seq}, the event's latest change`);
  return { head, ...page };
}

/**
 * Sends watchers the changes from Redis, so it makes no difference which server made them. A watcher
 * gets its next page only once it has taken the last; nothing is ever queued for it.
 */
export class ChangeFeed {
  readonly subscribers = new Subscribers<Position>();
  private readonly restsUntilMs = new Map<string, number>();
  private isBusy = false;
  private loop = performance.eventLoopUtilization();

  constructor(
    private readonly io: SocketServer,
    private readonly backend: Backend,
    private readonly desks: Desks,
  ) {}

  async watch(socket: ClientSocket, event: string, after?: number, seen?: string): Promise<WatchAnswer> {
    const [snapshot, copy] = await this.desks
      .of(event)
      .read(({ sale, head, historyToken }) => [snapshotOf(sale), { head, historyToken }] as const);
    const { head, historyToken } =
      after === undefined
        ? copy
        : await changesAfter(this.backend, event, after, { historyToken: seen, limit: 0 });
    this.subscribers.add(event, {
      socket,
      instance: head.instance,
      position: { seq: after ?? snapshot.seq, historyToken },
    });
    return { ...snapshot, token: historyToken };
  }

  async push(): Promise<void> {
    const before = this.loop;
    this.loop = performance.eventLoopUtilization();
    const { utilization } = performance.eventLoopUtilization(this.loop, before);
    this.isBusy = utilization > (this.isBusy ? CALM_UTILIZATION : BUSY.utilization);
    for (const [event, untilMs] of this.restsUntilMs)
      if (!this.isBusy || untilMs <= performance.now()) this.restsUntilMs.delete(event);
    await Promise.allSettled(
      this.subscribers.events().flatMap((event) => {
        const version = this.backend.activity.versionOf(event);
        const ready = this.restsUntilMs.has(event) ? [] : this.subscribers.ready(event);
        const behind = ready.filter(({ position }) => position.version !== version);
        const groups = groupBy(behind, ({ position }) => `${position.seq} ${position.historyToken}`).values();
        return Array.from(groups, (group) => this.pushPage(event, version, group));
      }),
    );
  }

  /** Watchers at the same position share one read and one message, which is never parsed here. */
  private async pushPage(event: string, version: number, group: Subscriber<Position>[]): Promise<void> {
    const { seq, historyToken: seen } = group[0].position;
    const { head, isReplaced, json, count, historyToken } = await this.backend.sales.catchUp(event, seq, {
      historyToken: seen,
    });
    const watchers = this.subscribers.current(event, head, group);
    if (isReplaced)
      for (const { socket } of watchers) this.subscribers.end(event, socket, { replaced: true });
    const isAtEnd = seq + count === head?.tally.seq;
    for (const watcher of watchers) {
      watcher.position = {
        seq: seq + count,
        historyToken: count > 0 ? historyToken : seen,
        version: isAtEnd ? version : undefined,
      };
    }
    if (count === 0 || watchers.length === 0) return;
    const page = new JsonText(
      `{"event":${JSON.stringify(event)},"token":"${historyToken}","changes":[${json}]}`,
    );
    this.io.to(watchers.map(({ socket }) => socket.id)).emit('changes', standingFor(page));
    const nowMs = performance.now();
    const untilMs =
      (this.restsUntilMs.get(event) ?? nowMs) + (json.length * watchers.length) / BUSY.bytesPerMs;
    this.restsUntilMs.set(event, Math.min(untilMs, nowMs + BUSY.longestRestMs));
  }
}
