import { z } from 'zod';
import { soldSeatsOptionsSchema } from '../../files/sales/sold-seats-options';
import { LIMITS } from '../../limits';
import {
  allocationNameSchema,
  allocationSummarySchema,
  amendmentSchema,
  bookingRequestSchema,
  bookingSchema,
  customerSchema,
  decisionSchema,
  holdSecondsSchema,
  idSchema,
  swapRequestSchema,
  waitingEntrySchema,
  waitingRequestSchema,
} from '../../sale/schema';
import { namedSeatSchema } from '../../venue/named-seat';
import { label } from '../../venue/schema';
import { availabilitySchema } from '../availability';
import { eventSummarySchema, sentEventSchema } from '../models';
import { cursor, ofEvent, type Operations, pageSize } from './fields';

const ofBooking = ofEvent.extend({ bookingId: idSchema });
const withCustomer = ofEvent.extend({ customer: customerSchema });
const ofWaiting = ofEvent.extend({ waitId: idSchema });
const someSeats = z.array(namedSeatSchema).min(1).max(LIMITS.seats);

export const BOOKING_OPERATIONS = {
  book: {
    summary: 'Ask for seats',
    input: withCustomer.extend(bookingRequestSchema.shape),
    output: decisionSchema,
  },
  amend: {
    summary: 'Give back seats, add some or move a party',
    input: withCustomer.extend({
      ...amendmentSchema.shape,
      preview: z
        .boolean()
        .optional()
        .describe('Gives the decision that it would get now, and changes nothing'),
    }),
    output: decisionSchema,
  },
  swap: {
    summary: 'Let two parties of the same size change seats',
    input: ofEvent.extend(swapRequestSchema.shape),
    output: z.object({ bookings: z.array(bookingSchema).describe('Both bookings, in their new seats') }),
  },
  confirm: {
    summary: 'Make a hold firm, in the same seats',
    input: ofBooking.extend({
      reference: bookingRequestSchema.shape.reference,
      ifStillFree: z
        .boolean()
        .optional()
        .describe('Confirms a hold that has run out too, if nobody has taken its seats'),
    }),
    output: bookingSchema,
  },
  extend: {
    summary: 'Make a hold last at least this long from now',
    input: ofBooking.extend({ holdSeconds: holdSecondsSchema }),
    output: bookingSchema,
  },
  release: { summary: 'Give up a hold, but never a firm booking', input: ofBooking, output: bookingSchema },
  cancel: {
    summary: 'Give up a booking or a hold',
    input: ofBooking.extend({ block: amendmentSchema.shape.block }),
    output: bookingSchema,
  },
  setCustomer: {
    summary: 'Change or erase the customer text of a booking or a waiting group',
    input: ofBooking.extend({ customer: label.describe('The new text. An empty one erases it') }),
    output: bookingSchema.pick({ bookingId: true, customer: true }),
  },
  loadBookings: {
    summary: 'Book the seats that were sold elsewhere, all or none',
    input: ofEvent.extend({
      file: z.instanceof(Uint8Array, { error: "should be the file's bytes" }),
      options: soldSeatsOptionsSchema.optional(),
      dryRun: z.boolean().optional().describe('Checks and counts, but books nothing'),
    }),
    output: z.object({
      bookings: z.int().describe('How many bookings this load made'),
      seats: z.int().describe('How many seats those bookings have'),
      repeated: z.int().describe('Bookings that an earlier load made, which are left as they are'),
      tooNear: z.int().describe("New bookings that do not keep the event's gap or distance"),
      guesses: z.array(z.string()).describe('What was assumed in reading the file'),
    }),
  },
  getBooking: { summary: 'Get one booking, even if it has ended', input: ofBooking, output: bookingSchema },
  listBookings: {
    summary: "List or search an event's bookings",
    input: ofEvent.extend({
      cursor,
      limit: pageSize,
      search: label
        .optional()
        .describe('Words of the customer text or reference, part of an id, or a seat such as "C 7"'),
      status: z
        .enum([...bookingSchema.shape.status.options, 'ended', 'any'])
        .optional()
        .describe(
          'Which bookings to list. Default: the held and the confirmed ones; `ended` means all the others',
        ),
      order: z.enum(['oldest', 'newest']).optional().describe('Which come first; default: oldest'),
    }),
    output: z.object({ bookings: z.array(bookingSchema), next: z.string().nullable() }),
  },
  bookingsCsv: {
    summary: 'Get the current bookings as CSV, with a line for each seat',
    input: ofEvent.extend({
      localTimes: z
        .boolean()
        .optional()
        .describe("Gives times in the event's zone, with their offset; by default they are in UTC"),
    }),
    output: z.string(),
  },
  availability: {
    summary: 'See what a group of each size would get now, without booking',
    input: ofEvent.extend({
      ...bookingRequestSchema.pick({
        category: true,
        section: true,
        area: true,
        wheelchairs: true,
        split: true,
        house: true,
        allocation: true,
      }).shape,
      size: bookingRequestSchema.shape.size
        .optional()
        .describe('Answers for this size only. Default: every size up to maxGroup'),
    }),
    output: availabilitySchema,
  },
  offer: {
    summary: 'See where a party may sit now, without booking',
    input: ofEvent.extend({
      ...bookingRequestSchema.pick({
        size: true,
        category: true,
        section: true,
        area: true,
        wheelchairs: true,
        allocation: true,
      }).shape,
      bookingId: idSchema
        .optional()
        .describe('Counts the seats of this booking as free, to show where it could move'),
      packed: z
        .boolean()
        .optional()
        .describe(
          'Gives `starts` as Base64 with a bit per seat, lowest first, set where the letter would be `o`',
        ),
    }),
    output: z.object({
      seats: z.int().optional().describe('With `packed`: how many seats the hall has'),
      starts: z
        .string()
        .describe(
          "A letter for each seat, in the order of getHall's runs. `o` marks the first seat of a place that is on offer, and `.` any other",
        ),
      areas: z
        .array(z.object({ name: z.string(), free: z.int(), isOnOffer: z.boolean() }))
        .optional()
        .describe('Where the hall has standing areas: whether the party would get places in each'),
    }),
  },
  wait: {
    summary: 'Put a group on the waiting list',
    input: withCustomer.extend(waitingRequestSchema.shape),
    output: waitingEntrySchema,
  },
  listWaiting: {
    summary: 'List the waiting groups in their order',
    input: ofEvent.extend({
      cursor,
      limit: pageSize,
      status: waitingEntrySchema.shape.status.optional(),
      search: label.optional().describe('Words of the customer text or reference, or part of an id'),
    }),
    output: z.object({ entries: z.array(waitingEntrySchema), next: z.string().nullable() }),
  },
  leaveWaiting: {
    summary: 'Take a group off the waiting list, and release any seats that are held for it',
    input: ofWaiting,
    output: waitingEntrySchema,
  },
  moveWaiting: {
    summary: 'Move a group to another position on the waiting list',
    input: ofWaiting.extend({
      position: z.int().min(1).describe('Counting from 1; a position past the end means the last'),
    }),
    output: waitingEntrySchema,
  },
  block: {
    summary: 'Take seats off general sale, perhaps into an allocation',
    input: ofEvent.extend({
      seats: someSeats,
      allocation: allocationNameSchema
        .optional()
        .describe('Keeps the seats under this name, for callers who have it'),
      until: z
        .string()
        .max(64)
        .optional()
        .describe(
          "When what is left of the allocation goes on general sale; written like the times of the event's sale",
        ),
    }),
    output: eventSummarySchema,
  },
  unblock: {
    summary: 'Put blocked seats, or what is left of an allocation, on general sale',
    input: ofEvent.extend({
      seats: someSeats.optional(),
      allocation: allocationNameSchema.optional().describe('In place of `seats`: ends this allocation'),
    }),
    output: eventSummarySchema,
  },
  listAllocations: {
    summary: "List an event's allocations, and how much of each is left",
    input: ofEvent,
    output: z.object({ allocations: z.array(allocationSummarySchema) }),
  },
  releaseWheelchairPlaces: {
    summary: 'Put unsold wheelchair places on sale to everyone',
    input: ofEvent,
    output: sentEventSchema,
  },
} satisfies Operations;
