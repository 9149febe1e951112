import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking } from '../../client';
import { useQuery, useThrottled } from '../hooks';
import { Badge } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { TextField } from '../parts/fields';
import { Empty, Problem } from '../parts/notice';
import { useSession } from '../session';
import { counted, describeSeats } from '../words';
import { BOOKING_LOOKS } from './ticket';

const PAGE_SIZE = 50;
const MOST_SHOWN = 1000;
const TYPING_MS = 250;
/** A search reads every booking, so a rush does not repeat it at each change. */
const REFRESH_MS = 3000;

interface Props {
  event: string;
  seq: number;
  search: string;
  /** The one that is open; the list follows its changes at once. */
  booking?: Booking;
  onSearch(search: string): void;
  onOpen(booking: Booking): void;
}

export function Bookings({ event, seq, search, booking, onSearch, onOpen }: Props): VNode {
  const { client, isConnected } = useSession();
  const [limit, setLimit] = useState(PAGE_SIZE);
  const wanted = useThrottled(search.trim(), TYPING_MS);
  const { data, error } = useQuery(
    () => client.listBookings({ event, limit, search: wanted || undefined }),
    [wanted, limit, booking, useThrottled(seq, REFRESH_MS)],
  );
  return (
    <Card title="Bookings" class="bookings" aside={<small>Oldest first</small>}>
      <TextField
        label="Find a booking"
        type="search"
        placeholder="Name, id, or a seat such as C 7"
        value={search}
        onChange={onSearch}
      />
      {isConnected && <Problem error={error} />}
      {data?.bookings.length === 0 && <Empty>{wanted ? 'No booking matches.' : 'No bookings yet.'}</Empty>}
      <ul class="scrolls" hidden={!data?.bookings.length}>
        {data?.bookings.map((each) => (
          <li key={each.bookingId}>
            <button
              type="button"
              aria-current={each.bookingId === booking?.bookingId}
              onClick={() => onOpen(each)}
            >
              <span>
                <b>{describeSeats(each.seats)}</b>
                <small>{`${counted(each.size, 'person', 'people')} · ${each.reference ?? each.bookingId}`}</small>
              </span>
              <Badge look={BOOKING_LOOKS[each.status]} isPlain />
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
