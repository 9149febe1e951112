import type { SaleEvent } from '../event/event';
import type { Evidence } from './evidence';

/** Before any has been seen, it is as if this many bookings had run their course with none cancelled. */
const PRIOR_KEPT = 10;
/** Of the seats that cancellations will free, the share that comes back in time to be sold again. */
const IN_TIME = 0.6;

/** From a number of requests to come, the number that will want room which is free now. */
export type Netting = (requests: number) => number;

/** How much of their time to cancel the bookings so far have used, where they came evenly up to `progress`. */
function exposureAt(progress: number): number {
  const left = 1 - progress;
  return left <= 0 ? 1 : progress <= 0 ? 0 : 1 + (left * Math.log(left)) / progress;
}

/**
 * Seats that will probably come back are room to come. Each booking that ends can seat one later request,
 * so that request is taken off the demand. Nothing where no seats are expected back.
 */
export function netOfReturns(
  { definition }: SaleEvent,
  evidence: Evidence,
  progress: number,
): Netting | undefined {
  const { booked, paid, held, cancelled } = evidence.endings;
  const [firm, exposure] = [booked + paid, exposureAt(progress)];
  const cancelShare = definition.cancelShare ?? Math.min(1, cancelled / (firm * exposure + PRIOR_KEPT));
  const returning = held * (1 - evidence.payShare) + IN_TIME * cancelShare * firm * (1 - exposure);
  if (returning === 0 && cancelShare === 0) return undefined;
  return (requests) => Math.max(0, requests * (1 - IN_TIME * cancelShare) - returning);
}
