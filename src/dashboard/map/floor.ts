import type { HallLayout, Seat, SeatLabel } from '../../client';
import { type Bounds, boundsOf, centreOf } from '../../drawing/geometry';
import { bestOf, groupBy, median } from '../../lists';
import { labelKey } from '../../venue/hall';
import type { Point } from '../../venue/schema';

export interface Caption extends Point {
  text: string;
}

/** Room around the seats for row names, in seat widths. */
const MARGIN = 1.8;
const STAGE_DEPTH = 1.5;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** A hall made ready to draw and to point at. Seats are numbered as in a view's `seats`, and neighbours are 1 apart. */
export class Floor {
  readonly seats: Seat[];
  readonly points: Point[];
  readonly bounds: Bounds;
  readonly focal: Point;
  /** Where the hall faces one way, the place for its stage. Otherwise the seats surround the focal point. */
  readonly stage?: Point & { width: number };
  readonly rowNames: Caption[];
  readonly sectionNames: (Caption & { width: number; above?: Point })[];
  private readonly runOf: number[];
  private readonly cells: Set<number>;
  private indexes?: Map<string, number>;

  constructor(readonly layout: HallLayout) {
    const { runs, focal } = layout;
    const pitch = median(runs.flatMap((run) => (run.length > 1 ? [distance(run[0], run[1])] : []))) || 1;
    const scaled = ({ x, y }: Point): Point => ({ x: x / pitch, y: y / pitch });
    this.seats = runs.flat();
    this.runOf = runs.flatMap((run, index) => run.map(() => index));
    this.points = this.seats.map(scaled);
    this.focal = scaled(focal);
    this.cells = new Set(this.points.map(cellOf));

    const sections = [...groupBy(this.seats.keys(), (seat) => this.seats[seat].section)];
    this.rowNames = sections.flatMap(([, seats]) => this.nameRows(seats));
    this.sectionNames = sections.flatMap(([text, seats]) => (text ? [this.nameSection(text, seats)] : []));

    const { left, top, width, height } = boundsOf(this.points);
    const isFrontal = this.focal.y <= top + height / 4;
    const headroom = MARGIN + (isFrontal ? STAGE_DEPTH : 0) + (this.sectionNames.length > 0 ? 1 : 0);
    if (isFrontal)
      this.stage = { x: left + width / 2, y: top - headroom + 1, width: Math.max(3, width * 0.42) };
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

  areInOneRun(a: number, b: number): boolean {
    return this.runOf[a] === this.runOf[b];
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

  within({ left, top, width, height }: Bounds): number[] {
    const found: number[] = [];
    this.points.forEach(({ x, y }, seat) => {
      if (x >= left && x <= left + width && y >= top && y <= top + height) found.push(seat);
    });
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

  /** A row's name goes past each of its ends, in line with it, where no seat is. */
  private nameRows(seats: number[]): Caption[] {
    return [...groupBy(seats, (seat) => this.seats[seat].row)].flatMap(([text, row]) => {
      const points = row.map((seat) => this.points[seat]);
      const start = bestOf(points, (point) => distance(point, points[0]));
      const ends = [start, bestOf(points, (point) => distance(point, start))];
      return ends
        .map((end) => {
          const inner = bestOf(points, (point) => -(distance(point, end) || Infinity));
          const length = distance(end, inner);
          const [dx, dy] = length ? [(end.x - inner.x) / length, (end.y - inner.y) / length] : [-1, 0];
          return { text, x: end.x + 1.1 * dx, y: end.y + 1.1 * dy };
        })
        .filter((caption) => !this.cells.has(cellOf(caption)));
    });
  }

  private nameSection(text: string, seats: number[]): Floor['sectionNames'][number] {
    const points = seats.map((seat) => this.points[seat]);
    const { left, top, width } = boundsOf(points);
    const x = left + width / 2;
    const middle = points.filter((point) => Math.abs(point.x - x) < 3);
    const y = (middle.length > 0 ? boundsOf(middle).top : top) - 1.1;
    const isClear = [-2, -1, 0, 1, 2].every((step) => !this.cells.has(cellOf({ x: x + step, y })));
    return { text, width, ...centreOf(points), above: isClear ? { x, y } : undefined };
  }
}

function cellOf({ x, y }: Point): number {
  return Math.round(x) * 2 ** 20 + Math.round(y);
}
