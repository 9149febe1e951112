// Times as a date-and-time field holds them: on the wall clock of some zone, such as 2027-03-01T19:30.

export const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

const DAY_MS = 86_400_000;

/** An event whose times were written with an offset, such as +01:00, has that for its clock. */
export const isOffset = (zone: string): boolean => /^[+-]\d\d:\d\d$/.test(zone);

export function wallTime(at: string | undefined, timeZone: string): string {
  if (!at) return '';
  if (isOffset(timeZone)) {
    const offsetMs = -Date.parse(`1970-01-01T00:00${timeZone}`);
    return wallTime(new Date(Date.parse(at) + offsetMs).toISOString(), 'UTC');
  }
  // Swedish writes dates as ISO 8601 does.
  return new Date(at).toLocaleString('sv', { timeZone }).replace(' ', 'T').replace(/:00$/, '');
}

/** A date field takes 27 for the year 0027, and 20277 as it stands. */
export const hasLikelyYear = (time: string): boolean => /^2\d{3}-/.test(time);

/** The same time of day, whatever the clocks do in between. */
export function daysLater(time: string, days: number): string {
  if (!hasLikelyYear(time)) return time;
  const day = new Date(Date.parse(time.slice(0, 10)) + days * DAY_MS);
  return day.toISOString().slice(0, 10) + time.slice(10);
}
