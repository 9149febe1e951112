import { z } from 'zod';
import { LIMITS } from '../../limits';
import {
  amendmentSchema,
  bookingRequestSchema,
  bookingSchema,
  decisionSchema,
  holdSecondsSchema,
  idSchema,
  waitingEntrySchema,
  waitingRequestSchema,
} from '../../sale/schema';
import { label, seatLabelSchema } from '../../venue/schema';
import { availabilitySchema } from '../sale-models';
import { eventSummarySchema } from '../models';
import { cursor, ofEvent, type Operations, pageSize } from './fields';

const ofBooking = ofEvent.extend({ bookingId: idSchema });
const ofSeats = ofEvent.extend({ seats: z.array(seatLabelSchema).min(1).max(LIMITS.seats) });

export const BOOKING_OPERATIONS = {
  book: {
    summary: 'Ask for seats',
    input: ofEvent.extend(bookingRequestSchema.shape),
    output: decisionSchema,
  },
  amend: {
    summary: 'Give back seats, add some or move a party',
    input: ofEvent.extend(amendmentSchema.shape),
    output: decisionSchema,
  },
  confirm: { summary: 'Make a hold firm, in the same seats', input: ofBooking, output: bookingSchema },
  extend: {
    summary: 'Make a hold last at least this long from now',
    input: ofBooking.extend({ holdSeconds: holdSecondsSchema }),
    output: bookingSchema,
  },
  release: { summary: 'Give up a hold, but never a firm booking', input: ofBooking, output: bookingSchema },
  cancel: { summary: 'Give up a booking or a hold', input: ofBooking, output: bookingSchema },
  setCustomer: {
    summary: 'Change or erase the customer text',
    input: ofBooking.extend({ customer: label }),
    output: bookingSchema,
  },
  loadBookings: {
    summary: 'Book the seats that were sold elsewhere, all or none',
    input: ofEvent.extend({ file: z.instanceof(Uint8Array) }),
    output: eventSummarySchema,
  },
  getBooking: { summary: 'One booking, ended or not', input: ofBooking, output: bookingSchema },
  listBookings: {
    summary: 'The bookings that hold seats, oldest first',
    input: ofEvent.extend({
      cursor,
      limit: pageSize,
      search: label
        .optional()
        .describe('Part of a booking id, request id or reference, or a seat such as "C 7"'),
    }),
    output: z.object({ bookings: z.array(bookingSchema), next: z.string().nullable() }),
  },
  bookingsCsv: {
    summary: 'The bookings that hold seats, a line per seat',
    input: ofEvent,
    output: z.string(),
  },
  availability: {
    summary: 'What each group size would get now, without booking',
    input: ofEvent.extend(bookingRequestSchema.pick({ category: true, wheelchairs: true }).shape),
    output: availabilitySchema,
  },
  offer: {
    summary: 'Where a party may sit now, without booking',
    input: ofEvent.extend(
      bookingRequestSchema.pick({ size: true, category: true, section: true, wheelchairs: true }).shape,
    ),
    output: z.object({
      starts: z
        .string()
        .describe(
          'A letter per seat, in the order of the runs of getHall: `o` where that size may be booked from this seat on along its run, else `.`',
        ),
    }),
  },
  wait: {
    summary: 'Put a group on the waiting list',
    input: ofEvent.extend(waitingRequestSchema.shape),
    output: waitingEntrySchema,
  },
  listWaiting: {
    summary: 'The waiting list, oldest first',
    input: ofEvent.extend({ cursor, limit: pageSize, status: waitingEntrySchema.shape.status.optional() }),
    output: z.object({ entries: z.array(waitingEntrySchema), next: z.string().nullable() }),
  },
  leaveWaiting: {
    summary: 'Take a group off the waiting list, and decline its offer',
    input: ofEvent.extend({ waitId: idSchema }),
    output: waitingEntrySchema,
  },
  block: { summary: 'Take seats off sale', input: ofSeats, output: eventSummarySchema },
  unblock: { summary: 'Put blocked seats back on sale', input: ofSeats, output: eventSummarySchema },
  releaseWheelchairPlaces: {
    summary: 'Put unsold wheelchair places on sale to everyone',
    input: ofEvent,
    output: eventSummarySchema,
  },
} satisfies Operations;
