import { binomialAt, FUTURES, sliceOf } from '../../demand/draws';
import type { RoomCost } from '../look-ahead/look-ahead';
import { shrink } from './ranks';
import type { View } from '../view';
import type { Zone } from '../zone';

/**
 * Costs from the zone's table, if it covers these slots and the requests to come.
 * `countOf` gives the number of slots of each of the `lengths`, which rise.
 */
export function tableCost(
  zone: Zone,
  view: View,
  lengths: readonly number[],
  countOf: (length: number) => number,
): RoomCost | undefined {
  const { ranks, tables } = zone;
  const room = lengths.reduce((total, length) => total + countOf(length) * (length + 1), 0);
  if (!ranks || room > ranks.room) return undefined;
  const { worth, horizon } = tables.table!;
  const slots = lengths.flatMap((length) => new Array<number>(countOf(length)).fill(length)).reverse();
  if (ranks.of(slots) < 0 || view.requestsAt(0.5) > horizon) return undefined;

  const chances = new Float64Array(horizon + 1);
  view.prospect.requests.forEach((requests, future) => {
    chances[Math.min(horizon, binomialAt(requests, view.share, sliceOf(future, 1)))] += 1 / FUTURES;
  });
  const worthOf = (collection: number[]): number => {
    const rank = ranks.of(collection);
    if (rank < 0) return -Infinity;
    return chances.reduce(
      (mean, chance, requests) => mean + chance * worth[requests * ranks.count + rank],
      0,
    );
  };
  const before = worthOf(slots);
  return (length, left, right) => {
    const after = shrink(slots, slots.indexOf(length), left);
    return before - worthOf(right > 0 ? [...after, right].sort((a, b) => b - a) : after);
  };
}
