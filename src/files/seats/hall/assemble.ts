import { boundsOf } from '../../../drawing/geometry';
import { fieldError } from '../../../errors';
import { LIMITS } from '../../../limits';
import { groupBy } from '../../../common/lists';
import type { Point, Seat, Venue } from '../../../venue/schema';
import { type Guess, lineError, quoted, someOf } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { runsByLinks } from './by-links';
import { runsByNumber } from './by-number';
import { pitchOfTables, runsByPosition } from './by-position';
import { addBreaks, focalPoint, omitSeats, renameCategories } from './edits';
import { compareNames } from '../labels';
import { layOut, separateBlocks, stackRows } from './layout';
import { checkSeats, type ListedSeat, type Listing, rowKey, type Run, runsWithout } from '../listed';
import { markByNames, settleNotForSale } from '../not-for-sale';
import { isPiece, type Piece, sortOutFurniture, tellFurniture, venueFurniture } from './furniture';
import { frontOf, type Side, TURNS } from './orientation';
import { isAccessName, isWheelchairName } from '../words';

/** The least share of its usual floor space that a table can be drawn in. Raising it moves more tables to the back. */
const LEAST_ROOM = 0.65;

const hundredths = (value: number): number => Math.round(100 * value) / 100 || 0;

/** "Stalls wheelchair" is part of "Stalls". Names of sections and categories also mark wheelchair places. */
function readAccessNames(seats: ListedSeat[], guess: Guess): void {
  const sections = groupBy(seats, ({ section }) => section);
  for (const [name, ofSection] of sections) {
    if (!isAccessName(name)) continue;
    const starts = [...name].map((_, length) => name.slice(0, length));
    const block = starts.find((start) => start && sections.has(start) && !isAccessName(start));
    if (block) for (const seat of ofSection) seat.block = block;
  }
  const marked = [...sections, ...groupBy(seats, ({ category = '' }) => category)].filter(([name]) =>
    isWheelchairName(name),
  );
  for (const [, places] of marked) for (const seat of places) seat.wheelchair ??= true;
  const names = marked
    .filter(([, places]) => places.some(({ wheelchair }) => wheelchair))
    .map(([name]) => name);
  if (names.length > 0)
    guess(`The seats of ${someOf(names.sort(compareNames))} were taken as wheelchair places.`);
}

/** Neighbours come from links, else from positions, else from numbers. A pitch means that positions are of use. */
function findRuns(listing: Listing, options: SeatMapOptions, guess: Guess): { runs: Run[]; pitch?: number } {
  const { seats, runs, axes } = listing;
  const placed = runs || axes === 'none' ? undefined : runsByPosition(seats);
  const hasLinks = seats.some(({ left, right }) => left ?? right);
  if (options.joins?.length && (runs || placed || hasLinks))
    throw fieldError(
      'joins',
      'is for files that have only seat numbers; this one shows who sits beside whom',
    );
  if (runs) return { runs, pitch: 1 };
  if (hasLinks) return { runs: runsByLinks(seats, guess), pitch: placed?.pitch };
  if (placed) return placed;
  guess(
    'The file has no positions: neighbours come from seat numbers, and an aisle shows only where they jump (add others with breaks).',
  );
  return { runs: runsByNumber(seats, options, guess) };
}

/** Whole numbers one apart count places and rows; they measure nothing. */
function positionsOf({ seats, axes, runs, positions }: Listing, pitch?: number): Venue['positions'] {
  if (runs) return positions;
  if (!pitch || axes !== 'xy') return 'made-up';
  return pitch === 1 && seats.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y))
    ? 'grid'
    : undefined;
}

/** Brings the file's positions to seat widths, with the front at the top. Moves the stage and the tables along. */
function rescale(
  { seats, axes, stage }: Listing,
  pieces: Piece[],
  pitch: number,
  options: SeatMapOptions,
  guess: Guess,
): void {
  const placed = [...seats, ...pieces];
  const showsFront = axes === 'xy' && (stage ?? seats.length > 0);
  const front = (): Side => (showsFront ? frontOf(stage ? placed : seats, stage, guess) : 'top');
  const turn = TURNS[axes === 'xy' ? (options.front ?? front()) : 'top'];
  for (const point of stage ? [...placed, stage] : placed) {
    const { x, y } = turn(point);
    [point.x, point.y] = [x / pitch, y / pitch];
  }
  if (axes === 'x') stackRows(seats);
  const moved = separateBlocks(placed);
  if (moved.length > 0)
    guess(`Moved ${someOf(moved)} to the back, since the file draws them on top of other seats.`);
}

/** Front to back by each row's nearest seat, then left to right. */
function inReadingOrder(runs: Run[]): Run[] {
  const fronts = new Map([...groupBy(runs.flat(), rowKey)].map(([key, row]) => [key, boundsOf(row).top]));
  return runs
    .map((run) => {
      const [across, down] = [run.at(-1)!.x - run[0].x, run.at(-1)!.y - run[0].y];
      if ((across || down) < 0) run.reverse();
      return { run, front: fronts.get(rowKey(run[0]))! };
    })
    .sort((a, b) => a.front - b.front || a.run[0].x - b.run[0].x || a.run[0].y - b.run[0].y)
    .map(({ run }) => run);
}

function plainSeat(listed: ListedSeat): Seat {
  const { section, row, seat, x, y, level, category, wheelchair, blocked, distance } = listed;
  const plain: Seat = { section, row, seat, x, y };
  if (level) plain.level = level;
  if (category) plain.category = category;
  if (wheelchair) plain.wheelchair = true;
  if (blocked) plain.blocked = true;
  if (distance !== undefined) plain.distance = distance;
  return plain;
}

/** Where a hall's rows, tables and stage are, in seat widths from its front left corner. */
function place(
  listing: Listing,
  pieces: Piece[],
  options: SeatMapOptions,
  guess: Guess,
): { runs: Run[]; positions: Venue['positions']; stage?: Point } {
  const { seats, axes } = listing;
  let drawn = pieces.filter(({ furniture }) => furniture.hasPosition && axes === 'xy');
  const hasRows = seats.length > 0 || listing.runs !== undefined;
  const found = hasRows ? findRuns(listing, options, guess) : { runs: [], pitch: pitchOfTables(drawn) };
  const positions = hasRows ? positionsOf(listing, found.pitch) : 'made-up';
  const runs = addBreaks(found.runs, options);
  if (found.pitch && !listing.isExact && (pitchOfTables(drawn) ?? Infinity) < LEAST_ROOM * found.pitch) {
    guess('The tables or sofas stand too close to draw their chairs, so they are drawn behind the rows.');
    drawn = drawn.filter(({ furniture }) => furniture.kind === 'area');
  }
  // A table without a position is lined up behind the rows when the hall is built.
  const placed = new Set(found.pitch ? drawn : []);
  for (const piece of pieces) piece.furniture = { ...piece.furniture, hasPosition: placed.has(piece) };

  if (found.pitch) rescale(listing, drawn, found.pitch, options, guess);
  else layOut(groupBy(runs, ([first]) => rowKey(first)).values(), seats);
  if (!found.pitch && hasRows && seats[0].distance === undefined && !options.focal) {
    guess(
      'The layout is made up from the labels, with the first row at the front (set focal to name the best seat).',
    );
  }
  const stage = found.pitch ? listing.stage : undefined;
  const points = [...seats, ...placed];
  const { left, top } = points.length > 0 ? boundsOf(points) : { left: 0, top: 0 };
  for (const point of stage ? [...points, stage] : points)
    [point.x, point.y] = [hundredths(point.x - left), hundredths(point.y - top)];
  return { runs, positions, stage };
}

function checkRunLengths(runs: Run[]): void {
  const [long] = runs.find(({ length }) => length > LIMITS.runSeats) ?? [];
  if (!long) return;
  const advice = 'add breaks, or set standing if it is a standing area';
  throw lineError(
    long.line,
    `row ${quoted(long.row)} is past the limit of ${LIMITS.runSeats} seats in a run; ${advice}`,
    'limit',
  );
}

/** Turns what a reader found into runs, tables and areas with positions in seat widths, changed as the user asked. */
export function assemble(
  listing: Listing,
  options: SeatMapOptions,
  guess: Guess,
): { venue: Venue; notForSale: number } {
  checkSeats(listing.seats, listing.tellApart);
  markByNames(listing.seats);
  readAccessNames(listing.seats, guess);
  const { seats, pieces } = listing.isExact
    ? { seats: listing.runs!.flat(), pieces: listing.seats.filter(isPiece) }
    : sortOutFurniture(listing.seats, options, guess);
  // Distances can be compared only if every seat has one, and they are from the file's own focal point.
  const forgetDistances = (): void => seats.forEach((seat) => (seat.distance = undefined));
  if (seats.some(({ distance }) => distance === undefined)) forgetDistances();

  const rowRuns = listing.runs && runsWithout(listing.runs, ({ furniture }) => furniture !== undefined);
  const { runs, positions, stage } = place({ ...listing, seats, runs: rowRuns }, pieces, options, guess);
  const focal = focalPoint(seats, options) ?? stage;
  if (options.focal) forgetDistances();

  const kept = omitSeats([...runs, ...pieces.map((piece) => [piece])], options);
  renameCategories([...seats, ...pieces], options, guess);
  const notForSale = settleNotForSale(kept.flat(), options, guess);
  const keptRuns = kept.filter(([first]) => !isPiece(first));
  checkRunLengths(keptRuns);
  const venue: Venue = {
    ...(keptRuns.length > 0 && { runs: inReadingOrder(keptRuns).map((run) => run.map(plainSeat)) }),
    ...venueFurniture(kept.flat().filter(isPiece)),
    ...(positions && { positions }),
    ...(focal && { focal }),
  };
  if (!listing.isExact) tellFurniture(venue, options, guess);
  return { venue, notForSale };
}
