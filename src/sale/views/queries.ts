import { KEPT } from '../../event/categories';
import type { Slot } from '../../venue/slot';
import { BLOCKED, TAKEN } from '../../venue/seating';
import { askOf } from '../placing/ask';
import { decisionOf } from '../placing/decision';
import { judge, refusalAt } from '../placing/judge';
import type { Sale } from '../state/sale';
import type { BookingRequest, Decision } from '../schema';
import { SEAT_MARKS } from './seat-marks';

type AvailableSize = Pick<Decision, 'size' | 'reason' | 'seats' | 'parts' | 'explanation'> & {
  available: boolean;
};
type Terms = Partial<
  Pick<BookingRequest, 'size' | 'category' | 'section' | 'wheelchairs' | 'split' | 'house'>
>;

/** What a group of each size would get now, or of the one size given. */
export function availableSizes(sale: Sale, terms: Terms, nowMs: number): AvailableSize[] {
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
