import { Evidence } from '../../demand/evidence';
import { Forecaster } from '../../demand/forecaster';
import { type Prospect, withKnownGroups } from '../../demand/prospect';
import type { SaleEvent } from '../../event/event';
import { shareOf } from '../category-share';
import type { FreeRoom } from '../room/free-room';
import type { Stock } from '../room/stock';
import { TUNING } from '../tuning';
import type { Ask } from '../verdict';
import { drawLapses, type Lapses, type OpenHolds } from './lapses';
import { patienceOf, BidPrices } from './bid-prices';

interface Kept {
  prospect: Prospect;
  lapses?: Lapses;
  /** It may be used until the evidence's version or the elapsed part of the window passes these. */
  untilVersion: number;
  untilElapsed: number;
  /** Set where it counts the request that was being decided, so that no later decision may use it. */
  isForOne: boolean;
}

/** Makes the bid prices of each stock from a sale's evidence. In a large hall it keeps them for several requests. */
export class BidPriceCache {
  readonly forecaster: Forecaster;
  readonly evidence: Evidence;
  openHolds: OpenHolds = () => [];
  private kept?: Kept;
  private readonly prices = new WeakMap<Stock, BidPrices>();

  constructor(
    private readonly event: SaleEvent,
    private readonly rooms: FreeRoom[],
    private readonly furnitureRoomOf: (category: number) => number,
  ) {
    this.forecaster = Forecaster.of(event);
    this.evidence = new Evidence(event);
  }

  /** The prices of any stock for the demand that will follow a request. Nothing is worked out until asked for. */
  after(ask: Ask, nowMs: number | undefined): (stock: Stock) => BidPrices {
    let prospect: Prospect | undefined;
    return (stock) => {
      prospect ??= this.demandAfter(ask, nowMs);
      if (!this.prices.get(stock)?.isGoodFor(prospect))
        this.prices.set(stock, this.pricesOf(stock, prospect, this.kept!.lapses));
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

  pricesOf(stock: Stock, prospect: Prospect, lapses?: Lapses): BidPrices {
    return new BidPrices(
      stock,
      prospect,
      this.shareOf(stock.category, stock.room.capacity),
      lapses?.scenarios,
    );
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
    const elapsed = evidence.elapsed(nowMs) ?? 0;
    const lapses = this.lapsesAt(nowMs);
    // One request says as little about hundreds that are still to come as it does about the room in a large hall.
    const surelyToCome = kept && !lapses ? kept.prospect.requests[0] : 0;
    const patience = patienceOf(Math.max(this.capacity, surelyToCome));
    const life = Math.min(patience, Math.floor(evidence.requests * TUNING.prospectLife));
    this.kept = {
      lapses,
      prospect: forecaster.prospect(evidence, nowMs, life === 0 ? sizeInHand : undefined, lapses?.expected),
      untilVersion: evidence.version + Math.max(1, life),
      untilElapsed: elapsed + (1 - elapsed) * TUNING.prospectLife,
      isForOne: life === 0,
    };
    return this.kept.prospect;
  }

  /** Where a hold lies matters only while each place is weighed. Otherwise a lapse just lowers the demand. */
  private lapsesAt(nowMs: number | undefined): Lapses | undefined {
    const { event, evidence } = this;
    const weighsEveryPlace = event.policy === 'planned' && !event.distance && patienceOf(this.capacity) === 0;
    if (evidence.endings.held === 0 || nowMs === undefined || !weighsEveryPlace) return undefined;
    const holds = this.openHolds(TUNING.mostHoldsAsRoom).filter(({ first }) => event.categoryOf[first] >= 0);
    return drawLapses(holds, evidence.checkouts, nowMs, event.window.closesMs);
  }

  private isGood({ untilVersion, untilElapsed }: Kept, nowMs: number | undefined): boolean {
    const { evidence } = this;
    return evidence.version <= untilVersion && (evidence.elapsed(nowMs) ?? 0) <= untilElapsed;
  }
}
