import { KEPT } from '../event/categories';
import type { Slot } from '../policy/verdict';
import type { SeatLabel } from '../venue/schema';
import { BLOCKED, TAKEN } from '../venue/seating';
import { askOf } from './ask';
import { decisionOf } from './decision';
import { judge, refusalAt } from './judge';
import { holdsSeats, type Ledger } from './ledger';
import type { Sale } from './sale';
import type { Booking, BookingRequest, Decision } from './schema';
import { SEAT_MARKS } from './seat-marks';

type Offer = Pick<Decision, 'size' | 'reason' | 'seats' | 'parts' | 'explanation'> & { available: boolean };
type Terms = Partial<
  Pick<BookingRequest, 'size' | 'category' | 'section' | 'wheelchairs' | 'split' | 'house'>
>;

/** What a group of each size would get now, or of the one size given. */
export function offers(sale: Sale, terms: Terms, nowMs: number): Offer[] {
  const { event, seating, policy } = sale;
  const everySize = event.values
    .map((_, index) => index + 1)
    .filter((size) => size >= (terms.wheelchairs ?? 0));
  return (terms.size === undefined ? everySize : [terms.size]).map((size) => {
    const ask = { ...askOf(event, { ...terms, size }), isCounted: terms.house };
    const refusal = refusalAt(sale, ask, nowMs);
    if (refusal) return { size, available: false, reason: refusal };
    const { reason, seats, parts, explanation } = decisionOf(
      event,
      '',
      size,
      judge(event, seating, policy, ask, nowMs),
    );
    return seats
      ? { size, available: true, seats, parts, explanation }
      : { size, available: false, reason, explanation };
  });
}

/** A letter per seat; see `SEAT_MARKS`. */
export function seatMarks({ event, seating, ledger }: Sale, slots: Slot[] = []): string {
  const code = (state: keyof typeof SEAT_MARKS): number => SEAT_MARKS[state].charCodeAt(0);
  const [sold, blocked, gap, kept, free] = (['sold', 'blocked', 'gap', 'kept', 'free'] as const).map(code);
  const marks = seating.occupancy.map((state, seat) => {
    if (state === TAKEN) return sold;
    if (state === BLOCKED) return blocked;
    if (!seating.isFree(seat)) return gap;
    return event.categoryOf[seat] === KEPT ? kept : free;
  });
  for (const { first, size } of slots)
    marks.fill(code('slot'), first, first + size)[first] = code('slotStart');
  for (const { seats } of ledger.holds())
    for (const seat of seats) marks[event.hall.indexOf(seat)!] = code('held');
  return new TextDecoder().decode(marks);
}

function matches({ bookingId, requestId, reference = '', seats }: Booking, search: string): boolean {
  const squeezed = (text: string): string => text.toLowerCase().replaceAll(/[\s,/-]+/g, '');
  const names = ({ section, row, seat }: SeatLabel): string[] => [row + seat, section + row + seat];
  const wanted = search.trim().toLowerCase();
  // A short piece of text would be found in many random ids by chance.
  const isInId = (id: string): boolean =>
    wanted.length < 5 ? id.toLowerCase() === wanted : id.toLowerCase().includes(wanted);
  return (
    isInId(bookingId) ||
    isInId(requestId) ||
    reference.toLowerCase().includes(wanted) ||
    seats.flatMap(names).some((name) => squeezed(name) === squeezed(wanted))
  );
}

/** A page of the bookings that hold seats. The cursor is a position that later changes never shift. */
export function pageOfBookings(
  { bookings: all }: Ledger,
  from: number,
  limit: number,
  search?: string,
): { bookings: Booking[]; next: string | null } {
  const bookings: Booking[] = [];
  for (let position = from; position < all.length; position++) {
    const booking = all[position];
    if (!holdsSeats(booking) || (search && !matches(booking, search))) continue;
    if (bookings.length === limit) return { bookings, next: String(position) };
    bookings.push(booking);
  }
  return { bookings, next: null };
}
