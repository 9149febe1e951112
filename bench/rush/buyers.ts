import { Queue, QueueEvents } from 'bullmq';
import { io, type Socket } from 'socket.io-client';
import type { Decision } from '../../src/client';
import { QUEUE_PREFIX } from '../../src/store/keys';
import { KEY, REDIS_SOCKET } from '../processes';

export interface Crowd {
  clients: number;
  /** Requests in a message. */
  atATime: number;
}

export const ONE_BY_ONE: Crowd = { clients: 50, atATime: 1 };
export const IN_BATCHES: Crowd = { clients: 4, atATime: 100 };

export interface RushResult {
  perSecond: number;
  p50Ms?: number;
  p99Ms?: number;
  answers: Decision[];
}

export async function openSocket(url: string, key: string = KEY): Promise<Socket> {
  const socket = io(url, { auth: { key }, transports: ['websocket'], forceNew: true, reconnection: false });
  await new Promise<void>((resolve, reject) => socket.on('connect', resolve).on('connect_error', reject));
  return socket;
}

/** Sends every request through the crowd's sockets, spread over the servers; each waits for its answer before asking again. */
export async function rush(
  urls: string[],
  event: string,
  sizes: number[],
  { clients, atATime } = ONE_BY_ONE,
): Promise<RushResult> {
  const sockets = await Promise.all(
    Array.from({ length: clients }, (_, index) => openSocket(urls[index % urls.length])),
  );
  const waitsMs: number[] = [];
  const answers: Decision[] = [];
  let next = 0;
  const startMs = performance.now();
  await Promise.all(
    sockets.map(async (socket) => {
      while (next < sizes.length) {
        const requests = sizes.slice(next, next + atATime).map((size) => ({ requestId: `r${next++}`, size }));
        const askedMs = performance.now();
        if (atATime === 1) answers.push(await socket.emitWithAck('book', { event, ...requests[0] }));
        else answers.push(...(await socket.emitWithAck('bookMany', { event, requests })).results);
        waitsMs.push(performance.now() - askedMs);
      }
    }),
  );
  const perSecond = (1000 * sizes.length) / (performance.now() - startMs);
  for (const socket of sockets) socket.close();
  const sorted = Float64Array.from(waitsMs).sort();
  return {
    perSecond,
    p50Ms: sorted[sorted.length >> 1],
    p99Ms: sorted[Math.floor(0.99 * sorted.length)],
    answers,
  };
}

/** Adds every request to the bookings queue at once, and waits for the last answer. */
export async function rushByQueue(event: string, sizes: number[]): Promise<RushResult> {
  const options = { connection: { path: REDIS_SOCKET }, prefix: QUEUE_PREFIX };
  const [queue, events] = [new Queue('bookings', options), new QueueEvents('bookings', options)];
  await Promise.all([queue.waitUntilReady(), events.waitUntilReady()]);
  const answers: Decision[] = [];
  const answered = new Promise((resolve, reject) =>
    events
      .on(
        'completed',
        ({ returnvalue }) => answers.push(returnvalue as unknown as Decision) === sizes.length && resolve(0),
      )
      .on('failed', ({ failedReason }) => reject(new Error(failedReason))),
  );
  const startMs = performance.now();
  await queue.addBulk(
    sizes.map((size, index) => ({ name: 'book', data: { event, requestId: `r${index}`, size } })),
  );
  await answered;
  const perSecond = (1000 * sizes.length) / (performance.now() - startMs);
  await Promise.all([queue.close(), events.close()]);
  return { perSecond, answers };
}
