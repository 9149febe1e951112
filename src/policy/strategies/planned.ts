import type { Rule } from '../explain';
import type { RoomCost } from '../look-ahead';
import { tableCost } from '../table-cost';
import { personValue } from '../terms';
import { patienceOf, type View } from '../view';
import type { Choice, Strategy, Zone } from '../zone';
import { knapsack } from './knapsack';
import { ownSlot } from './supply';

/** The parts of the default policy. The benchmark leaves out one at a time, to show what each adds. */
export const PARTS = ['thresholds', 'supply', 'table', 'look-ahead'] as const;
export type Part = (typeof PARTS)[number];

/** In people: a cost so small that it counts as none. */
const NEGLIGIBLE = 0.002;
const SPLIT = 0.002;
/** In people. Hindsight gets more out of room than a seller can, so the look-ahead asks a little too much. */
const HINDSIGHT_BIAS = 0.04;
const HIGH_DEMAND = 0.99;
/** The table is for the plan's mix, and is not trusted when the mix has moved further than this. */
const TABLE_DRIFT = 0.15;
const SUPPLY_DRIFT = 0.03;
/** A size's supply is ample while it has this many slots. */
const AMPLE_SLOTS = 100;

/** Room enough for all, even if demand is high and every stretch ends badly: take the best seats. */
function whenPlenty({ event, room, places }: Zone, size: number, view: View): Choice | undefined {
  const cost = view.pooledCost(room.sureCapacity, size, HIGH_DEMAND);
  if (cost > NEGLIGIBLE * personValue(event)) return undefined;
  return {
    rule: 'plenty',
    cost,
    isWanted: true,
    seat: () => ({ place: room.best(places.bestAvailable, size)! }),
  };
}

/** The target supply settles a request where it has a slot for it, and there is no reason to doubt it. */
function whenSupplied(zone: Zone, size: number, view: View): Choice | undefined {
  const { event, room, slots } = zone;
  const left = slots.counts[size - 1];
  if (left === 0) return undefined;
  if (event.objective !== 'expected') return ownSlot(zone, size);
  if (left < AMPLE_SLOTS || view.mixDrift > SUPPLY_DRIFT || event.seatPreference > 0) return undefined;
  const cost = view.pooledCost(room.capacity, size, 0.9);
  return cost < event.values[size - 1] ? ownSlot(zone, size, cost) : undefined;
}

/** Accepts if the cheapest place costs no more than the group is worth, then takes the best seats as cheap. */
function weigh(zone: Zone, size: number, rule: Rule, roomCost: RoomCost, bias = 0): Choice {
  const { event, room, places, slots } = zone;
  const unit = personValue(event);
  const atEnds: number[] = [];
  const costOf: RoomCost = (length, left, right) =>
    right === 0 && left === places.restOf(length - size) ? atEnds[length] : roomCost(length, left, right);
  let cost = Infinity;
  for (const length of room.lengths()) {
    atEnds.length = length;
    atEnds.push(length < size ? Infinity : roomCost(length, places.restOf(length - size), 0));
    cost = Math.min(cost, atEnds[length]);
  }
  const seat: Choice['seat'] = () => {
    const limit = cost + (NEGLIGIBLE + event.seatPreference) * unit;
    const splitLimit = cost + (SPLIT + event.seatPreference) * unit;
    const place = places.nearestWithin(room, size, costOf, limit, splitLimit);
    return { place, slotSize: cost > NEGLIGIBLE * unit ? slots.upgradeAt(place, size) : undefined };
  };
  const fair = Math.max(0, cost * (1 - bias));
  return { rule, cost: fair, isWanted: fair <= event.values[size - 1] + 1e-6 * unit, seat };
}

function whenTabled(zone: Zone, size: number, view: View): Choice | undefined {
  const { room } = zone;
  if (view.mixDrift > TABLE_DRIFT) return undefined;
  const cost = tableCost(zone, view, room.lengths(), (length) => room.countOf(length));
  return cost && weigh(zone, size, 'table', cost);
}

function byLookAhead(zone: Zone, size: number, view: View): Choice {
  const { event, room } = zone;
  if (patienceOf(room.capacity) > 0) return weigh(zone, size, 'look-ahead', view.standingCost);
  const reach = event.values[size - 1] + (1.5 + event.seatPreference) * personValue(event);
  return weigh(zone, size, 'look-ahead', view.lookAhead(reach).cost, HINDSIGHT_BIAS);
}

const STEPS = { thresholds: whenPlenty, supply: whenSupplied, table: whenTabled, 'look-ahead': byLookAhead };

/** The cheap parts settle the clear cases, and the first part that can decide does. */
export function planned(parts: readonly Part[] = PARTS): Strategy {
  const steps = parts.map((part) => STEPS[part]);
  return (zone, size, view) => {
    for (const step of steps) {
      const choice = step(zone, size, view());
      if (choice) return choice;
    }
    return knapsack(zone, size, view);
  };
}
