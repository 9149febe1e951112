import { validate } from '../validate';
import { buildHall } from '../venue/hall';
import { type Venue, venueSchema } from '../venue/schema';
import { fieldsOf, parseJson } from './json';
import { fileError, type Guess } from './messages';
import type { SeatMapOptions } from './seat-map-options';
import { assemble } from './seats/assemble';
import type { Listing } from './seats/listed';
import { MANIFEST, readManifest } from './seats/manifest';
import { readPretix } from './seats/pretix';
import { readSeatsIo, reportObjects } from './seats/seats-io';
import { isTextGrid, readTextGrid } from './seats/text-grid';
import { isWorkbook, readTableText } from './table/table';

export interface SeatMap {
  /** Has `runs`, and perhaps `focal`. */
  venue: Venue;
  format: string;
  /** What the file did not say, and what was taken for it. */
  guesses: string[];
  /** How many of the seats the file marks as not for sale. */
  notForSale: number;
}

/** A venue as an event holds it, which is also what `venue --json` prints. */
function readVenue({ rows, grid, runs, focal }: Record<string, unknown>): Listing {
  const venue = validate(venueSchema, { rows, grid, runs, focal }, 'venue');
  const listed = buildHall(venue).runs.map((run) =>
    run.map((seat) => ({ ...seat, block: seat.section, line: 1 })),
  );
  return { format: 'venue', seats: listed.flat(), axes: 'xy', runs: listed, stage: venue.focal };
}

function readJson(text: string, guess: Guess): Listing {
  const json = parseJson(text);
  // The API of pretix wraps a plan in a record of its own.
  const plan = fieldsOf(fieldsOf(json).layout ?? json);
  if (Array.isArray(plan.zones)) return readPretix(plan, text, guess);
  const objects = reportObjects(json);
  if (objects.length > 0) return readSeatsIo(objects, text, guess);
  if (plan.runs ?? plan.rows ?? plan.grid) return readVenue(plan);
  throw fileError(
    'this JSON is no pretix plan (it has no zones) and no seats.io report (it has no labelled objects)',
  );
}

async function readListing(bytes: Uint8Array, options: SeatMapOptions, guess: Guess): Promise<Listing> {
  if (isWorkbook(bytes)) return readManifest(bytes, options, guess);
  const text = await readTableText(bytes, MANIFEST, options, guess);
  if (/^\s*(\/\/.*\s+)?(\{|\[\s*[{\]])/.test(text)) return readJson(text, guess);
  return !options.columns && isTextGrid(text)
    ? readTextGrid(text, guess)
    : readManifest(text, options, guess);
}

/** Reads a seat map, telling its format from the content. */
export async function readSeatMap(bytes: Uint8Array, options: SeatMapOptions = {}): Promise<SeatMap> {
  const guesses: string[] = [];
  const guess: Guess = (message) => void guesses.push(message);
  const listing = await readListing(bytes, options, guess);
  return { ...assemble(listing, options, guess), format: listing.format, guesses };
}
