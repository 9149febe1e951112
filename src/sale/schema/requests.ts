// What callers ask of a sale.
import { z } from 'zod';
import { LIMITS } from '../../limits';
import { namedSeatSchema } from '../../venue/named-seat';
import { label } from '../../venue/schema';
import { allocationNameSchema, holdSecondsSchema, idSchema } from './fields';

export const bookingRequestSchema = z.strictObject({
  requestId: idSchema.describe(
    'An id that you choose, such as a UUID. The same id always gets the same answer, so a request is safe to send again',
  ),
  size: z.int().min(1).describe('How many people there are, wheelchair users included'),
  holdSeconds: holdSecondsSchema
    .optional()
    .describe(
      'Holds the seats for this long instead of booking them firmly. With 600, a buyer has ten minutes to pay',
    ),
  category: label.optional().describe('Takes seats only in this price category'),
  seats: z
    .array(namedSeatSchema)
    .min(1)
    .max(LIMITS.party)
    .optional()
    .describe('Asks for exactly these seats, one for each person'),
  near: namedSeatSchema
    .optional()
    .describe(
      'Takes the place on offer whose middle is nearest to this seat. The seat itself need not be free',
    ),
  section: label.optional().describe('Takes seats only in this section'),
  area: label
    .optional()
    .describe('Asks for standing places in this area. The party may then be larger than maxGroup'),
  allocation: allocationNameSchema
    .optional()
    .describe(
      'Takes seats only from this allocation. It needs a staff key, or a key or token that has the allocation',
    ),
  wheelchairs: z.int().min(0).optional().describe('How many of the group need a wheelchair place'),
  override: z
    .boolean()
    .optional()
    .describe(
      'Seats the group if it fits, even where the engine would keep the room for others. It needs a staff key',
    ),
  reference: label.optional().describe('Your own text, such as an order number. It can never be erased'),
  buyer: idSchema
    .optional()
    .describe(
      "Your id for whoever is asking, such as a cart's. A buyer who asks several times counts as demand only once",
    ),
  split: z.boolean().optional().describe('Lets the party sit in several parts where it cannot sit together'),
  house: z
    .boolean()
    .optional()
    .describe(
      'Makes it a sale by staff, which works outside the sale window and can take blocked seats. It needs a staff key',
    ),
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
      .describe(
        'Blocks the seats that the party gives up, so that nobody is offered them. It needs a staff key',
      ),
  });

export const swapRequestSchema = z.strictObject({
  requestId: bookingRequestSchema.shape.requestId,
  bookingId: idSchema,
  with: idSchema.describe('The other booking, which has as many people'),
});

export type BookingRequest = z.output<typeof bookingRequestSchema>;
export type WaitingRequest = z.output<typeof waitingRequestSchema>;
export type Amendment = z.output<typeof amendmentSchema>;
export type SwapRequest = z.output<typeof swapRequestSchema>;
