import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { fieldError, FullhouseError } from '../errors';
import { compileEvent, type SaleEvent } from '../event/event';
import type { EventTimes } from '../event/window';
import { isRecord } from '../common/json-pieces';
import { validate } from '../common/validate';
import { checkCoordinates } from '../venue/hall';
import type { Venue } from '../venue/schema';
import { dateOrderOf, parseWrittenTime } from './dates';
import { readFromDisk } from './disk';
import { parseDocument } from './document';
import { eventFileSchema, fileVenueSchema } from './event-file-schema';
import { type Fields, fieldsOf } from './json';
import { fileError, type Guess, quoted } from './messages';
import { readSeatMap } from './seat-map';
import { ownKindOf } from './seats/plans/own-files';
import { readText } from './text';
import { tidy } from './tidy';
import { unknownFieldError } from './unknown-field';

const ISO_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[-+][\d:]+)?(\[.*\])?$/;

/** Respells an event's moments in ISO form. What is no date at all is left for validation to refuse. */
function respellTimes(event: Fields): void {
  const sale = fieldsOf(event.sale);
  const moments = [
    { holder: sale, name: 'opens', field: 'sale.opens' },
    { holder: sale, name: 'closes', field: 'sale.closes' },
    { holder: sale, name: 'presale', field: 'sale.presale' },
    { holder: event, name: 'performance', field: 'performance' },
  ].filter(({ holder, name }) => typeof holder[name] === 'string');
  const texts = moments.map(({ holder, name }) => holder[name] as string);
  const order = dateOrderOf(texts);
  if (typeof order === 'number') {
    const problem = `in ${quoted(texts[order])} the day or the month may come first; write it as year-month-day`;
    throw fieldError(moments[order].field, problem);
  }
  moments.forEach(({ holder, name }, index) => {
    const time = ISO_TIME.test(texts[index]) ? undefined : parseWrittenTime(texts[index], order);
    if (!time) return;
    const iso = new Date(time.clockMs - 60_000 * (time.offsetMinutes ?? 0)).toISOString();
    // A date alone stays so, since as a closing date it means the end of that day.
    holder[name] = time.hasClock
      ? iso.replace(/(:00)?\.000Z$/, time.offsetMinutes === undefined ? '' : 'Z')
      : iso.slice(0, 10);
  });
}

async function readVenueFile(venue: Fields, eventPath: string, warn: Guess): Promise<Venue> {
  if (venue.rows || venue.grid || venue.runs) {
    throw fieldError('venue', 'should have exactly one of rows, grid, runs and file');
  }
  const { file, tables, areas, ...options } = validate(
    z.object({ venue: fileVenueSchema }),
    { venue },
    'event',
  ).venue;
  try {
    const path = resolve(dirname(eventPath), file.replaceAll('\\', '/'));
    const map = await readFromDisk(path, (bytes) => readSeatMap(bytes, options));
    for (const guess of map.guesses) warn(`${file}: ${guess}`);
    return {
      ...map.venue,
      ...(tables && { tables: [...(map.venue.tables ?? []), ...tables] }),
      ...(areas && { areas: [...(map.venue.areas ?? []), ...areas] }),
    };
  } catch (error) {
    throw error instanceof FullhouseError ? fieldError('venue.file', error.message, error.code) : error;
  }
}

export function isEventFile(bytes: Uint8Array): boolean {
  return ownKindOf(Buffer.from(bytes).toString('latin1').replaceAll('\0', '')) === 'event';
}

/**
 * Reads a JSON or YAML event. In the result's definition, `venue.file` has become `venue.runs`.
 * With `times`, the file's own are not judged.
 */
export async function readEventFile(
  path: string,
  warn: Guess = () => {},
  times?: EventTimes,
): Promise<SaleEvent> {
  const { $schema: _, ...event } = await readFromDisk(path, async (bytes) => {
    const text = await readText(bytes, {}, warn);
    const document = await parseDocument(text);
    if (!isRecord(document)) throw fileError('an event file should be YAML or JSON with an id and a venue');
    const { tidied, unknown } = tidy(eventFileSchema, document);
    if (unknown) throw await unknownFieldError(unknown, text);
    return tidied as Fields;
  });
  respellTimes(event);
  if (isRecord(event.venue) && 'file' in event.venue)
    event.venue = await readVenueFile(event.venue, path, warn);
  const compiled = compileEvent(event, times);
  checkCoordinates(compiled.definition.venue);
  return compiled;
}
