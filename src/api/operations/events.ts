import { z } from 'zod';
import { eventSchema } from '../../event/schema';
import { seatMapOptionsSchema } from '../../files/seat-map-options';
import { venueSchema } from '../../venue/schema';
import { eventSummarySchema, hallSchema, warningSchema } from '../models';
import { nothing, ofEvent, type Operations } from './fields';

export const EVENT_OPERATIONS = {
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
  copyEvent: {
    summary: 'Copy an event without its bookings',
    input: ofEvent,
    output: z.object({ events: z.array(eventSummarySchema) }),
  },
  relabel: {
    summary: 'Rename sections, rows, seats or categories',
    input: ofEvent,
    output: eventSummarySchema,
  },
  getDefinition: { summary: 'The event as it was sent', input: ofEvent, output: eventSchema },
  getHall: { summary: 'The seats and their positions', input: ofEvent, output: hallSchema },
  pause: { summary: 'Stop taking requests for now', input: ofEvent, output: eventSummarySchema },
  resume: { summary: 'Take requests again', input: ofEvent, output: eventSummarySchema },
  close: { summary: 'Stop taking requests for good', input: ofEvent, output: eventSummarySchema },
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
    output: z.object({ venue: venueSchema, format: z.string(), guesses: z.array(z.string()) }),
  },
} satisfies Operations;
