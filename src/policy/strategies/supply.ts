import type { Choice, Strategy } from '../choice';
import type { RoomCost } from '../look-ahead/look-ahead';
import { tableCost } from '../tables/table-cost';
import type { View } from '../view';
import type { Zone } from '../zone';

/** What the last of this many slots of a size is worth: the group's value, if that many come. */
export function slotWorth({ event }: Zone, view: View, size: number, slots: number): number {
  return size > 0 ? event.values[size - 1] * view.chanceOfAtLeast(slots, size) : 0;
}

/** The two-size rule for any pair: a larger slot costs what its own size would pay, less what its remainder earns. */
function twoSizeCost(zone: Zone, view: View): RoomCost {
  const { counts } = zone.slots;
  return (slot, rest) =>
    slotWorth(zone, view, slot, counts[slot - 1]) - slotWorth(zone, view, rest, counts[rest - 1] + 1);
}

/** A group larger than any slot left can still sit across several, and pays for each. */
function acrossSlots(zone: Zone, size: number, view: View): Choice {
  const { event, room, places, slots } = zone;
  const place = places.bestFit(room, size);
  let cost = 0;
  slots.forEachIn(place.stretch, (first, each) => {
    const isTouched = first < place.first + size + event.gap && first + each + event.gap > place.first;
    if (isTouched) cost += slotWorth(zone, view, each, slots.counts[each - 1]);
  });
  return { rule: 'two-size', cost, isWanted: cost <= event.values[size - 1], seat: () => ({ place }) };
}

/** Sells the fixed target supply: a slot of the group's own size, or else the cheapest larger one, if it pays. */
export const supply: Strategy = (zone, size, view) => {
  const { event, room, places, slots } = zone;
  const countOf = (slot: number): number => slots.counts[slot - 1];
  if (countOf(size) > 0) {
    const cost = slotWorth(zone, view(), size, countOf(size));
    return { rule: 'supply', cost, isWanted: true, seat: () => ({ place: room.best(slots.nearest, size)! }) };
  }
  const sizes = slots.counts.map((_, index) => index + 1).filter((slot) => countOf(slot) > 0);
  const larger = sizes.filter((slot) => slot > size);
  if (larger.length === 0) return acrossSlots(zone, size, view());

  const exact = tableCost(zone, view(), sizes, countOf);
  const costOf = exact ?? twoSizeCost(zone, view());
  const costs = larger.map((slot) => costOf(slot, places.restOf(slot - size), 0));
  const cost = Math.min(...costs);
  const slotSize = larger[costs.indexOf(cost)];
  return {
    rule: exact ? 'table' : 'two-size',
    cost,
    isWanted: cost <= event.values[size - 1],
    seat: () => {
      const place = room.best(slots.nearest, slotSize)!;
      return { place, slotSize: slots.isPlanned(place.first) ? slotSize : undefined };
    },
  };
};
