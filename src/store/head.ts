import { checkFormat } from '../format';
import type { Tally } from '../sale/ledger';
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
  createdAt: string;
  profile: Profile;
  tally: Tally;
  memory?: string;
  plans: number;
  /** The revision that the stored plan was made for; none while there is no plan to sell with. */
  planRevision?: number;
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
    instance: fields.instance,
    revision: Number(fields.revision),
    createdAt: fields.createdAt,
    profile: JSON.parse(fields.profile),
    tally: JSON.parse(fields.tally),
    memory: fields.memory || undefined,
    plans: Number(fields.plans ?? 0),
    planRevision: fields.planRevision ? Number(fields.planRevision) : undefined,
    planning: fields.planning ? JSON.parse(fields.planning) : undefined,
    cause: fields.cause,
  };
}

export function isSameEdition(a: Edition, b: Edition | undefined): boolean {
  return a.instance === b?.instance && a.revision === b.revision;
}
