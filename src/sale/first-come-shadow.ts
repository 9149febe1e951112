import type { SaleEvent } from '../event/event';
import { FreeRoom, type Order } from '../policy/room/free-room';
import { Places } from '../policy/room/places';
import { BLOCKED, EMPTY, Seating, TAKEN } from '../venue/seating';
import { endsBooking } from './ledger';
import { firstOfGroup } from './placement';
import type { Change, DecidedChange } from './schema';
import { findWheelchairSeats } from './wheelchairs';

/** The hall as it would be had first come answered the same requests, with the same cancellations. */
export class FirstComeShadow {
  people = 0;
  private readonly seating: Seating;
  private readonly rooms: FreeRoom[];
  private readonly firstThatFits: Order;
  /** By the id of the real booking. */
  private readonly groups = new Map<string, number>();

  constructor(private readonly event: SaleEvent) {
    this.seating = new Seating(event);
    this.rooms = event.categories.map(() => new FreeRoom(event.gap, event.maxGroup));
    this.firstThatFits = new Places(event).firstThatFits;
    this.seating.subscribe({
      added: (stretch) => this.rooms[stretch.category].added(stretch),
      removed: (stretch) => this.rooms[stretch.category].removed(stretch),
    });
  }

  follow(change: Change): void {
    if (change.type === 'decided') this.answer(change);
    if (endsBooking(change)) {
      const first = this.groups.get(change.bookingId);
      if (first === undefined) return;
      this.groups.delete(change.bookingId);
      this.seating.set(first, change.seats.length, EMPTY);
      this.people -= change.seats.length;
    }
    if (change.type === 'blocked' || change.type === 'unblocked') {
      for (const label of change.seats) {
        const seat = this.event.hall.indexOf(label);
        if (seat === undefined || this.seating.occupancy[seat] === TAKEN) continue;
        this.seating.set(seat, 1, change.type === 'blocked' ? BLOCKED : EMPTY);
      }
    }
  }

  private answer({ request, decision: { reason, bookingId } }: DecidedChange): void {
    const wasOnSale = reason === undefined || reason === 'no-room' || reason === 'reserved';
    const first = wasOnSale && request.size <= this.event.maxGroup ? this.place(request) : undefined;
    if (first === undefined) return;
    this.seating.set(first, request.size, TAKEN);
    this.people += request.size;
    if (bookingId) this.groups.set(bookingId, first);
  }

  private place({ size, seats, wheelchairs, category }: DecidedChange['request']): number | undefined {
    const { event, seating } = this;
    const named = seats && firstOfGroup(event.hall, seats);
    if (named !== undefined && seating.fits(named, size)) return named;
    if (wheelchairs) return findWheelchairSeats(event, seating, size, wheelchairs, category);
    const isAsked = (index: number): boolean =>
      category === undefined || category === event.categories[index].name;
    const room = this.rooms.find(({ longest }, index) => longest >= size && isAsked(index));
    return room?.best(this.firstThatFits, size)?.first;
  }
}
