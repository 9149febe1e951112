// A booking changes its seats: by itself, or with another.
import { must, same } from '../check';
import { checkBooking, checkDecision, checkDescription, seatsOf } from '../decisions';
import { categoriesOf, namesOf, placesAmong } from '../hall';
import { type Booking, isLive, type Model } from '../model';
import type { Play, Step } from '../play';
import { fillsTables, gainedBy, isInvalid, isWithin, suits, type Wish } from '../rules';
import { drawBooking, drawWish, fieldsOf } from './wishes';

/** The error for changing a booking that has no seats. */
export function errorFor(booking: Booking | undefined) {
  if (!booking) return 'not-found';
  if (isLive(booking)) return undefined;
  return booking.status === 'expired' ? 'expired' : 'conflict';
}

function drawAmendment(play: Play, own: Booking | undefined): Partial<Wish> {
  const { dice } = play;
  const had = own && isLive(own) ? own.seats : [];
  const wish = drawWish(play);
  const restated = dice.maybe(0.3, own?.wheelchairs);
  if (had.length > 0 && dice.chance(0.15))
    return { seats: dice.some(had, had.length), wheelchairs: restated };
  if (wish.seats) return { ...wish, size: dice.maybe(0.3, wish.size) };
  const size = Math.max(1, had.length + dice.pick([-2, -1, -1, 1, 1, 2]));
  const saysWhere = wish.category || wish.section || wish.area || wish.allocation || wish.near;
  return {
    ...wish,
    size: saysWhere && dice.chance(0.5) ? undefined : size,
    wheelchairs: dice.maybe(0.15, 0, 1) ?? restated,
  };
}

/** What an amendment leaves out stays as the booking has it. */
function inFull({ hall }: Model, own: Booking, asked: Partial<Wish>): Wish {
  const { seats, near, section, area, allocation } = asked;
  const size = asked.size ?? seats?.length ?? own.seats.length;
  const givesBack = seats?.every((seat) => own.seats.includes(seat));
  const wheelchairs =
    asked.wheelchairs ?? Math.min(own.wheelchairs, givesBack ? placesAmong(seats!).length : size);
  const categories = categoriesOf(wheelchairs > 0 ? placesAmong(own.seats) : own.seats);
  const keepsCategory =
    !(seats || near || section || area || allocation) && wheelchairs > 0 === own.wheelchairs > 0;
  const category = asked.category ?? (keepsCategory && categories.length === 1 ? categories[0] : undefined);
  const split = asked.split ?? hall.isInParts(own.seats);
  return { ...asked, size, wheelchairs, category, split, own };
}

function needsNoOtherSeat(model: Model, wish: Wish) {
  const { hall } = model;
  const { size, wheelchairs = 0, seats, near, own } = wish;
  if (seats || near) return seats !== undefined && gainedBy(wish, seats).length === 0;
  const isForCompanion = (seat) => !seat.isPlace || hall.arePlacesReleased;
  if (wheelchairs === 0)
    return own!.seats.filter((seat) => isForCompanion(seat) && isWithin(model, wish, seat)).length >= size;
  const places = placesAmong(own!.seats)
    .filter((place) => isWithin(model, wish, place))
    .slice(0, wheelchairs);
  const others = own!.seats.filter((seat) => !places.includes(seat) && isForCompanion(seat));
  return places.length === wheelchairs && wheelchairs + others.length >= size;
}

function checkGivingBack(model: Model, wish: Wish, decision) {
  must(decision.seats, 'giving back always works');
  const seats = seatsOf(model, decision);
  same(
    [new Set(seats).size, namesOf(gainedBy(wish, seats))],
    [wish.size, ''],
    'its size, and the seats that it gains',
  );
  must(!wish.seats || wish.seats.every((seat) => seats.includes(seat)), 'it keeps the seats that it named');
  must(suits(model, wish, seats), 'it keeps its wheelchair places, and sits where it asked');
  return seats;
}

export const amend: Step = (play) => {
  const { dice, model } = play;
  const own =
    dice.maybe(0.15, ...model.live().filter(({ wheelchairs }) => wheelchairs > 0)) ?? drawBooking(play);
  const asked = drawAmendment(play, own);
  const block = dice.maybe(0.1, true);
  const request = { requestId: dice.unique('r'), bookingId: own?.id ?? 'unknown', ...fieldsOf(asked), block };
  return play.call('amend', request, (decision) => {
    if (!own || errorFor(own)) return same(decision, errorFor(own), 'the error');
    const wish = inFull(model, own, asked);
    if (isInvalid(model, wish)) return same(decision, 'invalid', 'the error');
    same([decision.bookingId, decision.size], [own.id, wish.size], 'the booking and its size');
    const seats = needsNoOtherSeat(model, wish)
      ? checkGivingBack(model, wish, decision)
      : checkDecision(model, wish, decision);
    if (!seats) return;
    checkDescription(model, decision, seats);
    if (block) model.block(own.seats.filter((seat) => !seats.includes(seat)));
    own.wheelchairs = wish.wheelchairs!;
    model.move(own, seats);
  });
};

/** Only what was sold elsewhere may sit too near a neighbour. */
function couldSitAs(model: Model, party: Booking, other: Booking) {
  const { seats } = other;
  const hasItsPlaces = suits(model, { size: seats.length, wheelchairs: party.wheelchairs, seats }, seats);
  return (
    hasItsPlaces &&
    fillsTables({}, seats) &&
    (party.isLoaded || seats.every((seat) => model.isClear(seat, [other])))
  );
}

export const swap: Step = (play) => {
  const { dice, model } = play;
  const one = drawBooking(play);
  const alike = model.live().filter((each) => each !== one && each.seats.length === one?.seats.length);
  const other = dice.maybe(0.9, ...alike) ?? drawBooking(play);
  if (!one || !other) return;
  return play.call('swap', { requestId: dice.unique('r'), bookingId: one.id, with: other.id }, (answer) => {
    if (one === other) return same(answer, 'invalid', 'the error');
    const error =
      errorFor(one) ?? errorFor(other) ?? (one.seats.length === other.seats.length ? undefined : 'invalid');
    if (error) return same(answer, error, 'the error');
    if (!couldSitAs(model, one, other) || !couldSitAs(model, other, one))
      return same(answer, 'conflict', 'the error');
    const { seats } = one;
    model.move(one, other.seats);
    model.move(other, seats);
    must(answer.bookings, 'two parties of one size can swap');
    checkBooking(model, answer.bookings[0], one);
    checkBooking(model, answer.bookings[1], other);
  });
};
