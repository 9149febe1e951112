// New names for the seats of a hall, each of which stays where it is.
import { z } from 'zod';
import { fieldError } from '../errors';
import { LIMITS } from '../limits';
import { groupBy, sumOf } from '../common/lists';
import { eachInSlices, mapInSlices, type Sliceable } from '../common/slices';
import { describeSeat, type Hall, labelKey } from '../venue/hall';
import { namedSeatSchema } from '../venue/named-seat';
import { label, type Seat, type Venue, type VenueArea, type VenueTable } from '../venue/schema';
import type { SaleEvent } from './event';
import type { EventDefinition } from './schema';
import { compileEdited } from './stored';

const rename = z.strictObject({ from: label, to: label });
const newLabel = z.strictObject({ section: label, row: label, seat: label.min(1) }).partial();
const listOf = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item).max(LIMITS.seats).optional();

/** Every `from` is a name as it was before the call, so two names can be swapped. */
export const renamingSchema = z.strictObject({
  sections: listOf(rename).describe('The empty name stands for seats in no section'),
  rows: listOf(rename.extend({ section: label.optional().describe('Default: in every section') })).describe(
    'Tables and standing areas are renamed as rows are',
  ),
  seats: listOf(z.strictObject({ from: namedSeatSchema, to: newLabel.describe('The parts that change') })),
  categories: listOf(rename).describe('The empty name stands for seats in no category'),
});

export type Rename = z.output<typeof rename>;
export type Renaming = z.output<typeof renamingSchema>;

/** One list of a renaming, which knows whether each of its entries has been of use. */
class Renames<Entry extends { to: unknown }> {
  private readonly positions = new Map<string, number>();
  private readonly used = new Set<number | undefined>();

  constructor(
    private readonly field: string,
    private readonly entries: Entry[] = [],
    keyOf: (entry: Entry) => string,
    private readonly describe: (entry: Entry) => string,
  ) {
    entries.forEach((entry, position) => {
      if (this.positions.has(keyOf(entry))) throw this.error(position, `${describe(entry)} is renamed twice`);
      this.positions.set(keyOf(entry), position);
    });
  }

  find(key: string): Entry['to'] | undefined {
    const position = this.positions.get(key);
    this.used.add(position);
    return this.entries[position ?? -1]?.to;
  }

  checkAllUsed(): void {
    const position = this.entries.findIndex((_, each) => !this.used.has(each));
    if (position >= 0) throw this.error(position, `the hall has no ${this.describe(this.entries[position])}`);
  }

  private error(position: number, problem: string): Error {
    return fieldError(`${this.field}[${position}].from`, problem);
  }
}

const rowKey = (row: string, section?: string): string => JSON.stringify([row, section]);

function* renameVenue(
  hall: Hall,
  venue: Venue,
  renaming: Renaming,
): Sliceable<{ runs: Seat[][] } & Pick<Venue, 'tables' | 'areas'>> {
  const named = (field: 'sections' | 'categories', noun: string): Renames<Rename> =>
    new Renames(
      field,
      renaming[field],
      ({ from }) => from,
      ({ from }) => (from ? `${noun} "${from}"` : `seat without a ${noun}`),
    );
  const [sections, categories] = [named('sections', 'section'), named('categories', 'category')];
  const rows = new Renames(
    'rows',
    renaming.rows,
    ({ from, section }) => rowKey(from, section),
    ({ from, section }) => `row "${from}"${section === undefined ? '' : ` in section "${section}"`}`,
  );
  const seats = new Renames(
    'seats',
    renaming.seats,
    ({ from }) => labelKey(from),
    ({ from }) => describeSeat(from),
  );
  const namesFor = (
    section: string,
    row: string,
    category = '',
  ): Pick<Seat, 'section' | 'row' | 'category'> => {
    const [rowHere, rowAnywhere] = [rows.find(rowKey(row, section)), rows.find(rowKey(row))];
    return {
      section: sections.find(section) ?? section,
      row: rowHere ?? rowAnywhere ?? row,
      category: (categories.find(category) ?? category) || undefined,
    };
  };
  const renameSeat = (seat: Seat): Seat => {
    const own = seats.find(labelKey(seat));
    const { section, row, category } = namesFor(seat.section, seat.row, seat.category);
    return {
      ...seat,
      section: own?.section ?? section,
      row: own?.row ?? row,
      seat: own?.seat ?? seat.seat,
      category,
    };
  };
  // The name of a table or an area is its row.
  const renamePiece = <Piece extends VenueTable | VenueArea>(piece: Piece): Piece => {
    const { section, row, category } = namesFor(piece.section ?? '', piece.name, piece.category);
    if (row === '') throw fieldError('rows', `"${piece.name}" is a table or an area, and needs a name`);
    return { ...piece, name: row, section: section || undefined, category };
  };
  const runs: Seat[][] = [];
  for (const run of hall.rowRuns) {
    runs.push(run.map(renameSeat));
    yield;
  }
  const renamed = {
    runs,
    tables: venue.tables?.map(renamePiece),
    areas: venue.areas?.map(renamePiece),
  };
  for (const each of [sections, rows, seats, categories]) each.checkAllUsed();
  return renamed;
}

/** The seats of a table and the places of an area are numbered from 1, and have no names of their own. */
function checkSeatsAreInRows(hall: Hall, { seats = [] }: Renaming): void {
  const at = seats.findIndex(({ from }) => (hall.indexOf(from) ?? -1) >= hall.rowSeats);
  if (at < 0) return;
  const problem = `"${seats[at].from.row}" is a table or an area, whose seats count from 1; rename it whole, in rows`;
  throw fieldError(`seats[${at}].from`, problem);
}

/** `keys` are those of the new labels. */
function* checkDistinct({ seats }: Hall, renamed: Seat[], keys: string[]): Sliceable {
  const firstWith = new Map<string, number>();
  yield* eachInSlices(keys, (key, index) => {
    const other = firstWith.get(key);
    firstWith.set(key, index);
    if (other === undefined) return;
    const [one, two, both] = [seats[other], seats[index], renamed[index]].map(describeSeat);
    throw fieldError('request', `"${one}" and "${two}" would both be "${both}"`);
  });
}

/** Categories that get the same name become one, with the place of the first and the shares of all. */
function renameListed(
  listed: EventDefinition['categories'],
  renames: Rename[] = [],
): EventDefinition['categories'] {
  if (!listed) return undefined;
  const names = new Map(renames.map(({ from, to }) => [from, to]));
  return [...groupBy(listed, ({ name }) => names.get(name) ?? name)].map(([name, merged]) => ({
    name,
    share: merged[0].share === undefined ? undefined : sumOf(merged, ({ share = 0 }) => share),
  }));
}

/** The event with its seats in the same order under new names. `rows` and `grid` have no room for names, and become `runs`. */
export function* renameEvent(before: SaleEvent, renaming: Renaming): Sliceable<SaleEvent> {
  if (Object.values(renaming).every((list) => !list?.length))
    throw fieldError('request', 'should have something to rename: sections, rows, seats or categories');
  const { hall, definition } = before;
  checkSeatsAreInRows(hall, renaming);
  const { runs, tables, areas } = yield* renameVenue(hall, definition.venue, renaming);
  const seats = runs.flat();
  const keys = yield* mapInSlices(seats, labelKey);
  const areRowsSame = seats.every(
    ({ category }, index) =>
      labelKey(hall.seats[index]) === keys[index] && hall.seats[index].category === category,
  );
  const piecesBefore = [...hall.tables, ...hall.areas];
  const isFurnitureSame = [...(tables ?? []), ...(areas ?? [])].every(
    ({ name, section = '', category }, index) => {
      const was = piecesBefore[index];
      return was.name === name && was.section === section && was.category === category;
    },
  );
  if (areRowsSame && isFurnitureSame) return before;
  yield* checkDistinct(hall, seats, keys);

  const { rows, grid, ...rest } = definition.venue;
  const withRows = areRowsSame
    ? definition.venue
    : { ...rest, runs, positions: rows || grid ? ('grid' as const) : rest.positions };
  return yield* compileEdited(
    {
      ...definition,
      venue: { ...withRows, ...(tables && { tables }), ...(areas && { areas }) },
      categories: renameListed(definition.categories, renaming.categories),
    },
    before,
  );
}
