import { messageOf } from '../../errors';
import { KEY_PREFIXES, NEEDED_COMMANDS } from './acl';
import { orUnavailable, type RedisClient } from './connection';
import { RedisFailure } from './faults';
import { connectionTo, type Primary } from './primaries';
import { loadScript } from '../scripts';

const PROBE = loadScript('probe');
const NEEDS = [JSON.stringify(KEY_PREFIXES), JSON.stringify(NEEDED_COMMANDS)];

/** A key that holds nothing for longer than a script runs, on the node of a hash tag. */
export const markKey = (tag: string): string => `fullhouse:mark:{${tag}}`;

/** Fails with the cause unless a primary would take every write. */
export async function probe(client: RedisClient, primary: Primary): Promise<void> {
  const node = connectionTo(client, primary);
  const lacking = await orUnavailable(
    PROBE<string[]>(node, [markKey(primary.tag)], NEEDS).catch((error: unknown) => {
      // The slot that was asked about is being moved, which is no fault.
      if (messageOf(error).startsWith('ASK ')) return [];
      throw error;
    }),
  );
  if (lacking.length > 0) throw new RedisFailure('denied', new Error(`the user lacks ${lacking.join(' ')}`));
}
