import { FullhouseError } from '../errors';
import { runsOfGrid } from '../venue/grid';
import type { Venue } from '../venue/schema';
import type { SeatMapOptions } from './seat-map-options';

export interface SeatMap {
  /** Has `runs`, and perhaps `focal`. */
  venue: Venue;
  format: string;
  /** What the file did not say, and what was taken for it. */
  guesses: string[];
}

/** Reads a seat map, telling its format from the content. */
export async function readSeatMap(bytes: Uint8Array, _options: SeatMapOptions = {}): Promise<SeatMap> {
  const text = new TextDecoder().decode(bytes);
  if (!/^[ow.\s]+$/.test(text)) throw new FullhouseError('invalid', 'This is not a seat map of a known kind');
  return { venue: { runs: runsOfGrid(text.trim().split(/\r?\n/)) }, format: 'text grid', guesses: [] };
}
