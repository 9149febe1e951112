import { boundsOf } from '../../drawing/geometry';
import { LIMITS } from '../../limits';
import { describeSeat, labelKey } from '../../venue/hall';
import type { Point, Seat, Venue } from '../../venue/schema';
import { counted, fileError, lineError, quoted } from '../messages';
import { LARGEST_SOFA } from '../seat-map-options';

/** What a file says of a table, sofa, box or standing area. */
export interface Furniture {
  kind: 'table' | 'area';
  /** How many people it holds. None where the file lists its seats one by one. */
  places?: number;
  least?: number;
  shared?: boolean;
  wheelchairs?: number;
  hasPosition?: boolean;
}

/** A seat as its file lists it, or a whole table or area. Its position is in the file's own units until the hall is laid out. */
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
  /** The table or area that it is, or is a seat of. `row` is then the name of that. */
  furniture?: Furniture;
  /** Its type calls it a sofa, but nothing says how many it holds. */
  isSofa?: boolean;
  /** The name that other seats' links know it by, and its own links. */
  id?: string;
  left?: string;
  right?: string;
}

export type Run = ListedSeat[];

/** The entry for a whole table or area. */
export function wholePiece(
  known: Partial<ListedSeat> & Pick<ListedSeat, 'section' | 'row' | 'line'>,
  furniture: Furniture,
): ListedSeat {
  return { x: 0, y: 0, ...known, block: known.section, seat: '', furniture };
}

/** A sofa in a row is named after its place there, as in "B 3-4". */
export const sofaName = (row: string, seat: string): string => `${row} ${seat}`.trim();

/** How many numbers a label such as "3-4" or "3/4" has, if they are few enough to be one sofa's. */
export function seatsOnSofa(label: string): number | undefined {
  if (!/^\d+(?: ?[-–/+&] ?\d+)+$/.test(label)) return undefined;
  const numbers = label.split(/\D+/).map(Number);
  const span = numbers.at(-1)! - numbers[0] + 1;
  const isUnbroken = /[-–]/.test(label) || span === numbers.length;
  return isUnbroken && span > 1 && span <= LARGEST_SOFA ? span : undefined;
}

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
  /** It is a venue of Fullhouse's own, which says what is a row and what is a table. */
  isExact?: boolean;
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
    // Table 1 and row 1 are told apart later.
    const key = (seat.furniture?.kind ?? '') + labelKey(seat);
    const earlier = lineOf.get(key);
    if (earlier) {
      const what = seat.furniture?.places ? quoted(seat.row) : describeSeat(seat);
      const problem = `${what} is there twice; it is also on line ${earlier}`;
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

/** Seats that are taken out leave a hole, so those beside them do not become neighbours. */
export function runsWithout(runs: readonly Run[], isOut: (seat: ListedSeat) => boolean): Run[] {
  return splitRuns(runs, (a, b) => isOut(a) || isOut(b)).filter(([first]) => !isOut(first));
}
