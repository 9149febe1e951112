import { z } from 'zod';
import { bookedSeatSchema, decisionSchema, rejectReasonSchema } from '../sale/schema';

export const sizeSchema = z.object({
  size: z.int(),
  available: z.boolean().describe('Whether a request now would be seated'),
  reason: rejectReasonSchema.optional(),
  seats: z.array(bookedSeatSchema).optional().describe('The seats that it would get'),
  parts: decisionSchema.shape.parts,
  explanation: decisionSchema.shape.explanation,
});

const countSchema = z.object({
  name: z.string().describe('Empty for the seats that the map puts in none'),
  seats: z.int(),
  free: z.int(),
  kept: z.int().describe('Of the free seats, those kept for wheelchair users and their companions'),
  wheelchairPlaces: z.int().describe('Of the free seats, the wheelchair places'),
  together: z.int().describe('The most free seats side by side, or at one table, for an ordinary group'),
});

export const areaCountsSchema = z
  .array(z.object({ name: z.string(), capacity: z.int(), free: z.int() }))
  .describe('Each standing area, in the order of getHall');

export const availabilitySchema = z.object({
  free: z
    .int()
    .describe(
      'Seats that are not sold, held, blocked or kept empty; where standing places are asked for, those that are free',
    ),
  sizes: z.array(sizeSchema),
  categories: z.array(countSchema).describe('Within the section, if one was named'),
  sections: z.array(countSchema).describe('Within the category, if one was named'),
  areas: areaCountsSchema,
});

export type Availability = z.output<typeof availabilitySchema>;
