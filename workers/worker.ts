import { setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'bullmq';
import type { RedisClient } from '../src/store/connection';

export interface Running {
  stop(): Promise<void>;
}

/** The job of a worker that died is taken over within about ten seconds. Jobs are safe to run twice. */
export const WORKER_TIMING = {
  lockDuration: 6000,
  stalledInterval: 2000,
  maxStalledCount: 5,
  runRetryDelay: 500,
};

const PATIENCE_MS = 5000;

/** Lets running jobs finish, but not for ever: another worker takes over what is left. */
export async function stopWorker(worker: Worker, connection: RedisClient): Promise<void> {
  await Promise.race([worker.close().catch(() => {}), sleep(PATIENCE_MS, undefined, { ref: false })]);
  connection.disconnect();
}
