import { z } from 'zod';
import { LIMITS } from '../limits';
import { RULES } from '../policy/explain';
import { label, seatLabelSchema } from '../venue/schema';

const WEEK_SECONDS = 7 * 24 * 3600;

export const idSchema = z
  .string()
  .min(1)
  .max(128)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'should be text without control characters');

export const holdSecondsSchema = z.number().positive().max(WEEK_SECONDS);
const moment = z.iso.datetime();
const seats = z.array(seatLabelSchema);

export const bookingRequestSchema = z.strictObject({
  requestId: idSchema.describe('Chosen by the caller; the same id always gets the same answer'),
  size: z.int().min(1).describe('People, wheelchair users included'),
  holdSeconds: holdSecondsSchema.optional().describe('Makes a hold instead of a firm booking'),
  category: label.optional(),
  seats: seats.min(1).max(LIMITS.groupSize).optional().describe('These seats or none'),
  wheelchairs: z.int().min(0).optional().describe('How many of the group need a wheelchair place'),
  override: z.boolean().optional().describe('Skips the policy, never the seating rules; needs an admin key'),
  reference: label.optional().describe('Your own text, such as a name or an order number'),
});

export const rejectReasonSchema = z.enum([
  'no-room',
  'reserved',
  'too-large',
  'not-open',
  'paused',
  'closed',
]);

export const decisionSchema = z.object({
  requestId: idSchema,
  size: z.int().min(1),
  outcome: z.enum(['accept', 'upgrade', 'reject']),
  slotSize: z.int().optional().describe('On an upgrade, the size of group that the room was planned for'),
  reason: rejectReasonSchema.optional(),
  bookingId: idSchema.optional(),
  seats: seats.optional(),
  category: label.optional(),
  expiresAt: moment.optional().describe('On a hold, when it ends unless confirmed'),
  explanation: z
    .object({
      rule: z.enum(RULES).describe('The rule that decided'),
      value: z.number().describe('What the group is worth'),
      cost: z.number().optional().describe('The expected value of the room that it would take'),
      forced: z
        .boolean()
        .optional()
        .describe('The rule would have refused, but for an override or neverRefuse'),
    })
    .optional(),
});

export const bookingSchema = z.object({
  bookingId: idSchema,
  requestId: idSchema,
  size: z.int(),
  seats,
  status: z.enum(['held', 'confirmed', 'cancelled', 'released', 'expired']),
  bookedAt: moment,
  expiresAt: moment.optional(),
  category: label.optional(),
  wheelchairs: z.int().optional(),
  reference: label.optional(),
});

const numbered = z.object({ seq: z.int().min(1).describe('Counts from 1 with no gaps'), at: moment });

export const changeSchema = z.discriminatedUnion('type', [
  numbered.extend({ type: z.literal('decided'), request: bookingRequestSchema, decision: decisionSchema }),
  numbered.extend({
    type: z.enum(['confirmed', 'cancelled', 'released', 'expired']),
    bookingId: idSchema,
    seats,
  }),
  numbered.extend({ type: z.literal('extended'), bookingId: idSchema, expiresAt: moment }),
  numbered.extend({ type: z.enum(['blocked', 'unblocked']), seats }),
  numbered.extend({ type: z.enum(['paused', 'resumed', 'closed', 'updated']) }),
]);

export const totalsSchema = z.object({
  accepts: z.int(),
  upgrades: z.int(),
  rejections: z.int(),
  sold: z.int().describe('Seats in firm bookings'),
  held: z.int(),
  blocked: z.int(),
});

export const statusSchema = z.enum(['planning', 'scheduled', 'open', 'paused', 'closed', 'failed']);

export type BookingRequest = z.output<typeof bookingRequestSchema>;
export type RejectReason = z.output<typeof rejectReasonSchema>;
export type Decision = z.output<typeof decisionSchema>;
export type Booking = z.output<typeof bookingSchema>;
export type Change = z.output<typeof changeSchema>;
export type DecidedChange = Extract<Change, { type: 'decided' }>;
export type Totals = z.output<typeof totalsSchema>;
export type EventStatus = z.output<typeof statusSchema>;
