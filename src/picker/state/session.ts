import type { InputOf } from '../../api/operations';
import type { BuyerLimits, BuyerState, Party } from '../../api/seat-feed';
import { newRequestId } from '../../client/request-ids';
import type { FullhouseError } from '../../errors';
import type { Booking, WaitingEntry } from '../../sale/schema';
import type { TextName } from '../texts';
import { type Address, Link, type Seats } from './link';
import { whyNotOffered } from './offer';

/** A party that is changed again within this time is seated once, not for each step. */
const SETTLE_MS = 400;

/** Where a buyer wants to sit. With none of these, it is the engine's choice. */
export type Wish = Pick<InputOf<'book'>, 'near' | 'seats' | 'area' | 'category' | 'split'>;

export interface State {
  party: Party;
  seats?: Seats;
  limits?: BuyerLimits;
  /** Whether the server has said what the buyer has. */
  isKnown: boolean;
  hold?: Booking;
  waiting?: WaitingEntry;
  /** The latest hold that is over, as it ended. */
  ended?: Booking;
  /** Why the server cannot be used. */
  problem?: FullhouseError;
  /** The hold may be about to be replaced or released, so its id must not be sent to the shop. */
  isChanging: boolean;
  /** What came of the buyer's last action, as sentences. */
  news: TextName[];
}

/** What one buyer sees and does. The server has the hold, so a new session finds it again. */
export class Session {
  state: State;
  private readonly link: Link;
  private isClosed = false;
  private actions: Promise<void> = Promise.resolve();
  private latestChange?: object;
  private holdTimer?: ReturnType<typeof setTimeout>;

  constructor(
    address: Address,
    size: number,
    private readonly onChange: () => void,
  ) {
    this.state = { party: { size }, isKnown: false, isChanging: false, news: [] };
    this.link = new Link(address, this.state.party, {
      seats: (seats) => this.update({ seats }),
      buyer: (state, limits) => this.takeBuyer(state, limits),
      problem: (problem) => this.takeProblem(problem),
    });
  }

  nowMs(): number {
    return this.link.nowMs();
  }

  /** A hold follows the party's size, so that what the form sends is what the fields show. */
  changeParty(changed: Partial<Party>): void {
    const before = this.state.party;
    const party = this.setParty(changed);
    const { hold } = this.state;
    if (!hold || (party.size === before.size && party.wheelchairs === before.wheelchairs)) return;
    this.change(async () => {
      if (!isHoldFor(this.state.hold, this.state.party)) await this.book(this.wishBeside(hold));
    }, SETTLE_MS);
  }

  hold(wish: Wish = {}): void {
    this.change(() => this.book(wish));
  }

  /** Holds the place on offer that is nearest to a seat, and says why if that seat is not part of it. */
  holdNear(seat: number, category?: string): void {
    const { seats, party } = this.state;
    const { floor } = seats!;
    const why = whyNotOffered(seats!, party, seat);
    this.change(async () => {
      const hold = await this.book({ near: floor.labelsOf([seat])[0], category });
      if (!hold) return;
      const isThere = floor.indexesOf(hold.seats).some((held) => {
        return held === seat || (floor.tableOf(seat) !== undefined && floor.areInOneRun(held, seat));
      });
      if (!isThere) this.update({ news: why ? [why, 'nearest'] : ['nearest'] });
    });
  }

  holdInArea(index: number): void {
    const { floor, areas } = this.state.seats!;
    if (areas[index].isOnOffer) this.hold({ area: floor.areas[index].name });
    else this.update({ news: ['whyAreaNotOffered'] });
  }

  /** The very seats if they are still on offer, and else the nearest. */
  holdExactly({ seats, category }: Pick<Booking, 'seats' | 'category'>): void {
    this.change(async () => {
      const beside = this.wishBeside({ seats, category });
      if (beside.area !== undefined || seats.length !== this.state.party.size) return this.book(beside);
      if (await this.book({ seats, category }).catch(() => undefined)) return;
      if (await this.book(beside)) this.update({ news: ['nearest'] });
    });
  }

  release(): void {
    this.change(async () => {
      const { hold } = this.state;
      if (hold) this.takeHold(await this.link.call('release', { bookingId: hold.bookingId }));
    });
  }

  renew(): void {
    this.act(async () => {
      const { hold, limits } = this.state;
      if (!hold) return;
      const { bookingId } = hold;
      this.takeHold(await this.link.call('extend', { bookingId, holdSeconds: limits!.holdSeconds }));
      this.update({ news: ['renewed'] });
    });
  }

  joinWaitingList(): void {
    this.act(async () => {
      if (this.state.waiting) return;
      const entry = await this.link.call('wait', { requestId: newRequestId(), ...this.state.party });
      if (entry.status === 'waiting' && !this.state.hold) this.update({ waiting: entry, news: [] });
    });
  }

  leaveWaitingList(): void {
    this.act(async () => {
      const { waiting } = this.state;
      if (waiting) await this.link.call('leaveWaiting', { waitId: waiting.waitId });
      this.update({ waiting: undefined });
    });
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.holdTimer);
    this.link.close();
  }

  private update(changed: Partial<State>): void {
    if (this.isClosed) return;
    this.state = { ...this.state, ...changed };
    this.onChange();
  }

  /** Actions run one after another, in the order in which the buyer made them. */
  private act(action: () => Promise<unknown>): void {
    this.actions = this.actions.then(action).then(
      () => {},
      () => this.update({ news: ['failed'] }),
    );
  }

  /** An action that replaces or ends the hold. Of several that wait for their turn, only the last is done. */
  private change(action: () => Promise<unknown>, delayMs = 0): void {
    const ticket = (this.latestChange = {});
    const isLatest = (): boolean => this.latestChange === ticket;
    this.update({ isChanging: true, news: [] });
    const run = async (): Promise<void> => {
      if (isLatest()) await action().finally(() => isLatest() && this.update({ isChanging: false }));
    };
    setTimeout(() => this.act(run), delayMs);
  }

  private async book(wish: Wish): Promise<Booking | undefined> {
    const { party } = this.state;
    const place = { ...party, category: wish.category ?? party.category };
    const asked = wish.area === undefined ? { ...wish, ...place } : { size: party.size, area: wish.area };
    const { bookingId } = await this.link.call('book', { requestId: newRequestId(), ...asked });
    if (bookingId === undefined) {
      this.update({ news: [this.state.hold ? 'refusedKeepsHold' : 'refused'] });
      return undefined;
    }
    this.takeHold(await this.link.call('getBooking', { bookingId }));
    this.update({ waiting: undefined, news: [] });
    // The feed tells only of what differs from its last message, so it must see this hold in order to tell of its end.
    this.link.watch(this.state.party);
    return this.state.hold;
  }

  private wishBeside({ seats, category }: Pick<Booking, 'seats' | 'category'>): Wish {
    const { section, row, seat } = seats[(seats.length - 1) >> 1];
    const area = this.state.seats?.floor.areas.find((each) => each.name === row && each.section === section);
    if (!area) return { near: { section, row, seat }, category };
    return this.state.party.wheelchairs ? {} : { area: area.name };
  }

  private setParty(changed: Partial<Party>): Party {
    const { category, wheelchairs = 0, ...wanted } = { ...this.state.party, ...changed };
    const size = Math.max(1, Math.min(wanted.size, this.state.limits?.maxSize ?? Infinity));
    const party = { size, category, wheelchairs: Math.min(wheelchairs, size) || undefined };
    if (JSON.stringify(party) === JSON.stringify(this.state.party)) return this.state.party;
    this.update({ party, news: [] });
    this.link.watch(party);
    return party;
  }

  private takeProblem(problem?: FullhouseError): void {
    // The event was edited, and has lost the category that the buyer chose.
    if (problem?.field === 'category') this.setParty({ category: undefined });
    else this.update({ problem });
  }

  private takeBuyer({ hold, waiting }: BuyerState, limits = this.state.limits): void {
    const before = this.state;
    this.update({ waiting, limits });
    const isFromElsewhere = hold && hold.bookingId !== before.hold?.bookingId && !before.isChanging;
    const known = isFromElsewhere ? hold : before.isKnown ? undefined : waiting;
    this.setParty(known ? { size: known.size, wheelchairs: known.wheelchairs } : {});

    if (hold) this.takeHold(hold);
    else if (before.hold) this.learnEndOf(before.hold);
    if (hold && hold.bookingId === before.waiting?.waitId) this.update({ news: ['offered'] });
    this.update({ isKnown: true });
  }

  /** The feed says only that a hold is over. It may have been paid for, or released in another tab. */
  private learnEndOf(hold: Booking): void {
    this.act(async () => {
      if (this.state.hold?.bookingId !== hold.bookingId) return;
      const lapsed: Booking = { ...hold, status: 'expired' };
      this.takeHold(await this.link.call('getBooking', { bookingId: hold.bookingId }).catch(() => lapsed));
    });
  }

  private takeHold(booking: Booking): void {
    const { hold, news } = this.state;
    const isSame = booking.bookingId === hold?.bookingId;
    if (booking.status === 'held') {
      clearTimeout(this.holdTimer);
      // It ends on time even with no connection.
      const lapse = (): void => this.takeHold({ ...booking, status: 'expired' });
      this.holdTimer = setTimeout(lapse, Date.parse(booking.expiresAt!) - this.nowMs());
      this.update({ hold: booking, ended: undefined, news: isSame ? news : [] });
    } else if (isSame) {
      clearTimeout(this.holdTimer);
      this.update({ hold: undefined, ended: booking, news: [] });
    }
  }
}

function isHoldFor(hold: Booking | undefined, { size, wheelchairs = 0 }: Party): boolean {
  return hold?.size === size && (hold.wheelchairs ?? 0) === wheelchairs;
}
