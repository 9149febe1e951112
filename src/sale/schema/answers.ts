// What a sale tells its callers.
import { z } from 'zod';
import { eventIdSchema } from '../../event/schema';
import { RULES } from '../../policy/explain';
import { label, seatLabelSchema } from '../../venue/schema';
import { allocationNameSchema, customerSchema, fromBlocked, idSchema, moment, parts, seats } from './fields';
import { waitingRequestSchema } from './requests';

export const rejectReasonSchema = z.enum([
  'no-room',
  'reserved',
  'too-large',
  'not-open',
  'paused',
  'closed',
]);

const adviceSchema = z.object({
  sizes: z.array(z.int()).optional().describe('The nearest smaller and larger sizes that would be seated'),
  split: z.boolean().optional().describe('The party would be seated with `split`'),
  categories: z.array(label).optional().describe('Other categories that would seat it'),
  areas: z.array(label).optional().describe('Other standing areas that would take it'),
  wait: z.boolean().optional().describe('It can join the waiting list'),
});

export const decisionSchema = z.object({
  requestId: idSchema,
  size: z.int().min(1),
  outcome: z.enum(['accept', 'upgrade', 'reject']),
  slotSize: z.int().optional().describe('On an upgrade, the size of group that the room was planned for'),
  reason: rejectReasonSchema.optional(),
  bookingId: idSchema.optional(),
  seats: seats.optional(),
  parts,
  fromBlocked,
  category: label.optional().describe('The price category, if all the seats are in the same one'),
  expiresAt: moment.optional().describe('When a hold runs out unless it is confirmed'),
  alternatives: z
    .array(seats)
    .optional()
    .describe('Where named seats are refused, the nearest places on offer'),
  instead: adviceSchema.optional().describe('On a refusal, what would work instead'),
  explanation: z
    .object({
      rule: z.enum(RULES).describe('The rule that decided'),
      value: z.number().describe('What the group is worth, which by default is its number of people'),
      cost: z.number().optional().describe('What later groups are expected to make of the same room'),
      margin: z
        .number()
        .optional()
        .describe('Where `cost` is above `value`: how far above it has to be for the group to be refused'),
      leastCost: z
        .number()
        .optional()
        .describe('Where named seats are not on offer: the `cost` of the cheapest place for the group'),
      forced: z
        .boolean()
        .optional()
        .describe('Set where the group was seated only because of an override or neverRefuse'),
    })
    .optional(),
});

export const bookingInEventSchema = z.object({ event: eventIdSchema, bookingId: idSchema });
export const exchangedFor = bookingInEventSchema
  .optional()
  .describe('The booking that took its place, if it was exchanged');

export const bookingSchema = z.object({
  bookingId: idSchema,
  requestId: idSchema,
  size: z.int(),
  seats,
  parts,
  fromBlocked,
  status: z.enum(['held', 'confirmed', 'cancelled', 'released', 'expired']),
  bookedAt: moment,
  expiresAt: moment.optional(),
  category: label.optional(),
  wheelchairs: z.int().optional(),
  reference: label.optional(),
  buyer: idSchema.optional(),
  house: z.boolean().optional().describe('Set where it was a sale by staff, or was loaded'),
  allocation: allocationNameSchema.optional().describe('The allocation that it was booked from'),
  loaded: z.boolean().optional().describe('Set where it was sold elsewhere and loaded from a file'),
  exchangedFor,
  customer: customerSchema,
});

export const waitingEntrySchema = waitingRequestSchema.extend({
  waitId: idSchema,
  status: z
    .enum(['waiting', 'offered', 'booked', 'lapsed', 'left'])
    .describe(
      '`offered` means that seats are held for it. If it confirms them it is `booked`; if not, it has `lapsed`',
    ),
  position: z.int().optional().describe('Its place among the groups that wait, counting from 1'),
  joinedAt: moment,
  bookingId: idSchema.optional().describe('The hold that the group was given'),
  customer: customerSchema,
});

export const allocationSummarySchema = z.object({
  name: allocationNameSchema,
  until: moment.optional().describe('When what is left goes on general sale'),
  seats: z.array(seatLabelSchema),
  free: z.int().describe('How many of its seats are left'),
  taken: z.int().describe('How many are sold or held'),
});

export const totalsSchema = z.object({
  accepts: z.int(),
  upgrades: z.int(),
  rejections: z.int(),
  sold: z.int().describe('Seats in firm bookings'),
  held: z.int().describe('Seats in holds'),
  blocked: z.int().describe('Seats that are off general sale, unsold allocations included'),
  waiting: z.int().optional().describe('Groups on the waiting list, once there have been any'),
});

export const statusSchema = z.enum(['planning', 'scheduled', 'open', 'paused', 'closed', 'failed']);

export type RejectReason = z.output<typeof rejectReasonSchema>;
export type Advice = z.output<typeof adviceSchema>;
export type Decision = z.output<typeof decisionSchema>;
export type Booking = z.output<typeof bookingSchema>;
export type BookingInEvent = z.output<typeof bookingInEventSchema>;
export type WaitingEntry = z.output<typeof waitingEntrySchema>;
export type AllocationSummary = z.output<typeof allocationSummarySchema>;
export type Totals = z.output<typeof totalsSchema>;
export type EventStatus = z.output<typeof statusSchema>;
