// From the server's own state to the shapes of the API.
import type { EventSummary, HallLayout, Warning } from '../../api/models';
import type { SaleEvent } from '../../event/event';
import { requestsPerMinute } from '../../sale/state/ledger';
import { statusOf } from '../../sale/state/status';
import type { Head } from '../../store/events/head';
import { hasCurrentPlan } from '../../store/plans/planning-lanes';
import type { Seating } from '../../venue/seating';
import type { Backend } from '../base/backend';

const moment = (ms: number | undefined): string | undefined =>
  ms === undefined ? ms : new Date(ms).toISOString();

export function summaryOf(head: Head): EventSummary {
  const { id, profile, tally, nowMs, revision, plans, cause, createdAt } = head;
  const { window, performance, ...described } = profile;
  const status = statusOf(tally.control, window, head.planRevision !== undefined, nowMs);
  const isAwaitingPlan = !hasCurrentPlan(head) && !cause;
  const planning = head.planning ?? (isAwaitingPlan ? { stage: 'queued', fraction: 0 } : undefined);
  return {
    id,
    ...described,
    status: status === 'planning' && cause ? 'failed' : status,
    totals: tally.totals,
    requestsPerMinute: Number(requestsPerMinute(tally, nowMs).toFixed(1)),
    createdAt,
    performanceAt: moment(performance?.atMs),
    calledOff: tally.calledOff,
    presaleAt: moment(window.presaleMs),
    opensAt: moment(window.opensMs),
    closesAt: moment(window.closesMs),
    seq: tally.seq,
    revision,
    plans,
    planning: status === 'closed' ? undefined : planning,
    cause,
  };
}

/** Without `seating`, every standing place is free. */
export function layoutOf(event: SaleEvent, seating?: Seating): HallLayout {
  const { hall, gap, maxGroup, categories, definition } = event;
  const names = categories.map(({ name }) => name).filter(Boolean);
  const { distance, seatChoice, wheelchairPlaces = 'kept' } = definition;
  return {
    runs: hall.runs as HallLayout['runs'],
    tables: hall.tables as HallLayout['tables'],
    areas: hall.areas.map((area) => {
      const { first, ...described } = area;
      return { ...described, free: seating?.freeIn(area) ?? area.capacity };
    }),
    focal: hall.focal,
    gap,
    distance,
    seatChoice,
    wheelchairPlaces,
    maxGroup,
    categories: names,
  };
}

export async function serverWarnings({ planning, weakness }: Backend): Promise<Warning[]> {
  const warnings: Warning[] = weakness ? [{ code: 'weak-durability', message: weakness }] : [];
  if (await planning.hasWorker()) return warnings;
  return [
    {
      code: 'worker-down',
      message: 'No planning worker is running. Sales go on with their last plan; new events wait.',
    },
    ...warnings,
  ];
}
