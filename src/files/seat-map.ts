import { isRecord } from '../common/json-pieces';
import type { Venue } from '../venue/schema';
import { fieldsOf, isJson, parseJson } from './json';
import { fileError, type Guess, guessList, someOf } from './messages';
import type { SeatMapOptions } from './seat-map-options';
import { assemble } from './seats/hall/assemble';
import { boxedSheet } from './seats/drawn/boxed';
import { readDrawn } from './seats/drawn/read';
import { isDrawn } from './seats/drawn/lines';
import type { Listing } from './seats/listed';
import { MANIFEST, readManifest } from './seats/manifest/read';
import { checkIsNoEvent, isVenue, readVenue } from './seats/plans/own-files';
import { readPretix } from './seats/plans/pretix';
import { readSeatsIo, reportObjects } from './seats/plans/seats-io-report';
import { isSeatsIoChart, readSeatsIoChart } from './seats/plans/seats-io-chart';
import { cinemaRows, isTextGrid, readTextGrid } from './seats/drawn/text-grid';
import { isWorkbook, readSheets, readSheetText, startsOf, tellSheets } from './sheets/read';
import { checkExtent, type Sheet } from './sheets/sheet';
import { occurrences } from './text';

export interface SeatMap {
  /** Has some of `runs`, `tables` and `areas`, and perhaps `positions` and `focal`. */
  venue: Venue;
  format: string;
  /** What the file did not say, and what was taken for it. */
  guesses: string[];
  /** How many of the seats the file marks as not for sale. */
  notForSale: number;
}

function unknownJson(json: unknown): Error {
  const [what, fields] = Array.isArray(json)
    ? ["its first item's", fieldsOf(json[0])]
    : ['its', fieldsOf(json)];
  const names = someOf(Object.keys(fields), 8);
  const kind = fields.type === 'FeatureCollection' ? 'GeoJSON' : 'JSON of an unknown kind';
  const known = 'no pretix plan, no seats.io chart or report, and no venue with rows, grid or runs';
  return fileError(
    `this is ${kind}: ${known}${names && `; ${what} fields are ${names}`}. Export the seats as CSV or xlsx`,
  );
}

function readJson(text: string, options: SeatMapOptions, guess: Guess): Listing {
  const json = parseJson(text);
  // The API of pretix wraps a plan in a record of its own.
  const plan = fieldsOf(fieldsOf(json).layout ?? json);
  if (Array.isArray(plan.zones)) return readPretix(plan, text, options, guess);
  if (isRecord(json) && isSeatsIoChart(json)) return readSeatsIoChart(json, text, guess);
  const objects = reportObjects(json);
  if (objects.length > 0) return readSeatsIo(objects, text, guess);
  if (isVenue(plan)) return readVenue(plan);
  throw unknownJson(json);
}

/** A list of seats says more than a drawing of them, so a workbook with both is read by its list. */
function readCells(sheets: Sheet[], options: SeatMapOptions, guess: Guess): Listing {
  const drawn = options.columns ? [] : sheets.filter(isDrawn);
  const others = sheets.filter((sheet) => !drawn.includes(sheet));
  const isListed = (): boolean =>
    startsOf(others, MANIFEST, options).some(
      ({ isComplete, found }) => isComplete && (found.row ?? found.table) !== undefined,
    );
  if (drawn.length === 0 || isListed()) return readManifest(others, options, guess);
  tellSheets(drawn[0], drawn, guess);
  return readDrawn(drawn[0], options, guess);
}

async function readListing(bytes: Uint8Array, options: SeatMapOptions, guess: Guess): Promise<Listing> {
  const content = isWorkbook(bytes) ? bytes : await readSheetText(bytes, MANIFEST, options, guess);
  if (typeof content === 'string') {
    checkIsNoEvent(content);
    if (isJson(content)) return readJson(content, options, guess);
    const rows = options.columns ? undefined : (cinemaRows(content, guess) ?? content);
    checkExtent(occurrences(content, '\n', MANIFEST.mostLines), 0, MANIFEST.mostLines);
    const boxed = options.columns ? undefined : boxedSheet(content);
    if (boxed) return readDrawn(boxed, options, guess);
    if (rows && isTextGrid(rows)) return readTextGrid(rows, options, guess);
  }
  return readCells(await readSheets(content, MANIFEST, options, guess), options, guess);
}

/** Reads a seat map, telling its format from the content. */
export async function readSeatMap(bytes: Uint8Array, options: SeatMapOptions = {}): Promise<SeatMap> {
  const { guess, all } = guessList();
  const listing = await readListing(bytes, options, guess);
  return { ...assemble(listing, options, guess), format: listing.format, guesses: all() };
}
