import { z } from 'zod';
import { ERROR_CODES } from '../errors';
import { eventIdSchema, POLICY_NAMES } from '../event/schema';
import { decisionSchema, rejectReasonSchema, statusSchema, totalsSchema } from '../sale/schema';
import { label, pointSchema, seatLabelSchema, seatSchema } from '../venue/schema';
import { ROLES } from './routes';

const moment = z.iso.datetime();

export const failureSchema = z.object({
  error: z.object({ code: z.enum(ERROR_CODES), message: z.string(), field: z.string().optional() }),
});

export const warningSchema = z.object({
  code: z.enum(['worker-down', 'weak-durability', 'far-from-forecast', 'planning-failed']),
  message: z.string(),
});

export const eventSummarySchema = z.object({
  id: eventIdSchema,
  name: z.string(),
  status: statusSchema,
  policy: z.enum(POLICY_NAMES),
  seats: z.int(),
  totals: totalsSchema,
  requestsPerMinute: z.number().describe('An average that weighs the last half minute most'),
  createdAt: moment,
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

export const hallSchema = z.object({
  runs: z.array(z.array(seatSchema)),
  focal: pointSchema,
  gap: z.int(),
  maxGroup: z.int(),
  categories: z.array(z.string()),
});

const offerSchema = z.object({
  size: z.int(),
  available: z.boolean().describe('Whether a request now would be seated'),
  reason: rejectReasonSchema.optional(),
  seats: z.array(seatLabelSchema).optional().describe('The seats that it would get'),
  explanation: decisionSchema.shape.explanation,
});

export const availabilitySchema = z.object({
  free: z.int().describe('Seats that are not sold, held, blocked or inside a gap'),
  sizes: z.array(offerSchema),
});

const snapshotSchema = z.object({
  seq: z.int().describe('The latest change that the seats reflect'),
  totals: totalsSchema,
  seats: z.string().describe('A letter per seat in the order of the runs; see SEAT_MARKS'),
});

const sampleSchema = z.object({
  at: moment,
  accepts: z.int(),
  upgrades: z.int(),
  rejections: z.int(),
  people: z.int(),
  firstComePeople: z.int(),
});

export const viewSchema = snapshotSchema.extend({
  event: eventSummarySchema,
  now: moment.describe("Redis's clock, which deadlines use"),
  expectedPeople: z.number().optional().describe('At the end of the sale'),
  firstComePeople: z.int().describe('What first come would have seated from the same requests'),
  sizes: z.array(offerSchema.extend({ targetSupply: z.int(), remainingSupply: z.int() })),
  timeline: z.array(sampleSchema).describe('Running totals, thinned to a few hundred samples'),
  forecast: z.object({
    requests: z.number().optional().describe('Over the whole sale'),
    curve: z
      .array(z.object({ at: moment, requests: z.number() }))
      .describe('Running total; empty without a clock'),
  }),
  recent: z.array(z.object({ seq: z.int(), at: moment, decision: decisionSchema })).describe('Newest last'),
  warnings: z.array(warningSchema),
});

export const keySettingsSchema = z.strictObject({
  name: label.min(1),
  role: z.enum(ROLES),
  events: z.array(eventIdSchema).min(1).max(1000).optional().describe('Limits the key to these events'),
  ratePerSecond: z.number().positive().optional().describe('On each server'),
});

export const keyInfoSchema = keySettingsSchema.extend({ keyId: z.string(), createdAt: moment });

export type Failure = z.output<typeof failureSchema>;
export type Warning = z.output<typeof warningSchema>;
export type EventSummary = z.output<typeof eventSummarySchema>;
export type HallLayout = z.output<typeof hallSchema>;
export type Availability = z.output<typeof availabilitySchema>;
export type Snapshot = z.output<typeof snapshotSchema>;
export type EventView = z.output<typeof viewSchema>;
export type KeySettings = z.output<typeof keySettingsSchema>;
export type KeyInfo = z.output<typeof keyInfoSchema>;
