import { z } from 'zod';
import { eventIdSchema } from '../../event/schema';

export type Operations = Record<string, { summary: string; input: z.ZodObject; output: z.ZodType }>;

export const nothing = z.strictObject({});
export const ofEvent = z.strictObject({ event: eventIdSchema });
export const pageSize = z
  .int()
  .min(1)
  .max(1000)
  .optional()
  .describe('The most that one page holds. Default: 1000');
export const cursor = z
  .string()
  .regex(/^\d{0,15}$/, 'should be the `next` of the page before')
  .optional()
  .describe('The `next` of the page before');
export const watchSchema = ofEvent.extend({
  after: z.int().min(0).optional().describe('The last change that the caller has seen'),
  token: z
    .string()
    .max(64)
    .optional()
    .describe(
      'The token that came with that change; the call fails with conflict if the history has been replaced since',
    ),
});
