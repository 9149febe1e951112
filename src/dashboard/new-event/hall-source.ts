import type { Client, EventInput } from '../../client';
import type { SeatMapOptions } from '../../files/seat-map-options';
import { Floor } from '../map/floor';
import { venueOfRows } from './draft';

export interface HallSource {
  kind: 'file' | 'rows';
  file?: File;
  options: SeatMapOptions;
  rows: string;
}

export interface ReadHall {
  venue: EventInput['venue'];
  floor: Floor;
  format?: string;
  guesses?: string[];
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
): Promise<ReadHall | undefined> {
  if (kind === 'file' ? !file : !rows.trim()) return undefined;
  const read =
    kind === 'file'
      ? await client.readSeatMap({ file: new Uint8Array(await file!.arrayBuffer()), options })
      : { venue: venueOfRows(rows) };
  const layout = await client.checkEvent({ definition: { id: 'preview', venue: read.venue } });
  return { ...read, floor: new Floor(layout) };
}
