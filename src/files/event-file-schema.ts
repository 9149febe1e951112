import { z } from 'zod';
import { eventSchema } from '../event/schema';
import { venueSchema } from '../venue/schema';
import { seatMapOptionsSchema } from './seat-map-options';

export const fileVenueSchema = seatMapOptionsSchema.extend({
  file: z.string().min(1).describe('A seat-map file, relative to the event file'),
  tables: venueSchema.shape.tables.describe("Tables, sofas and boxes besides the file's"),
  areas: venueSchema.shape.areas.describe("Standing areas besides the file's"),
});

/** An event as a file holds it: its venue may name a seat-map file. */
export const eventFileSchema = eventSchema.extend({
  $schema: z.string().optional().describe('For editors; ignored'),
  venue: z.union([venueSchema, fileVenueSchema]),
});
