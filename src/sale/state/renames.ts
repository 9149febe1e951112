import { labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import type { Booking, Change, WaitingEntry } from '../schema';

export interface Renames {
  seat(seat: SeatLabel): SeatLabel;
  booking(booking: Booking): Booking;
  waiting(entry: WaitingEntry): Partial<WaitingEntry>;
}

function renaming(pairs: { from: string; to: string }[] = []): (name?: string) => string | undefined {
  const names = new Map<string | undefined, string>(pairs.map(({ from, to }) => [from, to]));
  return (name) => names.get(name) ?? name;
}

/** What each thing in a ledger is called after a relabelling. */
export function renamesOf(change: Extract<Change, { type: 'relabelled' }>): Renames {
  const labels = new Map(change.seats.map(({ from, to }) => [labelKey(from), to]));
  const moved = new Map(change.bookings?.map(({ bookingId, category }) => [bookingId, category]));
  const [category, section] = [renaming(change.categories), renaming(change.sections)];
  const seat = (label: SeatLabel): SeatLabel => labels.get(labelKey(label)) ?? label;
  return {
    seat,
    booking: (booking) => ({
      ...booking,
      seats: booking.seats.map(seat),
      category: moved.has(booking.bookingId) ? moved.get(booking.bookingId) : category(booking.category),
    }),
    waiting: (entry) => ({ category: category(entry.category), section: section(entry.section) }),
  };
}
