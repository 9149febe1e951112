// One event's part in a series or an exchange. Any server may repeat these steps, and none brings back what has ended.
import { FullhouseError } from '../../errors';
import { claimOf, isOutsideForecast, type Wish } from '../placing/claim';
import { isRefusal } from '../placing/placement';
import type { Booking, BookingInEvent, BookingRequest, Decision } from '../schema';
import { placeChosen, placeOnNight } from '../series/night';
import type { Sale } from '../state/sale';
import type { Transaction } from '../state/transaction';
import type { Asker } from './asker';
import { bindToSaleTimes, seatParty } from './book';
import { confirm, endBooking, extend, requireLive } from './holds';
import { answerOnce } from './requests';

/** Leaves `answerOnce` without an answer. The commit still looks for an earlier one. */
class SeatsGone extends Error {}

/** Holds one night of a series under `asker.bookingId`. Gives nothing, and records nothing, if the seats have gone. */
export function holdNight(
  transaction: Transaction,
  request: BookingRequest,
  asker: Asker,
  isChosen: boolean,
): Decision | undefined {
  const { sale, nowMs } = transaction;
  const asked = { request, scope: asker.scope };
  try {
    return answerOnce(transaction, asked, ['decided'], () => {
      const outcome = (isChosen ? placeChosen : placeOnNight)(sale, request, asker, nowMs);
      if (isRefusal(outcome)) throw new SeatsGone();
      const claim = claimOf(sale, request);
      bindToSaleTimes(transaction, claim, request);
      const outsideForecast = isOutsideForecast(sale.event, claim) || undefined;
      return seatParty(transaction, request, outcome, { asker, outsideForecast });
    }).decision;
  } catch (error) {
    if (error instanceof SeatsGone) return undefined;
    throw error;
  }
}

/** Makes a part firm or, where the whole is a hold, makes it last until `expiresAt`. Throws if it has been lost. */
export function keepPart(transaction: Transaction, bookingId: string, expiresAt?: string): void {
  if (expiresAt === undefined) return void confirm(transaction, bookingId);
  const holdsEndByMs = Date.parse(expiresAt);
  const { status } = transaction.sale.ledger.get(bookingId);
  const hasRunItsCourse = status === 'expired' && transaction.nowMs >= holdsEndByMs;
  if (status !== 'confirmed' && !hasRunItsCourse) extend(transaction, bookingId, Infinity, { holdsEndByMs });
}

function endingOf({ status }: Booking): 'released' | 'cancelled' {
  return status === 'held' ? 'released' : 'cancelled';
}

/** Nobody was told of this booking, so nobody would know to erase its customer text. */
export function undoPart(transaction: Transaction, bookingId: string): void {
  const booking = transaction.sale.ledger.get(bookingId);
  endBooking(transaction, booking, endingOf(booking));
  transaction.customers.set(bookingId, '');
}

/** The booking that an exchange starts from. It must still have its seats. */
export function bookingToExchange(transaction: Transaction, bookingId: string): Booking {
  const booking = transaction.sale.ledger.get(bookingId);
  const { exchangedFor: other } = booking;
  if (other)
    throw new FullhouseError(
      'conflict',
      `Booking ${bookingId} was already exchanged for booking ${other.bookingId} of event ${other.event}.`,
    );
  requireLive(transaction, booking);
  return booking;
}

/** The same party on another night. It stays in its category or standing area, unless it says where to go or that night has no such. */
export function wishAfterExchange({ event }: Sale, booking: Booking, asked: Partial<Wish>): Wish {
  const { size, wheelchairs, reference, buyer, parts, category } = booking;
  const saysWhere = [asked.seats, asked.near, asked.section, asked.area, asked.allocation].some(Boolean);
  const keepsCategory = !saysWhere && event.categories.some(({ name }) => name === category);
  const ownArea = event.hall.areaOf(event.hall.indexOf({ ...booking.seats[0], seat: '1' }) ?? -1);
  const area = asked.area ?? (saysWhere || asked.category !== undefined ? undefined : ownArea?.name);
  return {
    ...asked,
    area,
    size,
    reference,
    buyer,
    wheelchairs: asked.wheelchairs ?? wheelchairs,
    split: asked.split ?? (parts && !wheelchairs ? true : undefined),
    category: asked.category ?? (keepsCategory && area === undefined ? category : undefined),
  };
}

export function wasExchangedFor({ ledger }: Sale, bookingId: string, other: BookingInEvent): boolean {
  return ledger.get(bookingId).exchangedFor?.bookingId === other.bookingId;
}

/** Ends the old booking of an exchange. Throws if it has ended otherwise, or no longer is what was exchanged. */
export function giveUpFor(
  transaction: Transaction,
  was: Pick<Booking, 'bookingId' | 'size' | 'status'>,
  exchangedFor: BookingInEvent,
): void {
  const { bookingId } = was;
  if (wasExchangedFor(transaction.sale, bookingId, exchangedFor)) return;
  const booking = bookingToExchange(transaction, bookingId);
  if (booking.size !== was.size || booking.status !== was.status)
    throw new FullhouseError('conflict', `Booking ${bookingId} changed while it was being exchanged.`);
  endBooking(transaction, booking, endingOf(booking), { exchangedFor });
}
