import { bestOf } from '../../common/lists';
import { payShareOf } from '../../demand/evidence';
import { FullhouseError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import { labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED, EMPTY, Seating, TAKEN } from '../../venue/seating';
import { claimOf, type Wish } from '../placing/claim';
import type { HallState } from '../placing/hall-state';
import { place, withinOwnSeats } from '../placing/place';
import { isRefusal, type Placement } from '../placing/placement';
import type { AmendedChange, BookingRequest, Change, ChangeOf, DecidedChange } from '../schema';
import { areTogether, linesOf, wheelchairPlacesAmong } from '../seats';
import { endsBooking, isGeneralSale } from '../state/booking';
import { isDemand } from '../state/buyers';
import { renamesOf } from '../state/renames';
import { FirstFit } from './first-fit';

/** So many of the latest buyers who let a hold go are remembered, so that each counts once. */
const MOST_LEAVERS = 200;

interface Party {
  seats: number[];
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
 * The hall as it would be had first come (see `FIRST_COME_RULE`) answered the same buyers. Each is seated once, and
 * leaves when their real booking ends. Of the holds that were really refused, only the share that would have been paid keeps its seats.
 */
export class FirstComeShadow implements HallState {
  people = 0;
  readonly seating: Seating;
  readonly policy: FirstFit;
  /** By the id of the real booking, or by `keyOfRefused`. */
  private readonly parties = new Map<string, Party>();
  /** By seat: the key of the party that sits there. */
  private readonly sitting = new Map<number, string>();
  /** By `labelKey`. They are kept by label, since a history may name seats as an earlier hall did. */
  private readonly blocked = new Map<string, SeatLabel>();
  private readonly holds: SavedShadow['holds'];
  private readonly leavers: Set<string>;

  constructor(
    readonly event: SaleEvent,
    saved?: SavedShadow,
  ) {
    this.seating = new Seating(event);
    this.holds = { paid: 0, lapsed: 0, ...saved?.holds };
    this.leavers = new Set(saved?.leavers);
    this.block(saved?.blocked ?? []);
    // After an edit of the hall, some may no longer fit where they sat.
    const moved: SavedShadow['parties'] = [];
    for (const [key, party] of saved?.parties ?? []) {
      if (party.seats.every((seat) => this.seating.isFree(seat))) this.seat(key, party);
      else moved.push([key, party]);
    }
    this.policy = new FirstFit(event, this.seating);
    for (const [key, party] of moved) this.seatElsewhere(key, party);
  }

  save(): SavedShadow {
    const { parties, blocked, holds, leavers } = this;
    return {
      parties: [...parties],
      blocked: [...blocked.values()],
      holds: { ...holds },
      leavers: [...leavers],
    };
  }

  follow(change: Change): void {
    if (change.type === 'decided') this.answer(change);
    if (change.type === 'confirmed') this.confirm(change);
    if (change.type === 'amended') this.amend(change);
    if (change.type === 'blocked') this.block(change.seats);
    if (change.type === 'unblocked') this.unblock(change.seats);
    if (change.type === 'relabelled' && this.blocked.size > 0) {
      const blocked = [...this.blocked.values()];
      this.unblock(blocked);
      this.block(blocked.map(renamesOf(change).label));
    }
    if (endsBooking(change)) {
      const party = this.unseat(change.bookingId);
      if (party && change.type !== 'cancelled') this.noteLapse(party.buyer);
    }
  }

  /** Whoever first come had put on these seats has to move, or the hall would hold more than it can. */
  private block(labels: SeatLabel[]): void {
    const displaced: SavedShadow['parties'] = [];
    for (const label of labels) {
      this.blocked.set(labelKey(label), label);
      const seat = this.event.hall.indexOf(label);
      if (seat === undefined) continue;
      const key = this.sitting.get(seat);
      if (key !== undefined) displaced.push([key, this.unseat(key)!]);
      this.seating.set(seat, 1, BLOCKED);
    }
    for (const [key, party] of displaced) this.seatElsewhere(key, party);
  }

  private unblock(labels: SeatLabel[]): void {
    for (const label of labels) {
      this.blocked.delete(labelKey(label));
      const seat = this.event.hall.indexOf(label);
      if (seat !== undefined && this.seating.occupancy[seat] === BLOCKED) this.seating.set(seat, 1, EMPTY);
    }
  }

  private answer(change: DecidedChange): void {
    const { request, decision, waitId } = change;
    const { buyer, holdSeconds, requestId } = request;
    const { bookingId } = decision;
    const key = keyOfRefused(change);
    // First come may have seated a waiting group when it first asked, and would not have lost it since.
    if (waitId !== undefined && this.parties.has(key)) return;
    if (!bookingId) {
      const wouldLeave =
        holdSeconds !== undefined && lotOf(buyer ?? requestId) >= payShareOf(this.event, this.holds);
      if (!isDemand(change) || !isGeneralSale(request) || wouldLeave || this.parties.has(key)) return;
    } else if (buyer !== undefined) this.unseat(key);

    // A party that has needs of its own sits where it really did if it can.
    const { size, category, section, area, wheelchairs, split, near } = request;
    const hasNeeds = Boolean(wheelchairs || split || section || near) || !isGeneralSale(request);
    const wanted = request.seats ?? (hasNeeds ? decision.seats : undefined);
    const seats =
      this.findForPicker(request) ??
      (wanted && this.find({ size, wheelchairs, seats: wanted, split: true })) ??
      this.find({
        size,
        category,
        section,
        area: this.areaAt(decision.seats ?? request.seats) ?? area,
        wheelchairs,
        split,
        near,
      });
    if (seats) this.seat(bookingId ?? key, { seats, buyer });
  }

  /** The nearest place to the one that the buyer wanted which leaves no lone seat or, failing that, the nearest. */
  private findForPicker(request: BookingRequest): number[] | undefined {
    const { size, section, seats, wheelchairs, split, override } = request;
    const near = request.near ?? seats?.[size >> 1];
    if (!near || wheelchairs || split || override || !isGeneralSale(request)) return undefined;
    const { hall, categories, categoryOf } = this.event;
    const seat = hall.indexOf(near);
    if (seat === undefined || seat >= hall.rowSeats || categoryOf[seat] < 0) return undefined;
    // Named seats have a price, which the buyer keeps to.
    const category = seats ? categories[categoryOf[seat]].name || undefined : request.category;
    const wish = { size, category, section, near };
    const offered = this.placed(wish);
    return offered?.explanation.rule === 'near' ? offered.seats : this.find(wish);
  }

  private confirm({ bookingId, buyer, revived }: ChangeOf<'confirmed'>): void {
    this.holds.paid++;
    const seats =
      revived &&
      this.find({ size: revived.size, area: this.areaAt(revived.seats), wheelchairs: revived.wheelchairs });
    if (seats) this.seat(bookingId, { seats, buyer });
  }

  private amend({ request: { bookingId }, decision, wheelchairs }: AmendedChange): void {
    const { size, parts } = decision;
    const before = this.unseat(bookingId);
    if (!before) return;
    const area = this.areaAt(decision.seats);
    // A party that has left a standing area for seats is placed as a new one.
    const hasSatDown = area === undefined && this.event.hall.areaOf(before.seats[0]) !== undefined;
    const own = hasSatDown ? undefined : new Set(before.seats);
    const seats = this.find({ size, area, wheelchairs, split: parts !== undefined }, own);
    this.seat(bookingId, { ...before, seats: seats ?? before.seats });
  }

  private seatElsewhere(key: string, party: Party): void {
    const { hall } = this.event;
    const inHall = party.seats.filter((seat) => seat < hall.seats.length);
    const wheelchairs =
      this.event.companions.seatsOf.size > 0 ? wheelchairPlacesAmong(hall, inHall).length : 0;
    const seats = this.find({
      size: party.seats.length,
      wheelchairs,
      area: hall.areaOf(party.seats[0])?.name,
      split: inHall.length > 0 && !areTogether(hall, inHall),
    });
    if (seats) this.seat(key, { ...party, seats });
  }

  /** The name of the standing area that these places are in, if they are such. */
  private areaAt(labels: SeatLabel[] = []): string | undefined {
    const { hall } = this.event;
    if (hall.areas.length === 0 || labels.length === 0) return undefined;
    return hall.areaOf(hall.indexOf(labels[0]) ?? -1)?.name;
  }

  private find(wish: Wish, own?: Set<number>): number[] | undefined {
    return this.placed({ ...wish, override: true }, own)?.seats;
  }

  /** Takes the same path as a real booking does. */
  private placed(wish: Wish, own?: Set<number>): Placement | undefined {
    try {
      const claim = claimOf(this, wish, own);
      const outcome = (own && withinOwnSeats(this, claim, 0)) ?? place(this, claim, 0);
      return isRefusal(outcome) ? undefined : outcome;
    } catch (error) {
      if (!(error instanceof FullhouseError)) throw error;
      // The request names seats, a section, a category or an area as an earlier hall did.
      const { size, wheelchairs, split, override } = wish;
      const area = wish.area && this.standInFor(wish.area);
      const namesAny =
        area !== wish.area || [wish.category, wish.section, wish.near].some((name) => name !== undefined);
      return namesAny ? this.placed({ size, area, wheelchairs, split, override }, own) : undefined;
    }
  }

  /** The area of that name or, if there is no longer one, the emptiest. */
  private standInFor(name: string): string | undefined {
    const { areas } = this.event.hall;
    if (areas.length === 0) return undefined;
    if (areas.some((area) => area.name === name)) return name;
    return bestOf(areas, (area) => this.seating.freeIn(area)).name;
  }

  private seat(key: string, party: Party): void {
    this.parties.set(key, party);
    for (const seat of party.seats) this.sitting.set(seat, key);
    for (const { first, size } of linesOf(this.event.hall, party.seats)) this.seating.set(first, size, TAKEN);
    this.people += party.seats.length;
  }

  private unseat(key: string): Party | undefined {
    const party = this.parties.get(key);
    if (!party) return undefined;
    this.parties.delete(key);
    for (const seat of party.seats) this.sitting.delete(seat);
    for (const { first, size } of linesOf(this.event.hall, party.seats)) this.seating.set(first, size, EMPTY);
    this.people -= party.seats.length;
    return party;
  }

  private noteLapse(buyer: string | undefined): void {
    const { leavers } = this;
    if (buyer === undefined || !leavers.has(buyer)) this.holds.lapsed++;
    if (buyer === undefined) return;
    leavers.add(buyer);
    const [oldest] = leavers;
    if (leavers.size > MOST_LEAVERS) leavers.delete(oldest);
  }
}
