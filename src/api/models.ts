import { z } from 'zod';
import { ERROR_CODES } from '../errors';
import { eventIdSchema, eventSchema, POLICY_NAMES } from '../event/schema';
import { allocationNameSchema, statusSchema, totalsSchema } from '../sale/schema';
import { label, pointSchema, seatSchema } from '../venue/schema';
import { ROLES } from './routes';

const moment = z.iso.datetime();

export const failureSchema = z.object({
  error: z.object({ code: z.enum(ERROR_CODES), message: z.string(), field: z.string().optional() }),
});

export const warningSchema = z.object({
  code: z.enum([
    'worker-down',
    'weak-durability',
    'far-from-forecast',
    'planning-failed',
    'stale-zone-rules',
    'doubtful-setting',
    'sale-times-not-moved',
  ]),
  message: z.string(),
});

export const eventSummarySchema = z.object({
  id: eventIdSchema,
  name: z.string(),
  status: statusSchema,
  policy: z.enum(POLICY_NAMES),
  seats: z.int().describe('Standing places included'),
  totals: totalsSchema,
  requestsPerMinute: z.number().describe('An average that weighs the last half minute most'),
  createdAt: moment,
  performanceAt: moment.optional().describe('When it takes place'),
  zone: z.string().optional().describe('The IANA zone of its local times'),
  calledOff: z.boolean().optional().describe('Set once the performance has been called off'),
  presaleAt: moment.optional(),
  opensAt: moment.optional(),
  closesAt: moment.optional(),
  seq: z.int().describe('The number of the latest change'),
  revision: z.int().describe('Rises when the definition changes'),
  plans: z.int().describe('How many plans have been made'),
  planning: z
    .object({ stage: z.string(), fraction: z.number() })
    .optional()
    .describe('While a plan is being made'),
  cause: z.string().optional().describe('Why the latest planning failed'),
});

export const editSchema = z.object({
  field: z.string().describe('A path in the definition, such as sale.closes'),
  description: z.string().describe('How it changed, for people'),
});

export const sentEventSchema = eventSummarySchema.extend({
  result: z.enum(['created', 'changed', 'unchanged']),
  edits: z.array(editSchema).describe('What differs from the definition that was replaced'),
  warnings: z.array(warningSchema).optional().describe('What was taken, but may not do what was meant'),
});

const furnitureSchema = pointSchema.extend({
  name: z.string(),
  section: z.string(),
  category: z.string().optional(),
  width: z.number().describe('For drawing, in seat widths; x and y are the centre'),
  depth: z.number(),
});

const hallTableSchema = furnitureSchema.extend({
  seats: z.int(),
  least: z.int().describe('The smallest party that may take it'),
  shared: z.boolean(),
  shape: z.enum(['round', 'long']),
  run: z.int().describe('Which of `runs` has its seats, counting from 0'),
  first: z.int().describe('The position of its first seat among all the seats of `runs`'),
});

const hallAreaSchema = furnitureSchema.extend({ capacity: z.int(), free: z.int() });

export const hallSchema = z.object({
  runs: z.array(z.array(seatSchema)).describe('The rows, and then one run for each table'),
  tables: z.array(hallTableSchema),
  areas: z.array(hallAreaSchema).describe('Standing areas; their places are not in `runs`'),
  focal: pointSchema,
  gap: z.int(),
  distance: eventSchema.shape.distance,
  seatChoice: eventSchema.shape.seatChoice,
  wheelchairPlaces: eventSchema.shape.wheelchairPlaces,
  maxGroup: z.int(),
  categories: z.array(z.string()),
});

export const keySettingsSchema = z.strictObject({
  name: label.min(1),
  role: z.enum(ROLES),
  events: z.array(eventIdSchema).min(1).max(1000).optional().describe('Limits the key to these events'),
  ownRequestIds: z.boolean().optional().describe('Its request ids cannot collide with those of other keys'),
  ratePerSecond: z.number().positive().optional().describe('On each server'),
  allocations: z
    .array(allocationNameSchema)
    .max(1000)
    .optional()
    .describe('The allocations that it may sell from, and pass on to its buyer tokens'),
  presale: z
    .boolean()
    .optional()
    .describe("It may buy from the time of a sale's presale, and pass that on to its buyer tokens"),
});

export const keyInfoSchema = keySettingsSchema.extend({ keyId: z.string(), createdAt: moment });

export type Failure = z.output<typeof failureSchema>;
export type Warning = z.output<typeof warningSchema>;
export type EventSummary = z.output<typeof eventSummarySchema>;
export type Edit = z.output<typeof editSchema>;
export type SentEvent = z.output<typeof sentEventSchema>;
export type HallLayout = z.output<typeof hallSchema>;
export type KeySettings = z.output<typeof keySettingsSchema>;
export type KeyInfo = z.output<typeof keyInfoSchema>;
