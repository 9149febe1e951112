import type { SaleEvent } from '../event/event';
import type { Stretch, StretchListener } from '../venue/seating';
import { FreeRoom } from './room/free-room';
import type { Places } from './room/places';
import type { EventPlan } from './plan';
import { Ranks } from './tables/ranks';
import { Slots } from './room/slots';
import { bestFillings } from './terms';
import type { View } from './view';
import type { ZoneTables } from './tables/zone-tables';

/** One price category, which is sold as a hall of its own. Only the baselines may use it before it has a plan. */
export class Zone implements StretchListener {
  readonly room: FreeRoom;
  /** By size: whether such a group is the best use of a stretch of its own length. */
  readonly fillsBest: boolean[];
  plan!: EventPlan;
  tables!: ZoneTables;
  slots!: Slots;
  /** Numbers the entries of the table, where there is one. */
  ranks?: Ranks;
  /** The last view of the demand, which a large hall keeps for a while. */
  view?: View;

  constructor(
    readonly event: SaleEvent,
    readonly category: number,
    readonly places: Places,
  ) {
    this.room = new FreeRoom(event.gap, event.maxGroup);
    const best = bestFillings(event.values, event.gap, event.maxGroup);
    this.fillsBest = event.values.map((value, index) => value >= best[index + 1]);
  }

  usePlan(plan: EventPlan): void {
    const { table } = (this.tables = plan.zones[this.category]);
    this.plan = plan;
    this.ranks = table && new Ranks(table.atLeast, table.room);
    this.view = undefined;
    this.room.forget(this.slots?.nearest);
    this.slots = new Slots(this.event, plan.layout, this.places, this.room.stretches());
  }

  added(stretch: Stretch): void {
    this.room.added(stretch);
    this.slots?.added(stretch);
  }

  removed(stretch: Stretch): void {
    this.room.removed(stretch);
    this.slots?.removed(stretch);
  }

  forEachPlannedSlot(visit: (first: number, size: number) => void): void {
    const { room, slots } = this;
    for (const stretch of room.stretches()) {
      slots?.forEachIn(stretch, (first, size) => slots.isPlanned(first) && visit(first, size));
    }
  }
}
