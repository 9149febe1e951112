import { LabelIndex } from '../../venue/label-index';
import type { SeatLabel } from '../../venue/schema';
import type { BookedSeat, Booking, ChangeOf, WaitingEntry } from '../schema';

export interface Renames {
  label(seat: SeatLabel): SeatLabel;
  booking(booking: Booking): Booking;
  waiting(entry: WaitingEntry): Partial<WaitingEntry>;
}

function renaming(pairs: { from: string; to: string }[] = []): (name?: string) => string | undefined {
  const names = new Map<string | undefined, string>(pairs.map(({ from, to }) => [from, to]));
  return (name) => names.get(name) ?? name;
}

/** What each thing in a ledger is called after a relabelling. */
export function renamesOf(change: ChangeOf<'relabelled'>): Renames {
  const labels = new LabelIndex(change.seats.map(({ from }) => from));
  const moved = new Map(change.bookings?.map((booking) => [booking.bookingId, booking]));
  const category = renaming(change.categories);
  const section = renaming(change.sections);
  const area = renaming(change.areas);
  const label = (seat: SeatLabel): SeatLabel => change.seats[labels.find(seat) ?? -1]?.to ?? seat;
  const inCategory = (before: BookedSeat, name: string | undefined): BookedSeat => {
    const { section, row, seat } = label(before);
    return name ? { section, row, seat, category: name } : { section, row, seat };
  };
  return {
    label,
    booking(booking) {
      const move = moved.get(booking.bookingId);
      const categoryOf = (seat: BookedSeat, at: number): string | undefined =>
        move ? (move.seatCategories?.[at] ?? move.category) : category(seat.category);
      return {
        ...booking,
        seats: booking.seats.map((seat, at) => inCategory(seat, categoryOf(seat, at))),
        category: move ? move.category : category(booking.category) || undefined,
      };
    },
    waiting: (entry) => ({
      category: category(entry.category),
      section: section(entry.section),
      area: area(entry.area),
    }),
  };
}
