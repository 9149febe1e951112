import type { Evidence } from '../demand/evidence';
import type { SaleEvent } from '../event/event';
import { sum } from '../common/lists';

/** The event's own shares count for as much as this many requests (a Dirichlet prior). Raising it learns more slowly. */
const STATED_WEIGHT = 10;

/**
 * A category's share of the demand to come. Requests that name a category go there; those that name none
 * go where there is room, of which this category has `roomShare`.
 */
export function shareOf(event: SaleEvent, evidence: Evidence, category: number, roomShare: number): number {
  if (event.categories.length === 1) return 1;
  const { requests, named } = evidence;
  const unnamed = Math.max(0, requests - sum(named));
  const stated = STATED_WEIGHT * event.categories[category].share;
  return (stated + named[category] + unnamed * roomShare) / (STATED_WEIGHT + unnamed + sum(named));
}
