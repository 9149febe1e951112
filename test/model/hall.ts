// The hall of the model. A seat is one object for good, whatever it is renamed to.

export interface Seat {
  section: string;
  row: string;
  seat: string;
  category: string;
  x: number;
  y: number;
  /** Its run in a row, its table or its standing area. */
  run: Seat[];
  kind: 'row' | 'whole table' | 'shared table' | 'area';
  /** The smallest party that its table takes. */
  least: number;
  isPlace: boolean;
  /** For a wheelchair place: the seats that its companions would get, nearest first. */
  companions: Seat[];
  /** Whether the venue's map marks it as blocked. */
  isMarked?: boolean;
  /** Off general sale. It stays so while it is sold, and so is blocked again when it is given up. */
  isBlocked?: boolean;
  allocation?: string;
}

/** The fields of an event that the model looks at. Any others are passed on. */
export interface Settings {
  policy: string;
  maxGroup: number;
  gap: number;
  distance?: { metres: number; seatWidth: 1 };
  companionSeats: number;
  wheelchairPlaces: 'kept' | 'released';
  seatChoice: 'free' | 'guided';
  sale?: { presale?: string; opens?: string; closes?: string };
  waitingList: { offerSeconds: number };
  [other: string]: unknown;
}

export const nameOf = ({ row, seat }: { row: string; seat: string }) => `${row}:${seat}`;
export const namesOf = (seats: { row: string; seat: string }[]) => seats.map(nameOf).join(' ');
export const labelOf = ({ section, row, seat }: Seat) => ({ section, row, seat });
export const placesAmong = (seats: Seat[]) => seats.filter((seat) => seat.isPlace);
export const categoriesOf = (seats: Seat[]) => [...new Set(seats.map((seat) => seat.category))];

export const isStanding = ({ kind }: Seat) => kind === 'area';
export const isAtTable = ({ kind }: Seat) => kind === 'whole table' || kind === 'shared table';

function describeSeat(seat: Seat) {
  const { x, y, category, isPlace, isMarked } = seat;
  return {
    ...labelOf(seat),
    x,
    y,
    category,
    wheelchair: isPlace || undefined,
    blocked: isMarked || undefined,
  };
}

function describeTable(chairs: Seat[]) {
  const { row: name, section, category, kind, least, y } = chairs[0];
  const wheelchairs = placesAmong(chairs).length;
  return {
    name,
    section,
    category,
    x: 0,
    y,
    seats: chairs.length,
    least,
    shared: kind === 'shared table',
    wheelchairs,
  };
}

function describeArea({ 0: { row: name, section, category, y }, length: capacity }: Seat[]) {
  return { name, section, category, x: 0, y, capacity };
}

function areTooNear({ gap, distance }: Settings, one: Seat, other: Seat) {
  if (isStanding(one)) return one === other;
  if (one.run === other.run && one.kind === 'whole table') return true;
  if (one.run === other.run && Math.abs(one.x - other.x) <= gap && one.kind === 'row') return true;
  return one === other || Math.hypot(one.x - other.x, one.y - other.y) < (distance?.metres ?? 0);
}

export class Hall {
  readonly seats: Seat[];
  private nearby = new Map<Seat, Seat[]>();
  private kept = new Set<Seat>();

  constructor(
    readonly runs: Seat[][],
    public settings: Settings,
  ) {
    this.seats = runs.flat();
    this.settle(settings);
  }

  /** The same hall with nothing blocked, and nothing kept for wheelchair users. */
  withAllOnSale() {
    const runs = this.runs.map((seats) => {
      const run: Seat[] = [];
      for (const seat of seats) run.push({ ...seat, run, isMarked: false, allocation: undefined });
      return run;
    });
    return new Hall(runs, { ...this.settings, wheelchairPlaces: 'released' });
  }

  /** Takes new settings, and works out what follows from them. */
  settle(settings: Settings) {
    this.settings = settings;
    this.nearby = new Map(
      this.seats.map((seat) => [seat, this.seats.filter((other) => areTooNear(settings, seat, other))]),
    );
    const places = this.arePlacesReleased ? [] : placesAmong(this.seats);
    this.kept = new Set(places.flatMap((place) => this.neededBy(place)).flatMap((seat) => this.around(seat)));
  }

  definition() {
    const runs = this.runs.filter(([{ kind }]) => kind === 'row').map((run) => run.map(describeSeat));
    const tables = this.runs.filter(([first]) => isAtTable(first)).map(describeTable);
    const venue = { runs: runs.length > 0 ? runs : undefined, tables, areas: this.areas.map(describeArea) };
    return { ...this.settings, venue };
  }

  get areas() {
    return this.runs.filter(([first]) => isStanding(first));
  }

  find(label: { section?: string; row: string; seat: string }) {
    return this.seats.find(
      ({ section, row, seat }) => row === label.row && seat === label.seat && section === label.section,
    );
  }

  /** The seats that no other party may have while this one is taken, itself included. */
  around(seat: Seat) {
    return this.nearby.get(seat)!;
  }

  /** A wheelchair place with its companion seats. */
  neededBy(place: Seat) {
    return [place, ...place.companions.slice(0, this.settings.companionSeats)];
  }

  /** Whether an ordinary party there would be in the way of a wheelchair user or a companion. */
  isKept(seat: Seat) {
    return this.kept.has(seat);
  }

  get arePlacesReleased() {
    return this.settings.wheelchairPlaces === 'released';
  }

  /** The seats that a map may mark as blocked. A mark on a companion seat would make another seat the companion's. */
  markable() {
    const companions = placesAmong(this.seats).flatMap((place) => place.companions);
    return this.seats.filter((seat) => seat.kind === 'row' && !companions.includes(seat));
  }

  inOrder(seats: Seat[]) {
    return this.seats.filter((seat) => seats.includes(seat));
  }

  /** Every line of so many neighbours among these seats. */
  lines(size: number, among = this.seats) {
    const isAmong = new Set(among);
    return this.runs
      .flatMap((run) => run.map((_, at) => run.slice(at, at + size)))
      .filter((line) => line.length === size && line.every((seat) => isAmong.has(seat)));
  }

  /** The parts that these seats make. Each is a line of neighbours in a row, or is at one table or in one area. */
  partsOf(seats: Seat[]) {
    const parts: Seat[][] = [];
    for (const seat of this.inOrder(seats)) {
      const last = parts.at(-1)?.at(-1);
      const goesOn = last?.run === seat.run && (seat.kind !== 'row' || last.x + 1 === seat.x);
      if (goesOn) parts.at(-1)!.push(seat);
      else parts.push([seat]);
    }
    return parts;
  }

  areTogether(seats: Seat[]) {
    return this.partsOf(seats).length === 1;
  }

  /** Whether a booking on these seats gives its `parts`. */
  isInParts(seats: Seat[]) {
    return !this.areTogether(seats) || (seats.length > this.settings.maxGroup && !isStanding(seats[0]));
  }
}
