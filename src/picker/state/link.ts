import type { InputOf, OutputOf } from '../../api/operations';
import { type BuyerOperationName, ROUTES } from '../../api/routes';
import type { BuyerLimits, BuyerState, Party, SeatPicture, SeatsAnswer } from '../../api/seat-feed';
import { Connection } from '../../client/connection';
import { retrying } from '../../client/failures';
import { Http } from '../../client/http';
import { FullhouseError, isPassing } from '../../errors';
import { Floor } from '../../map/floor';

/** A buyer is waiting, so a call gives up sooner than a shop's would. */
const RETRY_MS = 8000;

export interface Address {
  /** Ends in a slash. */
  base: URL;
  event: string;
  buyerToken: string;
}

/** A picture, unpacked, with its hall. */
export interface Seats extends Omit<SeatPicture, 'seats'> {
  floor: Floor;
  letters: string;
}

interface Listener {
  seats(seats: Seats): void;
  buyer(state: BuyerState, limits?: BuyerLimits): void;
  /** With nothing, all is well again. */
  problem(problem?: FullhouseError): void;
}

function gunzip(bytes: BlobPart): Response {
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')));
}

/** One picker's connection to the server. It watches the seats for a party, and again after every break. */
export class Link {
  private readonly connection: Connection;
  private hall?: { edition: string; floor: Floor };
  private clockAheadMs = 0;
  /** Unpacking takes time, so messages queue here to be told in the order in which they came. */
  private arrivals: Promise<void> = Promise.resolve();

  constructor(
    private readonly address: Address,
    private wanted: Party,
    private readonly listener: Listener,
  ) {
    this.connection = new Connection(address.base, address.buyerToken, async () => undefined);
    this.connection.onProblem((problem) => listener.problem(problem));
    this.connection.onState((state) => state === 'connected' && this.watch(this.wanted));
    this.connection.socket
      .on('seats', (picture) => this.inTurn(() => this.takePicture(picture)))
      .on('buyer', (state) => this.inTurn(async () => listener.buyer(state)))
      .on('deleted', () => listener.problem(new FullhouseError('not-found', 'The event was deleted.')));
  }

  /** The server's clock. A buyer's own may be minutes out. */
  nowMs(): number {
    return Date.now() + this.clockAheadMs;
  }

  call<Name extends BuyerOperationName>(
    name: Name,
    input: Omit<InputOf<Name>, 'event'>,
  ): Promise<OutputOf<Name>> {
    const endMs = Date.now() + RETRY_MS;
    return retrying(
      () => this.connection.send(name, { event: this.address.event, ...input }),
      () => !this.connection.hasEnded && Date.now() < endMs,
    );
  }

  watch(party: Party): void {
    this.wanted = party;
    const { connection, address } = this;
    const isWanted = (): boolean => this.wanted === party && connection.state === 'connected';
    const attempt = async (): Promise<void> => {
      if (!isWanted()) return;
      const input = { event: address.event, ...party };
      const answer = await connection.send<SeatsAnswer>('watchSeats', input);
      this.clockAheadMs = Date.parse(answer.now) - Date.now();
      this.inTurn(() => this.takeAnswer(answer));
    };
    const mayRetry = (problem: FullhouseError): boolean => {
      if (problem.code === 'unavailable' && isWanted()) this.listener.problem(problem);
      return isWanted();
    };
    retrying(attempt, mayRetry).catch((error: FullhouseError) => {
      if (isWanted() && !isPassing(error)) this.listener.problem(error);
    });
  }

  close(): void {
    this.connection.close();
  }

  private inTurn(take: () => Promise<void>): void {
    this.arrivals = this.arrivals
      .then(take)
      .catch((error: unknown) =>
        error instanceof FullhouseError ? this.listener.problem(error) : reportError(error),
      );
  }

  private async takeAnswer({ picture, buyer }: SeatsAnswer): Promise<void> {
    if (!buyer) {
      // The key is in a page, where anyone can read it, so this must not seem to work.
      return this.listener.problem(
        new FullhouseError('forbidden', '`token` should be a buyer token, not a key.'),
      );
    }
    await this.takePicture(picture);
    this.listener.buyer(buyer, buyer.limits);
    if (this.connection.state === 'connected') this.listener.problem();
  }

  /** The browser keeps a hall in its cache, so a reload does not fetch a stadium again. */
  private async fetchFloor(): Promise<Floor> {
    const { base, buyerToken, event } = this.address;
    const fetchHall = (): Promise<OutputOf<'getHall'>> =>
      new Http(base, buyerToken).call(ROUTES.getHall, { event });
    return new Floor(await retrying(fetchHall, () => !this.connection.hasEnded));
  }

  private async takePicture({ seats, ...picture }: SeatPicture): Promise<void> {
    const { edition } = picture;
    if (edition !== this.hall?.edition) this.hall = { edition, floor: await this.fetchFloor() };
    const { floor } = this.hall;
    const bytes = Uint8Array.from(atob(seats), (character) => character.charCodeAt(0));
    const letters = await gunzip(bytes).text();
    // An edit may have come between the picture and the hall. The picture of the new edition is then on its way.
    const fits = letters.length === floor.seats.length && picture.areas.length === floor.areas.length;
    if (fits) this.listener.seats({ ...picture, floor, letters });
  }
}
