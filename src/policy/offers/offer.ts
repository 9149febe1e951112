import type { Evidence } from '../../demand/evidence';
import { EDGES } from '../../demand/spans';
import type { Stretch } from '../../venue/seating';
import { NOT_ON_OFFER } from './offer-letters';
import type { Marker, PlaceCosts } from './place-costs';
import type { Stock } from '../room/stock';
import { personValue } from '../group-rules';
import { TUNING } from '../tuning';

/** The places that one size is offered in one stock, for as long as its seats and the evidence stay as they are. */
export class Offer {
  /** One for each weighing that found the size on sale. */
  private readonly markers: Marker[] = [];
  private readonly versions: [seats: number, evidence: number];
  /** By a stretch's first seat or, where no weighing tells stretches of one length apart, by its length. */
  private readonly letters = new Map<number, Uint8Array>();
  private differsByPlace = false;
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
    this.versions = [this.seatChanges, evidence.version];
    const fromMs = evidence.changedMs ?? stock.event.window.opensMs ?? nowMs;
    this.weighAt(evidence.elapsed(fromMs) ?? 0, fromMs);
  }

  get isCurrent(): boolean {
    return this.versions[0] === this.seatChanges && this.versions[1] === this.evidence.version;
  }

  get isEmpty(): boolean {
    return this.markers.length === 0;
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
    const key = this.differsByPlace ? stretch.first : stretch.length;
    let letters = this.letters.get(key);
    if (letters) return letters;
    letters = new Uint8Array(stretch.length - this.latest.size + 1).fill(NOT_ON_OFFER);
    for (const mark of this.markers) mark(stretch, letters);
    this.letters.set(key, letters);
    return letters;
  }

  /** Under a distance, a change in one category may cost another its slots. */
  private get seatChanges(): number {
    const { spaced, room } = this.stock;
    return (spaced ?? room).changes;
  }

  private weighAt(elapsed: number, atMs: number | undefined): void {
    this.latest = this.weigh(atMs);
    this.letters.clear();
    this.differsByPlace ||= this.latest.differsByPlace;
    const isOnSale = this.latest.quote.isWanted || this.isForced;
    const { event } = this.stock;
    const freedom =
      (event.definition.seatFreedom ??
        (event.gap > 0 || event.distance ? TUNING.seatFreedomWithGap : TUNING.seatFreedom)) *
      personValue(event);
    if (isOnSale) this.markers.push(this.latest.choose(freedom));
    // Once every place is on offer, time has nothing to add.
    this.weighedAt = isOnSale && this.latest.least === undefined ? Infinity : elapsed;
  }
}
