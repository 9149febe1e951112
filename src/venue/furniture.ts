// Where tables and standing areas lie on the floor, and where the seats of a table are.
import { sumOf } from '../common/lists';
import type { Point, Seat, VenueArea, VenueTable } from './schema';

/** In an event's `categoryOf`: a seat at a table that ordinary parties may take. Its category is the table's. */
export const AT_TABLE = -2;

/** A rectangle, or the circle inside it, in seat widths. `x` and `y` are its centre. */
export interface Footprint extends Point {
  readonly width: number;
  readonly depth: number;
}

/** A table of a hall. Its footprint is that of the table top, without the chairs. */
export interface Table extends Footprint {
  readonly name: string;
  readonly section: string;
  readonly category?: string;
  /** Its seats are the `seats` indexes from `first`, which make up the hall's run number `run`. */
  readonly first: number;
  readonly seats: number;
  readonly run: number;
  /** The smallest party that may take it. */
  readonly least: number;
  readonly shared: boolean;
  readonly shape: 'round' | 'long';
}

/** A standing area of a hall. Its places are the `capacity` indexes from `first`. */
export interface Area extends Footprint {
  readonly name: string;
  readonly section: string;
  readonly category?: string;
  readonly first: number;
  readonly capacity: number;
}

export interface Furniture {
  readonly tables: readonly Table[];
  readonly areas: readonly Area[];
}

type Size = Pick<Footprint, 'width' | 'depth'>;
type Piece = Size & Partial<Point>;

const LARGEST_ROUND_TABLE = 12;
/** From the edge of a table to the centre of a chair. A chair is one seat width across. */
const CHAIR_OFFSET = 0.55;
const CHAIR_MARGIN = 2 * CHAIR_OFFSET + 1;
const GANGWAY = 1;
/** An area is drawn no deeper than this, so that a field of 50,000 leaves the seats visible. */
const DEEPEST_AREA = 20;

const rounded = (value: number): number => Math.round(value * 100) / 100 + 0;

function shapeOf({ seats, shared }: VenueTable): Table['shape'] {
  return shared || seats > LARGEST_ROUND_TABLE ? 'long' : 'round';
}

function sizeOfTable(table: VenueTable): Size {
  if (shapeOf(table) === 'long') return { width: Math.ceil(table.seats / 2), depth: 1 };
  const ringOfChairs = (1.1 * table.seats) / Math.PI;
  const diameter = rounded(Math.max(1, ringOfChairs - 2 * CHAIR_OFFSET));
  return { width: diameter, depth: diameter };
}

function sizeOfArea({ capacity }: VenueArea): Size {
  const depth = Math.min(DEEPEST_AREA, Math.max(2, Math.round(Math.sqrt(capacity) / 3)));
  return { width: 3 * depth, depth };
}

/** Chairs are numbered clockwise from the left, so that consecutive numbers are neighbours. */
function chairAt({ x, y, width, depth, seats, shape }: Table, index: number): Point {
  const reach = depth / 2 + CHAIR_OFFSET;
  if (shape === 'round') {
    const angle = (2 * Math.PI * index) / seats;
    return { x: rounded(x - reach * Math.cos(angle)), y: rounded(y - reach * Math.sin(angle)) };
  }
  const isInFront = index < width;
  const column = isInFront ? index : 2 * width - 1 - index;
  return { x: rounded(x - (width - 1) / 2 + column), y: rounded(isInFront ? y - reach : y + reach) };
}

function seatsRound(table: Table, { level, blocked, wheelchairs = 0 }: VenueTable): Seat[] {
  const { section, name, category } = table;
  return Array.from({ length: table.seats }, (_, index) => {
    const seat: Seat = { section, row: name, seat: String(index + 1), ...chairAt(table, index) };
    if (level) seat.level = level;
    if (category) seat.category = category;
    if (index < wheelchairs) seat.wheelchair = true;
    if (blocked) seat.blocked = true;
    return seat;
  });
}

const hasPosition = (piece: Piece): piece is Footprint => piece.x !== undefined && piece.y !== undefined;

/** Fills lines no wider than `width`, in order. */
function inLines(pieces: Piece[], width: number): Piece[][] {
  const lines: Piece[][] = [];
  let used = Infinity;
  for (const piece of pieces) {
    if (used + piece.width > width) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1)!.push(piece);
    used += piece.width + GANGWAY;
  }
  return lines;
}

/** The centre of each piece. Those that have no position are lined up behind everything that has one. */
function centresOf(pieces: Piece[], rowSeats: readonly Seat[]): Point[] {
  let [left, right, back] = [Infinity, -Infinity, -Infinity];
  const takeIn = ({ x, y }: Point, width: number, depth: number): void => {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    back = Math.max(back, y + depth / 2);
  };
  for (const seat of rowSeats) takeIn(seat, 1, 1);
  for (const piece of pieces) if (hasPosition(piece)) takeIn(piece, piece.width, piece.depth);
  if (left > right) [left, right, back] = [0, 0, -GANGWAY];

  const loose = pieces.filter((piece) => !hasPosition(piece));
  const floorNeeded = sumOf(loose, ({ width, depth }) => (width + GANGWAY) * (depth + GANGWAY));
  const centres = new Map<Piece, Point>();
  for (const line of inLines(loose, Math.max(right - left, Math.sqrt(2 * floorNeeded)))) {
    const lineWidth = sumOf(line, ({ width }) => width + GANGWAY) - GANGWAY;
    const lineDepth = line.reduce((most, { depth }) => Math.max(most, depth), 0);
    const y = rounded(back + GANGWAY + lineDepth / 2);
    let from = (left + right - lineWidth) / 2;
    for (const piece of line) {
      centres.set(piece, { x: rounded(from + piece.width / 2), y });
      from += piece.width + GANGWAY;
    }
    back += GANGWAY + lineDepth;
  }
  return pieces.map((piece) => (hasPosition(piece) ? { x: piece.x, y: piece.y } : centres.get(piece)!));
}

/** Adds a run for each table to the runs of the rows, and numbers the areas' places after the last seat. */
export function furnish(
  rowRuns: Seat[][],
  listedTables: readonly VenueTable[],
  listedAreas: readonly VenueArea[],
): Furniture & { runs: Seat[][] } {
  if (listedTables.length + listedAreas.length === 0) return { runs: rowRuns, tables: [], areas: [] };
  const rowSeats = rowRuns.flat();
  const pieces = [
    ...listedTables.map((table) => {
      const { width, depth } = sizeOfTable(table);
      return { x: table.x, y: table.y, width: width + CHAIR_MARGIN, depth: depth + CHAIR_MARGIN };
    }),
    ...listedAreas.map((area) => ({ x: area.x, y: area.y, ...sizeOfArea(area) })),
  ];
  const centres = centresOf(pieces, rowSeats);

  let next = rowSeats.length;
  const tables = listedTables.map((table, index): Table => {
    const { name, section = '', category, seats, least = 1, shared = false } = table;
    const [first, run] = [next, rowRuns.length + index];
    next += seats;
    const drawn = { shape: shapeOf(table), ...centres[index], ...sizeOfTable(table) };
    return { name, section, category, seats, least, shared, first, run, ...drawn };
  });
  const areas = listedAreas.map((area, index): Area => {
    const { name, section = '', category, capacity } = area;
    const first = next;
    next += capacity;
    return {
      name,
      section,
      category,
      capacity,
      first,
      ...centres[tables.length + index],
      ...sizeOfArea(area),
    };
  });
  const tableRuns = tables.map((table, index) => seatsRound(table, listedTables[index]));
  return { runs: [...rowRuns, ...tableRuns], tables, areas };
}
