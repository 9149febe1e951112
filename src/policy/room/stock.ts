import type { SaleEvent } from '../../event/event';
import type { Seating, Stretch } from '../../venue/seating';
import type { SpacedSlots } from '../distance/spaced-slots';
import type { CategoryTables } from '../plan/category-tables';
import type { EventPlan } from '../plan/plan-event';
import { Ranks } from '../ranks';
import { bestFillings } from '../group-rules';
import type { FreeRoom } from './free-room';
import type { Places } from './places';
import { Slots } from './slots';

/** What is left to sell of one price category under one plan. It is sold as a hall of its own. */
export class Stock {
  /** By size: whether such a group is the best use of a stretch of its own length. */
  readonly fillsBest: boolean[];
  readonly tables: CategoryTables;
  readonly slots: Slots;
  /** Numbers the entries of the table, where there is one. */
  readonly ranks?: Ranks;

  constructor(
    readonly event: SaleEvent,
    readonly category: number,
    readonly room: FreeRoom,
    readonly places: Places,
    readonly plan: EventPlan,
    readonly seating: Seating,
    /** Under a distance these take the place of `slots`. */
    readonly spaced?: SpacedSlots,
  ) {
    const best = bestFillings(event.values, event.gap, event.maxGroup);
    this.fillsBest = event.values.map((value, index) => value >= best[index + 1]);
    const { table } = (this.tables = plan.tables[category]);
    this.ranks = table && new Ranks(table.atLeast, table.room);
    this.slots = new Slots(event, plan.layout, places, room.stretches());
  }

  forEachPlannedSlot(visit: (first: number, size: number) => void): void {
    const { room, slots, spaced } = this;
    if (spaced) return spaced.forEachPlanned(this.category, visit);
    for (const stretch of room.stretches()) {
      slots.forEachIn(stretch, (first, size) => slots.isPlanned(first) && visit(first, size));
    }
  }

  /** Where a group fits wholly within a section: each a stretch, and the offsets in it that the group may start from. */
  startsIn(section: string, size: number): { stretch: Stretch; from: number; to: number }[] {
    const found = [];
    for (const stretch of this.room.stretches()) {
      if (stretch.length < size) continue;
      for (const part of this.event.hall.bySection(stretch.first, stretch.length)) {
        const from = part.first - stretch.first;
        if (part.section === section && part.length >= size)
          found.push({ stretch, from, to: from + part.length - size + 1 });
      }
    }
    return found;
  }
}
