import type { Client, EventInput } from '../../client';
import type { SeatMapOptions } from '../../files/seat-map-options';
import { Floor } from '../../map/floor';
import { byName } from '../words/words';
import { furnished, type Furniture, furnitureOf } from './furniture';
import { venueOfRows } from './typed';

export interface HallSource {
  kind: 'kept' | 'file' | 'rows';
  file?: File;
  options: SeatMapOptions;
  rows: string;
  /** Once the form's tables and areas have been touched. */
  furniture?: Furniture;
}

export interface ReadHall {
  venue: EventInput['venue'];
  floor: Floor;
  format?: string;
  guesses?: string[];
  /** How many seats the file marks as not for sale. */
  notForSale?: number;
  /** As the file names them. */
  categories?: string[];
}

export interface HallEditing {
  source: HallSource;
  hall?: ReadHall;
  error?: string;
  onChange(source: HallSource): void;
}

type Venue = EventInput['venue'];

/** The tables and areas that the form shows. A file brings its own, so it starts with none. */
export function furnitureIn({ kind, furniture }: HallSource, kept?: Venue): Furniture {
  return furniture ?? furnitureOf(kind === 'file' ? undefined : kept);
}

/** The hall without the form's tables and areas. */
async function readSeats(
  client: Client,
  { kind, file, options, rows }: HallSource,
  kept?: Venue,
): Promise<{ venue: Venue } | undefined> {
  if (kind === 'kept') return { venue: { ...kept, tables: undefined, areas: undefined } };
  if (kind === 'rows') return rows.trim() ? { venue: venueOfRows(rows) } : undefined;
  return file && client.readSeatMap({ file: new Uint8Array(await file.arrayBuffer()), options });
}

/** What the server makes of the file, the typed rows, the tables and the areas; nothing while there are none. */
export async function readHall(
  client: Client,
  source: HallSource,
  kept?: Venue,
): Promise<ReadHall | undefined> {
  const { kind, options } = source;
  const seats = await readSeats(client, source, kept);
  const isUntouched = kind === 'kept' && !source.furniture;
  const venue = isUntouched ? kept! : furnished(seats?.venue ?? {}, furnitureIn(source, kept));
  if (!seats && !venue.tables && !venue.areas) return undefined;
  const read = { ...seats, venue };
  const layout = await client.checkEvent({ definition: { id: 'preview', venue: read.venue } });
  const renamed = kind === 'file' ? (options.renameCategories ?? {}) : {};
  const others = layout.categories.filter((name) => name && !Object.values(renamed).includes(name));
  return { ...read, floor: new Floor(layout), categories: [...Object.keys(renamed), ...others].sort(byName) };
}
