import { isRecord } from '../../../common/json-pieces';
import { type Fields, fieldsOf, labelOf, numberIn, objectsOf } from '../../json';
import { counted, type Guess, lineCounter, lineError, quoted, someOf } from '../../messages';
import { checkSeatCount, type ListedSeat, type Listing } from '../listed';
import { splitName } from '../names';
import { fieldMarker } from '../not-for-sale';

/** The objects of a report, whatever it is grouped by; none if this is no such report. */
export function reportObjects(report: unknown): Fields[] {
  const groups = isRecord(report) ? Object.values(report) : [report];
  return groups
    .flatMap(objectsOf)
    .filter((each) => 'label' in each && ('labels' in each || 'objectType' in each));
}

/** Gives the line of each use of a label in turn. */
function linesOfLabels(text: string): (label: string) => number {
  const lineAt = lineCounter(text);
  const lines = new Map<string, number[]>();
  for (const { 1: written, index } of text.matchAll(/"label"\s*:\s*("(?:[^"\\]|\\.)*")(?!\s*,\s*"type")/g)) {
    const label = labelOf(JSON.parse(written));
    if (!lines.has(label)) lines.set(label, []);
    lines.get(label)!.push(lineAt(index));
  }
  return (label) => lines.get(label)?.shift() ?? 1;
}

/** Reads a chart or event report of seats.io. Seats go by their ids, which are what bookings there use. */
export function readSeatsIo(objects: Fields[], text: string, guess: Guess): Listing {
  checkSeatCount(objects.length);
  const lineOf = linesOfLabels(text);
  const others: string[] = [];
  const markOf = fieldMarker();
  const seats = objects.flatMap((object): ListedSeat[] => {
    const id = labelOf(object.label);
    const [ids, labels, parts] = [fieldsOf(object.ids), fieldsOf(object.labels), splitName(id)];
    if (!/^(seat)?$/i.test(labelOf(object.objectType ?? fieldsOf(labels.own).type))) {
      others.push(id);
      return [];
    }
    const section =
      labelOf(ids.section ?? labels.section ?? object.section) || (object.labels ? '' : parts.section);
    const distance = numberIn(object.distanceToFocalPoint);
    return [
      {
        section,
        block: section,
        row: labelOf(ids.parent ?? fieldsOf(labels.parent).label) || parts.row,
        seat: labelOf(ids.own ?? fieldsOf(labels.own).label) || parts.seat,
        x: 0,
        y: 0,
        category: labelOf(object.categoryLabel ?? object.categoryKey) || undefined,
        wheelchair: object.isAccessible === true || Boolean(object.wheelchairSpaceType) || undefined,
        distance: distance !== undefined && distance >= 0 ? distance : undefined,
        notForSale: markOf(object),
        id,
        left: labelOf(object.leftNeighbour) || undefined,
        right: labelOf(object.rightNeighbour) || undefined,
        line: lineOf(id),
      },
    ];
  });
  const unnamed = seats.find(({ seat }) => seat === '');
  if (unnamed) throw lineError(unnamed.line, 'a seat has no label');
  if (seats.length === 0)
    throw lineError(lineOf(others[0]), `${quoted(others[0])} is not a seat, nor is any other object`);
  if (others.length > 0)
    guess(`Left out ${counted(others.length, 'object')} other than seats: ${someOf(others)}.`);
  return { format: 'seats.io report', seats, axes: 'none' };
}
