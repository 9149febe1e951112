import type { SaleEvent } from '../event/event';
import type { EventPlan } from '../policy/plan/plan-event';
import { book } from '../sale/book';
import { cancel } from '../sale/holds';
import { LocalSale } from './local-sale';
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
  const local = new LocalSale(event, plan);
  const cancellations: string[][] = requests.map(() => []);
  for (const [index, { size, category = 0, atMs = 0, cancelsAfter }] of requests.entries()) {
    const request = {
      requestId: `r${index}`,
      buyer: `r${index}`,
      size,
      category: event.categories[category].name,
    };
    const { bookingId, reason } = local.run(atMs, (transaction) => book(transaction, request));
    await local.replan();
    if (!bookingId) (reason === 'no-room' ? noRoom : reserved)[size - 1]++;
    else if (cancelsAfter === undefined) seated[size - 1]++;
    else cancellations[cancelsAfter].push(bookingId);
    for (const each of cancellations[index]) local.run(atMs, (transaction) => cancel(transaction, each));
  }
  return { seated, noRoom, reserved };
}
