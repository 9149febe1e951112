import { LIMITS } from '../../limits';
import { describeSeat, labelKey } from '../../venue/hall';
import type { Point, Seat } from '../../venue/schema';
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
}

/** A map key for the row that a seat is in. */
export function rowKey({ block, row }: ListedSeat): string {
  return labelKey({ section: block, row, seat: '' });
}

export function checkSeatCount(count: number): void {
  if (count > LIMITS.seats)
    throw fileError(`the file is past the limit of ${counted(LIMITS.seats, 'seat')}`, 'limit');
}

export function checkSeats(seats: readonly ListedSeat[]): void {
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
    if (earlier)
      throw lineError(seat.line, `${describeSeat(seat)} is there twice; it is also on line ${earlier}`);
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
