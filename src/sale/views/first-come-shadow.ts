import { payShareOf } from '../../demand/evidence';
import type { SaleEvent } from '../../event/event';
import { sumOf } from '../../common/lists';
import { FreeRoom, type Order } from '../../policy/room/free-room';
import { Places } from '../../policy/room/places';
import type { Slot } from '../../venue/slot';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED, EMPTY, Seating, TAKEN } from '../../venue/seating';
import { isDemand } from '../state/buyers';
import { endsBooking } from '../state/ledger';
import { partsOf } from '../placing/placement';
import type { BookingRequest, Change, DecidedChange } from '../schema';

/** So many of the latest buyers who let a hold go are remembered, so that each counts once. */
const MOST_LEAVERS = 200;

interface Party {
  parts: Slot[];
  buyer?: string;
}

export interface SavedShadow {
  parties: [key: string, party: Party][];
  blocked: SeatLabel[];
  holds: { paid: number; lapsed: number };
  leavers: string[];
}

/** No booking's id holds a line break. */
const keyOfRefused = ({ request: { buyer }, seq }: DecidedChange): string =>
  buyer ? `\n${buyer}` : `\n\n${seq}`;

/** A number from 0 to 1 that is always the same for one text. */
function lotOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(at), 0x9e3779b1);
  return (hash >>> 0) / 2 ** 32;
}

/**
 * The hall as it would be had first come answered the same buyers. Each is seated once, and leaves when their real
 * booking ends. Of the holds that were really refused, only the share that would have been paid keeps its seats.
 */
export class FirstComeShadow {
  people = 0;
  private readonly seating: Seating;
  private readonly rooms: FreeRoom[];
  private readonly firstThatFits: Order;
  /** By the id of the real booking, or by `keyOfRefused`. */
  private readonly parties = new Map<string, Party>();
  private readonly holds: SavedShadow['holds'];
  private readonly leavers: Set<string>;

  constructor(
    private readonly event: SaleEvent,
    saved?: SavedShadow,
  ) {
    this.seating = new Seating(event);
    this.holds = { paid: 0, lapsed: 0, ...saved?.holds };
    this.leavers = new Set(saved?.leavers);
    this.rooms = event.categories.map(() => new FreeRoom(event.gap, event.maxGroup));
    this.firstThatFits = new Places(event).firstThatFits;
    this.block(saved?.blocked ?? [], BLOCKED);
    // After an edit of the hall, some may no longer fit where they sat.
    const moved: SavedShadow['parties'] = [];
    for (const [key, party] of saved?.parties ?? []) {
      if (this.fit(party.parts)) this.seat(key, party);
      else moved.push([key, party]);
    }
    this.seating.subscribe({
      added: (stretch) => this.rooms[stretch.category].added(stretch),
      removed: (stretch) => this.rooms[stretch.category].removed(stretch),
    });
    for (const [key, party] of moved) {
      const parts = this.firstFit(sumOf(party.parts, ({ size }) => size));
      if (parts) this.seat(key, { ...party, parts });
    }
  }

  save(): SavedShadow {
    const blocked: SeatLabel[] = [];
    this.seating.occupancy.forEach(
      (state, seat) => state === BLOCKED && blocked.push(...this.event.hall.labelsOf(seat, 1)),
    );
    return { parties: [...this.parties], blocked, holds: { ...this.holds }, leavers: [...this.leavers] };
  }

  follow(change: Change): void {
    if (change.type === 'decided') this.answer(change);
    if (change.type === 'confirmed') this.holds.paid++;
    if (endsBooking(change)) {
      const party = this.unseat(change.bookingId);
      if (party && change.type !== 'cancelled') this.noteLapse(party.buyer);
    }
    if (change.type === 'amended') {
      const { bookingId } = change.request;
      const before = this.unseat(bookingId);
      const parts = before && this.placeAgain(before.parts, change.decision.size);
      if (parts) this.seat(bookingId, { ...before, parts });
    }
    if (change.type === 'blocked') this.block(change.seats, BLOCKED);
    if (change.type === 'unblocked') this.block(change.seats, EMPTY);
  }

  private block(seats: SeatLabel[], state: number): void {
    for (const label of seats) {
      const seat = this.event.hall.indexOf(label);
      if (seat !== undefined && this.seating.occupancy[seat] !== TAKEN) this.seating.set(seat, 1, state);
    }
  }

  private fit(parts: Slot[]): boolean {
    return parts.every(({ first, size }) => this.seating.fits(first, size));
  }

  private answer(change: DecidedChange): void {
    const { request, decision, waitId } = change;
    const { buyer, holdSeconds, requestId } = request;
    const { bookingId } = decision;
    const key = keyOfRefused(change);
    // First come may have seated a waiting group when it first asked, and would not have lost it since.
    if (waitId === undefined ? !(bookingId || isDemand(change)) : this.parties.has(key)) return;
    if (!bookingId) {
      const wouldLeave =
        holdSeconds !== undefined && lotOf(buyer ?? requestId) >= payShareOf(this.event, this.holds);
      if (wouldLeave || this.parties.has(key)) return;
    } else if (buyer !== undefined) this.unseat(key);
    const parts = this.place(request, decision.seats);
    if (parts) this.seat(bookingId ?? key, { parts, buyer });
  }

  /** A party with needs of its own sits where it really did, if it can. */
  private place(request: BookingRequest, real: SeatLabel[] | undefined): Slot[] | undefined {
    const { event } = this;
    const { size, category, wheelchairs, split, house, section } = request;
    const wanted = request.seats ?? (wheelchairs || split || house || section ? real : undefined);
    const parts =
      wanted?.every((seat) => event.hall.indexOf(seat) !== undefined) && partsOf(event.hall, wanted);
    if (parts && this.fit(parts)) return parts;
    return wheelchairs || (size > event.maxGroup && !real) ? undefined : this.firstFit(size, category);
  }

  private placeAgain(before: Slot[], size: number): Slot[] {
    let left = size;
    const kept = before.map(({ first, size: had }) => ({ first, size: Math.min(had, (left -= had) + had) }));
    return left <= 0 ? kept.filter((part) => part.size > 0) : (this.firstFit(size) ?? before);
  }

  private firstFit(size: number, category?: string): Slot[] | undefined {
    const isAsked = (index: number): boolean =>
      category === undefined || category === this.event.categories[index].name;
    const room = this.rooms.find(({ longest }, index) => longest >= size && isAsked(index));
    return room && [{ first: room.best(this.firstThatFits, size)!.first, size }];
  }

  private seat(key: string, party: Party): void {
    this.parties.set(key, party);
    for (const { first, size } of party.parts) this.seating.set(first, size, TAKEN);
    this.people += sumOf(party.parts, ({ size }) => size);
  }

  private unseat(key: string): Party | undefined {
    const party = this.parties.get(key);
    if (!party) return undefined;
    this.parties.delete(key);
    for (const { first, size } of party.parts) this.seating.set(first, size, EMPTY);
    this.people -= sumOf(party.parts, ({ size }) => size);
    return party;
  }

  private noteLapse(buyer: string | undefined): void {
    const { leavers } = this;
    if (buyer === undefined || !leavers.has(buyer)) this.holds.lapsed++;
    if (buyer !== undefined && leavers.add(buyer).size > MOST_LEAVERS)
      leavers.delete(leavers.values().next().value!);
  }
}
