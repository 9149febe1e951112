import type { Stretch } from '../../venue/seating';
import type { Explanation } from '../explain';
import type { RoomCost } from '../prices/look-ahead';
import type { Place } from '../room/free-room';
import type { Verdict } from '../verdict';
import type { BidPrices } from '../prices/bid-prices';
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
export type Strategy = (stock: Stock, size: number, prices: () => BidPrices) => Quote;

/** Taking a larger slot is an upgrade only if it costs more than this share of the group's value. Raising it reports fewer. */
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

/** Figures are rounded to thousandths, and room never costs less than nothing. */
export function shown(cost: number): number {
  return Math.max(0, Math.round(cost * 1000) / 1000);
}

/** The cost is left out where it did not decide, as when a group is given a slot of its own size whatever that costs. */
export function explanationOf(
  { rule, cost, isWanted }: Pick<Quote, 'rule' | 'cost' | 'isWanted'>,
  value: number,
  margin: number,
): Explanation {
  if (cost === undefined || !Number.isFinite(cost)) return { rule, value };
  const looksWorthIt = shown(cost) <= value + shown(margin);
  if (looksWorthIt !== isWanted) return { rule, value };
  const explanation: Explanation = { rule, value, cost: shown(cost) };
  if (margin > 0 && shown(cost) > value) explanation.margin = shown(margin);
  return explanation;
}

export function seated(quote: Quote, value: number, margin: number): Verdict {
  const { place, slotSize } = quote.seat();
  const explanation = explanationOf(quote, value, margin);
  if (!quote.isWanted) explanation.forced = true;
  return slotSize === undefined
    ? { outcome: 'accept', first: place.first, explanation }
    : { outcome: 'upgrade', first: place.first, slotSize, explanation };
}

/** With no quote, nothing fits. */
export function refused(quote: Quote | undefined, value: number, margin: number): Verdict {
  return quote
    ? { outcome: 'reject', reason: 'reserved', explanation: explanationOf(quote, value, margin) }
    : { outcome: 'reject', reason: 'no-room', explanation: { rule: 'no-room', value } };
}
