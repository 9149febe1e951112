import { sumOf } from '../common/lists';
import type { Sliceable } from '../common/slices';
import type { Evidence } from '../demand/evidence';
import type { SaleEvent } from '../event/event';
import type { Seating, Stretch, StretchListener } from '../venue/seating';
import { AreaPolicy } from './areas/area-policy';
import { hasDrifted, isTooYoung } from './basis';
import { SpacedSlots } from './distance/spaced-slots';
import { spacedPlanned, spacedSupply } from './distance/strategies';
import type { Explanation } from './explain';
import type { FurnitureMarket } from './furniture-market';
import { furnitureRoomOf } from './furniture-room';
import { Offer } from './offers/offer';
import { ON_OFFER } from './offers/offer-letters';
import { outlookOf } from './outlook';
import { PlaceCosts } from './offers/place-costs';
import type { EventPlan } from './plan/plan-event';
import type { OpenHolds } from './prices/lapses';
import { BidPriceCache } from './prices/bid-price-cache';
import type { BidPrices } from './prices/bid-prices';
import { marginFor } from './refusal-margin';
import { FreeRoom } from './room/free-room';
import { Places } from './room/places';
import { Stock } from './room/stock';
import { bestAvailable, firstCome } from './strategies/baselines';
import { knapsack } from './strategies/knapsack';
import { planned } from './strategies/planned';
import { type Quote, refused, seated, shown, type Strategy } from './strategies/quote';
import { supply } from './strategies/supply';
import { TablePolicy } from './tables/table-policy';
import { TUNING } from './tuning';
import type { Slot } from '../venue/slot';
import type { Ask, Outlook, Verdict } from './verdict';

const STRATEGIES = {
  planned: planned(),
  supply,
  knapsack,
  'first-come': firstCome,
  'best-available': bestAvailable,
};
const SPACED_STRATEGIES = { ...STRATEGIES, planned: spacedPlanned, supply: spacedSupply };

/**
 * Answers requests for ordinary seats in one sale; the seating may change under it at any time. In a small hall its
 * answers depend on the seating, the plan and the evidence alone; in a large one its prices also stand for a while.
 */
export class Policy {
  /** These weigh tables and standing places. They are absent where there are none, or whatever fits is seated. */
  tables?: TablePolicy;
  areas?: AreaPolicy;
  private readonly places: Places;
  private readonly rooms: FreeRoom[];
  private readonly priceCache: BidPriceCache;
  private stocks: Stock[];
  /** By category and size. */
  private offers: Offer[][] = [];

  constructor(
    private readonly event: SaleEvent,
    private readonly seating: Seating,
    private plan: EventPlan,
    private readonly strategy: Strategy = (event.distance ? SPACED_STRATEGIES : STRATEGIES)[event.policy],
  ) {
    this.places = new Places(event);
    this.rooms = event.categories.map(() => new FreeRoom(event.gap, event.maxGroup));
    this.priceCache = new BidPriceCache(event, this.rooms, (category) =>
      furnitureRoomOf(event, seating, category),
    );
    this.stocks = this.stocksUnder(plan);
    this.weighFurnitureBy(plan);
    const tell = (what: keyof StretchListener) => (stretch: Stretch) => {
      const { room, slots, spaced } = this.stocks[stretch.category];
      room[what](stretch);
      (spaced ?? slots)[what](stretch);
    };
    seating.subscribe({ added: tell('added'), removed: tell('removed') });
  }

  get evidence(): Evidence {
    return this.priceCache.evidence;
  }

  /** Lets the policy count a hold that will probably lapse as room to come, where it lies. */
  watchHolds(openHolds: OpenHolds): void {
    this.priceCache.openHolds = openHolds;
  }

  /** Takes a newer plan for the same terms, which may have been made from a state that the sale has since left. */
  usePlan(plan: EventPlan): void {
    for (const { room, slots } of this.stocks) room.forget(slots.nearest);
    this.plan = plan;
    this.stocks = this.stocksUnder(plan);
    this.weighFurnitureBy(plan);
    this.offers = [];
  }

  /** Takes no seats and learns nothing. Named seats are free, and in the category asked for. */
  decide(ask: Ask, nowMs: number | undefined): Verdict {
    const { size, section, override, first } = ask;
    if (first !== undefined) return this.decideNamed(ask, first, nowMs);
    const value = this.event.values[size - 1];
    const margin = marginFor(this.event, ask.rivals !== undefined);
    const pricesOf = this.priceCache.after(ask, nowMs);
    let cheapest: Quote | undefined;
    for (const [stock, strategy] of this.candidates(ask, pricesOf)) {
      const prices = (): BidPrices => pricesOf(stock);
      const anywhere = strategy(stock, size, prices);
      const quote =
        section === undefined ? anywhere : new PlaceCosts(stock, size, anywhere, prices).within(section);
      if (quote?.isWanted) return seated(quote, value, margin);
      if (quote && (!cheapest || quote.cost! < cheapest.cost!)) cheapest = quote;
    }
    return cheapest && (override || this.mustSeat)
      ? seated(cheapest, value, margin)
      : refused(cheapest, value, margin);
  }

  /** Writes the letters of the places that a group is offered over those of `starts`. Learns nothing. */
  markOffer(ask: Ask, nowMs: number | undefined, starts: Uint8Array): void {
    const { size, section } = ask;
    for (const stock of this.stocksFor(ask)) {
      const offer = this.offerIn(stock, size, nowMs);
      if (section === undefined) {
        for (const stretch of stock.room.stretches())
          if (stretch.length >= size) starts.set(offer.along(stretch), stretch.first);
      } else {
        for (const { stretch, from, to } of stock.startsIn(section, size))
          starts.set(offer.along(stretch).subarray(from, to), stretch.first + from);
      }
    }
  }

  /** Writes what each place would cost over its first seat in `costs`, in the stocks that sell to the group. Learns nothing. */
  markCosts(ask: Ask, nowMs: number | undefined, costs: Float32Array): void {
    const { size, section } = ask;
    const pricesOf = this.priceCache.after(ask, nowMs);
    for (const stock of this.stocksFor(ask)) {
      const prices = (): BidPrices => pricesOf(stock);
      const places = new PlaceCosts(stock, size, this.strategy(stock, size, prices), prices);
      if (!places.quote.isWanted && !ask.override && !this.mustSeat) continue;
      if (section === undefined) {
        for (const stretch of stock.room.stretches())
          if (stretch.length >= size) costs.set(places.along(stretch), stretch.first);
      } else {
        for (const { stretch, from, to } of stock.startsIn(section, size))
          costs.set(places.along(stretch).slice(from, to), stretch.first + from);
      }
    }
  }

  /**
   * The offer to a group, one free stretch at a time: the letter of each place that starts in it. Gives nothing where
   * no place is on offer. Learns nothing.
   */
  offerTo(ask: Ask, nowMs: number | undefined): ((stretch: Stretch) => Uint8Array) | undefined {
    const offers: Offer[] = [];
    const offerOf = (category: number): Offer =>
      (offers[category] ??= this.offerIn(this.stocks[category], ask.size, nowMs));
    if (this.stocksFor(ask).every(({ category }) => offerOf(category).isEmpty)) return undefined;
    return (stretch) => offerOf(stretch.category).along(stretch);
  }

  /** The long part of a size's first offer under this plan, if it has one and that is still to be done. */
  offerPreparation(size: number): Sliceable | undefined {
    const { spaced } = this.stocks[0];
    const isWeighed = this.strategy === spacedPlanned || this.strategy === spacedSupply;
    if (!spaced || !isWeighed || size > this.event.maxGroup || spaced.hasLearnt(size)) return undefined;
    return spaced.learnLosses(size);
  }

  roomOf(category: number): Pick<FreeRoom, 'longest' | 'seats' | 'stretches'> {
    return this.rooms[category];
  }

  /** Whether the sale has drifted far enough from the plan to make a new one. Takes constant time. */
  wantsNewPlan(nowMs: number | undefined): boolean {
    const { event, plan, priceCache } = this;
    const { requests } = priceCache.evidence;
    const followsDemand = event.policy === 'planned' || event.policy === 'knapsack';
    if (!followsDemand || isTooYoung(plan.basis, requests)) return false;
    const hasChoices = this.rooms.some(
      ({ longest }, category) => longest > 1 || furnitureRoomOf(event, this.seating, category) > 1,
    );
    return hasChoices && hasDrifted(plan.basis, requests, priceCache.current(nowMs));
  }

  outlook(nowMs: number | undefined): Outlook {
    return outlookOf(this.stocks, this.priceCache, this.market, nowMs);
  }

  /** The slots of the plan that are still wholly free, and what upgrades have left of others. */
  plannedSlots(): Slot[] {
    const slots: Slot[] = [];
    for (const stock of this.stocks) stock.forEachPlannedSlot((first, size) => slots.push({ first, size }));
    return slots.sort((a, b) => a.first - b.first);
  }

  /** Whether the event has every group that fits seated, for now. */
  private get mustSeat(): boolean {
    const { neverRefuse, definition, hall } = this.event;
    const { neverRefuseUntil: share } = definition;
    return neverRefuse || (share !== undefined && this.taken < share * hall.defaultCapacity);
  }

  /** The seats taken or, in a hall without any, the standing places that are no longer free. */
  private get taken(): number {
    const { seats, areas } = this.event.hall;
    return seats.length > 0
      ? this.seating.taken
      : sumOf(areas, (area) => area.capacity - this.seating.freeIn(area));
  }

  private get market(): FurnitureMarket {
    return {
      demandAfter: (ask, nowMs) => this.priceCache.demandAfter(ask, nowMs),
      shareOf: (category, seats) => this.priceCache.shareOf(category, seats),
      rowScarcity: (category, size, nowMs) => this.rowScarcity(category, size, nowMs),
      mustSeat: () => this.mustSeat,
    };
  }

  private weighFurnitureBy(plan: EventPlan): void {
    const { event, seating, evidence, market } = this;
    if (event.policy === 'first-come' || event.policy === 'best-available') return;
    if (event.hall.tables.length > 0) this.tables = new TablePolicy(event, seating.freeTables, plan, market);
    if (event.hall.areas.length > 0) this.areas = new AreaPolicy(event, seating, plan, evidence, market);
  }

  private rowScarcity(category: number, size: number, nowMs: number | undefined): number {
    const stock = this.stocks[category];
    const value = this.event.values[size - 1];
    if (stock.room.longest < size || value === 0) return 1;
    const pricesOf = this.priceCache.after({ size, isCounted: true }, nowMs);
    const { cost = 0 } = this.strategy(stock, size, () => pricesOf(stock));
    return Math.min(1, Math.max(0, cost / value));
  }

  private stocksUnder(plan: EventPlan): Stock[] {
    const { event, places, seating } = this;
    const spaced = event.distance && new SpacedSlots(event, plan.layout, seating, places);
    return this.rooms.map((room, at) => new Stock(event, at, room, places, plan, seating, spaced));
  }

  private stocksFor({ size, category }: Ask): Stock[] {
    return (category === undefined ? this.stocks : [this.stocks[category]]).filter(
      ({ room }) => room.longest >= size,
    );
  }

  /**
   * The stocks to try, in order, each with the strategy that weighs it. Weighing in full is slow, so among many
   * categories the thresholds put the unlikely ones last, and decide alone once `mostWeighed` have been weighed.
   */
  private *candidates(ask: Ask, pricesOf: (stock: Stock) => BidPrices): Generator<[Stock, Strategy]> {
    const { size, section } = ask;
    const { strategy } = this;
    const stocks = this.stocksFor(ask);
    if (stocks.length <= TUNING.mostWeighed || section !== undefined || strategy !== STRATEGIES.planned) {
      for (const stock of stocks) yield [stock, strategy];
      return;
    }
    let tried = 0;
    const nextStrategy = (): Strategy => (tried++ < TUNING.mostWeighed ? strategy : knapsack);
    const unlikely: Stock[] = [];
    for (const stock of stocks) {
      const isLikely =
        tried === 0 || stock.room.countOf(size) > 0 || knapsack(stock, size, () => pricesOf(stock)).isWanted;
      if (isLikely) yield [stock, nextStrategy()];
      else unlikely.push(stock);
    }
    for (const stock of unlikely) yield [stock, nextStrategy()];
  }

  private offerIn(stock: Stock, size: number, nowMs: number | undefined): Offer {
    const bySize = (this.offers[stock.category] ??= []);
    if (!bySize[size]?.isCurrent) {
      const weigh = (atMs: number | undefined): PlaceCosts => {
        const pricesOf = this.priceCache.after({ size }, atMs);
        const prices = (): BidPrices => pricesOf(stock);
        return new PlaceCosts(stock, size, this.strategy(stock, size, prices), prices);
      };
      bySize[size] = new Offer(stock, this.evidence, weigh, this.mustSeat, nowMs);
    }
    return bySize[size].advanceTo(nowMs);
  }

  /** A place on offer is always sold. With a free choice so is any other, if that size is on sale. */
  private decideNamed(ask: Ask, first: number, nowMs: number | undefined): Verdict {
    const { size } = ask;
    const { values, definition, categoryOf } = this.event;
    const value = values[size - 1];
    const accepted = { outcome: 'accept', first, explanation: { rule: 'named-seats', value } } as const;
    const anywhere =
      definition.seatChoice === 'guided' ? undefined : this.decide({ ...ask, first: undefined }, nowMs);
    if (anywhere && anywhere.outcome !== 'reject') return accepted;

    const stock = this.stocks[categoryOf[first]];
    const stretch = stock.room.around(first);
    const offer = this.offerIn(stock, size, nowMs);
    if (offer.along(stretch)[first - stretch.first] === ON_OFFER) return accepted;
    if (anywhere) return anywhere;
    const { quote, least } = offer.latest;
    if (!quote.isWanted && !this.mustSeat) return refused(quote, value, marginFor(this.event));

    // The size is on sale, so these seats lost to other places and not to later groups.
    const cost = shown(offer.latest.along(stretch)[first - stretch.first]);
    const leastCost = shown(least ?? Infinity);
    const figures = Number.isFinite(cost) && leastCost < cost ? { cost, leastCost } : {};
    const explanation: Explanation = { rule: 'named-seats', value, ...figures };
    return { outcome: 'reject', reason: 'reserved', explanation };
  }
}
