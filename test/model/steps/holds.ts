// What happens to a booking after it is made.
import { must, same } from '../check';
import { checkBooking } from '../decisions';
import { type Booking, isLive, type Model } from '../model';
import type { Play, Step } from '../play';
import { isInvalid } from '../rules';
import { errorFor } from './amending';
import { drawBooking, MINUTE_MS } from './wishes';

/** `apply` changes the model, or gives the error that it expects. */
function onBooking(
  play: Play,
  operation: string,
  booking: Booking | undefined,
  fields: object,
  apply: (booking: Booking, answer, reply) => string | void,
) {
  return play.call(operation, { bookingId: booking?.id ?? 'unknown', ...fields }, (answer, reply) => {
    const error = booking ? apply(booking, answer, reply) : 'not-found';
    if (error) return same(answer, error, 'the error');
    must(typeof answer !== 'string', `${operation} works on such a booking`);
    checkBooking(play.model, answer, booking!);
  });
}

const drawHold = (play: Play) => play.dice.maybe(0.7, ...play.model.holds()) ?? drawBooking(play);

/** The seats of a hold that ran out, if they are still free. It gets blocked seats only where it had them from a block. */
function seatsStillFree(model: Model, hold: Booking) {
  const seats = hold.ended!.flatMap(({ label, wasBlocked }) => {
    const seat = model.hall.find(label);
    if (!seat || !model.isClear(seat)) return [];
    const isItsBlock = wasBlocked && (seat.allocation === undefined || seat.allocation === hold.allocation);
    return !seat.isBlocked || isItsBlock ? [seat] : [];
  });
  const size = hold.ended!.length;
  const areFree =
    seats.length === size && !isInvalid(model, { size, seats, wheelchairs: hold.wheelchairs, split: true });
  return areFree && !model.isCalledOff ? model.hall.inOrder(seats) : undefined;
}

export const confirm: Step = (play) => {
  const { dice, model } = play;
  const lapsed = [...model.bookings.values()].filter(({ status }) => status === 'expired').slice(-4);
  const fields = { ifStillFree: dice.maybe(0.6, true), reference: dice.maybe(0.3, 'paid-1', 'paid-2') };
  return onBooking(play, 'confirm', dice.maybe(0.3, ...lapsed) ?? drawHold(play), fields, (booking) => {
    const reference = fields.reference ?? booking.reference;
    if (booking.status === 'confirmed') return reference === booking.reference ? undefined : 'conflict';
    const seats = booking.status === 'expired' && fields.ifStillFree && seatsStillFree(model, booking);
    if (!seats && booking.status !== 'held') return errorFor(booking);
    if (seats) {
      play.seen.add('a late payment');
      model.move(booking, seats);
    }
    booking.reference = reference;
    model.confirm(booking);
  });
};

export const extend: Step = (play) => {
  const holdSeconds = play.dice.pick([600, 1800]);
  return onBooking(play, 'extend', drawHold(play), { holdSeconds }, (booking) => {
    if (booking.status !== 'held') return errorFor(booking) ?? 'conflict';
    booking.deadlineMs = Math.max(booking.deadlineMs!, play.model.nowMs + 1000 * holdSeconds);
  });
};

export const release: Step = (play) =>
  onBooking(play, 'release', drawHold(play), {}, (booking) => {
    if (booking.status === 'confirmed') return 'conflict';
    if (booking.status === 'held') play.model.end(booking, 'released');
  });

export const cancel: Step = (play) => {
  const { dice, model } = play;
  const block = dice.maybe(0.08, true);
  return onBooking(play, 'cancel', drawBooking(play), { block }, (booking, _, { hasTaught }) => {
    if (!isLive(booking)) return;
    if (booking.isLoaded || booking.allocation)
      must(!hasTaught, 'only the general sale teaches the forecast');
    model.end(booking, 'cancelled');
    if (block) model.block(booking.seats);
  });
};

/** Often it stops just at a deadline, or just before one. */
export const passTime: Step = (play) => {
  const { dice, model, hall } = play;
  const deadlines = [
    ...model.holds().map(({ deadlineMs }) => deadlineMs!),
    ...model.allocations().map((name) => model.untilMs.get(name) ?? 0),
    ...Object.values(hall.settings.sale ?? {}).map(Date.parse),
  ].filter((atMs) => atMs > model.nowMs);
  const toNextMs = Math.min(...deadlines, model.nowMs + 20 * MINUTE_MS) - model.nowMs;
  return play.pass(dice.pick([toNextMs, toNextMs - 1, 2000, MINUTE_MS, 5 * MINUTE_MS]));
};
