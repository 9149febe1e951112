import type { SaleEvent } from '../event/event';
import type { Evidence } from './evidence';

/** The prior on cancellations: this many bookings with none cancelled. Raising it makes the first few teach less. */
const PRIOR_KEPT = 10;
/** The share of cancelled seats that come back in time to be sold again. Raising it refuses fewer groups. */
const IN_TIME = 0.6;

/** From a number of requests to come, the number that will want room which is free now. */
export type Netting = (requests: number) => number;

/**
 * The mean share of their time to cancel that the bookings so far have used up. They are taken to have come evenly
 * up to `progress`, and each to be as likely to be cancelled at any later point of the sale.
 */
function exposureAt(progress: number): number {
  if (progress <= 0) return 0;
  if (progress >= 1) return 1;
  return 1 + ((1 - progress) * Math.log(1 - progress)) / progress;
}

/**
 * Seats that will probably come back are room to come. Each booking that ends can seat one later request, so that
 * request is taken off the demand. `lapsesAsRoom` of the lapses are left out, since the caller counts their seats as
 * room instead. Gives nothing where no seats are expected back.
 */
export function netOfReturns(
  { definition }: SaleEvent,
  evidence: Evidence,
  progress: number,
  lapsesAsRoom: number,
): Netting | undefined {
  const { booked, paid, held, cancelled } = evidence.endings;
  const firm = booked + paid;
  const exposure = exposureAt(progress);
  const cancelShare = definition.cancelShare ?? Math.min(1, cancelled / (firm * exposure + PRIOR_KEPT));
  const lapsing = held > 0 ? Math.max(0, evidence.checkouts.lapsing - lapsesAsRoom) : 0;
  const returning = lapsing + IN_TIME * cancelShare * firm * (1 - exposure);
  if (returning === 0 && cancelShare === 0) return undefined;
  return (requests) => Math.max(0, requests * (1 - IN_TIME * cancelShare) - returning);
}
