import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, type Processor, Worker, type WorkerOptions } from 'bullmq';
import type { Logger } from 'pino';
import type { RedisTarget } from '../src/store/redis/address';
import type { RedisClient } from '../src/store/redis/connection';
import { QUEUE_PREFIX } from '../src/store/keys';

export interface Running {
  stop(): Promise<void>;
}

const REST_MS = 500;
const PATIENCE_MS = 5000;

/** The job of a worker that died is taken over within about ten seconds. Jobs are safe to run twice. */
const TIMING = { lockDuration: 6000, stalledInterval: 2000, maxStalledCount: 5, runRetryDelay: REST_MS };

/** Works one of Fullhouse's queues. Where Redis refuses a command, BullMQ would send it again at once, for ever; this rests. */
export class QueueWorker<Data> extends Worker<Data> {
  constructor(
    name: string,
    work: Processor<Data>,
    { target, log, ...options }: WorkerOptions & { target: RedisTarget; log: Logger },
  ) {
    super(name, work, { ...TIMING, prefix: QUEUE_PREFIX, skipVersionCheck: target.hidesInfo, ...options });
    // What is wrong with Redis is logged once, by `RedisHealth`.
    this.on('error', (error) => log.debug({ err: error }, `${name} queue`));
  }

  override delay(...[milliseconds = REST_MS, abort]: Parameters<Worker['delay']>): Promise<void> {
    return super.delay(milliseconds, abort);
  }

  protected override async moveToActive(token: string, name?: string): Promise<Job<Data>> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await this.delay();
      throw error;
    }
  }
}

/** Lets running jobs finish, but not for ever: another worker takes over what is left. */
export async function stopWorkers(workers: Pick<Worker, 'close'>[], connection: RedisClient): Promise<void> {
  const closed = Promise.allSettled(workers.map((worker) => worker.close()));
  await Promise.race([closed, sleep(PATIENCE_MS, undefined, { ref: false })]);
  connection.disconnect();
}
