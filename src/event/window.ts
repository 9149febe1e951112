import { DateTime, Info } from 'luxon';
import { fieldError } from '../errors';
import type { EventDefinition } from './schema';

/** Milliseconds since the epoch. A missing end leaves that side of the sale unbounded. */
export interface SaleWindow {
  opensMs?: number;
  closesMs?: number;
}

const DATE_FIRST = /^\d{4}-\d\d-\d\d(T|$)/;
const HAS_OFFSET = /T.*(Z|[+-]\d\d(:?\d\d)?)$/i;

/** Reads an ISO time, and refuses a local one that a clock change skips or repeats. */
export function parseMoment(text: string, zone: string | undefined, field: string): number {
  const iso = text.trim().replace(/^(\S+) +(?=\d)/, '$1T');
  const asWritten = DateTime.fromISO(iso, { zone: 'utc' });
  if (!DATE_FIRST.test(iso) || !asWritten.isValid) {
    throw fieldError(field, `should be a date and time such as 2027-03-01T10:00, not "${text}"`);
  }
  if (HAS_OFFSET.test(iso)) return asWritten.toMillis();
  if (!zone) throw fieldError('sale.zone', `is missing; "${text}" needs a zone such as Europe/Amsterdam`);

  const local = DateTime.fromISO(iso, { zone });
  if (local.setZone('utc', { keepLocalTime: true }).toMillis() !== asWritten.toMillis()) {
    throw fieldError(field, `${text} does not exist in ${zone}: a clock change skips it`);
  }
  const readings = local.getPossibleOffsets().map((reading) => reading.toISO({ suppressMilliseconds: true }));
  if (readings.length > 1) {
    throw fieldError(
      field,
      `${text} comes twice in ${zone} as the clocks change; write ${readings.join(' or ')}`,
    );
  }
  return local.toMillis();
}

export function compileWindow({ opens, closes, zone }: EventDefinition['sale'] = {}): SaleWindow {
  if (zone !== undefined && !Info.isValidIANAZone(zone)) {
    throw fieldError('sale.zone', `should be an IANA zone such as Europe/Amsterdam, not "${zone}"`);
  }
  const opensMs = opens === undefined ? undefined : parseMoment(opens, zone, 'sale.opens');
  const closesMs = closes === undefined ? undefined : parseMoment(closes, zone, 'sale.closes');
  if ((closesMs ?? Infinity) <= (opensMs ?? -Infinity))
    throw fieldError('sale.closes', 'should be after sale.opens');
  return { opensMs, closesMs };
}
