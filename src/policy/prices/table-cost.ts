import { binomialAt, FUTURES, sliceOf } from '../../demand/draws';
import { type Prospect, requestsAt } from '../../demand/prospect';
import type { RoomCost } from './look-ahead';
import { shrink } from '../ranks';
import type { Stock } from '../room/stock';

/** The demand still to come, and the part of it that falls to one stock. */
interface StockDemand {
  prospect: Prospect;
  share: number;
}

/** What the stock's table says any slots are worth, if it covers these, largest first, and the requests to come. */
export function tableWorth(
  { ranks, tables }: Stock,
  { prospect, share }: StockDemand,
  slots: readonly number[],
): ((collection: number[]) => number) | undefined {
  if (!ranks || ranks.of(slots) < 0) return undefined;
  const { worth, horizon } = tables.table!;
  if (share * requestsAt(prospect, 0.5) > horizon) return undefined;

  const rows: number[] = [];
  prospect.requests.forEach((requests, future) => {
    rows.push(ranks.count * Math.min(horizon, binomialAt(requests, share, sliceOf(future, 1))));
  });
  return (collection) => {
    const rank = ranks.of(collection);
    if (rank < 0) return -Infinity;
    let total = 0;
    for (const row of rows) total += worth[row + rank];
    return total / FUTURES;
  };
}

/**
 * Costs from the stock's table, if it covers these slots and the requests to come.
 * `countOf` gives the number of slots of each of the `lengths`, which rise.
 */
export function tableCost(
  stock: Stock,
  demand: StockDemand,
  lengths: readonly number[],
  countOf: (length: number) => number,
): RoomCost | undefined {
  const room = lengths.reduce((total, length) => total + countOf(length) * (length + 1), 0);
  if (!stock.ranks || room > stock.ranks.room) return undefined;
  const slots = lengths.flatMap((length) => new Array<number>(countOf(length)).fill(length)).reverse();
  const worthOf = tableWorth(stock, demand, slots);
  if (!worthOf) return undefined;
  const before = worthOf(slots);
  return (length, left, right) => {
    const after = shrink(slots, slots.indexOf(length), left);
    return before - worthOf(right > 0 ? [...after, right].sort((a, b) => b - a) : after);
  };
}
