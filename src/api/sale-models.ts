// What callers see of a sale under way.
import { z } from 'zod';
import { bookingSchema, decisionSchema, totalsSchema } from '../sale/schema';
import { areaCountsSchema, sizeSchema } from './availability';
import { eventSummarySchema, warningSchema } from './models';

const moment = z.iso.datetime();

const snapshotSchema = z.object({
  seq: z.int().describe('The latest change that the seats reflect'),
  totals: totalsSchema,
  seats: z
    .string()
    .describe(
      'A letter per seat, in the order of the runs of getHall: `.` free, `S` sold, `H` held, `-` kept empty by a gap or distance or at a table that a party has whole, `X` blocked, `w` kept for wheelchair users and their companions and, in a view, `[` then `=` for the free seats of a planned slot',
    ),
  areas: areaCountsSchema,
});

const sampleSchema = z.object({
  at: moment,
  accepts: z.int(),
  upgrades: z.int(),
  rejections: z.int(),
  people: z.int(),
  firstComePeople: z.int(),
});

export const viewSchema = snapshotSchema.extend({
  event: eventSummarySchema,
  now: moment.describe("Redis's clock, which deadlines use"),
  expectedPeople: z.number().optional().describe('At the end of the sale'),
  firstComePeople: z.int().describe('What first come would have seated from the same requests'),
  sizes: z.array(
    sizeSchema.extend({
      targetSupply: z.int().describe('Slots in the plan, and never fewer than remain'),
      remainingSupply: z.int().describe('Those that are still free; a group may take a larger one too'),
      fitting: z.int().describe('How many such groups the free room could seat'),
    }),
  ),
  timeline: z.array(sampleSchema).describe('Running totals, thinned to a few hundred samples'),
  forecast: z.object({
    requests: z.number().optional().describe('Over the whole sale'),
    curve: z
      .array(z.object({ at: moment, requests: z.number() }))
      .describe('Running total; empty without a clock'),
  }),
  recent: z
    .array(
      z.object({
        seq: z.int(),
        at: moment,
        decision: decisionSchema,
        status: bookingSchema.shape.status.optional().describe('What has become of its booking by now'),
      }),
    )
    .describe('Newest last'),
  warnings: z.array(warningSchema),
});

export type { Availability } from './availability';
export type Snapshot = z.output<typeof snapshotSchema>;
export type EventView = z.output<typeof viewSchema>;
