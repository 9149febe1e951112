import { setTimeout as sleep } from 'node:timers/promises';
import { DelayedError, type Job, UnrecoverableError } from 'bullmq';
import type { Logger } from 'pino';
import { type FullhouseError, isPassing } from '../src/errors';
import { QUEUE_CALLER } from '../src/server/access/key-ring';
import type { Service } from '../src/server/ways-in/service';
import type { RedisTarget } from '../src/store/address';
import { connectPatiently } from '../src/store/connection';
import { QueueWorker, type Running, stopWorkers } from './worker';

const BOOKINGS_QUEUE = 'bookings';
const RETRY_MS = 500;
const RETENTION = { age: 24 * 3600, count: 10_000 };

/** Answers queued requests: a job's data is what `book` takes, and its return value is the decision. */
export function startBookingsWorker(target: RedisTarget, service: Service, log: Logger): Running {
  async function answer(job: Job, token?: string): Promise<unknown> {
    try {
      return await service.call('book', QUEUE_CALLER, job.data);
    } catch (error) {
      const { code, message } = error as FullhouseError;
      if (!isPassing(error)) throw new UnrecoverableError(`${code}: ${message}`);
      // Nothing is wrong with the request, so it waits without using up its attempts.
      await sleep(RETRY_MS);
      await job.moveToDelayed(Date.now(), token);
      throw new DelayedError();
    }
  }

  const connection = connectPatiently(target);
  const worker = new QueueWorker(BOOKINGS_QUEUE, answer, {
    target,
    log,
    connection,
    concurrency: 50,
    removeOnComplete: RETENTION,
    removeOnFail: RETENTION,
  });
  return { stop: () => stopWorkers([worker], connection) };
}
