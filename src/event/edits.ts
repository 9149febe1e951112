// What differs between two versions of an event, in words.
import { isRecord } from '../common/json-pieces';
import { eachInSlices, haveSameJson, type Sliceable } from '../common/slices';
import { type Hall, labelKey } from '../venue/hall';
import type { Seat } from '../venue/schema';
import type { SaleEvent } from './event';

export interface Edit {
  field: string;
  description: string;
}

/** A value that takes more to write out is only said to have changed. */
const LONGEST_VALUE = 80;

const SEAT_EDITS: [how: string, aspectOf: (seat: Seat) => unknown][] = [
  ['renamed', labelKey],
  ['put in another category', ({ category }) => category],
  ['moved', ({ x, y, level, distance }) => `${x} ${y} ${distance} ${level}`],
  ['changed to or from a wheelchair place', ({ wheelchair = false }) => wheelchair],
  ['changed to or from blocked', ({ blocked = false }) => blocked],
];

/** For each seat and standing place of one hall, the index of the same one in another, if it is there. */
export type SeatMatch = (number | undefined)[];

export function matchByLabel(before: Hall, after: Hall): SeatMatch {
  const places = before.areas.flatMap(({ name, section, capacity }) => {
    const area = after.areas.find((each) => each.name === name && each.section === section);
    return Array.from({ length: capacity }, (_, place) =>
      area && place < area.capacity ? area.first + place : undefined,
    );
  });
  return [...before.seats.map((seat) => after.indexOf(seat)), ...places];
}

export function matchByPlace(before: Hall): SeatMatch {
  return Array.from({ length: before.size }, (_, index) => index);
}

/** A table's seats are described with the others. These are its rules. */
function describeTables(before: Hall, after: Hall, match: SeatMatch): string[] {
  const changed = before.tables.filter(({ first, least, shared }) => {
    const now = after.tableOf(match[first] ?? -1);
    return now && (now.least !== least || now.shared !== shared);
  });
  if (changed.length === 0) return [];
  return [
    `${changed.length} ${changed.length === 1 ? 'table' : 'tables'} shared differently or given another least size`,
  ];
}

function describeAreas(before: Hall, after: Hall, match: SeatMatch): string[] {
  const successors = before.areas.map(({ first }) => after.areaOf(match[first] ?? -1));
  const changes = before.areas.flatMap((was, at) => {
    const is = successors[at];
    if (!is) return [`area ${was.name} removed`];
    const edits = (['name', 'section', 'category', 'capacity'] as const).flatMap((field) =>
      compare(field, was[field], is[field]),
    );
    return edits.map(({ field, description }) => `area ${was.name}: ${field} ${description}`);
  });
  const added = after.areas.filter((area) => !successors.includes(area));
  return [...changes, ...added.map(({ name }) => `area ${name} added`)];
}

function* describeHall(before: Hall, after: Hall, match: SeatMatch): Sliceable<string> {
  const kept = [...before.seats.keys()].filter((seat) => match[seat] !== undefined);
  const counts: [how: string, count: number][] = [
    ['added', after.seats.length - kept.length],
    ['removed', before.seats.length - kept.length],
  ];
  for (const [how, aspectOf] of SEAT_EDITS) {
    let count = 0;
    yield* eachInSlices(kept, (seat) => {
      if (aspectOf(before.seats[seat]) !== aspectOf(after.seatAt(match[seat]!))) count++;
    });
    counts.push([how, count]);
  }
  const phrases = counts
    .filter(([, count]) => count > 0)
    .map(([how, count]) => `${count} ${count === 1 ? 'seat' : 'seats'} ${how}`);
  phrases.push(...describeTables(before, after, match), ...describeAreas(before, after, match));
  return phrases.join(', ') || 'the same seats, laid out or written differently';
}

function compare(field: string, before: unknown, after: unknown): Edit[] {
  const [was, is] = [before, after].map((value) => JSON.stringify(value) ?? 'not set');
  if (was === is) return [];
  const [from, to] = [before ?? {}, after ?? {}];
  if (isRecord(from) && isRecord(to)) {
    const inner = Object.keys({ ...from, ...to }).flatMap((name) =>
      compare(field ? `${field}.${name}` : name, from[name], to[name]),
    );
    if (inner.length > 0) return inner;
  }
  const isShort = Math.max(was.length, is.length) <= LONGEST_VALUE;
  return [{ field, description: isShort ? `${was} → ${is}` : 'changed' }];
}

/** An end of the window can move though its text stays, as when the zone changes. */
function movedEnds(before: SaleEvent, after: SaleEvent): Edit[] {
  return (['presale', 'opens', 'closes'] as const).flatMap((end) => {
    const [was, is] = [before, after].map(({ window }) => window[`${end}Ms`]);
    if (was === is || before.definition.sale?.[end] !== after.definition.sale?.[end]) return [];
    const description = `now means ${new Date(is!).toISOString()}, not ${new Date(was!).toISOString()}`;
    return [{ field: `sale.${end}`, description }];
  });
}

/** Empty only where the definitions are the same. */
export function* editsBetween(before: SaleEvent, after: SaleEvent, match: SeatMatch): Sliceable<Edit[]> {
  const { venue: oldVenue, ...was } = before.definition;
  const { venue, ...is } = after.definition;
  const edits = [...compare('', was, is), ...movedEnds(before, after)];
  if (yield* haveSameJson(oldVenue, venue)) return edits;
  return [{ field: 'venue', description: yield* describeHall(before.hall, after.hall, match) }, ...edits];
}
