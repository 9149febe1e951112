import type { Stretch } from '../../venue/seating';
import type { Explanation } from '../explain';
import type { RoomCost } from '../prices/look-ahead';
import type { Place } from '../room/free-room';
import type { Verdict } from '../verdict';
import type { Prices } from '../prices/prices';
import type { Stock } from '../room/stock';

/** The costs of many places, where those of one kind cost the same. Kinds are small whole numbers. */
export interface CostsByKind {
  /** By first seat, the kinds of places. Only those within the stretch are sure to be filled in. */
  kindsWithin(stretch: Stretch): Int32Array;
  /** Every kind that has been given so far is below this. */
  readonly kindCount: number;
  /** Where a cost is plainly above `limit`, some figure above it. */
  ofKinds(kinds: readonly number[], limit: number): number[];
}

/** What a policy makes of a group that fits in a stock. */
export interface Quote extends Pick<Explanation, 'rule' | 'cost'> {
  isWanted: boolean;
  /** What any one place would cost, by the lengths that it leaves or by where it is. With neither, all are alike. */
  costOf?: RoomCost;
  costAt?(stretch: Stretch, first: number): number;
  /** The costs of `costAt` again, for weighing a whole hall at once. */
  byKind?: CostsByKind;
  /** Where the group would sit, and the larger slot that it would take; worked out only if it is seated. */
  seat(): { place: Place; slotSize?: number };
}

/** One of the five policies. Prices cost time, so they are made only when asked for. */
export type Strategy = (stock: Stock, size: number, prices: () => Prices) => Quote;

/** Room that costs less than this share of a group's value is not needed, whatever the plan laid out there. */
const NEEDED_SHARE = 0.5;

export function isNeeded({ event }: Stock, size: number, cost: number): boolean {
  return cost > NEEDED_SHARE * event.values[size - 1];
}

/** For a policy that chooses places by their cost, not by the layout: whether that place makes an upgrade. */
export function seatAtCost(
  stock: Stock,
  place: Place,
  size: number,
  cost: number,
): ReturnType<Quote['seat']> {
  return { place, slotSize: isNeeded(stock, size, cost) ? stock.slots.upgradeAt(place, size) : undefined };
}

export function explanationOf({ rule, cost }: Pick<Quote, 'rule' | 'cost'>, value: number): Explanation {
  if (cost === undefined) return { rule, value };
  return { rule, value, cost: Math.max(0, Math.round(cost * 1000) / 1000) };
}

export function seated(quote: Quote, value: number): Verdict {
  const { place, slotSize } = quote.seat();
  const explanation = explanationOf(quote, value);
  if (!quote.isWanted) explanation.forced = true;
  return slotSize === undefined
    ? { outcome: 'accept', first: place.first, explanation }
    : { outcome: 'upgrade', first: place.first, slotSize, explanation };
}

/** With no quote, nothing fits. */
export function refused(quote: Quote | undefined, value: number): Verdict {
  return quote
    ? { outcome: 'reject', reason: 'reserved', explanation: explanationOf(quote, value) }
    : { outcome: 'reject', reason: 'no-room', explanation: { rule: 'no-room', value } };
}
