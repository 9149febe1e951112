import { sumOf } from '../../common/lists';
import { mixDifference } from '../../demand/learn-mix';
import { type Prospect, requestsAt } from '../../demand/prospect';
import type { SaleEvent } from '../../event/event';
import { fitsAt, type FreeTables, seatsAt, type TableKind } from '../../venue/free-tables';
import type { Table } from '../../venue/furniture';
import { classesOf, classIndexOf, type TableClass } from '../../venue/table-matching';
import { plannedMix } from '../basis';
import type { Explanation, Rule } from '../explain';
import { type FurnitureMarket, judgeCost } from '../furniture-market';
import { personValue } from '../group-rules';
import type { EventPlan } from '../plan/plan-event';
import { pooledCost } from '../prices/pooled-cost';
import { TUNING } from '../tuning';
import type { Ask } from '../verdict';
import { TableStates } from './states';
import { costsByDp, lookAheadAtTables } from './whole-table-costs';

/** The table that a party would get, and whether it should. */
export interface TableChoice {
  table: Table;
  explanation: Explanation;
  /** No later party is expected to use the table better, so this one takes it in preference to a row. */
  isBestUse: boolean;
  /** If not, the party is refused unless a row takes it. */
  isAccepted: boolean;
  /** Set where the table is larger than the party, and is likely to be missed. */
  slotSize?: number;
}

/** The whole or the shared tables of one category, as they stand for one party. */
interface TableQuote {
  rule: Rule;
  /** The kinds that fit, the one to give first. A cost is what later parties would lose if there were no rows. */
  options: { kind: TableKind; cost: number }[];
  /** The part of such a cost that is really lost, given that the parties displaced may find room in a row. */
  lostPart: number;
}

interface WholeCosts {
  rule: Rule;
  classes: TableClass[];
  costs: number[];
  prospect: Prospect;
  /** They stand until the free tables have changed so often. */
  untilChanges: number;
}

/** Costs stand for one booking for every so many free tables, in a room with at least `LARGE_ROOM` of them. */
const TABLES_PER_STANDING_BOOKING = 25;
const LARGE_ROOM = 100;
/** In people: shared tables whose costs are this close count as alike, and the fullest is filled first. */
const ALIKE_AT_SHARED = 0.25;
/** A table that costs less than this share of a party's value is not likely to be missed. */
const NEEDED_SHARE = 0.5;

/** Decides which table a party gets, or whether the table should wait for a larger party. */
export class TablePolicy {
  private readonly states: (TableStates | undefined)[];
  private readonly wholeCosts: (WholeCosts | undefined)[] = [];

  constructor(
    private readonly event: SaleEvent,
    private readonly free: FreeTables,
    private readonly plan: EventPlan,
    private readonly market: FurnitureMarket,
  ) {
    this.states = plan.furniture!.wholeTables.map((dp) => {
      const caps = dp?.classes.map(({ count }) => count);
      return caps && new TableStates(caps, dp!.mostFree);
    });
  }

  /** The first table that the party is the best use of, or else the cheapest. Gives nothing if no table fits. */
  choose(ask: Ask, nowMs: number | undefined): TableChoice | undefined {
    let cheapest: TableChoice | undefined;
    for (const quote of this.quotesFor(ask, nowMs)) {
      const choice = this.choiceIn(quote, ask);
      if (choice.isBestUse) return choice;
      if (!cheapest || choice.explanation.cost! < cheapest.explanation.cost!) cheapest = choice;
    }
    return cheapest;
  }

  /** The kinds of table that a party may pick from: those that cost about as little as the one that it would be given. */
  kindsOnOffer(ask: Ask, nowMs: number | undefined): TableKind[] {
    const freedom = (this.event.definition.seatFreedom ?? TUNING.seatFreedom) * personValue(this.event);
    return [...this.quotesFor(ask, nowMs)]
      .filter((quote) => this.choiceIn(quote, ask).isAccepted)
      .flatMap(({ options, lostPart }) =>
        options.filter(({ cost }) => (cost - options[0].cost) * lostPart <= freedom).map(({ kind }) => kind),
      );
  }

  private choiceIn({ rule, options, lostPart }: TableQuote, ask: Ask): TableChoice {
    const { event, market } = this;
    const [{ kind, cost }] = options;
    const value = event.values[ask.size - 1];
    const { explanation, isAccepted } = judgeCost(event, market, ask, rule, cost * lostPart);
    const seats = Math.min(kind.seats, event.maxGroup);
    const isUpgrade = !kind.shared && seats > ask.size && cost * lostPart > NEEDED_SHARE * value;
    return {
      table: this.free.bestOf(kind, ask.section)!,
      explanation,
      isBestUse: cost <= value + TUNING.negligible * personValue(event),
      isAccepted,
      slotSize: isUpgrade ? seats : undefined,
    };
  }

  /** In the order tried: category by category, whole tables before shared ones. */
  private *quotesFor(ask: Ask, nowMs: number | undefined): Generator<TableQuote> {
    const { event, free, market } = this;
    const { size, section } = ask;
    let prospect: Prospect | undefined;
    for (const [category, { name }] of event.categories.entries()) {
      if (ask.category !== undefined && ask.category !== category) continue;
      const kinds = free.kindsIn(name);
      const fitting = kinds.filter((kind) => fitsAt(kind, size) && free.bestOf(kind, section));
      for (const shared of [false, true]) {
        const own = fitting.filter((kind) => kind.shared === shared);
        if (own.length === 0) continue;
        prospect ??= market.demandAfter(ask, nowMs);
        const quote = shared
          ? this.quoteShared(category, kinds, own, size, prospect)
          : this.quoteWhole(category, kinds, own, prospect);
        const displaced = shared ? size : Math.min(quote.options[0].kind.seats, event.maxGroup);
        yield { ...quote, lostPart: market.rowScarcity(category, displaced, nowMs) };
      }
    }
  }

  private quoteWhole(
    category: number,
    kinds: TableKind[],
    fitting: TableKind[],
    prospect: Prospect,
  ): Omit<TableQuote, 'lostPart'> {
    const { event } = this;
    const { rule, classes, costs } = this.costsOfWhole(category, classesOf(kinds, event.maxGroup), prospect);
    const options = fitting.map((kind) => ({
      kind,
      cost: costs[classIndexOf(classes, kind, event.maxGroup)],
    }));
    return { rule, options: withBestFirst(options, TUNING.negligible * personValue(event)) };
  }

  /** Whole tables are offered to every party first, so they face all the demand of their category. */
  private costsOfWhole(category: number, classes: TableClass[], prospect: Prospect): WholeCosts {
    const { event, free, plan } = this;
    const kept = this.wholeCosts[category];
    const isKnown = ({ least, most }: TableClass): boolean =>
      kept!.classes.some((each) => each.least === least && each.most === most);
    if (kept?.prospect === prospect && free.changes <= kept.untilChanges && classes.every(isKnown))
      return kept;

    const demand = { prospect, share: this.market.shareOf(category) };
    const dp = plan.furniture!.wholeTables[category];
    const drift = mixDifference(plannedMix(plan.basis, requestsAt(prospect, 0.5)), prospect.mix);
    const isDpTrusted = dp && !prospect.hasKnownGroups && drift <= TUNING.tableDrift;
    const byDp = isDpTrusted ? costsByDp(dp, this.states[category]!, classes, demand) : undefined;
    const tables = sumOf(classes, ({ count }) => count);
    const patience = tables < LARGE_ROOM ? 0 : Math.floor(tables / TABLES_PER_STANDING_BOOKING);
    return (this.wholeCosts[category] = {
      rule: byDp ? 'table' : 'look-ahead',
      classes,
      costs: byDp ?? lookAheadAtTables(classes, event.values, demand).costs,
      prospect,
      untilChanges: free.changes + patience,
    });
  }

  /**
   * The thresholds give the cost of the party's seats, with all the shared tables pooled. They also tell which
   * tables would be left with a number of seats that later parties are unlikely to fill.
   */
  private quoteShared(
    category: number,
    kinds: TableKind[],
    fitting: TableKind[],
    size: number,
    prospect: Prospect,
  ): Omit<TableQuote, 'lostPart'> {
    const thresholds = this.plan.furniture!.sharedTables;
    const pooled = seatsAt(kinds.filter(({ shared }) => shared));
    const requests = this.market.shareOf(category, pooled) * requestsAt(prospect, 0.5);
    const cost = pooledCost(thresholds, pooled, size, requests);
    const alone = fitting.map((kind) => ({ kind, cost: pooledCost(thresholds, kind.seats, size, requests) }));
    const options = withBestFirst(alone, ALIKE_AT_SHARED * personValue(this.event));
    const extraAt = (alone: number): number =>
      Math.max(0, alone - options[0].cost) * Math.min(1, cost / size);
    return {
      rule: 'thresholds',
      options: options.map((each) => ({ ...each, cost: cost + extraAt(each.cost) })),
    };
  }
}

/** The options come smallest first. The best is the smallest of those that cost about the least. */
function withBestFirst(options: TableQuote['options'], tolerance: number): TableQuote['options'] {
  const least = Math.min(...options.map(({ cost }) => cost));
  const best = options.find(({ cost }) => cost <= least + tolerance)!;
  return [best, ...options.filter((option) => option !== best)];
}
