import { LIMITS } from '../../limits';
import { NOT_ON_OFFER } from '../../policy/offers/offer-letters';
import { claimOf, type Wish } from '../placing/claim';
import { offerTo } from '../placing/offer';
import { place } from '../placing/place';
import { isRefusal } from '../placing/placement';
import { suitsArea } from '../placing/standing';
import type { Booking } from '../schema';
import { seatIndexes } from '../seats';
import type { Sale } from '../state/sale';
import { type Asker, refusalAt } from '../steps/asker';

interface Looker {
  asker?: Asker;
  /** For a move: a booking whose seats count as free. */
  own?: Booking;
  /** Marks each open chair of a table on offer. Where they are not neighbours, no line would show that table. */
  marksAllChairs?: boolean;
}

/** A letter per seat: whether the party may book the line that starts there now. Changes nothing. */
export function startsOnOffer(
  sale: Sale,
  wish: Wish,
  nowMs: number,
  { asker = {}, own, marksAllChairs }: Looker = {},
): Uint8Array {
  const { hall } = sale.event;
  const claim = claimOf(sale, wish, own && new Set(seatIndexes(hall, own.seats)));
  if (refusalAt(sale, wish, claim, asker, nowMs)) return new Uint8Array(hall.seats.length).fill(NOT_ON_OFFER);
  return sale.without(own ? [own] : [], () => offerTo(sale, claim, nowMs, marksAllChairs));
}

/** For each standing area: whether the party would get places there if it asked for them now. Changes nothing. */
export function areasOnOffer(
  sale: Sale,
  wish: Wish,
  nowMs: number,
  { asker = {}, own }: Looker = {},
): { name: string; free: number; isOnOffer: boolean }[] {
  const { hall } = sale.event;
  const mayStand = !wish.wheelchairs && wish.size <= LIMITS.party;
  const wouldGet = (area: string): boolean => {
    const claim = claimOf(sale, { ...wish, area }, own && new Set(seatIndexes(hall, own.seats)));
    if (refusalAt(sale, wish, claim, asker, nowMs)) return false;
    return !isRefusal(sale.without(own ? [own] : [], () => place(sale, claim, nowMs)));
  };
  return hall.areas.map((area) => {
    const { name } = area;
    const isAsked = (wish.area ?? name) === name && suitsArea(wish, area);
    return { name, free: sale.seating.freeIn(area), isOnOffer: mayStand && isAsked && wouldGet(name) };
  });
}
