import { z } from 'zod';
import { eventIdSchema, eventSchema } from '../event/schema';
import { seatMapOptionsSchema } from '../files/seat-map-options';
import { LIMITS } from '../limits';
import { archiveSchema } from '../sale/archive';
import {
  bookingRequestSchema,
  bookingSchema,
  changeSchema,
  decisionSchema,
  holdSecondsSchema,
  idSchema,
} from '../sale/schema';
import { label, seatLabelSchema, venueSchema } from '../venue/schema';
import {
  availabilitySchema,
  eventSummarySchema,
  hallSchema,
  keyInfoSchema,
  keySettingsSchema,
  viewSchema,
  warningSchema,
} from './models';
import type { OperationName } from './routes';

const nothing = z.strictObject({});
export const ofEvent = z.strictObject({ event: eventIdSchema });
const ofBooking = ofEvent.extend({ bookingId: idSchema });
const ofSeats = ofEvent.extend({ seats: z.array(seatLabelSchema).min(1).max(LIMITS.seats) });
const pageSize = z.int().min(1).max(1000).optional().describe('Default 1000');
const position = z.int().min(0).optional().describe('The last change that the caller has seen');

export const watchSchema = ofEvent.extend({ after: position });

/** What each operation takes and gives. Validation, OpenAPI and the client's types all come from here. */
export const OPERATIONS = {
  getSession: { summary: 'What the calling key may do', input: nothing, output: keyInfoSchema },
  listEvents: {
    summary: 'The events that the key may see, newest first',
    input: nothing,
    output: z.object({ events: z.array(eventSummarySchema), warnings: z.array(warningSchema) }),
  },
  putEvent: {
    summary: 'Create or change an event, and queue its planning',
    input: ofEvent.extend({ definition: eventSchema.partial({ id: true }) }),
    output: eventSummarySchema,
  },
  getEvent: { summary: "An event's status and totals", input: ofEvent, output: eventSummarySchema },
  deleteEvent: {
    summary: 'Delete an event that is closed or has no bookings',
    input: ofEvent,
    output: z.object({ deleted: z.boolean().describe('False where there was no such event') }),
  },
  getDefinition: { summary: 'The event as it was sent', input: ofEvent, output: eventSchema },
  getHall: { summary: 'The seats and their positions', input: ofEvent, output: hallSchema },
  getView: { summary: 'All that the dashboard shows of an event', input: ofEvent, output: viewSchema },
  availability: {
    summary: 'What each group size would get now, without booking',
    input: ofEvent.extend(bookingRequestSchema.pick({ category: true, wheelchairs: true }).shape),
    output: availabilitySchema,
  },
  listChanges: {
    summary: 'The numbered changes after a position',
    input: watchSchema.extend({ limit: pageSize }),
    output: z.object({ changes: z.array(changeSchema), latest: z.int() }),
  },
  pause: { summary: 'Stop taking requests for now', input: ofEvent, output: eventSummarySchema },
  resume: { summary: 'Take requests again', input: ofEvent, output: eventSummarySchema },
  close: { summary: 'Stop taking requests for good', input: ofEvent, output: eventSummarySchema },
  block: { summary: 'Take seats off sale', input: ofSeats, output: eventSummarySchema },
  unblock: { summary: 'Put blocked seats back on sale', input: ofSeats, output: eventSummarySchema },
  book: {
    summary: 'Ask for seats',
    input: ofEvent.extend(bookingRequestSchema.shape),
    output: decisionSchema,
  },
  listBookings: {
    summary: 'The bookings that hold seats, oldest first',
    input: ofEvent.extend({
      cursor: z
        .string()
        .regex(/^\d{0,15}$/, 'should be the `next` of the page before')
        .optional(),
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
  getBooking: { summary: 'One booking, ended or not', input: ofBooking, output: bookingSchema },
  confirm: { summary: 'Make a hold firm, in the same seats', input: ofBooking, output: bookingSchema },
  extend: {
    summary: 'Make a hold last at least this long from now',
    input: ofBooking.extend({ holdSeconds: holdSecondsSchema }),
    output: bookingSchema,
  },
  release: { summary: 'Give up a hold, but never a firm booking', input: ofBooking, output: bookingSchema },
  cancel: { summary: 'Give up a booking or a hold', input: ofBooking, output: bookingSchema },
  exportEvent: { summary: 'A whole event with its history', input: ofEvent, output: archiveSchema },
  importEvent: {
    summary: 'Create an event from an export',
    input: ofEvent.extend({ archive: archiveSchema }),
    output: eventSummarySchema,
  },
  checkEvent: {
    summary: 'Check an event and lay out its hall, storing nothing',
    input: z.strictObject({ definition: eventSchema }),
    output: hallSchema,
  },
  readSeatMap: {
    summary: "Turn a seat-map file into an event's venue, storing nothing",
    input: z.strictObject({
      file: z.instanceof(Uint8Array, { error: "should be the file's bytes" }),
      options: seatMapOptionsSchema.optional(),
    }),
    output: z.object({ venue: venueSchema, format: z.string(), guesses: z.array(z.string()) }),
  },
  listKeys: {
    summary: 'The keys, without their secrets',
    input: nothing,
    output: z.object({ keys: z.array(keyInfoSchema) }),
  },
  createKey: {
    summary: 'Make a key; its secret is shown this once',
    input: keySettingsSchema,
    output: keyInfoSchema.extend({ key: z.string() }),
  },
  revokeKey: {
    summary: 'Revoke a key and close its sockets',
    input: z.strictObject({ keyId: idSchema }),
    output: keyInfoSchema,
  },
} satisfies Record<OperationName, { summary: string; input: z.ZodObject; output: z.ZodType }>;

export type InputOf<Name extends OperationName> = z.input<(typeof OPERATIONS)[Name]['input']>;
export type CheckedInputOf<Name extends OperationName> = z.output<(typeof OPERATIONS)[Name]['input']>;
export type OutputOf<Name extends OperationName> = z.output<(typeof OPERATIONS)[Name]['output']>;
