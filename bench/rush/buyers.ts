import { io, type Socket } from 'socket.io-client';
import type { Decision } from '../../src/client';

const CLIENTS = 50;

export interface RushResult {
  perSecond: number;
  p50Ms: number;
  p99Ms: number;
  answers: Decision[];
}

async function openSocket(url: string, key: string): Promise<Socket> {
  const socket = io(url, { auth: { key }, transports: ['websocket'], forceNew: true, reconnection: false });
  await new Promise<void>((resolve, reject) => socket.on('connect', resolve).on('connect_error', reject));
  return socket;
}

/** Sends every request through 50 sockets, spread over the servers; each waits for its answer before asking again. */
export async function rush(urls: string[], key: string, event: string, sizes: number[]): Promise<RushResult> {
  const sockets = await Promise.all(
    Array.from({ length: CLIENTS }, (_, index) => openSocket(urls[index % urls.length], key)),
  );
  const waitsMs = new Float64Array(sizes.length);
  const answers: Decision[] = [];
  const queue = sizes.entries();
  const startMs = performance.now();
  await Promise.all(
    sockets.map(async (socket) => {
      for (const [index, size] of queue) {
        const askedMs = performance.now();
        answers.push(await socket.emitWithAck('book', { event, requestId: `r${index}`, size }));
        waitsMs[index] = performance.now() - askedMs;
      }
    }),
  );
  const perSecond = (1000 * sizes.length) / (performance.now() - startMs);
  for (const socket of sockets) socket.close();
  waitsMs.sort();
  return {
    perSecond,
    p50Ms: waitsMs[sizes.length >> 1],
    p99Ms: waitsMs[Math.floor(0.99 * sizes.length)],
    answers,
  };
}
