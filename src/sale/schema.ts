import { z } from 'zod';
import { eventIdSchema } from '../event/schema';
import { LIMITS } from '../limits';
import { RULES } from '../policy/explain';
import { namedSeatSchema } from '../venue/named-seat';
import { label, seatLabelSchema } from '../venue/schema';

export const idSchema = z
  .string()
  .min(1)
  .max(128)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'should be text without control characters');

export const holdSecondsSchema = z.number().positive().max(LIMITS.holdSeconds);
const moment = z.iso.datetime();
export const bookedSeatSchema = seatLabelSchema.extend({
  category: label.optional().describe("The seat's price category, where it has one"),
});
const seats = z.array(bookedSeatSchema);
export const allocationNameSchema = idSchema.describe('The name of an allocation');
const parts = z
  .array(z.int().min(1))
  .optional()
  .describe(
    'How many of `seats` are in each line of neighbours or at each table; absent for one such part of at most maxGroup, and for standing places',
  );
const fromBlocked = z
  .array(z.int().min(0))
  .optional()
  .describe('Positions in `seats` of those that were blocked, and will be again when they are given up');

/** It is stored beside the changes and never in one, since a change cannot be edited. */
export const customerSchema = label
  .optional()
  .describe('Who it is for, such as a name and a phone number. Searchable, and erasable with setCustomer');

export const bookingRequestSchema = z.strictObject({
  requestId: idSchema.describe('Chosen by the caller; the same id always gets the same answer'),
  size: z.int().min(1).describe('People, wheelchair users included'),
  holdSeconds: holdSecondsSchema.optional().describe('Makes a hold instead of a firm booking'),
  category: label.optional(),
  seats: z.array(namedSeatSchema).min(1).max(LIMITS.party).optional().describe('These seats or none'),
  near: namedSeatSchema
    .optional()
    .describe('Takes the place on offer whose middle is nearest to this seat, taken or not'),
  section: label.optional().describe('Only in this section'),
  area: label.optional().describe('Standing places in this area; the party may be larger than maxGroup'),
  allocation: allocationNameSchema
    .optional()
    .describe('Only from this allocation; needs a staff key, or a key or token that has it'),
  wheelchairs: z.int().min(0).optional().describe('How many of the group need a wheelchair place'),
  override: z.boolean().optional().describe('Skips the policy, never the seating rules; needs a staff key'),
  reference: label.optional().describe('Your own text, such as an order number; it is kept for good'),
  buyer: idSchema
    .optional()
    .describe('Your id for who is asking, such as a cart. One buyer counts as demand once'),
  split: z.boolean().optional().describe('The party may sit in several parts'),
  house: z
    .boolean()
    .optional()
    .describe('A sale by staff: at any time, and of blocked seats too; needs a staff key'),
});

export const waitingRequestSchema = bookingRequestSchema.pick({
  requestId: true,
  size: true,
  buyer: true,
  category: true,
  section: true,
  area: true,
  wheelchairs: true,
  split: true,
  reference: true,
});

export const amendmentSchema = bookingRequestSchema
  .omit({ holdSeconds: true, reference: true, buyer: true })
  .extend({
    bookingId: idSchema,
    seats: bookingRequestSchema.shape.seats.describe('All the seats that the party is to have'),
    size: bookingRequestSchema.shape.size.optional().describe('How many people it is to have'),
    block: z
      .boolean()
      .optional()
      .describe('Blocks the seats that it gives up, in the same step; needs a staff key'),
  });

export const swapRequestSchema = z.strictObject({
  requestId: bookingRequestSchema.shape.requestId,
  bookingId: idSchema,
  with: idSchema.describe('The other booking, which has as many people'),
});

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
  category: label.optional().describe('Where all its seats are in one category'),
  expiresAt: moment.optional().describe('On a hold, when it ends unless confirmed'),
  alternatives: z
    .array(seats)
    .optional()
    .describe('Where named seats are refused, the nearest places on offer'),
  instead: adviceSchema.optional().describe('On a refusal, what would work instead'),
  explanation: z
    .object({
      rule: z.enum(RULES).describe('The rule that decided'),
      value: z.number().describe('What the group is worth'),
      cost: z.number().optional().describe('The expected value of the room that it would take'),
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
        .describe('The rule would have refused, but for an override or neverRefuse'),
    })
    .optional(),
});

export const bookingInEventSchema = z.object({ event: eventIdSchema, bookingId: idSchema });
const exchangedFor = bookingInEventSchema
  .optional()
  .describe('Where it ended by an exchange: the booking that took its place');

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
  house: z.boolean().optional(),
  allocation: allocationNameSchema.optional().describe('The allocation that it was booked from'),
  loaded: z.boolean().optional().describe('Sold elsewhere, and loaded from a file'),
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
  position: z.int().optional().describe('While it waits: its place in the list, counting from 1'),
  joinedAt: moment,
  bookingId: idSchema.optional().describe('Once offered: an ordinary hold'),
  customer: customerSchema,
});

export const allocationSummarySchema = z.object({
  name: allocationNameSchema,
  until: moment.optional().describe('When what is left goes on general sale'),
  seats: z.array(seatLabelSchema),
  free: z.int().describe('How many of its seats are left'),
  taken: z.int().describe('How many are sold or held'),
});

const numbered = z.object({
  seq: z.int().min(1).describe('Counts from 1 with no gaps'),
  at: moment,
  keyId: z
    .string()
    .max(64)
    .optional()
    .describe('The key that made it; absent where the engine acted unasked'),
});
/** A change about a booking or a waiting group repeats these, so that a shop can find its order from it. */
const aboutParty = numbered.extend({ reference: label.optional(), buyer: idSchema.optional() });
const forBooking = idSchema
  .optional()
  .describe('Set where this booking takes the seats or gives them back. They stay in their allocation');
const scope = z.string().max(64).optional().describe('The key, where it has request ids of its own');

export const changeSchema = z.discriminatedUnion('type', [
  numbered.extend({
    type: z.literal('decided'),
    scope,
    request: bookingRequestSchema,
    decision: decisionSchema,
    waitId: idSchema
      .optional()
      .describe('Set where the engine made this hold as an offer to a waiting group'),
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
      .describe('Both, in their new seats'),
  }),
  numbered.extend({
    type: z.literal('relabelled'),
    seats: z.array(z.object({ from: seatLabelSchema, to: seatLabelSchema })),
    categories: z.array(z.object({ from: label, to: label })),
    sections: z
      .array(z.object({ from: label, to: label }))
      .optional()
      .describe('Renamed as a whole'),
    areas: z.array(z.object({ from: label, to: label })).optional(),
    bookings: z
      .array(
        z.object({
          bookingId: idSchema,
          category: label.optional(),
          seatCategories: z.array(label).optional().describe('By seat, where they differ'),
        }),
      )
      .optional()
      .describe('Those whose seats were moved to another category'),
  }),
  aboutParty.extend({
    type: z.literal('confirmed'),
    bookingId: idSchema,
    seats,
    revived: bookingSchema
      .omit({ customer: true })
      .optional()
      .describe('Where the hold had run out and takes its seats again: the hold'),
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

export const totalsSchema = z.object({
  accepts: z.int(),
  upgrades: z.int(),
  rejections: z.int(),
  sold: z.int().describe('Seats in firm bookings'),
  held: z.int(),
  blocked: z.int(),
  waiting: z.int().optional().describe('Groups on the waiting list, once there have been any'),
});

export const statusSchema = z.enum(['planning', 'scheduled', 'open', 'paused', 'closed', 'failed']);

export type BookingRequest = z.output<typeof bookingRequestSchema>;
export type Amendment = z.output<typeof amendmentSchema>;
export type SwapRequest = z.output<typeof swapRequestSchema>;
export type BookedSeat = z.output<typeof bookedSeatSchema>;
export type Advice = z.output<typeof adviceSchema>;
export type AllocationSummary = z.output<typeof allocationSummarySchema>;
export type RejectReason = z.output<typeof rejectReasonSchema>;
export type Decision = z.output<typeof decisionSchema>;
export type Booking = z.output<typeof bookingSchema>;
export type BookingInEvent = z.output<typeof bookingInEventSchema>;
export type Change = z.output<typeof changeSchema>;
export type ChangeOf<Type extends Change['type']> = Extract<Change, { type: Type }>;
export type DecidedChange = ChangeOf<'decided'>;
export type AmendedChange = ChangeOf<'amended'>;
export type BlockedChange = ChangeOf<'blocked'>;
export type UnblockedChange = ChangeOf<'unblocked'>;
/** A change that answers a request, and so answers it again when it is repeated. */
export type Answer = Extract<Change, { request: unknown }>;
export type WaitingRequest = z.output<typeof waitingRequestSchema>;
export type WaitingEntry = z.output<typeof waitingEntrySchema>;
export type Totals = z.output<typeof totalsSchema>;
export type EventStatus = z.output<typeof statusSchema>;
