import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking } from '../../client';
import { ADDRESSES } from '../addresses';
import { useSeatWords } from '../event-context';
import { useQuery, useThrottled } from '../hooks';
import { keep } from '../session/kept';
import { Badge, lookOfBooking } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Select, TextField } from '../parts/fields';
import { Empty, Problem } from '../parts/notice';
import { KEPT_SEARCH } from '../season/customer-search';
import { useSession } from '../session/session';
import { listed, people } from '../words/words';

const PAGE_SIZE = 50;
const MOST_SHOWN = 1000;
const TYPING_MS = 250;
/** A search reads every booking, so a rush does not repeat it at each change. */
const REFRESH_MS = 3000;

type Shown = '' | 'held' | 'expired' | 'cancelled' | 'any';
const SHOWN: [Shown, string][] = [
  ['', 'Current'],
  ['held', 'Held'],
  ['expired', 'Ran out'],
  ['cancelled', 'Cancelled'],
  ['any', 'All'],
];

export interface Search {
  text: string;
  /** Until the clerk chooses, the list has the current bookings, and a search looks through all. */
  shown?: Shown;
}

export const NO_SEARCH: Search = { text: '' };

interface Props {
  event: string;
  seq: number;
  search: Search;
  /** The one that is open; the list follows its changes at once. */
  booking?: Booking;
  onSearch(search: Search): void;
  onOpen(booking: Booking): void;
}

export function Bookings({ event, seq, search, booking, onSearch, onOpen }: Props): VNode {
  const { client, isConnected } = useSession();
  const describe = useSeatWords();
  const [limit, setLimit] = useState(PAGE_SIZE);
  const wanted = useThrottled(search.text.trim(), TYPING_MS);
  const status = search.shown ?? (wanted ? 'any' : '');
  const { data, error } = useQuery(async () => {
    const query = { event, search: wanted || undefined, order: 'newest' } as const;
    const page = await client.listBookings({ ...query, limit, status: status || undefined });
    const isNarrowed = page.bookings.length === 0 && status !== 'any';
    const others = isNarrowed ? await client.listBookings({ ...query, limit: 1, status: 'any' }) : undefined;
    return { ...page, hasOthers: Boolean(others?.bookings.length) };
  }, [wanted, status, limit, JSON.stringify(booking), useThrottled(seq, REFRESH_MS)]);
  return (
    <Card title="Bookings" class="bookings" aside={<small>Newest first</small>}>
      <div class="finder">
        <TextField
          label="Find a booking"
          type="search"
          placeholder="Name, id or seat"
          value={search.text}
          onChange={(text) => onSearch({ ...search, text })}
        />
        <Select
          label="Show"
          value={status}
          onChange={(shown) => onSearch({ ...search, shown })}
          options={SHOWN}
        />
      </div>
      {isConnected && <Problem error={error} />}
      {data?.bookings.length === 0 && (
        <Empty>
          {data.hasOthers ? (
            <>
              {status ? 'None of that kind.' : 'No current bookings.'}{' '}
              <Button onClick={() => onSearch({ ...search, shown: 'any' })}>Show all</Button>
            </>
          ) : wanted ? (
            'No booking matches.'
          ) : (
            'No bookings yet.'
          )}
        </Empty>
      )}
      {wanted && (
        <a
          class="button quiet"
          href={ADDRESSES.customers}
          onClick={() => keep(KEPT_SEARCH, { typed: wanted })}
        >
          Look in all events
        </a>
      )}
      <ul class="scrolls" hidden={!data?.bookings.length}>
        {data?.bookings.map((each) => (
          <li key={each.bookingId}>
            <button
              type="button"
              aria-current={each.bookingId === booking?.bookingId}
              onClick={() => onOpen(each)}
            >
              <span>
                <b>{describe(each.seats)}</b>
                <small>{listed([people(each.size), each.customer, each.reference])}</small>
              </span>
              <Badge look={lookOfBooking(each)} isPlain />
            </button>
          </li>
        ))}
        {data?.next && (
          <li class="more">
            {limit < MOST_SHOWN ? (
              <Button onClick={() => setLimit(Math.min(MOST_SHOWN, 2 * limit))}>Show more</Button>
            ) : (
              <small>Search to find the rest.</small>
            )}
          </li>
        )}
      </ul>
    </Card>
  );
}
