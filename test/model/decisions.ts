// Checks an answer against the rules, with the model as it was before it.
import { must, same } from './check';
import { categoriesOf, isAtTable, isStanding, labelOf, namesOf, placesAmong, type Seat } from './hall';
import type { Booking, Model } from './model';
import * as rules from './rules';
import type { Wish } from './rules';

export function seatsOf({ hall }: Model, answer): Seat[] {
  const seats = answer.seats.map((label) => hall.find(label));
  must(!seats.includes(undefined), 'an answer names seats that the hall has');
  return seats;
}

/** What a decision and a booking both say of their seats. */
export function checkDescription({ hall }: Model, answer, seats: Seat[]) {
  const parts = hall.partsOf(seats).map((part) => part.length);
  const categories = categoriesOf(seats);
  const fromBlocked = seats.flatMap((seat, position) => (seat.isBlocked ? [position] : []));
  same(
    [answer.size, answer.seats, answer.parts, answer.category, answer.fromBlocked],
    [
      seats.length,
      hall.inOrder(seats).map((seat) => ({ ...labelOf(seat), category: seat.category })),
      hall.isInParts(seats) ? parts : undefined,
      categories.length === 1 ? categories[0] : undefined,
      fromBlocked.length > 0 ? fromBlocked : undefined,
    ],
    'size, seats, parts, category and fromBlocked',
  );
}

export function checkBooking(model: Model, answer, booking: Booking) {
  const { id, status, wheelchairs, deadlineMs, buyer, reference, ended, seats } = booking;
  same(
    [
      answer.bookingId,
      answer.status,
      answer.wheelchairs ?? 0,
      answer.expiresAt,
      answer.buyer,
      answer.reference,
    ],
    [id, status, wheelchairs, deadlineMs && new Date(deadlineMs).toISOString(), buyer, reference],
    'id, status, wheelchairs, deadline, buyer and reference',
  );
  if (ended) same(namesOf(answer.seats), namesOf(ended.map(({ label }) => label)), 'the seats that it had');
  else checkDescription(model, answer, seats);
}

/** A wheelchair party that has enough other seats to choose from harms other places only by its own companion seats. */
function checkOtherPlaces(model: Model, wish: Wish, seats: Seat[]) {
  const { size, own, override, house, allocation } = wish;
  if (own || override || house || !rules.harmsAPlace(model, wish, seats)) return;
  const others = rules
    .ordinarySeats(model, { size, allocation })
    .filter((seat) => seat.least === 1 && !isStanding(seat));
  const itsOwn = placesAmong(seats).flatMap((place) => model.hall.neededBy(place));
  must(
    others.length < size || rules.harmsAPlace(model, wish, itsOwn),
    'it leaves other places what they need',
  );
}

export function checkLegal(model: Model, wish: Wish, seats: Seat[]) {
  const { hall } = model;
  const gained = rules.gainedBy(wish, seats);
  same(new Set(seats).size, wish.size, 'a seat for each person');
  if (wish.seats) same(namesOf(seats), namesOf(hall.inOrder(wish.seats)), 'the seats that were named');
  must(
    gained.every((seat) => rules.isOpen(model, wish, seat)),
    'it gains only seats that are open to it',
  );
  must(rules.suits(model, wish, seats), 'it has its wheelchair places, and sits where it asked');
  must(rules.fillsTables(wish, seats), 'each table gets its least');
  must(!seats.some(isStanding) || hall.areTogether(seats), 'a party stands in one area, or sits');
  if (wish.wheelchairs) return checkOtherPlaces(model, wish, seats);
  if (gained.length === 0) return;
  must(
    wish.split || (hall.areTogether(seats) && categoriesOf(gained).length === 1),
    'it sits in one line and category',
  );
  const mayTakeKept = wish.override || wish.house;
  must(
    mayTakeKept || !gained.some((seat) => hall.isKept(seat)),
    'it leaves the seats kept for wheelchair users',
  );
}

/** The model does not know where each chair stands, so of tables it checks only the one that was tapped. */
export function checkNearest(seats: Seat[], lines: Seat[][], near: Seat) {
  if (isAtTable(near) && lines.some(([first]) => first.run === near.run))
    must(seats[0].run === near.run, 'it gets the table that it tapped');
  if (near.kind !== 'row' || seats[0].kind !== 'row') return;
  const inRows = lines.filter(([first]) => first.kind === 'row');
  const least = Math.min(...inRows.map((line) => rules.distanceTo(line, near)));
  must(rules.distanceTo(seats, near) < least + 1e-9, 'no line that it could have is nearer');
}

/** The preferences that the manual promises, where the engine chose the seats. */
function checkChoice(model: Model, wish: Wish, seats: Seat[]) {
  const { hall } = model;
  const { size, own, near, wheelchairs, allocation } = wish;
  const gained = rules.gainedBy(wish, seats);
  if (gained.length === 0 && !near) return;
  const onSale = allocation === undefined ? { ...wish, house: false } : wish;
  if (wish.house && rules.hasRoom(model, onSale)) {
    must(allocation !== undefined || !gained.some((seat) => seat.isBlocked), 'house seats are sold last');
    wish = { ...onSale, override: true };
  }

  const lines = rules.linesFor(model, wish);
  const together = [...lines, ...rules.furnitureFor(model, wish)];
  const inPlace =
    own && !near && size > own.seats.length
      ? together.filter((line) => own.seats.every((seat) => line.includes(seat)))
      : [];
  if (inPlace.length > 0)
    must(gained.length === size - own!.seats.length, 'a party grows where it is if it can');
  if (own && !near && gained.length === size - own.seats.length) return;

  if (together.length > 0 && size <= hall.settings.maxGroup) {
    must(hall.areTogether(seats), 'a party that fits in one line is not parted');
    if (near && !rules.isWeighed(model, wish)) checkNearest(seats, lines, near);
  }
  if (!wheelchairs && categoriesOf(seats).length > 1) {
    const open = rules.ordinarySeats(model, wish);
    const holdsIt = (name: string) =>
      rules.holdInParts(
        model,
        open.filter((seat) => seat.category === name),
        size,
      );
    must(!categoriesOf(open).some(holdsIt), 'a party stays in one category if any holds it');
  }
}

/** For a request that is valid. Gives the seats, unless it was rejected. */
export function checkDecision(model: Model, wish: Wish, decision, hasPresale = false): Seat[] | undefined {
  const refusal = rules.refusalOf(model, wish, hasPresale);
  if (refusal) return void same(decision.reason, refusal, 'the reason');
  if (!decision.seats) {
    const hasRoom = rules.hasRoom(model, wish);
    if (decision.reason === 'no-room') return void must(!hasRoom, 'a party that fits is not told no-room');
    same(decision.reason, 'reserved', 'the reason');
    must(hasRoom || wish.own, 'a party that does not fit is told no-room');
    must(
      rules.isWeighed(model, wish) || rules.namesKeptSeats(model, wish),
      'no room is kept from such a party',
    );
    return undefined;
  }
  const seats = seatsOf(model, decision);
  checkLegal(model, wish, seats);
  if (!wish.seats) checkChoice(model, wish, seats);
  return seats;
}
