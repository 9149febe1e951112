// Tables and standing areas in a plan. They are where they are, so all that is left to plan is who gets them.
import { dot, sumOf } from '../common/lists';
import type { SaleEvent } from '../event/event';
import type { TableKind } from '../venue/free-tables';
import type { Table } from '../venue/furniture';
import type { Seating } from '../venue/seating';
import type { Slot } from '../venue/slot';
import { classesOf, classIndexOf, type TableClass, TableMatching } from '../venue/table-matching';
import type { PlanningDemand } from './problem';

/** The free tables of one category, or of all. Standing areas count only in a hall that has no seats. */
export class FurnitureStock {
  readonly classes: TableClass[];
  readonly sharedTables: Table[];
  /** The free seats of each of `sharedTables`, and the free places of each area. */
  readonly sharedSeats: number[];
  readonly standingPlaces: number[];
  private readonly kinds: TableKind[];
  private readonly matching: TableMatching;
  /** Sizes, those worth most a head first. */
  private readonly byWorth: number[];

  constructor(
    private readonly event: SaleEvent,
    private readonly seating: Seating,
    category?: number,
  ) {
    const { hall, categories, values, maxGroup } = event;
    const { freeTables } = seating;
    const names = (category === undefined ? categories : [categories[category]]).map(({ name }) => name);
    this.kinds = names.flatMap((name) => freeTables.kindsIn(name));
    this.classes = classesOf(this.kinds, maxGroup);
    this.sharedTables = this.kinds.flatMap((kind) => (kind.shared ? [...freeTables.tablesOf(kind)] : []));
    this.sharedSeats = this.sharedTables.map((table) => seating.freeSeatsAt(table).length);
    const areas =
      hall.seats.length > 0 ? [] : hall.areas.filter((area) => names.includes(area.category ?? ''));
    this.standingPlaces = areas.map((area) => seating.freeIn(area));
    this.matching = new TableMatching(this.classes, values);
    const sizes = values.map((_, index) => index + 1);
    this.byWorth = sizes.sort((a, b) => values[b - 1] / b - values[a - 1] / a || b - a);
  }

  /** Whether some table or area takes several parties. `seat` is exact only where none does. */
  get hasSharedRoom(): boolean {
    return this.sharedSeats.length + this.standingPlaces.length > 0;
  }

  get isEmpty(): boolean {
    return this.classes.length === 0 && !this.hasSharedRoom;
  }

  /** Seats known parties at whole tables in the best way, then greedily in shared room. Both results are by size. */
  seat(parties: readonly number[]): { seated: number[]; left: number[] } {
    const { left } = this.fill(parties);
    return { seated: parties.map((count, index) => count - left[index]), left };
  }

  /** The demand that the rows are left with. */
  leftOf(demand: PlanningDemand): PlanningDemand {
    if (this.isEmpty) return demand;
    const leftOf = (parties: number[]): number[] => this.seat(parties).left;
    if (demand.kind === 'groups') return { kind: 'groups', groups: leftOf(demand.groups) };
    if (demand.kind === 'scenarios') return { kind: 'scenarios', scenarios: demand.scenarios.map(leftOf) };
    const [least, most] = [0, 1].map((end) => leftOf(demand.ranges.map((range) => range[end])));
    return { kind: 'ranges', ranges: least.map((count, index) => [count, Math.max(count, most[index])]) };
  }

  /** Where known parties sit at tables. With none given, each whole table is a slot for the largest group that it takes. */
  slots(parties?: readonly number[]): Slot[] {
    const { event, seating, classes } = this;
    const { maxGroup } = event;
    const atShared = parties ? this.fill(parties).atShared : [];
    const sizesAt = classes.map(({ most, count }, at) => {
      if (!parties) return new Array<number>(count).fill(most);
      const bySize = [...this.matching.placed.subarray(at * maxGroup, (at + 1) * maxGroup)];
      return bySize.flatMap((placed, index) => new Array<number>(placed).fill(index + 1));
    });

    const slots: Slot[] = [];
    for (const kind of this.kinds.filter(({ shared }) => !shared)) {
      for (const table of seating.freeTables.tablesOf(kind)) {
        const size = sizesAt[classIndexOf(classes, kind, maxGroup)]?.pop();
        if (size) slots.push({ first: seating.freeSeatsAt(table)[0], size });
      }
    }
    atShared.forEach((sizes, at) => {
      const free = seating.freeSeatsAt(this.sharedTables[at]);
      for (const size of sizes) slots.push({ first: free.splice(0, size)[0], size });
    });
    return slots;
  }

  /** The most that so many seats in rows, and all this furniture, could be worth if they were one pool. */
  pooledBound(parties: readonly number[], rowSeats: number): number {
    const { values } = this.event;
    const atWhole = sumOf(this.classes, ({ most, count }) => most * count);
    let room = rowSeats + atWhole + sumOf([...this.sharedSeats, ...this.standingPlaces], (places) => places);
    const seated = values.map(() => 0);
    for (const size of this.byWorth) {
      seated[size - 1] = Math.min(parties[size - 1], room / size);
      room -= seated[size - 1] * size;
    }
    return dot(seated, values);
  }

  private fill(parties: readonly number[]): { left: number[]; atShared: number[][] } {
    this.matching.solve(parties);
    const left = parties.map((count, index) => count - this.matching.seated[index]);
    const takeInto = (places: number, onTaken?: (size: number, count: number) => void): void => {
      for (const size of this.byWorth) {
        const count = Math.min(left[size - 1], Math.floor(places / size));
        left[size - 1] -= count;
        places -= count * size;
        onTaken?.(size, count);
      }
    };
    const atShared = this.sharedSeats.map((seats) => {
      const sizes: number[] = [];
      takeInto(seats, (size, count) => sizes.push(...new Array<number>(count).fill(size)));
      return sizes;
    });
    for (const places of this.standingPlaces) takeInto(places);
    return { left, atShared };
  }
}
