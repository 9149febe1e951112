// Anyone can be a buyer, so their sockets have limits of their own.
import { FullhouseError } from '../../errors';
import type { BuyerCaller } from '../access/buyer-caller';
import type { ClientSocket, SocketServer } from '../feeds/subscribers';

const MOST_PER_BUYER = 10;
/** Of `--max-connections`. The rest is kept for keys, so that the box office can always connect. */
const BUYERS_SHARE = 0.9;
/** A buyer who asks but never reads is cut off at this many unsent messages. */
export const MOST_BUYER_BACKLOG = 200;

export function admitBuyer(io: SocketServer, caller: BuyerCaller, maxConnections: number): void {
  caller.spend();
  if (io.engine.clientsCount > BUYERS_SHARE * maxConnections)
    throw new FullhouseError('busy', 'The server has no room for more buyers. Try again shortly.');
  if ((io.sockets.adapter.rooms.get(caller.buyerKey)?.size ?? 0) >= MOST_PER_BUYER)
    throw new FullhouseError('busy', `A buyer is limited to ${MOST_PER_BUYER} connections.`);
}

/** Counts the socket as its buyer's, and closes it when the buyer token expires. */
export function trackBuyer(socket: ClientSocket, { buyerKey, grant }: BuyerCaller): void {
  void socket.join(buyerKey);
  const expiry = setTimeout(() => socket.disconnect(true), grant.expiresMs - Date.now()).unref();
  socket.on('disconnect', () => clearTimeout(expiry));
}
