import type { Entry } from '../../sale/state/ledger';
import type { EndedBookings } from '../../store/events/ended-bookings';
import { giveWay } from '../base/pace';
import type { Copy } from './copy';

const PAGE = 1000;

export interface BookingRange {
  /** The position to start at; by default the first in that order. */
  from?: number;
  withEnded?: boolean;
  newestFirst?: boolean;
}

/** What a listing needs of the event's desk. */
interface CopyReader {
  keeper: { id: string };
  read<Result>(read: (copy: Copy) => Result): Promise<Result>;
}

/** The bookings that hold seats, from the desk's copy, merged with the ended ones from Redis if those are wanted. */
export async function* bookingPages(
  desk: CopyReader,
  ended: EndedBookings,
  { withEnded, newestFirst = false, from = newestFirst ? Number.MAX_SAFE_INTEGER : 0 }: BookingRange,
): AsyncGenerator<Entry[]> {
  const step = newestFirst ? -1 : 1;
  const isAhead = ({ position }: Entry): boolean => step * (position - from) >= 0;
  const entries = await desk.read(({ sale }) => new Map(sale.ledger.entries));
  const live = [...entries.values()].filter(isAhead);
  // A hold that was confirmed after it ran out is stored as ended, and yet has its seats at a later position.
  const isCurrent = ({ position, booking }: Entry): boolean =>
    position >= (entries.get(booking.bookingId)?.position ?? 0);
  if (newestFirst) live.reverse();
  for (let next = 0; ; await giveWay()) {
    const stored = withEnded ? await ended.page(desk.keeper.id, from, PAGE, newestFirst) : [];
    // One that has ended since the copy was read is in both, and Redis has the later word.
    const byPosition = new Map(
      [...live.slice(next, next + PAGE), ...stored].map((entry) => [entry.position, entry]),
    );
    const page = [...byPosition.values()].sort((a, b) => step * (a.position - b.position)).slice(0, PAGE);
    if (page.length > 0) yield page.filter(isCurrent);
    if (page.length < PAGE) return;
    from = page[PAGE - 1].position + step;
    while (next < live.length && !isAhead(live[next])) next++;
  }
}
