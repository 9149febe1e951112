import { randomUUID } from 'node:crypto';
import { checkFormat, FORMAT } from '../../format';
import type { Tally } from '../../sale/state/ledger';
import { statusOf } from '../../sale/state/status';
import type { Profile } from './profile';

/** One version of one event's definition. */
export interface Edition {
  id: string;
  /** Tells an event from an earlier one that had the same id. */
  instance: string;
  revision: number;
}

/** The small, changing part of an event, read in one step. */
export interface Head extends Edition {
  /** Redis's clock when this was read. */
  nowMs: number;
  format: number;
  /**
   * Names the latest commit, and with it the whole history. After a failover the same change number can stand
   * for other changes; the same history token never does.
   */
  historyToken: string;
  createdAt: string;
  profile: Profile;
  tally: Tally;
  memory?: string;
  /** When the waiting list is next due for a review. */
  reviewMs?: number;
  /** Whether every ended booking can be looked up. After a migration or an import, the first load sees to it. */
  isIndexed: boolean;
  plans: number;
  /** The revision that the stored plan was made for; none while there is no plan to sell with. */
  planRevision?: number;
  planFormat?: number;
  planning?: { stage: string; fraction: number };
  cause?: string;
}

export function parseHead(id: string, nowMs: number, pairs: string[]): Head | undefined {
  if (pairs.length === 0) return undefined;
  const fields: Record<string, string> = {};
  for (let index = 0; index < pairs.length; index += 2) fields[pairs[index]] = pairs[index + 1];
  checkFormat(fields.format, `Event ${id}`);
  return {
    id,
    nowMs,
    format: Number(fields.format),
    historyToken: fields.token?.replace(/^\d+:/, ''),
    instance: fields.instance,
    revision: Number(fields.revision),
    createdAt: fields.createdAt,
    profile: JSON.parse(fields.profile),
    tally: JSON.parse(fields.tally),
    memory: fields.memory || undefined,
    reviewMs: fields.reviewMs ? Number(fields.reviewMs) : undefined,
    isIndexed: fields.indexedTo === undefined,
    plans: Number(fields.plans ?? 0),
    planRevision: fields.planRevision ? Number(fields.planRevision) : undefined,
    planFormat: fields.planFormat ? Number(fields.planFormat) : undefined,
    planning: fields.planning ? JSON.parse(fields.planning) : undefined,
    cause: fields.cause,
  };
}

/** For the commit that ends with change `seq`. */
export function newHistoryToken(seq: number): string {
  return `${seq}-${randomUUID().slice(-12)}`;
}

/**
 * What the head holds in its field `token`, and what a script must be given before it changes the event. The format
 * is part of it, so a migration shuts out the servers of earlier releases and leaves the history tokens as they are.
 */
export function sealOf(historyToken: string): string {
  return `${FORMAT}:${historyToken}`;
}

export function isClosed({ tally, profile, nowMs }: Head): boolean {
  return statusOf(tally.control, profile.window, true, nowMs) === 'closed';
}

export function isSameEdition(a: Edition, b: Edition | undefined): boolean {
  return a.instance === b?.instance && a.revision === b.revision;
}
