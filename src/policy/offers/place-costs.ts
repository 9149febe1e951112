import type { Stretch } from '../../venue/seating';
import type { BidPrices } from '../prices/bid-prices';
import type { Place } from '../room/free-room';
import { isBetter } from '../room/heap';
import type { Stock } from '../room/stock';
import { weighPlaces } from '../strategies/planned';
import type { CostsByKind, Quote } from '../strategies/quote';
import { personValue } from '../group-rules';
import { TUNING } from '../tuning';
import { bestLimit, highestLimit, type Weighted } from './cost-limit';
import { ON_OFFER } from './offer-letters';
import { spreadOnOffer } from './standing-spread';

/** Writes the letter for "on offer" at the offsets of the chosen places in a stretch, and leaves the others alone. */
export type Marker = (stretch: Stretch, letters: Uint8Array) => void;

/** What each place for one size would cost in one stock, for buyers who have a say in where they sit. */
export class PlaceCosts {
  /** Of the cheapest place; missing where all places are alike. */
  readonly least?: number;
  private readonly weighed: Quote;
  private readonly byLength: number[][] = [];

  constructor(
    readonly stock: Stock,
    readonly size: number,
    readonly quote: Quote,
    private readonly prices: () => BidPrices,
  ) {
    // A policy that takes a slot or a threshold's word has not looked at the other places.
    const isWeighed = quote.costAt || quote.costOf || quote.cost === undefined || quote.rule === 'plenty';
    this.weighed = isWeighed ? quote : weighPlaces(stock, size, prices());
    if (this.weighed.costAt ?? this.weighed.costOf) this.least = this.weighed.cost;
  }

  /** By the place's offset in a stretch that fits. Stretches of one length get the same list, where they can. */
  along(stretch: Stretch): number[] {
    const { costAt, costOf } = this.weighed;
    const { places } = this.stock;
    const length = stretch.length - this.size + 1;
    if (costAt) return Array.from({ length }, (_, offset) => costAt(stretch, stretch.first + offset));
    if (this.byLength[length]) return this.byLength[length];
    const costs = new Array<number>(length).fill(0);
    for (let left = 0, right = length - 1; costOf && left <= right; left++, right--) {
      costs[left] = costs[right] = costOf(stretch.length, places.restOf(right), places.restOf(left));
    }
    return (this.byLength[length] = costs);
  }

  /** Whether stretches of one length may differ in what their places cost. */
  get differsByPlace(): boolean {
    return this.weighed.costAt !== undefined;
  }

  /** Chooses the places to offer, where a buyer's first choice is worth `freedom`. */
  choose(freedom: number): Marker {
    const { least, size } = this;
    const { byKind } = this.weighed;
    if (least === undefined) return (_, letters) => void letters.fill(ON_OFFER);
    const margin = TUNING.negligible * personValue(this.stock.event);
    if (!byKind) {
      const limit =
        least + margin + spreadOnOffer(this.stock, size, () => bestLimit(this.everyPlace(), freedom) - least);
      return (stretch, letters) =>
        this.along(stretch).forEach((cost, offset) => {
          if (cost <= limit) letters[offset] = ON_OFFER;
        });
    }

    const weights = this.weightsByKind(byKind);
    const kinds = [...weights.keys()].filter((kind) => weights[kind] > 0);
    const costs = byKind.ofKinds(kinds, highestLimit(least, freedom) + margin);
    const places = kinds.map((kind, index) => ({ cost: costs[index], weight: weights[kind] }));
    const limit = bestLimit(places, freedom) + margin;
    const isOffered = new Uint8Array(weights.length);
    kinds.forEach((kind, index) => (isOffered[kind] = Number(costs[index] <= limit)));
    return (stretch, letters) => {
      const kindAt = byKind.kindsWithin(stretch);
      for (let offset = 0; offset + size <= stretch.length; offset++)
        if (isOffered[kindAt[stretch.first + offset]]) letters[offset] = ON_OFFER;
    };
  }

  /** The quote for the nearest of the cheapest places in one section, if any fits there. */
  within(section: string): Quote | undefined {
    const { stock, size, quote } = this;
    const { event, places } = stock;
    const fitting = stock.startsIn(section, size).map(({ stretch, from, to }) => ({
      stretch,
      first: stretch.first + from,
      costs: this.along(stretch).slice(from, to),
    }));
    if (fitting.length === 0) return undefined;
    const cost = fitting.reduce((least, { costs }) => Math.min(least, ...costs), Infinity);
    const limit = cost + (event.seatPreference + TUNING.negligible) * personValue(event);
    const seat: Quote['seat'] = () => {
      let place: Place | undefined;
      for (const { stretch, first, costs } of fitting) {
        costs.forEach((each, offset) => {
          const other = each <= limit && places.at(stretch, first + offset, size);
          if (other && (!place || isBetter(other, place))) place = other;
        });
      }
      return { place: place! };
    };
    if (this.least === undefined || !quote.isWanted) return { ...quote, seat };
    const isWanted = cost <= this.least || this.prices().isWorthIt(size, cost);
    return { rule: this.weighed.rule, cost, isWanted, seat };
  }

  private fittingStretches(): Stretch[] {
    return [...this.stock.room.stretches()].filter(({ length }) => length >= this.size);
  }

  private everyPlace(): Weighted[] {
    const places: Weighted[] = [];
    const add = (stretch: Stretch, count: number): void =>
      this.along(stretch).forEach((cost, offset, { length }) => {
        const ends = Number(offset === 0) + Number(offset === length - 1);
        places.push({ cost, weight: count * (1 + ends * TUNING.endAppeal) });
      });
    const { room, category } = this.stock;
    if (this.differsByPlace) {
      for (const stretch of this.fittingStretches()) add(stretch, 1);
    } else {
      for (const length of room.lengths())
        if (length >= this.size) add({ first: 0, length, category }, room.countOf(length));
    }
    return places;
  }

  private weightsByKind(byKind: CostsByKind): Float64Array {
    const stretches = this.fittingStretches();
    // The kinds are not all numbered until every stretch has been asked about.
    const kindsOf = stretches.map((stretch) => byKind.kindsWithin(stretch));
    const weights = new Float64Array(byKind.kindCount);
    stretches.forEach(({ first, length }, index) => {
      const kindAt = kindsOf[index];
      const last = first + length - this.size;
      for (let seat = first; seat <= last; seat++) weights[kindAt[seat]]++;
      weights[kindAt[first]] += TUNING.endAppeal;
      weights[kindAt[last]] += TUNING.endAppeal;
    });
    return weights;
  }
}
