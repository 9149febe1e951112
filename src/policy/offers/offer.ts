import type { Evidence } from '../../demand/evidence';
import { EDGES } from '../../demand/spans';
import type { Stretch } from '../../venue/seating';
import { NOT_ON_OFFER, ON_OFFER } from './offer-letters';
import type { PlaceCosts } from './place-costs';
import type { Stock } from '../room/stock';
import { personValue } from '../group-rules';
import { TUNING } from '../tuning';

/** The places that one size is offered in one stock, for as long as its seats and the evidence stay as they are. */
export class Offer {
  private readonly weighings: { costs: PlaceCosts; limit: number }[] = [];
  private readonly versions: [room: number, evidence: number];
  private readonly masks = new Map<number[], Uint8Array>();
  /** How much of the window had passed at the latest weighing. */
  private weighedAt = 0;
  latest!: PlaceCosts;

  constructor(
    private readonly stock: Stock,
    private readonly evidence: Evidence,
    private readonly weigh: (atMs: number | undefined) => PlaceCosts,
    private readonly isForced: boolean,
    nowMs: number | undefined,
  ) {
    this.versions = [stock.room.changes, evidence.version];
    const fromMs = evidence.changedMs ?? stock.event.window.opensMs ?? nowMs;
    this.weighAt(evidence.elapsed(fromMs) ?? 0, fromMs);
  }

  get isCurrent(): boolean {
    return this.versions[0] === this.stock.room.changes && this.versions[1] === this.evidence.version;
  }

  /**
   * Weighs the places as of the last request, and again at the start of each span of the window since. What any
   * weighing offers stays on offer, so time alone only ever adds places, and alike on every server.
   */
  advanceTo(nowMs: number | undefined): this {
    const { evidence } = this;
    const elapsed = evidence.elapsed(nowMs) ?? 0;
    for (const edge of EDGES)
      if (edge > this.weighedAt && edge <= elapsed) this.weighAt(edge, evidence.timeAt(edge));
    return this;
  }

  /** By a place's offset in a stretch that fits: its letter in an offer. */
  along(stretch: Stretch): Uint8Array {
    const key = this.latest.along(stretch);
    let mask = this.masks.get(key);
    if (mask) return mask;
    this.masks.set(key, (mask = new Uint8Array(key.length).fill(NOT_ON_OFFER)));
    for (const { costs, limit } of this.weighings) {
      (costs === this.latest ? key : costs.along(stretch)).forEach((cost, offset) => {
        if (cost <= limit) mask[offset] = ON_OFFER;
      });
    }
    return mask;
  }

  private weighAt(elapsed: number, atMs: number | undefined): void {
    this.latest = this.weigh(atMs);
    this.masks.clear();
    const isOnSale = this.latest.quote.isWanted || this.isForced;
    const { event } = this.stock;
    const freedom =
      (event.definition.seatFreedom ??
        (event.gap > 0 || event.distance ? TUNING.seatFreedomWithGap : TUNING.seatFreedom)) *
      personValue(event);
    if (isOnSale) this.weighings.push({ costs: this.latest, limit: this.latest.limitFor(freedom) });
    // Once every place is on offer, time has nothing to add.
    this.weighedAt = isOnSale && this.latest.least === undefined ? Infinity : elapsed;
  }
}
