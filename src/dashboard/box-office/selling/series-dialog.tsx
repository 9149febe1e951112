import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OutputOf } from '../../../api/operations';
import type { Booking, EventSummary } from '../../../client';
import { lookOfSize } from '../../words/available-size';
import { useQuery } from '../../hooks';
import { Dialog } from '../../parts/dialog';
import { Notice, Problem } from '../../parts/notice';
import { type EventChoice, EventChooser, nameAndTime } from '../../season/event-chooser';
import { describeSeats } from '../../words/seat-words';
import { useSession } from '../../session/session';
import { counted, listed, people } from '../../words/words';
import { useOnce } from '../once';
import { customerOf, placesLike, requestOf, type Wishing } from './wish';

function InTheWay({ inTheWay = [], nights }: OutputOf<'bookSeries'> & { nights: EventSummary[] }): VNode {
  return (
    <Notice tone="warm">
      <b>The same seats cannot be had on all of them.</b> {inTheWay.length > 0 && 'These are in the way:'}
      <ul>
        {inTheWay.map(({ event, reason }) => {
          const night = nights.find(({ id }) => id === event);
          const [, , word] = lookOfSize({ available: false, reason });
          return night && <li key={event}>{listed([nameAndTime(night), word])}</li>;
        })}
      </ul>
    </Notice>
  );
}

interface Props extends Wishing {
  /** The event on show, which is always one of the series. */
  first: EventSummary;
  /** With the booking for `first`. */
  onBooked(booking: Booking): void;
  onClose(): void;
}

/** Books what the form asks for on several nights, in the same seats. */
export function SeriesDialog({ event, first, floor, wish, onBooked, onClose }: Props): VNode {
  const { client, announce } = useSession();
  const once = useOnce(`series.${event}`);
  const [others, setOthers] = useState<EventChoice>({ search: first.name, chosen: [] });
  const [refusals, setRefusals] = useState(0);
  const nights = [first, ...others.chosen];
  const request = { events: nights.map(({ id }) => id), ...requestOf(floor, wish) };
  const {
    data: proposed,
    error,
    isLoading,
  } = useQuery(
    async () => (nights.length > 1 ? client.bookSeries({ ...request, preview: true }) : undefined),
    [others.chosen, refusals],
  );

  async function book(requestId: string): Promise<void> {
    const places = placesLike(proposed!.seats!, floor);
    const { bookings } = await client.bookSeries({ ...request, ...customerOf(wish), ...places, requestId });
    if (!bookings) {
      setRefusals(refusals + 1);
      throw new Error('Those seats have just gone on one of the nights, so nothing was booked.');
    }
    announce(`Booked for ${counted(bookings.length, 'performance')}.`);
    onBooked(await client.getBooking(bookings[0]));
  }
  return (
    <Dialog
      title="Book a series"
      verb={nights.length > 1 ? `Book ${counted(nights.length, 'performance')}` : 'Book'}
      isOff={isLoading || !proposed?.seats}
      act={() => once.send(book)}
      onClose={onClose}
    >
      <p>The party gets the same seats at this performance and at each one that you tick.</p>
      <EventChooser
        label="Other performances"
        placeholder="Name"
        except={event}
        value={others}
        onChange={setOthers}
      />
      <Problem error={error} />
      {proposed?.seats ? (
        <div class="offer preview" role="status">
          <small>{listed(['On every night', people(wish.size)])}</small>
          <b>{isLoading ? '…' : describeSeats(proposed.seats, floor)}</b>
        </div>
      ) : (
        proposed && <InTheWay {...proposed} nights={nights} />
      )}
    </Dialog>
  );
}
