import { type ChildProcess, fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../src/package';
import type { RedisTarget } from '../src/store/redis/address';
import type { PlanningJob } from '../src/store/plans/planning-lanes';

/** What a processor answers to a job. */
export interface Outcome {
  failure?: string;
}

interface Processor {
  child: ChildProcess;
  /** Lowering a process's priority cannot be undone, so it takes no urgent job after. */
  isLowered: boolean;
  /** Not set while it works. */
  idleSinceMs?: number;
}

const MOST_IDLE_MS = 60_000;

function lower(processor: Processor): void {
  const { pid } = processor.child;
  processor.isLowered = true;
  try {
    if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}

function outcomeOf(child: ChildProcess, job: PlanningJob): Promise<Outcome> {
  return new Promise((resolve) => {
    const finish = (outcome: Outcome): void => {
      child.off('message', finish).off('close', fail);
      resolve(outcome);
    };
    const fail = (code: number | null, signal: string | null): void =>
      finish({ failure: `The planning process ended (${signal ?? `status ${code}`}).` });
    child.on('message', finish).on('close', fail).send(job);
  });
}

/**
 * The processes that plan, so that a long solve neither stalls its job nor holds up a server. BullMQ's own sandbox
 * starts one only when a job is waiting for it; here one is always ready.
 */
export class Processors {
  private readonly all = new Set<Processor>();

  constructor(private readonly target: RedisTarget) {}

  /** Where they share a machine, selling comes before planning, unless the sale is waiting for the plan. */
  async run(job: PlanningJob, isUrgent: boolean): Promise<void> {
    const processor = this.idle(!isUrgent) ?? this.idle(false) ?? this.start();
    processor.idleSinceMs = undefined;
    if (!isUrgent) lower(processor);
    const { failure } = await outcomeOf(processor.child, job);
    processor.idleSinceMs = performance.now();
    if (failure !== undefined) throw new Error(failure);
  }

  /** Keeps one ready for an urgent job, and ends the others once they have long been idle. */
  tend(): void {
    const ready = this.idle(false) ?? this.start();
    for (const processor of this.all) {
      const idleMs = performance.now() - (processor.idleSinceMs ?? Infinity);
      if (processor !== ready && idleMs > MOST_IDLE_MS) this.end(processor);
    }
  }

  stop(): void {
    for (const processor of this.all) this.end(processor);
  }

  private idle(isLowered: boolean): Processor | undefined {
    return [...this.all].find((each) => each.idleSinceMs !== undefined && each.isLowered === isLowered);
  }

  private start(): Processor {
    const child = fork(join(PACKAGE_ROOT, 'dist/workers/planning.processor.js'), {
      env: { ...process.env, FULLHOUSE_REDIS_TARGET: JSON.stringify(this.target) },
      execArgv: process.execArgv.filter((flag) => !flag.startsWith('--inspect')),
      // So that Ctrl-C reaches the worker alone, which lets jobs finish.
      detached: true,
    });
    const processor: Processor = { child, isLowered: false, idleSinceMs: performance.now() };
    this.all.add(processor);
    for (const name of ['exit', 'error']) child.on(name, () => this.end(processor));
    return processor;
  }

  private end(processor: Processor): void {
    if (this.all.delete(processor)) processor.child.kill();
  }
}
