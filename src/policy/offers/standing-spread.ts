// Choosing how dear an offer's places may be takes a look at every place. In a very large hall one booking hardly
// moves that choice, so it stands for a while.
import type { Stock } from '../room/stock';

/** From this many free seats on. Raising it makes offers in halls of that size exact, and each of them slower. */
const LARGE_ROOM = 3000;
/** It stands for one change of the room for every so many free seats. Raising it renews the choice more often. */
const SEATS_PER_CHANGE = 30;

const standing = new WeakMap<Stock, { spread: number; untilChanges: number }[]>();

/** How much more than the cheapest place a place on offer to this size may cost. `choose` works that out afresh. */
export function spreadOnOffer(stock: Stock, size: number, choose: () => number): number {
  const { seats, changes } = stock.room;
  if (seats < LARGE_ROOM) return choose();
  if (!standing.has(stock)) standing.set(stock, []);
  const bySize = standing.get(stock)!;
  if (!bySize[size] || changes > bySize[size].untilChanges)
    bySize[size] = { spread: Math.max(0, choose()), untilChanges: changes + seats / SEATS_PER_CHANGE };
  return bySize[size].spread;
}
