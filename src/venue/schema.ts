import { z } from 'zod';
import { LIMITS } from '../limits';

export const label = z.string().max(LIMITS.labelLength);

export const pointSchema = z.strictObject({ x: z.number(), y: z.number() });

export const seatLabelSchema = z.strictObject({ section: label.default(''), row: label, seat: label.min(1) });

export const seatSchema = seatLabelSchema.extend({
  x: z.number().describe('Its position from left to right, in seat widths'),
  y: z.number().describe('Its position from front to back, in seat widths'),
  level: label.min(1).optional().describe('Its floor; no distance is kept between floors'),
  category: label.min(1).optional().describe('Its price category'),
  wheelchair: z.boolean().optional().describe('Whether it is a wheelchair place'),
  blocked: z.boolean().optional().describe('Off sale when the event is created, until it is unblocked'),
  distance: z
    .number()
    .min(0)
    .optional()
    .describe('How far it is from the stage, where its position does not tell that'),
});

const furnitureSchema = z.strictObject({
  name: label.min(1).describe('Bookings give it as the row'),
  section: label.optional(),
  category: label.min(1).optional(),
  x: z.number().optional().describe('Of its centre, like the x of a seat; default: behind the rows'),
  y: z.number().optional(),
});

const tableSchema = furnitureSchema.extend({
  seats: z.int().min(1).max(LIMITS.runSeats),
  least: z.int().min(1).optional().describe('The smallest party that may take it; default 1'),
  shared: z.boolean().optional().describe('Several parties sit at it; by default it goes whole to one'),
  wheelchairs: z.int().min(0).optional().describe('How many of its seats are wheelchair places; default 0'),
  level: seatSchema.shape.level,
  blocked: seatSchema.shape.blocked,
});

const areaSchema = furnitureSchema.extend({
  capacity: z.int().min(1).max(LIMITS.standingPlaces).describe('How many people may stand in it'),
});

export const venueSchema = z.strictObject({
  rows: z
    .array(z.int().min(1).max(LIMITS.runSeats))
    .min(1)
    .max(LIMITS.seats)
    .optional()
    .describe('The number of seats in each row, front row first'),
  grid: z
    .array(z.string().regex(/^[ow.]*$/, 'should hold only o (seat), w (wheelchair place) and . (none)'))
    .min(1)
    .max(LIMITS.seats)
    .optional()
    .describe('A line for each row, front row first: `o` is a seat, `w` a wheelchair place and `.` no seat'),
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
      'What `x` and `y` mean in `runs`: `true` for positions to scale, `grid` for counts of seats and rows, or `made-up` where they serve only for drawing. Default: true',
    ),
  focal: pointSchema.optional().describe('The best seat is the one nearest this point'),
});

export type Point = z.output<typeof pointSchema>;
export type SeatLabel = z.output<typeof seatLabelSchema>;
export type Seat = z.output<typeof seatSchema>;
export type VenueTable = z.output<typeof tableSchema>;
export type VenueArea = z.output<typeof areaSchema>;
export type Venue = z.output<typeof venueSchema>;
