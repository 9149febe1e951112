import { NOT_ON_OFFER } from '../../policy/offers/offer-letters';
import { claimOf, type Wish } from '../placing/claim';
import { offerTo } from '../placing/offer';
import type { Booking } from '../schema';
import { seatIndexes } from '../seats';
import type { Sale } from '../state/sale';
import { type Asker, refusalAt } from '../steps/asker';

interface Looker {
  asker?: Asker;
  /** For a move: a booking whose seats count as free. */
  own?: Booking;
}

/** A letter per seat: whether the party may book the line that starts there now. Changes nothing. */
export function startsOnOffer(
  sale: Sale,
  wish: Wish,
  nowMs: number,
  { asker = {}, own }: Looker = {},
): Uint8Array {
  const { hall } = sale.event;
  const claim = claimOf(sale, wish, own && new Set(seatIndexes(hall, own.seats)));
  if (refusalAt(sale, wish, asker, nowMs)) return new Uint8Array(hall.seats.length).fill(NOT_ON_OFFER);
  return sale.without(own ? [own] : [], () => offerTo(sale, claim, nowMs));
}
