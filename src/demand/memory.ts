// The evidence of a sale as it is stored with each commit, which is called its memory.
import { z } from 'zod';
import { holdTimesSchema } from './checkouts';

const count = z.int().min(0).max(1e9);
const counts = z.array(count).max(100);
const moment = z.number().min(-1e16).max(1e16);

const countsSchema = z.object({
  seen: counts,
  recent: counts,
  named: z.array(z.tuple([z.string(), count])).max(100),
  bySpan: counts,
});

/** Version 1 had only the counts, and took every request for certain. */
const memorySchema = countsSchema.extend({
  version: z.literal([1, 2]),
  unsure: countsSchema.optional(),
  endings: z.object({ booked: count, held: count, paid: count, lapsed: count, cancelled: count }).optional(),
  holdTimes: holdTimesSchema.optional(),
  /** The opening and closing that the spans divide. */
  window: z.tuple([moment, moment]).optional(),
  changedMs: moment.optional(),
});

export type SavedCounts = z.infer<typeof countsSchema>;
export type Memory = z.infer<typeof memorySchema>;

/** Gives nothing for a text that no sale could have saved. */
export function parseMemory(text: string | undefined): Memory | undefined {
  try {
    return text === undefined ? undefined : memorySchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
