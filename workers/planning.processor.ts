// Runs in a process of its own, so that a long solve neither stalls its job nor holds up a server.
import { constants, setPriority } from 'node:os';
import type { SandboxedJob } from 'bullmq';
import { compileStored } from '../src/event/stored';
import { planEvent } from '../src/policy/plan/plan-event';
import { connectPatiently } from '../src/store/connection';
import type { Edition } from '../src/store/head';
import { PlanStore } from '../src/store/plan-store';

const PROGRESS_EVERY_MS = 200;

const plans = new PlanStore(connectPatiently(JSON.parse(process.env.FULLHOUSE_REDIS_TARGET!)));

// Where they share a machine, selling comes before planning.
try {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // It is lower already.
}
process.on('disconnect', () => process.exit());

export default async function plan({ data: edition }: SandboxedJob<Edition>): Promise<void> {
  const snapshot = await plans.snapshot(edition);
  if (!snapshot) return;
  const event = compileStored(snapshot.definition, snapshot.window);
  let reportedMs = Date.now();
  const made = await planEvent(event, {
    from: snapshot.seq === 0 ? undefined : snapshot,
    onProgress(stage, fraction) {
      if (Date.now() - reportedMs < PROGRESS_EVERY_MS) return;
      reportedMs = Date.now();
      plans.noteProgress(edition, { stage, fraction }).catch(() => {});
    },
  });
  await plans.save(edition, made, snapshot.seq);
}
