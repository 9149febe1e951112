// Times as a date-and-time field holds them: on the wall clock of some zone, such as 2027-03-01T19:30.

export const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

const DAY_MS = 86_400_000;

export function wallTime(at: string | undefined, timeZone: string): string {
  if (!at) return '';
  // Swedish writes dates as ISO 8601 does.
  return new Date(at).toLocaleString('sv', { timeZone }).replace(' ', 'T').replace(/:00$/, '');
}

/** The same time of day, whatever the clocks do in between. */
export function daysLater(time: string, days: number): string {
  const day = new Date(Date.parse(time.slice(0, 10)) + days * DAY_MS);
  return day.toISOString().slice(0, 10) + time.slice(10);
}
