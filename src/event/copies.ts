// The same event on other dates.
import type { DateTime } from 'luxon';
import { z } from 'zod';
import { fieldError, FullhouseError } from '../errors';
import type { SaleEvent } from './event';
import { type EventDefinition, eventIdSchema, eventSchema } from './schema';
import { respelled } from './stored';
import {
  clockOf,
  compileTimes,
  parseTime,
  performanceOf,
  readingsOf,
  readTime,
  type TimeTexts,
} from './window';
import { checkZone } from './zones';

export const copySchema = z.strictObject({
  performance: eventSchema.shape.performance.describe("A date alone keeps the original's time of day"),
  id: eventIdSchema.optional().describe("Default: the original's, followed by the date and time"),
  name: eventSchema.shape.name.describe("Default: the original's"),
  sale: eventSchema.shape.sale.describe(
    'Times to use in place of those that move with the performance. Give all copies one `opens` to put them on sale together',
  ),
});

export type EventCopy = z.output<typeof copySchema>;

const DATE_LENGTH = '2027-03-01'.length;
const LONGEST_STEM = 64 - '-2027-03-01-2000'.length;
/** A time this near the performance belongs to it, as "half an hour before" does. Others belong to their day. */
const NEAR_MS = 12 * 3600_000;
const BRIEFLY = { suppressMilliseconds: true, suppressSeconds: true };

/** From the original's performance to the copy's. */
interface Move {
  from: DateTime;
  to: DateTime;
  /** One of the two has no time of day. */
  isByDays: boolean;
}

/** Fills in from the original what the copy's performance leaves out: the time of day, and a zone in brackets or an offset. */
function fullPerformance(original: EventDefinition, { performance, sale }: EventCopy): string | undefined {
  if (performance === undefined || original.performance === undefined)
    return performance ?? original.performance;
  const [asked, own] = [performance, original.performance].map((text) => readTime(text, 'performance'));
  const text = performance.trim();
  const timeOfDay = performanceOf(original)!.toISOTime({ ...BRIEFLY, includeOffset: false });
  const lacksZone = asked.offset === undefined && !asked.zone && !sale?.zone;
  const offset =
    own.offset === undefined || original.sale?.zone ? '' : performanceOf(original)!.toFormat('ZZ');
  const zoneOrOffset = own.zone ? `[${own.zone}]` : offset;
  return [
    text.slice(0, DATE_LENGTH),
    asked.isDate && !own.isDate ? `T${timeOfDay}` : '',
    text.slice(DATE_LENGTH),
    lacksZone ? zoneOrOffset : '',
  ].join('');
}

/** Moves a time on the clock, so that 10:00 stays 10:00 across a clock change. */
function shift(text: string, oldZone: string | undefined, zone: string | undefined, move: Move): string {
  const [from, to] = [clockOf(move.from), clockOf(move.to)];
  const days = to.startOf('day').diff(from.startOf('day'));
  const written = readTime(text, 'sale');
  if (written.isDate) return written.clock.plus(days).toISODate() + text.trim().slice(DATE_LENGTH);

  const clock = clockOf(parseTime(text, oldZone, 'sale').setZone(move.from.zone));
  const isNear = !move.isByDays && Math.abs(clock.diff(from).toMillis()) <= NEAR_MS;
  const readings = readingsOf(clock.plus(isNear ? to.diff(from) : days), move.to.zone);
  const isPlain = readings.length === 1 && move.to.zoneName === zone;
  return readings[0].toISO({ ...BRIEFLY, includeOffset: !isPlain })!;
}

/** From the original's time to the copy's, where both have one. */
function moveBetween(
  [from, fromZone]: [text?: string, zone?: string],
  [to, toZone]: [text?: string, zone?: string],
  field: string,
): Move | undefined {
  if (from === undefined || to === undefined) return undefined;
  const isByDays = [from, to].some((text) => readTime(text, field).isDate);
  return { from: parseTime(from, fromZone, field), to: parseTime(to, toZone, field), isByDays };
}

function moveOfPerformance(original: TimeTexts, copy: TimeTexts): Move | undefined {
  return moveBetween(
    [original.performance, original.sale?.zone],
    [copy.performance, copy.sale?.zone],
    'performance',
  );
}

function saleOfCopy(original: EventDefinition, copy: EventCopy, move?: Move): EventDefinition['sale'] {
  if (!original.sale && !copy.sale) return undefined;
  const zone = copy.sale?.zone ?? original.sale?.zone;
  const moveOfOpening = moveBetween(
    [original.sale?.opens, original.sale?.zone],
    [copy.sale?.opens, zone],
    'sale.opens',
  );
  const [opens, closes, presale] = (['opens', 'closes', 'presale'] as const).map((end) => {
    const text = original.sale?.[end];
    if (copy.sale?.[end] !== undefined || text === undefined) return copy.sale?.[end] ?? text;
    // A presale belongs to its opening, so it follows one that the copy sets for itself.
    if (end === 'presale' && moveOfOpening) return shift(text, original.sale?.zone, zone, moveOfOpening);
    if (copy.performance === undefined) return text;
    if (move) return shift(text, original.sale?.zone, zone, move);
    throw fieldError(
      `sale.${end}`,
      `is missing; ${original.id} has no performance time, so its window cannot be moved. Give it one first, or give the copy its own times`,
    );
  });
  return { opens, closes, presale, zone };
}

/** The original's id with another date and time at its end. */
function idAt(originalId: string, performance: string, zone?: string): string {
  const stem = originalId.replace(/-\d{4}-\d\d-\d\d(-\d{4})?$/, '').slice(0, LONGEST_STEM);
  const time = parseTime(performance, zone, 'performance');
  const { isDate } = readTime(performance, 'performance');
  return `${stem}-${time.toISODate()}${isDate ? '' : time.toFormat('-HHmm')}`;
}

function copyOf(event: SaleEvent, original: EventDefinition, copy: EventCopy): SaleEvent {
  if (copy.id === undefined && copy.performance === undefined)
    throw fieldError('performance', 'is missing; a copy needs a performance time or an id');
  const zone = copy.sale?.zone ?? original.sale?.zone;
  if (zone !== undefined) checkZone(zone, 'sale.zone');
  const performance = fullPerformance(original, copy);
  const move = moveOfPerformance(original, { performance, sale: { zone } });
  const sale = saleOfCopy(original, copy, move);

  const id = copy.id ?? idAt(original.id, performance!, zone);
  const definition = { ...original, id, name: copy.name ?? original.name, performance, sale };
  return { ...event, definition, ...compileTimes(definition) };
}

/** Moves the end of an allocation as the times of a sale move. Both are moments in UTC. */
export function untilInCopy(until: string, event: SaleEvent, { definition: copy }: SaleEvent): string {
  const original = respelled(event);
  if (copy.performance === original.performance) return until;
  const move = moveOfPerformance(original, copy);
  if (!move)
    throw fieldError(
      'keepBlocks',
      `${original.id} has no performance time, so the ends of its allocations cannot be moved. Give it one first`,
    );
  const zone = copy.sale?.zone;
  return parseTime(shift(until, undefined, zone, move), zone, 'until')
    .toJSDate()
    .toISOString();
}

/** Checks every copy and makes none. It yields after each, since reading times is slow. */
export function* copiesOf(event: SaleEvent, copies: EventCopy[]): Generator<void, SaleEvent[]> {
  // Wheelchair places are released for one night, not for the run.
  const { wheelchairPlaces, ...original } = respelled(event);
  const byId = new Map<string, SaleEvent>();
  for (const [index, copy] of copies.entries()) {
    try {
      const made = copyOf(event, original, copy);
      const { id } = made.definition;
      if (byId.has(id)) throw fieldError('id', `an earlier copy is called ${id} too`);
      byId.set(id, made);
    } catch (error) {
      if (!(error instanceof FullhouseError)) throw error;
      const path = `copies[${index}].`;
      throw new FullhouseError(error.code, path + error.message, path + error.field);
    }
    yield;
  }
  return [...byId.values()];
}
