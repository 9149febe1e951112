import { sum } from '../../common/lists';
import { type Quote, seatAtCost, type Strategy } from './quote';
import type { Rule } from '../explain';
import type { RoomCost } from '../prices/look-ahead';
import { tableCost } from '../prices/table-cost';
import { meanWidth, personValue } from '../group-rules';
import { TUNING } from '../tuning';
import type { Stretch } from '../../venue/seating';
import type { BidPrices } from '../prices/bid-prices';
import type { Stock } from '../room/stock';
import { knapsack } from './knapsack';
import { slotWorth, supply } from './supply';

/** The parts of the default policy. The benchmark leaves out one at a time, to show what each adds. */
export const PARTS = ['thresholds', 'supply', 'table', 'look-ahead'] as const;
export type Part = (typeof PARTS)[number];

/** Gives the best seats if there is room for everyone, even with high demand and a wasted end in every stretch. */
function whenPlenty({ event, room, places }: Stock, size: number, prices: BidPrices): Quote | undefined {
  // The thresholds price a very small capacity at 0, since no usual group fits it. That is not plenty.
  const { prospect } = prices;
  if (
    prospect.hasKnownGroups ||
    prices.requestsAt(0.5) * meanWidth(prospect.mix, event.gap) > room.sureCapacity
  )
    return undefined;
  const cost = prices.pooledCost(room.sureCapacity, size, TUNING.highDemand);
  if (cost > TUNING.negligible * personValue(event)) return undefined;
  const seat: Quote['seat'] = () => ({ place: room.best(places.bestAvailable, size)! });
  return { rule: 'plenty', cost, isWanted: true, seat };
}

/** Where known groups cannot all be seated and are coming as announced, their layout is the optimum itself. */
function isLayoutOptimal({ event, plan }: Stock, prices: BidPrices): boolean {
  const isShort = event.demand.kind === 'groups' && sum(plan.supply) < plan.basis.requests;
  return isShort && prices.requestsAt(0) === prices.requestsAt(1) && prices.share === 1;
}

/**
 * Gives a slot of the target supply with no further weighing, in three cases: the layout is the optimum; the event
 * chose a cautious `objective`; or the slot is a whole stretch with good seats that no other groups would fill better.
 */
function whenSupplied(stock: Stock, size: number, prices: BidPrices): Quote | undefined {
  const { event, room, places, slots } = stock;
  if (prices.prospect.hasKnownGroups) return undefined;
  if (isLayoutOptimal(stock, prices)) return supply(stock, size, () => prices);
  if (slots.counts[size - 1] === 0) return undefined;
  if (event.objective !== 'expected') return supply(stock, size, () => prices);
  // A stretch that the group fills now may be longer once a hold beside it has lapsed.
  if (prices.lapses) return undefined;
  if (room.countOf(size) === 0 || !stock.fillsBest[size - 1] || event.seatPreference > 0) return undefined;
  const place = places.bestFit(room, size);
  const isGood = place.score <= room.best(places.bestAvailable, 1)!.score + TUNING.seatMargin;
  if (!isGood || !slots.isPlanned(place.first)) return undefined;
  const cost = slotWorth(stock, prices, size, slots.counts[size - 1]);
  return { rule: 'supply', cost, isWanted: true, seat: () => ({ place }) };
}

/** The people that a decision may give up for better seats. */
export function allowanceOf({ event, room, tables }: Stock): number {
  // With no forecast the costs are a guess, which is no reason to put the first buyers in the corners of a large hall.
  const emptiness = (room.capacity / tables.emptyCapacity - TUNING.mostlyEmpty) / (1 - TUNING.mostlyEmpty);
  const largeness = Math.min(1, event.hall.seats.length / TUNING.wideHall) ** 2;
  const inAGuess = event.demand.kind === 'none' ? TUNING.allowedInAGuess * emptiness * largeness : 0;
  return event.seatPreference + Math.max(TUNING.negligible, inAGuess);
}

/** Bid-price control: the cheapest place decides whether the group is seated. It gets the best seats that are as cheap. */
function weigh(stock: Stock, size: number, prices: BidPrices, rule: Rule, costOf: RoomCost): Quote {
  const { event, room, places } = stock;
  const unit = personValue(event);
  const atEnds = room
    .lengths()
    .map((length) => (length < size ? Infinity : costOf(length, places.restOf(length - size), 0)));
  const cost = Math.min(...atEnds);
  const seat: Quote['seat'] = () => {
    const limit = cost + allowanceOf(stock) * unit;
    const lengths = room.lengths().filter((_, index) => atEnds[index] <= limit);
    const place = places.nearestAmong(
      room,
      size,
      lengths,
      (length, left, right) => costOf(length, left, right) <= limit,
    );
    return seatAtCost(stock, place, size, cost);
  };
  return { rule, cost, isWanted: prices.isWorthIt(size, cost), costOf, seat };
}

function whenTabled(stock: Stock, size: number, prices: BidPrices): Quote | undefined {
  const { room } = stock;
  if (prices.lapses || !prices.trustsTable) return undefined;
  const costOf = tableCost(stock, prices, room.lengths(), (length) => room.countOf(length));
  return costOf && weigh(stock, size, prices, 'table', costOf);
}

/** Beside an open hold, stretches of one length no longer cost the same, so each is weighed. */
function weighAmongHolds(stock: Stock, size: number, prices: BidPrices): Quote {
  const { event, room, places } = stock;
  const costAt = prices.costAmongHolds(size);
  const stretches = [...room.stretches()].filter(({ length }) => length >= size);
  const costAtEnds = (stretch: Stretch): number =>
    Math.min(costAt(stretch, stretch.first), costAt(stretch, stretch.first + stretch.length - size));
  const cost = Math.min(...stretches.map(costAtEnds));
  const seat: Quote['seat'] = () => {
    const mostCost = cost + allowanceOf(stock) * personValue(event);
    const asCheap = stretches.filter((stretch) => costAtEnds(stretch) <= mostCost);
    const place = places.nearestWhere(asCheap, size, (stretch, first) => costAt(stretch, first) <= mostCost);
    return seatAtCost(stock, place, size, cost);
  };
  return { rule: 'look-ahead', cost, isWanted: prices.isWorthIt(size, cost), costAt, seat };
}

function byLookAhead(stock: Stock, size: number, prices: BidPrices): Quote {
  if (prices.lapses) return weighAmongHolds(stock, size, prices);
  return weigh(stock, size, prices, 'look-ahead', prices.lookAheadCost(size));
}

/** The cheapest place by the table or the look-ahead, and with it what every other place costs. */
export function weighPlaces(stock: Stock, size: number, prices: BidPrices): Quote {
  return (
    whenPlenty(stock, size, prices) ?? whenTabled(stock, size, prices) ?? byLookAhead(stock, size, prices)
  );
}

const STEPS = { thresholds: whenPlenty, supply: whenSupplied, table: whenTabled, 'look-ahead': byLookAhead };

/** The first part that can decide does, so the cheap ones settle the clear cases. */
export function planned(parts: readonly Part[] = PARTS): Strategy {
  const steps = parts.map((part) => STEPS[part]);
  return (stock, size, prices) => {
    for (const step of steps) {
      const quote = step(stock, size, prices());
      if (quote) return quote;
    }
    return knapsack(stock, size, prices);
  };
}
