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
export type Venue = z.output<typeof venueSchema>;
