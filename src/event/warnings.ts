// What is taken in a definition, but may not do what its author meant.
import { LIMITS } from '../limits';
import type { SaleEvent } from './event';
import type { EventDefinition } from './schema';
import { parseTime, readTime, type TimeTexts } from './window';
import { adviceOn, isZone } from './zones';

/** Each time that an event has, by its field. */
export function timeTextsOf({ performance, sale }: TimeTexts): [field: string, text: string][] {
  const texts = {
    performance,
    'sale.opens': sale?.opens,
    'sale.closes': sale?.closes,
    'sale.presale': sale?.presale,
  };
  return Object.entries(texts).flatMap(([field, text]) => (text === undefined ? [] : [[field, text]]));
}

function offsetWarning(field: string, text: string): string | undefined {
  const { offset, isUtc, zone } = readTime(text, field);
  if (offset === undefined || isUtc || zone === undefined) return undefined;
  const local = parseTime(text, undefined, field);
  if (local.offset === offset) return undefined;
  return (
    `${field}: the offset in ${text} is used as written, though this server's zone rules ` +
    `put ${zone} at ${local.toFormat('ZZ')} then.`
  );
}

function zoneWarning(zone: string | undefined): string | undefined {
  const advice = isZone(zone) ? adviceOn(zone) : undefined;
  return (
    advice &&
    `sale.zone: ${zone} has no summer time. For a clock that changes, write a zone such as ${advice}.`
  );
}

function offerWarning(offerSeconds = 0): string | undefined {
  if (offerSeconds <= LIMITS.holdSeconds) return undefined;
  return `waitingList.offerSeconds: ${offerSeconds} is past the limit, so offers last ${LIMITS.holdSeconds} seconds.`;
}

/** For an edit that moves the performance. A sale that has opened already needs only its closing time moved. */
export function leftBehindWarning(before: SaleEvent, after: SaleEvent): string | undefined {
  if (!before.performance || !after.performance || before.performance.atMs === after.performance.atMs)
    return undefined;
  const { sale } = after.definition;
  const end = sale?.closes === undefined ? 'opens' : 'closes';
  const hasMoved = before.window[`${end}Ms`] !== after.window[`${end}Ms`];
  if (sale?.[end] === undefined || hasMoved) return undefined;
  return (
    `The performance has moved to ${after.definition.performance}, but the sale still ${end} at ${sale[end]}. ` +
    `Change sale.${end} if it should move too.`
  );
}

/** `times` are those of the definition that today's rules can read. */
export function warningsAbout(definition: EventDefinition, times: [field: string, text: string][]): string[] {
  return [
    ...times.map(([field, text]) => offsetWarning(field, text)),
    zoneWarning(definition.sale?.zone),
    offerWarning(definition.waitingList?.offerSeconds),
  ].filter((warning) => warning !== undefined);
}
