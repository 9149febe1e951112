import type { VNode } from 'preact';
import type { OutputOf } from '../../api/operations';
import type { Client, EventSummary } from '../../client';
import { ADDRESSES } from '../addresses';
import { useQuery, useThrottled, useTitle } from '../hooks';
import { useKept } from '../session/kept';
import { Badge, lookOfBooking } from '../parts/badge';
import { TextField } from '../parts/fields';
import { Empty, Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { listed, people, performanceTime } from '../words/words';

const TYPING_MS = 500;
const MOST_SHOWN = 50;
/** The server answers in pages that are bounded by time. After so long, what has been found so far is shown. */
const PATIENCE_MS = 10_000;

export const KEPT_SEARCH = 'customer-search';

type Found = OutputOf<'findBookings'>['bookings'][number];

interface Results {
  bookings: Found[];
  events: Map<string, EventSummary>;
  isComplete: boolean;
}

async function find(client: Client, search: string): Promise<Results> {
  const untilMs = Date.now() + PATIENCE_MS;
  const bookings: Found[] = [];
  let cursor: string | undefined;
  do {
    const page = await client.findBookings({ search, status: 'any', limit: MOST_SHOWN, cursor });
    bookings.push(...page.bookings);
    cursor = page.next ?? undefined;
  } while (cursor && bookings.length < MOST_SHOWN && Date.now() < untilMs);
  const ids = [...new Set(bookings.map(({ event }) => event))];
  const events = await Promise.all(ids.map((event) => client.getEvent({ event })));
  return { bookings, events: new Map(events.map((event) => [event.id, event])), isComplete: !cursor };
}

function FoundRow({ booking, event }: { booking: Found; event: EventSummary }): VNode {
  const { bookingId, customer, reference, size } = booking;
  return (
    <tr>
      <th scope="row">
        <a href={ADDRESSES.booking(event.id, bookingId)}>{customer ?? reference ?? 'No customer named'}</a>
        <small>{listed([people(size), customer && reference])}</small>
      </th>
      <td>
        {event.name}
        <small>{performanceTime(event) ?? event.id}</small>
      </td>
      <td class="corner">
        <Badge look={lookOfBooking(booking)} />
      </td>
    </tr>
  );
}

/** Finds a customer who does not know which night they booked. */
export function CustomerSearch(): VNode {
  const { client, isConnected } = useSession();
  const [{ typed }, change] = useKept(KEPT_SEARCH, () => ({ typed: '' }));
  const search = useThrottled(typed.trim(), TYPING_MS);
  const { data, error, isLoading } = useQuery(
    async () => (search ? find(client, search) : undefined),
    [search],
  );
  useTitle('Find a customer');
  return (
    <div class="page narrow">
      <div class="page-head">
        <h1>Find a customer</h1>
      </div>
      <TextField
        label="In all events"
        type="search"
        placeholder="Name, phone or reference"
        takesFocus
        value={typed}
        onChange={(typed) => change({ typed })}
      />
      {isConnected && <Problem error={error} />}
      <div class="card listing events" hidden={!search || Boolean(error)}>
        {data?.bookings.length ? (
          <table>
            <thead>
              <tr>
                <th>Customer</th>
                <th>Event</th>
                <th>Booking</th>
              </tr>
            </thead>
            <tbody>
              {data.bookings.map((booking) => (
                <FoundRow
                  key={booking.event + booking.bookingId}
                  booking={booking}
                  event={data.events.get(booking.event)!}
                />
              ))}
            </tbody>
          </table>
        ) : (
          <Empty>{isLoading ? 'Searching…' : 'No booking matches.'}</Empty>
        )}
      </div>
      {data?.isComplete === false && (
        <small role="status">
          Not every event was searched. Type more of the name, or search in the event itself.
        </small>
      )}
    </div>
  );
}
