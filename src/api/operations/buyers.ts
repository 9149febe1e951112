import { z } from 'zod';
import { LIMITS } from '../../limits';
import { allocationNameSchema, bookingRequestSchema, holdSecondsSchema, idSchema } from '../../sale/schema';
import { ofEvent, type Operations } from './fields';

export const DEFAULT_HOLD_SECONDS = 600;
export const DEFAULT_TOKEN_SECONDS = 1800;

export const BUYER_OPERATIONS = {
  createBuyerToken: {
    summary: "Let one buyer's browser pick and hold seats at this event",
    input: ofEvent.extend({
      buyer: idSchema.describe(
        'Your id for the buyer, such as the id of their cart. A buyer has one hold at a time, and can read this id',
      ),
      maxSize: z
        .int()
        .min(1)
        .max(LIMITS.party)
        .optional()
        .describe(
          "The most people that the buyer may hold places for. At 6, a request for 7 is forbidden. The default is the event's maxGroup",
        ),
      holdSeconds: holdSecondsSchema
        .optional()
        .describe(
          `The longest that one pick or renewal holds seats for. At 900, an abandoned cart keeps its seats for 15 minutes. The default is ${DEFAULT_HOLD_SECONDS}`,
        ),
      seconds: holdSecondsSchema
        .optional()
        .describe(
          `How long the token lasts. At 3600, the buyer can renew a hold for an hour, and no longer. The default is ${DEFAULT_TOKEN_SECONDS}`,
        ),
      allocation: allocationNameSchema
        .optional()
        .describe('The buyer takes seats from this allocation, for as long as it lasts'),
      presale: z.boolean().optional().describe("The buyer may buy from the time of the sale's presale"),
    }),
    output: z.object({
      token: z.string().describe("The buyer's browser sends it wherever a key is sent"),
      expiresAt: z.iso.datetime(),
    }),
  },
} satisfies Operations;

export const watchSeatsSchema = ofEvent.extend({
  ...bookingRequestSchema.pick({ category: true, wheelchairs: true }).shape,
  size: z.int().min(1).max(LIMITS.party),
});
