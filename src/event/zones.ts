import { FixedOffsetZone, Info, type Zone } from 'luxon';
import { fieldError } from '../errors';

/** The names that end like an abbreviation and are zones all the same: IANA's own, and JST, which has one meaning. */
const SHORT_NAMES = new Set('UCT GMT CET MET EET WET EST MST HST JST'.split(' '));
/** Node takes these for zones only from version 22, so they are read here. */
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/;

/** What people mean by an abbreviation, the likeliest first. */
const MEANT: [abbreviations: string, zones: string][] = [
  ['BST', 'Europe/London'],
  ['IST', 'Asia/Kolkata, Europe/Dublin or Asia/Jerusalem'],
  ['EST EDT', 'America/New_York'],
  ['CST', 'America/Chicago or Asia/Shanghai'],
  ['CDT', 'America/Chicago'],
  ['MST MDT', 'America/Denver or America/Phoenix'],
  ['PST PDT', 'America/Los_Angeles'],
  ['AST', 'America/Halifax or Asia/Riyadh'],
  ['NST', 'America/St_Johns'],
  ['ART', 'America/Argentina/Buenos_Aires'],
  ['CEST', 'Europe/Paris'],
  ['EEST', 'Europe/Athens'],
  ['WEST', 'Europe/Lisbon'],
  ['CAT', 'Africa/Maputo'],
  ['EAT', 'Africa/Nairobi'],
  ['AET AEST AEDT ACT', 'Australia/Sydney'],
  ['NZST NZDT', 'Pacific/Auckland'],
];

/** Node takes BST for Dhaka and AST for Alaska, and does so without a word. */
function isAbbreviation(zone: string): boolean {
  return /^[A-Z]{2,3}T$/i.test(zone) && !SHORT_NAMES.has(zone.toUpperCase());
}

/** Asking is slow, and the copies of an event all ask about the same zone. */
let lastValid: string | undefined;

export function isZone(zone: string | undefined): zone is string {
  if (zone === undefined || isAbbreviation(zone)) return false;
  if (OFFSET.test(zone)) return true;
  if (zone !== lastValid && Info.isValidIANAZone(zone)) lastValid = zone;
  return zone === lastValid;
}

/** Luxon's form of a zone's name, the same on every Node. */
export function zoneOf(name: string): Zone {
  const [, sign, hours, minutes = 0] = OFFSET.exec(name) ?? [];
  if (!sign) return Info.normalizeZone(name);
  const distance = 60 * Number(hours) + Number(minutes);
  return FixedOffsetZone.instance(sign === '-' ? -distance : distance);
}

/** The zones that somebody who writes an abbreviation is likely to mean. */
export function adviceOn(zone: string): string | undefined {
  return MEANT.find(([abbreviations]) => abbreviations.split(' ').includes(zone.toUpperCase()))?.[1];
}

export function checkZone(zone: string, field: string): void {
  if (isZone(zone)) return;
  const [meant, quoted] = [adviceOn(zone), `"${zone}"`];
  throw fieldError(
    field,
    meant
      ? `${quoted} is an abbreviation, which does not say whose clock it is; write a zone such as ${meant}`
      : `should be an IANA zone such as Europe/Amsterdam, not ${quoted}`,
  );
}
