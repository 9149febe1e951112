// Draws what a party asks for. Each option is drawn on its own, so any of them can meet any other.
import { isStanding, labelOf, placesAmong, type Seat } from '../hall';
import type { Play } from '../play';
import type { Wish } from '../rules';

export const MINUTE_MS = 60_000;
export const BUYERS = ['ann', 'bo', 'cy', 'di', 'ed', 'flo'];

export const drawSize = ({ dice }: Play) => dice.pick([1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 7]);

/** Mostly a booking that holds seats, sometimes one that has just ended, and rarely none. */
export function drawBooking({ dice, model }: Play) {
  if (dice.chance(0.01)) return undefined;
  return dice.pick(dice.chance(0.85) ? model.live() : [...model.bookings.values()].slice(-10));
}

/** A line or scattered seats. Most are free, or few such requests would get far. */
export function drawSeats({ dice, model, hall }: Play, size: number, among = hall.seats): Seat[] {
  const clear = among.filter((seat) => model.isClear(seat));
  const from = clear.length > 0 && dice.chance(0.85) ? clear : among;
  const line = dice.chance(0.7) && dice.pick(hall.lines(size, from));
  if (line) return line;
  const first = dice.pick(from);
  const keepsToItsRun = isStanding(first) || (first.kind !== 'row' && dice.chance(0.5));
  return dice.some(
    from.filter((seat) => (keepsToItsRun ? seat.run === first.run : !isStanding(seat))),
    size,
  );
}

export function drawWaitingWish(play: Play) {
  const { dice, hall } = play;
  const size = drawSize(play);
  return {
    size,
    wheelchairs: dice.maybe(0.2, 1, 1, 2),
    category: dice.maybe(0.25, dice.pick(hall.seats).category),
    section: dice.maybe(0.2, dice.pick(hall.seats).section),
    area: dice.maybe(0.15, ...hall.areas.map(([{ row }]) => row)),
    split: dice.maybe(size > 4 ? 0.8 : 0.25, true),
  };
}

/** The same wish for these seats. Its other fields are mostly made to suit them. */
export function withSeats({ dice, hall }: Play, wish: Wish, seats: Seat[]): Wish {
  if (dice.chance(0.1)) return { ...wish, seats };
  const [first] = [...placesAmong(seats), ...seats];
  return {
    ...wish,
    seats,
    size: seats.length,
    wheelchairs: hall.arePlacesReleased && dice.chance(0.5) ? 0 : placesAmong(seats).length,
    category: wish.category && first.category,
    section: wish.section && first.section,
    split: wish.split || !hall.areTogether(seats) || undefined,
    near: undefined,
    area: isStanding(first) ? wish.area : undefined,
  };
}

export function drawWish(play: Play): Wish {
  const { dice, hall, model } = play;
  const wish = {
    ...drawWaitingWish(play),
    allocation: dice.chance(0.005) ? 'Unknown' : dice.maybe(0.15, ...model.allocations()),
    near: dice.maybe(0.2, dice.pick(hall.seats)),
    house: dice.maybe(0.15, true),
    override: dice.maybe(0.1, true),
  };
  if (dice.chance(0.7)) return wish;
  const place = wish.wheelchairs && dice.pick(placesAmong(hall.seats));
  if (place)
    return withSeats(play, wish, [
      ...new Set([
        place,
        ...drawSeats(
          play,
          2,
          hall.seats.filter((seat) => !isStanding(seat)),
        ),
      ]),
    ]);
  const allocated = hall.seats.filter((seat) => seat.allocation && seat.allocation === wish.allocation);
  return withSeats(play, wish, drawSeats(play, wish.size, allocated.length > 0 ? allocated : hall.seats));
}

/** A wish as the API takes it. */
export function fieldsOf({ seats, near, own, replaced, ...fields }: Partial<Wish>) {
  return { ...fields, seats: seats?.map(labelOf), near: near && labelOf(near) };
}
