// The part of an event's plan that is for its tables and standing areas.
import { sumOf } from '../../common/lists';
import { generalMix } from '../../demand/general-mix';
import type { SaleEvent } from '../../event/event';
import { Seating } from '../../venue/seating';
import { classesOf } from '../../venue/table-matching';
import { type Basis, plannedMix } from '../basis';
import { personValue } from '../group-rules';
import { type Stepped, stepped } from './stepped';
import { buildThresholds, type Thresholds } from './thresholds';
import { solveWholeTables, type WholeTablesDp } from './whole-tables';

type SteppedThresholds = (Thresholds[number] & Stepped)[];

export interface FurniturePlan {
  /** By category, where it has tables that go whole. */
  wholeTables: ((WholeTablesDp & Stepped) | undefined)[];
  /** What the seats at shared tables are worth, and what standing places are. Empty where the hall has none. */
  sharedTables: SteppedThresholds;
  areas: SteppedThresholds;
}

/** For a whole event. Its categories divide them. */
const DP_CELLS = 250_000;
/** The thresholds are exact for this many last places, and scaled for more. */
const EXACT_PLACES = 256;
/** In people. */
const ERROR_PER_REQUEST = 1e-3;
const STEP = 2 ** -11;

function thresholdsFor(
  event: SaleEvent,
  places: number,
  { mixes, requests }: Basis,
  isNumberKnown: boolean,
): SteppedThresholds {
  if (places === 0) return [];
  const problem = {
    gap: 0,
    values: event.values,
    // The thresholds reach a number of requests in proportion to their capacity, and a few places may face many.
    capacity: Math.max(places, EXACT_PLACES),
    mixes,
    requests,
    isNumberKnown,
    errorPerRequest: ERROR_PER_REQUEST * personValue(event),
  };
  return buildThresholds(problem, EXACT_PLACES).map((level) => stepped(level, STEP, event));
}

/** `shares` gives each category's share of the demand. */
export function planFurniture(event: SaleEvent, basis: Basis, shares: number[]): FurniturePlan | undefined {
  const { hall, categories, values, maxGroup, demand, neverRefuse } = event;
  if (hall.tables.length + hall.areas.length === 0) return undefined;
  const { freeTables } = new Seating(event);
  const classesByCategory = categories.map(({ name }) => classesOf(freeTables.kindsIn(name), maxGroup));
  const cells = DP_CELLS / classesByCategory.filter((classes) => classes.length > 0).length;
  const isNumberKnown = demand.kind === 'requests';

  const wholeTables = classesByCategory.map((classes, category) => {
    // The DP takes requests as independent draws, which known groups are not.
    if (classes.length === 0 || demand.kind === 'groups') return undefined;
    const perRequest = 1 / Math.max(shares[category], 1e-6);
    const dp = solveWholeTables({
      classes,
      values,
      mixWhenLeft: (left) => plannedMix(basis, left * perRequest, (left - 1) * perRequest),
      mostRequests: isNumberKnown ? Math.ceil(basis.requests) : Infinity,
      cells,
      neverRefuse,
    });
    return stepped(dp, STEP, event);
  });

  const sharedSeats = sumOf(hall.tables, ({ shared, seats }) => (shared ? seats : 0));
  const largestArea = Math.max(0, ...hall.areas.map(({ capacity }) => capacity));
  // Where there are seats, the forecast is for them, and says nothing of those who stand.
  const isStandingOnly = hall.seats.length === 0;
  const standingBasis = isStandingOnly ? basis : { ...basis, mixes: [generalMix(maxGroup)] };
  return {
    wholeTables,
    sharedTables: thresholdsFor(event, sharedSeats, basis, isNumberKnown),
    areas: thresholdsFor(event, largestArea, standingBasis, isNumberKnown && isStandingOnly),
  };
}
