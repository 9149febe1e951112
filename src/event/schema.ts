import { z } from 'zod';
import { LIMITS } from '../limits';
import { label, venueSchema } from '../venue/schema';

export const POLICY_NAMES = ['planned', 'supply', 'knapsack', 'first-come', 'best-available'] as const;
export const OBJECTIVES = ['expected', 'worst-case', 'regret'] as const;

const MOST_SPANS = 1000;

export const eventIdSchema = z
  .string()
  .regex(/^[A-Za-z0-9_-]{1,64}$/, 'should be 1 to 64 letters, digits, - or _');

const count = z.int().min(0).max(LIMITS.requests);
const weight = z.number().min(0).max(1e12);
const share = z.number().min(0).max(1);
const metres = z.number().min(0.01).max(100);
const bySize = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> =>
  z.array(item).min(1).max(LIMITS.groupSize);

export const demandSchema = z.strictObject({
  requests: count.optional().describe('That many requests will come'),
  expected: z
    .number()
    .min(0)
    .max(LIMITS.requests)
    .optional()
    .describe('The mean of a Poisson stream over the sale window'),
  mix: z
    .union([bySize(weight), z.array(bySize(weight)).min(1).max(MOST_SPANS)])
    .optional()
    .describe('Weights of sizes 1, 2, …; or one such list for each successive equal share of the requests'),
  curve: z
    .array(weight)
    .min(1)
    .max(MOST_SPANS)
    .optional()
    .describe('Weights of equal spans of the sale window'),
  groups: bySize(count).optional().describe('Known counts by size'),
  scenarios: z
    .array(bySize(count))
    .min(1)
    .max(LIMITS.scenarios)
    .optional()
    .describe('Equally likely counts by size'),
  ranges: bySize(z.tuple([count, count]))
    .optional()
    .describe('Least and most, by size'),
});

const saleWindowSchema = z.strictObject({
  opens: z.string().max(64).optional().describe('A date and time such as 2027-03-01T10:00'),
  closes: z.string().max(64).optional(),
  presale: z
    .string()
    .max(64)
    .optional()
    .describe('A time before `opens`, from which keys and tokens that have `presale` can buy'),
  zone: z.string().max(64).optional().describe('An IANA zone such as Europe/Amsterdam'),
});

export const eventSchema = z.strictObject({
  id: eventIdSchema,
  name: label.optional().describe('Shown to people in place of the id'),
  performance: z
    .string()
    .max(64)
    .optional()
    .describe('When it takes place, written like the times of `sale`'),
  venue: venueSchema,
  gap: z
    .int()
    .min(0)
    .max(LIMITS.runSeats)
    .optional()
    .describe('Empty seats between groups in a run; default 0'),
  distance: z
    .strictObject({
      metres: metres.describe('Between people of different groups, centre to centre'),
      seatWidth: metres.optional().describe('Metres from a seat to its neighbour; default 0.6'),
      rowDepth: metres.optional().describe('Metres from row to row in `rows` and `grid`; default 1'),
    })
    .optional()
    .describe('Kept in every direction, across rows and aisles too'),
  maxGroup: z
    .int()
    .min(1)
    .max(LIMITS.groupSize)
    .optional()
    .describe('Default: the sizes that the demand lists'),
  values: bySize(weight).optional().describe('Worth of a group by size; default: its size'),
  demand: demandSchema.optional().describe('With none, the sale starts from a general mix and learns'),
  sale: saleWindowSchema.optional(),
  policy: z.enum(POLICY_NAMES).optional().describe('Default: planned'),
  objective: z.enum(OBJECTIVES).optional().describe('What the target supply is best for; default: expected'),
  categories: z
    .array(z.strictObject({ name: label, share: weight.optional() }))
    .max(LIMITS.categories)
    .optional()
    .describe(
      'Price categories in the order tried, with their shares of demand; default: as the seat map has them',
    ),
  companionSeats: z
    .int()
    .min(0)
    .max(LIMITS.groupSize - 1)
    .optional()
    .describe('Seats kept beside each wheelchair place, or else nearest to it; default 1'),
  wheelchairPlaces: z
    .enum(['kept', 'released'])
    .optional()
    .describe('With released, the places and their companion seats are on sale to everyone; default: kept'),
  seatPreference: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe('Expected people that one decision may give up for better seats; default 0'),
  seatChoice: z
    .enum(['free', 'guided'])
    .optional()
    .describe('With guided, named seats are sold only where they are on offer; default: free'),
  seatFreedom: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe(
      'Expected people given up so that one more buyer gets their first choice; default 0.13, or 0.25 with a gap',
    ),
  minGainToRefuse: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe(
      'A group that fits is refused only if that is expected to seat this many more people. Raising it refuses fewer groups and seats slightly fewer people. Default: 0.5, or 0 where the demand gives `requests` or `groups`',
    ),
  neverRefuse: z.boolean().optional().describe('Seat every group that fits'),
  neverRefuseUntil: share
    .optional()
    .describe('Seat every group that fits until this share of the seats is taken'),
  abandonShare: share.optional().describe('The share of holds that are never paid; default: learned'),
  cancelShare: share.optional().describe('The share of bookings that are cancelled; default: learned'),
  waitingList: z
    .strictObject({
      offerSeconds: z
        .number()
        .positive()
        .optional()
        .describe('How long seats are held for a waiting group; default 900'),
    })
    .optional(),
});

/** An event as users write it. */
export type EventInput = z.input<typeof eventSchema>;
export type EventDefinition = z.output<typeof eventSchema>;
export type DemandInput = z.output<typeof demandSchema>;
export type PolicyName = (typeof POLICY_NAMES)[number];
export type Objective = (typeof OBJECTIVES)[number];
