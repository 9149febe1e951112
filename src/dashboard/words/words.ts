// Numbers and times as people read them.
import type { EventSummary } from '../../client';
import { BROWSER_ZONE, wallTime } from './clock';

const numbers = new Intl.NumberFormat(undefined, { maximumFractionDigits: 0 });
const times = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });
const DATE_AND_TIME: Intl.DateTimeFormatOptions = {
  year: 'numeric',
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
};
const HOUR_MS = 3_600_000;

export const POLICY_WORDS: Record<EventSummary['policy'], string> = {
  planned: 'Planned',
  supply: 'Fixed supply',
  knapsack: 'Knapsack thresholds',
  'first-come': 'First come',
  'best-available': 'Best available',
};

/** Sorts 9 before 10. */
export const byName = new Intl.Collator(undefined, { numeric: true }).compare;
export const count = (amount: number): string => numbers.format(amount);
export const timeOfDay = (at: string | number): string => times.format(new Date(at));

/** On the clock of `timeZone`, which is named where the browser's shows another time. */
export function dateAndTime(at: string, timeZone = BROWSER_ZONE): string {
  return new Date(at).toLocaleString(undefined, {
    ...DATE_AND_TIME,
    timeZone,
    timeZoneName: wallTime(at, timeZone) === wallTime(at, BROWSER_ZONE) ? undefined : 'short',
  });
}

/** What a date-and-time field holds, as people read it. */
export function shownTime(time: string): string {
  return new Date(`${time}Z`).toLocaleString(undefined, { ...DATE_AND_TIME, timeZone: 'UTC' });
}

/** The facts that there are, on one line. */
export const listed = (facts: unknown[]): string => facts.filter(Boolean).join(' · ');

export const people = (size: number): string => counted(size, 'person', 'people');

export function counted(amount: number, one: string, many = `${one}s`): string {
  return `${count(amount)} ${amount === 1 ? one : many}`;
}

/** Never says 100% while a seat is left. */
export function percent(part: number, whole: number): string {
  return `${part < whole ? Math.min(99, Math.round((100 * part) / whole)) : 100}%`;
}

export function countdown(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const padded = (part: number): string => String(part).padStart(2, '0');
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds % 60)}`;
}

export function performanceTime({ performanceAt, zone }: EventSummary): string | undefined {
  if (!performanceAt) return undefined;
  const weekday = new Date(performanceAt).toLocaleString(undefined, { weekday: 'short', timeZone: zone });
  return `${weekday} ${dateAndTime(performanceAt, zone)}`;
}

export function since(at: string, now: string): string {
  const isToday = new Date(at).toDateString() === new Date(now).toDateString();
  return `Since ${isToday ? timeOfDay(at) : dateAndTime(at)}`;
}

/** What happens next to a sale; within the hour, and given the time, as a countdown. */
export function nextMoment(
  { status, presaleAt, opensAt, closesAt, zone }: EventSummary,
  nowMs?: number,
): string | undefined {
  const awaitsPresale = presaleAt !== undefined && Date.parse(presaleAt) > (nowMs ?? Date.now());
  const opening = awaitsPresale ? ['Presale opens', presaleAt] : ['Opens', opensAt];
  const [verb, at] = status === 'scheduled' ? opening : ['Closes', closesAt];
  if (!at || status === 'closed') return undefined;
  const leftMs = Date.parse(at) - (nowMs ?? -Infinity);
  return leftMs < HOUR_MS ? `${verb} in ${countdown(leftMs)}` : `${verb} ${dateAndTime(at, zone)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
