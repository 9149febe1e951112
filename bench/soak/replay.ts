// Replays one event from its public changes, and notes each that breaks a rule.
import { areTogether, isTooFewForTable, keptBy, nameOf, namesOf, type Seat } from './hall';

export interface Decision {
  requestId: string;
  size: number;
  reason?: string;
  bookingId?: string;
  seats?: Seat[];
  expiresAt?: string;
}

export interface BookingInEvent {
  event: string;
  bookingId: string;
}

export interface Change {
  seq: number;
  at: string;
  type: string;
  request?: {
    requestId: string;
    size?: number;
    area?: string;
    allocation?: string;
    block?: boolean;
    reference?: string;
    buyer?: string;
  };
  decision?: Decision;
  bookingId?: string;
  bookings?: { bookingId: string; seats: Seat[] }[];
  waitId?: string;
  position?: number;
  expiresAt?: string;
  reference?: string;
  buyer?: string;
  seats?: Seat[];
  before?: Seat[];
  sold?: Seat[];
  allocation?: string;
  until?: string;
  forBooking?: string;
  revived?: object;
  calledOff?: boolean;
  exchangedFor?: BookingInEvent;
}

export interface ReplayedBooking {
  seats: Seat[];
  status: string;
  expiresAt?: string;
  reference?: string;
  buyer?: string;
  exchangedFor?: BookingInEvent;
  /** Whether a series or an exchange made it. */
  isPart: boolean;
  /** The seats that it was first given, and the latest deadline that it had. */
  made: { seats: Seat[]; expiresAt?: string };
}

export const TOKEN_BUYER = 'token-';
const ENDINGS = ['cancelled', 'released', 'expired'];

export const isLive = ({ status }: ReplayedBooking): boolean => !ENDINGS.includes(status);

export class Replay {
  readonly faults: string[] = [];
  /** By request id. The requests that the engine makes itself are left out. */
  readonly answers = new Map<string, object>();
  readonly bookings = new Map<string, ReplayedBooking>();
  /** Each a booking's id and a status that it has had, or `blocked` where it was cancelled with `block`. */
  readonly statuses = new Set<string>();
  readonly blocked = new Set<string>();
  /** By id, the size of each group that still waits. */
  readonly waiting = new Map<string, number | undefined>();
  isCalledOff = false;
  private readonly owners = new Map<string, string>();
  /** By seat, sold or not. */
  private readonly allocationOf = new Map<string, string>();
  private readonly untilOf = new Map<string, string>();
  /** By the buyer of a token, the latest hold. */
  private readonly holdOf = new Map<string, string>();

  constructor(changes: Change[]) {
    changes.forEach((change, index) => this.apply(change, changes[index + 1]));
  }

  private apply(change: Change, next?: Change): void {
    const { type, request, bookingId, calledOff } = change;
    if (request) this.answer(change, request.requestId);
    if (change.waitId) this.moveWaiting(change, change.waitId);
    if (type === 'decided' && change.decision!.seats) this.book(change);
    if (type === 'amended') this.amend(change, next);
    if (type === 'swapped') this.swap(change);
    if (type === 'blocked' || type === 'unblocked') this.moveBlocks(change);
    if (bookingId) this.move(change, bookingId, next);
    if (calledOff) this.isCalledOff = true;
  }

  private answer(change: Change, requestId: string): void {
    const { decision, waitId, bookings } = change;
    this.expect(!this.answers.has(requestId), change, 'answers a request again');
    const isEngines = (decision && waitId) || requestId.includes('~');
    if (!isEngines) this.answers.set(requestId, decision ?? (bookings ? { bookings } : { waitId }));
  }

  private moveWaiting(change: Change, waitId: string): void {
    const { type, request, decision, position = 0 } = change;
    if (type === 'waiting') return void this.waiting.set(waitId, request!.size);
    if (type === 'waiting-moved')
      return this.expect(
        this.waiting.has(waitId) && position <= this.waiting.size,
        change,
        'moves a group amiss',
      );
    if (type === 'left')
      this.expect(this.waiting.has(waitId), change, 'takes off a group that was not waiting');
    else
      this.expect(
        this.waiting.get(waitId) === decision!.size,
        change,
        'makes an offer to a group that was not waiting for it',
      );
    this.waiting.delete(waitId);
  }

  private book(change: Change): void {
    const { bookingId = '', seats = [], size, expiresAt } = change.decision!;
    const { requestId, area, allocation, reference, buyer } = change.request!;
    this.expect(!this.bookings.has(bookingId), change, 'uses a booking id again');
    this.expect(
      seats.length === size && !isTooFewForTable(seats),
      change,
      'does not suit the size of its group',
    );
    this.expect(area === undefined || seats[0].row === area, change, 'is not in its area');
    const isInAllocation = seats.every((seat) => this.allocationOf.get(nameOf(seat)) === allocation);
    this.expect(isInAllocation, change, 'crosses the border of an allocation');
    if (allocation)
      this.expect(
        change.at < this.untilOf.get(allocation)!,
        change,
        'sells from an allocation that has ended',
      );
    if (buyer?.startsWith(TOKEN_BUYER)) {
      const earlier = this.bookings.get(this.holdOf.get(buyer)!);
      this.expect(
        Boolean(expiresAt) && earlier?.status !== 'held',
        change,
        'gives a token more than one hold',
      );
      this.holdOf.set(buyer, bookingId);
    }
    this.take(change, bookingId, seats);
    const status = expiresAt ? 'held' : 'confirmed';
    const made = { seats, expiresAt };
    this.bookings.set(bookingId, {
      ...made,
      status,
      reference,
      buyer,
      made,
      isPart: requestId.includes('~'),
    });
  }

  private amend(change: Change, next?: Change): void {
    const { bookingId = '', seats = [], size } = change.decision!;
    const booking = this.liveBooking(change, bookingId);
    if (!booking) return;
    const givenUp = booking.seats.filter((seat) => !seats.map(nameOf).includes(nameOf(seat)));
    if (change.request!.block && givenUp.length > 0)
      this.expect(this.blocks(next, givenUp), change, 'does not block what it gives up');
    this.expect(seats.length === size, change, 'does not suit the size of its group');
    this.free(booking);
    this.take(change, bookingId, seats, booking.seats);
    booking.seats = seats;
  }

  private swap(change: Change): void {
    const after = change.bookings!;
    const [one, other] = after.map(({ bookingId }) => this.liveBooking(change, bookingId));
    if (!one || !other) return;
    [one.seats, other.seats] = [other.seats, one.seats];
    [one, other].forEach(({ seats }, index) => {
      this.expect(namesOf(seats) === namesOf(after[index].seats), change, 'is no swap of seats');
      for (const seat of seats) this.owners.set(nameOf(seat), after[index].bookingId);
    });
  }

  private moveBlocks(change: Change): void {
    const { type, seats = [], sold = [], allocation, until, forBooking, at } = change;
    for (const name of seats.map(nameOf)) {
      this.expect(!this.owners.has(name), change, `is about ${name}, which is sold`);
      if (type === 'blocked') this.blocked.add(name);
      else this.expect(this.blocked.delete(name), change, `unblocks ${name}, which was not blocked`);
    }
    if (forBooking) return;
    for (const name of [...seats, ...sold].map(nameOf)) {
      if (type === 'blocked' && allocation) this.allocationOf.set(name, allocation);
      else this.allocationOf.delete(name);
    }
    if (until) this.untilOf.set(allocation!, until);
    if (type === 'unblocked' && allocation)
      this.expect(at >= this.untilOf.get(allocation)!, change, 'ends an allocation early');
  }

  private move(change: Change, bookingId: string, next?: Change): void {
    const { type, at, revived, expiresAt, exchangedFor } = change;
    if (revived) this.revive(change, bookingId);
    const booking = this.liveBooking(change, bookingId);
    if (!booking) return;
    const isDue = booking.expiresAt !== undefined && at >= booking.expiresAt;
    if (type !== 'cancelled')
      this.expect(booking.status === 'held', change, 'is about a booking that is no hold');
    this.expect(isDue === (type === 'expired'), change, "is on the wrong side of the hold's deadline");
    this.expect(!(this.isCalledOff && type === 'confirmed'), change, 'comes after the call-off');
    Object.assign(booking, { status: type === 'extended' ? 'held' : type, expiresAt, exchangedFor });
    if (expiresAt) booking.made.expiresAt = expiresAt;
    if (!isLive(booking)) this.free(booking);
    this.statuses.add(`${bookingId} ${type}`);
    if (type === 'cancelled' && this.blocks(next, booking.seats)) this.statuses.add(`${bookingId} blocked`);
  }

  private revive(change: Change, bookingId: string): void {
    const booking = this.bookings.get(bookingId);
    if (booking?.status !== 'expired')
      return this.expect(false, change, 'revives a booking that had not run out');
    this.expect(namesOf(booking.seats) === namesOf(change.seats!), change, 'revives a hold in other seats');
    this.take(change, bookingId, booking.seats);
    booking.status = 'held';
  }

  private take(change: Change, bookingId: string, seats: Seat[], own: Seat[] = []): void {
    this.expect(areTogether(seats), change, 'does not seat its group together');
    const isGivingBack = seats.every((seat) => own.map(nameOf).includes(nameOf(seat)));
    this.expect(!this.isCalledOff || isGivingBack, change, 'comes after the call-off');
    for (const seat of seats) {
      const isClear = keptBy(seat).every((name) => (this.owners.get(name) ?? bookingId) === bookingId);
      this.expect(
        isClear && !this.blocked.has(nameOf(seat)),
        change,
        `sells ${nameOf(seat)}, which is not free`,
      );
      this.owners.set(nameOf(seat), bookingId);
    }
  }

  private free({ seats }: ReplayedBooking): void {
    for (const seat of seats) this.owners.delete(nameOf(seat));
  }

  private blocks(change: Change | undefined, seats: Seat[]): boolean {
    return change?.type === 'blocked' && !change.forBooking && namesOf(change.seats!) === namesOf(seats);
  }

  private liveBooking(change: Change, bookingId: string): ReplayedBooking | undefined {
    const booking = this.bookings.get(bookingId);
    if (booking && isLive(booking)) return booking;
    this.expect(false, change, 'is about a booking that holds no seats');
    return undefined;
  }

  private expect(isSo: boolean, { seq, type }: Change, otherwise: string): void {
    if (!isSo) this.faults.push(`change ${seq} (${type}) ${otherwise}`);
  }
}
