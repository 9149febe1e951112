import { groupBy } from '../../../common/lists';
import type { Point } from '../../../venue/schema';
import { type Fields, fieldsOf, labelOf, linesOfKey, numberIn, objectsOf, pointIn } from '../../json';
import { counted, fileError, type Guess, lineError, quoted, someOf } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { kindOfLabel, labelledPieces } from '../labelled-pieces';
import { fold } from '../../text';
import { checkSeatCount, type ListedSeat, type Listing } from '../listed';
import { SAME_PLACE, separateNamesakes } from '../namesakes';
import { fieldMarker } from '../not-for-sale';
import { STAGE } from '../words';

/** An object's position, which is relative to that of the object around it. */
function positionOf(object: Fields, what: string, line: number, origin: Point = { x: 0, y: 0 }): Point {
  const point = pointIn(object.position ?? { x: 0, y: 0 });
  if (!point) throw lineError(line, `the position of ${what} should be two numbers`);
  return { x: origin.x + point.x, y: origin.y + point.y };
}

const zonePosition = (zone: Fields, line: number): Point =>
  positionOf(zone, `zone ${quoted(labelOf(zone.name))}`, line);

function stageOf(zones: Fields[], line: number): Point | undefined {
  for (const zone of zones) {
    const area = objectsOf(zone.areas).find(({ text }) => STAGE.test(fold(labelOf(fieldsOf(text).text))));
    if (!area) continue;
    const corner = positionOf(area, 'the stage', line, zonePosition(zone, line));
    const { x, y } = positionOf(fieldsOf(area.text), "the stage's text", line);
    const angle = ((numberIn(area.rotation) ?? 0) * Math.PI) / 180;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return { x: corner.x + x * cos - y * sin, y: corner.y + x * sin + y * cos };
  }
  return undefined;
}

/** Reads a seating plan of pretix. `seat_guid` is not used, since it repeats in real plans. */
export function readPretix(plan: Fields, text: string, options: SeatMapOptions, guess: Guess): Listing {
  const zones = objectsOf(plan.zones);
  const [nextRowLine, nextSeatLine] = [linesOfKey(text, 'row_number'), linesOfKey(text, 'seat_number')];
  const seats: ListedSeat[] = [];
  const emptyRows: { row: string; line: number }[] = [];
  const markOf = fieldMarker();
  let [piece, hasPositions] = [0, true];
  for (const zone of zones) {
    const section = labelOf(zone.name);
    for (const object of objectsOf(zone.rows)) {
      const [row, rowLine] = [labelOf(object.row_number), nextRowLine()];
      const origin = positionOf(object, `row ${quoted(row)}`, rowLine, zonePosition(zone, rowLine));
      const listed = objectsOf(object.seats);
      checkSeatCount(seats.length + listed.length);
      if (listed.length === 0) emptyRows.push({ row, line: rowLine });
      for (const each of listed) {
        const seat = labelOf(each.seat_number);
        if (seat === '') throw lineError(rowLine, `a seat of row ${quoted(row)} has no seat_number`);
        const line = nextSeatLine();
        hasPositions &&= Boolean(each.position);
        const category = labelOf(each.category) || undefined;
        seats.push({
          section,
          block: section,
          row,
          seat,
          ...positionOf(each, `row ${quoted(row)}, seat ${quoted(seat)}`, line, origin),
          category,
          notForSale: markOf(each),
          line,
          piece,
        });
      }
      piece++;
    }
  }
  const areasLine = linesOfKey(text, 'areas')();
  const labels = zones.flatMap((zone) =>
    objectsOf(zone.areas).map((shape) => ({
      text: labelOf(fieldsOf(shape.text).text),
      section: labelOf(zone.name),
      line: areasLine,
    })),
  );
  // A table is drawn as a shape with a row of seats round it, and those have been read.
  const tables = groupBy(labels, ({ text }) => kindOfLabel(text, options) === 'table');
  const areas = labelledPieces(tables.get(false) ?? [], options, guess);
  if (tables.has(true)) {
    const names = someOf(tables.get(true)!.map((label) => label.text));
    guess(
      `A pretix plan does not say which seats belong to ${names}. To sell a table as one, leave its row out with omit.rows and list it under venue.tables.`,
    );
  }
  const [empty] = emptyRows;
  if (seats.length + areas.length === 0) {
    throw empty
      ? lineError(empty.line, `row ${quoted(empty.row)} has no seats, nor has any other`)
      : fileError('the plan has no rows');
  }
  if (empty)
    guess(`Left out ${counted(emptyRows.length, 'row')} with no seats; the first is on line ${empty.line}.`);
  if (hasPositions) separateNamesakes(seats, SAME_PLACE, guess);
  return {
    format: 'pretix plan',
    seats: [...seats, ...areas],
    axes: hasPositions ? 'xy' : 'none',
    stage: stageOf(zones, areasLine),
  };
}
