// Planning for callers: it takes an event as they write it, checks their options and keeps the clock.
import { z } from 'zod';
import { fieldError } from '../errors';
import { compileEvent } from '../event/event';
import { type EventInput, eventSchema, OBJECTIVES } from '../event/schema';
import { LIMITS } from '../limits';
import { type Occupancy, type OccupancyOptions, tabulateOccupancy } from '../planning/occupancy';
import { listPatterns, type RunPatterns } from '../planning/patterns';
import { type HallOptions, type Plan, planHall } from '../planning/plan-hall';
import { CUT_STYLES, METHODS } from '../planning/problem';
import { validate } from '../common/validate';
import { progressSchema, seedSchema } from './options';

export type { Occupancy, OccupancyOptions, Plan, RunPatterns };

export interface PlanOptions extends Omit<HallOptions, 'secondsLeft'> {
  /** Default: 60, or none if `maxSteps` is given. */
  timeLimitSeconds?: number;
}

export interface PatternOptions {
  /** How many patterns of each kind to list for each length of run. Default: 10. */
  list?: number;
}

export const DEFAULT_TIME_LIMIT_SECONDS = 60;
export const DEFAULT_PATTERNS_LISTED = 10;
export const MOST_PATTERNS_LISTED = 1000;
const MOST_GAPS = 32;

const planOptionsSchema = z
  .strictObject({
    objective: z.enum(OBJECTIVES),
    supply: z.array(z.int().min(0).max(LIMITS.seats)),
    method: z.enum(METHODS),
    cuts: z.enum(CUT_STYLES),
    scenarios: z.int().min(1).max(LIMITS.scenarios),
    seed: seedSchema,
    timeLimitSeconds: z.number().min(0),
    maxSteps: z.int().min(0),
    tolerance: z.number().min(0),
    onProgress: progressSchema,
  })
  .partial();

const occupancyOptionsSchema = z.strictObject({
  gaps: z.array(eventSchema.shape.gap.unwrap()).min(1).max(MOST_GAPS).optional(),
  maxGroup: eventSchema.shape.maxGroup,
  metres: eventSchema.shape.distance.unwrap().shape.metres.optional(),
});

const patternOptionsSchema = z.strictObject({ list: z.int().min(0).max(MOST_PATTERNS_LISTED).optional() });

/** The best supply for an event's demand and its place in the hall; with `supply`, a verdict on that one. */
export async function plan(event: EventInput, options: PlanOptions = {}): Promise<Plan> {
  const { timeLimitSeconds, ...rest } = validate(planOptionsSchema, options, 'options');
  const compiled = compileEvent(event);
  const seconds = timeLimitSeconds ?? (rest.maxSteps === undefined ? DEFAULT_TIME_LIMIT_SECONDS : undefined);
  if (seconds === undefined) return planHall(compiled, rest);
  const endMs = performance.now() + 1000 * seconds;
  return planHall(compiled, { ...rest, secondsLeft: () => (endMs - performance.now()) / 1000 });
}

/** What each gap and largest group leaves of the hall, and what a distance does. */
export function occupancy(event: EventInput, options: OccupancyOptions = {}): Occupancy {
  const { metres, ...rest } = validate(occupancyOptionsSchema, options, 'options');
  const apart = metres && {
    distance: { ...event?.distance, metres },
    policy: undefined,
    objective: undefined,
  };
  return tabulateOccupancy(compileEvent(apart ? { ...event, ...apart } : event), rest);
}

/** The full and the largest ways to fill each length of run. */
export function patterns(event: EventInput, options: PatternOptions = {}): RunPatterns[] {
  const { list = DEFAULT_PATTERNS_LISTED } = validate(patternOptionsSchema, options, 'options');
  const compiled = compileEvent(event);
  if (compiled.distance)
    throw fieldError('distance', 'ties each run to the next, so a run has no patterns of its own');
  return listPatterns(compiled, list);
}
