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
      buyer: idSchema.describe('Your id for the buyer, such as a cart. The buyer can read it'),
      maxSize: z
        .int()
        .min(1)
        .max(LIMITS.party)
        .optional()
        .describe("The largest party; default: the event's maxGroup"),
      holdSeconds: holdSecondsSchema
        .optional()
        .describe(`The longest that one book or extend holds for; default ${DEFAULT_HOLD_SECONDS}`),
      seconds: holdSecondsSchema
        .optional()
        .describe(`How long the token lasts. No hold outlasts it; default ${DEFAULT_TOKEN_SECONDS}`),
      allocation: allocationNameSchema
        .optional()
        .describe('The buyer takes seats from this allocation, for as long as it lasts'),
      presale: z.boolean().optional().describe("Lets the buyer in from the sale's presale time"),
    }),
    output: z.object({
      token: z.string().describe('Sent wherever a key is'),
      expiresAt: z.iso.datetime(),
    }),
  },
} satisfies Operations;

export const watchSeatsSchema = ofEvent.extend({
  ...bookingRequestSchema.pick({ category: true, wheelchairs: true }).shape,
  size: z.int().min(1).max(LIMITS.party),
});
