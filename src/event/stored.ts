// What was stored is never judged again as input. An event's times become instants when they are sent, and those
// instants hold, though the texts may later read otherwise or be refused: the rules of a zone change, another Node has
// other rules, and format 1 took BST for a zone and a closing date for the start of its day.
import { DateTime } from 'luxon';
import { z } from 'zod';
import type { Sliceable } from '../common/slices';
import { FullhouseError } from '../errors';
import { checkCoordinates } from '../venue/hall';
import { buildEvent, compileEventInSlices, type SaleEvent } from './event';
import { type EventDefinition, eventSchema } from './schema';
import {
  checkOrder,
  compilePerformance,
  compileTimes,
  compileWindow,
  type EventTimes,
  readingsOf,
  readTime,
  type SaleTimes,
  type SaleWindow,
  type TimeTexts,
} from './window';
import { isZone, zoneOf } from './zones';

/** As far from 1970 as a `Date` reaches, less a day. */
const FURTHEST_MS = 8.64e15 - 86_400_000;
const instant = z.int().min(-FURTHEST_MS).max(FURTHEST_MS);

/** An event's instants with the texts that they were read from, as an export holds them. */
export const settledTimesSchema = z.strictObject({
  texts: eventSchema.pick({ performance: true, sale: true }),
  window: z.strictObject({
    opensMs: instant.optional(),
    closesMs: instant.optional(),
    presaleMs: instant.optional(),
  }),
  performance: z.strictObject({ atMs: instant, clockMs: instant }).optional(),
});

export type SettledTimes = z.output<typeof settledTimesSchema>;

export function settledTimesOf(definition: TimeTexts, { window, performance }: EventTimes): SettledTimes {
  return { texts: { performance: definition.performance, sale: definition.sale }, window, performance };
}

/** Keeps the instants whose texts are unchanged, and reads the others by the rules of today. */
function timesAfter(settled: SettledTimes, texts: TimeTexts): EventTimes {
  const isSame = (field: keyof SaleTimes): boolean => texts.sale?.[field] === settled.texts.sale?.[field];
  const keepsWindow = (['zone', 'opens', 'closes', 'presale'] as const).every(isSame);
  const keepsPerformance = isSame('zone') && texts.performance === settled.texts.performance;
  return {
    window: keepsWindow ? checkOrder(settled.window) : compileWindow(texts.sale),
    performance: keepsPerformance ? settled.performance : compilePerformance(texts),
  };
}

export function compileEdited(definition: EventDefinition, before: SaleEvent): Sliceable<SaleEvent> {
  return compileEventInSlices(definition, timesAfter(settledTimesOf(before.definition, before), definition));
}

/** Nothing for times that format 1 could not read either. */
function windowOfFormat1({ opens, closes, zone = 'utc' }: SaleTimes = {}): SaleWindow | undefined {
  const read = (text: string): number =>
    DateTime.fromISO(text.trim().replace(/ +/, 'T'), { zone: zoneOf(zone) }).toMillis();
  const [opensMs, closesMs] = [opens, closes].map((text) => (text === undefined ? text : read(text)));
  return [opensMs, closesMs].some(Number.isNaN) ? undefined : checkOrder({ opensMs, closesMs });
}

/** Gives a local time its offset, so that it is not refused where today's rules skip or repeat it. */
function withOffset(
  text: string | undefined,
  eventZone: string | undefined,
  field: string,
): string | undefined {
  if (text === undefined) return undefined;
  const { clock, isDate, offset, zone = eventZone } = readTime(text, field);
  if (isDate || offset !== undefined || !isZone(zone)) return text;
  return `${readingsOf(clock, zoneOf(zone))[0].toISO()}[${zone}]`;
}

/** Exports of formats 1 and 2 hold the texts alone. */
function timesOfOldExport({ performance, sale }: TimeTexts, format: number): EventTimes {
  const zone = sale?.zone;
  const window =
    (format === 1 ? windowOfFormat1(sale) : undefined) ??
    compileWindow({
      opens: withOffset(sale?.opens, zone, 'sale.opens'),
      closes: withOffset(sale?.closes, zone, 'sale.closes'),
      zone,
    });
  const texts = { performance: withOffset(performance, zone, 'performance'), sale };
  return { window, performance: compilePerformance(texts) };
}

/** The first release took any position, so an export is refused only for one whose square would overflow. */
const FARTHEST_IMPORTED = 1e150;

/** A time that somebody has changed in the export's definition is read anew, as in an edit. */
export function compileImported(
  definition: EventDefinition,
  format: number,
  settled?: SettledTimes,
): SaleEvent {
  checkCoordinates(definition.venue, FARTHEST_IMPORTED);
  if (settled) return buildEvent(definition, timesAfter(settled, definition));
  return buildEvent(definition, format < 3 ? timesOfOldExport(definition, format) : compileTimes(definition));
}

/** What a text means today, or nothing where it is refused. */
function today<Meaning>(read: () => Meaning): Meaning | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FullhouseError) return undefined;
    throw error;
  }
}

const inUtc = (ms: number | undefined): string | undefined =>
  ms === undefined ? ms : new Date(ms).toISOString();

/** The definition that gives an event's instants when it is sent anew. Its times are respelled only if they must be. */
export function respelled({ definition, window, performance }: SaleEvent): EventDefinition {
  const result = { ...definition };
  const { sale } = definition;
  const windowToday = today(() => compileWindow(sale));
  const times = ['opensMs', 'closesMs', 'presaleMs'] as const;
  if (!windowToday || times.some((time) => windowToday[time] !== window[time])) {
    const zone = isZone(sale?.zone) ? sale.zone : undefined;
    result.sale = {
      opens: inUtc(window.opensMs),
      closes: inUtc(window.closesMs),
      presale: inUtc(window.presaleMs),
      zone,
    };
  }
  // A performance that still reads is left alone, since its copies should keep the time on the clock.
  if (performance && !today(() => compilePerformance(result))) {
    const offset = Math.round((performance.clockMs - performance.atMs) / 60_000);
    result.performance = DateTime.fromMillis(performance.atMs).toUTC(offset).toISO()!;
  }
  return result;
}
