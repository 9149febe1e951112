// What the box office keeps asking the server, as the sale moves.
import { useState } from 'preact/hooks';
import type { Availability, Booking, EventView } from '../../client';
import { usePlace } from '../addresses';
import { useQuery, useThrottled } from '../hooks';
import type { Floor } from '../../map/floor';
import { useSession } from '../session/session';
import type { Places } from './picking/picking';
import { kindOf, maySplit, type Wish } from './selling/wish';

const REFRESH_MS = 700;

/** While a new question is under way the old answer stays, so that nothing flickers. */
interface Answer<Data> {
  data?: Data;
  error?: Error;
  isCurrent: boolean;
}

function useAnswer<Data>(view: EventView, question: unknown, load: () => Promise<Data>): Answer<Data> {
  const asked = JSON.stringify([question, view.event.revision]);
  const { data, error } = useQuery(
    async () => ({ asked, answer: await load() }),
    [asked, useThrottled(view.now, REFRESH_MS)],
  );
  return { data: data?.answer, error, isCurrent: data?.asked === asked };
}

export function useAvailability(view: EventView, floor: Floor, wish: Wish): Answer<Availability> {
  const { client } = useSession();
  const request = {
    ...kindOf(wish),
    allocation: wish.allocation || undefined,
    size: wish.size > floor.layout.maxGroup ? wish.size : undefined,
    split: maySplit(floor, wish) || undefined,
    house: wish.house || undefined,
  };
  return useAnswer(view, [request, wish.buyer], () =>
    client.availability({ event: view.event.id, ...request }),
  );
}

/** With no wish, none. With a booking, its own seats count as free. */
export function usePlaces(view: EventView, wish?: Wish, bookingId?: string): Answer<Places | undefined> {
  const { client } = useSession();
  const request = wish && {
    ...kindOf(wish),
    allocation: wish.allocation || undefined,
    size: wish.size,
    bookingId,
  };
  return useAnswer(
    view,
    [request, wish?.buyer],
    async () =>
      request && { size: request.size, ...(await client.offer({ event: view.event.id, ...request })) },
  );
}

/** The booking on the counter, which another clerk or its deadline may change. At first, the one in the address. */
export function useOpenBooking({
  event,
  seq,
}: EventView): [Booking | undefined, (booking?: Booking) => void] {
  const { client } = useSession();
  const [opened, open] = useState<Booking>();
  const { bookingId: linked } = usePlace();
  useQuery(
    async () => linked && open(await client.getBooking({ event: event.id, bookingId: linked })),
    [linked],
  );
  const { data } = useQuery(
    async () =>
      opened && { opened, latest: await client.getBooking({ event: event.id, bookingId: opened.bookingId }) },
    [opened, seq],
  );
  // An answer that was under way during the clerk's own step is older than that step's.
  return [data && data.opened === opened ? data.latest : opened, open];
}
