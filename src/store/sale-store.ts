import { randomUUID } from 'node:crypto';
import { FullhouseError } from '../errors';
import type { Answer, Change } from '../sale/schema';
import type { SeatWrite, Transaction } from '../sale/transaction';
import { orUnavailable, type RedisClient } from './connection';
import { type Head, parseHead } from './head';
import { eventKeys } from './keys';
import { profileOf } from './profile';
import { SCRIPTS } from './scripts';

export const CHANGES_PER_READ = 1000;

/** What `commit.lua` checks, and what it writes besides the changes. */
interface CommitHeader {
  server: string;
  instance: string;
  /** The last change that the decisions were based on. */
  seq: number;
  /** Set by a server that has no plan: it may answer `not-open` only while no further plan was made. */
  awaitsPlanAfter?: number;
  nowMs: number;
  validUntilMs: number;
  changeCount: number;
  seatWrites: SeatWrite[];
  requestIds: string[];
  /** Request ids, each followed by the number of the change that answers it. */
  answers: string[];
  customers: [id: string, text: string][];
  redefined?: { profile: string; keepsPlan: boolean };
}

export interface CommitReply {
  result: 'committed' | 'stale' | 'clock' | 'taken' | 'answered';
  nowMs: number;
  plans: number;
  answers: Answer[];
}

export function noSuchEvent(id: string): FullhouseError {
  return new FullhouseError('not-found', `There is no event ${id}.`);
}

/** Reads and commits the sale of events that exist. */
export class SaleStore {
  private readonly server = randomUUID();

  constructor(private readonly redis: RedisClient) {}

  async findHead(id: string): Promise<Head | undefined> {
    return (await this.catchUp(id)).head;
  }

  async head(id: string): Promise<Head> {
    const head = await this.findHead(id);
    if (!head) throw noSuchEvent(id);
    return head;
  }

  /** The head, and a page of the changes after `after`, as of one moment. */
  async catchUp(
    id: string,
    after?: number,
    { wantsTurn = false, limit = CHANGES_PER_READ } = {},
  ): Promise<{ head?: Head; changes: Change[]; hasTurn: boolean }> {
    const { head, changes, turns } = eventKeys(id);
    const [nowMs, pairs, missed, hasTurn] = await orUnavailable(
      SCRIPTS.head<[number, string[], string[], number]>(
        this.redis,
        [head, changes, turns],
        [after ?? '', limit, wantsTurn ? this.server : ''],
      ),
    );
    return {
      head: parseHead(id, nowMs, pairs),
      changes: missed.map((json) => JSON.parse(json)),
      hasTurn: hasTurn === 1,
    };
  }

  /** Every change up to the one that `head` shows, a page at a time. */
  async *history({ id, instance, tally }: Head): AsyncGenerator<Change[]> {
    for (let after = 0; after < tally.seq; after += CHANGES_PER_READ) {
      const limit = Math.min(CHANGES_PER_READ, tally.seq - after);
      const { head, changes } = await this.catchUp(id, after, { limit });
      if (head?.instance !== instance || changes.length !== limit) {
        throw new FullhouseError(
          'unavailable',
          `The history of event ${id} changed while it was being read.`,
        );
      }
      yield changes;
    }
  }

  async definition(id: string): Promise<unknown> {
    const json = await orUnavailable(this.redis.get(eventKeys(id).definition));
    if (json === null) throw noSuchEvent(id);
    return JSON.parse(json);
  }

  async commit(
    { id, instance, plans }: Head,
    transaction: Transaction,
    memory: string | undefined,
  ): Promise<CommitReply> {
    const { sale, changes, newRequests, redefinition } = transaction;
    const answers: string[] = [];
    for (const [requestId, change] of newRequests) if (change) answers.push(requestId, String(change.seq));
    const header: CommitHeader = {
      server: this.server,
      instance,
      seq: transaction.baseSeq,
      awaitsPlanAfter: sale.policy ? undefined : plans,
      nowMs: transaction.nowMs,
      validUntilMs: Math.min(transaction.validUntilMs, Number.MAX_SAFE_INTEGER),
      changeCount: changes.length,
      seatWrites: transaction.seatWrites(),
      requestIds: [...newRequests.keys()],
      answers,
      customers: [...transaction.customers],
      redefined: redefinition && {
        profile: profileOf(redefinition.event),
        keepsPlan: redefinition.keepsPlan,
      },
    };
    const values: (string | Buffer)[] = [
      JSON.stringify(header),
      JSON.stringify(sale.ledger.tally),
      memory ?? '',
    ];
    for (const change of changes) values.push(JSON.stringify(change));
    if (redefinition)
      values.push(JSON.stringify(redefinition.event.definition), Buffer.from(redefinition.occupancy));

    const keys = eventKeys(id);
    const [result, nowMs, plansMade, earlier = []] = await orUnavailable(
      SCRIPTS.commit<[CommitReply['result'], number, number, string[]?]>(
        this.redis,
        [
          keys.head,
          keys.seats,
          keys.requests,
          keys.changes,
          keys.turns,
          keys.definition,
          keys.plan,
          keys.customers,
        ],
        values,
      ),
    );
    return { result, nowMs, plans: plansMade, answers: earlier.map((json) => JSON.parse(json)) };
  }
}
