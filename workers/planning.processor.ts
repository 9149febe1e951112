// Plans the jobs that `Processors` sends, one at a time.
import { ReplyError } from 'ioredis';
import { messageOf } from '../src/errors';
import { buildEvent, compileEvent } from '../src/event/event';
import { optimiseSolverLate } from '../src/library/solver-flags';
import { FirstPlans } from '../src/policy/plan/first-plans';
import { type EventPlan, planEvent } from '../src/policy/plan/plan-event';
import { connectPatiently } from '../src/store/redis/connection';
import { isWriteRefused, RedisFailure, redisFailure } from '../src/store/redis/faults';
import { isClosed } from '../src/store/events/head';
import { PlanStore } from '../src/store/plans/plan-store';
import { hasCurrentPlan, type PlanningJob } from '../src/store/plans/planning-lanes';
import { SaleStore } from '../src/store/events/sale-store';
import type { Outcome } from './processors';

const PROGRESS_EVERY_MS = 200;
/** Planning this loads and compiles the solver before any sale has to wait for that. */
const REHEARSAL = {
  id: 'rehearsal',
  venue: { rows: [5, 6] },
  gap: 1,
  demand: { requests: 6, mix: [1, 2, 1] },
};

optimiseSolverLate();

const redis = connectPatiently(JSON.parse(process.env.FULLHOUSE_REDIS_TARGET!));
const [plans, sales] = [new PlanStore(redis), new SaleStore(redis)];
const firstPlans = new FirstPlans();

/** The event may have closed while the job waited, or another job may have made its plan. */
async function isWanted(job: PlanningJob): Promise<boolean> {
  const head = await sales.findHead(job.id);
  return (
    head !== undefined && !isClosed(head) && !(hasCurrentPlan(head) && head.plans > (job.plans ?? Infinity))
  );
}

async function plan(job: PlanningJob): Promise<void> {
  const snapshot = (await isWanted(job)) && (await plans.snapshot(job));
  if (!snapshot) return;
  const event = buildEvent(snapshot.definition, snapshot.times);
  let reportedMs = Date.now();
  const make = (): Promise<EventPlan> =>
    planEvent(event, {
      from: snapshot.seq === 0 ? undefined : snapshot,
      onProgress(stage, fraction) {
        if (Date.now() - reportedMs < PROGRESS_EVERY_MS) return;
        reportedMs = Date.now();
        plans.noteProgress(job, { stage, fraction }).catch(() => {});
      },
    });
  const made = await (snapshot.seq === 0 ? firstPlans.of(event, make) : make());
  await plans.save(job, made, snapshot.seq);
}

/** A failure of Redis is no fault of the event's, and servers ask again for a plan that has not come. */
function outcomeOf(error: unknown): Outcome {
  const isRefusal = error instanceof ReplyError && isWriteRefused(redisFailure(error));
  return isRefusal || error instanceof RedisFailure ? {} : { failure: messageOf(error) };
}

const rehearsal = setTimeout(() => void planEvent(compileEvent(REHEARSAL)), 50);
process.on('message', (job: PlanningJob) => {
  clearTimeout(rehearsal);
  void plan(job)
    .then(() => ({}), outcomeOf)
    .then((outcome) => process.send!(outcome));
});
process.on('disconnect', () => process.exit());
