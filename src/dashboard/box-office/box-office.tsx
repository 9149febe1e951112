import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Booking } from '../../client';
import { useAllocations } from '../event/allocations';
import type { LiveEvent } from '../event/live-event';
import { useKept } from '../session/kept';
import { useSession } from '../session/session';
import { AmendForm } from './ticket/amend-form';
import { Available } from './selling/available';
import { BookingForm } from './selling/booking-form';
import { Bookings, NO_SEARCH } from './bookings';
import { CounterMap } from './picking/counter-map';
import { hasSeats, marksWithin, takeable } from './picking/picking';
import { useAvailability, useOpenBooking } from './queries';
import { Ticket } from './ticket/ticket';
import { Waiting } from './waiting';
import { firstArea, freshWish, NOTHING_PICKED, type Wish, type Wishing } from './selling/wish';

/** The sale in progress. It waits while the clerk looks at a booking or another page, and through a reload. */
function useSale({ view: { event }, floor }: Required<LiveEvent>): [Wish, Wishing['change']] {
  const edition = `${event.createdAt} ${event.revision}`;
  const [sale, change] = useKept(`sale.${event.id}`, () => ({ ...freshWish(floor), edition }));
  // An edit of the event may have renumbered the seats, or renamed what was asked for.
  const ofNewEdition = { ...NOTHING_PICKED, category: '', section: '', area: firstArea(floor), edition };
  const current = sale.edition === edition ? sale : { ...sale, ...ofNewEdition };
  return [current, (changed) => change({ ...(current !== sale && ofNewEdition), ...changed })];
}

export function BoxOffice(live: Required<LiveEvent>): VNode {
  const { view, floor, nowMs } = live;
  const { may, maySellFrom, isConnected } = useSession();
  const event = view.event.id;
  const [sale, changeSale] = useSale(live);
  const [booking, setBooking] = useOpenBooking(view);
  const [amendment, setAmendment] = useState<Wish>();
  const [search, setSearch] = useState(NO_SEARCH);
  const [hasServed, setServed] = useState(false);
  const own = hasSeats(booking) ? floor.indexesOf(booking.seats) : [];
  useLayoutEffect(() => setAmendment(undefined), [floor, hasSeats(booking)]);

  const wish = amendment ?? sale;
  const allocations = useAllocations(view)?.filter(({ name }) => maySellFrom(name));
  const allocation = allocations?.find(({ name }) => name === wish.allocation);
  const seats = useMemo(
    () => (allocation ? marksWithin(view.seats, floor.indexesOf(allocation.seats)) : view.seats),
    [view.seats, floor, allocation],
  );
  const wishing: Wishing = {
    ...{ event, floor, wish, allocations },
    change: amendment
      ? (changed) => setAmendment((before) => before && { ...before, ...changed })
      : changeSale,
    canTake: takeable(seats, own, wish),
  };
  const availability = useAvailability(view, floor, wish);
  const bySize = availability.data?.sizes;
  const forSize = availability.isCurrent ? bySize!.find(({ size }) => size === wish.size) : undefined;

  /** With no booking, the counter goes back to the sale in progress. */
  function open(opened?: Booking): void {
    setBooking(opened);
    setAmendment(undefined);
    setServed(true);
  }
  function finishSale(sold?: Booking): void {
    changeSale(freshWish(floor));
    setSearch(NO_SEARCH);
    open(sold);
  }

  const isSeating = booking ? Boolean(amendment) : may('book');
  return (
    <div class={`box-office ${may('book') || booking ? '' : 'read-only'}`}>
      {!booking ? (
        may('book') && (
          <BookingForm
            {...wishing}
            {...{ view, bySize, forSize }}
            takesFocus={hasServed}
            onServed={finishSale}
          />
        )
      ) : amendment ? (
        <AmendForm {...wishing} {...{ view, booking }} onDone={open} />
      ) : (
        <Ticket
          key={booking.bookingId}
          {...{ event, booking, nowMs }}
          name={view.event.name}
          onChange={open}
          onAmend={() => setAmendment(freshWish(floor, booking))}
        />
      )}
      <div class="room">
        <CounterMap {...wishing} {...{ view, seats, isSeating, booking, own, forSize }} onOpen={open} />
        <Available
          availability={availability.data}
          allocation={allocation}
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
