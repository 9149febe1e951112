import { z } from 'zod';
import { eventIdSchema } from '../../event/schema';
import { LIMITS } from '../../limits';
import {
  bookingInEventSchema,
  bookingRequestSchema,
  bookingSchema,
  customerSchema,
  decisionSchema,
  idSchema,
  rejectReasonSchema,
} from '../../sale/schema';
import { label } from '../../venue/schema';
import { BOOKING_OPERATIONS } from './bookings';
import { ofEvent, type Operations, pageSize } from './fields';

export const seriesDecisionSchema = decisionSchema
  .omit({ bookingId: true, slotSize: true, fromBlocked: true, alternatives: true, instead: true })
  .extend({
    bookings: z.array(bookingInEventSchema).optional().describe('One for each of `events`, in their order'),
    inTheWay: z
      .array(z.object({ event: eventIdSchema, reason: rejectReasonSchema }))
      .optional()
      .describe('On a refusal, the events that prevent it'),
  });

export type SeriesDecision = z.output<typeof seriesDecisionSchema>;

export const PERFORMANCE_OPERATIONS = {
  bookSeries: {
    summary: 'Book the same seats in several events, all or none',
    input: bookingRequestSchema.extend({
      events: z
        .array(eventIdSchema)
        .min(1)
        .max(LIMITS.series)
        .refine((events) => new Set(events).size === events.length, 'should name each event once'),
      customer: customerSchema,
      preview: z.boolean().optional().describe('Gives the seats that it would get now, and changes nothing'),
    }),
    output: seriesDecisionSchema,
  },
  exchange: {
    summary: 'Move a booking to another event; if that fails, it stays as it is',
    input: ofEvent.extend({
      bookingId: idSchema,
      to: eventIdSchema.describe('The other event'),
      ...bookingRequestSchema.omit({ size: true, holdSeconds: true, reference: true, buyer: true }).shape,
    }),
    output: decisionSchema,
  },
  findBookings: {
    summary: 'Find bookings in all the events that the key may see',
    input: z.strictObject({
      search: label
        .regex(/\S/, 'should not be empty')
        .describe('Words of the customer text or reference, part of an id, or a seat such as "C 7"'),
      status: BOOKING_OPERATIONS.listBookings.input.shape.status,
      limit: pageSize,
      cursor: z
        .string()
        .regex(/^(\d{1,15}:.{1,64})?$/, 'should be the `next` of the page before')
        .optional(),
    }),
    output: z.object({
      bookings: z.array(bookingSchema.extend({ event: eventIdSchema })),
      next: z
        .string()
        .nullable()
        .describe('Null once every event has been searched. Until then a page may be empty'),
    }),
  },
} satisfies Operations;
