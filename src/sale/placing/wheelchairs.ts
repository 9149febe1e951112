// Where a party with wheelchairs sits, so that the other places stay usable.
import { KEPT } from '../../event/categories';
import { wheelchairPlaces } from '../../event/companions';
import type { SaleEvent } from '../../event/event';
import { LIMITS } from '../../limits';
import { bestOf, sumOf } from '../../common/lists';
import type { Ask } from '../../policy/verdict';
import type { Hall } from '../../venue/hall';
import { hasPlacesFor, isWithin } from './ask';
import { walkBetween } from './nearness';
import { linesOf, seatsIn, type Vacancy } from './placement';
import { seatsBeside, withMoreSeats } from './split';

/** So many places are tried as the heart of a party that cannot sit in one line. */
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
  private readonly hall: Hall;
  private readonly size: number;
  private readonly wheelchairs: number;
  private ordinarySeats?: number;

  constructor(
    private readonly event: SaleEvent,
    private readonly vacancy: Vacancy,
    private readonly ask: Ask,
  ) {
    this.hall = event.hall;
    this.size = ask.size;
    this.wheelchairs = ask.wheelchairs ?? 0;
  }

  /** Whether these free seats strand no more than a party at the same places must. */
  mayTake(seats: number[]): boolean {
    const stranded = this.stranded(seats);
    if (stranded === 0) return true;
    const core = this.coreOf(seats.filter((seat) => this.hall.seats[seat].wheelchair));
    return stranded <= this.stranded(core) || this.countOrdinarySeats() < this.size - core.length;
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
          seats.every((seat) => vacancy.isFree(seat)) && hasPlacesFor(event, seats, this.wheelchairs);
        if (suits && this.mayTake(seats)) yield seats;
      }
    }
  }

  /** Side by side if it may, and else with its companions in the nearest seats. */
  find(): number[] | undefined {
    return (this.size <= LIMITS.groupSize ? this.bestLine() : undefined) ?? this.inParts();
  }

  /** It strands the least, then takes the fewest ordinary seats, then is nearest the stage. */
  private bestLine(): number[] | undefined {
    const { categoryOf, companions } = this.event;
    const mostKept =
      companions.seatsOf.size === 0 ? 0 : Math.min(this.size, this.wheelchairs * (1 + companions.each));
    let best: { seats: number[]; cost: number } | undefined;
    for (const seats of this.lines()) {
      const kept = seats.filter((seat) => categoryOf[seat] === KEPT).length;
      const cost = this.stranded(seats) * (this.size + 1) - kept;
      if (!best || cost < best.cost) best = { seats, cost };
      if (cost <= -mostKept) break;
    }
    return best?.seats;
  }

  private inParts(): number[] | undefined {
    const { hall } = this;
    const free = this.freePlaces();
    if (free.length < this.wheelchairs) return undefined;
    const costOf = (places: number[]): number => {
      const core = this.coreOf(places);
      const walks = sumOf(core, (seat) => walkBetween(hall, places[0], seat));
      // A place that still has its companion seat comes before any that is nearer the stage.
      return 1e6 * this.stranded(core) - 1e3 * core.length + walks;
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
    const isSeat = (seat: number): boolean =>
      this.vacancy.isFree(seat) && !this.event.companions.seatsOf.has(seat);
    const isHarmless = (seat: number): boolean =>
      isSeat(seat) && (this.event.categoryOf[seat] !== KEPT || this.stranded([seat], own) === 0);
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
        const walk = this.vacancy.isFree(seat) ? walkBetween(hall, core[0], seat) : Infinity;
        if (walk < least && !seats.includes(seat) && isOpen(seat)) [nearest, least] = [seat, walk];
      }
      if (nearest < 0) return undefined;
      seats.push(nearest);
    }
  }

  private freePlaces(): number[] {
    return placesInOrder(this.hall).filter(
      (place) => this.vacancy.isFree(place) && isWithin(this.event, this.ask, place),
    );
  }

  /** The places, with as many of their own companion seats as are free and needed. */
  private coreOf(places: number[]): number[] {
    const { seatsOf, each } = this.event.companions;
    const ranks = Array.from({ length: each }, (_, rank) => rank);
    const companions = ranks
      .flatMap((rank) => places.flatMap((place) => seatsOf.get(place)?.[rank] ?? []))
      .filter((seat) => this.vacancy.isFree(seat));
    return [...places, ...companions].slice(0, this.size);
  }

  /** Two for each other free place that these seats would put out of use, and one for each that would lose a companion seat. */
  private stranded(seats: number[], own = new Set(seats)): number {
    const { spacing, companions } = this.event;
    const losses = new Map<number, number>();
    for (const { first, size } of linesOf(this.hall, seats)) {
      for (const { from, to } of spacing.around(first, size)) {
        for (let seat = from; seat < to; seat++) {
          const place = companions.seatsOf.has(seat) ? seat : companions.placeOf.get(seat);
          if (
            place === undefined ||
            own.has(place) ||
            !this.vacancy.isFree(place) ||
            !this.vacancy.isFree(seat)
          )
            continue;
          losses.set(place, Math.max(losses.get(place) ?? 1, place === seat ? 2 : 1));
        }
      }
    }
    return sumOf([...losses.values()], (loss) => loss);
  }

  private countOrdinarySeats(): number {
    return (this.ordinarySeats ??= this.event.categoryOf.reduce(
      (count, category, seat) => count + Number(category !== KEPT && this.vacancy.isFree(seat)),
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

/** The first seat of every line that `book` would sell to a party with wheelchairs. */
export function wheelchairStarts(event: SaleEvent, vacancy: Vacancy, ask: Ask): number[] {
  return Array.from(new WheelchairParty(event, vacancy, ask).lines(), ([first]) => first);
}
