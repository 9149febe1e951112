import type { Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import { failureOf } from '../../api/failures';
import { type OperationName, ROUTES } from '../../api/routes';
import { FullhouseError } from '../../errors';
import { BuyerCaller } from '../access/buyer-caller';
import type { BuyerTokens } from '../access/buyer-tokens';
import type { KeyRing } from '../access/key-ring';
import { checkOrigin } from '../access/origins';
import { JsonTextEncoder } from '../feeds/encoder';
import { backlogOf, type ClientSocket, type SocketServer } from '../feeds/subscribers';
import type { ServerSettings } from '../base/settings';
import { acknowledge } from './answers';
import { MESSAGE_BYTES, mostJsonBytes, ORDINARY_BYTES, tooLarge } from './body-limits';
import { admitBuyer, MOST_BUYER_BACKLOG, trackBuyer } from './buyer-sockets';
import { type Feeds, follow } from './follow';
import { LongInput, PatientDecoder } from './decoder';
import { LANE_OF } from './lanes';
import { openJson } from '../base/read-json';
import type { Service } from './service';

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
  buyerTokens: BuyerTokens;
  feeds: Feeds;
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

async function dispatch(
  parts: Parts,
  socket: ClientSocket,
  name: string,
  input: unknown,
  answer: Answer,
): Promise<void> {
  const { service, feeds } = parts;
  try {
    if (Object.hasOwn(ROUTES, name)) await operate(service, socket, name as OperationName, input, answer);
    else
      await service.admit(socket.data.caller, () =>
        follow(feeds, service.lanes.calls, socket, name, input, answer),
      );
  } catch (error) {
    answer(failureOf(error instanceof FullhouseError ? error : service.report(error)));
  }
}

export function serveSockets(
  io: SocketServer,
  parts: Parts,
  { maxConnections, origins }: ServerSettings,
): void {
  const { service, keys, buyerTokens, feeds } = parts;
  io.use(async (socket, next) => {
    try {
      // Here rather than at the upgrade, whose refusal a page cannot read.
      checkOrigin(socket.handshake.headers, origins);
      const caller = (socket.data.caller = await buyerTokens.authenticate(socket.handshake.auth.key));
      if (caller instanceof BuyerCaller) admitBuyer(io, caller, maxConnections);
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
    const { caller } = socket.data;
    const isBuyer = caller instanceof BuyerCaller;
    if (isBuyer) trackBuyer(socket, caller);
    (socket as Socket).onAny((name: unknown, ...rest: unknown[]) => {
      if (backlogOf(socket) > (isBuyer ? MOST_BUYER_BACKLOG : MOST_BACKLOG)) return socket.conn.close(true);
      const answer = typeof rest.at(-1) === 'function' ? (rest.pop() as Answer) : () => {};
      void dispatch(parts, socket, String(name), rest[0] ?? {}, answer);
    });
    socket.on('disconnect', () =>
      Object.values(feeds).forEach(({ subscribers }) => subscribers.removeEverywhere(socket)),
    );
  });

  // After the answer to the call that revoked it, which may have come over one of these sockets.
  keys.on('revoked', (caller) =>
    setImmediate(() =>
      io.sockets.sockets.forEach((socket) => socket.data.caller.issuer === caller && socket.disconnect(true)),
    ),
  );
}
