import type { Logger } from 'pino';
import type { RedisTarget } from '../src/store/redis/address';
import { connectPatiently } from '../src/store/redis/connection';
import { GLOBAL_KEYS } from '../src/store/keys';
import { PlanStore } from '../src/store/plans/plan-store';
import { type Lane, LANES, PLANNING_QUEUES, type PlanningJob } from '../src/store/plans/planning-lanes';
import { Processors } from './processors';
import { QueueWorker, type Running, stopWorkers } from './worker';

const HEARTBEAT_MS = 2000;
/** So that one stadium does not keep every small hall waiting. */
const JOBS_PER_LANE = 2;

/** Makes plans until stopped. Any number of these may share a Redis. */
export async function startPlanningWorker(target: RedisTarget, log: Logger): Promise<Running> {
  const processors = new Processors(target);
  processors.tend();
  const connection = connectPatiently(target);
  const plans = new PlanStore(connection);

  function startLane(lane: Lane): QueueWorker<PlanningJob> {
    const running = new Set<string>();
    async function work({ data }: { data: PlanningJob }): Promise<void> {
      // The same plan may have been asked for at two priorities.
      const wanted = JSON.stringify(data);
      if (running.has(wanted)) return;
      running.add(wanted);
      await processors.run(data, lane === 'urgent').finally(() => running.delete(wanted));
    }
    const options = { target, log, connection, concurrency: JOBS_PER_LANE };
    return new QueueWorker<PlanningJob>(PLANNING_QUEUES[lane], work, options).on('failed', (job, error) => {
      if (!job?.finishedOn) return;
      log.error({ event: job.data.id, cause: error.message }, 'planning failed');
      plans.noteFailure(job.data, error.message).catch(() => {});
    });
  }
  const workers = LANES.map(startLane);

  const beat = (): Promise<unknown> =>
    connection.set(GLOBAL_KEYS.worker, 1, 'PX', 3 * HEARTBEAT_MS).catch(() => {});
  await beat();
  const heartbeat = setInterval(() => {
    processors.tend();
    if (connection.status === 'ready') void beat();
  }, HEARTBEAT_MS);
  return {
    async stop() {
      clearInterval(heartbeat);
      await stopWorkers(workers, connection);
      processors.stop();
    },
  };
}
