import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Booking, EventView } from '../../client';
import { LIMITS } from '../../limits';
import { HallMap } from '../map/hall-map';
import { Legend } from '../map/legend';
import { isBooked, isVacant, stateAt } from '../../map/symbols';
import type { AvailableSize } from '../available-size';
import { Card } from '../parts/card';
import { toggled } from '../toggled';
import { describeSeats } from '../words';
import { counterMarks, placeAt } from './picking';
import { usePlaces } from './queries';
import { maySplit, type Wishing } from './wish';

interface Props extends Wishing {
  view: EventView;
  /** A form is open, for a new booking or for changing `booking`. */
  isSeating: boolean;
  booking?: Booking;
  forSize?: AvailableSize;
  onFind(seat: string): void;
}

export function CounterMap({ view, floor, wish, isSeating, booking, forSize, change, onFind }: Props): VNode {
  const { size, picked, house, category, section } = wish;
  const isSplit = maySplit(floor, wish);
  const places = usePlaces(view, isSeating && !isSplit ? wish : undefined, booking?.bookingId);
  const marks = useMemo(
    () => counterMarks(view.seats, places.data),
    [view.seats, places.data?.starts, places.data?.size],
  );
  const [missed, setMissed] = useState<typeof wish>();
  const own = floor.indexesOf(booking?.seats);

  // Whether a gap is only the party's own is for the server to say.
  function canTake(seat: number): boolean {
    const state = stateAt(marks, seat);
    return (
      isVacant(state) ||
      own.includes(seat) ||
      (state === 'gap' && own.length > 0) ||
      (state === 'blocked' && house)
    );
  }
  const pickEach = (seats: number[]): void =>
    change({
      picked: seats.slice(0, LIMITS.party),
      size: Math.min(seats.length, LIMITS.party) || size,
      split: true,
    });

  function pick(seat: number): void {
    const isPicked = picked.includes(seat);
    if (!isSeating || !(isPicked || canTake(seat))) {
      if (isBooked(stateAt(marks, seat))) onFind(describeSeats([floor.seats[seat]]));
    } else if (isSplit) pickEach(toggled(picked, seat));
    else {
      // A second press goes past the offer, so that every place that fits can be asked for.
      const starts = places.isCurrent && !isPicked ? places.data!.starts : '';
      const place = placeAt(floor, seat, { size, starts }, canTake);
      if (place.length === 0 && !isPicked) setMissed(wish);
      else change({ picked: place[0] === picked[0] ? [] : place });
    }
  }

  const chosen =
    isSeating && picked.length > 0 ? picked : booking || !isSeating ? own : floor.indexesOf(forSize?.seats);
  // The map follows what the clerk asks for, and stays put while other sales move the best seats.
  const reveal = booking
    ? own.join()
    : forSize && [wish.buyer, size, category, section, wish.wheelchairs].join();
  function hint(): string {
    if (!isSeating) return 'Pick a taken seat to find its booking';
    if (isSplit) return 'Pick each seat, or Shift-drag over many';
    if (missed === wish) return `There are not ${size} seats together there`;
    if (picked.length > 1) return 'Press a picked seat to start from there';
    return booking ? 'Pick where the party is to sit' : 'Pick a place, or a taken seat to find its booking';
  }
  return (
    <Card title="Hall" class="hall" aside={<small role="status">{hint()}</small>}>
      <HallMap
        {...{ floor, marks, chosen, reveal }}
        onPick={pick}
        onPickMany={
          isSeating && isSplit
            ? (seats) => pickEach([...new Set([...picked, ...seats.filter(canTake)])])
            : undefined
        }
      />
      <Legend marks={marks} />
    </Card>
  );
}
