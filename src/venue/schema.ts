import { z } from 'zod';
import { LIMITS } from '../limits';

export const label = z.string().max(LIMITS.labelLength);

export const pointSchema = z.strictObject({ x: z.number(), y: z.number() });

export const seatLabelSchema = z.strictObject({ section: label.default(''), row: label, seat: label.min(1) });

export const seatSchema = seatLabelSchema.extend({
  x: z.number().describe('Left to right, in seat widths'),
  y: z.number().describe('Front to back, in seat widths'),
  level: label.min(1).optional().describe('Its floor; no distance is kept between floors'),
  category: label.min(1).optional(),
  wheelchair: z.boolean().optional(),
  blocked: z.boolean().optional().describe('Off sale when the event is created, until it is unblocked'),
  distance: z.number().min(0).optional().describe('From the stage, where the position does not tell it'),
});

const furnitureSchema = z.strictObject({
  name: label.min(1).describe('Bookings give it as the row'),
  section: label.optional(),
  category: label.min(1).optional(),
  x: z.number().optional().describe('Of its centre, like the x of a seat; default: behind the rows'),
  y: z.number().optional(),
});

export const tableSchema = furnitureSchema.extend({
  seats: z.int().min(1).max(LIMITS.runSeats),
  least: z.int().min(1).optional().describe('The smallest party that may take it; default 1'),
  shared: z.boolean().optional().describe('Several parties sit at it; by default it goes whole to one'),
  wheelchairs: z.int().min(0).optional().describe('How many of its seats are wheelchair places; default 0'),
  level: seatSchema.shape.level,
  blocked: seatSchema.shape.blocked,
});

export const areaSchema = furnitureSchema.extend({
  capacity: z.int().min(1).max(LIMITS.standingPlaces).describe('How many people may stand in it'),
});

export const venueSchema = z.strictObject({
  rows: z
    .array(z.int().min(1).max(LIMITS.runSeats))
    .min(1)
    .max(LIMITS.seats)
    .optional()
    .describe('Seats per row, front row first'),
  grid: z
    .array(z.string().regex(/^[ow.]*$/, 'should hold only o (seat), w (wheelchair place) and . (none)'))
    .min(1)
    .max(LIMITS.seats)
    .optional()
    .describe('A line per row, front row first'),
  runs: z
    .array(z.array(seatSchema).min(1).max(LIMITS.runSeats))
    .min(1)
    .optional()
    .describe('Unbroken lines of seats, neighbours next to each other'),
  tables: z.array(tableSchema).max(LIMITS.seats).optional().describe('Tables, sofas and boxes'),
  areas: z.array(areaSchema).max(LIMITS.areas).optional().describe('Standing areas'),
  positions: z
    .enum(['true', 'grid', 'made-up'])
    .optional()
    .describe(
      'What x and y of runs are: true to scale (default), counts of places and rows, or for drawing only',
    ),
  focal: pointSchema.optional().describe('The best seat is the one nearest this point'),
});

export type Point = z.output<typeof pointSchema>;
export type SeatLabel = z.output<typeof seatLabelSchema>;
export type Seat = z.output<typeof seatSchema>;
export type VenueTable = z.output<typeof tableSchema>;
export type VenueArea = z.output<typeof areaSchema>;
export type Venue = z.output<typeof venueSchema>;
