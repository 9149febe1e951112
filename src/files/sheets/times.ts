import { DateTime } from 'luxon';
import { zoneOf } from '../../event/zones';
import { type DateOrder, dateOrderOf, DAY_MS, parseWrittenTime } from '../dates';
import { type Guess, quoted } from '../messages';
import { cellError, type Column } from './column';

export interface TimeOptions {
  /** For times that give no offset; default UTC. */
  zone?: string;
  dates?: DateOrder;
}

const MINUTE_MS = 60_000;

/** The offsets that a zone's clocks may have had when showing a time: none if skipped, two if repeated. */
function offsetFinder(zone: string): (clockMs: number) => number[] {
  const rules = zoneOf(zone);
  // Asking a zone is slow, and on most days the answer holds all day.
  const byDay = new Map<number, number[]>();
  return (clockMs) => {
    const day = Math.floor(clockMs / DAY_MS);
    if (!byDay.has(day))
      byDay.set(day, [...new Set([day - 1, day + 2].map((each) => rules.offset(each * DAY_MS)))]);
    const offsets = byDay.get(day)!;
    if (offsets.length === 1) return offsets;
    return offsets.filter((offset) => rules.offset(clockMs - offset * MINUTE_MS) === offset);
  };
}

/** Reads a column of dates or times as milliseconds since the epoch; an empty cell gives none. */
export function timesOf(column: Column, { zone, dates }: TimeOptions, guess: Guess): (number | undefined)[] {
  const order = dates ?? dateOrderOf(column.cells);
  if (typeof order === 'number') {
    throw cellError(
      column,
      order,
      ', where the day or the month may come first; set dates to day-first or month-first',
    );
  }
  const isUtc = /(?<![a-z])(?:UTC|GMT)(?![a-z]| ?[-+]\d)/i.test(column.name);
  if (isUtc && zone && zone !== 'UTC') guess(`${quoted(column.name)} was read as UTC, not as ${zone}.`);
  const offsetsAt = offsetFinder((!isUtc && zone) || 'UTC');
  let repeated: number | undefined;
  const times = column.cells.map((cell, index) => {
    if (cell === '') return undefined;
    const time = parseWrittenTime(cell, order);
    if (!time) throw cellError(column, index, '; it should be a date and time such as 2027-03-01T10:00');
    const offsets = time.offsetMinutes === undefined ? offsetsAt(time.clockMs) : [time.offsetMinutes];
    if (offsets.length === 0) throw cellError(column, index, `, which a clock change skips in ${zone}`);
    if (offsets.length > 1) repeated ??= index;
    return time.clockMs - offsets[0] * MINUTE_MS;
  });
  if (repeated !== undefined) {
    const taken = DateTime.fromMillis(times[repeated]!, { zone: zoneOf(zone!) }).toISO({
      suppressMilliseconds: true,
    });
    guess(
      `The time on line ${column.lines[repeated]} comes twice in ${zone} as the clocks change; took ${taken}.`,
    );
  }
  return times;
}
