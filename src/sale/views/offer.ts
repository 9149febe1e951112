// Where a party may sit, for buyers who pick their seats.
import { NOT_ON_OFFER, ON_OFFER } from '../../policy/offers/offer-letters';
import type { Ask } from '../../policy/verdict';
import type { SeatLabel } from '../../venue/schema';
import type { Sale } from '../state/sale';
import { wheelchairStarts } from '../placing/wheelchairs';

const ALTERNATIVES = 3;

/** A letter per seat: whether the party is offered the place that starts there. Changes nothing. */
export function startsOnOffer(sale: Sale, ask: Ask, nowMs: number): Uint8Array {
  const { event, seating, policy } = sale;
  const starts = new Uint8Array(event.hall.seats.length).fill(NOT_ON_OFFER);
  if (!policy || sale.refusal(ask.size, nowMs)) return starts;
  if (!ask.wheelchairs) policy.markOffer(ask, nowMs, starts);
  else for (const first of wheelchairStarts(event, seating, ask)) starts[first] = ON_OFFER;
  return starts;
}

/** The places on offer that are nearest to the named seats, in their category. */
export function alternativesTo(sale: Sale, ask: Ask, nowMs: number): SeatLabel[][] {
  const { hall, categoryOf } = sale.event;
  const named = hall.seats[ask.first!];
  const category = ask.category ?? (categoryOf[ask.first!] < 0 ? undefined : categoryOf[ask.first!]);
  const starts = startsOnOffer(sale, { ...ask, category }, nowMs);
  const nearest: { first: number; away: number }[] = [];
  for (let first = starts.indexOf(ON_OFFER); first >= 0; first = starts.indexOf(ON_OFFER, first + 1)) {
    const { x, y } = hall.seats[first];
    const away = (x - named.x) ** 2 + (y - named.y) ** 2;
    if (away >= (nearest[ALTERNATIVES - 1]?.away ?? Infinity)) continue;
    nearest.splice(nearest.findLastIndex((each) => each.away <= away) + 1, 0, { first, away });
    nearest.splice(ALTERNATIVES);
  }
  return nearest.map(({ first }) => hall.labelsOf(first, ask.size));
}
