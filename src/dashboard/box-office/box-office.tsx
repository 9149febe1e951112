import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Booking } from '../../client';
import type { LiveEvent } from '../event/live-event';
import { useSession } from '../session';
import { AmendForm } from './amend-form';
import { Available } from './available';
import { BookingForm } from './booking-form';
import { Bookings } from './bookings';
import { CounterMap } from './counter-map';
import { useAvailability, useOpenBooking } from './queries';
import { Ticket } from './ticket';
import { Waiting } from './waiting';
import { freshWish, type Wishing } from './wish';

export function BoxOffice({ view, floor, nowMs }: Required<LiveEvent>): VNode {
  const { may, isConnected } = useSession();
  const event = view.event.id;
  const [wish, setWish] = useState(() => freshWish(floor));
  const [booking, setBooking] = useOpenBooking(view);
  const [isAmending, setAmending] = useState(false);
  const [search, setSearch] = useState('');
  const [hasServed, setServed] = useState(false);
  const wishing: Wishing = {
    ...{ event, floor, wish },
    change: (changed) => setWish((before) => ({ ...before, ...changed })),
  };
  // An edit of the event may have renumbered the seats, or renamed what was asked for.
  useLayoutEffect(() => wishing.change({ picked: [], category: '', section: '' }), [floor]);

  const availability = useAvailability(view, floor, wish);
  const bySize = availability.data?.sizes;
  const forSize = availability.isCurrent ? bySize!.find(({ size }) => size === wish.size) : undefined;

  /** With no booking, the counter is ready for the next customer. */
  function open(opened?: Booking): void {
    setBooking(opened);
    setAmending(false);
    setWish(freshWish(floor));
    setServed(true);
  }
  function startAmending(): void {
    setWish(freshWish(floor, booking));
    setAmending(true);
  }

  const isSeating = booking ? isAmending : may('book');
  return (
    <div class={`box-office ${may('book') || booking ? '' : 'read-only'}`}>
      {!booking ? (
        may('book') && (
          <BookingForm {...wishing} {...{ bySize, forSize }} takesFocus={hasServed} onServed={open} />
        )
      ) : isAmending ? (
        <AmendForm {...wishing} booking={booking} onDone={open} />
      ) : (
        <Ticket
          key={booking.bookingId}
          {...{ event, booking, nowMs }}
          onChange={open}
          onAmend={startAmending}
        />
      )}
      <div class="room">
        <CounterMap {...wishing} {...{ view, isSeating, booking, forSize }} onFind={setSearch} />
        <Available
          availability={availability.data}
          error={isConnected ? availability.error : undefined}
          within={[wish.category, wish.section].filter(Boolean).join(', ')}
        />
      </div>
      <div class="lists">
        <Bookings {...{ event, search, booking }} seq={view.seq} onSearch={setSearch} onOpen={open} />
        {view.totals.waiting !== undefined && <Waiting view={view} onOpen={open} />}
      </div>
    </div>
  );
}
