import { join } from 'node:path';
import { Worker } from 'bullmq';
import type { Logger } from 'pino';
import { PACKAGE_ROOT } from '../src/package';
import { connectPatiently, type RedisTarget } from '../src/store/connection';
import type { Edition } from '../src/store/head';
import { GLOBAL_KEYS, QUEUE_PREFIX } from '../src/store/keys';
import { PlanStore } from '../src/store/plan-store';
import { PLANNING_QUEUE } from '../src/store/planning-queue';
import { type Running, stopWorker, WORKER_TIMING } from './worker';

const HEARTBEAT_MS = 2000;

/** Makes plans until stopped. Any number of these may share a Redis. */
export async function startPlanningWorker(target: RedisTarget, log: Logger): Promise<Running> {
  const connection = connectPatiently(target);
  const plans = new PlanStore(connection);
  const worker = new Worker<Edition>(
    PLANNING_QUEUE,
    join(PACKAGE_ROOT, 'dist/workers/planning.processor.js'),
    {
      ...WORKER_TIMING,
      connection,
      prefix: QUEUE_PREFIX,
      // So that one stadium does not keep every small hall waiting.
      concurrency: 2,
      workerForkOptions: {
        env: { ...process.env, FULLHOUSE_REDIS_TARGET: JSON.stringify(target) },
        detached: true,
      },
    },
  );
  worker.on('error', (error) => log.debug({ err: error }, 'planning queue'));
  worker.on('failed', (job, error) => {
    if (!job?.finishedOn) return;
    log.error({ event: job.data.id, cause: error.message }, 'planning failed');
    plans.noteFailure(job.data, error.message).catch(() => {});
  });

  const beat = (): Promise<unknown> =>
    connection.set(GLOBAL_KEYS.worker, 1, 'PX', 3 * HEARTBEAT_MS).catch(() => {});
  await beat();
  const heartbeat = setInterval(() => connection.status === 'ready' && void beat(), HEARTBEAT_MS);
  return {
    async stop() {
      clearInterval(heartbeat);
      await stopWorker(worker, connection);
    },
  };
}
