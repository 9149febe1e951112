import { z } from 'zod';
import { eventIdSchema, eventSchema } from './schema';

export const copySchema = z.strictObject({
  performance: eventSchema.shape.performance.describe("A date alone keeps the original's time of day"),
  id: eventIdSchema.optional().describe("Default: the original's, followed by the date and time"),
  name: eventSchema.shape.name.describe("Default: the original's"),
  sale: eventSchema.shape.sale.describe('Times to use in place of those that move with the performance'),
});
