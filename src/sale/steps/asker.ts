import { FullhouseError } from '../../errors';
import { type Claim, mayBeLarge, type Wish } from '../placing/claim';
import type { RejectReason } from '../schema';
import type { Sale } from '../state/sale';
import { refusalOf } from '../state/status';

/** What the sale needs to know of whoever sends a request. */
export interface Asker {
  /** Keeps their request ids apart from other callers'. */
  scope?: string;
  /** The key that their changes are recorded under. */
  keyId?: string;
  /** Whether they may buy from the time of the presale. */
  presale?: boolean;
  /** Whether a booking takes the place of its buyer's holds, and of their places on the waiting list. */
  replacesHold?: boolean;
  /** No hold of theirs lasts beyond this. */
  holdsEndByMs?: number;
  /** The id that their booking is to have, where it was drawn beforehand. */
  bookingId?: string;
}

/** Why a request is rejected before any seat is looked at, if it is. Only an operator's close stops a house sale. */
export function refusalAt(
  sale: Sale,
  { house }: Wish,
  claim: Claim,
  asker: Asker,
  nowMs: number,
): RejectReason | undefined {
  const forStaff = sale.ledger.tally.control === 'closed' ? 'closed' : 'open';
  const status = house ? forStaff : sale.status(nowMs, asker.presale);
  return refusalOf(status, claim.size, mayBeLarge(claim) ? Infinity : sale.event.maxGroup);
}

/** A rejection is for good, so a sale that is only waiting for its plan gives none. */
export function requirePlan(sale: Sale, { house }: Wish, asker: Asker, nowMs: number): void {
  if (house || !sale.isInterrupted(nowMs, asker.presale)) return;
  throw new FullhouseError(
    'unavailable',
    'The event is waiting for a new plan. Send the same request again.',
  );
}
