import { distanceBetween } from '../../drawing/geometry';
import { groupBy } from '../../lists';
import { labelKey } from '../../venue/hall';
import type { Point } from '../../venue/schema';
import { type Fields, fieldsOf, labelOf, numberIn, objectsOf } from '../json';
import { counted, fileError, type Guess, lineCounter, lineError, quoted, someOf } from '../messages';
import { fold } from '../text';
import { checkSeatCount, type ListedSeat, type Listing } from './listed';
import { STAGE } from './words';

/** In the editor's units, where a seat is 20 across: nearer than this is the same place. */
const SAME_PLACE = 10;
const MOST_NAMESAKES = 200;

/** An object's position, which is relative to that of the object around it. */
function positionOf(object: Fields, origin: Point = { x: 0, y: 0 }): Point {
  const { x, y } = fieldsOf(object.position);
  return { x: origin.x + (numberIn(x) ?? 0), y: origin.y + (numberIn(y) ?? 0) };
}

/** Gives the line of each use of a key in turn. */
function linesOfKey(text: string, key: string): () => number {
  const uses = text.matchAll(new RegExp(`"${key}"\\s*:`, 'g'));
  const lineAt = lineCounter(text);
  return () => lineAt(uses.next().value?.index ?? 0);
}

function stageOf(zones: Fields[]): Point | undefined {
  for (const zone of zones) {
    const area = objectsOf(zone.areas).find(({ text }) => STAGE.test(fold(labelOf(fieldsOf(text).text))));
    if (!area) continue;
    const corner = positionOf(area, positionOf(zone));
    const { x, y } = positionOf(fieldsOf(area.text));
    const angle = ((numberIn(area.rotation) ?? 0) * Math.PI) / 180;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return { x: corner.x + x * cos - y * sin, y: corner.y + x * sin + y * cos };
  }
  return undefined;
}

/**
 * The editor starts every block at row 1, seat 1, so a zone may hold the same labels in several places.
 * Later ones get a section of their own. The same labels in the same place stay, to be refused.
 */
function separateNamesakes(seats: ListedSeat[], guess: Guess): void {
  const seen = new Map<string, ListedSeat[]>();
  const renamed: string[] = [];
  for (const piece of groupBy(seats, (seat) => seat.piece).values()) {
    const keys = piece.map(labelKey);
    const earlier = keys.map((key) => seen.get(key) ?? []);
    const copies = earlier.reduce((most, { length }) => Math.max(most, length), 0);
    const isCopy = piece.some((seat, n) =>
      earlier[n].some((other) => distanceBetween(seat, other) < SAME_PLACE),
    );
    if (isCopy) return;
    piece.forEach((seat, n) => {
      if (copies > 0) seat.section = `${seat.section} (${copies + 1})`.trim();
      // Every seat of the row is filed under the same count, so that the next namesake gets a new one.
      seen.set(keys[n], [...earlier[n], ...new Array<ListedSeat>(copies + 1 - earlier[n].length).fill(seat)]);
    });
    if (copies > 0) renamed.push(piece[0].section);
    if (copies > MOST_NAMESAKES)
      throw lineError(piece[0].line, `more than ${MOST_NAMESAKES} rows have the same labels`, 'limit');
  }
  if (renamed.length > 0) {
    guess(
      `The labels of ${counted(renamed.length, 'row')} are also used elsewhere in their zone; put them in ${someOf(renamed)}.`,
    );
  }
}

/** Reads a seating plan of pretix. `seat_guid` is not used, since it repeats in real plans. */
export function readPretix(plan: Fields, text: string, guess: Guess): Listing {
  const zones = objectsOf(plan.zones);
  const [nextRowLine, nextSeatLine] = [linesOfKey(text, 'row_number'), linesOfKey(text, 'seat_number')];
  const seats: ListedSeat[] = [];
  const emptyRows: { row: string; line: number }[] = [];
  let [piece, hasPositions] = [0, true];
  for (const zone of zones) {
    const section = labelOf(zone.name);
    for (const object of objectsOf(zone.rows)) {
      const [row, rowLine] = [labelOf(object.row_number), nextRowLine()];
      const origin = positionOf(object, positionOf(zone));
      const listed = objectsOf(object.seats);
      checkSeatCount(seats.length + listed.length);
      if (listed.length === 0) emptyRows.push({ row, line: rowLine });
      for (const each of listed) {
        const seat = labelOf(each.seat_number);
        if (seat === '') throw lineError(rowLine, `a seat of row ${quoted(row)} has no seat_number`);
        const line = nextSeatLine();
        const { x, y } = fieldsOf(each.position);
        if (each.position && (numberIn(x) === undefined || numberIn(y) === undefined)) {
          throw lineError(
            line,
            `the position of row ${quoted(row)}, seat ${quoted(seat)} should be two numbers`,
          );
        }
        hasPositions &&= Boolean(each.position);
        const category = labelOf(each.category) || undefined;
        seats.push({
          section,
          block: section,
          row,
          seat,
          ...positionOf(each, origin),
          category,
          line,
          piece,
        });
      }
      piece++;
    }
  }
  const [empty] = emptyRows;
  if (seats.length === 0) {
    throw empty
      ? lineError(empty.line, `row ${quoted(empty.row)} has no seats, nor has any other`)
      : fileError('the plan has no rows');
  }
  if (empty)
    guess(`Left out ${counted(emptyRows.length, 'row')} with no seats; the first is on line ${empty.line}.`);
  if (hasPositions) separateNamesakes(seats, guess);
  return { format: 'pretix plan', seats, axes: hasPositions ? 'xy' : 'none', stage: stageOf(zones) };
}
