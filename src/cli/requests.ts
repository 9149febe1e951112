// What the commands that ask for seats share.
import { type Command, Option } from 'commander';
import type { Client, Decision, FullhouseError } from '../client';
import { fieldError, isPassing } from '../errors';
import { LIMITS } from '../limits';
import { explainDecision, explainDetails } from '../policy/explain';
import { describeSeat } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';
import { wholeNumber } from './flags/number';
import { ask, type RemoteFlags, withRemoteFlags } from './remote';
import { fetchSeats, nameSeats, SEAT_NAMES } from './seat-names';
import { collect } from './flags/sheet';
import { oneLine, warn } from './terminal';

/** The flag for each field of a request. */
const FLAGS = {
  requestId: () =>
    new Option('--request-id <id>', 'the same id always gets the same answer; default: a new one'),
  holdSeconds: () =>
    new Option('--hold-seconds <number>', 'make a hold instead of a firm booking').argParser(
      wholeNumber(1, LIMITS.holdSeconds),
    ),
  seats: () => new Option('--seats <seats>', `ask for exactly these seats, ${SEAT_NAMES}`).argParser(collect),
  near: () => new Option('--near <seat>', 'the place on offer that is nearest to this seat, such as C7'),
  category: () => new Option('--category <name>', 'only in this price category'),
  section: () => new Option('--section <name>', 'only in this section'),
  area: () => new Option('--area <name>', 'standing places in this area'),
  allocation: () =>
    new Option('--allocation <name>', 'only from this allocation; needs a staff key, or one that has it'),
  wheelchairs: () =>
    new Option('--wheelchairs <number>', 'how many of them need a wheelchair place').argParser(
      wholeNumber(0, LIMITS.party),
    ),
  split: () => new Option('--split', 'the party may sit in several parts'),
  customer: () => new Option('--customer <text>', 'a name or a phone number; it can be erased'),
  reference: () =>
    new Option('--reference <text>', 'your own text, such as an order number; it can never be erased'),
  buyer: () => new Option('--buyer <id>', "your id for who is asking, such as a cart's"),
  house: () =>
    new Option('--house', 'a sale by staff, at any time and of blocked seats too; needs a staff key'),
  block: () => new Option('--block', 'block the seats that are given up; needs a staff key'),
  override: () =>
    new Option('--override', 'seat the group even where the room is kept for others; needs a staff key'),
};

export type RequestField = keyof typeof FLAGS;

/** The fields that say which seats a party wants. */
export const SEATING_FIELDS: RequestField[] = [
  'seats',
  'near',
  'category',
  'section',
  'area',
  'allocation',
  'wheelchairs',
  'split',
  'house',
  'override',
];
/** All that a new booking takes, besides its size. */
export const BOOKING_FIELDS: RequestField[] = [
  'requestId',
  'holdSeconds',
  ...SEATING_FIELDS,
  'customer',
  'reference',
  'buyer',
];

export type RequestFlags = RemoteFlags & { seats?: string[]; near?: string };

export const partySize = wholeNumber(1, LIMITS.seats);

/** Adds the event's id, and flags for the server and for these fields. */
export function withRequestFlags(command: Command, fields: RequestField[]): Command {
  withRemoteFlags(command).argument('<event>', "the event's id");
  for (const field of fields) command.addOption(FLAGS[field]());
  return command;
}

async function fetchOneSeat(client: Client, event: string, name: string): Promise<SeatLabel> {
  const [seat, other] = await fetchSeats(client, event, [name]);
  if (other) throw fieldError('near', `should be one seat, and ${name} is several`);
  return seat;
}

/** Sends a request made of the flags, with its seats looked up in the hall. */
export function send<Answer>(
  event: string,
  { url, key, json, seats: names, near: nearName, ...fields }: RequestFlags,
  call: (client: Client, request: { event: string; seats?: SeatLabel[] }) => Promise<Answer>,
  describe: (answer: Answer) => string,
): Promise<void> {
  const sendOnce = async (client: Client): Promise<Answer> => {
    const named = names && { seats: await fetchSeats(client, event, names) };
    const near = nearName === undefined ? {} : { near: await fetchOneSeat(client, event, nearName) };
    return call(client, { event, ...fields, ...named, ...near }).catch((error: FullhouseError) => {
      if (isPassing(error) && error.requestId)
        warn(`to learn the outcome, run this again with --request-id ${error.requestId}`);
      throw error;
    });
  };
  return ask({ url, key, json }, sendOnce, describe);
}

function describePlaces(places: SeatLabel[]): string {
  const numbers = places.map(({ seat }) => Number(seat));
  const [{ row }] = places;
  if (numbers.length === 1) return `${row}, place ${numbers[0]}`;
  const isRange = numbers.at(-1)! - numbers[0] === numbers.length - 1;
  return `${row}, places ${isRange ? `${numbers[0]}–${numbers.at(-1)}` : numbers.join(', ')}`;
}

export function describeDecision(decision: Decision): string {
  const { outcome, bookingId, expiresAt, seats, explanation, alternatives = [] } = decision;
  const lines = [`${outcome}: ${explainDecision(decision)}`, explainDetails(decision)];
  if (seats)
    lines.push(
      `Booking ${bookingId}${expiresAt ? `, held until ${expiresAt}` : ''}:`,
      ...(explanation?.rule === 'standing' ? [describePlaces(seats)] : seats.map(describeSeat)).map(
        (line) => `  ${line}`,
      ),
    );
  else if (bookingId) lines.push(`Booking ${bookingId} is as it was.`);
  return [...lines, ...alternatives.map((each) => `  on offer: ${nameSeats(each)}`)]
    .filter(Boolean)
    .map(oneLine)
    .join('\n');
}
