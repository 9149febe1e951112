// Tables and standing areas, between a venue and the lines of the form.
import type { EventInput } from '../../client';
import { fieldError } from '../../errors';
import { numberOf, textOf } from './typed';

type Venue = EventInput['venue'];
type Table = NonNullable<Venue['tables']>[number];
type Area = NonNullable<Venue['areas']>[number];

/** One line makes so many tables at most, so that a slip of the finger does not freeze the page. */
const MOST_ALIKE = 1000;

/** One table, or several alike. */
export interface TableLine {
  name: string;
  count: string;
  seats: string;
  least: string;
  category: string;
  shared: boolean;
  /** The table as the event has it, for what the form does not show, such as its position. */
  stored?: Table;
}

export interface AreaLine {
  name: string;
  capacity: string;
  category: string;
  stored?: Area;
}

export interface Furniture {
  tables: TableLine[];
  areas: AreaLine[];
}

export function furnitureOf({ tables = [], areas = [] }: Venue = {}): Furniture {
  const shared = ({ name, category = '' }: Table | Area): Pick<AreaLine, 'name' | 'category'> => ({
    name: String(name),
    category,
  });
  return {
    tables: tables.map((stored) => ({
      ...shared(stored),
      count: '1',
      seats: textOf(stored.seats),
      least: textOf(stored.least),
      shared: stored.shared ?? false,
      stored,
    })),
    areas: areas.map((stored) => ({ ...shared(stored), capacity: textOf(stored.capacity), stored })),
  };
}

function wholeNumber(text: string, what: string, name: string): number {
  const number = /^\s*\d+\s*$/.test(text) ? numberOf(text, 'venue') : undefined;
  if (!number) throw fieldError('venue', `“${what}” of ${name} should be a whole number from 1`);
  return number;
}

/** Several alike are numbered: from the number that their name ends in, or else from 1. */
function namesOf(line: TableLine): string[] {
  const name = line.name.trim();
  if (!name) throw fieldError('venue', 'each table needs a name');
  const count = wholeNumber(line.count, 'How many', name);
  if (count > MOST_ALIKE) throw fieldError('venue', `“How many” of ${name} should be at most ${MOST_ALIKE}`);
  if (count === 1) return [name];
  const [, stem, first] = /^(.*?)(\d{1,9})$/.exec(name) ?? ['', `${name} `, '1'];
  return Array.from({ length: count }, (_, nth) => stem + (Number(first) + nth));
}

function tablesOf(line: TableLine): Table[] {
  return namesOf(line).map((name, nth) => ({
    ...line.stored,
    // Only one of them can stand where the stored table stands.
    ...(nth > 0 && { x: undefined, y: undefined }),
    name,
    seats: wholeNumber(line.seats, 'Seats', name),
    least: line.least.trim() ? wholeNumber(line.least, 'Smallest party', name) : undefined,
    category: line.category.trim() || undefined,
    shared: line.shared || undefined,
  }));
}

function areaOf(line: AreaLine): Area {
  const name = line.name.trim();
  if (!name) throw fieldError('venue', 'each standing area needs a name');
  const capacity = wholeNumber(line.capacity, 'Places', name);
  return { ...line.stored, name, capacity, category: line.category.trim() || undefined };
}

/** The venue with these tables and areas added to those that it has. */
export function furnished(venue: Venue, furniture: Furniture): Venue {
  const tables = [...(venue.tables ?? []), ...furniture.tables.flatMap(tablesOf)];
  const areas = [...(venue.areas ?? []), ...furniture.areas.map(areaOf)];
  return {
    ...venue,
    tables: tables.length > 0 ? tables : undefined,
    areas: areas.length > 0 ? areas : undefined,
  };
}

/** A new line goes on from the last table's number, so that its names are not taken. */
export function nextTableLine(lines: TableLine[]): TableLine {
  const lastNumber = (line: TableLine): number =>
    Number(/^T(\d+)$/.exec(line.name.trim())?.[1] ?? 0) + (Number(line.count) || 1) - 1;
  const name = `T${1 + Math.max(0, ...lines.filter(({ name }) => /^T\d/.test(name)).map(lastNumber))}`;
  return { name, count: '1', seats: '4', least: '', category: '', shared: false };
}
