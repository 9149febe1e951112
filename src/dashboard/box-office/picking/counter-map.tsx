import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Booking, EventView } from '../../../client';
import { isBooked, stateAt } from '../../../map/symbols';
import type { AvailableSize } from '../../words/available-size';
import { useAction } from '../../hooks';
import { HallMap } from '../../map/hall-map';
import { Legend } from '../../map/legend';
import { Card } from '../../parts/card';
import { Problem } from '../../parts/notice';
import { useSession } from '../../session/session';
import { toggled } from '../../toggled';
import { areaOf, describeSeats } from '../../words/seat-words';
import { counterMarks, hasSeats, pickedInParts, pickedTogether } from './picking';
import { usePlaces } from '../queries';
import { maySplit, standingIn, type Wish, type Wishing } from '../selling/wish';

interface Props extends Wishing {
  view: EventView;
  /** A letter per seat, as this party finds them. */
  seats: string;
  /** A form is open, for a new booking or for changing `booking`. */
  isSeating: boolean;
  booking?: Booking;
  /** The seats that `booking` has now. */
  own: number[];
  forSize?: AvailableSize;
  onOpen(booking: Booking): void;
}

function hintOf({ floor, wish, isSeating, booking }: Props): string {
  if (!isSeating) return 'Press a taken seat to open its booking';
  if (wish.area) return 'Standing places are not picked one by one';
  if (maySplit(floor, wish)) return 'Pick each seat, or Shift-drag over many';
  if (wish.picked.length > 1) return 'Press the first and the last seat to pick exactly those';
  return booking ? 'Pick where the party is to sit' : 'Pick a place, or a taken seat to open its booking';
}

function chosenSeats({ floor, wish, canTake, isSeating, booking, own, forSize }: Props): number[] {
  if (isSeating && wish.picked.length > 0) return wish.picked.filter(canTake);
  if (isSeating && wish.picksAnew) return [];
  return booking || !isSeating ? own : floor.indexesOf(forSize?.seats);
}

function chosenArea({ floor, wish, isSeating, booking }: Props): number | undefined {
  const chosen = isSeating ? wish.area : hasSeats(booking) && areaOf(booking.seats[0], floor)?.name;
  const index = floor.areas.findIndex(({ name }) => name === chosen);
  return index < 0 ? undefined : index;
}

export function CounterMap(props: Props): VNode {
  const { event, view, floor, wish, change, canTake, isSeating, booking, own, forSize, onOpen } = props;
  const { client } = useSession();
  const { run, error } = useAction();
  const { size, category, section } = wish;
  const isSplit = maySplit(floor, wish);
  const places = usePlaces(view, isSeating && !isSplit && !wish.area ? wish : undefined, booking?.bookingId);
  const marks = useMemo(
    () => counterMarks(props.seats, places.data),
    [props.seats, places.data?.starts, places.data?.size],
  );
  const [missed, setMissed] = useState<Wish>();

  // A party in parts adds to the seats that it has, so one press cannot shrink it to one seat.
  const soFar = wish.picked.length > 0 ? wish.picked.filter(canTake) : wish.picksAnew ? [] : own;
  const pickEach = (seats: number[]): void => change(pickedInParts(props, soFar, seats));

  async function openBookingOf(seat: number): Promise<void> {
    const { bookings } = await client.listBookings({ event, search: describeSeats([floor.seats[seat]]) });
    const owner = bookings.find(({ seats }) => floor.indexesOf(seats).includes(seat));
    if (owner) onOpen(owner);
  }
  function pick(seat: number): void {
    const isAmending = isSeating && booking;
    if (!isSeating || !canTake(seat)) {
      if (!isAmending && isBooked(stateAt(marks, seat))) run(() => openBookingOf(seat));
    } else if (isSplit) pickEach(toggled(soFar, seat));
    else {
      const found = pickedTogether(props, seat, places.isCurrent ? places.data!.starts : '');
      if (found) change({ ...found, area: '' });
      else setMissed(wish);
    }
  }

  // The map follows what the clerk asks for, and stays put while other sales move the best seats.
  const reveal = booking
    ? own.join()
    : forSize && [wish.buyer, size, category, section, wish.allocation, wish.wheelchairs].join();
  const hint = missed === wish ? `There are not ${size} seats together there` : hintOf(props);
  return (
    <Card title="Hall" class="hall" aside={<small role="status">{hint}</small>}>
      <Problem error={error} />
      <HallMap
        {...{ floor, marks, reveal }}
        chosen={chosenSeats(props)}
        freePlaces={view.areas?.map(({ free }) => free)}
        chosenArea={chosenArea(props)}
        onPick={pick}
        onPickArea={isSeating ? (area) => change(standingIn(floor.areas[area].name)) : undefined}
        onPickMany={
          isSeating && isSplit
            ? (seats) => pickEach([...new Set([...soFar, ...seats.filter(canTake)])])
            : undefined
        }
        onEnter={() => document.querySelector<HTMLFormElement>('.counter > form')?.requestSubmit()}
      />
      <Legend marks={marks} areas={view.areas} />
    </Card>
  );
}
