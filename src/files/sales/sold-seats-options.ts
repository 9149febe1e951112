import { z } from 'zod';
import { label } from '../../venue/schema';
import { SOLD_SEATS_COLUMNS } from '../column-meanings';
import { seatMapOptionsSchema } from '../seat-map-options';

export type SoldSeatsRole = (typeof SOLD_SEATS_COLUMNS)[number];

export const soldSeatsOptionsSchema = seatMapOptionsSchema.pick({ encoding: true, sheet: true }).extend({
  columns: z
    .partialRecord(z.enum(SOLD_SEATS_COLUMNS), label)
    .optional()
    .describe('The header for each meaning; an empty one means that there is no such column'),
  cancelled: z.array(label).max(100).optional().describe('Further statuses whose lines are left out'),
});

export type SoldSeatsOptions = z.output<typeof soldSeatsOptionsSchema>;
