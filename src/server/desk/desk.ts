import { setImmediate as nextTick } from 'node:timers/promises';
import { atOnce, type Pace, type Sliceable } from '../../common/slices';
import { FullhouseError } from '../../errors';
import { type Entry, UnknownBooking } from '../../sale/state/ledger';
import { requestKey } from '../../sale/steps/requests';
import type { Answer } from '../../sale/schema';
import type { Transaction } from '../../sale/state/transaction';
import { isWriteRefused } from '../../store/redis/faults';
import type { Backend } from '../base/backend';
import type { Metrics } from '../base/metrics';
import { inSlices } from '../base/pace';
import { type Batch, BATCH_MS, decide, decideAlone, runRead, type Task, Thrown } from './batch';
import { bookingPages, type BookingRange } from './booking-pages';
import type { Copy } from './copy';
import type { CopyKeeper } from './copy-keeper';
import { Lookers } from './lookers';

/** Past this a commit is hardly cheaper per call, and the server would stand idle for longer while Redis writes it. */
const MOST_TASKS_PER_BATCH = 200;
/** Of the event loop. */
const MOST_GATHERING_TURNS = 16;
const MOST_ATTEMPTS = 20;
/** A write in slices may be overtaken by another server, or by the clock. After so many times it runs without a break. */
const MOST_SETBACKS = 2;
/** Raising it makes callers wait longer for holds to end, before they get `busy`. */
const LONGEST_UPKEEP_MS = 500;
/** The shortest rest before the alarm rings, after a batch that went well and after one that failed. */
const [SHORTEST_ALARM_MS, RETRY_ALARM_MS] = [20, 1000];
const LONGEST_ALARM_MS = 3_600_000;

function count({ batchSize, decisions }: Metrics, { changes }: Transaction): void {
  if (changes.length === 0) return;
  batchSize.observe(changes.length);
  const outcomes = { accept: 0, upgrade: 0, reject: 0 };
  for (const change of changes) if (change.type === 'decided') outcomes[change.decision.outcome]++;
  for (const [outcome, made] of Object.entries(outcomes)) if (made > 0) decisions.inc({ outcome }, made);
}

/**
 * Where one event's calls wait on this server. All that arrive during one commit are decided together
 * and share the next, which is what makes an fsync before every answer affordable.
 */
export class Desk {
  lastUsedMs = performance.now();
  isBusy = false;
  private readonly waiting: Task[] = [];
  private readonly lookers = new Lookers(this);
  /** By a party's size. */
  private readonly preparing = new Map<number, Promise<void>>();
  private alarm?: NodeJS.Timeout;
  private hasFailed = false;
  /** Since when every batch has been upkeep alone. */
  private upkeepSinceMs?: number;

  constructor(
    private readonly backend: Backend,
    readonly keeper: CopyKeeper,
  ) {}

  write<Result>(write: (transaction: Transaction, copy: Copy) => Result): Promise<Result> {
    return new Promise((resolve, reject) => this.enqueue({ write, resolve, reject }));
  }

  /** For a write that may take long. This event's other calls wait for it, but no other event's. */
  writeInSlices<Result>(
    writeInSlices: (transaction: Transaction, copy: Copy) => Sliceable<Result>,
  ): Promise<Result> {
    return new Promise((resolve, reject) => this.enqueue({ writeInSlices, resolve, reject }));
  }

  read<Result>(read: (copy: Copy) => Result): Promise<Result> {
    return new Promise((resolve, reject) => this.enqueue({ read, resolve, reject }));
  }

  /** A read that callers with the same key may share. Its result is encoded once, so is fit only to be sent. */
  look<Result>(key: string, read: (copy: Copy) => Result): Promise<Result> {
    return this.lookers.join(key, read);
  }

  /** Does in slices what the first offer for a size would otherwise do at once. It only saves time, so needs no turn. */
  async prepareOffer(size: number): Promise<void> {
    const copy = this.keeper.loaded ?? (await this.read((loaded) => loaded));
    const work = !this.preparing.has(size) && copy.sale.policy?.offerPreparation(size);
    if (work)
      this.preparing.set(
        size,
        inSlices(work).finally(() => this.preparing.delete(size)),
      );
    await this.preparing.get(size);
  }

  bookings(range: BookingRange = {}): AsyncGenerator<Entry[]> {
    return bookingPages(this, this.backend.sales.ended, range);
  }

  /** Does whatever is due, though no call has come. */
  async wake(): Promise<void> {
    await this.read(() => {}).catch(() => {});
  }

  close(): void {
    clearTimeout(this.alarm);
    this.keeper.forget();
  }

  private enqueue(task: Task): void {
    this.waiting.push(task);
    if (!this.isBusy) void this.drain();
  }

  private async drain(): Promise<void> {
    this.isBusy = true;
    this.keeper.noteBusy();
    while (this.waiting.length > 0) {
      await this.gather();
      try {
        await this.settle();
      } catch (error) {
        this.hasFailed = true;
        if (!(error instanceof FullhouseError)) this.keeper.forget();
        // Those that were not in the batch would meet the same failure, only later.
        for (const task of this.waiting.splice(0)) task.reject(error);
      }
    }
    this.isBusy = false;
    this.lastUsedMs = performance.now();
    this.keeper.noteIdle();
    this.setAlarm();
  }

  /** Holds end and waiting groups get their offers on time, though no call comes. */
  private setAlarm(): void {
    clearTimeout(this.alarm);
    const copy = this.keeper.loaded;
    const restMs = copy ? copy.sale.nextDueMs - copy.nowMs() : Infinity;
    if (restMs > LONGEST_ALARM_MS) return;
    const leastMs = this.hasFailed ? RETRY_ALARM_MS : SHORTEST_ALARM_MS;
    this.alarm = setTimeout(() => void this.wake(), Math.max(restMs, leastMs)).unref();
  }

  /** Waits for as long as calls keep arriving, and no longer: each commit costs an fsync, whatever its size. */
  private async gather(): Promise<void> {
    for (let turn = 0, quietTurns = 0; turn < MOST_GATHERING_TURNS && quietTurns < 2; turn++) {
      const before = this.waiting.length;
      await nextTick();
      if (before >= MOST_TASKS_PER_BATCH) return;
      quietTurns = this.waiting.length > before ? 0 : quietTurns + 1;
    }
  }

  /** Answers the first of the waiting tasks. */
  private async settle(): Promise<void> {
    const answered = new Map<string, Answer>();
    let most = MOST_TASKS_PER_BATCH;
    let setbacks = 0;
    const pace: Pace = (work) => (setbacks < MOST_SETBACKS ? inSlices(work) : atOnce(work));
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const before = this.keeper.loaded;
      const copy = await this.keeper.ready();
      // Answers from a history that has been replaced are none.
      if (copy !== before) answered.clear();
      const stopTimer = this.backend.metrics.commitSeconds.startTimer();
      const [first] = this.waiting;
      const batch = first.writeInSlices
        ? await pace(decideAlone(copy, first, answered))
        : decide(copy, this.waiting.slice(0, most), answered);
      const { transaction, results } = batch;
      if (batch.isUnsound) return this.dropCulprit(batch);

      const result = await this.commit(copy, batch, answered, first.writeInSlices ? pace : atOnce);
      if (result === 'committed' && transaction.changes.length > 0) stopTimer();
      if (result === 'committed' && batch.isUpkeep) return this.noteUpkeep();
      if (result === 'committed' || result === 'read-only') return this.answer(copy, batch);
      if (result !== 'answered') setbacks++;
      // A batch that grew would find further repeats at each attempt.
      if (result === 'answered') most = results.length;
    }
    throw new FullhouseError(
      'unavailable',
      'The event kept changing on other servers. Send the same request again.',
    );
  }

  /** After an outage, a whole hall's holds may have to end before anything else is done. Callers do not wait for that. */
  private noteUpkeep(): void {
    this.upkeepSinceMs ??= performance.now();
    if (performance.now() - this.upkeepSinceMs < LONGEST_UPKEEP_MS) return;
    const message = `Event ${this.keeper.id} is ending many holds at once. Send the same request again in a moment.`;
    for (const task of this.waiting.splice(0)) task.reject(new FullhouseError('busy', message));
  }

  /** The others are decided again, on a new copy. */
  private dropCulprit({ results }: Batch): void {
    const [culprit] = this.waiting.splice(results.length - 1, 1);
    culprit.reject((results.at(-1) as Thrown).error);
    this.keeper.forget();
  }

  /** Commits, or else leaves the copy as it was and prepares for another attempt. */
  private async commit(
    copy: Copy,
    { transaction, results }: Batch,
    answered: Map<string, Answer>,
    pace: Pace,
  ): Promise<string> {
    const { keeper, backend } = this;
    const { id, plans } = copy.head;
    const memory = transaction.changes.length > 0 ? copy.sale.evidence.save() : copy.memory;
    const sent = backend.sales.commit(
      { id, plans, historyToken: copy.historyToken, memory },
      transaction,
      pace,
    );
    keeper.record(copy);
    const reply = await sent.catch((error: unknown) => {
      // If it did reach Redis, the next commit finds the copy behind and catches up.
      copy.rollBack(transaction);
      if (!isWriteRefused(error) || !transaction.progress) throw error;
      // The script got as far as writing, so the copy is current, and good for the reads.
      results.fill(new Thrown(error));
    });
    this.hasFailed = !reply;
    if (!reply) return 'read-only';

    copy.setClock(reply.nowMs);
    if (reply.result === 'committed') {
      copy.keep(transaction, reply.historyToken, memory);
      if (transaction.changes.length > 0) backend.activity.noteChange(id);
      count(backend.metrics, transaction);
      if (pace !== atOnce && !transaction.redefinition) await keeper.recordInSlices(copy);
      keeper.noteCommit(copy, transaction, reply.plans);
      return reply.result;
    }
    copy.rollBack(transaction);
    backend.metrics.conflicts.inc({ result: reply.result });
    for (const change of reply.answers) answered.set(requestKey(change), change);
    keeper.noteRefusal(reply.result);
    return reply.result;
  }

  /** Reads that there is no time for, or whose copy is outdated, stay at the front. */
  private answer(copy: Copy, { transaction, results }: Batch): void {
    this.upkeepSinceMs = undefined;
    const endMs = performance.now() + BATCH_MS;
    const isOutdated = transaction.redefinition !== undefined;
    let reads = 0;
    const putOff = this.waiting.splice(0, results.length).filter((task, index) => {
      if (task.read && (isOutdated || (reads++ > 0 && performance.now() > endMs))) return true;
      const result = task.read ? runRead(copy, task) : results[index];
      if (!(result instanceof Thrown)) task.resolve(result as never);
      else if (result.error instanceof UnknownBooking && !task.recalled) this.recall(task, result.error);
      else task.reject(result.error);
      return false;
    });
    this.waiting.unshift(...putOff);
  }

  /** A booking that the copy lacks may have ended. If so, the task runs again with it. */
  private recall(task: Task, error: UnknownBooking): void {
    this.backend.sales.ended
      .find(this.keeper.id, error.bookingId)
      .then((recalled) => (recalled ? this.enqueue({ ...task, recalled }) : task.reject(error)), task.reject);
  }
}
