import { Evidence } from '../../demand/evidence';
import { Forecaster } from '../../demand/forecaster';
import { type Prospect, withKnownGroups } from '../../demand/prospect';
import type { SaleEvent } from '../../event/event';
import { shareOf } from '../category-share';
import type { FreeRoom } from '../room/free-room';
import type { Stock } from '../room/stock';
import { TUNING } from '../tuning';
import type { Ask } from '../verdict';
import { patienceOf, Prices } from './prices';

interface Kept {
  prospect: Prospect;
  /** It is good while the evidence's version and the window's elapsed part are within these. */
  untilVersion: number;
  untilElapsed: number;
  /** Set where it was made for one request alone: it is then that request's, and describes what follows it. */
  isForOne: boolean;
}

/** From a sale's evidence to the prices of its room, which a large hall need not renew for every request. */
export class Pricer {
  readonly forecaster: Forecaster;
  readonly evidence: Evidence;
  private kept?: Kept;
  private readonly prices = new WeakMap<Stock, Prices>();

  constructor(
    private readonly event: SaleEvent,
    private readonly rooms: FreeRoom[],
    private readonly furnitureRoomOf: (category: number) => number,
  ) {
    this.forecaster = Forecaster.of(event);
    this.evidence = new Evidence(event);
  }

  /** The prices of any stock for the demand that will follow a request. Nothing is worked out until asked for. */
  after(ask: Ask, nowMs: number | undefined): (stock: Stock) => Prices {
    let prospect: Prospect | undefined;
    return (stock) => {
      prospect ??= this.demandAfter(ask, nowMs);
      if (!this.prices.get(stock)?.isGoodFor(prospect))
        this.prices.set(stock, this.pricesOf(stock, prospect));
      return this.prices.get(stock)!;
    };
  }

  /** The demand that will follow a request. */
  demandAfter({ size, isCounted, rivals }: Ask, nowMs: number | undefined): Prospect {
    const prospect = this.prospectAfter(isCounted ? undefined : size, nowMs);
    return rivals ? withKnownGroups(prospect, rivals) : prospect;
  }

  /** The demand still to come, near enough for anything but a decision. */
  current(nowMs: number | undefined): Prospect {
    const { kept } = this;
    return kept && this.isGood(kept, nowMs) ? kept.prospect : this.forecaster.prospect(this.evidence, nowMs);
  }

  pricesOf(stock: Stock, prospect: Prospect): Prices {
    return new Prices(stock, prospect, this.shareOf(stock.category, stock.room.capacity));
  }

  /** A category's share of the demand, or the share of some of its room: its rows and its tables divide it by size. */
  shareOf(category: number, part?: number): number {
    const room = this.rooms[category].capacity + this.furnitureRoomOf(category);
    const share = shareOf(this.event, this.evidence, category, room / this.capacity);
    return part === undefined || part === room ? share : (share * part) / room;
  }

  private get capacity(): number {
    return this.rooms.reduce(
      (total, { capacity }, category) => total + capacity + this.furnitureRoomOf(category),
      0,
    );
  }

  private prospectAfter(sizeInHand: number | undefined, nowMs: number | undefined): Prospect {
    const { evidence, forecaster, kept } = this;
    if (kept && !kept.isForOne && this.isGood(kept, nowMs)) return kept.prospect;
    const life = Math.min(patienceOf(this.capacity), Math.floor(evidence.requests * TUNING.prospectLife));
    const elapsed = evidence.elapsed(nowMs) ?? 0;
    this.kept = {
      prospect: forecaster.prospect(evidence, nowMs, life === 0 ? sizeInHand : undefined),
      untilVersion: evidence.version + Math.max(1, life),
      untilElapsed: elapsed + (1 - elapsed) * TUNING.prospectLife,
      isForOne: life === 0,
    };
    return this.kept.prospect;
  }

  private isGood({ untilVersion, untilElapsed }: Kept, nowMs: number | undefined): boolean {
    const { evidence } = this;
    return evidence.version <= untilVersion && (evidence.elapsed(nowMs) ?? 0) <= untilElapsed;
  }
}
