import { fieldError } from '../errors';
import { LIMITS } from '../limits';
import { sum, sumOf } from '../common/lists';
import { checkFurniture } from './check-furniture';
import { type Area, furnish, type Furniture, type Table } from './furniture';
import { runsOfGrid } from './grid';
import { LabelIndex } from './label-index';
import type { Point, Seat, SeatLabel, Venue } from './schema';

/**
 * A seat map with its seats numbered from 0, run after run, so that neighbours have consecutive indexes. The rows come
 * first, then one run for each table. The places of standing areas are numbered after the seats, and are not listed.
 */
export class Hall {
  readonly seats: readonly Seat[];
  readonly tables: readonly Table[];
  readonly areas: readonly Area[];
  /** How many indexes there are: the seats, and then the standing places. */
  readonly size: number;
  /** Run `r` holds the seats from `runStart[r]` up to, but not including, `runStart[r + 1]`. */
  readonly runStart: Int32Array;
  readonly runOf: Int32Array;
  readonly focal: Point;
  /** Each seat's distance from the focal point; less is better. */
  readonly distance: Float64Array;
  private labels?: LabelIndex;
  /** By seat: the next that is in another section. */
  private sectionEnds?: Int32Array;

  constructor(
    readonly runs: readonly (readonly Seat[])[],
    focal?: Point,
    { tables, areas }: Furniture = { tables: [], areas: [] },
  ) {
    this.seats = runs.flat();
    this.tables = tables;
    this.areas = areas;
    this.size = this.seats.length + sumOf(areas, ({ capacity }) => capacity);
    this.runStart = new Int32Array(runs.length + 1);
    this.runOf = new Int32Array(this.seats.length);
    runs.forEach((run, index) => {
      this.runStart[index + 1] = this.runStart[index] + run.length;
      this.runOf.fill(index, this.runStart[index], this.runStart[index + 1]);
    });
    this.focal =
      focal ?? frontCentre([...this.seats, ...areas.map(({ x, y, depth }) => ({ x, y: y - depth / 2 }))]);
    this.distance = Float64Array.from(
      this.seats,
      ({ x, y, distance }) => distance ?? Math.hypot(x - this.focal.x, y - this.focal.y),
    );
  }

  /** The runs that are not tables. */
  get rowRuns(): readonly (readonly Seat[])[] {
    return this.tables.length === 0 ? this.runs : this.runs.slice(0, this.tables[0].run);
  }

  /** How many seats are in rows. They have the lowest indexes. */
  get rowSeats(): number {
    return this.tables[0]?.first ?? this.seats.length;
  }

  /** The seats or, where there are none, the standing places: what a request gets when it names no area. */
  get defaultCapacity(): number {
    return this.seats.length || this.size;
  }

  tableOf(index: number): Table | undefined {
    if (index < this.rowSeats || index >= this.seats.length) return undefined;
    return this.tables[this.runOf[index] - this.tables[0].run];
  }

  areaOf(index: number): Area | undefined {
    if (index < this.seats.length) return undefined;
    return this.areas.find(({ first, capacity }) => index < first + capacity);
  }

  /** A seat, or a standing place described as one. A place has the position of its area. */
  seatAt(index: number): Seat {
    const area = this.areaOf(index);
    if (!area) return this.seats[index];
    const { section, name, first, x, y, category } = area;
    return { section, row: name, seat: String(index - first + 1), x, y, ...(category && { category }) };
  }

  indexOf(label: SeatLabel): number | undefined {
    return (this.labels ??= new LabelIndex(this.seats)).find(label) ?? this.indexOfPlace(label);
  }

  private indexOfPlace({ section, row, seat }: SeatLabel): number | undefined {
    const area = this.areas.find((each) => each.name === row && each.section === section);
    if (!area || !/^[1-9]\d*$/.test(seat) || Number(seat) > area.capacity) return undefined;
    return area.first + Number(seat) - 1;
  }

  /** A line of seats, cut where it passes from one section to the next, as a run may. */
  bySection(first: number, length: number): { section: string; first: number; length: number }[] {
    const ends = (this.sectionEnds ??= sectionEndsOf(this.seats));
    const parts = [];
    for (let from = first; from < first + length; from = ends[from])
      parts.push({
        section: this.seats[from].section,
        first: from,
        length: Math.min(ends[from], first + length) - from,
      });
    return parts;
  }

  labelsOf(first: number, size: number): SeatLabel[] {
    const labels: SeatLabel[] = [];
    for (let index = first; index < Math.min(first + size, this.size); index++) {
      const { section, row, seat } = this.seatAt(index);
      labels.push({ section, row, seat });
    }
    return labels;
  }
}

/** A map key for a seat. The lengths keep labels apart whatever characters they hold. */
export function labelKey({ section, row, seat }: SeatLabel): string {
  return `${section.length},${row.length},${section}${row}${seat}`;
}

export function describeSeat({ section, row, seat }: SeatLabel): string {
  return [section, row && `row ${row}`, `seat ${seat}`].filter(Boolean).join(', ');
}

function sectionEndsOf(seats: readonly Seat[]): Int32Array {
  const ends = new Int32Array(seats.length);
  for (let seat = seats.length - 1; seat >= 0; seat--)
    ends[seat] = seats[seat + 1]?.section === seats[seat].section ? ends[seat + 1] : seat + 1;
  return ends;
}

function frontCentre(points: readonly Point[]): Point {
  let [left, right, front] = [Infinity, -Infinity, Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    front = Math.min(front, y);
  }
  return { x: (left + right) / 2, y: front };
}

function checkSeatCount(count: number): void {
  if (count > LIMITS.seats)
    throw fieldError('venue', `has ${count} seats or more; the limit is ${LIMITS.seats}`, 'limit');
}

/** Stops past the limit, since a line may be of any length. */
function countSeats(line: string): number {
  let seats = 0;
  for (const { 0: run } of line.matchAll(/[ow]+/g)) if ((seats += run.length) > LIMITS.seats) break;
  return seats;
}

function runsOfRows({ rows, grid, runs, tables = [], areas = [] }: Venue): Seat[][] {
  const ways = [rows, grid, runs].filter(Boolean).length;
  if (ways > 1) throw fieldError('venue', 'should have exactly one of rows, grid, runs and file');
  if (ways + tables.length + areas.length === 0)
    throw fieldError(
      'venue',
      'should have exactly one of rows, grid, runs and file, or else tables or areas',
    );
  const lengths = rows ?? runs?.map((run) => run.length) ?? grid?.map(countSeats) ?? [];
  const seats = sum(lengths) + sumOf(tables, (table) => table.seats);
  if (seats === 0 && areas.length === 0) throw fieldError('venue', 'has no seats');
  checkSeatCount(seats);
  return runs ?? runsOfGrid(grid ?? lengths.map((length) => 'o'.repeat(length)));
}

/** Refuses positions too large to measure or draw. It is for new input: an event stored with such still opens. */
export function checkCoordinates(
  { runs = [], tables = [], areas = [], focal }: Venue,
  most: number = LIMITS.coordinate,
): void {
  const check = (field: () => string, place: Partial<Point> & { distance?: number }): void => {
    const name = (['x', 'y', 'distance'] as const).find((each) => Math.abs(place[each] ?? 0) > most);
    if (name)
      throw fieldError(`${field()}.${name}`, `is ${place[name]}; the limit is ${most} either way`, 'limit');
  };
  if (focal) check(() => 'venue.focal', focal);
  runs.forEach((run, index) => run.forEach((seat, at) => check(() => `venue.runs[${index}][${at}]`, seat)));
  tables.forEach((table, index) => check(() => `venue.tables[${index}]`, table));
  areas.forEach((area, index) => check(() => `venue.areas[${index}]`, area));
}

export function buildHall(venue: Venue): Hall {
  const rowRuns = runsOfRows(venue);
  checkFurniture(venue, rowRuns);
  const { runs, ...furniture } = furnish(rowRuns, venue.tables ?? [], venue.areas ?? []);
  const hall = new Hall(runs, venue.focal, furniture);
  const long = hall.runs.find((run) => run.length > LIMITS.runSeats);
  if (long) {
    throw fieldError(
      'venue',
      `row ${long[0].row} has a run of ${long.length} seats; the limit is ${LIMITS.runSeats}`,
      'limit',
    );
  }
  const repeated = venue.runs && hall.seats.find((seat, index) => hall.indexOf(seat) !== index);
  if (repeated) throw fieldError('venue.runs', `${describeSeat(repeated)} is there twice`);
  return hall;
}
