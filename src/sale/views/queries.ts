import { KEPT } from '../../event/categories';
import type { Slot } from '../../venue/slot';
import { BLOCKED, TAKEN } from '../../venue/seating';
import { claimOf, type Wish } from '../placing/claim';
import { decisionOf } from '../placing/decision';
import { place } from '../placing/place';
import type { Decision } from '../schema';
import { seatIndexes } from '../seats';
import type { Sale } from '../state/sale';
import { type Asker, refusalAt } from '../steps/asker';
import { SEAT_MARKS } from './seat-marks';

type AvailableSize = Pick<Decision, 'size' | 'reason' | 'seats' | 'parts' | 'explanation'> & {
  available: boolean;
};

/** What a group of each size would get now, or of the one size given. */
export function availableSizes(
  sale: Sale,
  wanted: Partial<Wish>,
  nowMs: number,
  asker: Asker = {},
): AvailableSize[] {
  const { event } = sale;
  const everySize = event.values
    .map((_, index) => index + 1)
    .filter((size) => size >= (wanted.wheelchairs ?? 0));
  return (wanted.size === undefined ? everySize : [wanted.size]).map((size) => {
    const wish = { ...wanted, size };
    const claim = claimOf(sale, wish);
    const refusal = refusalAt(sale, wish, claim, asker, nowMs);
    const outcome = refusal ? { reason: refusal } : place(sale, claim, nowMs);
    const { reason, seats, parts, explanation } = decisionOf(event, '', size, outcome);
    return { size, available: seats !== undefined, reason, seats, parts, explanation };
  });
}

/** A letter per seat; see `SEAT_MARKS`. */
export function seatMarks({ event, seating, ledger }: Sale, slots: Slot[] = []): string {
  const code = (state: keyof typeof SEAT_MARKS): number => SEAT_MARKS[state].charCodeAt(0);
  const [sold, blocked, gap, kept, free] = (['sold', 'blocked', 'gap', 'kept', 'free'] as const).map(code);
  const marks = seating.occupancy.subarray(0, event.hall.seats.length).map((state, seat) => {
    if (state === TAKEN) return sold;
    if (state === BLOCKED) return blocked;
    if (!seating.isFree(seat)) return gap;
    return event.categoryOf[seat] === KEPT ? kept : free;
  });
  for (const { first, size } of slots) {
    marks.fill(code('slot'), first, first + size);
    marks[first] = code('slotStart');
  }
  for (const { seats } of ledger.holds())
    for (const seat of seatIndexes(event.hall, seats)) if (seat < marks.length) marks[seat] = code('held');
  return new TextDecoder().decode(marks);
}
