import type { BuyerState, Party, SeatPicture, SeatsAnswer } from '../../api/seat-feed';
import { groupBy } from '../../common/lists';
import { isPassing } from '../../errors';
import { claimOf } from '../../sale/placing/claim';
import type { Ledger } from '../../sale/state/ledger';
import { BuyerCaller, type Grant } from '../access/buyer-caller';
import { shownBooking, shownEntry } from '../access/buyer-sight';
import type { Backend } from '../base/backend';
import { giveWay } from '../base/pace';
import type { Desks } from '../desk/desks';
import { pictureOf, type Viewpoint } from './seat-picture';
import { type ClientSocket, type SocketServer, type Subscriber, Subscribers } from './subscribers';

/** The feed gets one part in this many of the server's time. Raising it makes a crowd's pictures older. */
const TIME_SHARE = 16;
const LONGEST_REST_MS = 5000;
/** Offers and the sale's status move with the clock, so even an unchanged event is drawn again this often. */
const REDRAW_MS = 1000;
/** A large hall's picture costs a phone more to paint, so it is sent less often: a stadium's about once a second. */
const SEATS_PER_MS = 75;
/** Bookings get their turn between so many writes to sockets. */
const SOCKETS_AT_A_TIME = 100;

type Holdings = Pick<BuyerState, 'hold' | 'waiting'>;

interface Drawn {
  picture: SeatPicture;
  /** The same for two pictures that look the same. */
  json: string;
}

interface Position {
  viewpoint: Viewpoint;
  viewpointKey: string;
  buyer?: string;
  sentJson: string;
  /** The ledger's own objects, which it replaces and never changes. */
  sentHoldings: Holdings;
}

/** The pictures of one event as of one moment, by viewpoint. */
interface Gallery {
  stamp?: string;
  /** They are not replaced before this time. */
  keptUntilMs?: number;
  pictures: Map<string, Promise<Drawn>>;
}

function holdingsOf(ledger: Ledger, buyer: string): Holdings {
  return { hold: ledger.holdOf(buyer), waiting: ledger.waitingList.waitingFor(buyer).at(0) };
}

function stateOf(event: string, { hold, waiting }: Holdings): BuyerState {
  return { event, hold: hold && shownBooking(hold), waiting: waiting && shownEntry(waiting) };
}

/**
 * Sends pickers whole pictures of the seats, and each buyer their own hold. A picture is drawn once for all who ask
 * the same, and the feed rests in proportion to its work, so a larger crowd slows the pictures and not the sale.
 */
export class SeatFeed {
  readonly subscribers = new Subscribers<Position>();
  private readonly galleries = new Map<string, Gallery>();
  private workedMs = 0;
  private restsUntilMs = 0;

  constructor(
    private readonly io: SocketServer,
    private readonly backend: Backend,
    private readonly desks: Desks,
  ) {}

  /** A socket follows one party for each event, so a second call changes the party. */
  async watch(socket: ClientSocket, event: string, party: Party): Promise<SeatsAnswer> {
    const { caller } = socket.data;
    const grant: Grant | undefined = caller instanceof BuyerCaller ? caller.grant : undefined;
    const { instance, nowMs, maxGroup, holdings } = await this.desks.of(event).read((copy) => {
      const { sale, head } = copy;
      // This throws where the party makes no sense in this hall, so that no picture is kept for it.
      claimOf(sale, party);
      const holdings = grant ? holdingsOf(sale.ledger, grant.buyer) : {};
      return { instance: head.instance, nowMs: copy.nowMs(), maxGroup: sale.event.maxGroup, holdings };
    });
    const readAtMs = performance.now();
    // A picker learns its limit from this answer, so a party that is too large is cut down and not refused.
    const maxSize = grant ? (grant.maxSize ?? maxGroup) : Infinity;
    const size = Math.min(party.size, maxSize);
    const wheelchairs = Math.min(party.wheelchairs ?? 0, size);
    const viewpoint = {
      size,
      category: party.category,
      wheelchairs,
      allocation: grant?.allocation,
      presale: caller.info.presale,
    };
    const viewpointKey = JSON.stringify(viewpoint);
    const drawn = await this.draw(event, viewpointKey, viewpoint);

    const position = {
      viewpoint,
      viewpointKey,
      buyer: grant?.buyer,
      sentJson: drawn.json,
      sentHoldings: holdings,
    };
    this.subscribers.add(event, { socket, instance, position });
    const limits = grant && {
      maxSize,
      holdSeconds: grant.holdSeconds,
      expiresAt: new Date(grant.expiresMs).toISOString(),
    };
    return {
      now: new Date(nowMs + performance.now() - readAtMs).toISOString(),
      picture: drawn.picture,
      buyer: limits && { ...stateOf(event, holdings), limits },
    };
  }

  async push(): Promise<void> {
    if (performance.now() < this.restsUntilMs) return;
    const events = new Set(this.subscribers.events());
    for (const event of this.galleries.keys()) if (!events.has(event)) this.galleries.delete(event);

    this.workedMs = 0;
    const results = await Promise.allSettled([...events].map((event) => this.pushEvent(event)));
    this.restsUntilMs = performance.now() + Math.min((TIME_SHARE - 1) * this.workedMs, LONGEST_REST_MS);
    for (const result of results) {
      if (result.status === 'rejected' && !isPassing(result.reason)) throw result.reason;
    }
  }

  private async pushEvent(event: string): Promise<void> {
    const stamp = [this.backend.activity.versionOf(event), Math.floor(Date.now() / REDRAW_MS)].join();
    const last = this.galleries.get(event);
    if (last?.stamp === stamp || performance.now() < (last?.keptUntilMs ?? 0)) return;
    const gallery: Gallery = { stamp, pictures: new Map() };
    this.galleries.set(event, gallery);
    const ready = this.subscribers.ready(event);
    const head = await this.backend.sales.findHead(event);
    const current = this.subscribers.current(event, head, ready);
    if (!head || current.length === 0) return;
    gallery.keptUntilMs = performance.now() + head.profile.seats / SEATS_PER_MS;

    await this.sendHoldings(event, current);
    for (const [viewpointKey, alike] of groupBy(current, ({ position }) => position.viewpointKey)) {
      await this.sendPicture(await this.draw(event, viewpointKey, alike[0].position.viewpoint), alike);
    }
  }

  /** They are sent as they are read, so that none overtakes the answer to a later call. */
  private sendHoldings(event: string, subscribers: Subscriber<Position>[]): Promise<void> {
    const send = (ledger: Ledger): void => {
      for (const { socket, position } of subscribers) {
        if (position.buyer === undefined) continue;
        const holdings = holdingsOf(ledger, position.buyer);
        const { hold, waiting } = position.sentHoldings;
        if (holdings.hold === hold && holdings.waiting === waiting) continue;
        position.sentHoldings = holdings;
        socket.emit('buyer', stateOf(event, holdings));
      }
    };
    return this.desks.of(event).read(({ sale }) => this.timed(() => send(sale.ledger)));
  }

  private async sendPicture({ picture, json }: Drawn, subscribers: Subscriber<Position>[]): Promise<void> {
    const behind = subscribers.filter(({ position }) => position.sentJson !== json);
    for (let from = 0; from < behind.length; from += SOCKETS_AT_A_TIME) {
      await giveWay();
      // One that has changed its party since must not be sent the old party's offer.
      const some = behind
        .slice(from, from + SOCKETS_AT_A_TIME)
        .filter((subscriber) => this.subscribers.has(picture.event, subscriber));
      for (const { position } of some) position.sentJson = json;
      // To an empty list of rooms, Socket.IO would send it to everyone.
      if (some.length > 0)
        this.timed(() => this.io.to(some.map(({ socket }) => socket.id)).emit('seats', picture));
    }
  }

  private draw(event: string, viewpointKey: string, viewpoint: Viewpoint): Promise<Drawn> {
    const gallery = this.galleries.get(event) ?? { pictures: new Map() };
    this.galleries.set(event, gallery);
    const earlier = gallery.pictures.get(viewpointKey);
    if (earlier) return earlier;
    const drawing = this.drawAfresh(event, viewpoint);
    gallery.pictures.set(viewpointKey, drawing);
    drawing.catch(() => gallery.pictures.delete(viewpointKey));
    return drawing;
  }

  private async drawAfresh(event: string, viewpoint: Viewpoint): Promise<Drawn> {
    await this.desks.of(event).prepareOffer(viewpoint.size);
    return this.desks.of(event).read((copy) => {
      const picture = this.timed(() => pictureOf(copy, viewpoint));
      return { picture, json: JSON.stringify(picture) };
    });
  }

  private timed<Result>(work: () => Result): Result {
    const startMs = performance.now();
    const result = work();
    this.workedMs += performance.now() - startMs;
    return result;
  }
}
