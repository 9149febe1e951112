// The ceiling for any durable seller: it checks and decides nothing, and appends each batch with one command.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Redis } from 'ioredis';
import { Server } from 'socket.io';
import type { Decision } from '../../src/client';

const redis = new Redis({ path: process.argv[2] });
const waiting: { decision: Decision; answer(decision: Decision): void }[] = [];
let isBusy = false;

async function drain(): Promise<void> {
  isBusy = true;
  await new Promise(setImmediate);
  while (waiting.length > 0) {
    const batch = waiting.splice(0);
    await redis.xadd(
      'bench',
      'MAXLEN',
      '~',
      100,
      '*',
      'batch',
      JSON.stringify(batch.map(({ decision }) => decision)),
    );
    setImmediate(() => batch.forEach(({ decision, answer }) => answer(decision)));
  }
  isBusy = false;
}

const http = createServer();
new Server(http).on('connection', (socket) =>
  socket.on('book', ({ requestId, size }: Decision, answer: (decision: Decision) => void) => {
    const seats = Array.from({ length: size }, (_, seat) => ({
      section: '',
      row: 'ABC',
      seat: String(10 + seat),
    }));
    const explanation = { rule: 'look-ahead', value: size, cost: 1.234 } as const;
    waiting.push({
      decision: { requestId, size, outcome: 'accept', bookingId: '0123456789ab', seats, explanation },
      answer,
    });
    if (!isBusy) void drain();
  }),
);
http.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${(http.address() as AddressInfo).port}`));
