import { setTimeout as sleep } from 'node:timers/promises';
import { DelayedError, type Job, UnrecoverableError } from 'bullmq';
import type { Logger } from 'pino';
import { FullhouseError, isPassing } from '../src/errors';
import { QUEUE_CALLER } from '../src/server/access/key-ring';
import type { Service } from '../src/server/ways-in/service';
import type { RedisTarget } from '../src/store/redis/address';
import { connectPatiently } from '../src/store/redis/connection';
import { QueueWorker, type Running, stopWorkers } from './worker';

const BOOKINGS_QUEUE = 'bookings';
const RETRY_MS = 500;
const RETENTION = { age: 24 * 3600, count: 10_000 };
/** Jobs that run together share commits. */
const JOBS_AT_ONCE = 200;

/** A finished job is kept for a day, where erasing a customer's text would not reach it. */
async function dropCustomer(job: Job): Promise<void> {
  if (job.data?.customer === undefined) return;
  const { customer, ...request } = job.data;
  await job.updateData(request);
}

/** Answers queued requests: a job's data is what `book` takes, and its return value is the decision. */
export function startBookingsWorker(target: RedisTarget, service: Service, log: Logger): Running {
  async function answer(job: Job, token?: string): Promise<unknown> {
    try {
      const decision = await service.call('book', QUEUE_CALLER, job.data);
      await dropCustomer(job);
      return decision;
    } catch (error) {
      if (error instanceof FullhouseError && !isPassing(error)) {
        await dropCustomer(job);
        throw new UnrecoverableError(`${error.code}: ${error.message}`);
      }
      // Nothing is wrong with the request, so it waits without using up its attempts.
      await sleep(RETRY_MS);
      await job.moveToDelayed(Date.now(), token);
      throw new DelayedError();
    }
  }

  // BullMQ fails a job whose answer it could not store, though its booking stands.
  const connection = connectPatiently(target, { resends: true });
  const worker = new QueueWorker(BOOKINGS_QUEUE, answer, {
    target,
    log,
    connection,
    concurrency: JOBS_AT_ONCE,
    removeOnComplete: RETENTION,
    removeOnFail: RETENTION,
  });
  return { stop: () => stopWorkers([worker], connection) };
}
