// Lists of bookings and waiting groups, with their customer texts. A long search gives way to other calls as it goes.
import type { CheckedInputOf, OutputOf } from '../../api/operations';
import { holdsSeats } from '../../sale/state/booking';
import type { Booking, WaitingEntry } from '../../sale/schema';
import type { Entry } from '../../sale/state/ledger';
import { searchFor } from '../../sale/views/search';
import type { Customers } from '../../store/events/customers';
import { csvOf, zoneOfEvent } from './bookings-csv';
import type { Desk } from '../desk/desk';
import { giveWay } from '../base/pace';

export const PER_PAGE = 1000;

export interface Found {
  found: Entry[];
  /** The position to go on from, unless the search has reached the end. */
  next?: number;
}

function hasStatus(booking: Booking, status: CheckedInputOf<'listBookings'>['status']): boolean {
  if (status === undefined || status === 'ended') return holdsSeats(booking) === (status === undefined);
  return status === 'any' || status === booking.status;
}

/** Stops early at `endMs`, by `performance.now`. */
export async function searchBookings(
  desk: Desk,
  customers: Customers,
  { event, cursor, limit = PER_PAGE, search, status, order }: CheckedInputOf<'listBookings'>,
  endMs = Infinity,
): Promise<Found> {
  const isFound = searchFor(search);
  const range = {
    from: cursor ? Number(cursor) : undefined,
    withEnded: status !== undefined && status !== 'held' && status !== 'confirmed',
    newestFirst: order === 'newest',
  };
  const found: Entry[] = [];
  for await (const page of desk.bookings(range)) {
    const entries = page
      .filter(({ booking }) => hasStatus(booking, status))
      .slice(0, search ? undefined : limit + 1);
    const texts = await customers.ofEach(
      event,
      entries.map(({ booking }) => booking.bookingId),
    );
    for (const [at, { position, booking }] of entries.entries()) {
      const { bookingId, requestId, buyer, reference, seats } = booking;
      const customer = texts[at];
      if (!isFound({ ids: [bookingId, requestId, buyer], texts: [customer, reference], seats })) continue;
      if (found.length === limit) return { found, next: position };
      found.push({ position, booking: { ...booking, customer } });
    }
    const last = page.at(-1);
    if (last && performance.now() > endMs)
      return { found, next: last.position + (range.newestFirst ? -1 : 1) };
  }
  return { found };
}

export async function listBookings(
  desk: Desk,
  customers: Customers,
  query: CheckedInputOf<'listBookings'>,
): Promise<OutputOf<'listBookings'>> {
  const { found, next } = await searchBookings(desk, customers, query);
  return { bookings: found.map(({ booking }) => booking), next: next === undefined ? null : String(next) };
}

export async function findWaiting(
  desk: Desk,
  customers: Customers,
  { event, cursor, limit = PER_PAGE, search, status }: CheckedInputOf<'listWaiting'>,
): Promise<OutputOf<'listWaiting'>> {
  const isFound = searchFor(search);
  const hasStatus = (entry: WaitingEntry): boolean => status === undefined || entry.status === status;
  const listed = await desk.read(({ sale }) => sale.ledger.waitingList.from(Number(cursor ?? 0)));
  const entries: WaitingEntry[] = [];
  for (let start = 0; start < listed.length; start += PER_PAGE) {
    await giveWay();
    const page = listed.slice(start, start + PER_PAGE).filter(({ entry }) => hasStatus(entry));
    const texts = await customers.ofEach(
      event,
      page.map(({ entry }) => entry.waitId),
    );
    for (const [at, { turn, entry }] of page.entries()) {
      const { waitId, requestId, buyer, reference } = entry;
      const customer = texts[at];
      if (!isFound({ ids: [waitId, requestId, buyer], texts: [customer, reference] })) continue;
      if (entries.length === limit) return { entries, next: String(turn) };
      entries.push({ ...entry, customer });
    }
  }
  return { entries, next: null };
}

export async function bookingsCsv(
  desk: Desk,
  customers: Customers,
  { event, localTimes }: { event: string; localTimes?: boolean },
): Promise<string> {
  const { hall, definition, all } = await desk.read(({ sale }) => ({
    hall: sale.event.hall,
    definition: sale.event.definition,
    all: sale.ledger.bookings,
  }));
  const bookings: Booking[] = [];
  for (let start = 0; start < all.length; start += PER_PAGE) {
    const page = all.slice(start, start + PER_PAGE);
    const texts = await customers.ofEach(
      event,
      page.map(({ bookingId }) => bookingId),
    );
    bookings.push(...page.map((booking, at) => ({ ...booking, customer: texts[at] })));
  }
  return csvOf({ hall, bookings, zone: localTimes ? zoneOfEvent(definition) : undefined });
}
