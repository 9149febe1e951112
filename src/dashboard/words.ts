// Numbers, times and seats as people read them.
import type { EventSummary, SeatLabel } from '../client';

const numbers = new Intl.NumberFormat(undefined, { maximumFractionDigits: 0 });
const times = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });
const dates = new Intl.DateTimeFormat(undefined, {
  dateStyle: 'medium',
  timeStyle: 'short',
  hourCycle: 'h23',
});
const HOUR_MS = 3_600_000;

export const POLICY_WORDS: Record<EventSummary['policy'], string> = {
  planned: 'Planned',
  supply: 'Fixed supply',
  knapsack: 'Knapsack thresholds',
  'first-come': 'First come',
  'best-available': 'Best available',
};

export const count = (amount: number): string => numbers.format(amount);
export const timeOfDay = (at: string | number): string => times.format(new Date(at));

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

/** What happens next to a sale; within the hour, and given the time, as a countdown. */
export function nextMoment({ status, opensAt, closesAt }: EventSummary, nowMs?: number): string | undefined {
  const [verb, at] = status === 'scheduled' ? ['Opens', opensAt] : ['Closes', closesAt];
  if (!at || status === 'closed') return undefined;
  const leftMs = Date.parse(at) - (nowMs ?? -Infinity);
  return leftMs < HOUR_MS ? `${verb} in ${countdown(leftMs)}` : `${verb} ${dates.format(new Date(at))}`;
}

/** Seats that are side by side. Labels that do not count up or down by one are listed, as 1–5 would mislead. */
export function describeSeats(seats: SeatLabel[]): string {
  const [{ section, row }] = seats;
  const labels = seats.map(({ seat }) => seat);
  const isRange =
    labels.length > 1 && labels.slice(1).every((label, n) => Math.abs(+label - +labels[n]) === 1);
  const listed = isRange ? `${labels[0]}–${labels.at(-1)}` : labels.join(', ');
  const place = [row && `row ${row}`, `${seats.length > 1 ? 'seats' : 'seat'} ${listed}`]
    .filter(Boolean)
    .join(', ');
  return section ? `${section}, ${place}` : capitalised(place);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
