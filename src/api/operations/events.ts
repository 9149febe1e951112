import { z } from 'zod';
import { copySchema } from '../../event/copies';
import { renamingSchema } from '../../event/renaming';
import { eventSchema } from '../../event/schema';
import { seatMapOptionsSchema } from '../../files/seat-map-options';
import { statusSchema } from '../../sale/schema';
import { label, venueSchema } from '../../venue/schema';
import { eventSummarySchema, hallSchema, sentEventSchema, warningSchema } from '../models';
import { ofEvent, type Operations } from './fields';

export const EVENT_SORTS = ['created', 'performance', 'name'] as const;
const MOST_COPIES = 400;

const ifRevision = z
  .int()
  .min(1)
  .optional()
  .describe(
    'Fails with `conflict` unless the event is still at this revision. Repeating an edit that succeeded is no conflict',
  );
const time = z.string().max(64).optional();

const eventQuerySchema = z.strictObject({
  search: label.optional().describe('Words of the name or id, in any order'),
  status: statusSchema.optional(),
  from: time.describe("The earliest performance. A date or time with no offset is in each event's own zone"),
  to: time.describe('The latest performance. A date includes that whole day'),
  undated: z
    .boolean()
    .optional()
    .describe('Whether to list events with no performance time; default: only without from and to'),
  sort: z
    .enum(EVENT_SORTS)
    .optional()
    .describe(
      'What to sort by. Events with no performance time come last when sorted by performance. Default: created',
    ),
  order: z
    .enum(['asc', 'desc'])
    .optional()
    .describe('Default: desc when sorted by created, and otherwise asc'),
  limit: z
    .int()
    .min(0)
    .max(1000)
    .optional()
    .describe('The most events on one page; 0 asks for the warnings alone. Default: all'),
  cursor: z.string().max(2000).optional().describe('The `next` of the page before'),
});

export type EventQuery = z.output<typeof eventQuerySchema>;

export const EVENT_OPERATIONS = {
  listEvents: {
    summary: 'List or search the events that the key may see',
    input: eventQuerySchema,
    output: z.object({
      events: z.array(eventSummarySchema),
      warnings: z.array(warningSchema),
      next: z.string().nullable().optional().describe('With `limit`: the cursor of the next page, if any'),
      total: z.int().optional().describe('With `limit`: how many match, on all pages'),
    }),
  },
  putEvent: {
    summary: 'Create or change an event, and queue its planning',
    input: ofEvent.extend({
      definition: eventSchema.partial({ id: true }),
      createOnly: z.boolean().optional().describe('Fails with `conflict` if the event exists already'),
      ifRevision,
    }),
    output: sentEventSchema,
  },
  getEvent: { summary: "Get an event's status and totals", input: ofEvent, output: eventSummarySchema },
  deleteEvent: {
    summary: 'Delete an event that is closed or has no bookings',
    input: ofEvent,
    output: z.object({
      deleted: z.boolean().describe('False where there was no such event'),
      undelivered: z
        .int()
        .optional()
        .describe('How many of its last changes some webhook had not got yet, and now never will'),
    }),
  },
  copyEvent: {
    summary: 'Copy an event without its bookings, to one date or many',
    input: ofEvent.extend({
      copies: z.array(copySchema).min(1).max(MOST_COPIES),
      keepBlocks: z
        .boolean()
        .optional()
        .describe(
          'Blocks the seats that are blocked now, in place of those that the venue marks, and keeps the allocations',
        ),
    }),
    output: z.object({ events: z.array(eventSummarySchema) }),
  },
  relabel: {
    summary: 'Rename sections, rows, seats or categories, in the definition and the bookings alike',
    input: ofEvent.extend({ ...renamingSchema.shape, ifRevision }),
    output: sentEventSchema,
  },
  getDefinition: { summary: 'Get the event as it was sent', input: ofEvent, output: eventSchema },
  getHall: {
    summary: 'Get the seats, tables and standing areas, with their positions',
    input: ofEvent,
    output: hallSchema,
  },
  pause: { summary: 'Stop taking requests for now', input: ofEvent, output: eventSummarySchema },
  resume: { summary: 'Take requests again', input: ofEvent, output: eventSummarySchema },
  close: { summary: 'End the sale', input: ofEvent, output: eventSummarySchema },
  callOff: {
    summary:
      'Close the sale for a performance that will not take place. Holds and the waiting list end, and bookings stay for refunds',
    input: ofEvent,
    output: eventSummarySchema,
  },
  reopen: { summary: 'Take requests again after close', input: ofEvent, output: eventSummarySchema },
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
    output: z.object({
      venue: venueSchema,
      format: z.string(),
      guesses: z.array(z.string()),
      notForSale: z.int().describe('Seats that the file marks as not for sale'),
    }),
  },
} satisfies Operations;
