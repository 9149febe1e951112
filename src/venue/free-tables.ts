import { sumOf } from '../common/lists';
import { FreeList } from './free-list';
import type { Table } from './furniture';
import type { Hall } from './hall';

/** The tables of one category that could seat the same parties now. */
export interface TableKind {
  readonly shared: boolean;
  readonly least: number;
  /** The free seats that each has. */
  readonly seats: number;
  /** How many tables are of this kind. */
  readonly count: number;
}

interface ListedKind extends TableKind {
  count: number;
  /** Their positions in `nearestFirst`. */
  readonly members: FreeList;
}

export function fitsAt({ least, seats }: Pick<TableKind, 'least' | 'seats'>, size: number): boolean {
  return least <= size && size <= seats;
}

export function seatsAt(kinds: readonly Pick<TableKind, 'seats' | 'count'>[]): number {
  return sumOf(kinds, ({ seats, count }) => seats * count);
}

/** An index of the tables that ordinary parties can still get, so that a decision looks at kinds and not at tables. */
export class FreeTables {
  /** Rises whenever a table changes its kind. */
  changes = 0;
  private readonly nearestFirst: Table[];
  private readonly positions: Map<Table, number>;
  private readonly kindOf = new Map<Table, ListedKind>();
  /** By the name of the category, smallest first. A kind that has no table left stays listed. */
  private readonly kinds = new Map<string, ListedKind[]>();

  constructor({ tables, distance }: Hall) {
    const nearestSeat = ({ first, seats }: Table): number =>
      Math.min(...distance.subarray(first, first + seats));
    const fromStage = new Map(tables.map((table) => [table, nearestSeat(table)]));
    this.nearestFirst = tables.toSorted((a, b) => fromStage.get(a)! - fromStage.get(b)!);
    this.positions = new Map(this.nearestFirst.map((table, position) => [table, position]));
  }

  /** Smallest first. */
  kindsIn(category: string): TableKind[] {
    return this.kinds.get(category)?.filter(({ count }) => count > 0) ?? [];
  }

  /** The free seats at all the tables of a category. */
  seatsIn(category: string): number {
    return seatsAt(this.kinds.get(category) ?? []);
  }

  /** The tables of a kind, nearest to the stage first. */
  *tablesOf(kind: TableKind): Generator<Table> {
    for (const position of (kind as ListedKind).members) yield this.nearestFirst[position];
  }

  /** The table of a kind that is nearest to the stage, in one section or in any. */
  bestOf(kind: TableKind, section?: string): Table | undefined {
    for (const table of this.tablesOf(kind))
      if (section === undefined || table.section === section) return table;
    return undefined;
  }

  update(table: Table, freeSeats: number): void {
    const before = this.kindOf.get(table);
    const after = freeSeats < table.least ? undefined : this.kindFor(table, freeSeats);
    if (before === after) return;
    this.changes++;
    const position = this.positions.get(table)!;
    if (before) {
      before.members.remove(position);
      before.count--;
      this.kindOf.delete(table);
    }
    if (after) {
      after.members.add(position);
      after.count++;
      this.kindOf.set(table, after);
    }
  }

  private kindFor({ category = '', shared, least }: Table, seats: number): ListedKind {
    if (!this.kinds.has(category)) this.kinds.set(category, []);
    const kinds = this.kinds.get(category)!;
    const known = kinds.find(
      (kind) => kind.seats === seats && kind.least === least && kind.shared === shared,
    );
    if (known) return known;
    const kind = { shared, least, seats, count: 0, members: new FreeList(this.nearestFirst.length) };
    kinds.push(kind);
    // Of two tables of one size, the one that fewer parties may take is given away first.
    kinds.sort((a, b) => a.seats - b.seats || b.least - a.least || Number(a.shared) - Number(b.shared));
    return kind;
  }
}
