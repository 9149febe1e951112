import { type OperationName, ROUTES } from '../../api/routes';
import type { RedisClient } from '../../store/redis/connection';
import { RedisFailure } from '../../store/redis/faults';
import { GLOBAL_KEYS } from '../../store/keys';
import { primariesOf } from '../../store/redis/primaries';
import { WEBHOOKS_TAG } from '../../store/webhooks/keys';
import type { Caller } from '../access/caller';
import type { Backend } from '../base/backend';
import type { Handlers } from './handlers';

interface Input {
  event?: string;
}

type Handler = (input: Input, caller: Caller) => Promise<unknown>;

/** What operations write besides the event that they name. */
const ALSO_WRITES: Partial<Record<OperationName, string>> = {
  putEvent: GLOBAL_KEYS.events,
  importEvent: GLOBAL_KEYS.events,
  deleteEvent: GLOBAL_KEYS.events,
  createKey: GLOBAL_KEYS.apiKeys,
  revokeKey: GLOBAL_KEYS.apiKeys,
  createBuyerToken: GLOBAL_KEYS.buyerTokenSecret,
  deleteWebhook: WEBHOOKS_TAG,
  resumeWebhook: WEBHOOKS_TAG,
};

/** These write to events that are not known beforehand. */
const WRITES_ANYWHERE: readonly OperationName[] = ['copyEvent', 'createWebhook'];

/** The hash tags under which a call may write. */
function tagsOf(name: OperationName, { event }: Input, redis: RedisClient): string[] {
  if (WRITES_ANYWHERE.includes(name)) return primariesOf(redis).map(({ tag }) => tag);
  return [event, ALSO_WRITES[name]].filter((tag) => tag !== undefined);
}

/** Makes every answer to a write wait for the replicas, a repeated one too, and has Redis's failures logged. */
export function acknowledging(handlers: Handlers, { redis, replicas, health }: Backend): Handlers {
  function note(error: unknown): never {
    if (error instanceof RedisFailure) health.met(error);
    throw error;
  }
  function wrap(name: OperationName, handler: Handler): Handler {
    if (replicas.needed === 0 || ROUTES[name].method === 'GET')
      return (input, caller) => handler(input, caller).catch(note);
    return (input, caller) =>
      replicas.acknowledge(tagsOf(name, input, redis), async () => handler(input, caller)).catch(note);
  }
  const all = Object.entries(handlers) as [OperationName, Handler][];
  return Object.fromEntries(all.map(([name, handler]) => [name, wrap(name, handler)])) as unknown as Handlers;
}
