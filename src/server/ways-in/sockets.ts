import type { Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import { ofEvent, watchSchema } from '../../api/operations/fields';
import { type OperationName, ROUTES } from '../../api/routes';
import { FullhouseError } from '../../errors';
import { validate } from '../../validate';
import type { ChangeFeed } from '../feeds/change-feed';
import type { KeyRing } from '../access/key-ring';
import { isOriginAllowed } from '../access/origins';
import { failureOf, permit, type Service } from './service';
import { BODY_BYTES, type ServerSettings } from '../settings';
import { backlogOf, type ClientSocket, type SocketServer } from '../feeds/subscribers';
import type { ViewFeed } from '../feeds/view-feed';

/** A client that asks but never reads is cut off at this many unsent answers. */
const MOST_BACKLOG = 20_000;

interface Parts {
  service: Service;
  keys: KeyRing;
  changes: ChangeFeed;
  views: ViewFeed;
}

export function createSocketServer(http: HttpServer, { origins }: ServerSettings): SocketServer {
  return new Server(http, {
    serveClient: false,
    maxHttpBufferSize: BODY_BYTES.ordinary,
    connectTimeout: 5000,
    pingInterval: 5000,
    pingTimeout: 10_000,
    cors: { origin: true },
    allowRequest: ({ headers }, answer) => answer('origin not allowed', isOriginAllowed(headers, origins)),
  });
}

function dispatch(
  { service, changes, views }: Parts,
  socket: ClientSocket,
  name: string,
  input: unknown,
): Promise<unknown> {
  const { caller } = socket.data;
  if (Object.hasOwn(ROUTES, name)) return service.call(name as OperationName, caller, input);
  return service.admit(caller, async () => {
    if (!['watch', 'unwatch', 'watchView', 'unwatchView'].includes(name)) {
      throw new FullhouseError('not-found', `There is no operation ${name}.`);
    }
    const { event, after }: { event: string; after?: number } = validate(
      name === 'watch' ? watchSchema : ofEvent,
      input,
      'request',
    );
    permit(caller, 'viewer', event);
    if (name === 'watch') return changes.watch(socket, event, after);
    if (name === 'watchView') return views.watch(socket, event);
    (name === 'unwatch' ? changes : views).subscribers.remove(event, socket);
    return {};
  });
}

export function serveSockets(io: SocketServer, parts: Parts, { maxConnections }: ServerSettings): void {
  const { service, keys, changes, views } = parts;
  io.use(async (socket, next) => {
    try {
      socket.data.caller = await keys.authenticate(socket.handshake.auth.key);
      if (io.engine.clientsCount > maxConnections) {
        throw new FullhouseError('busy', `The limit of ${maxConnections} connections is reached.`);
      }
      next();
    } catch (thrown) {
      const error = service.report(thrown);
      next(Object.assign(new Error(error.message), { data: failureOf(error) }));
    }
  });

  io.on('connection', (socket) => {
    (socket as Socket).onAny((name: unknown, ...rest: unknown[]) => {
      if (backlogOf(socket) > MOST_BACKLOG) return socket.conn.close(true);
      const answer = typeof rest.at(-1) === 'function' ? (rest.pop() as (result: unknown) => void) : () => {};
      dispatch(parts, socket, String(name), rest[0] ?? {}).then(answer, (error: FullhouseError) =>
        answer(failureOf(error)),
      );
    });
    socket.on('disconnect', () =>
      [changes, views].forEach(({ subscribers }) => subscribers.removeEverywhere(socket)),
    );
  });

  // After the answer to the call that revoked it, which may have come over one of these sockets.
  keys.on('revoked', (caller) =>
    setImmediate(() =>
      io.sockets.sockets.forEach((socket) => socket.data.caller === caller && socket.disconnect(true)),
    ),
  );
}
