import type { EventView, Snapshot } from '../api/sale-models';
import type { ServerEvents } from '../api/socket-events';
import { FullhouseError, isPassing } from '../errors';
import type { Change } from '../sale/schema';
import type { Connection } from './connection';
import { retrying } from './failures';

interface Target {
  event: string;
  /** The watch has ended: the event is gone, or the key may not see it. */
  onError?(error: FullhouseError): void;
}

export interface WatchOptions extends Target {
  /** The last change already seen; 0 for the whole history. By default the watch starts from a snapshot. */
  after?: number;
  onSnapshot?(snapshot: Snapshot): void;
  /** Called once for each change, in order, across reconnects. */
  onChange(change: Change): void;
}

export interface ViewOptions extends Target {
  onView(view: EventView): void;
}

/** Keeps a client's subscriptions alive across reconnects. The server holds one of each kind per event. */
export class Watches {
  private readonly active = new Set<string>();

  constructor(private readonly connection: Connection) {}

  changes(options: WatchOptions): () => void {
    const { event } = options;
    let position = options.after;
    // The first changes can overtake the snapshot that they follow.
    const pending: Change[] = [];
    const onChanges: ServerEvents['changes'] = (page) => {
      if (page.event === event) pending.push(...page.changes);
      if (position === undefined) return;
      for (const change of pending.splice(0)) {
        if (change.seq !== position + 1 || !socket.listeners('changes').includes(onChanges)) continue;
        position = change.seq;
        options.onChange(change);
      }
    };
    const { socket } = this.connection;
    const stop = this.keep(
      'watch',
      options,
      () => socket.off('changes', onChanges),
      async () => {
        const snapshot = await this.connection.send<Snapshot>('watch', { event, after: position });
        if (position !== undefined) return;
        position = snapshot.seq;
        options.onSnapshot?.(snapshot);
        onChanges({ event, changes: [] });
      },
    );
    socket.on('changes', onChanges);
    return stop;
  }

  views(options: ViewOptions): () => void {
    const { socket } = this.connection;
    const onView = (view: EventView): void => {
      if (view.event.id === options.event && socket.listeners('view').includes(onView)) options.onView(view);
    };
    const stop = this.keep(
      'watchView',
      options,
      () => socket.off('view', onView),
      async () => onView(await this.connection.send('watchView', { event: options.event })),
    );
    socket.on('view', onView);
    return stop;
  }

  private keep(
    kind: 'watch' | 'watchView',
    { event, onError }: Target,
    unlisten: () => void,
    subscribe: () => Promise<void>,
  ): () => void {
    const { connection, active } = this;
    const name = `${kind} ${event}`;
    if (active.has(name)) throw new FullhouseError('conflict', `This client already watches ${event}.`);
    active.add(name);

    let isStopped = false;
    const stop = (): void => {
      if (isStopped) return;
      isStopped = true;
      active.delete(name);
      unlisten();
      stopFollowingState();
      connection.socket.off('deleted', onDeleted);
      if (connection.state === 'connected') connection.socket.emit(`un${kind}`, { event }, () => {});
    };
    const fail = (error: FullhouseError): void => {
      if (isStopped) return;
      stop();
      onError?.(error);
    };
    const onDeleted: ServerEvents['deleted'] = (notice) => {
      if (notice.event === event) fail(new FullhouseError('not-found', `Event ${event} was deleted.`));
    };
    const isWanted = (): boolean => !isStopped && connection.state === 'connected';
    const followState = (): void => {
      if (connection.state === 'refused') fail(connection.problem);
      if (!isWanted()) return;
      retrying(async () => isWanted() && subscribe(), isWanted).catch(
        (error: FullhouseError) => isPassing(error) || fail(error),
      );
    };
    const stopFollowingState = connection.onState(followState);
    connection.socket.on('deleted', onDeleted);
    followState();
    return stop;
  }
}
