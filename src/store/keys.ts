/** Keys that belong to no one event. */
export const GLOBAL_KEYS = {
  format: 'fullhouse:format',
  /** A set of ids. It may name an event that does not exist, but never lacks one that does. */
  events: 'fullhouse:events',
  /** A hash from the SHA-256 of an API key to what the key may do. */
  apiKeys: 'fullhouse:api-keys',
  /** The random secret that signs buyer tokens. The first server that needs it makes it. */
  buyerTokenSecret: 'fullhouse:buyer-token-secret',
  /** A short stream of the ids of events that have just changed; see `Activity`. */
  activity: 'fullhouse:activity',
  /** Exists while some planning worker is alive. */
  worker: 'fullhouse:worker',
} as const;

/** BullMQ's keys need a hash tag of their own on a cluster. */
export const QUEUE_PREFIX = '{fullhouse}';

export interface EventKeys {
  /** A hash; see `Head`. */
  head: string;
  /** The event as JSON. */
  definition: string;
  /** A byte per seat; see `Seating`. */
  seats: string;
  /** A hash from a `requestKey` to the number of the change that answered it. */
  requests: string;
  /** A stream. Change `n` has the id `n-0`, and its JSON in the field `change`. */
  changes: string;
  /** A stream. The commit that ends with change `n` has the id `n-1`, and its token; see `Head`. */
  commits: string;
  /** A hash from the id of a booking that has ended to its `Entry`. */
  ended: string;
  /** The same ids, sorted by position. */
  endedOrder: string;
  /** The sum of the changes up to some point, so that they need not be read again. */
  snapshot: string;
  /** A hash from a booking's or waiting group's id to its customer text, which can be erased as no change can. */
  customers: string;
  plan: string;
  /** The servers waiting to commit. */
  turns: string;
  /** A hash from a webhook's id to the last change that it has taken; see `Cursors`. */
  webhookCursors: string;
}

/** The hash tag keeps an event on one node of a cluster. Ids are checked, so none holds a brace. */
export function eventKeys(id: string): EventKeys {
  const prefix = `fullhouse:event:{${id}}`;
  return {
    head: `${prefix}:head`,
    definition: `${prefix}:definition`,
    seats: `${prefix}:seats`,
    requests: `${prefix}:requests`,
    changes: `${prefix}:changes`,
    commits: `${prefix}:commits`,
    ended: `${prefix}:ended`,
    endedOrder: `${prefix}:ended-order`,
    snapshot: `${prefix}:snapshot`,
    customers: `${prefix}:customers`,
    plan: `${prefix}:plan`,
    turns: `${prefix}:turns`,
    webhookCursors: `${prefix}:webhook-cursors`,
  };
}
