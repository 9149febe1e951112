import { sum } from '../../planning/vectors';
import { type Choice, seatAtCost, type Strategy } from '../choice';
import type { Rule } from '../explain';
import type { RoomCost } from '../look-ahead/look-ahead';
import { tableCost } from '../tables/table-cost';
import { personValue } from '../terms';
import type { View } from '../view';
import type { Zone } from '../zone';
import { knapsack } from './knapsack';
import { slotWorth, supply } from './supply';

/** The parts of the default policy. The benchmark leaves out one at a time, to show what each adds. */
export const PARTS = ['thresholds', 'supply', 'table', 'look-ahead'] as const;
export type Part = (typeof PARTS)[number];

/** In people: a cost so small that it counts as none. */
const NEGLIGIBLE = 0.002;
/** The same while a hall with no forecast is mostly empty: a mere guess should not put buyers in corners. */
const NEGLIGIBLE_IN_A_GUESS = 0.06;
const MOSTLY_EMPTY = 0.7;
/** The chance that demand stays under what `plenty` allows for. */
const HIGH_DEMAND = 0.99;
/** The table is for the plan's mix, and is not trusted when the mix has moved further than this. */
const TABLE_DRIFT = 0.25;
/** Seats count as good as the best if they are this near to them, where the farthest seat is at 1. */
const SEAT_MARGIN = 0.1;

/** Room enough for all, even if demand is high and every stretch ends badly: take the best seats. */
function whenPlenty({ event, room, places }: Zone, size: number, view: View): Choice | undefined {
  const cost = view.pooledCost(room.sureCapacity, size, HIGH_DEMAND);
  if (cost > NEGLIGIBLE * personValue(event)) return undefined;
  const seat: Choice['seat'] = () => ({ place: room.best(places.bestAvailable, size)! });
  return { rule: 'plenty', cost, isWanted: true, seat };
}

/** Where known groups cannot all be seated and are coming as announced, their layout is the optimum itself. */
function isLayoutOptimal({ event, plan }: Zone, view: View): boolean {
  const isShort = event.demand.kind === 'groups' && sum(plan.supply) < plan.basis.requests;
  return isShort && view.requestsAt(0) === view.requestsAt(1) && view.share === 1;
}

/**
 * A slot of the target supply is taken without more ado where the operator chose a cautious supply, or where it
 * is a whole stretch that nothing could fill better and its seats are as good as any.
 */
function whenSupplied(zone: Zone, size: number, view: View): Choice | undefined {
  const { event, room, places, slots } = zone;
  if (isLayoutOptimal(zone, view)) return supply(zone, size, () => view);
  if (slots.counts[size - 1] === 0) return undefined;
  if (event.objective !== 'expected') return supply(zone, size, () => view);
  if (room.countOf(size) === 0 || !zone.fillsBest[size - 1] || event.seatPreference > 0) return undefined;
  const place = places.bestFit(room, size);
  const isGood = place.score <= room.best(places.bestAvailable, 1)!.score + SEAT_MARGIN;
  if (!isGood || !slots.isPlanned(place.first)) return undefined;
  const cost = slotWorth(zone, view, size, slots.counts[size - 1]);
  return { rule: 'supply', cost, isWanted: true, seat: () => ({ place }) };
}

/** The people that a decision may give up for better seats. */
function allowanceOf({ event, room, tables }: Zone): number {
  const isGuessing = event.demand.kind === 'none' && room.capacity > MOSTLY_EMPTY * tables.emptyCapacity;
  return event.seatPreference + (isGuessing ? NEGLIGIBLE_IN_A_GUESS : NEGLIGIBLE);
}

/** Accepts if the cheapest place costs no more than the group is worth, then takes the best seats as cheap. */
function weigh(zone: Zone, size: number, rule: Rule, costOf: RoomCost): Choice {
  const { event, room, places } = zone;
  const unit = personValue(event);
  const atEnds = room
    .lengths()
    .map((length) => (length < size ? Infinity : costOf(length, places.restOf(length - size), 0)));
  const cost = Math.min(...atEnds);
  const seat: Choice['seat'] = () => {
    const limit = cost + allowanceOf(zone) * unit;
    const lengths = room.lengths().filter((_, index) => atEnds[index] <= limit);
    const place = places.nearestAmong(
      room,
      size,
      lengths,
      (length, left, right) => costOf(length, left, right) <= limit,
    );
    return seatAtCost(zone, place, size, cost);
  };
  return { rule, cost, isWanted: cost <= event.values[size - 1] + 1e-6 * unit, seat };
}

function whenTabled(zone: Zone, size: number, view: View): Choice | undefined {
  const { room } = zone;
  if (view.mixDrift > TABLE_DRIFT) return undefined;
  const costOf = tableCost(zone, view, room.lengths(), (length) => room.countOf(length));
  return costOf && weigh(zone, size, 'table', costOf);
}

function byLookAhead(zone: Zone, size: number, view: View): Choice {
  return weigh(zone, size, 'look-ahead', view.lookAheadCost(size));
}

const STEPS = { thresholds: whenPlenty, supply: whenSupplied, table: whenTabled, 'look-ahead': byLookAhead };

/** The first part that can decide does, so the cheap ones settle the clear cases. */
export function planned(parts: readonly Part[] = PARTS): Strategy {
  const steps = parts.map((part) => STEPS[part]);
  const choose = (zone: Zone, size: number, view: View): Choice => {
    for (const step of steps) {
      const choice = step(zone, size, view);
      if (choice) return choice;
    }
    return knapsack(zone, size, () => view);
  };
  return (zone, size, viewOf) => {
    const view = viewOf();
    return view.remember(size, () => choose(zone, size, view));
  };
}
