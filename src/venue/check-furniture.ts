// What the schema cannot check of tables and standing areas.
import { fieldError } from '../errors';
import { LIMITS } from '../limits';
import { sumOf } from '../common/lists';
import type { Seat, Venue, VenueTable } from './schema';

function checkTable({ seats, least, shared, wheelchairs = 0 }: VenueTable, field: string): void {
  if (least !== undefined && least > seats)
    throw fieldError(`${field}.least`, `is ${least}, but the table has ${seats} seats`);
  if (least !== undefined && least > 1 && shared)
    throw fieldError(`${field}.least`, 'goes only with a table that is not shared');
  if (wheelchairs > seats)
    throw fieldError(`${field}.wheelchairs`, `is ${wheelchairs}, but the table has ${seats} seats`);
}

export function checkFurniture({ tables = [], areas = [] }: Venue, rowRuns: readonly Seat[][]): void {
  if (tables.length + areas.length === 0) return;
  tables.forEach((table, index) => checkTable(table, `venue.tables[${index}]`));

  const places = sumOf(areas, ({ capacity }) => capacity);
  if (places > LIMITS.standingPlaces)
    throw fieldError('venue.areas', `hold ${places} people; the limit is ${LIMITS.standingPlaces}`, 'limit');
  // A request names an area without its section.
  const twice = areas.findIndex(({ name }, index) => areas.findIndex((other) => other.name === name) < index);
  if (twice >= 0)
    throw fieldError(`venue.areas[${twice}].name`, `another area is called "${areas[twice].name}"`);

  // Bookings give the name as their row, so it must tell the table or area from every row of its section.
  const keyOf = (section: string, name: string): string => JSON.stringify([section, name]);
  const owners = new Map(rowRuns.flat().map(({ section, row }) => [keyOf(section, row), 'row']));
  const lists = [['table', tables] as const, ['area', areas] as const];
  for (const [kind, list] of lists) {
    list.forEach(({ name, section = '', x, y }, index) => {
      const field = `venue.${kind}s[${index}]`;
      if ((x === undefined) !== (y === undefined))
        throw fieldError(field, 'should have both x and y, or neither');
      const owner = owners.get(keyOf(section, name));
      if (owner)
        throw fieldError(`${field}.name`, `"${name}" is already the name of a ${owner} in its section`);
      owners.set(keyOf(section, name), kind);
    });
  }
}
