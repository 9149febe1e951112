// Open pickers, in a process of their own: `pickers URL KEY COUNT`. Each has its own buyer token and socket.
// A line with an event opens them. An empty line closes them, and answers with what they were sent meanwhile.
import { createInterface } from 'node:readline';
import type { Socket } from 'socket.io-client';
import type { SeatPicture } from '../../src/api/seat-feed';
import { connect } from '../../src/client';
import { openSocket } from './buyers';
import { RUSH_SIZES } from './sale';

const OPENED_AT_A_TIME = 50;
const [url, key, count] = process.argv.slice(2);
const shop = connect({ url, key });

export interface Seen {
  pictures: number;
  bytes: number;
  /** The pickers that were still connected at the end. */
  connected: number;
}

async function openPicker(event: string, buyer: number, seen: Seen): Promise<Socket> {
  const { token } = await shop.createBuyerToken({ event, buyer: `buyer-${buyer}` });
  const socket = await openSocket(url, token);
  const { error } = await socket.emitWithAck('watchSeats', { event, size: RUSH_SIZES[buyer] });
  if (error) throw new Error(error.message);
  return socket.on('seats', ({ seats }: SeatPicture) => {
    seen.pictures++;
    seen.bytes += seats.length;
  });
}

async function main(): Promise<void> {
  let seen: Seen = { pictures: 0, bytes: 0, connected: 0 };
  const sockets: Socket[] = [];
  console.log('ready');
  for await (const event of createInterface(process.stdin)) {
    if (event) {
      seen = { pictures: 0, bytes: 0, connected: 0 };
      while (sockets.length < Number(count)) {
        const buyers = Array.from({ length: OPENED_AT_A_TIME }, (_, step) => sockets.length + step);
        sockets.push(...(await Promise.all(buyers.map((buyer) => openPicker(event, buyer, seen)))));
      }
    } else {
      seen.connected = sockets.filter(({ connected }) => connected).length;
      for (const socket of sockets.splice(0)) socket.close();
    }
    console.log(JSON.stringify(seen));
  }
}

void main();
