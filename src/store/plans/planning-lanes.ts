// Which events need a plan, and which of them first.
import { requestsPerMinute } from '../../sale/state/ledger';
import type { Edition, Head } from '../events/head';
import { PLAN_FORMAT } from './plan-store';

/**
 * A queue for each kind of need, and each has processors of its own. Priorities alone would not do: a job cannot
 * be put aside once it runs, and a stadium's runs for seconds.
 */
export const PLANNING_QUEUES = {
  /** Sales that have stopped with buyers at the door. */
  urgent: 'planning-urgent',
  /** Other sales that have begun, and new ones that somebody is waiting for. */
  selling: 'planning-selling',
  /** Events that have never had a plan, or are not on sale yet. */
  new: 'planning',
} as const;

export type Lane = keyof typeof PLANNING_QUEUES;
export const LANES = Object.keys(PLANNING_QUEUES) as Lane[];

export interface PlanningJob extends Edition {
  /** How many plans had been made when this was asked for. */
  plans?: number;
}

/** One request in the last two minutes or so. */
const LIVELY_REQUESTS_PER_MINUTE = 0.03;

/** A plan in a later format is for the servers that are taking this one's place. */
function canSell({ planRevision, planFormat = 0 }: Head): boolean {
  return planRevision !== undefined && planFormat >= PLAN_FORMAT;
}

/** Whether there is a plan for the event as it is now. */
export function hasCurrentPlan(head: Head): boolean {
  return canSell(head) && head.planRevision === head.revision;
}

/** Within a lane, lower priorities go first. */
export function placeInLine(head: Head, isAwaited: boolean): { lane: Lane; priority: number } {
  const { tally, profile, nowMs, plans } = head;
  const isLively = requestsPerMinute(tally, nowMs) >= LIVELY_REQUESTS_PER_MINUTE;
  if (isAwaited) return { lane: plans > 0 ? 'urgent' : 'selling', priority: isLively ? 1 : 2 };
  if (nowMs < (profile.window.opensMs ?? -Infinity)) return { lane: 'new', priority: 3 };
  if (plans === 0) return { lane: 'new', priority: isLively ? 1 : 2 };
  if (canSell(head)) return { lane: 'selling', priority: 3 };
  if (isLively) return { lane: 'urgent', priority: 1 };
  // An edit stops one sale; an upgrade stops all, most of which nobody is looking at.
  return { lane: 'selling', priority: head.planRevision === undefined ? 2 : 4 };
}
