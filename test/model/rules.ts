// The rules of placing a party as the manual states them, by brute force. They never say which seats it should get.
import { categoriesOf, isStanding, placesAmong, type Seat } from './hall';
import type { Booking, Model } from './model';

export interface Wish {
  size: number;
  wheelchairs?: number;
  category?: string;
  section?: string;
  area?: string;
  allocation?: string;
  split?: boolean;
  house?: boolean;
  override?: boolean;
  seats?: Seat[];
  near?: Seat;
  /** The booking that is being amended. Its seats are open to it. */
  own?: Booking;
  /** The holds that it would replace, which are therefore not in its way. */
  replaced?: Booking[];
}

function isWhereAsked({ category, section, allocation }: Partial<Wish>, seat: Seat) {
  return (
    (category === undefined || seat.category === category) &&
    (section === undefined || seat.section === section) &&
    (allocation === undefined || seat.allocation === allocation)
  );
}

/** The areas that it may stand in, and none if it is for seats. It stands where it asks to, stands now, or cannot sit. */
export function areasFor({ hall }: Model, wish: Wish): Seat[][] {
  const { area, seats, near, own, wheelchairs, category, section, allocation } = wish;
  const { areas } = hall;
  if (area !== undefined) return areas.filter(([{ row }]) => row === area);
  if (wheelchairs || areas.length === 0) return [];
  const pointedAt = seats ?? (near && [near]);
  if (pointedAt) return areas.filter((places) => pointedAt.every((seat) => seat.run === places));
  const suitable = areas.filter((places) => places.some((place) => isWhereAsked(wish, place)));
  const ownArea = own && suitable.find((places) => own.seats.every((seat) => seat.run === places));
  if (ownArea) return [ownArea];
  const hasSeats = (asked: Partial<Wish>) =>
    hall.seats.some((seat) => !isStanding(seat) && isWhereAsked(asked, seat));
  if (hasSeats({ category, section }) && hasSeats({ allocation })) return [];
  return areas.filter(([place]) => isWhereAsked({ category, section }, place));
}

export function isWithin(model: Model, wish: Wish, seat: Seat) {
  const areas = areasFor(model, wish);
  return isWhereAsked(wish, seat) && (areas.length > 0 ? areas.includes(seat.run) : !isStanding(seat));
}

/** Whether each table gets its least. A party may stay at its own table, however small it has become. */
export function fillsTables({ own }: Partial<Wish>, seats: Seat[]) {
  const isFilled = ({ run, least }: Seat) => seats.filter((seat) => seat.run === run).length >= least;
  return seats.every((seat) => isFilled(seat) || own?.seats.some(({ run }) => run === seat.run));
}

export function gainedBy({ own }: Wish, seats: Seat[]) {
  return seats.filter((seat) => !own?.seats.includes(seat));
}

export function isOpen(model: Model, wish: Wish, seat: Seat) {
  const { own, replaced = [], allocation, house } = wish;
  if (!model.isClear(seat, own ? [own] : replaced)) return false;
  if (allocation !== undefined) return seat.allocation === allocation;
  if (own?.seats.includes(seat)) return true;
  return !seat.isBlocked || (Boolean(house) && seat.allocation === undefined);
}

/** Whether the seats have the party's wheelchair places, and lie where it asked. Companions may sit over the border. */
export function suits(model: Model, wish: Wish, seats: Seat[]) {
  const { wheelchairs = 0 } = wish;
  const places = placesAmong(seats);
  if (places.length > wheelchairs && !model.hall.arePlacesReleased) return false;
  if (wheelchairs === 0) return seats.every((seat) => isWithin(model, wish, seat));
  return places.filter((place) => isWithin(model, wish, place)).length >= wheelchairs;
}

/** Whether the request is wrong in itself, whoever has the seats. */
export function isInvalid(model: Model, wish: Wish) {
  const { size, wheelchairs = 0, category, section, allocation, seats, near, split } = wish;
  const isKnown = (named: Partial<Wish>) => model.hall.seats.some((seat) => isWhereAsked(named, seat));
  if (wheelchairs > size || (seats && near)) return true;
  if (![{ category }, { section }, { allocation }].every(isKnown)) return true;
  const namesAnArea = wish.area !== undefined || (near !== undefined && isStanding(near) && !wheelchairs);
  const isAreaAsAsked = areasFor(model, wish).some(([place]) => isWhereAsked({ category, section }, place));
  if (namesAnArea && (wheelchairs > 0 || !isAreaAsAsked)) return true;
  if (!seats) return false;
  if (!fillsTables(wish, seats) || (wheelchairs > 0 && seats.some(isStanding))) return true;
  if (seats.length !== size || !suits(model, wish, seats)) return true;
  const mayPart = split || wheelchairs > 0 || gainedBy(wish, seats).length === 0;
  return !mayPart && !(model.hall.areTogether(seats) && categoriesOf(seats).length === 1);
}

export function isTooLarge(model: Model, wish: Wish) {
  return wish.size > model.hall.settings.maxGroup && !wish.split && areasFor(model, wish).length === 0;
}

/** Why it is rejected before any seat is looked at, if it is. */
export function refusalOf(model: Model, wish: Wish, hasPresale = false) {
  const { house } = wish;
  const status = house && model.control !== 'closed' ? 'open' : model.status(hasPresale);
  if (status === 'scheduled') return 'not-open';
  if (status !== 'open') return status;
  return isTooLarge(model, wish) ? 'too-large' : undefined;
}

/** The open seats that an ordinary party may be given. */
export function ordinarySeats(model: Model, wish: Wish) {
  return model.hall.seats.filter(
    (seat) => !model.hall.isKept(seat) && isWithin(model, wish, seat) && isOpen(model, wish, seat),
  );
}

/** Whether a wheelchair party here would take or crowd what another free place needs. */
export function harmsAPlace(model: Model, wish: Wish, seats: Seat[]) {
  const { hall } = model;
  if (hall.arePlacesReleased) return false;
  const others = placesAmong(hall.seats).filter(
    (place) => !seats.includes(place) && isOpen(model, wish, place),
  );
  const needed = others.flatMap((place) => hall.neededBy(place)).filter((seat) => isOpen(model, wish, seat));
  return seats.some((seat) => hall.around(seat).some((near) => needed.includes(near)));
}

/** Every line of neighbours that the party could have, with no harm to a wheelchair place. */
export function linesFor(model: Model, wish: Wish) {
  const { hall } = model;
  const open = wish.wheelchairs
    ? hall.seats.filter((seat) => !isStanding(seat) && isOpen(model, wish, seat))
    : ordinarySeats(model, wish);
  const lines = hall.lines(wish.size, open).filter((line) => fillsTables({}, line));
  if (!wish.wheelchairs) return lines.filter((line) => categoriesOf(line).length === 1);
  return lines.filter((line) => suits(model, wish, line) && !harmsAPlace(model, wish, line));
}

/** The open places of each table and area that would hold the party. They need not be neighbours. */
export function furnitureFor(model: Model, wish: Wish) {
  if (wish.wheelchairs) return [];
  const open = model.hall.partsOf(ordinarySeats(model, wish).filter(({ kind }) => kind !== 'row'));
  return open.filter((places) => places.length >= wish.size && wish.size >= places[0].least);
}

export function fitsTogether(model: Model, wish: Wish) {
  return linesFor(model, wish).length > 0 || furnitureFor(model, wish).length > 0;
}

/** Whether so many can spread over these seats. A table that has a least is promised only on neighbouring chairs. */
export function holdInParts({ hall }: Model, seats: Seat[], size: number) {
  let counts = [0];
  for (const part of hall.partsOf(seats)) {
    const { 0: first, length } = part;
    if (first.least > 1 && hall.lines(length, part).length === 0) continue;
    const shares = Array.from({ length }, (_, at) => at + 1).filter((share) => share >= first.least);
    counts = [...new Set([...counts, ...counts.flatMap((count) => shares.map((share) => count + share))])];
  }
  return counts.includes(size);
}

/** Companions in parts are not promised a table that has a least. */
function hasRoomWithWheelchairs(model: Model, wish: Wish) {
  const { size, wheelchairs = 0 } = wish;
  const open = model.hall.seats.filter(
    (seat) => !isStanding(seat) && seat.least === 1 && isOpen(model, wish, seat),
  );
  const places = placesAmong(open);
  const notForCompanions = model.hall.arePlacesReleased ? wheelchairs : places.length;
  const hasPlaces = places.filter((place) => isWithin(model, wish, place)).length >= wheelchairs;
  return hasPlaces && open.length - notForCompanions >= size - wheelchairs;
}

export function hasRoom(model: Model, wish: Wish) {
  const { size, wheelchairs, seats, split } = wish;
  if (seats) return gainedBy(wish, seats).every((seat) => isOpen(model, wish, seat));
  if (wheelchairs) return hasRoomWithWheelchairs(model, wish);
  const mayPart = split && areasFor(model, wish).length === 0;
  return (
    fitsTogether(model, wish) || Boolean(mayPart && holdInParts(model, ordinarySeats(model, wish), size))
  );
}

/** Whether the policy may keep room from a party that fits. */
export function isWeighed({ hall }: Model, { override, house, allocation, wheelchairs }: Wish) {
  const seatsWhateverFits =
    ['first-come', 'best-available'].includes(hall.settings.policy) || hall.settings.neverRefuse;
  return !seatsWhateverFits && !override && !house && allocation === undefined && !wheelchairs;
}

/** Whether it names seats that are kept for wheelchair users and their companions, with no right to them. */
export function namesKeptSeats(model: Model, wish: Wish) {
  const { seats, override, house, wheelchairs } = wish;
  if (!seats || override || house) return false;
  const takesKept = gainedBy(wish, seats).some((seat) => model.hall.isKept(seat));
  return takesKept && (!wheelchairs || harmsAPlace(model, wish, seats));
}

/** From a seat to the middle of a line. */
export function distanceTo(line: Seat[], seat: Seat) {
  return Math.hypot((line[0].x + line.at(-1)!.x) / 2 - seat.x, line[0].y - seat.y);
}
