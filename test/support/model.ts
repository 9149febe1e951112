interface Seat {
  name: string;
  section: string;
  x: number;
  y: number;
  category?: string;
  wheelchair?: boolean;
}

interface Booking {
  seats: string[];
  status: string;
  wheelchairs: number;
  /** Its seats that were blocked before it took them. */
  wasBlocked: string[];
  isLoaded?: boolean;
}

/**
 * A sale written a second time, as plainly as can be, to check the real one against. It shares no code with it.
 * Seats go by names such as `A1`, and wheelchair places have no companion seats.
 */
export class Model {
  control = 'open';
  isReleased = false;
  readonly blocked = new Set<string>();
  readonly bookings = new Map<string, Booking>();
  readonly waiting = new Map<string, { request: any; status: string }>();
  readonly customers = new Map<string, string>();
  readonly runs: Seat[][];
  readonly seats: Seat[];

  constructor(
    runs,
    public gap: number,
    readonly maxGroup: number,
    /** The distance, in seat widths. */
    readonly radius = 0,
  ) {
    this.runs = runs.map((run) => run.map((seat) => ({ ...seat, name: seat.row + seat.seat })));
    this.seats = this.runs.flat();
  }

  seat(name: string) {
    return this.seats.find((seat) => seat.name === name)!;
  }

  live() {
    return [...this.bookings].filter(([, { status }]) => status === 'held' || status === 'confirmed');
  }

  ownerOf(name: string) {
    return this.live().find(([, { seats }]) => seats.includes(name))?.[1];
  }

  /** The seats within a gap or the distance of this one, itself included. */
  near(name: string, gap = this.gap) {
    const seat = this.seat(name);
    const run = this.runs.find((each) => each.includes(seat))!;
    const inRun = run.filter((_, at) => Math.abs(at - run.indexOf(seat)) <= gap);
    return this.seats.filter(
      (other) => inRun.includes(other) || Math.hypot(other.x - seat.x, other.y - seat.y) < this.radius,
    );
  }

  /** `own` is a booking whose seats are not in the way. */
  isFree(name: string, { house = false, own = undefined as Booking | undefined } = {}) {
    return (
      (house || !this.blocked.has(name)) &&
      this.near(name).every((near) => (this.ownerOf(near.name) ?? own) === own)
    );
  }

  isKept(name: string) {
    return !this.isReleased && this.near(name).some(({ wheelchair }) => wheelchair);
  }

  isWithin({ category, section }: any, name: string) {
    const seat = this.seat(name);
    return (category ?? seat.category) === seat.category && (section ?? seat.section) === seat.section;
  }

  /** S sold, H held, X blocked, - gap, . free. */
  picture() {
    const markOf = ({ name }: Seat) => {
      if (this.ownerOf(name)) return this.ownerOf(name)!.status === 'held' ? 'H' : 'S';
      return this.blocked.has(name) ? 'X' : this.isFree(name) ? '.' : '-';
    };
    return this.seats.map(markOf).join('');
  }

  lines(size: number) {
    return this.runs
      .flatMap((run) => run.map((_, at) => run.slice(at, at + size).map(({ name }) => name)))
      .filter((line) => line.length === size);
  }

  isLine(names: string[]) {
    return this.lines(names.length).some((line) => line.every((name) => names.includes(name)));
  }

  countPlaces(names: string[]) {
    return names.filter((name) => this.seat(name).wheelchair).length;
  }

  /** Why a request is refused before any seat is looked at. */
  refusal({ size, split, house }: any) {
    if (this.control === 'closed' || (this.control === 'paused' && !house)) return this.control;
    return size > this.maxGroup && !split ? 'too-large' : undefined;
  }

  /** Whether the rules let a request have these seats. `request.names` are those that it named. */
  allows(request, names: string[]) {
    const { size, split, own, wheelchairs = 0 } = request;
    const gained = names.filter((name) => !own?.seats.includes(name));
    if (new Set(names).size !== size || !gained.every((name) => this.isFree(name, request))) return false;
    if (request.names && !request.names.every((name) => names.includes(name))) return false;
    const places = this.countPlaces(names);
    if (this.isReleased ? places < wheelchairs : places !== wheelchairs) return false;
    if (wheelchairs > 0) return true;
    const mayTakeKept = request.names && (request.override || request.house);
    const categories = new Set(gained.map((name) => this.seat(name).category));
    return (
      (split || (this.isLine(names) && categories.size <= 1)) &&
      gained.every((name) => this.isWithin(request, name) && (mayTakeKept || !this.isKept(name)))
    );
  }

  hasRoom(request) {
    const { size, split, names, wheelchairs = 0 } = request;
    if (names) return names.every((name) => this.isFree(name, request));
    const free = this.seats.map(({ name }) => name).filter((name) => this.isFree(name, request));
    const places = this.countPlaces(free);
    if (wheelchairs > 0)
      return (
        places >= wheelchairs && free.length - (this.isReleased ? wheelchairs : places) >= size - wheelchairs
      );
    const ordinary = free.filter((name) => !this.isKept(name) && this.isWithin(request, name));
    if (split) return ordinary.length >= size;
    const isOfOne = (line: string[]) => new Set(line.map((name) => this.seat(name).category)).size === 1;
    return this.lines(size).some((line) => isOfOne(line) && line.every((name) => ordinary.includes(name)));
  }

  add(bookingId: string, seats: string[], more: Partial<Booking>) {
    const booking = { seats: [], status: 'confirmed', wheelchairs: 0, wasBlocked: [], ...more };
    this.bookings.set(bookingId, booking);
    this.move(booking, seats);
    if (booking.isLoaded) booking.wasBlocked = [];
  }

  move(booking: Booking, seats: string[]) {
    for (const name of booking.wasBlocked) this.blocked.add(name);
    booking.seats = seats;
    booking.wasBlocked = seats.filter((name) => this.blocked.delete(name));
  }

  /** The status that a step leaves, or the code of its refusal. */
  step(operation: string, bookingId: string) {
    const booking = this.bookings.get(bookingId);
    if (!booking) return 'not-found';
    const next = {
      held: {
        confirm: 'confirmed',
        extend: 'held',
        release: 'released',
        cancel: 'cancelled',
        expire: 'expired',
      },
      confirmed: { confirm: 'confirmed', cancel: 'cancelled' },
    }[booking.status] ?? { release: booking.status, cancel: booking.status };
    if (!next[operation]) return booking.status === 'expired' ? 'expired' : 'conflict';
    booking.status = next[operation];
    if (!['held', 'confirmed'].includes(booking.status))
      for (const name of booking.wasBlocked.splice(0)) this.blocked.add(name);
    const entry = this.waiting.get(bookingId);
    if (entry?.status === 'offered' && booking.status !== 'held')
      entry.status = booking.status === 'confirmed' ? 'booked' : 'lapsed';
    return booking.status;
  }

  /** Bookings that were both loaded need keep no gap. */
  isLegalWithGap(gap: number) {
    return this.live().every(([, booking]) =>
      booking.seats.every((name) =>
        this.near(name, gap).every((near) => {
          const other = this.ownerOf(near.name) ?? booking;
          return other === booking || (other.isLoaded && booking.isLoaded);
        }),
      ),
    );
  }
}
