// The words that the finders and the admission share.
import type { SaleEvent } from '../../event/event';
import type { Explanation, Rule } from '../../policy/explain';
import type { RejectReason } from '../schema';
import { inHallOrder } from '../seats';
import type { Claim } from './claim';
import type { HallState } from './hall-state';
import type { Vacancy } from './vacancy';

/** Seats that a party could have. */
export interface Placement {
  /** In the hall's order. */
  seats: number[];
  explanation: Explanation;
  /** On an upgrade, the size of group that the room was planned for. */
  slotSize?: number;
  /** Set where the policy chose these seats, so that it need not be asked about them again. */
  isWeighed?: boolean;
}

export interface Refusal {
  reason: RejectReason;
  explanation?: Explanation;
}

export type Outcome = Placement | Refusal;

/** One party's search for seats at one moment. */
export interface Search extends HallState {
  readonly claim: Claim;
  readonly vacancy: Vacancy;
  readonly nowMs: number;
}

/**
 * Gives its best placement, or nothing if it has none, and changes nothing. A finder that asks the policy may also
 * pass on its refusal.
 */
export type Finder = (search: Search) => Outcome | undefined;

/** The policy seats ordinary groups on the seats that are on general sale. */
export function isForPolicy({ event, policy, claim, vacancy }: Search): boolean {
  return Boolean(policy && vacancy.isOnSale) && claim.wheelchairs === 0 && claim.size <= event.maxGroup;
}

/** Those of the seats that the party does not have yet. */
export function gainedOf({ claim: { own } }: Search, seats: readonly number[]): readonly number[] {
  return own ? seats.filter((seat) => !own.has(seat)) : seats;
}

export function isRefusal(outcome: Outcome): outcome is Refusal {
  return 'reason' in outcome;
}

/** A party larger than any group is worth as much a head as the largest. */
export function worthOf({ values }: SaleEvent, size: number): number {
  return values[size - 1] ?? (size * values.at(-1)!) / values.length;
}

/** For a rule that does not weigh the room. */
export function explanationBy(rule: Rule, { event, claim }: Search): Explanation {
  return { rule, value: worthOf(event, claim.size) };
}

export function placementBy(
  rule: Rule,
  search: Search,
  seats: Iterable<number> | undefined,
): Placement | undefined {
  return seats && { seats: inHallOrder(seats), explanation: explanationBy(rule, search) };
}
