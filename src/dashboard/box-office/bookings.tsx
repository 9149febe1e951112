import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking } from '../../client';
import { useQuery, useThrottled } from '../hooks';
import { Badge } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Select, TextField } from '../parts/fields';
import { Empty, Problem } from '../parts/notice';
import { useSession } from '../session';
import { describeSeats, listed, people } from '../words';
import { BOOKING_LOOKS } from './ticket';

const PAGE_SIZE = 50;
const MOST_SHOWN = 1000;
const TYPING_MS = 250;
/** A search reads every booking, so a rush does not repeat it at each change. */
const REFRESH_MS = 3000;

type Shown = '' | 'held' | 'cancelled' | 'any';
const SHOWN: [Shown, string][] = [
  ['', 'Current'],
  ['held', 'Held'],
  ['cancelled', 'Cancelled'],
  ['any', 'All'],
];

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
  const [status, setStatus] = useState<Shown>('');
  const wanted = useThrottled(search.trim(), TYPING_MS);
  const { data, error } = useQuery(
    () =>
      client.listBookings({
        event,
        limit,
        search: wanted || undefined,
        status: status || undefined,
        order: 'newest',
      }),
    [wanted, status, limit, JSON.stringify(booking), useThrottled(seq, REFRESH_MS)],
  );
  return (
    <Card title="Bookings" class="bookings" aside={<small>Newest first</small>}>
      <div class="finder">
        <TextField
          label="Find a booking"
          type="search"
          placeholder="Name, id or seat"
          value={search}
          onChange={onSearch}
        />
        <Select label="Show" value={status} onChange={setStatus} options={SHOWN} />
      </div>
      {isConnected && <Problem error={error} />}
      {data?.bookings.length === 0 && (
        <Empty>{wanted || status ? 'No booking matches.' : 'No bookings yet.'}</Empty>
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
                <b>{describeSeats(each.seats)}</b>
                <small>
                  {listed([people(each.size), listed([each.customer, each.reference]) || each.bookingId])}
                </small>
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
