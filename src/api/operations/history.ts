import { z } from 'zod';
import { LIMITS } from '../../limits';
import { archiveSchema } from '../../sale/views/archive';
import { changeSchema, decisionSchema } from '../../sale/schema';
import { viewSchema } from '../sale-models';
import { eventSummarySchema, failureSchema } from '../models';
import { BOOKING_OPERATIONS } from './bookings';
import { ofEvent, type Operations, pageSize, watchSchema } from './fields';

export const HISTORY_OPERATIONS = {
  bookMany: {
    summary: 'Ask for seats for many groups, each with its own answer',
    input: ofEvent.extend({
      requests: z
        .array(BOOKING_OPERATIONS.book.input.omit({ event: true }))
        .min(1)
        .max(LIMITS.batch),
    }),
    output: z.object({ results: z.array(z.union([decisionSchema, failureSchema])) }),
  },
  getView: { summary: 'Get all that the dashboard shows of an event', input: ofEvent, output: viewSchema },
  listChanges: {
    summary: "List an event's changes, from a given number on",
    input: watchSchema.extend({ limit: pageSize }),
    output: z.object({
      changes: z.array(changeSchema),
      latest: z.int(),
      token: z
        .string()
        .describe('Send it with the next call, which then fails if the history has been replaced'),
    }),
  },
  exportEvent: { summary: 'Export a whole event with its history', input: ofEvent, output: archiveSchema },
  importEvent: {
    summary: 'Create an event from an export',
    input: ofEvent.extend({ archive: archiveSchema }),
    output: eventSummarySchema,
  },
} satisfies Operations;
