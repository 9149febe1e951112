import { DateTime } from 'luxon';
import type { EventSummary, SentEvent } from '../../api/models';
import { zoneOf } from '../../event/zones';
import { formatTable, oneLine } from '../terminal';

/** On the event's own clock, or else in UTC and marked so. */
function localTime(at: string | undefined, zone: string | undefined): string | undefined {
  if (at === undefined) return undefined;
  return DateTime.fromISO(at, { zone: zoneOf(zone ?? 'utc') }).toFormat(
    `yyyy-MM-dd HH:mm${zone ? '' : "'Z'"}`,
  );
}

export function eventTable(events: EventSummary[]): string {
  if (events.length === 0) return 'There are no events.';
  const isDated = events.some(({ performanceAt }) => performanceAt);
  return formatTable(
    ['id', 'status', 'seats', 'sold', 'held', 'rejections', ...(isDated ? ['performance'] : []), 'name'],
    events.map(({ id, status, calledOff, seats, totals, performanceAt, zone, name }) => [
      id,
      calledOff ? 'called off' : status,
      seats,
      totals.sold,
      totals.held,
      totals.rejections,
      ...(isDated ? [localTime(performanceAt, zone) ?? '-'] : []),
      name,
    ]),
  );
}

export function eventDetails(event: EventSummary): string {
  const { performanceAt, presaleAt, opensAt, closesAt, zone, revision, policy, cause } = event;
  const facts = {
    performance: localTime(performanceAt, zone),
    presale: localTime(presaleAt, zone),
    opens: localTime(opensAt, zone),
    closes: localTime(closesAt, zone),
    zone,
    policy,
    revision,
    'planning failed': cause,
  };
  const lines = Object.entries(facts).flatMap(([name, fact]) => (fact ? [oneLine(`${name}: ${fact}`)] : []));
  return [eventTable([event]), '', ...lines].join('\n');
}

export function sentReport(event: SentEvent): string {
  const { id, result, revision, edits } = event;
  const headline = {
    created: `Created ${id}, at revision ${revision}.`,
    changed: `Changed ${id}, now at revision ${revision}:`,
    unchanged: `Nothing changed; ${id} is at revision ${revision}.`,
  }[result];
  const lines = edits.map(({ field, description }) => `  ${field}: ${description}`);
  return [eventTable([event]), '', headline, ...lines].join('\n');
}
