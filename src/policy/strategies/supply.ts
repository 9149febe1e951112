import type { Quote, Strategy } from './quote';
import type { RoomCost } from '../prices/look-ahead';
import { tableCost } from '../prices/table-cost';
import type { BidPrices } from '../prices/bid-prices';
import type { Stock } from '../room/stock';

/** Littlewood's rule: the last of this many slots is worth a group's value times the chance that so many groups come. */
export function slotWorth({ event }: Stock, prices: BidPrices, size: number, slots: number): number {
  return size > 0 ? event.values[size - 1] * prices.chanceOfAtLeast(slots, size) : 0;
}

/** The two-size rule for any pair: a larger slot costs what its own size would pay, less what its remainder earns. */
function twoSizeCost(stock: Stock, prices: BidPrices): RoomCost {
  const { counts } = stock.slots;
  return (slot, rest) =>
    slotWorth(stock, prices, slot, counts[slot - 1]) - slotWorth(stock, prices, rest, counts[rest - 1] + 1);
}

/** A group larger than any slot left can still sit across several, and pays for each. */
function acrossSlots(stock: Stock, size: number, prices: BidPrices): Quote {
  const { event, room, places, slots } = stock;
  const place = places.bestFit(room, size);
  let cost = 0;
  slots.forEachIn(place.stretch, (first, each) => {
    const isTouched = first < place.first + size + event.gap && first + each + event.gap > place.first;
    if (isTouched) cost += slotWorth(stock, prices, each, slots.counts[each - 1]);
  });
  return { rule: 'two-size', cost, isWanted: prices.isWorthIt(size, cost), seat: () => ({ place }) };
}

/** Sells the fixed target supply: a slot of the group's own size, or else the cheapest larger one, if it pays. */
export const supply: Strategy = (stock, size, prices) => {
  const { room, places, slots } = stock;
  const countOf = (slot: number): number => slots.counts[slot - 1];
  if (countOf(size) > 0) {
    const cost = slotWorth(stock, prices(), size, countOf(size));
    return { rule: 'supply', cost, isWanted: true, seat: () => ({ place: room.best(slots.nearest, size)! }) };
  }
  const sizes = slots.counts.map((_, index) => index + 1).filter((slot) => countOf(slot) > 0);
  const larger = sizes.filter((slot) => slot > size);
  if (larger.length === 0) return acrossSlots(stock, size, prices());

  const exact = tableCost(stock, prices(), sizes, countOf);
  const costOf = exact ?? twoSizeCost(stock, prices());
  const costs = larger.map((slot) => costOf(slot, places.restOf(slot - size), 0));
  const cost = Math.min(...costs);
  const slotSize = larger[costs.indexOf(cost)];
  return {
    rule: exact ? 'table' : 'two-size',
    cost,
    isWanted: prices().isWorthIt(size, cost),
    seat: () => {
      const place = room.best(slots.nearest, slotSize)!;
      return { place, slotSize: slots.isPlanned(place.first) ? slotSize : undefined };
    },
  };
};
