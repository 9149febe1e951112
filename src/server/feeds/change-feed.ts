import type { Snapshot } from '../../api/sale-models';
import { fieldError } from '../../errors';
import { groupBy } from '../../lists';
import type { Backend } from '../backend';
import type { Desks } from '../desk/desks';
import { snapshotOf } from './view';
import { type ClientSocket, type SocketServer, type Subscriber, Subscribers } from './subscribers';

export function checkPosition(after: number, latest: number): void {
  if (after > latest) throw fieldError('after', `should be at most ${latest}, the event's latest change`);
}

/**
 * Sends watchers the changes from Redis, so it makes no difference which server made them. A watcher
 * gets its next page only once it has taken the last; nothing is ever queued for it.
 */
export class ChangeFeed {
  readonly subscribers = new Subscribers<number>();

  constructor(
    private readonly io: SocketServer,
    private readonly backend: Backend,
    private readonly desks: Desks,
  ) {}

  async watch(socket: ClientSocket, event: string, after?: number): Promise<Snapshot> {
    const [snapshot, instance] = await this.desks
      .of(event)
      .read(({ sale, head }) => [snapshotOf(sale), head.instance] as const);
    checkPosition(after ?? 0, snapshot.seq);
    this.subscribers.add(event, { socket, instance, position: after ?? snapshot.seq });
    return snapshot;
  }

  async push(): Promise<void> {
    await Promise.allSettled(
      this.subscribers.events().flatMap((event) => {
        const byPosition = groupBy(this.subscribers.ready(event), ({ position }) => position);
        return [...byPosition].map(([position, group]) => this.pushPage(event, position, group));
      }),
    );
  }

  /** Watchers at the same position share one read and one encoding. */
  private async pushPage(event: string, position: number, group: Subscriber<number>[]): Promise<void> {
    const { head, changes } = await this.backend.sales.catchUp(event, position);
    const watchers = this.subscribers.current(event, head, group);
    if (changes.length === 0 || watchers.length === 0) return;
    for (const watcher of watchers) watcher.position += changes.length;
    this.io.to(watchers.map(({ socket }) => socket.id)).emit('changes', { event, changes });
  }
}
