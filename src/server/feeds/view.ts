import type { Warning } from '../../api/models';
import type { EventView, Snapshot } from '../../api/sale-models';
import { forecastCurve } from '../../sale/state/history';
import { countAreas } from '../../sale/views/availability';
import { availableSizes, seatMarks } from '../../sale/views/queries';
import type { Sale } from '../../sale/state/sale';
import type { Head } from '../../store/events/head';
import type { Copy } from '../desk/copy';
import { summaryOf } from '../events/presenters';

const DEPARTURES = {
  more: 'Far more groups are asking than the forecast expected by now.',
  fewer: 'Far fewer groups are asking than the forecast expected by now.',
  larger: 'The groups are larger than the forecast expected.',
  smaller: 'The groups are smaller than the forecast expected.',
};

export function snapshotOf(sale: Sale): Snapshot {
  const { seq, totals } = sale.ledger.tally;
  return { seq, totals: { ...totals }, seats: seatMarks(sale), areas: countAreas(sale) };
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
  if (policy && outlook?.departure) {
    warnings.push({ code: 'far-from-forecast', message: DEPARTURES[outlook.departure] });
  }
  const people = tally.totals.sold + tally.totals.held;
  return {
    seq: tally.seq,
    totals: tally.totals,
    seats: seatMarks(sale, policy?.plannedSlots()),
    areas: countAreas(sale),
    event,
    now: new Date(nowMs).toISOString(),
    expectedPeople: outlook && people + (policy ? Math.round(outlook.expectedMorePeople) : 0),
    firstComePeople: history.firstComePeople,
    sizes: availableSizes(sale, {}, nowMs).map((size, index) => ({
      ...size,
      fitting: outlook?.fitting[index] ?? 0,
      targetSupply: outlook?.targetSupply[index] ?? 0,
      remainingSupply: outlook?.remainingSupply[index] ?? 0,
    })),
    timeline: history.timeline(),
    forecast: forecastCurve(sale.event),
    recent: history.recent(),
    warnings,
  };
}
