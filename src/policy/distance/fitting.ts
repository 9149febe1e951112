import { sumOf } from '../../common/lists';
import { countFitting } from '../../venue/fitting';
import type { Seating } from '../../venue/seating';
import { patienceOf } from '../prices/bid-prices';
import type { Stock } from '../room/stock';

const counted = new WeakMap<Seating, { changes: number; fitting: number[] }>();

/** By size, the groups that the free room could seat. It takes a walk through the hall, so in a large one it stands for a while. */
export function fittingApart(stocks: readonly Stock[]): number[] {
  const { event, seating } = stocks[0];
  const changes = sumOf(stocks, ({ room }) => room.changes);
  const last = counted.get(seating);
  if (last && Math.abs(changes - last.changes) <= patienceOf(sumOf(stocks, ({ room }) => room.capacity)))
    return last.fitting;
  const stretches = seating.stretches();
  const fitting = event.values.map((_, index) => countFitting(event.spacing, stretches, index + 1));
  counted.set(seating, { changes, fitting });
  return fitting;
}
