import { Evidence } from '../../demand/evidence';
import { Forecaster } from '../../demand/forecaster';
import { checkSettings, type SaleEvent } from '../../event/event';
import { sum, sumOf } from '../../common/lists';
import { Seating, startingOccupancy, type Stretch } from '../../venue/seating';
import { type Basis, forecastBasis, learnedBasis, plannedMix } from '../basis';
import { type Cuts, findCuts } from './cuts';
import { shareOf } from '../category-share';
import { furnitureRoomOf } from '../furniture-room';
import { type FurniturePlan, planFurniture } from './furniture-plan';
import { type Layout, WITHIN_SLOT } from '../room/slots';
import { targetLayout, targetSupply } from './target-supply';
import { buildTables, type CategoryTables } from './category-tables';

/** A sale under way, from which to plan the rest. */
export interface SaleSnapshot {
  occupancy: Uint8Array;
  memory: string | undefined;
  nowMs: number | undefined;
}

interface PlanningOptions {
  from?: SaleSnapshot;
  onProgress?: (stage: string, fraction: number) => void;
}

/** Everything that the worker computes for an event. Plain data and typed arrays, so that it can be stored. */
export interface EventPlan {
  /** What it was made for. These stay in force after an edit, until the next plan is ready. */
  terms: Pick<SaleEvent, 'demand' | 'window' | 'policy' | 'objective' | 'values' | 'categories'>;
  basis: Basis;
  /** The target supply by size, summed over categories. */
  supply: number[];
  layout: Layout;
  /** None under a distance, where room is priced by the layout's slots. */
  cuts: Cuts;
  /** By category. */
  tables: CategoryTables[];
  /** Where the hall has tables or standing areas. */
  furniture?: FurniturePlan;
}

/** Of the progress shown: the part that a layout under a distance takes. */
const LAYOUT_PART = 0.8;

/** Cuts depend on the hall and not on its state, so the plans of one event share them. */
const cutsOfEvents = new WeakMap<SaleEvent, Promise<Cuts>>();

async function cutsOf(event: SaleEvent): Promise<Cuts> {
  if (event.distance) return { count: 0, premiums: new Float64Array(), roomPrices: new Float64Array() };
  if (!cutsOfEvents.has(event)) {
    const lengths = new Seating(event).stretches().map(({ length }) => length);
    const mix = plannedMix(forecastBasis(Forecaster.of(event)), Infinity);
    cutsOfEvents.set(event, findCuts(event, lengths, mix));
  }
  return cutsOfEvents.get(event)!;
}

/** Plans a sale from its start or, with `from`, the rest of it for the demand that it has shown. */
export async function planEvent(event: SaleEvent, options: PlanningOptions = {}): Promise<EventPlan> {
  checkSettings(event);
  const { from, onProgress } = options;
  const { gap, hall, demand, window, policy, objective, values, categories } = event;
  const forecaster = Forecaster.of(event);
  const evidence = new Evidence(event, from?.memory);
  const prospect = evidence.requests > 0 ? forecaster.prospect(evidence, from?.nowMs) : undefined;
  const basis = prospect ? learnedBasis(forecaster, evidence, prospect) : forecastBasis(forecaster);
  const seating = new Seating(event, from?.occupancy ?? startingOccupancy(hall));
  const [free, independent] = [seating.stretches(), seating.independentStretches()];
  const capacityOf = (stretches: Stretch[]): number => sumOf(stretches, ({ length }) => length + gap);
  const furnitureRooms = categories.map((_, category) => furnitureRoomOf(event, seating, category));
  const allRoom = Math.max(1, capacityOf(free) + sum(furnitureRooms));
  const stocks = categories.map((_, category) => {
    const stretches = free.filter((each) => each.category === category);
    const room = capacityOf(stretches) + furnitureRooms[category];
    const categoryShare = shareOf(event, evidence, category, room / allRoom);
    const share = categoryShare * (1 - furnitureRooms[category] / Math.max(1, room));
    return { categoryShare, share, lengths: stretches.map(({ length }) => length) };
  });
  const groups = prospect && stocks.map(({ share }) => prospect.groups(share));
  const spaced =
    event.distance &&
    targetLayout(event, free, groups, (part) => onProgress?.('target supply', LAYOUT_PART * part));
  const done = spaced ? LAYOUT_PART : 0;

  const layout = new Uint8Array(hall.seats.length);
  const supply = values.map(() => 0);
  const tables: CategoryTables[] = [];
  for (const [category, { share, lengths }] of stocks.entries()) {
    const report = (stage: string, part: number): void =>
      onProgress?.(stage, done + ((0.9 - done) * (category + part)) / categories.length);
    report('target supply', 0);
    const stretches = independent.filter((each) => each.category === category);
    const slots =
      spaced?.filter(({ first }) => event.categoryOf[first] === category) ??
      (await targetSupply(event, category, stretches, groups?.[category]));
    for (const { first, size } of slots) {
      layout.fill(WITHIN_SLOT, first, first + size)[first] = size;
      supply[size - 1]++;
    }
    report('thresholds and tables', 0.5);
    const slotSizes = slots.map(({ size }) => size);
    tables.push(buildTables(event, { category, basis, share, lengths, slotSizes }));
  }
  const shares = stocks.map(({ categoryShare }) => categoryShare);
  const furniture = planFurniture(event, basis, shares);
  onProgress?.('look-ahead', 0.9);
  const cuts = await cutsOf(event);
  onProgress?.('look-ahead', 1);
  const terms = { demand, window, policy, objective, values, categories };
  return { terms, basis, supply, layout, cuts, tables, ...(furniture && { furniture }) };
}
