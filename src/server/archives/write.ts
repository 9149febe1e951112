import { isMemory } from '../../demand/evidence';
import type { EventDefinition } from '../../event/schema';
import { settledTimesOf } from '../../event/stored';
import { FORMAT } from '../../format';
import { orUnavailable } from '../../store/redis/connection';
import type { Head } from '../../store/events/head';
import { eventKeys } from '../../store/keys';
import { CHANGES_PER_READ, changesOf } from '../../store/events/sale-store';
import type { Backend } from '../base/backend';
import { giveWay } from '../base/pace';

/** The texts of the bookings and waiting groups that `head` knows, as they are now. */
async function* customerLines({ redis, sales }: Backend, head: Head): AsyncGenerator<string> {
  const key = eventKeys(head.id).customers;
  const later = new Set<string | undefined>();
  let [cursor, seen] = ['0', head];
  do {
    const [next, pairs] = await orUnavailable(redis.hscan(key, cursor, 'COUNT', CHANGES_PER_READ));
    cursor = next;
    if (pairs.length === 0) continue;
    // A text whose booking is not in the export could never be erased.
    const now = await sales.head(head.id);
    for await (const page of sales.history(now, seen.tally.seq)) {
      for (const change of changesOf(page)) {
        if (change.type === 'waiting') later.add(change.waitId);
        if (change.type === 'decided' && !change.waitId) later.add(change.decision.bookingId);
      }
    }
    seen = now;
    const lines = pairs.flatMap((id, at) =>
      at % 2 === 0 && !later.has(id) ? JSON.stringify({ id, text: pairs[at + 1] }) : [],
    );
    if (lines.length > 0) yield lines.join(',\n');
  } while (cursor !== '0');
}

async function* list(pages: AsyncIterable<string | { json: string }>): AsyncGenerator<string> {
  let opening = '[\n';
  for await (const page of pages) {
    yield opening + (typeof page === 'string' ? page : page.json);
    opening = ',\n';
    await giveWay();
  }
  yield opening === ',\n' ? '\n]' : '[]';
}

/** An export as of `head`, a line for each change. */
export async function* writeArchive(backend: Backend, head: Head, stored: string): AsyncGenerator<string> {
  await giveWay();
  const definition = JSON.parse(stored) as EventDefinition;
  const times = settledTimesOf(definition, head.profile);
  await giveWay();
  // Format 1 stored whatever memory an import had.
  const memory = head.memory && isMemory(head.memory) ? head.memory : undefined;
  yield `${JSON.stringify({ format: FORMAT, definition, times, memory }).slice(0, -1)},\n"changes":`;
  yield* list(backend.sales.history(head));
  yield ',\n"customers":';
  yield* list(customerLines(backend, head));
  yield '}\n';
}
