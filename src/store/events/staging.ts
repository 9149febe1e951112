import { randomUUID } from 'node:crypto';
import { fieldError } from '../../errors';
import { requestKey } from '../../sale/steps/requests';
import type { Answer, Change } from '../../sale/schema';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { eventKeys } from '../keys';
import { SCRIPTS } from '../scripts';

/** An import that was cut off cleans up after itself in this time. */
const STAGING_SECONDS = 600;

/** An offer to a waiting group is the engine's own doing, so uses up no caller's request id. */
function isAnswer(change: Change): change is Answer {
  return 'request' in change && !(change.type === 'decided' && change.waitId !== undefined);
}

/** An imported history on its way into Redis, under names that no reader knows. */
export class Staging {
  readonly keys: string[];

  constructor(
    private readonly redis: RedisClient,
    id: string,
  ) {
    const { changes, requests, customers } = eventKeys(id);
    const suffix = randomUUID();
    this.keys = [changes, requests, customers].map((key) => `${key}:${suffix}`);
  }

  /** Redis finds repeated request ids, so that the server need not remember any. */
  async add(changes: Change[], customers: [id: string, text: string][]): Promise<void> {
    const first = changes[0]?.seq ?? 0;
    const values = changes.flatMap((change) => [
      JSON.stringify(change),
      isAnswer(change) ? requestKey(change) : '',
    ]);
    const repeated = await orUnavailable(
      SCRIPTS.stage<number>(this.redis, this.keys, [
        STAGING_SECONDS,
        first,
        changes.length,
        ...values,
        ...customers.flat(),
      ]),
    );
    if (repeated === 0) return;
    const { requestId } = (changes[repeated - first] as Answer).request;
    throw fieldError(`changes[${repeated - 1}]`, `request ${requestId} is answered twice`);
  }

  async discard(): Promise<void> {
    await orUnavailable(this.redis.unlink(this.keys)).catch(() => {});
  }
}
