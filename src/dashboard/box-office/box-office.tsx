import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking } from '../../client';
import type { LiveEvent } from '../event/live-event';
import { useQuery } from '../hooks';
import { HallMap } from '../map/hall-map';
import { Legend } from '../map/legend';
import { isBooked, isVacant, stateAt } from '../map/symbols';
import { Card } from '../parts/card';
import { useSession } from '../session';
import { BookingForm } from './booking-form';
import { Bookings } from './bookings';
import { Ticket } from './ticket';
import { blankWish, repick, type Wish } from './wish';

export function BoxOffice({ view, floor, nowMs }: Required<LiveEvent>): VNode {
  const { client, may } = useSession();
  const event = view.event.id;
  const [wish, setWish] = useState(() => blankWish(floor));
  const [booking, setBooking] = useState<Booking>();
  const [search, setSearch] = useState('');
  const [served, setServed] = useState(0);
  const change = (changed: Partial<Wish>): void => setWish((before) => ({ ...before, ...changed }));

  // The view has the offers for an ordinary request; any other must be asked for.
  const { category, wheelchairs } = wish;
  const isOrdinary = !category && wheelchairs === 0;
  const asked = `${wheelchairs} ${category}`;
  const { data: special } = useQuery(
    async () =>
      isOrdinary
        ? undefined
        : { asked, ...(await client.availability({ event, category: category || undefined, wheelchairs })) },
    [asked, isOrdinary || view.now],
  );
  const offers = isOrdinary ? view.sizes : special?.asked === asked ? special.sizes : [];
  const offered = floor.indexesOf(offers.find(({ size }) => size === wish.size)?.seats);
  const chosen = booking
    ? floor.indexesOf(booking.seats)
    : !may('book')
      ? []
      : wish.picked.length > 0
        ? wish.picked
        : offered;

  // The map follows what the clerk asks for, and stays put while other sales move the offer.
  const reveal = booking?.bookingId ?? [wish.size, isOrdinary || special?.asked].join();

  function open(opened?: Booking): void {
    setBooking(opened);
    if (opened) return;
    setWish(blankWish(floor));
    setServed(served + 1);
  }

  function pick(seat: number): void {
    const state = stateAt(view.seats, seat);
    const { section, row, seat: label } = floor.seats[seat];
    const canTake = (each: number): boolean => isVacant(stateAt(view.seats, each));
    if (isBooked(state) && !wish.picked.includes(seat)) {
      setSearch([section, row, label].filter(Boolean).join(' '));
    } else if (may('book') && booking?.status !== 'held' && (canTake(seat) || wish.picked.includes(seat))) {
      const picked = repick(floor, wish.picked, seat, canTake);
      setBooking(undefined);
      change({ picked, size: picked.length || wish.size, category: '', wheelchairs: 0 });
    }
  }

  const hint = may('book')
    ? 'Pick free seats to sell them, or a taken one to find its booking'
    : 'Pick a taken seat to find its booking';
  return (
    <div class={`box-office ${may('book') || booking ? '' : 'read-only'}`}>
      {booking ? (
        <Ticket key={booking.bookingId} {...{ event, booking, nowMs }} seq={view.seq} onChange={open} />
      ) : (
        may('book') && (
          <BookingForm
            {...{ event, floor, wish, offers, change }}
            takesFocus={served > 0}
            onBooked={(made) => {
              setWish(blankWish(floor));
              open(made);
            }}
          />
        )
      )}
      <Card title="Hall" class="hall" aside={<small>{hint}</small>}>
        <HallMap floor={floor} marks={view.seats} chosen={chosen} reveal={reveal} onPick={pick} />
        <Legend marks={view.seats} />
      </Card>
      <Bookings {...{ event, search, booking }} seq={view.seq} onSearch={setSearch} onOpen={open} />
    </div>
  );
}
