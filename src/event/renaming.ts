import { z } from 'zod';
import { LIMITS } from '../limits';
import { label, seatLabelSchema } from '../venue/schema';

const rename = z.strictObject({ from: label, to: label });
const listOf = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item).max(LIMITS.seats).optional();

/** Every `from` is a name as it was before the call, so two names can be swapped. */
export const renamingSchema = z.strictObject({
  sections: listOf(rename).describe('The empty name stands for seats in no section'),
  rows: listOf(rename.extend({ section: label.optional().describe('Default: in every section') })),
  seats: listOf(z.strictObject({ from: seatLabelSchema, to: seatLabelSchema })),
  categories: listOf(rename).describe('The empty name stands for seats in no category'),
});
