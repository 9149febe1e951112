import { isRecord } from '../../../common/json-pieces';
import { type Fields, fieldsOf, labelOf, numberIn, objectsOf } from '../../json';
import { type Guess, lineCounter, lineError, quoted } from '../../messages';
import { checkSeatCount, type ListedSeat, type Listing, rowKey } from '../listed';
import { groupBy } from '../../../common/lists';
import type { SeatLabel } from '../../../venue/schema';
import { fold } from '../../text';
import { pieceOf, tableOf, tellLeftOut } from './seats-io-objects';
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

function typeOf({ objectType, labels }: Fields): string {
  return fold(labelOf(objectType ?? fieldsOf(fieldsOf(labels).own).type)) || 'seat';
}

/** A seat's labels are its ids, which are what bookings at seats.io use. A table or area has its name for a row. */
function labelsOf(object: Fields): SeatLabel {
  const id = labelOf(object.label);
  const [ids, labels, parts] = [fieldsOf(object.ids), fieldsOf(object.labels), splitName(id)];
  const given = labelOf(ids.section ?? labels.section ?? object.section);
  const own = labelOf(ids.own ?? fieldsOf(labels.own).label);
  if (typeOf(object) !== 'seat') return { section: given, row: own || id, seat: '' };
  return {
    section: given || (object.labels ? '' : parts.section),
    row: labelOf(ids.parent ?? fieldsOf(labels.parent).label) || parts.row,
    seat: own || parts.seat,
  };
}

/** Reads a chart or event report of seats.io. It may list a table, its seats, or both. */
export function readSeatsIo(objects: Fields[], text: string, guess: Guess): Listing {
  checkSeatCount(objects.length);
  const lineOf = linesOfLabels(text);
  const markOf = fieldMarker();
  const entries = objects.map((object): ListedSeat => {
    const [id, labels, distance] = [
      labelOf(object.label),
      labelsOf(object),
      numberIn(object.distanceToFocalPoint),
    ];
    return {
      ...labels,
      block: labels.section,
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
    };
  });
  const isSeat = objects.map((object) => typeOf(object) === 'seat');
  const seats = entries.filter((_, index) => isSeat[index]);
  const unnamed = seats.find(({ seat }) => seat === '');
  if (unnamed) throw lineError(unnamed.line, 'a seat has no label');

  const rows = groupBy(seats, rowKey);
  const others: ListedSeat[] = [];
  objects.forEach((object, index) => {
    const entry = entries[index];
    if (isSeat[index]) {
      if (fieldsOf(fieldsOf(object.labels).parent).type === 'table') entry.furniture ??= { kind: 'table' };
      return;
    }
    const ownSeats = rows.get(rowKey(entry));
    const furniture = pieceOf(object, typeOf(object).startsWith('generaladmission'));
    if (ownSeats) for (const seat of ownSeats) seat.furniture = tableOf(object);
    else if (furniture) seats.push({ ...entry, furniture });
    else others.push(entry);
  });
  if (seats.length === 0)
    throw lineError(others[0].line, `${quoted(others[0].row)} is not a seat, nor is any other object`);
  tellLeftOut(
    others.map(({ row }) => row),
    guess,
  );
  return { format: 'seats.io report', seats, axes: 'none' };
}
