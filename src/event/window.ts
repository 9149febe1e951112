import { DateTime } from 'luxon';
import { fieldError } from '../errors';
import type { EventDefinition } from './schema';
import { checkZone, isZone, zoneOf } from './zones';

export type SaleTimes = NonNullable<EventDefinition['sale']>;
export type TimeTexts = Pick<EventDefinition, 'performance' | 'sale'>;

/** Milliseconds since the epoch. A missing end leaves that side of the sale unbounded. */
export interface SaleWindow {
  opensMs?: number;
  closesMs?: number;
  /** When it opens for callers who have the presale. */
  presaleMs?: number;
}

/** The instants that an event's times stand for. */
export interface EventTimes {
  readonly window: SaleWindow;
  /** `clockMs` is what the event's own clock shows then, as if that were UTC. */
  readonly performance?: { atMs: number; clockMs: number };
}

/** A time as it was written, before any zone is asked what it means. */
interface WrittenTime {
  /** What the clock showed, as if that were UTC. */
  clock: DateTime;
  isDate: boolean;
  /** In minutes. */
  offset?: number;
  /** `Z` tells the instant, and nothing of the local clock. */
  isUtc: boolean;
  /** In brackets after the time. */
  zone?: string;
}

const TIME = /^(\d{4}-\d\d-\d\d)(?:(?:T| +)([\d:.,]+)([Zz]|([+-])(\d\d)(?::?(\d\d))?)?)?(?:\[!?([^\]]+)\])?$/;
const MOST_OFFSET = 14 * 60;
/** The end of 9999-12-31, which stands for never, must not spill into a fifth digit. */
const LAST_MS = Date.parse('9999-12-31T23:59:59.999Z');

export function readTime(text: string, field: string): WrittenTime {
  const [, date, time, mark, sign, hours = 0, minutes = 0, zone] = TIME.exec(text.trim()) ?? [];
  const clock = DateTime.fromISO(`${date}T${time ?? '00'}`, { zone: 'utc' });
  if (!clock.isValid) {
    throw fieldError(field, `should be a date and time such as 2027-03-01T10:00, not "${text}"`);
  }
  const distance = 60 * Number(hours) + Number(minutes);
  if (Number(minutes) > 59 || distance > MOST_OFFSET) {
    throw fieldError(field, `${mark} is not an offset from UTC: those go from -14:00 to +14:00`);
  }
  if (zone !== undefined) checkZone(zone, field);
  const offset = mark === undefined ? undefined : sign === '-' ? -distance : distance;
  return { clock, isDate: !time, offset, isUtc: mark !== undefined && !sign, zone };
}

export function clockOf(time: DateTime): DateTime {
  return time.setZone('utc', { keepLocalTime: true });
}

/** The times at which a zone's clocks show this, in order. Where a change skips it, the time as far past the change. */
export function readingsOf(clock: DateTime, zone: DateTime['zone'] | string): DateTime[] {
  return clock
    .setZone(zone, { keepLocalTime: true })
    .getPossibleOffsets()
    .sort((a, b) => a.toMillis() - b.toMillis());
}

/**
 * Reads an ISO time into the zone that it belongs to, and refuses a local one that a clock change skips or repeats.
 * An offset that is written out wins over the zone's, since its author may know newer rules than Node does.
 */
export function parseTime(text: string, eventZone: string | undefined, field: string): DateTime {
  const { clock, isDate, offset, zone = eventZone } = readTime(text, field);
  if (offset !== undefined) {
    const time = clock.toUTC(offset, { keepLocalTime: true });
    return isZone(zone) ? time.setZone(zoneOf(zone)) : time;
  }
  if (!zone) throw fieldError('sale.zone', `is missing; "${text}" needs a zone such as Europe/Amsterdam`);
  checkZone(zone, 'sale.zone');

  const readings = readingsOf(clock, zoneOf(zone));
  if (isDate) return readings[0];
  if (!clockOf(readings[0]).equals(clock)) {
    throw fieldError(field, `${text} does not exist in ${zone}: a clock change skips it`);
  }
  if (readings.length > 1) {
    const spellings = readings.map((reading) => reading.toISO({ suppressMilliseconds: true }));
    throw fieldError(
      field,
      `${text} comes twice in ${zone} as the clocks change; write ${spellings.join(' or ')}`,
    );
  }
  return readings[0];
}

/** A date alone means the start of that day. */
export function parseMoment(text: string, zone: string | undefined, field: string): number {
  return parseTime(text, zone, field).toMillis();
}

/** A date alone means the end of that day. */
export function parseClosing(text: string, zone: string | undefined, field: string): number {
  const { clock, isDate } = readTime(text, field);
  const time = parseTime(text, zone, field);
  if (!isDate) return time.toMillis();
  return Math.min(readingsOf(clock.plus({ days: 1 }), time.zone)[0].toMillis(), LAST_MS);
}

export function checkOrder(window: SaleWindow): SaleWindow {
  if ((window.closesMs ?? Infinity) <= (window.opensMs ?? -Infinity))
    throw fieldError('sale.closes', 'should be after sale.opens');
  if (window.presaleMs !== undefined && window.presaleMs >= (window.opensMs ?? -Infinity))
    throw fieldError('sale.presale', 'should be before sale.opens, which it needs');
  return window;
}

export function compileWindow({ opens, closes, presale, zone }: SaleTimes = {}): SaleWindow {
  if (zone !== undefined) checkZone(zone, 'sale.zone');
  return checkOrder({
    opensMs: opens === undefined ? undefined : parseMoment(opens, zone, 'sale.opens'),
    closesMs: closes === undefined ? undefined : parseClosing(closes, zone, 'sale.closes'),
    presaleMs: presale === undefined ? undefined : parseMoment(presale, zone, 'sale.presale'),
  });
}

/** When an event takes place, on its own clock. */
export function performanceOf(event: TimeTexts): DateTime | undefined {
  return event.performance === undefined
    ? undefined
    : parseTime(event.performance, event.sale?.zone, 'performance');
}

export function compilePerformance(event: TimeTexts): EventTimes['performance'] {
  const time = performanceOf(event);
  return time && { atMs: time.toMillis(), clockMs: clockOf(time).toMillis() };
}

export function compileTimes(event: TimeTexts): EventTimes {
  return { performance: compilePerformance(event), window: compileWindow(event.sale) };
}

/** The zone that an event's times are shown in, if it names one that this Node knows. It refuses nothing. */
export function zoneNameOf({ performance = '', sale }: TimeTexts): string | undefined {
  const inBrackets = TIME.exec(performance.trim())?.at(-1);
  return [inBrackets, sale?.zone].find(isZone);
}
