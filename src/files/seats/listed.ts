import { boundsOf } from '../../drawing/geometry';
import { LIMITS } from '../../limits';
import { describeSeat, labelKey } from '../../venue/hall';
import type { Point, Seat, Venue } from '../../venue/schema';
import { counted, fileError, lineError, quoted } from '../messages';

/** A seat as its file lists it. Its position is in the file's own units until the hall is laid out. */
export interface ListedSeat extends Seat {
  line: number;
  /** The section that it stands in. Wheelchair places are often listed as a section inside another. */
  block: string;
  /** Which of the file's objects holds it, where several make up one row. */
  piece?: number;
  /** The difference between neighbours' numbers, where the file says. */
  step?: number;
  /** What in the file marks it as not for sale, as a message would name it. */
  notForSale?: string;
  /** The name that other seats' links know it by, and its own links. */
  id?: string;
  left?: string;
  right?: string;
}

export type Run = ListedSeat[];

/** What a reader found in a file. */
export interface Listing {
  format: string;
  seats: ListedSeat[];
  /** Which coordinates the file gave; the others are 0. */
  axes: 'none' | 'x' | 'xy';
  /** Where the file shows the runs themselves, with positions in seat widths. */
  runs?: Run[];
  stage?: Point;
  /** What the file's coordinates are, where they are not true to scale. */
  positions?: Venue['positions'];
  tellApart?: TellApart;
}

/** What to add to the message about a seat that is on two lines. */
export type TellApart = (line: number, other: number) => string;

/** The listing of a grid, whose stage may be marked at some depth. */
export function gridListing(format: string, runs: Run[], stageY: number | undefined): Listing {
  const seats = runs.flat();
  const { left, width } = boundsOf(seats);
  const stage = stageY === undefined ? undefined : { x: left + width / 2, y: stageY };
  return { format, seats, axes: 'xy', runs, stage, positions: 'grid' };
}

/** A map key for the row that a seat is in. */
export function rowKey({ block, row }: ListedSeat): string {
  return labelKey({ section: block, row, seat: '' });
}

export function checkSeatCount(count: number): void {
  if (count > LIMITS.seats)
    throw fileError(`the file is past the limit of ${counted(LIMITS.seats, 'seat')}`, 'limit');
}

export function checkSeats(seats: readonly ListedSeat[], tellApart?: TellApart): void {
  checkSeatCount(seats.length);
  if (seats.length === 0) throw fileError('the file lists no seats');
  const lineOf = new Map<string, number>();
  for (const seat of seats) {
    const long = [seat.section, seat.row, seat.seat, seat.category ?? ''].find(
      ({ length }) => length > LIMITS.labelLength,
    );
    if (long)
      throw lineError(
        seat.line,
        `${quoted(long)} is past the limit of ${LIMITS.labelLength} characters`,
        'limit',
      );
    const key = labelKey(seat);
    const earlier = lineOf.get(key);
    if (earlier) {
      const problem = `${describeSeat(seat)} is there twice; it is also on line ${earlier}`;
      throw lineError(seat.line, problem + (tellApart?.(earlier, seat.line) ?? ''));
    }
    lineOf.set(key, seat.line);
  }
}

/** Cuts runs wherever `isBreak` says that two seats in a line are not neighbours. */
export function splitRuns(runs: readonly Run[], isBreak: (a: ListedSeat, b: ListedSeat) => boolean): Run[] {
  const pieces: Run[] = [];
  for (const run of runs) {
    run.forEach((seat, index) => {
      if (index === 0 || isBreak(run[index - 1], seat)) pieces.push([]);
      pieces.at(-1)!.push(seat);
    });
  }
  return pieces;
}
