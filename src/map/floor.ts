import type { HallLayout, Seat, SeatLabel } from '../client';
import { type Bounds, boundsOf, centreOf, distanceBetween } from '../drawing/geometry';
import { bestOf, groupBy, median } from '../common/lists';
import { labelKey } from '../venue/hall';
import type { Point } from '../venue/schema';

interface Caption extends Point {
  text: string;
}

export type Table = HallLayout['tables'][number];
export type Area = HallLayout['areas'][number];

/** A table top or a standing area, where the map has it. */
export interface Footprint extends Point {
  width: number;
  depth: number;
}

interface Row {
  name: string;
  seats: number[];
  /** Where its name stands, past one end or both. */
  captions: Point[];
}

/** Room around the seats for row names, in seat widths. */
const MARGIN = 1.8;
/** The stage's room above the seats, as a share of the hall's longer side. */
const STAGE_SHARE = 0.06;

/** A hall made ready to draw and to point at. Seats are numbered as in a view's `seats`, and neighbours are 1 apart. */
export class Floor {
  readonly seats: Seat[];
  readonly sections: string[];
  readonly wheelchairPlaces: number;
  readonly points: Point[];
  readonly bounds: Bounds;
  readonly focal: Point;
  /** Where the hall faces one way, the middle of its stage's front edge. Otherwise the seats surround the focal point. */
  readonly stage?: Point & { width: number };
  readonly rows: Row[];
  readonly tables: Table[];
  readonly areas: Area[];
  /** Each in the middle of its section and, where the floor is clear there, with a place above it. */
  readonly sectionNames: (Caption & { seats: number; above?: Point })[];
  private readonly runOf: number[];
  private readonly tableByRun: Map<number, Table>;
  private readonly cells: Set<number>;
  private indexes?: Map<string, number>;

  constructor(readonly layout: HallLayout) {
    const { runs, focal, tables = [], areas = [] } = layout;
    const pitch =
      median(runs.flatMap((run) => (run.length > 1 ? [distanceBetween(run[0], run[1])] : []))) || 1;
    const scaled = ({ x, y }: Point): Point => ({ x: x / pitch, y: y / pitch });
    const placed = <Piece extends Footprint>(piece: Piece): Piece => ({
      ...piece,
      ...scaled(piece),
      width: piece.width / pitch,
      depth: piece.depth / pitch,
    });
    this.tables = tables.map(placed);
    this.areas = areas.map(placed);
    this.tableByRun = new Map(this.tables.map((table) => [table.run, table]));
    this.seats = runs.flat();
    this.wheelchairPlaces = this.countPlaces([...this.seats.keys()]);
    this.runOf = runs.flatMap((run, index) => run.map(() => index));
    this.points = this.seats.map(scaled);
    this.focal = scaled(focal);
    this.cells = new Set(this.points.map(cellOf));

    const sections = [...groupBy(this.seats.keys(), (seat) => this.seats[seat].section)];
    this.sections = sections.map(([name]) => name).filter(Boolean);
    this.rows = sections.flatMap(([, seats]) => this.rowsOf(seats.filter((seat) => !this.tableOf(seat))));
    this.sectionNames = sections.flatMap(([text, seats]) =>
      text && sections.length > 1 ? [this.nameSection(text, seats)] : [],
    );

    const { left, top, width, height } = boundsOf([...this.points, ...this.areas.flatMap(cornersOf)]);
    const isFrontal = this.focal.y <= top + height / 4;
    const depth = isFrontal ? Math.max(1, STAGE_SHARE * Math.max(width, height)) : 0;
    const clearance = Math.max(this.sectionNames.length > 0 ? 2.2 : 1.2, depth / 2);
    const headroom = clearance + depth + 0.4;
    if (isFrontal) this.stage = { x: left + width / 2, y: top - clearance, width: Math.max(4, width * 0.42) };
    this.bounds = {
      left: left - MARGIN,
      top: top - headroom,
      width: width + 2 * MARGIN,
      height: height + headroom + MARGIN / 2,
    };
  }

  indexesOf(labels: SeatLabel[] = []): number[] {
    const indexes = (this.indexes ??= new Map(this.seats.map((seat, index) => [labelKey(seat), index])));
    return labels.flatMap((label) => indexes.get(labelKey(label)) ?? []);
  }

  labelsOf(seats: number[]): SeatLabel[] {
    return seats.map((index) => this.seats[index]).map(({ section, row, seat }) => ({ section, row, seat }));
  }

  /** The wheelchair places among these seats. Once released, they are seats like any other. */
  countPlaces(seats: number[]): number {
    if (this.layout.wheelchairPlaces === 'released') return 0;
    return seats.filter((seat) => this.seats[seat].wheelchair).length;
  }

  areInOneRun(a: number, b: number): boolean {
    return this.runOf[a] === this.runOf[b];
  }

  tableOf(seat: number): Table | undefined {
    return this.tableByRun.get(this.runOf[seat]);
  }

  /** The position in `areas` of the standing area under a point. */
  areaAt(point: Point): number | undefined {
    const index = this.areas.findIndex((area) => isInside(point, boundsOf(cornersOf(area))));
    return index < 0 ? undefined : index;
  }

  /** The seat that a press here means: one that is that near or, on a table top, the nearest of its chairs. */
  seatAt(point: Point, within: number): number | undefined {
    const table = this.tables.find((each) => isInside(point, boundsOf(cornersOf(each))));
    if (!table) return this.nearest(point, within);
    const chairs = Array.from({ length: table.seats }, (_, chair) => table.first + chair);
    return bestOf(chairs, (seat) => -distanceBetween(this.points[seat], point));
  }

  nearest(point: Point, within = Infinity): number | undefined {
    return this.cheapest(({ x, y }) => (x - point.x) ** 2 + (y - point.y) ** 2, within ** 2);
  }

  /** The seat that an arrow key leads to: the nearest that way, with a drift sideways counting triple. */
  toward(seat: number, direction: Point): number {
    const from = this.points[seat];
    const costOf = ({ x, y }: Point): number => {
      const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
      const aside = Math.abs((x - from.x) * direction.y - (y - from.y) * direction.x);
      return ahead > 0.3 && aside < 2 * ahead + 1 ? ahead + 3 * aside : Infinity;
    };
    return this.cheapest(costOf, Infinity) ?? seat;
  }

  within(bounds: Bounds): number[] {
    const found: number[] = [];
    this.points.forEach((point, seat) => isInside(point, bounds) && found.push(seat));
    return found;
  }

  private cheapest(costOf: (point: Point) => number, limit: number): number | undefined {
    let best: number | undefined;
    this.points.forEach((point, seat) => {
      const cost = costOf(point);
      if (cost < limit) [best, limit] = [seat, cost];
    });
    return best;
  }

  private rowsOf(section: number[]): Row[] {
    const byName = groupBy(section, (seat) => this.seats[seat].row);
    return [...byName].map(([name, seats]) => ({ name, seats, captions: this.captionsOf(seats) }));
  }

  /** A row's name goes past its first end, and past the other too unless the next block's names stand there. */
  private captionsOf(row: number[]): Point[] {
    const points = row.map((seat) => this.points[seat]);
    const last = bestOf(points, (point) => distanceBetween(point, points[0]));
    return [bestOf(points, (point) => distanceBetween(point, last)), last].flatMap((end, isLast) => {
      const inner = bestOf(points, (point) => -(distanceBetween(point, end) || Infinity));
      const length = distanceBetween(end, inner);
      const [dx, dy] = length ? [(end.x - inner.x) / length, (end.y - inner.y) / length] : [-1, 0];
      const past = (steps: number): Point => ({ x: end.x + steps * dx, y: end.y + steps * dy });
      return this.isClear((isLast ? [1.1, 2, 2.5, 3, 3.5, 4] : [1.1]).map(past)) ? past(1.1) : [];
    });
  }

  private isClear(points: Point[]): boolean {
    return !points.some((point) => this.cells.has(cellOf(point)));
  }

  private nameSection(text: string, seats: number[]): Floor['sectionNames'][number] {
    const points = seats.map((seat) => this.points[seat]);
    const { left, top, width } = boundsOf(points);
    const x = left + width / 2;
    const middle = points.filter((point) => Math.abs(point.x - x) < 3);
    const y = (middle.length > 0 ? boundsOf(middle).top : top) - 1.1;
    const isClear = this.isClear(
      [-2, -1, 0, 1, 2].flatMap((step) => [y, y - 0.5].map((y) => ({ x: x + step, y }))),
    );
    return { text, seats: seats.length, ...centreOf(points), above: isClear ? { x, y } : undefined };
  }
}

export function isInside({ x, y }: Point, { left, top, width, height }: Bounds): boolean {
  return x >= left && x <= left + width && y >= top && y <= top + height;
}

export function cornersOf({ x, y, width, depth }: Footprint): Point[] {
  return [
    { x: x - width / 2, y: y - depth / 2 },
    { x: x + width / 2, y: y + depth / 2 },
  ];
}

function cellOf({ x, y }: Point): number {
  return Math.round(x) * 2 ** 20 + Math.round(y);
}
