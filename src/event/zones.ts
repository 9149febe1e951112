import { Info } from 'luxon';
import { fieldError } from '../errors';

/** Short names that stand for one clock, and keep it all year as people would expect. */
const PLAIN = new Set('UTC UCT GMT CET MET EET WET HST JST PRC ROC ROK'.split(' '));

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

/** Node takes BST for Dhaka and EST for Panama, and does so without a word. */
function isAbbreviation(zone: string): boolean {
  return /^[A-Z]{2,3}T$/i.test(zone) && !PLAIN.has(zone.toUpperCase());
}

/** Asking is slow, and the copies of an event all ask about the same zone. */
let lastValid: string | undefined;

export function isZone(zone: string | undefined): zone is string {
  if (zone === undefined || isAbbreviation(zone)) return false;
  if (zone !== lastValid && Info.isValidIANAZone(zone)) lastValid = zone;
  return zone === lastValid;
}

export function checkZone(zone: string, field: string): void {
  const [written, quoted] = [zone.toUpperCase(), `"${zone}"`];
  if (isZone(zone)) return;
  const meant = MEANT.find(([abbreviations]) => abbreviations.split(' ').includes(written))?.[1];
  throw fieldError(
    field,
    meant
      ? `${quoted} is an abbreviation, which does not say whose clock it is; write a zone such as ${meant}`
      : `should be an IANA zone such as Europe/Amsterdam, not ${quoted}`,
  );
}
