import { z } from 'zod';
import { label, pointSchema, seatLabelSchema } from '../venue/schema';
import { MANIFEST_COLUMNS } from './column-meanings';

/** The largest file that is read. */
export const MAX_FILE_BYTES = 64 * 2 ** 20;

const MOST_RULES = 2000;
export const LARGEST_SOFA = 4;

/** A label that looks like a number may be written without quotes. */
const name = z.union([label, z.number()]);
const list = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item).max(MOST_RULES).optional();

export const seatMapOptionsSchema = z.strictObject({
  encoding: label.optional().describe('Such as windows-1252 or shift_jis; default: told from the content'),
  sheet: name.optional().describe('The name of a sheet of an xlsx file; default: the one that lists seats'),
  columns: z
    .partialRecord(z.enum(MANIFEST_COLUMNS), label)
    .optional()
    .describe("A manifest's header for each meaning; an empty one means that there is no such column"),
  numbering: z
    .enum(['consecutive', 'odd-even'])
    .optional()
    .describe('How neighbours are numbered where the file has no positions; default: told from each row'),
  front: z
    .enum(['top', 'bottom', 'left', 'right'])
    .optional()
    .describe("The side of the file's own drawing that the stage is on; default: told from the file"),
  joins: list(z.strictObject({ section: name.optional(), row: name.optional() })).describe(
    'Rows numbered from the middle with no aisle there, as in 6 4 2 1 3 5; every row and section unless one is named',
  ),
  breaks: list(z.strictObject({ section: name.optional(), row: name.optional(), after: name })).describe(
    'Aisles that the file does not show, each after a seat; in every row and section unless one is named',
  ),
  omit: z
    .strictObject({
      sections: list(name),
      rows: list(z.union([name, z.strictObject({ section: name, row: name })])),
      categories: list(name),
      everyOtherRow: z.boolean().optional().describe('Keeps the first, third, fifth row of each section'),
    })
    .optional()
    .describe('Seats to leave out'),
  tablesAs: z
    .enum(['whole', 'shared', 'rows'])
    .optional()
    .describe(
      'How tables are sold; default: whole where the file gives their size, and shared where it lists their seats',
    ),
  sofaSeats: z
    .int()
    .min(1)
    .max(LARGEST_SOFA)
    .optional()
    .describe('How many people a sofa holds, where the file lists it as one seat; default 1'),
  standing: list(name).describe(
    'The sections, rows or categories that are standing areas; default: told from their names',
  ),
  startBlocked: z
    .boolean()
    .optional()
    .describe('Seats that the file marks as not for sale start blocked; default: they go on sale'),
  renameCategories: z
    .record(label, label.min(1))
    .optional()
    .describe('A new name for each category listed; two with one new name become one'),
  focal: z
    .union([pointSchema, seatLabelSchema.extend({ section: name.optional(), row: name, seat: name })])
    .optional()
    .describe('The best seat, or the point in seat widths that the best seat is nearest'),
});

export type SeatMapOptions = z.output<typeof seatMapOptionsSchema>;
