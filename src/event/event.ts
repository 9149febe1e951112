import { fieldError } from '../errors';
import { LIMITS } from '../limits';
import { atOnce, type Sliceable } from '../common/slices';
import { validateInSlices } from '../common/validate';
import { compileDistance, type Distance } from '../venue/distance';
import { buildHall, type Hall } from '../venue/hall';
import { Spacing } from '../venue/spacing';
import { assignCategories, type Category, compileCategories } from './categories';
import { Companions, wheelchairPlaces } from './companions';
import { compileDemand, type Demand, sizesListed } from './demand';
import { type EventDefinition, eventSchema, type Objective, type PolicyName } from './schema';
import { compileTimes, type EventTimes } from './window';

const MAX_GROUP_WITHOUT_FORECAST = 8;
const OFFER_SECONDS = 900;

/** An event that has been checked, with every default filled in. */
export interface SaleEvent extends EventTimes {
  readonly definition: EventDefinition;
  readonly hall: Hall;
  readonly gap: number;
  readonly distance?: Distance;
  readonly spacing: Spacing;
  readonly maxGroup: number;
  /** `values[size - 1]` is the worth of a group. Every list by size is indexed this way. */
  readonly values: readonly number[];
  readonly demand: Demand;
  readonly policy: PolicyName;
  readonly objective: Objective;
  readonly categories: readonly Category[];
  readonly categoryOf: Int8Array;
  readonly companions: Companions;
  readonly seatPreference: number;
  readonly neverRefuse: boolean;
  readonly offerSeconds: number;
}

/** Enough for a party that fills the largest whole table. */
function maxGroupWithoutForecast({ venue: { tables = [] } }: EventDefinition): number {
  const largest = tables.reduce((most, { seats, shared }) => (shared ? most : Math.max(most, seats)), 0);
  return Math.max(MAX_GROUP_WITHOUT_FORECAST, Math.min(largest, LIMITS.groupSize));
}

/** A server never opens a path that a request names. */
export function refuseVenueFile(input: unknown): void {
  if ((input as { venue?: { file?: unknown } } | null)?.venue?.file !== undefined) {
    throw fieldError('venue.file', 'works on the command line only; send rows, grid or runs');
  }
}

/** Pooled capacity means nothing across rows, and regret would need a proved layout for every demand. */
export function checkSettings({
  distance,
  policy,
  objective,
}: Pick<EventDefinition, 'policy' | 'objective'> & { distance?: object }): void {
  if (distance && policy === 'knapsack')
    throw fieldError('policy', 'knapsack does not work with distance; use planned');
  if (distance && objective === 'regret')
    throw fieldError('objective', 'regret does not work with distance; use expected or worst-case');
}

/** Checks an event from outside. `times` take the place of its own, where those are settled or not to be judged. */
export function compileEvent(input: unknown, times?: EventTimes): SaleEvent {
  return atOnce(compileEventInSlices(input, times));
}

export function* compileEventInSlices(input: unknown, times?: EventTimes): Sliceable<SaleEvent> {
  refuseVenueFile(input);
  const definition = yield* validateInSlices(eventSchema, input, 'event');
  return yield* buildEventInSlices(definition, times ?? compileTimes(definition));
}

/**
 * Builds an event that has been checked, as a stored one was when it was sent. A check that is new or depends on the
 * machine does not belong here, since it could keep a stored event from opening.
 */
export function buildEvent(definition: EventDefinition, times: EventTimes): SaleEvent {
  return atOnce(buildEventInSlices(definition, times));
}

export function* buildEventInSlices(
  definition: EventDefinition,
  { window, performance }: EventTimes,
): Sliceable<SaleEvent> {
  const { gap = 0, values, demand, companionSeats = 1, objective = 'expected' } = definition;
  const maxGroup =
    definition.maxGroup ??
    ((demand && sizesListed(demand)) || values?.length || maxGroupWithoutForecast(definition));
  if (values && values.length !== maxGroup) {
    throw fieldError('values', `should have ${maxGroup} entries, one for each group size`);
  }
  checkSettings(definition);
  yield;
  const hall = buildHall(definition.venue);
  yield;
  const categories = compileCategories(hall, definition.categories);
  const distance = definition.distance && compileDistance(definition.distance, definition.venue);
  const spacing = yield* Spacing.inSlices(hall, gap, distance);
  const kept = definition.wheelchairPlaces === 'released' ? [] : wheelchairPlaces(hall);
  const companions = new Companions(hall, kept, companionSeats);
  return {
    definition,
    hall,
    gap,
    distance,
    spacing,
    maxGroup,
    values: values ?? Array.from({ length: maxGroup }, (_, index) => index + 1),
    demand: compileDemand(demand, maxGroup),
    window,
    performance,
    policy: definition.policy ?? 'planned',
    objective,
    categories,
    categoryOf: assignCategories(hall, categories, spacing, companions),
    companions,
    seatPreference: definition.seatPreference ?? 0,
    neverRefuse: definition.neverRefuse ?? false,
    offerSeconds: Math.min(definition.waitingList?.offerSeconds ?? OFFER_SECONDS, LIMITS.holdSeconds),
  };
}

/** The event as it would be once its wheelchair places were put on sale to everyone. It shares the hall, so it is quick to make. */
export function withPlacesReleased(event: SaleEvent): SaleEvent {
  const { definition, hall, categories, spacing } = event;
  const companions = new Companions(hall, [], 0);
  return {
    ...event,
    definition: { ...definition, wheelchairPlaces: 'released' },
    categoryOf: assignCategories(hall, categories, spacing, companions),
    companions,
  };
}
