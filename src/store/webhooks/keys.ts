/** Keeps the keys below on one node of a cluster, so that a script can use them together. */
export const WEBHOOKS_TAG = 'webhooks';
const PREFIX = `fullhouse:{${WEBHOOKS_TAG}}`;

export const WEBHOOKS_KEYS = {
  /** A hash from a webhook's id to its settings and secret, as JSON. */
  list: `${PREFIX}:list`,
  /** A hash that counts the deliveries of all webhooks: `delivered` and `failed`. */
  totals: `${PREFIX}:totals`,
} as const;

export interface WebhookKeys {
  /** A hash of how its deliveries have gone. */
  record: string;
  /** The events that have changes for it, sorted by when they are due to be sent. */
  schedule: string;
  /** A hash from an event to the number of attempts in a row that failed. */
  failures: string;
}

export function webhookKeys(webhookId: string): WebhookKeys {
  const prefix = `${PREFIX}:${webhookId}`;
  return { record: `${prefix}:record`, schedule: `${prefix}:schedule`, failures: `${prefix}:failures` };
}
