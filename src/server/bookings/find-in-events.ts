// Searches the bookings of many events, in the order of their ids.
import type { CheckedInputOf, OutputOf } from '../../api/operations';
import { FullhouseError } from '../../errors';
import type { Customers } from '../../store/events/customers';
import type { Backend } from '../base/backend';
import { giveWay } from '../base/pace';
import type { Desks } from '../desk/desks';
import { type Found, PER_PAGE, searchBookings } from './find-bookings';

const EVENTS_AT_ONCE = 4;
/** A page ends after this long, full or not. Raising it saves callers pages, and keeps other heavy calls waiting. */
const PAGE_MS = 2000;

type Query = CheckedInputOf<'findBookings'>;
type Page = OutputOf<'findBookings'>;

interface Sources {
  backend: Backend;
  desks: Desks;
  customers: Customers;
}

const NOTHING: Found = { found: [] };

/** An event that has nothing to find is not loaded, and one that has just been deleted is passed over. */
async function searchEvent(
  { backend, desks, customers }: Sources,
  event: string,
  { search, status, limit }: Query,
  from: number,
  endMs: number,
): Promise<Found> {
  const totals = (await backend.sales.findHead(event))?.tally.totals;
  const mayHaveSome = totals && (status ? totals.accepts + totals.upgrades : totals.sold + totals.held) > 0;
  if (!mayHaveSome) return NOTHING;
  const query = { event, search, status, limit, cursor: String(from) };
  return searchBookings(desks.of(event), customers, query, endMs).catch((error: unknown) =>
    error instanceof FullhouseError && error.code === 'not-found' ? NOTHING : Promise.reject(error),
  );
}

export async function findInEvents(
  sources: Sources,
  query: Query,
  maySee: (id: string) => boolean,
): Promise<Page> {
  const endMs = performance.now() + PAGE_MS;
  const { cursor, limit = PER_PAGE } = query;
  const [position, firstEvent] = cursor ? cursor.split(':') : ['0', ''];
  const events = (await sources.backend.catalogue.ids())
    .filter((id) => id >= firstEvent && maySee(id))
    .sort();

  const bookings: Page['bookings'] = [];
  const endAt = (event: string, from: number): Page => ({ bookings, next: `${from}:${event}` });
  for (let start = 0; start < events.length; start += EVENTS_AT_ONCE) {
    if (start > 0 && performance.now() > endMs) return endAt(events[start], 0);
    await giveWay();
    const some = events.slice(start, start + EVENTS_AT_ONCE);
    const results = await Promise.all(
      some.map((event) =>
        searchEvent(sources, event, query, event === firstEvent ? Number(position) : 0, endMs),
      ),
    );
    for (const [at, { found, next }] of results.entries()) {
      const event = some[at];
      for (const entry of found) {
        if (bookings.length === limit) return endAt(event, entry.position);
        bookings.push({ event, ...entry.booking });
      }
      if (next !== undefined) return endAt(event, next);
    }
  }
  return { bookings, next: null };
}
