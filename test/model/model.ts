// What the model knows of a sale. It is written as plainly as can be, and shares no code with the product.
import { type Hall, isStanding, labelOf, type Seat } from './hall';

export interface Booking {
  id: string;
  status: 'held' | 'confirmed' | 'cancelled' | 'released' | 'expired';
  seats: Seat[];
  wheelchairs: number;
  deadlineMs?: number;
  buyer?: string;
  reference?: string;
  allocation?: string;
  isLoaded?: boolean;
  /** The customer that its file named. */
  loadedFor?: string;
  /** Once it has ended: what its seats were called then, and whether each came from a block. */
  ended?: { label: ReturnType<typeof labelOf>; wasBlocked: boolean }[];
}

export interface WaitingGroup {
  id: string;
  status: 'waiting' | 'offered' | 'booked' | 'lapsed' | 'left';
  wish: {
    size: number;
    category?: string;
    section?: string;
    area?: string;
    wheelchairs?: number;
    split?: boolean;
  };
  buyer?: string;
  reference?: string;
  turn: number;
  /** Its buyer has bought seats since it joined. */
  isBehind?: boolean;
}

export const isLive = ({ status }: Booking) => status === 'held' || status === 'confirmed';

export class Model {
  nowMs = 0;
  control: 'running' | 'paused' | 'closed' = 'running';
  isCalledOff = false;
  /** Set where the forecast is for nobody and nobody books, so that room is kept for none but those who wait. */
  expectsNobody = false;
  readonly bookings = new Map<string, Booking>();
  readonly owners = new Map<Seat, Booking>();
  readonly groups = new Map<string, WaitingGroup>();
  /** When an allocation ends, by its name. */
  readonly untilMs = new Map<string, number | undefined>();
  /** The orders that were loaded, each as its number or customer and the names that its seats had then. */
  readonly loaded = new Set<string>();

  constructor(readonly hall: Hall) {
    for (const seat of hall.seats) seat.isBlocked = seat.isMarked;
  }

  status(hasPresale = false) {
    const { presale, opens, closes } = this.hall.settings.sale ?? {};
    const hasCome = (time: string) => this.nowMs >= Date.parse(time);
    if (this.control === 'closed' || (closes && hasCome(closes))) return 'closed';
    if (this.control === 'paused') return 'paused';
    if (!opens || hasCome(opens) || (hasPresale && presale && hasCome(presale))) return 'open';
    return 'scheduled';
  }

  live() {
    return [...new Set(this.owners.values())];
  }

  holds() {
    return this.live().filter(({ status }) => status === 'held');
  }

  /** The groups that wait, first in line first. */
  queue() {
    return [...this.groups.values()]
      .filter(({ status }) => status === 'waiting')
      .sort((a, b) => Number(a.isBehind ?? false) - Number(b.isBehind ?? false) || a.turn - b.turn);
  }

  allocations() {
    return [...new Set(this.hall.seats.flatMap((seat) => seat.allocation ?? []))].sort();
  }

  /** Whether no party but these has the seat or is too near it. */
  isClear(seat: Seat, ignored: Booking[] = []) {
    return this.hall
      .around(seat)
      .every((near) => !this.owners.has(near) || ignored.includes(this.owners.get(near)!));
  }

  /** A letter for each seat, and none for standing places: S sold, H held, X blocked, - too near a party, w kept for wheelchair users, . free. */
  picture() {
    const letterOf = (seat: Seat) => {
      const owner = this.owners.get(seat);
      if (owner) return owner.status === 'held' ? 'H' : 'S';
      if (seat.isBlocked) return 'X';
      if (!this.isClear(seat)) return '-';
      return this.hall.isKept(seat) ? 'w' : '.';
    };
    return this.hall.seats
      .filter((seat) => !isStanding(seat))
      .map(letterOf)
      .join('');
  }

  add(booking: Booking) {
    this.bookings.set(booking.id, booking);
    this.move(booking, booking.seats);
    if (booking.status === 'confirmed') this.confirm(booking);
  }

  move(booking: Booking, seats: Seat[]) {
    for (const seat of booking.seats) if (this.owners.get(seat) === booking) this.owners.delete(seat);
    booking.seats = seats;
    for (const seat of seats) this.owners.set(seat, booking);
  }

  confirm(booking: Booking) {
    Object.assign(booking, { status: 'confirmed', deadlineMs: undefined, ended: undefined });
    const group = this.groups.get(booking.id);
    if (group) group.status = 'booked';
    if (booking.buyer === undefined) return;
    for (const other of this.queue()) if (other.buyer === booking.buyer) other.isBehind = true;
  }

  end(booking: Booking, status: 'cancelled' | 'released' | 'expired') {
    const ended = booking.seats.map((seat) => ({
      label: labelOf(seat),
      wasBlocked: Boolean(seat.isBlocked),
    }));
    Object.assign(booking, { status, deadlineMs: undefined, ended });
    for (const seat of booking.seats) this.owners.delete(seat);
    const group = this.groups.get(booking.id);
    if (group?.status === 'offered') group.status = 'lapsed';
  }

  block(seats: Seat[], allocation?: string) {
    for (const seat of seats) Object.assign(seat, { isBlocked: true, allocation });
  }

  unblock(seats: Seat[]) {
    for (const seat of seats) Object.assign(seat, { isBlocked: false, allocation: undefined });
  }
}
