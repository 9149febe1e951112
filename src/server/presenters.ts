// From the server's own state to the shapes of the API.
import type { EventSummary, EventView, HallLayout, Snapshot, Warning } from '../api/models';
import type { SaleEvent } from '../event/event';
import { formatCsv } from '../files/csv-writer';
import { forecastCurve } from '../sale/history';
import { holdsSeats, requestsPerMinute } from '../sale/ledger';
import { offers, seatMarks } from '../sale/queries';
import type { Sale } from '../sale/sale';
import { statusOf } from '../sale/status';
import type { Head } from '../store/head';
import type { Backend } from './backend';
import type { Copy } from './desk/copy';

const moment = (ms: number | undefined): string | undefined =>
  ms === undefined ? ms : new Date(ms).toISOString();

export function summaryOf(head: Head): EventSummary {
  const { id, profile, tally, nowMs, revision, plans, cause, createdAt } = head;
  const { window, ...described } = profile;
  const status = statusOf(tally.control, window, head.planRevision !== undefined, nowMs);
  const isAwaitingPlan = head.planRevision !== revision && !cause;
  return {
    id,
    ...described,
    status: status === 'planning' && cause ? 'failed' : status,
    totals: tally.totals,
    requestsPerMinute: Number(requestsPerMinute(tally, nowMs).toFixed(1)),
    createdAt,
    opensAt: moment(window.opensMs),
    closesAt: moment(window.closesMs),
    seq: tally.seq,
    revision,
    plans,
    planning: head.planning ?? (isAwaitingPlan ? { stage: 'queued', fraction: 0 } : undefined),
    cause,
  };
}

export function layoutOf({ hall, gap, maxGroup, categories }: SaleEvent): HallLayout {
  const names = categories.map(({ name }) => name).filter(Boolean);
  return { runs: hall.runs as HallLayout['runs'], focal: hall.focal, gap, maxGroup, categories: names };
}

export function snapshotOf(sale: Sale): Snapshot {
  const { seq, totals } = sale.ledger.tally;
  return { seq, totals: { ...totals }, seats: seatMarks(sale) };
}

export function csvOf({ event: { hall }, ledger }: Sale): string {
  const rows = ledger.bookings
    .filter(holdsSeats)
    .flatMap(({ bookingId, requestId, reference, status, size, bookedAt, expiresAt, seats }) =>
      seats.map((label) => {
        const { section, row, seat, category, wheelchair = false } = hall.seats[hall.indexOf(label)!];
        return [
          bookingId,
          requestId,
          reference,
          status,
          size,
          section,
          row,
          seat,
          category,
          wheelchair,
          bookedAt,
          expiresAt,
        ];
      }),
    );
  return formatCsv(
    [
      'bookingId',
      'requestId',
      'reference',
      'status',
      'size',
      'section',
      'row',
      'seat',
      'category',
      'wheelchair',
      'bookedAt',
      'expiresAt',
    ],
    rows,
  );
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

export function viewOf(copy: Copy, head: Head, ofServer: Warning[]): EventView {
  const { sale, history } = copy;
  const nowMs = copy.nowMs();
  const tally = structuredClone(sale.ledger.tally);
  const event = summaryOf({ ...head, revision: copy.head.revision, tally, nowMs });
  const policy = event.status === 'closed' ? undefined : sale.policy;
  const outlook = sale.policy?.outlook(nowMs);
  const warnings = [...ofServer];
  if (head.cause) warnings.push({ code: 'planning-failed', message: `Planning failed: ${head.cause}` });
  if (policy && outlook?.farFromForecast) {
    warnings.push({ code: 'far-from-forecast', message: 'Demand is far from the forecast.' });
  }
  const people = tally.totals.sold + tally.totals.held;
  return {
    seq: tally.seq,
    totals: tally.totals,
    seats: seatMarks(sale, policy?.plannedSlots()),
    event,
    now: moment(nowMs)!,
    expectedPeople: outlook && people + (policy ? Math.round(outlook.expectedMorePeople) : 0),
    firstComePeople: history.firstComePeople,
    sizes: offers(sale, {}, nowMs).map((offer, index) => ({
      ...offer,
      targetSupply: outlook?.targetSupply[index] ?? 0,
      remainingSupply: outlook?.remainingSupply[index] ?? 0,
    })),
    timeline: history.timeline(),
    forecast: forecastCurve(sale.event),
    recent: history.recent(),
    warnings,
  };
}
