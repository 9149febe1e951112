import type { Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import type { z } from 'zod';
import { failureOf } from '../../api/failures';
import { ofEvent, watchSchema } from '../../api/operations/fields';
import { type OperationName, ROUTES } from '../../api/routes';
import { FullhouseError } from '../../errors';
import { validate } from '../../common/validate';
import type { ChangeFeed } from '../feeds/change-feed';
import type { KeyRing } from '../access/key-ring';
import { checkOrigin } from '../access/origins';
import { JsonTextEncoder } from '../feeds/encoder';
import { backlogOf, type ClientSocket, type SocketServer } from '../feeds/subscribers';
import type { ViewFeed } from '../feeds/view-feed';
import type { ServerSettings } from '../base/settings';
import { acknowledge } from './answers';
import { MESSAGE_BYTES, mostJsonBytes, ORDINARY_BYTES, tooLarge } from './body-limits';
import { LongInput, PatientDecoder } from './decoder';
import { LANE_OF } from './lanes';
import { openJson } from '../base/read-json';
import { permit, type Service } from './service';

/** A client that asks but never reads is cut off at this many unsent answers. */
const MOST_BACKLOG = 20_000;
/**
 * A ping waits behind the message before it, so on a slow line a long message would cost the connection. Those are
 * compressed. Lowering this costs memory, since a socket that has been sent one keeps its compressor.
 */
const COMPRESSED_FROM_BYTES = 2 ** 19;

interface Parts {
  service: Service;
  keys: KeyRing;
  changes: ChangeFeed;
  views: ViewFeed;
}

type Answer = (result: unknown) => void;

export function createSocketServer(http: HttpServer): SocketServer {
  return new Server(http, {
    serveClient: false,
    maxHttpBufferSize: MESSAGE_BYTES,
    parser: { Encoder: JsonTextEncoder, Decoder: PatientDecoder },
    perMessageDeflate: {
      threshold: COMPRESSED_FROM_BYTES,
      serverNoContextTakeover: true,
      clientNoContextTakeover: true,
    },
    connectTimeout: 5000,
    pingInterval: 5000,
    pingTimeout: 10_000,
    cors: { origin: true },
  });
}

function operate(
  service: Service,
  socket: ClientSocket,
  name: OperationName,
  input: unknown,
  answer: Answer,
): Promise<void> {
  const { caller } = socket.data;
  const isLong = input instanceof LongInput;
  if (!isLong && !LANE_OF[name]) return service.call(name, caller, input).then(answer);
  const [bytes, mostBytes] = [isLong ? input.bytes.length : 0, mostJsonBytes(name)];
  if (bytes > mostBytes) throw service.report(tooLarge(`message for ${name}`, mostBytes));
  return service.serve(name, caller, {
    hasLargeInput: bytes > ORDINARY_BYTES,
    isCallerGone: () => !socket.connected,
    read: async () => (isLong ? openJson(input.bytes) : input),
    answer: (output) => acknowledge(socket, answer, output),
  });
}

async function follow(
  { service, changes, views }: Parts,
  socket: ClientSocket,
  name: string,
  input: unknown,
  answer: Answer,
): Promise<void> {
  if (!['watch', 'unwatch', 'watchView', 'unwatchView'].includes(name))
    throw new FullhouseError('not-found', `There is no operation ${name.slice(0, 64)}.`);
  if (input instanceof LongInput) throw new FullhouseError('limit', `The message is too large for ${name}.`);
  const { event, after, token }: z.output<typeof watchSchema> = validate(
    name === 'watch' ? watchSchema : ofEvent,
    input,
    'request',
  );
  const { caller } = socket.data;
  permit(caller, 'viewer', event);
  const feed = name.endsWith('View') ? views : changes;
  if (name.startsWith('un')) {
    feed.subscribers.remove(event, socket);
    return answer({});
  }
  await service.lanes.calls.run(caller, async () => {
    const first = await (name === 'watch'
      ? changes.watch(socket, event, after, token)
      : views.watch(socket, event));
    await acknowledge(socket, answer, first);
  });
}

async function dispatch(
  parts: Parts,
  socket: ClientSocket,
  name: string,
  input: unknown,
  answer: Answer,
): Promise<void> {
  const { service } = parts;
  try {
    if (Object.hasOwn(ROUTES, name)) await operate(service, socket, name as OperationName, input, answer);
    else await service.admit(socket.data.caller, () => follow(parts, socket, name, input, answer));
  } catch (error) {
    answer(failureOf(error instanceof FullhouseError ? error : service.report(error)));
  }
}

export function serveSockets(
  io: SocketServer,
  parts: Parts,
  { maxConnections, origins }: ServerSettings,
): void {
  const { service, keys, changes, views } = parts;
  io.use(async (socket, next) => {
    try {
      // Here rather than at the upgrade, whose refusal a page cannot read.
      checkOrigin(socket.handshake.headers, origins);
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
      const answer = typeof rest.at(-1) === 'function' ? (rest.pop() as Answer) : () => {};
      void dispatch(parts, socket, String(name), rest[0] ?? {}, answer);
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
