// The fields that requests, answers and changes share.
import { z } from 'zod';
import { LIMITS } from '../../limits';
import { label, seatLabelSchema } from '../../venue/schema';

export const idSchema = z
  .string()
  .min(1)
  .max(128)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'should be text without control characters');

export const holdSecondsSchema = z.number().positive().max(LIMITS.holdSeconds);
export const moment = z.iso.datetime();
export const bookedSeatSchema = seatLabelSchema.extend({
  category: label.optional().describe("The seat's price category, where it has one"),
});
export const seats = z.array(bookedSeatSchema);
export const allocationNameSchema = idSchema.describe('The name of an allocation');
export const parts = z
  .array(z.int().min(1))
  .optional()
  .describe(
    'For a party in parts, or one larger than maxGroup: how many of `seats` are in each line or at each table',
  );
export const fromBlocked = z
  .array(z.int().min(0))
  .optional()
  .describe(
    'Which of `seats`, counting from 0, were blocked before and will be blocked again when they are given up',
  );

/** It is stored beside the changes and never in one, since a change cannot be edited. */
export const customerSchema = label
  .optional()
  .describe(
    'Who it is for, such as a name and a phone number. You can search for it, and erase it with setCustomer',
  );

export type BookedSeat = z.output<typeof bookedSeatSchema>;
