// Where a party with wheelchairs sits, so that the other places stay usable.
import { KEPT } from '../../../event/categories';
import { wheelchairPlaces } from '../../../event/companions';
import type { SaleEvent } from '../../../event/event';
import { LIMITS } from '../../../limits';
import { bestOf, sumOf } from '../../../common/lists';
import type { Hall } from '../../../venue/hall';
import { linesOf, seatsIn } from '../../seats';
import { areWithin, type Claim, hasPlacesFor, isWithin } from '../claim';
import type { Search } from '../placement';
import type { Vacancy } from '../vacancy';
import { walkBetween } from './nearness';
import { seatsBeside, withMoreSeats } from './parts';

/** A party that cannot sit in one line is tried at so many places. Raising it finds nearer seats, more slowly. */
const MOST_TRIED = 8;

const placesByHall = new WeakMap<Hall, number[]>();

/** Nearest the stage first. */
function placesInOrder(hall: Hall): number[] {
  if (!placesByHall.has(hall)) {
    const places = wheelchairPlaces(hall);
    placesByHall.set(
      hall,
      places.sort((a, b) => hall.distance[a] - hall.distance[b]),
    );
  }
  return placesByHall.get(hall)!;
}

/** The choices of one party in a hall that does not change meanwhile. */
export class WheelchairParty {
  private readonly event: SaleEvent;
  private readonly claim: Claim;
  private readonly vacancy: Vacancy;
  private readonly hall: Hall;
  private readonly size: number;
  private readonly wheelchairs: number;
  private ordinarySeats?: number;

  constructor({ event, claim, vacancy }: Search) {
    this.event = event;
    this.claim = claim;
    this.vacancy = vacancy;
    this.hall = event.hall;
    this.size = claim.size;
    this.wheelchairs = claim.wheelchairs;
  }

  /** Whether the party may have these seats: they harm other places no more than it must, or it has no other choice. */
  mayTake(seats: readonly number[]): boolean {
    const harm = this.harmOf(seats);
    if (harm === 0) return true;
    const core = this.coreOf(seats.filter((seat) => this.hall.seatAt(seat).wheelchair));
    return harm <= this.harmOf(core) || this.countOrdinarySeats() < this.size - core.length;
  }

  /** Every line that the party may take, by place from the stage back. */
  *lines(): Generator<number[]> {
    const { event, hall, vacancy, size } = this;
    for (const place of this.freePlaces()) {
      for (let first = place - size + 1; first <= place; first++) {
        if (hall.runOf[first] !== hall.runOf[place] || hall.runOf[first + size - 1] !== hall.runOf[place])
          continue;
        const seats = seatsIn({ first, size });
        const suits =
          seats.every((seat) => vacancy.isOpen(seat)) &&
          hasPlacesFor(event, seats, this.wheelchairs) &&
          areWithin(event, this.claim, seats);
        if (suits && this.mayTake(seats)) yield seats;
      }
    }
  }

  /** The line that harms other places least, then takes the fewest ordinary seats, then is nearest the stage. */
  bestLine(): number[] | undefined {
    if (this.size > LIMITS.groupSize) return undefined;
    const { categoryOf, companions } = this.event;
    const mostKept =
      companions.seatsOf.size === 0 ? 0 : Math.min(this.size, this.wheelchairs * (1 + companions.each));
    let best: { seats: number[]; cost: number } | undefined;
    for (const seats of this.lines()) {
      const kept = seats.filter((seat) => categoryOf[seat] === KEPT).length;
      const cost = this.harmOf(seats) * (this.size + 1) - kept;
      if (!best || cost < best.cost) best = { seats, cost };
      if (cost <= -mostKept) break;
    }
    return best?.seats;
  }

  /** At the places that suit it best, with its companions in the nearest seats. */
  inParts(): number[] | undefined {
    const { hall } = this;
    const free = this.freePlaces();
    if (free.length < this.wheelchairs) return undefined;
    const costOf = (places: number[]): number => {
      const core = this.coreOf(places);
      const walks = sumOf(core, (seat) => walkBetween(hall, places[0], seat));
      // The weights put these in order: least harm to others, then most companion seats, then the shortest walks.
      return 1e6 * this.harmOf(core) - 1e3 * core.length + walks;
    };
    const nearestTo = (place: number): number[] =>
      leastFirst(free, (other) => (other === place ? -1 : walkBetween(hall, place, other))).slice(
        0,
        this.wheelchairs,
      );
    const options = leastFirst(free, (place) => costOf([place]))
      .slice(0, MOST_TRIED)
      .map(nearestTo);
    const core = this.coreOf(bestOf(options, (places) => -costOf(places)));

    const own = new Set(core);
    const ownRuns = new Set(core.map((seat) => hall.runOf[seat]));
    const isSeat = (seat: number): boolean =>
      this.vacancy.isOpen(seat) &&
      !this.event.companions.seatsOf.has(seat) &&
      (this.leastAt(seat) === 1 || ownRuns.has(hall.runOf[seat]));
    const isHarmless = (seat: number): boolean =>
      isSeat(seat) && (this.event.categoryOf[seat] !== KEPT || this.harmOf([seat], own) === 0);
    return this.withCompanions(core, isHarmless) ?? this.withCompanions(core, isSeat);
  }

  /** Each new line starts at the open seat that is nearest the first place. A large party's rest sits in parts. */
  private withCompanions(core: number[], isOpen: (seat: number) => boolean): number[] | undefined {
    const { hall, size } = this;
    const seats = [...core];
    for (;;) {
      seats.push(...seatsBeside(hall, seats, size - seats.length, isOpen));
      if (seats.length === size) return seats;
      if (seats.length >= LIMITS.groupSize) return withMoreSeats(hall, seats, size - seats.length, isOpen);
      let [nearest, least] = [-1, Infinity];
      for (let seat = 0; seat < hall.seats.length; seat++) {
        const walk = this.vacancy.isOpen(seat) ? walkBetween(hall, core[0], seat) : Infinity;
        if (walk < least && !seats.includes(seat) && isOpen(seat)) [nearest, least] = [seat, walk];
      }
      if (nearest < 0) return undefined;
      seats.push(nearest);
    }
  }

  private leastAt(seat: number): number {
    return this.hall.tableOf(seat)?.least ?? 1;
  }

  private freePlaces(): number[] {
    return placesInOrder(this.hall).filter(
      (place) =>
        this.vacancy.isOpen(place) &&
        isWithin(this.event, this.claim, place) &&
        this.leastAt(place) <= this.size,
    );
  }

  /** The places, with as many of their own companion seats as are free and needed. */
  private coreOf(places: number[]): number[] {
    const { seatsOf, each } = this.event.companions;
    const ranks = Array.from({ length: each }, (_, rank) => rank);
    const companions = ranks
      .flatMap((rank) => places.flatMap((place) => seatsOf.get(place)?.[rank] ?? []))
      .filter((seat) => this.vacancy.isOpen(seat));
    return [...places, ...companions].slice(0, this.size);
  }

  /** The harm that seats do to other free places: 2 for each that they put out of use, and 1 for each that loses a companion seat. */
  private harmOf(seats: readonly number[], own = new Set(seats)): number {
    const { spacing, companions } = this.event;
    const losses = new Map<number, number>();
    for (const { first, size } of linesOf(this.hall, seats)) {
      for (const { from, to } of spacing.around(first, size)) {
        for (let seat = from; seat < to; seat++) {
          const place = companions.seatsOf.has(seat) ? seat : companions.placeOf.get(seat);
          if (
            place === undefined ||
            own.has(place) ||
            !this.vacancy.isOpen(place) ||
            !this.vacancy.isOpen(seat)
          )
            continue;
          losses.set(place, Math.max(losses.get(place) ?? 1, place === seat ? 2 : 1));
        }
      }
    }
    return sumOf([...losses.values()], (loss) => loss);
  }

  /** Not those at a table that has a `least`, since companions in parts are never put there. */
  private countOrdinarySeats(): number {
    return (this.ordinarySeats ??= this.event.categoryOf.reduce(
      (count, category, seat) =>
        count + Number(category !== KEPT && this.vacancy.isOpen(seat) && this.leastAt(seat) === 1),
      0,
    ));
  }
}

function leastFirst(seats: number[], costOf: (seat: number) => number): number[] {
  return seats
    .map((seat) => ({ seat, cost: costOf(seat) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ seat }) => seat);
}
