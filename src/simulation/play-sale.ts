import type { SaleEvent } from '../event/event';
import type { EventPlan } from '../policy/plan';
import { OfflineSale } from '../policy/play';
import type { Slot } from '../policy/verdict';
import { EMPTY } from '../venue/seating';
import type { DrawnRequest } from './draw-sale';

/** Groups by size. */
export interface Outcome {
  /** Those that hold seats when the sale ends. */
  seated: number[];
  /** Refused because nothing fitted, and because the room was kept for others. */
  noRoom: number[];
  reserved: number[];
}

export async function playSale(
  event: SaleEvent,
  plan: EventPlan,
  requests: DrawnRequest[],
): Promise<Outcome> {
  const [seated, noRoom, reserved] = [0, 1, 2].map(() => event.values.map(() => 0));
  const sale = new OfflineSale(event, plan);
  const cancellations: Slot[][] = requests.map(() => []);
  for (const [index, { size, category, atMs, cancelsAfter }] of requests.entries()) {
    const verdict = await sale.sell({ size, category }, atMs);
    if (verdict.outcome === 'reject') (verdict.reason === 'no-room' ? noRoom : reserved)[size - 1]++;
    else if (cancelsAfter === undefined) seated[size - 1]++;
    else cancellations[cancelsAfter].push({ first: verdict.first, size });
    for (const booking of cancellations[index]) sale.seating.set(booking.first, booking.size, EMPTY);
  }
  return { seated, noRoom, reserved };
}
