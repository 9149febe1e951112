import type { z } from 'zod';
import { type SeatLabel, seatLabelSchema, seatSchema } from './schema';

/** A seat as a caller names it: by its label, or whole, as `getHall` gives it. Only the label is kept. */
export const namedSeatSchema = seatSchema
  .partial()
  .extend(seatLabelSchema.shape)
  .overwrite(({ section, row, seat }) => ({ section, row, seat })) as z.ZodType<
  SeatLabel,
  z.input<typeof seatLabelSchema>
>;
