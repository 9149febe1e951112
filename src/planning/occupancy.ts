import { type Forecast, meanGroups } from '../demand/scenarios';
import { generalMix } from '../demand/general-mix';
import { fieldError } from '../errors';
import type { SaleEvent } from '../event/event';
import { sumOf } from '../common/lists';
import { EMPTY, Seating, startingOccupancy } from '../venue/seating';
import { fillApart, type Filled } from './distance/occupancy';
import { fillGreedily } from './greedy';
import { spaceOf, supplyOf } from './space';
import { peopleIn } from './vectors';

export interface OccupancyOptions {
  /** Default: 0 to 3, and the event's own. */
  gaps?: number[];
  /** The table runs from groups of 1 up to this. Default: the event's `maxGroup`. */
  maxGroup?: number;
  /** A distance to weigh, in metres. Default: the event's, if it has one. */
  metres?: number;
}

/** The people that a hall seats under each rule of a gap and a largest group. */
export interface Occupancy {
  /** The seats in rows, less those that the map blocks. Tables and standing areas keep no gap, and are left out. */
  seats: number;
  /** The groups by size that the greedy figures draw on. */
  demand: number[];
  rules: {
    gap: number;
    maxGroup: number;
    /** If any groups could be had. */
    highest: number;
    /** From the demand, with larger groups turned away. */
    greedy: number;
  }[];
  /** The same two figures under a distance, for the largest `maxGroup`. `without` keeps the event's gap alone. */
  distance?: { metres: number } & Record<
    'highest' | 'fromDemand',
    { without: number; planned: Filled; everyOtherRow: Filled }
  >;
}

const USUAL_GAPS = [0, 1, 2, 3];

/** As many of the largest groups as fit, then one group in what is left. */
function mostPeople(seats: number, gap: number, maxGroup: number): number {
  const [room, width] = [seats + gap, maxGroup + gap];
  return Math.floor(room / width) * maxGroup + Math.max((room % width) - gap, 0);
}

export function tabulateOccupancy(event: SaleEvent, options: OccupancyOptions = {}): Occupancy {
  const { gaps = [...USUAL_GAPS, event.gap], maxGroup: largest = event.maxGroup } = options;
  if (event.hall.rowSeats === 0) throw fieldError('venue', 'has no rows, and only rows keep a gap');
  const occupancy = startingOccupancy(event.hall);
  const seats = occupancy.subarray(0, event.hall.rowSeats).filter((state) => state === EMPTY).length;
  const categoryOf = new Int8Array(occupancy.length);
  const seatingAt = (gap: number): Seating => new Seating({ ...event, gap, categoryOf }, occupancy);
  const sizes = Array.from({ length: largest }, (_, index) => index + 1);
  const mix = generalMix(largest);
  // With no forecast, a person asks for every seat, so that the rule alone limits the hall.
  const forecast: Forecast =
    event.demand.kind === 'none'
      ? { kind: 'requests', count: seats / peopleIn(mix), mixes: [mix] }
      : event.demand;
  const mean = meanGroups(forecast);
  const demand = sizes.map((size) => Math.round(mean[size - 1] ?? 0));

  const rulesAt = (gap: number): Occupancy['rules'] => {
    const lengths = seatingAt(gap)
      .independentStretches()
      .map(({ length }) => length);
    return sizes.map((maxGroup) => {
      const space = spaceOf(lengths, gap, maxGroup);
      const fillings = fillGreedily(space, sizes, demand.slice(0, maxGroup));
      const highest = sumOf(space.classes, ({ room, runs }) => runs * mostPeople(room - gap, gap, maxGroup));
      return { gap, maxGroup, highest, greedy: peopleIn(supplyOf(space, fillings)) };
    });
  };
  const rules = [...new Set(gaps)].sort((a, b) => a - b).flatMap(rulesAt);
  if (!event.distance) return { seats, demand, rules };

  const stretches = seatingAt(event.gap).stretches();
  const without = rulesAt(event.gap).at(-1)!;
  const anyGroups = sizes.map(() => seats);
  const distance = {
    metres: event.distance.metres,
    highest: { without: without.highest, ...fillApart(event, stretches, anyGroups) },
    fromDemand: { without: without.greedy, ...fillApart(event, stretches, demand) },
  };
  return { seats, demand, rules, distance };
}
