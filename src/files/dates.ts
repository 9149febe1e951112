// Dates and times as people spell them.
import { fold } from './text';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

interface WrittenTime {
  /** What the clock showed, counted as if it were UTC. */
  clockMs: number;
  /** Where the text gives one. */
  offsetMinutes?: number;
  /** False for a date alone. */
  hasClock: boolean;
}

export const DAY_MS = 86_400_000;

export const SPREADSHEET_EPOCH_MS = Date.UTC(1899, 11, 30);
const LARGEST_OFFSET_HOURS = 14;
const LANGUAGES = 'en de fr es it nl pt sv da nb pl cs ru'.split(' ');
const CLOCK =
  /(?:[T ,@|_–-]|at |um |à )\s*(am|pm|上午|下午|午前|午後|오전|오후)? ?(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?|uhr)? ?(z|utc|gmt)? ?(?:([-+])(\d\d?):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)[.日일]?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const WEEKDAY = /^\p{L}+\.?,? (?=\d+[-/.]\d)|\(.\)$/u;

let monthNames: string[][] | undefined;

function monthOf(word: string): number | undefined {
  monthNames ??= LANGUAGES.map((language) => {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, month) =>
      fold(format.formatToParts(Date.UTC(2001, month)).find(({ type }) => type === 'month')!.value),
    );
  });
  const start = fold(word).replace('mrz', 'mar').replace('mrt', 'maa');
  if (start.length < 3) return undefined;
  const months = monthNames.map((names) => names.findIndex((name) => name.startsWith(start)));
  return (months.find((month) => month >= 0) ?? -1) + 1 || undefined;
}

/** "01-Oct", "Jan-14" or "1月10日", as a spreadsheet shows a date without its year. "MAR-12" may be a seat. */
export function isDayAndMonth(text: string): boolean {
  const [, after, before] =
    /^(?:\d\d?[-. /]+(\p{L}\p{Ll}{2,8})|(\p{L}\p{Ll}{2,3})[-. /]+\d\d)\.?$/u.exec(text) ?? [];
  const word = after ?? before;
  return word ? monthOf(word) !== undefined : /^\d\d?[月월] ?\d\d?[日일]$/.test(text);
}

const fullYear = (year: string): number => Number(year) + (year.length === 2 ? 2000 : 0);

function calendarDate(
  text: string,
  order: DateOrder,
): [year: number, month: number, day: number] | undefined {
  const yearFirst = YEAR_FIRST.exec(text)?.slice(1).filter(Boolean).map(Number);
  if (yearFirst) return [yearFirst[0], yearFirst[1], yearFirst[2]];
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [, first, separator, second, year] = yearLast;
    // Nobody who puts the month first writes dots.
    const [day, month] = order === 'day-first' || separator === '.' ? [first, second] : [second, first];
    return [fullYear(year), Number(month), Number(day)];
  }
  // The last word that is a month: a weekday before it, such as the French "mar.", may look like one.
  const month = text
    .match(/\p{L}{3,}/gu)
    ?.map(monthOf)
    .findLast(Boolean);
  const numbers = text.match(/\d+/g) ?? [];
  if (!month || numbers.length !== 2) return undefined;
  const [day, year] = numbers[0]!.length === 4 ? numbers.toReversed() : numbers;
  return /^(\d\d){1,2}$/.test(year) ? [fullYear(year), month, Number(day)] : undefined;
}

/** A spreadsheet's count of days, or Unix seconds or milliseconds, for the years 1982 to 2064 or so. */
function countedTime(count: number): WrittenTime | undefined {
  if (count >= 30_000 && count < 60_000) {
    return {
      clockMs: SPREADSHEET_EPOCH_MS + Math.round((count * DAY_MS) / 1000) * 1000,
      hasClock: count % 1 > 0,
    };
  }
  const clockMs = [1000 * count, count].find((ms) => ms >= 4e11 && ms < 3e12);
  return clockMs === undefined
    ? undefined
    : { clockMs: Math.round(clockMs), offsetMinutes: 0, hasClock: true };
}

/** Gives nothing for text that is not a real date. */
export function parseWrittenTime(written: string, order: DateOrder): WrittenTime | undefined {
  if (written.length > 80) return undefined;
  const text = written.normalize('NFKC').trim();
  if (/^(?!\d{8}$)\d+([.,]\d+)?$/.test(text)) return countedTime(Number(text.replace(',', '.')));
  const clock = CLOCK.exec(text);
  const date = calendarDate(
    text
      .slice(0, clock?.index)
      .replace(/[ ,@|/·–—-]+$/, '')
      .replace(WEEKDAY, ''),
    order,
  );
  if (!date) return undefined;
  const [year, month, day] = date;
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) return undefined;
  if (!clock) return { clockMs: midnight.getTime(), hasClock: false };

  const [, before, hour, minute, second = '0', fraction = '0', after, utc, sign, hours, minutes = '0'] =
    clock;
  const half = before ?? after;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  if (Number(hours) > LARGEST_OFFSET_HOURS || Number(minutes) > 59) return undefined;
  const hourOfDay = half ? (Number(hour) % 12) + (/p|下|後|후/i.test(half) ? 12 : 0) : Number(hour);
  const seconds = 3600 * hourOfDay + 60 * Number(minute) + Number(`${second}.${fraction}`);
  const offset = sign ? Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) : undefined;
  return {
    clockMs: midnight.getTime() + Math.round(1000 * seconds),
    offsetMinutes: offset ?? (utc ? 0 : undefined),
    hasClock: true,
  };
}

/** The order that some of the dates prove, or the index of a date that reads both ways when none does. */
export function dateOrderOf(texts: readonly string[]): DateOrder | number {
  let ambiguous: number | undefined;
  for (const [index, text] of texts.entries()) {
    if (/^\d{4}/.test(text)) continue;
    const [dayFirst, monthFirst] = DATE_ORDERS.map((order) => parseWrittenTime(text, order)?.clockMs);
    if (dayFirst === monthFirst) continue;
    if (monthFirst === undefined) return 'day-first';
    if (dayFirst === undefined) return 'month-first';
    ambiguous ??= index;
  }
  return ambiguous ?? 'day-first';
}
