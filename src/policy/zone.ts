import type { SaleEvent } from '../event/event';
import type { Stretch, StretchListener } from '../venue/seating';
import type { Explanation } from './explain';
import { FreeRoom, type Place } from './free-room';
import type { Places } from './places';
import type { EventPlan } from './plan';
import type { ZoneTables } from './zone-tables';
import { Slots } from './slots';
import { Ranks } from './supply-table';
import type { View } from './view';

/** What a policy makes of a group that fits in a zone. */
export interface Choice extends Pick<Explanation, 'rule' | 'cost'> {
  isWanted: boolean;
  /** Where the group would sit; worked out only if it is seated. */
  seat(): { place: Place; slotSize?: number };
}

export type Strategy = (zone: Zone, size: number, view: () => View) => Choice;

const ranksOfPlans = new WeakMap<ZoneTables, Ranks>();

/** One price category, which is sold as a hall of its own. */
export class Zone implements StretchListener {
  readonly room: FreeRoom;
  /** Missing until there is a plan that suits the event. */
  plan?: EventPlan;
  slots!: Slots;
  /** The last view of the demand, which a large hall keeps for a while. */
  view?: View;

  constructor(
    readonly event: SaleEvent,
    readonly category: number,
    readonly places: Places,
  ) {
    this.room = new FreeRoom(event.gap, event.maxGroup);
  }

  get tables(): ZoneTables {
    return this.plan!.zones[this.category];
  }

  get ranks(): Ranks | undefined {
    const { tables } = this;
    if (tables.table && !ranksOfPlans.has(tables)) {
      ranksOfPlans.set(tables, new Ranks(tables.table.atLeast, tables.table.room));
    }
    return ranksOfPlans.get(tables);
  }

  usePlan(plan: EventPlan | undefined): void {
    const layout = plan?.layout ?? new Uint8Array(this.event.hall.seats.length);
    this.plan = plan;
    this.view = undefined;
    this.room.forget(this.slots?.nearest);
    this.slots = new Slots(this.event, layout, this.places, this.room.stretches());
  }

  added(stretch: Stretch): void {
    this.room.added(stretch);
    this.slots.added(stretch);
  }

  removed(stretch: Stretch): void {
    this.room.removed(stretch);
    this.slots.removed(stretch);
  }
}
