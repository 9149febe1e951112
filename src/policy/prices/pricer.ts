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
  ) {
    this.forecaster = Forecaster.of(event);
    this.evidence = new Evidence(event);
  }

  /** The prices of any stock for the demand that will follow a request. Nothing is worked out until asked for. */
  after({ size, isCounted, rivals }: Ask, nowMs: number | undefined): (stock: Stock) => Prices {
    let prospect: Prospect | undefined;
    return (stock) => {
      if (!prospect) {
        prospect = this.prospectAfter(isCounted ? undefined : size, nowMs);
        if (rivals) prospect = withKnownGroups(prospect, rivals);
      }
      if (!this.prices.get(stock)?.isGoodFor(prospect))
        this.prices.set(stock, this.pricesOf(stock, prospect));
      return this.prices.get(stock)!;
    };
  }

  /** The demand still to come, near enough for anything but a decision. */
  current(nowMs: number | undefined): Prospect {
    const { kept } = this;
    return kept && this.isGood(kept, nowMs) ? kept.prospect : this.forecaster.prospect(this.evidence, nowMs);
  }

  pricesOf(stock: Stock, prospect: Prospect): Prices {
    const roomShare = stock.room.capacity / this.capacity;
    return new Prices(stock, prospect, shareOf(this.event, this.evidence, stock.category, roomShare));
  }

  private get capacity(): number {
    return this.rooms.reduce((total, { capacity }) => total + capacity, 0);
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
