import { randomUUID } from 'node:crypto';
import { setImmediate as nextTick } from 'node:timers/promises';
import { FullhouseError } from '../../errors';
import { requestKey } from '../../sale/requests';
import type { Answer } from '../../sale/schema';
import { Transaction } from '../../sale/transaction';
import { keepUp } from '../../sale/upkeep';
import type { Backend } from '../backend';
import type { Copy } from './copy';
import { CopyKeeper } from './copy-keeper';

const MOST_TASKS_PER_BATCH = 256;
/** Of the event loop. */
const MOST_GATHERING_TURNS = 16;
const MOST_ATTEMPTS = 20;
/** What is due later is found by `Desks.tend`. */
const [SHORTEST_ALARM_MS, LONGEST_ALARM_MS] = [20, 2000];

interface Task {
  /** Runs before the commit, and again each time that the commit is refused. */
  write?(transaction: Transaction): unknown;
  /** Runs after the commit, so it sees committed state only. */
  read?(copy: Copy): unknown;
  resolve(result: never): void;
  reject(error: unknown): void;
}

function newBookingId(): string {
  return randomUUID().slice(-12);
}

/** A step's result, or its refusal. Any other error may have left the copy unsound, and is thrown. */
function attempt(step: () => unknown): unknown {
  try {
    return step();
  } catch (error) {
    if (error instanceof FullhouseError) return error;
    throw error;
  }
}

/** Runs the writes up to one that outdates the sale. */
function runWrites(transaction: Transaction, tasks: Task[]): unknown[] {
  keepUp(transaction);
  const results: unknown[] = [];
  for (const { write } of tasks) {
    if (transaction.redefinition) break;
    results.push(write && attempt(() => write(transaction)));
    if (write && !transaction.redefinition) keepUp(transaction);
  }
  return results;
}

/**
 * Where one event's calls wait on this server. All that arrive during one commit are decided together
 * and share the next, which is what makes an fsync before every answer affordable.
 */
export class Desk {
  readonly keeper: CopyKeeper;
  lastUsedMs = performance.now();
  isBusy = false;
  private waiting: Task[] = [];
  private alarm?: NodeJS.Timeout;

  constructor(
    private readonly backend: Backend,
    id: string,
  ) {
    this.keeper = new CopyKeeper(backend, id);
  }

  write<Result>(write: (transaction: Transaction) => Result): Promise<Result> {
    return new Promise((resolve, reject) => this.enqueue({ write, resolve, reject }));
  }

  read<Result>(read: (copy: Copy) => Result): Promise<Result> {
    return new Promise((resolve, reject) => this.enqueue({ read, resolve, reject }));
  }

  private enqueue(task: Task): void {
    this.waiting.push(task);
    if (!this.isBusy) void this.drain();
  }

  private async drain(): Promise<void> {
    this.isBusy = true;
    while (this.waiting.length > 0) {
      await this.gather();
      const batch: Task[] = [];
      try {
        await this.settle(batch);
      } catch (error) {
        if (!(error instanceof FullhouseError)) this.keeper.forget();
        // Those still waiting would meet the same failure, only later.
        for (const task of [...batch, ...this.waiting.splice(0)]) task.reject(error);
      }
    }
    this.isBusy = false;
    this.lastUsedMs = performance.now();
    this.setAlarm();
  }

  /** Holds end and waiting groups get their offers on time, though no call comes. */
  private setAlarm(): void {
    clearTimeout(this.alarm);
    const copy = this.keeper.loaded;
    const restMs = copy ? copy.sale.nextDueMs - copy.nowMs() : Infinity;
    if (restMs > LONGEST_ALARM_MS) return;
    const ring = (): void => void this.read(() => {}).catch(() => {});
    this.alarm = setTimeout(ring, Math.max(restMs, SHORTEST_ALARM_MS)).unref();
  }

  /** Waits for as long as calls keep arriving, and no longer: each commit costs an fsync, whatever its size. */
  private async gather(): Promise<void> {
    for (let turn = 0, quietTurns = 0; turn < MOST_GATHERING_TURNS && quietTurns < 2; turn++) {
      const before = this.waiting.length;
      if (before >= MOST_TASKS_PER_BATCH) return;
      await nextTick();
      quietTurns = this.waiting.length > before ? 0 : quietTurns + 1;
    }
  }

  private async settle(batch: Task[]): Promise<void> {
    const answered = new Map<string, Answer>();
    for (let round = 0; round < MOST_ATTEMPTS; round++) {
      const copy = await this.keeper.ready();
      batch.push(...this.waiting.splice(0, MOST_TASKS_PER_BATCH - batch.length));
      const stopTimer = this.backend.metrics.commitSeconds.startTimer();
      const transaction = new Transaction(copy.sale, copy.nowMs(), newBookingId, answered);
      const results = runWrites(transaction, batch);
      if (!(await this.commit(copy, transaction, answered))) continue;
      if (transaction.changes.length > 0) stopTimer();
      return this.answer(copy, transaction, batch, results);
    }
    throw new FullhouseError(
      'unavailable',
      'The event kept changing on other servers. Send the same request again.',
    );
  }

  /** Commits, or else leaves the copy as it was and prepares for another attempt. */
  private async commit(
    copy: Copy,
    transaction: Transaction,
    answered: Map<string, Answer>,
  ): Promise<boolean> {
    const { sales, metrics, log } = this.backend;
    const { evidence } = transaction.sale;
    const memory = transaction.changes.length > 0 ? evidence.save() : copy.memory;
    const rollBack = (): void => {
      transaction.rollBack();
      if (transaction.changes.length > 0) evidence.restore(copy.memory);
    };
    const reply = await sales.commit(copy.head, transaction, memory).catch((error: unknown) => {
      // If it did reach Redis, the next commit finds the copy behind and catches up.
      rollBack();
      throw error;
    });
    copy.setClock(reply.nowMs);
    if (reply.result === 'committed') {
      transaction.keep();
      copy.memory = memory;
      this.keeper.tendPlan(copy, reply.plans);
      if (transaction.changes.length > 0) this.keeper.useArrivedPlan(copy);
      return true;
    }

    rollBack();
    metrics.conflicts.inc({ result: reply.result });
    for (const change of reply.answers) answered.set(requestKey(change), change);
    if (reply.result === 'stale') this.keeper.noteCollision();
    if (reply.result === 'taken') {
      log.error({ event: copy.head.id }, "Redis's seats differ from this server's copy; loading it again");
      this.keeper.forget();
    }
    return false;
  }

  private answer(
    copy: Copy,
    { changes, redefinition }: Transaction,
    batch: Task[],
    results: unknown[],
  ): void {
    const { metrics } = this.backend;
    if (changes.length > 0) metrics.batchSize.observe(changes.length);
    for (const change of changes) {
      copy.history.add(change);
      if (change.type === 'decided') metrics.decisions.inc({ outcome: change.decision.outcome });
    }
    if (redefinition) this.keeper.forget();

    const putOff: Task[] = [];
    batch.forEach((task, index) => {
      if (redefinition && (task.read || index >= results.length)) return void putOff.push(task);
      const result = task.read ? attempt(() => task.read!(copy)) : results[index];
      if (result instanceof FullhouseError) task.reject(result);
      else task.resolve(result as never);
    });
    this.waiting.unshift(...putOff);
  }
}
