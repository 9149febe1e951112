import { randomUUID } from 'node:crypto';
import { atOnce, type Pace } from '../../common/slices';
import { FullhouseError } from '../../errors';
import { FORMAT } from '../../format';
import type { Answer, Change } from '../../sale/schema';
import type { Transaction } from '../../sale/state/transaction';
import { COMMIT_KEYS, type CommitBase, commitValues } from './commit';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { EndedBookings } from './ended-bookings';
import { type Head, newHistoryToken, parseHead, sealOf } from './head';
import { eventKeys } from '../keys';
import { SCRIPTS } from '../scripts';
import { SnapshotStore } from './snapshot-store';

export const CHANGES_PER_READ = 1000;

/** Some changes in a row, left as JSON, since most readers only pass them on. */
export interface ChangePage {
  /** With commas between them, but no brackets. */
  json: string;
  count: number;
  /** Of the commit that holds the last of them. */
  historyToken: string;
}

export interface CatchUp extends ChangePage {
  head?: Head;
  /** The caller's history token belongs to some other history, so there are no changes. */
  isReplaced: boolean;
  hasTurn: boolean;
}

export interface CommitReply {
  result: 'committed' | 'stale' | 'clock' | 'taken' | 'answered';
  nowMs: number;
  plans: number;
  answers: Answer[];
  /** The head's, once committed. */
  historyToken: string;
}

export function changesOf({ json }: ChangePage): Change[] {
  return JSON.parse(`[${json}]`);
}

export function noSuchEvent(id: string): FullhouseError {
  return new FullhouseError('not-found', `There is no event ${id}.`);
}

export function changedWhileRead(id: string): FullhouseError {
  return new FullhouseError('unavailable', `The history of event ${id} changed while it was being read.`);
}

/** Reads and commits the sale of events that exist. */
export class SaleStore {
  readonly ended: EndedBookings;
  readonly snapshots: SnapshotStore;
  private readonly server = randomUUID();

  constructor(private readonly redis: RedisClient) {
    this.ended = new EndedBookings(redis);
    this.snapshots = new SnapshotStore(redis);
  }

  async findHead(id: string): Promise<Head | undefined> {
    return (await this.catchUp(id)).head;
  }

  async head(id: string): Promise<Head> {
    const head = await this.findHead(id);
    if (!head) throw noSuchEvent(id);
    return head;
  }

  /** The head, and a page of the changes after `after`, as of one moment. Every read of an event starts here. */
  async catchUp(
    id: string,
    after?: number,
    options: { historyToken?: string; wantsTurn?: boolean; limit?: number } = {},
  ): Promise<CatchUp> {
    const keys = eventKeys(id);
    const [nowMs, pairs, isReplaced, json, count, historyToken, hasTurn] = await orUnavailable(
      SCRIPTS.head<[number, string[], number, string, number, string, number]>(
        this.redis,
        [keys.head, keys.changes, keys.commits, keys.turns],
        [
          after ?? '',
          options.historyToken ?? '',
          options.limit ?? CHANGES_PER_READ,
          options.wantsTurn ? this.server : '',
        ],
      ),
    );
    const head = parseHead(id, nowMs, pairs);
    if (head && head.format < FORMAT) {
      await orUnavailable(SCRIPTS.migrate(this.redis, [keys.head, keys.commits], []));
      return this.catchUp(id, after, options);
    }
    return { head, isReplaced: isReplaced === 1, json, count, historyToken, hasTurn: hasTurn === 1 };
  }

  /** Every change after `after`, up to the one that `head` shows. */
  async *history({ id, historyToken, tally }: Head, after = 0): AsyncGenerator<ChangePage> {
    while (after < tally.seq) {
      const page = await this.catchUp(id, after, {
        historyToken,
        limit: Math.min(CHANGES_PER_READ, tally.seq - after),
      });
      if (page.count === 0) throw changedWhileRead(id);
      after += page.count;
      yield page;
    }
  }

  async definitionJson(id: string): Promise<string> {
    const json = await orUnavailable(this.redis.get(eventKeys(id).definition));
    if (json === null) throw noSuchEvent(id);
    return json;
  }

  async definition(id: string): Promise<unknown> {
    return JSON.parse(await this.definitionJson(id));
  }

  async commit(base: CommitBase, transaction: Transaction, pace: Pace = atOnce): Promise<CommitReply> {
    const { changes, baseSeq } = transaction;
    const historyToken = changes.length > 0 ? newHistoryToken(baseSeq + changes.length) : base.historyToken;
    const keys = eventKeys(base.id);
    const encoding = pace(commitValues(this.server, base, transaction, historyToken));
    // An ordinary commit is on its way before this returns, so that Redis works while the caller does.
    const values = encoding instanceof Promise ? await encoding : encoding;
    const [result, nowMs, plans, earlier = []] = await orUnavailable(
      SCRIPTS.commit<[CommitReply['result'], number, number, string[]?]>(
        this.redis,
        COMMIT_KEYS.map((name) => keys[name]),
        values,
      ),
    );
    return { result, nowMs, plans, historyToken, answers: earlier.map((json) => JSON.parse(json)) };
  }

  /** Does nothing where the event has changed since `head` was read. */
  async dropPlan({ id, historyToken }: Head): Promise<void> {
    const { head, plan } = eventKeys(id);
    await orUnavailable(SCRIPTS.dropPlan(this.redis, [head, plan], [sealOf(historyToken)]));
  }
}
