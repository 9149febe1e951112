// Which seats are kept for the companions of each wheelchair place.
import { bestOf, groupBy } from '../common/lists';
import type { Hall } from '../venue/hall';

/** In seat widths. A seat farther off is no use to a companion, and is not kept. */
const REACH = 6;
/** More than a square of that size can hold, unless the map draws seats on top of each other. */
const MOST_PER_SQUARE = 100;

export function wheelchairPlaces({ seats }: Hall): number[] {
  const places: number[] = [];
  seats.forEach(({ wheelchair }, seat) => wheelchair && places.push(seat));
  return places;
}

/** The kept wheelchair places, each with its companion seats, nearest first. No seat serves two places. */
export class Companions {
  readonly seatsOf = new Map<number, number[]>();
  readonly placeOf = new Map<number, number>();

  constructor(
    private readonly hall: Hall,
    places: readonly number[],
    readonly each: number,
  ) {
    for (const place of places) this.seatsOf.set(place, []);
    if (each === 0) return;
    for (const inRun of groupBy(places, (place) => hall.runOf[place]).values()) this.shareRun(inRun);
    if (places.some((place) => this.isShort(place))) this.share(places, seatsAround(hall));
  }

  private isShort(place: number): boolean {
    return this.seatsOf.get(place)!.length < this.each;
  }

  private give(place: number, seat: number): void {
    this.seatsOf.get(place)!.push(seat);
    this.placeOf.set(seat, place);
  }

  private shareRun(places: number[]): void {
    const kept = keptInRun(this.hall, places, this.each);
    // Going one way and looking back first gives as many places as can be a seat right beside them.
    for (const place of places) {
      const beside = [place - 1, place + 1].find((seat) => kept.includes(seat) && !this.placeOf.has(seat));
      if (beside !== undefined) this.give(place, beside);
    }
    this.share(places, () => kept);
  }

  /** A seat at a time, so that no place gets a second before the others have their first. */
  private share(places: readonly number[], candidatesFor: (place: number) => number[]): void {
    for (let round = 0; round < this.each; round++) {
      for (const place of places.filter((each) => this.seatsOf.get(each)!.length <= round)) {
        const open = candidatesFor(place).filter((seat) => !this.placeOf.has(seat));
        if (open.length > 0)
          this.give(
            place,
            bestOf(open, (seat) => -apart(this.hall, place, seat)),
          );
      }
    }
  }
}

function apart({ seats }: Hall, a: number, b: number): number {
  return Math.hypot(seats[a].x - seats[b].x, seats[a].y - seats[b].y);
}

/** The seats of one run that are nearest to its wheelchair places. */
function keptInRun({ seats, runOf, runStart }: Hall, places: number[], each: number): number[] {
  const [start, end] = [runStart[runOf[places[0]]], runStart[runOf[places[0]] + 1]];
  const used = new Set(places);
  for (const place of places) {
    for (let companion = 0; companion < each; companion++) {
      let [left, right] = [place, place];
      while (used.has(left)) left--;
      while (used.has(right)) right++;
      // Taking the shorter side leaves the longer one whole for other groups.
      const sides = [
        { seat: right, room: end - right },
        { seat: left, room: left + 1 - start },
      ].filter(({ seat, room }) => room > 0 && !seats[seat].blocked);
      if (sides.length > 0) used.add(sides.sort((a, b) => a.room - b.room)[0].seat);
    }
  }
  return [...used].slice(places.length);
}

/** Gives a function that lists the ordinary seats within reach of a place: in the rows of its floor, or at its table. */
function seatsAround(hall: Hall): (place: number) => number[] {
  const { seats } = hall;
  const squareOf = (seat: number, right = 0, down = 0): string => {
    const { x, y, level } = seats[seat];
    return `${Math.floor(x / REACH) + right} ${Math.floor(y / REACH) + down} ${level}`;
  };
  const ordinary = [...seats.keys()].filter((seat) => !seats[seat].wheelchair && !seats[seat].blocked);
  const squares = groupBy(ordinary, (seat) => squareOf(seat));
  const steps = [-1, 0, 1];
  return (place) =>
    steps
      .flatMap((down) => steps.map((right) => squares.get(squareOf(place, right, down)) ?? []))
      .flatMap((square) => square.slice(0, MOST_PER_SQUARE))
      .filter((seat) => apart(hall, place, seat) <= REACH && hall.tableOf(seat) === hall.tableOf(place));
}
