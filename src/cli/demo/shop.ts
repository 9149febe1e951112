import { setTimeout as sleep } from 'node:timers/promises';
import type { Client, Decision } from '../../client';
import { FullhouseError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import type { DrawnRequest } from '../../simulation/draw-sale';
import { nearestTo } from '../../simulation/pick';
import type { SeatLabel } from '../../venue/schema';

/** Of the time that an offer lasts: how long a buyer takes to pay. */
const PAYING_SHARE = 0.3;
/** How often a waiting group looks for its offer, in that time. */
const LOOKS = 6;
const HOLD_SECONDS = 300;

/** A buyer who is too late for a hold or for the sale just goes away. */
function tooLate(error: unknown): undefined {
  if (error instanceof FullhouseError && (error.code === 'expired' || error.code === 'conflict'))
    return undefined;
  throw error;
}

/** Plays the demo's buyers through an ordinary client, as a shop would. */
export class DemoShop {
  private readonly id: string;
  private readonly offerMs: number;

  constructor(
    private readonly client: Client,
    private readonly event: SaleEvent,
    private readonly signal: AbortSignal,
    /** Told of each hold, and of each group that joins the waiting list. */
    private readonly tell: (size: number, what: string, seats?: SeatLabel[]) => void,
  ) {
    this.id = event.definition.id;
    this.offerMs = 1000 * event.offerSeconds;
  }

  /** Ends once the buyer has paid or gone. */
  async serve(request: DrawnRequest, buyer: string): Promise<void> {
    const { client, id: event } = this;
    const { size, hold, waits } = request;
    const { bookingId, seats, reason } = await this.hold(request, buyer);
    if (bookingId) {
      this.tell(size, hold === 'abandons' ? 'abandons' : request.spot ? 'picks' : 'takes', seats);
      return this.settle(bookingId, hold !== 'abandons');
    }
    if (!waits || (reason !== 'no-room' && reason !== 'reserved')) return;
    const entry = await client.wait({ event, size, buyer }).catch(tooLate);
    if (!entry) return;
    this.tell(size, 'waits');
    if (!(await this.offerFor(entry.waitId))) return;
    const offer = await client.getBooking({ event, bookingId: entry.waitId });
    this.tell(size, waits === 'takes' ? 'returns' : 'declines', offer.seats);
    await this.settle(offer.bookingId, waits === 'takes');
  }

  /** A picker taps the seat at their spot, and gets the nearest place on offer. */
  private hold({ size, spot }: DrawnRequest, buyer: string): Promise<Decision> {
    const { hall } = this.event;
    const tapped = spot && nearestTo(hall, spot, 1, [...hall.seats.keys()]);
    const near = tapped === undefined ? undefined : hall.labelsOf(tapped, 1)[0];
    return this.client.book({ event: this.id, size, buyer, holdSeconds: HOLD_SECONDS, near });
  }

  private async settle(bookingId: string, pays: boolean): Promise<void> {
    await sleep(PAYING_SHARE * this.offerMs * (pays ? 1 : 2), undefined, { signal: this.signal });
    await this.client[pays ? 'confirm' : 'release']({ event: this.id, bookingId }).catch(tooLate);
  }

  private async offerFor(waitId: string): Promise<boolean> {
    while (Date.now() < this.event.window.closesMs!) {
      const { entries } = await this.client.listWaiting({ event: this.id, status: 'offered' });
      if (entries.some((entry) => entry.waitId === waitId)) return true;
      await sleep(this.offerMs / LOOKS, undefined, { signal: this.signal });
    }
    return false;
  }
}
