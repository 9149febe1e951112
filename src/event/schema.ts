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
  requests: count.optional().describe('The exact number of groups that will ask. Give `mix` with it'),
  expected: z
    .number()
    .min(0)
    .max(LIMITS.requests)
    .optional()
    .describe(
      'The number of groups that you expect to ask during the sale, on average. Raising it keeps more room for later groups. Give `mix` with it',
    ),
  mix: z
    .union([bySize(weight), z.array(bySize(weight)).min(1).max(MOST_SPANS)])
    .optional()
    .describe(
      'How common groups of 1, 2, … are: [1, 3] means three pairs for each single. If that changes during the sale, give several lists, each for an equal share of the requests',
    ),
  curve: z
    .array(weight)
    .min(1)
    .max(MOST_SPANS)
    .optional()
    .describe(
      'When the groups come, over equal parts of the sale window: [3, 1] means three quarters in the first half',
    ),
  groups: bySize(count)
    .optional()
    .describe('The exact number of groups of 1, 2, …, where you know them all in advance'),
  scenarios: z
    .array(bySize(count))
    .min(1)
    .max(LIMITS.scenarios)
    .optional()
    .describe('Several equally likely outcomes, each with its number of groups of 1, 2, …'),
  ranges: bySize(z.tuple([count, count]))
    .optional()
    .describe('The least and the most groups that may come, for sizes 1, 2, …'),
});

const saleWindowSchema = z.strictObject({
  opens: z
    .string()
    .max(64)
    .optional()
    .describe('When the sale opens, such as 2027-03-01T10:00. Default: as soon as the event is planned'),
  closes: z
    .string()
    .max(64)
    .optional()
    .describe('When the sale closes. A date alone means the end of that day. Default: never'),
  presale: z
    .string()
    .max(64)
    .optional()
    .describe('A time before `opens`, from which keys and tokens that have `presale` can buy'),
  zone: z
    .string()
    .max(64)
    .optional()
    .describe("The time zone of the event's local times, such as Europe/Amsterdam"),
});

export const eventSchema = z.strictObject({
  id: eventIdSchema.describe("The event's name in addresses and commands: 1 to 64 letters, digits, - and _"),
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
    .describe('How many seats stay empty between two groups in a row. Default: 0'),
  distance: z
    .strictObject({
      metres: metres.describe('The least distance between people of different groups, from centre to centre'),
      seatWidth: metres
        .optional()
        .describe('How many metres it is from a seat to its neighbour. Default: 0.6'),
      rowDepth: metres
        .optional()
        .describe('How many metres it is from row to row in `rows` and `grid`. Default: 1'),
    })
    .optional()
    .describe('A distance that groups keep from each other in every direction, across rows and aisles too'),
  maxGroup: z
    .int()
    .min(1)
    .max(LIMITS.groupSize)
    .optional()
    .describe('The largest group that is seated together. Default: the largest size that the demand lists'),
  values: bySize(weight)
    .optional()
    .describe(
      'What a group of 1, 2, … is worth to you. Raising one makes the engine keep more room for that size. Default: its number of people',
    ),
  demand: demandSchema
    .optional()
    .describe(
      'Your forecast of the groups that will ask. Without one, the sale starts from a general mix and learns',
    ),
  sale: saleWindowSchema.optional().describe('When seats are on sale'),
  policy: z
    .enum(POLICY_NAMES)
    .optional()
    .describe('The rule that decides whether a group is seated, and where. Default: planned'),
  objective: z
    .enum(OBJECTIVES)
    .optional()
    .describe(
      'Whether the plan is made for the average outcome, the worst one, or the least regret. Default: expected',
    ),
  categories: z
    .array(
      z.strictObject({
        name: label.describe('Its name in the hall'),
        share: weight.optional().describe('Its part of the demand. Give one to every category or to none'),
      }),
    )
    .max(LIMITS.categories)
    .optional()
    .describe(
      "The price categories, in the order in which they are tried for a request that names none. Default: the hall's order, with shares that follow their numbers of seats",
    ),
  companionSeats: z
    .int()
    .min(0)
    .max(LIMITS.groupSize - 1)
    .optional()
    .describe(
      'How many seats are kept beside each wheelchair place. With 2, each place takes one more seat off general sale. Default: 1',
    ),
  wheelchairPlaces: z
    .enum(['kept', 'released'])
    .optional()
    .describe(
      'With released, the wheelchair places and their companion seats are on sale to everyone. Default: kept',
    ),
  seatPreference: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe(
      'How many people, on average, one decision may lose in order to give a group better seats. Raising it to 0.1 seats early buyers nearer the stage and slightly fewer people in all. Default: 0',
    ),
  seatChoice: z
    .enum(['free', 'guided'])
    .optional()
    .describe(
      'With guided, a buyer may name only places that are on offer. With free, the offer is advice. Default: free',
    ),
  seatFreedom: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe(
      'How much choice buyers get on a busy night. Raising it offers more places and seats fewer people: 0 offers only the places that waste least, and 10 nearly all. Default: 0.13, or 0.25 with a gap or a distance',
    ),
  minGainToRefuse: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe(
      'A group that fits is refused only if that is expected to seat this many more people. Raising it refuses fewer groups and seats slightly fewer people. Default: 0.5, or 0 where the demand gives `requests` or `groups`',
    ),
  neverRefuse: z
    .boolean()
    .optional()
    .describe('Seat every group that fits, even where later groups would have used the room better'),
  neverRefuseUntil: share
    .optional()
    .describe(
      'Seat every group that fits until this share of the seats is sold or held. With 0.6, refusals begin only once the hall is 60% full',
    ),
  abandonShare: share
    .optional()
    .describe(
      'The share of holds that are never paid, such as 0.4. Raising it counts more held seats as room to come, and so refuses fewer groups. Default: learned during the sale',
    ),
  cancelShare: share
    .optional()
    .describe(
      'The share of bookings that are cancelled, such as 0.1. Raising it expects more seats back, and so refuses fewer groups. Default: learned during the sale',
    ),
  waitingList: z
    .strictObject({
      offerSeconds: z
        .number()
        .positive()
        .optional()
        .describe(
          'How long seats are held for a waiting group. With 7200 it has two hours to answer, and the next group waits that much longer. Default: 900',
        ),
    })
    .optional(),
});

/** An event as users write it. */
export type EventInput = z.input<typeof eventSchema>;
export type EventDefinition = z.output<typeof eventSchema>;
export type DemandInput = z.output<typeof demandSchema>;
export type PolicyName = (typeof POLICY_NAMES)[number];
export type Objective = (typeof OBJECTIVES)[number];
