// The policies that sell from a layout, where groups keep a distance across rows.
import type { BidPrices } from '../prices/bid-prices';
import type { Place } from '../room/free-room';
import { isBetter } from '../room/heap';
import type { Stock } from '../room/stock';
import { allowanceOf } from '../strategies/planned';
import { isNeeded, type Quote, type Strategy } from '../strategies/quote';
import { personValue } from '../group-rules';
import { TUNING } from '../tuning';
import { SlotCosts } from './slot-costs';

/** The places that lie in the nearest slot of this size, or reach over it, and are flush with one of its ends. */
function placesAtSlot(stock: Stock, slotSize: number, size: number): Place[] {
  const { room, places, category, spaced } = stock;
  const slot = spaced!.nearest(category, slotSize);
  if (slot === undefined) return [];
  const stretch = room.around(slot);
  return [...new Set([slot, slot + slotSize - size])]
    .filter((first) => first >= stretch.first && first + size <= stretch.first + stretch.length)
    .map((first) => places.at(stretch, first, size));
}

/** Every place in a small room. In a large one, slots of a size are alike, so the nearest stands for them all. */
function placesToWeigh(stock: Stock, size: number): Place[] {
  const { event, room, places } = stock;
  // The group's own size comes first: it is mostly the cheapest, and the others are then quickly ruled out.
  const atSlots = event.values.flatMap((_, turn) =>
    placesAtSlot(stock, 1 + ((size - 1 + turn) % event.maxGroup), size),
  );
  const isLarge = event.hall.seats.length >= TUNING.largeCapacity && room.capacity >= TUNING.lastPlaces;
  if (isLarge) return [...atSlots, room.best(places.bestAvailable, size)!];
  for (const stretch of room.stretches())
    for (let first = stretch.first; first + size <= stretch.first + stretch.length; first++)
      atSlots.push(places.at(stretch, first, size));
  return atSlots;
}

/** The cheapest of these places decides whether the group is seated. It gets the best one that is as cheap. */
function weigh(stock: Stock, size: number, prices: BidPrices, candidates: Place[]): Quote {
  const { event, spaced } = stock;
  const unit = personValue(event);
  const allowance = allowanceOf(stock) * unit;
  const costs = new SlotCosts(stock, spaced!, size, prices);
  let cost = Infinity;
  const each = candidates.map(({ first }) => {
    const own = costs.at(first, cost + allowance);
    cost = Math.min(cost, own);
    return own;
  });
  const seat: Quote['seat'] = () => {
    const place = candidates
      .filter((_, index) => each[index] <= cost + allowance)
      .reduce((best, other) => (isBetter(other, best) ? other : best));
    const slotSize = spaced!.plannedSizeAt(place.first);
    return { place, slotSize: slotSize > size && isNeeded(stock, size, cost) ? slotSize : undefined };
  };
  return {
    rule: cost <= TUNING.negligible * unit && costs.rule !== 'table' ? 'plenty' : costs.rule,
    cost,
    isWanted: prices.isWorthIt(size, cost),
    costAt: (_, first) => costs.at(first),
    byKind: costs,
    seat,
  };
}

/** A slot of the group's own size, or else the cheapest larger one, or else seats across several, if that pays. */
export const spacedSupply: Strategy = (stock, size, prices) => {
  const own = placesAtSlot(stock, size, size);
  if (own.length > 0) return { ...weigh(stock, size, prices(), own), rule: 'supply', isWanted: true };
  const larger = stock.event.values.flatMap((_, index) =>
    index < size ? [] : placesAtSlot(stock, index + 1, size),
  );
  return weigh(stock, size, prices(), larger.length > 0 ? larger : placesToWeigh(stock, size));
};

/** Charges each place for the slots that it would spoil, whether it is in a slot or not. */
export const spacedPlanned: Strategy = (stock, size, prices) =>
  stock.event.objective === 'expected' || stock.spaced!.supplyOf(stock.category)[size - 1] === 0
    ? weigh(stock, size, prices(), placesToWeigh(stock, size))
    : spacedSupply(stock, size, prices);
