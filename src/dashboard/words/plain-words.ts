// The server writes for programmers, with fields' paths, UTC and ids. This puts its messages in the page's own words.
import { capitalised, dateAndTime } from './words';

/** The label of each field of an event. The form and the messages both take it from here. */
export const FIELD_LABELS = {
  id: 'Id',
  name: 'Name',
  venue: 'Hall',
  performance: 'Performance',
  'sale.presale': 'Presale opens',
  'sale.opens': 'Sale opens',
  'sale.closes': 'Sale closes',
  'sale.zone': 'Time zone',
  gap: 'Gap',
  'distance.metres': 'Distance',
  'distance.seatWidth': 'Seat width',
  'distance.rowDepth': 'Row depth',
  maxGroup: 'Largest group',
  companionSeats: 'Companion seats',
  policy: 'Policy',
  seatChoice: 'Buyers may pick',
  seatFreedom: 'Freedom of choice',
  minGainToRefuse: 'Refuse only for a gain of',
  neverRefuse: 'Never refuse a group that fits',
  neverRefuseUntil: 'Refuse nobody until',
  'waitingList.offerSeconds': "Waiting list's offer time",
  'demand.expected': 'Expected requests',
  'demand.mix': 'Share of each group size',
  'demand.curve': 'They come',
  abandonShare: 'Holds never paid',
  cancelShare: 'Cancellations',
};

/** The label of each option for reading a file. */
export const OPTION_LABELS = {
  columns: 'Columns',
  sheet: 'Sheet',
  encoding: 'Encoding',
  front: 'The stage is at the',
  numbering: 'Seat numbers',
  breaks: 'Aisles after seats',
  focal: 'Best seat',
  renameCategories: 'New names for categories',
  tablesAs: 'Sell tables as',
  sofaSeats: 'People on a sofa',
  standing: 'Standing areas',
  cancelled: 'Statuses to leave out',
};

export const OTHER_LABELS = {
  allocation: 'Allocation',
  allocations: 'Allocations',
  until: 'Kept until',
  with: 'The other party',
  size: 'People',
  requests: 'Expected requests',
  after: OPTION_LABELS.breaks,
  to: 'New name',
  url: 'Address',
  request: '',
  file: '',
};

const LABELS = new Map(Object.entries({ ...FIELD_LABELS, ...OPTION_LABELS, ...OTHER_LABELS }));

/** Paths that cannot be mistaken for ordinary words: those with a dot or a capital letter. */
const PATH_IN_TEXT = new RegExp(
  `\\b(${Object.keys(FIELD_LABELS)
    .filter((path) => /[.A-Z]/.test(path))
    .join('|')})\\b`,
  'g',
);
const OPTION_IN_TEXT = new RegExp(`\\b(?:[Ss]et|with|add) (${Object.keys(OPTION_LABELS).join('|')})\\b`, 'g');
const UTC_TIME = /\d{4}-\d\d-\d\dT[\d:.]+Z/g;
const LOCAL_TIME = /(\d{4}-\d\d-\d\d)T(\d\d:\d\d)/g;
const BOOKING_ID = /\b(booking|hold|group) [0-9a-f-]{12,}\b/gi;

export const columnLabel = (meaning: string): string => `${capitalised(meaning)} column`;

/** The label for a path such as `copies[2].sale.closes`: that of its longest known ending, or else its last word. */
function labelOf(path: string): string {
  const names = path.replace(/\[\d+]/g, '').split('.');
  if (names.at(-2) === 'columns') return columnLabel(names.at(-1)!);
  const known = names.map((_, from) => names.slice(from).join('.')).find((ending) => LABELS.has(ending));
  return known ? LABELS.get(known)! : capitalised(names.at(-1)!);
}

function withoutId(text: string): string {
  return text.replace(BOOKING_ID, (_, kind: string, at: number) => {
    if (at === 0) return `This ${kind.toLowerCase()}`;
    return /\b(the|no|waiting) $/i.test(text.slice(0, at)) ? kind : `a ${kind}`;
  });
}

/** Times are shown on the clock of `zone`, or else the browser's. */
export function inPlainWords(text: string, zone?: string): string {
  return withoutId(text)
    .replace(UTC_TIME, (at) => dateAndTime(at, zone))
    .replace(LOCAL_TIME, '$1 $2')
    .replace(/\bset columns to (\w+)=(?=\s)/g, (_, meaning) => `type none under “${columnLabel(meaning)}”`)
    .replace(/\bset columns to (\w+)=/g, (_, meaning) => `set “${columnLabel(meaning)}” to `)
    .replace(
      /columns\.(\w+), or set that to ""/g,
      (_, meaning) => `“${columnLabel(meaning)}”, or type none there`,
    )
    .replace(/\bset columns\.(\w+)/g, (_, meaning) => `set “${columnLabel(meaning)}”`)
    .replace('list it under venue.areas', 'add it as a standing area')
    .replace(', or joins if', ', also if')
    .replace(OPTION_IN_TEXT, (found, option: string) => found.replace(option, `“${labelOf(option)}”`))
    .replace(PATH_IN_TEXT, (path) => `“${LABELS.get(path)}”`);
}

/** What is wrong, without the name of its field: for showing beside that field. */
export function problemOf({ field, message }: Error & { field?: string }, zone?: string): string {
  return inPlainWords(message.replace(`${field}: `, ''), zone);
}

/** What is wrong, after the label of the field at fault. */
export function describeError(error: Error & { field?: string }, zone?: string): string {
  const problem = problemOf(error, zone);
  const label = error.field && error.message.startsWith(`${error.field}: `) ? labelOf(error.field) : '';
  return label ? `${label}: ${problem}` : capitalised(problem);
}
