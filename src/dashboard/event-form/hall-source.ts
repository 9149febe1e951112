import type { Client, EventInput } from '../../client';
import type { SeatMapOptions } from '../../files/seat-map-options';
import { Floor } from '../../map/floor';
import { byName } from '../words';
import { venueOfRows } from './typed';

export interface HallSource {
  kind: 'kept' | 'file' | 'rows';
  file?: File;
  options: SeatMapOptions;
  rows: string;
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

/** What the server makes of the file or the typed rows; nothing while there are none. */
export async function readHall(
  client: Client,
  { kind, file, options, rows }: HallSource,
  kept?: EventInput['venue'],
): Promise<ReadHall | undefined> {
  if ((kind === 'file' && !file) || (kind === 'rows' && !rows.trim())) return undefined;
  const read =
    kind === 'file'
      ? await client.readSeatMap({ file: new Uint8Array(await file!.arrayBuffer()), options })
      : { venue: kind === 'rows' ? venueOfRows(rows) : kept! };
  const layout = await client.checkEvent({ definition: { id: 'preview', venue: read.venue } });
  const renamed = kind === 'file' ? (options.renameCategories ?? {}) : {};
  const others = layout.categories.filter((name) => name && !Object.values(renamed).includes(name));
  return { ...read, floor: new Floor(layout), categories: [...Object.keys(renamed), ...others].sort(byName) };
}
