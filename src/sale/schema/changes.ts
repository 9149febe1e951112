// Everything that can happen to a sale. These are stored for good, so a field may be added but never changed.
import { z } from 'zod';
import { label, seatLabelSchema } from '../../venue/schema';
import { bookingSchema, decisionSchema, exchangedFor } from './answers';
import { allocationNameSchema, idSchema, moment, seats } from './fields';
import { amendmentSchema, bookingRequestSchema, swapRequestSchema, waitingRequestSchema } from './requests';

const numbered = z.object({
  seq: z.int().min(1).describe("The change's number in its event, counting from 1 with no gaps"),
  at: moment,
  keyId: z
    .string()
    .max(64)
    .optional()
    .describe(
      'The key that made the change. There is none where the engine acted by itself, as when a hold runs out',
    ),
});
/** A change about a booking or a waiting group repeats these, so that a shop can find its order from it. */
const aboutParty = numbered.extend({ reference: label.optional(), buyer: idSchema.optional() });
const forBooking = idSchema
  .optional()
  .describe('Set where this booking takes the seats or gives them back. They stay in their allocation');
const scope = z
  .string()
  .max(64)
  .optional()
  .describe('Whose request ids these are, where the caller has ids of its own');

export const changeSchema = z.discriminatedUnion('type', [
  numbered.extend({
    type: z.literal('decided'),
    scope,
    request: bookingRequestSchema,
    decision: decisionSchema,
    waitId: idSchema.optional().describe('Set where the engine made this hold for a waiting group'),
    repeat: z
      .boolean()
      .optional()
      .describe(
        'Set on a refusal that is not counted as demand: a repeat, or a pick of seats that could not be had',
      ),
    outsideForecast: z
      .boolean()
      .optional()
      .describe('Set on a request for standing places in a hall whose forecast is for its seats'),
  }),
  aboutParty.extend({
    type: z.literal('amended'),
    scope,
    request: amendmentSchema,
    decision: decisionSchema,
    before: seats.describe('The seats that the booking had'),
    wheelchairs: z.int().min(0).optional(),
  }),
  aboutParty.extend({
    type: z.literal('amendment-refused'),
    scope,
    request: amendmentSchema,
    decision: decisionSchema,
  }),
  numbered.extend({ type: z.literal('waiting'), scope, request: waitingRequestSchema, waitId: idSchema }),
  aboutParty.extend({ type: z.literal('waiting-moved'), waitId: idSchema, position: z.int().min(1) }),
  aboutParty.extend({ type: z.literal('left'), waitId: idSchema }),
  numbered.extend({
    type: z.literal('swapped'),
    scope,
    request: swapRequestSchema,
    bookings: z
      .array(bookingSchema.omit({ customer: true }))
      .length(2)
      .describe('Both bookings, in their new seats'),
  }),
  numbered.extend({
    type: z.literal('relabelled'),
    seats: z.array(z.object({ from: seatLabelSchema, to: seatLabelSchema })),
    categories: z.array(z.object({ from: label, to: label })),
    sections: z
      .array(z.object({ from: label, to: label }))
      .optional()
      .describe('The sections that were renamed as a whole'),
    areas: z.array(z.object({ from: label, to: label })).optional(),
    bookings: z
      .array(
        z.object({
          bookingId: idSchema,
          category: label.optional(),
          seatCategories: z.array(label).optional().describe('The category of each seat, where they differ'),
        }),
      )
      .optional()
      .describe('The bookings whose seats were moved to another category'),
  }),
  aboutParty.extend({
    type: z.literal('confirmed'),
    bookingId: idSchema,
    seats,
    revived: bookingSchema
      .omit({ customer: true })
      .optional()
      .describe('The hold, if it had run out and was confirmed with ifStillFree'),
  }),
  aboutParty.extend({
    type: z.enum(['cancelled', 'released', 'expired']),
    bookingId: idSchema,
    seats,
    exchangedFor,
  }),
  aboutParty.extend({ type: z.literal('extended'), bookingId: idSchema, expiresAt: moment }),
  numbered.extend({
    type: z.literal('blocked'),
    seats,
    allocation: allocationNameSchema.optional(),
    until: moment.optional(),
    forBooking,
  }),
  numbered.extend({
    type: z.literal('unblocked'),
    seats,
    sold: seats
      .optional()
      .describe('Seats that are sold now, and will no longer be blocked when they are given up'),
    allocation: allocationNameSchema.optional().describe('Set where this allocation has ended'),
    forBooking,
  }),
  numbered.extend({
    type: z.literal('closed'),
    calledOff: z.boolean().optional().describe('The performance will not take place'),
  }),
  numbered.extend({ type: z.enum(['paused', 'resumed', 'reopened', 'updated']) }),
]);

export type Change = z.output<typeof changeSchema>;
export type ChangeOf<Type extends Change['type']> = Extract<Change, { type: Type }>;
export type DecidedChange = ChangeOf<'decided'>;
export type AmendedChange = ChangeOf<'amended'>;
export type BlockedChange = ChangeOf<'blocked'>;
export type UnblockedChange = ChangeOf<'unblocked'>;
/** A change that answers a request, and so answers it again when it is repeated. */
export type Answer = Extract<Change, { request: unknown }>;
