import { fieldError } from '../errors';
import { LIMITS } from '../limits';
import { sum } from '../common/lists';
import { runsOfGrid } from './grid';
import { LabelIndex } from './label-index';
import type { Point, Seat, SeatLabel, Venue } from './schema';

/** A seat map with its seats numbered from 0, run after run, so that neighbours have consecutive indexes. */
export class Hall {
  readonly seats: readonly Seat[];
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
  ) {
    this.seats = runs.flat();
    this.runStart = new Int32Array(runs.length + 1);
    this.runOf = new Int32Array(this.seats.length);
    runs.forEach((run, index) => {
      this.runStart[index + 1] = this.runStart[index] + run.length;
      this.runOf.fill(index, this.runStart[index], this.runStart[index + 1]);
    });
    this.focal = focal ?? frontCentre(this.seats);
    this.distance = Float64Array.from(
      this.seats,
      ({ x, y, distance }) => distance ?? Math.hypot(x - this.focal.x, y - this.focal.y),
    );
  }

  indexOf(seat: SeatLabel): number | undefined {
    return (this.labels ??= new LabelIndex(this.seats)).find(seat);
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
    return this.seats.slice(first, first + size).map(({ section, row, seat }) => ({ section, row, seat }));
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

function frontCentre(seats: readonly Seat[]): Point {
  let [left, right, front] = [Infinity, -Infinity, Infinity];
  for (const { x, y } of seats) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    front = Math.min(front, y);
  }
  return { x: (left + right) / 2, y: front };
}

function checkSeatCount(count: number): void {
  if (count === 0) throw fieldError('venue', 'has no seats');
  if (count > LIMITS.seats)
    throw fieldError('venue', `has ${count} seats or more; the limit is ${LIMITS.seats}`, 'limit');
}

/** Stops past the limit, since a line may be of any length. */
function countSeats(line: string): number {
  let seats = 0;
  for (const { 0: run } of line.matchAll(/[ow]+/g)) if ((seats += run.length) > LIMITS.seats) break;
  return seats;
}

function runsOfVenue({ rows, grid, runs }: Venue): Seat[][] {
  if ([rows, grid, runs].filter(Boolean).length !== 1) {
    throw fieldError('venue', 'should have exactly one of rows, grid, runs and file');
  }
  const lengths = rows ?? runs?.map((run) => run.length) ?? grid!.map(countSeats);
  checkSeatCount(sum(lengths));
  return runs ?? runsOfGrid(grid ?? lengths.map((length) => 'o'.repeat(length)));
}

/** Refuses positions too large to measure or draw. It is for new input: an event stored with such still opens. */
export function checkCoordinates({ runs = [], focal }: Venue): void {
  const check = (field: () => string, place: Point & { distance?: number }): void => {
    const name = (['x', 'y', 'distance'] as const).find(
      (each) => Math.abs(place[each] ?? 0) > LIMITS.coordinate,
    );
    if (name)
      throw fieldError(
        `${field()}.${name}`,
        `is ${place[name]}; the limit is ${LIMITS.coordinate} either way`,
        'limit',
      );
  };
  if (focal) check(() => 'venue.focal', focal);
  runs.forEach((run, index) => run.forEach((seat, at) => check(() => `venue.runs[${index}][${at}]`, seat)));
}

export function buildHall(venue: Venue): Hall {
  const hall = new Hall(runsOfVenue(venue), venue.focal);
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
