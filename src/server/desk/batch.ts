// Decides the calls that wait at a desk, as many as fit in a short time.
import { randomUUID } from 'node:crypto';
import type { Sliceable } from '../../common/slices';
import { FullhouseError } from '../../errors';
import type { Answer, Booking } from '../../sale/schema';
import { Transaction } from '../../sale/state/transaction';
import { keepUp } from '../../sale/steps/upkeep';
import type { Copy } from './copy';

/** For the writes of a batch, and again for its reads. Other events get their turn in between. */
export const BATCH_MS = 20;

export interface Task {
  /** Runs before the commit, and again each time that the commit is refused. */
  write?(transaction: Transaction, copy: Copy): unknown;
  /** A write that may take long, which gets a batch of its own. */
  writeInSlices?(transaction: Transaction, copy: Copy): Sliceable<unknown>;
  /** Runs after the commit, so it sees committed state only. */
  read?(copy: Copy): unknown;
  /** The ended booking that it turned out to need. */
  recalled?: Booking;
  resolve(result: never): void;
  reject(error: unknown): void;
}

/** The result of a task that threw. */
export class Thrown {
  constructor(readonly error: unknown) {}
}

export interface Batch {
  transaction: Transaction;
  /** For the first of the tasks. The others wait for the next batch. */
  results: unknown[];
  /** The last task broke down halfway through a change, so the copy cannot be trusted even to take it back. */
  isUnsound?: boolean;
  /** It holds upkeep alone, of which more is due. Its tasks have not run. */
  isUpkeep?: boolean;
}

export function newBookingId(): string {
  return randomUUID().slice(-12);
}

export function runRead(copy: Copy, { read, recalled }: Task): unknown {
  try {
    copy.sale.ledger.recalled = recalled;
    return read!(copy);
  } catch (error) {
    return new Thrown(error);
  }
}

function runWrite(copy: Copy, transaction: Transaction, { write, recalled }: Task): unknown {
  try {
    copy.sale.ledger.recalled = recalled;
    const result = write!(transaction, copy);
    if (!transaction.redefinition) transaction.isUpkeepDue = !keepUp(transaction);
    return result;
  } catch (error) {
    return new Thrown(error);
  }
}

function keepUpFirst(transaction: Transaction): boolean {
  try {
    return keepUp(transaction);
  } catch (cause) {
    // Whatever it was, it is no caller's fault, and the copy cannot be trusted.
    throw new Error('upkeep failed', { cause });
  }
}

/** Decides a write that runs in slices. Nothing else may use the copy until the last of them has run. */
export function* decideAlone(copy: Copy, task: Task, answered: Map<string, Answer>): Sliceable<Batch> {
  const transaction = new Transaction(copy.sale, copy.nowMs(), newBookingId, answered);
  if (!keepUpFirst(transaction)) return { transaction, results: [undefined], isUpkeep: true };
  const { progress } = transaction;
  try {
    const result = yield* task.writeInSlices!(transaction, copy);
    if (!transaction.redefinition) transaction.isUpkeepDue = !keepUp(transaction);
    return { transaction, results: [result] };
  } catch (error) {
    const spoilt = { transaction, results: [new Thrown(error)] };
    if (transaction.progress === progress) return spoilt;
    if (!(error instanceof FullhouseError)) return { ...spoilt, isUnsound: true };
    copy.rollBack(transaction);
    return endWith(decide(copy, [], answered), spoilt);
  }
}

/** Runs the writes until time is up, or one outdates the sale. One that throws leaves nothing in the transaction. */
export function decide(copy: Copy, tasks: Task[], answered: Map<string, Answer>): Batch {
  const transaction = new Transaction(copy.sale, copy.nowMs(), newBookingId, answered);
  const endMs = performance.now() + BATCH_MS;
  const results: unknown[] = [];
  if (!keepUpFirst(transaction)) return { transaction, results: tasks.map(() => undefined), isUpkeep: true };
  for (const task of tasks) {
    if (task.writeInSlices) break;
    const { progress } = transaction;
    const result = task.write && runWrite(copy, transaction, task);
    results.push(result);
    if (result instanceof Thrown && transaction.progress > progress) {
      if (!(result.error instanceof FullhouseError)) return { transaction, results, isUnsound: true };
      copy.rollBack(transaction);
      return endWith(decide(copy, tasks.slice(0, results.length - 1), answered), { transaction, results });
    }
    if (transaction.redefinition || transaction.isUpkeepDue || performance.now() > endMs) break;
  }
  return { transaction, results };
}

/** Adds a refusal to the batch that was made again without it. The commit still looks for an earlier answer to it. */
function endWith(redone: Batch, spoilt: Batch): Batch {
  const { transaction, results } = redone;
  if (results.length + 1 < spoilt.results.length || transaction.redefinition) return redone;
  results.push(spoilt.results.at(-1));
  for (const key of spoilt.transaction.newRequests.keys())
    if (!transaction.newRequests.has(key)) transaction.newRequests.set(key, undefined);
  return redone;
}
