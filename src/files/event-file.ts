import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { fieldError, FullhouseError } from '../errors';
import { compileEvent, type SaleEvent } from '../event/event';
import type { EventInput } from '../event/schema';
import { validate } from '../validate';
import type { Venue } from '../venue/schema';
import { dateOrderOf, parseWrittenTime } from './dates';
import { readFromDisk } from './disk';
import { parseDocument } from './document';
import { eventFileSchema, fileVenueSchema } from './event-file-schema';
import { type Fields, isFields } from './json';
import { fileError, type Guess, quoted } from './messages';
import { readSeatMap } from './seat-map';
import { readText } from './text';
import { tidy } from './tidy';

/** Respells the sale's two moments in ISO form. What is no date at all is left for validation to refuse. */
function withIsoTimes(sale: Fields): EventInput['sale'] {
  const ends = ['opens', 'closes'].filter((end) => typeof sale[end] === 'string');
  const texts = ends.map((end) => sale[end] as string);
  const order = dateOrderOf(texts);
  if (typeof order === 'number') {
    const problem = `in ${quoted(texts[order])} the day or the month may come first; write it as year-month-day`;
    throw fieldError(`sale.${ends[order]}`, problem);
  }
  const respelled = texts.flatMap((text, index) => {
    const time = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[-+][\d:]+)?$/.test(text)
      ? undefined
      : parseWrittenTime(text, order);
    if (!time) return [];
    const iso = new Date(time.clockMs - 60_000 * (time.offsetMinutes ?? 0)).toISOString();
    return [[ends[index], iso.replace(/(:00)?\.000Z$/, time.offsetMinutes === undefined ? '' : 'Z')]];
  });
  return { ...sale, ...Object.fromEntries(respelled) };
}

async function readVenueFile(venue: Fields, eventPath: string, warn: Guess): Promise<Venue> {
  if (venue.rows || venue.grid || venue.runs) {
    throw fieldError('venue', 'should have exactly one of rows, grid, runs and file');
  }
  const { file, ...options } = validate(z.object({ venue: fileVenueSchema }), { venue }, 'event').venue;
  try {
    const path = resolve(dirname(eventPath), file.replaceAll('\\', '/'));
    const map = await readFromDisk(path, (bytes) => readSeatMap(bytes, options));
    for (const guess of map.guesses) warn(`${file}: ${guess}`);
    return map.venue;
  } catch (error) {
    throw error instanceof FullhouseError ? fieldError('venue.file', error.message, error.code) : error;
  }
}

/** Tells an event from a seat map by its fields, without reading either. */
export function isEventFile(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes).toString('latin1').replaceAll('\0', '');
  const has = (field: string): boolean => new RegExp(`(^\\W{0,3}|")${field}"? *:`, 'im').test(text);
  return has('id') && has('venue') && !has('(zones|labels|objectType)');
}

/** Reads a JSON or YAML event. In the result's definition, `venue.file` has become `venue.runs`. */
export async function readEventFile(path: string, warn: Guess = () => {}): Promise<SaleEvent> {
  const { $schema: _, ...event } = await readFromDisk(path, async (bytes) => {
    const document = await parseDocument(await readText(bytes, {}, warn));
    if (!isFields(document)) throw fileError('an event file should be YAML or JSON with an id and a venue');
    return tidy(eventFileSchema, document) as Fields;
  });
  if (isFields(event.sale)) event.sale = withIsoTimes(event.sale);
  if (isFields(event.venue) && 'file' in event.venue)
    event.venue = await readVenueFile(event.venue, path, warn);
  return compileEvent(event);
}
