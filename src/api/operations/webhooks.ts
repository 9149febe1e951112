import { z } from 'zod';
import { eventIdSchema } from '../../event/schema';
import { type Change, changeSchema, idSchema } from '../../sale/schema';
import { nothing, type Operations } from './fields';

export const CHANGE_TYPES = changeSchema.options.flatMap(({ shape: { type } }): Change['type'][] =>
  type instanceof z.ZodEnum ? type.options : [type.value],
);

const MOST_CHANGES_IN_BATCH = 1000;
const moment = z.iso.datetime();

const webhookSettingsSchema = z.strictObject({
  url: z.string().max(2000).describe('The http or https address that deliveries are posted to'),
  types: z.array(z.enum(CHANGE_TYPES)).min(1).max(100).optional().describe('Only changes of these types'),
  events: z.array(eventIdSchema).min(1).max(1000).optional().describe('Only changes of these events'),
  batch: z
    .int()
    .min(1)
    .max(MOST_CHANGES_IN_BATCH)
    .optional()
    .describe('The most changes in one delivery. Raise it to keep up with a rush, in larger requests'),
});

export const webhookSchema = z.object({
  webhookId: idSchema,
  ...webhookSettingsSchema.shape,
  createdAt: moment,
  status: z
    .enum(['active', 'retrying', 'failing'])
    .describe('A failing webhook gets no more deliveries until it is resumed'),
  backlog: z.int().describe('Changes that wait their turn, including those that `types` will leave out'),
  delivered: z.int().describe('Changes that it has taken'),
  lastDeliveredAt: moment.optional(),
  lastFailure: z.object({ at: moment, event: eventIdSchema, problem: z.string() }).optional(),
  nextAttemptAt: moment.optional().describe('While it is retrying'),
});

const attemptSchema = z.object({
  delivered: z.boolean().describe('Whether the receiver answered with a status of 200 to 299'),
  status: z.int().optional().describe('The HTTP status, if there was an answer'),
  problem: z.string().optional().describe('Why it was not delivered'),
  milliseconds: z.int(),
});

const ofWebhook = z.strictObject({ webhookId: idSchema });

export const WEBHOOK_OPERATIONS = {
  createWebhook: {
    summary: 'Have changes posted to an address from now on; the signing secret is shown this once',
    input: webhookSettingsSchema,
    output: webhookSchema.extend({ secret: z.string() }),
  },
  listWebhooks: {
    summary: 'The webhooks and their backlogs, without their secrets',
    input: nothing,
    output: z.object({ webhooks: z.array(webhookSchema) }),
  },
  deleteWebhook: {
    summary: 'Remove a webhook, and drop its backlog',
    input: ofWebhook,
    output: webhookSchema,
  },
  testWebhook: {
    summary: 'Post a signed delivery of the type test, and tell how that went',
    input: ofWebhook,
    output: attemptSchema,
  },
  resumeWebhook: {
    summary: 'Deliver to a failing or retrying webhook at once, from where it stopped',
    input: ofWebhook,
    output: webhookSchema,
  },
} satisfies Operations;

export type WebhookSettings = z.output<typeof webhookSettingsSchema>;
export type Webhook = z.output<typeof webhookSchema>;
export type WebhookAttempt = z.output<typeof attemptSchema>;

/** What a delivery says of one change. */
export interface ChangeDelivery {
  type: Change['type'];
  timestamp: string;
  data: Change & { event: string; reference?: string; buyer?: string };
}

/** The body of a delivery. */
export type Delivery =
  | ChangeDelivery
  | { type: 'batch'; timestamp: string; data: ChangeDelivery[] }
  | { type: 'test'; timestamp: string; data: { webhookId: string } };
