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
    output: z.object({ bookings: z.array(bookingSchema).describe('Both, in their new seats') }),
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
    input: ofBooking.extend({ customer: label.describe('Empty to erase it') }),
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
      bookings: z.int().describe('Made from this file now'),
      seats: z.int().describe('In those bookings'),
      repeated: z.int().describe('Bookings that an earlier load made, which are left as they are'),
      tooNear: z.int().describe("New bookings that do not keep the event's gap or distance"),
      guesses: z.array(z.string()).describe('What was assumed in reading the file'),
    }),
  },
  getBooking: { summary: 'One booking, ended or not', input: ofBooking, output: bookingSchema },
  listBookings: {
    summary: 'Find bookings; by default those that hold seats, oldest first',
    input: ofEvent.extend({
      cursor,
      limit: pageSize,
      search: label
        .optional()
        .describe('Words of the customer text or reference, part of an id, or a seat such as "C 7"'),
      status: z
        .enum([...bookingSchema.shape.status.options, 'ended', 'any'])
        .optional()
        .describe('Default: held and confirmed; `ended` is all the others'),
      order: z.enum(['oldest', 'newest']).optional().describe('Which come first; default: oldest'),
    }),
    output: z.object({ bookings: z.array(bookingSchema), next: z.string().nullable() }),
  },
  bookingsCsv: {
    summary: 'The bookings that hold seats, a line per seat',
    input: ofEvent.extend({
      localTimes: z
        .boolean()
        .optional()
        .describe("Gives times in the event's zone, with their offset; by default they are in UTC"),
    }),
    output: z.string(),
  },
  availability: {
    summary: 'What each group size would get now, without booking',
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
        .describe('Only this size; default: each up to maxGroup'),
    }),
    output: availabilitySchema,
  },
  offer: {
    summary: 'Where a party may sit now, without booking',
    input: ofEvent.extend({
      ...bookingRequestSchema.pick({
        size: true,
        category: true,
        section: true,
        area: true,
        wheelchairs: true,
        allocation: true,
      }).shape,
      bookingId: idSchema.optional().describe('For a move: the seats of this booking count as free'),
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
          'A letter per seat, in the order of the runs of getHall: `o` where that size may be booked from this seat on along its run, else `.`',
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
    summary: 'The waiting list, in its order',
    input: ofEvent.extend({
      cursor,
      limit: pageSize,
      status: waitingEntrySchema.shape.status.optional(),
      search: label.optional().describe('Words of the customer text or reference, or part of an id'),
    }),
    output: z.object({ entries: z.array(waitingEntrySchema), next: z.string().nullable() }),
  },
  leaveWaiting: {
    summary: 'Take a group off the waiting list, and decline its offer',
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
    summary: "An event's allocations, and how much of each is left",
    input: ofEvent,
    output: z.object({ allocations: z.array(allocationSummarySchema) }),
  },
  releaseWheelchairPlaces: {
    summary: 'Put unsold wheelchair places on sale to everyone',
    input: ofEvent,
    output: sentEventSchema,
  },
} satisfies Operations;
