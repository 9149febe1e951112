import { sumOf } from '../../common/lists';
import type { Stretch } from '../../venue/seating';
import type { Prices } from '../prices/prices';
import type { Place } from '../room/free-room';
import { isBetter } from '../room/heap';
import type { Stock } from '../room/stock';
import { weighPlaces, isWorthIt } from '../strategies/planned';
import type { Quote } from '../strategies/quote';
import { personValue } from '../group-rules';
import { TUNING } from '../tuning';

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
    private readonly prices: () => Prices,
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

  /**
   * The most that a place on offer may cost, where a buyer's first choice is worth `freedom`. Offering more places
   * meets more first choices, but raises the mean cost of the place that is taken, by those who had to move too.
   */
  limitFor(freedom: number): number {
    const { stock, size } = this;
    if (this.least === undefined) return Infinity;
    const places: { cost: number; weight: number }[] = [];
    const add = (stretch: Stretch, count: number): void =>
      this.along(stretch).forEach((cost, offset, { length }) => {
        // The ends of a stretch are also nearest for those who wanted the seats beside it.
        const ends = Number(offset === 0) + Number(offset === length - 1);
        places.push({ cost, weight: count * (1 + ends * TUNING.endAppeal) });
      });
    const { room, category } = stock;
    if (this.weighed.costAt) {
      for (const stretch of room.stretches()) if (stretch.length >= size) add(stretch, 1);
    } else {
      for (const length of room.lengths())
        if (length >= size) add({ first: 0, length, category }, room.countOf(length));
    }
    const all = sumOf(places, ({ weight }) => weight);
    let [weights, costs, best, limit] = [0, 0, -Infinity, this.least];
    for (const { cost, weight } of places.sort((a, b) => a.cost - b.cost)) {
      weights += weight;
      costs += weight * cost;
      const gain = (freedom * weights) / all - costs / weights;
      if (gain >= best) [best, limit] = [gain, cost];
    }
    return limit + TUNING.negligible * personValue(stock.event);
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
    if (this.least === undefined) return { ...quote, seat };
    const isWanted = quote.isWanted && (cost <= this.least || isWorthIt(stock, size, cost, this.prices()));
    return { rule: this.weighed.rule, cost, isWanted, seat };
  }
}
