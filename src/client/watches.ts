import type { EventView, Snapshot } from '../api/sale-models';
import type { ServerEvents, WatchAnswer } from '../api/socket-events';
import { FullhouseError, isPassing, messageOf } from '../errors';
import type { Change } from '../sale/schema';
import type { Connection } from './connection';
import { callOrLog, retrying } from './failures';

interface Target {
  event: string;
  /** The watch has ended: the event is gone, the key may not see it, or (`conflict`) its history was replaced. */
  onError?(error: FullhouseError): void;
}

export interface WatchOptions extends Target {
  /** The last change already seen; 0 for the whole history. By default the watch starts from a snapshot. */
  after?: number;
  /** The last one from `onToken`. With it, a history that was replaced since `after` ends the watch. */
  token?: string;
  /** Gives the token to store with the changes that follow, for a program that resumes after its own restart. */
  onToken?(token: string): void;
  onSnapshot?(snapshot: Snapshot): void;
  /**
   * Called once for each change, in order, across reconnects. If it throws, the watch ends and `onError` is told, so
   * that no change is passed over unnoticed. With no `onError`, the error is logged and the watch goes on.
   */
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
    let { after: position, token } = options;
    const isListening = (): boolean => socket.listeners('changes').includes(onChanges);
    const tell = (name: string, listener: () => void): void => {
      const { onError } = options;
      if (!isListening()) return;
      if (!onError) return callOrLog(listener);
      try {
        listener();
      } catch (cause) {
        stop();
        const error = new FullhouseError(
          'internal',
          `${name} threw, so the watch has ended: ${messageOf(cause)}`,
        );
        callOrLog(() => onError(Object.assign(error, { cause })));
      }
    };
    const setToken = (next: string): void => {
      token = next;
      tell('onToken', () => options.onToken?.(next));
    };
    // The first changes can overtake the snapshot that they follow.
    const pending: Parameters<ServerEvents['changes']>[0][] = [];
    const deliver = (): void => {
      if (position === undefined) return;
      for (const page of pending.splice(0)) {
        for (const change of page.changes) {
          if (change.seq !== position + 1 || !isListening()) continue;
          if (token !== page.token) setToken(page.token);
          position = change.seq;
          tell(`onChange for change ${change.seq}`, () => options.onChange(change));
        }
      }
    };
    const onChanges: ServerEvents['changes'] = (page) => {
      if (page.event === event) pending.push(page);
      deliver();
    };
    const { socket } = this.connection;
    const stop = this.keep(
      'watch',
      options,
      () => socket.off('changes', onChanges),
      async () => {
        const asked = { event, after: position, token };
        const { token: first, ...snapshot } = await this.connection.send<WatchAnswer>('watch', asked);
        if (token === undefined || position === undefined) setToken(first);
        if (position !== undefined) return;
        position = snapshot.seq;
        tell('onSnapshot', () => options.onSnapshot?.(snapshot));
        deliver();
      },
    );
    socket.on('changes', onChanges);
    return stop;
  }

  views(options: ViewOptions): () => void {
    const { socket } = this.connection;
    const onView = (view: EventView): void => {
      if (view.event.id === options.event && socket.listeners('view').includes(onView))
        callOrLog(() => options.onView(view));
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
      callOrLog(() => onError?.(error));
    };
    const onDeleted: ServerEvents['deleted'] = (notice) => {
      if (notice.event !== event) return;
      if (!notice.replaced) fail(new FullhouseError('not-found', `Event ${event} was deleted.`));
      else if (kind === 'watch')
        fail(
          new FullhouseError(
            'conflict',
            `The history of ${event} was replaced, and lacks changes that you saw.`,
          ),
        );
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
