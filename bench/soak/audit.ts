// Holds finished sales against what their callers were told. It imports nothing of the product, so that no fault of
// the product can hide itself. Each request was sent until it was answered.
import { AREA, namesOf, type Seat } from './hall';
import {
  type BookingInEvent,
  type Change,
  type Decision,
  isLive,
  Replay,
  type ReplayedBooking,
} from './replay';

/** All that the callers of one event were told. */
export interface Acknowledged {
  /** By request id: its decision, its place on the waiting list, or the bookings of its swap. */
  answers: Map<string, object>;
  /** The ids of the requests whose callers are shown only a part of the answer. */
  shownInPart: Set<string>;
  /** Each a booking's id, and a status that it was said to have. */
  statuses: [string, string][];
  series: (Omit<Decision, 'bookingId'> & { events: string[]; bookings?: BookingInEvent[] })[];
  exchanges: { old: BookingInEvent; to: string; decision: Decision }[];
}

/** What the server says once the sale is over. */
export interface Stored {
  changes: Change[];
  bookings: { bookingId: string; seats: Seat[]; status: string }[];
  totals: { sold: number; held: number; blocked: number };
}

/** The same for two values with the same fields in any order. */
const textOf = (value: unknown): string =>
  JSON.stringify(value, (_, part) =>
    typeof part === 'object' && part && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

function auditAnswers(acknowledged: Acknowledged, { answers, statuses }: Replay): string[] {
  const faults: string[] = [];
  for (const id of new Set([...answers.keys(), ...acknowledged.answers.keys()])) {
    const [told, kept] = [acknowledged.answers.get(id), answers.get(id)];
    const whole = acknowledged.shownInPart.has(id) ? { ...kept, ...told } : told;
    if (textOf(whole) !== textOf(kept))
      faults.push(`request ${id} was told ${textOf(told)}, but ${textOf(kept)} is stored`);
  }
  for (const [id, status] of acknowledged.statuses)
    if (!statuses.has(`${id} ${status}`))
      faults.push(`booking ${id} was said to be ${status}, which is not stored`);
  return faults;
}

/** Everything that is wrong with one event. */
export function audit(acknowledged: Acknowledged, { changes, bookings, totals }: Stored): string[] {
  const replay = new Replay(changes);
  const faults = [...replay.faults, ...auditAnswers(acknowledged, replay)];
  if (changes.some(({ seq }, index) => seq !== index + 1))
    faults.push('the changes are not numbered in order');

  const live = [...replay.bookings].filter(([, booking]) => isLive(booking));
  const replayed = live.map(([id, { seats, status }]) => `${id} ${namesOf(seats)} ${status}`);
  const listed = bookings.map(({ bookingId, seats, status }) => `${bookingId} ${namesOf(seats)} ${status}`);
  if (replayed.sort().join() !== listed.sort().join())
    faults.push('the list of bookings is not the sum of the changes');
  if (totals.sold + totals.held !== bookings.flatMap(({ seats }) => seats).length)
    faults.push('the totals are not the sum of the bookings');
  if (totals.blocked !== replay.blocked.size) faults.push('the blocked seats are not the sum of the changes');
  if (replay.isCalledOff && replay.waiting.size > 0) faults.push('groups still wait after the call-off');
  return faults;
}

/** Finds series and exchanges that were half made, or made without their callers' knowing. `stored` is by event. */
export function auditAcross(acknowledged: Acknowledged[], stored: Map<string, Stored>): string[] {
  const replays = new Map([...stored].map(([event, { changes }]) => [event, new Replay(changes)]));
  const find = ({ event, bookingId }: BookingInEvent): ReplayedBooking | undefined =>
    replays.get(event)!.bookings.get(bookingId);
  const faults: string[] = [];
  const [promised, exchanged] = [new Set<ReplayedBooking>(), new Set<ReplayedBooking>()];

  function expectPart(
    part: BookingInEvent,
    { requestId, seats = [], expiresAt }: Decision,
    isSameSeats: boolean,
  ): void {
    const booking = find(part);
    if (booking) promised.add(booking);
    const made = booking?.made.seats ?? [];
    const hasSeats = isSameSeats ? namesOf(made) === namesOf(seats) : made.length === seats.length;
    const isKept = expiresAt
      ? booking?.made.expiresAt === expiresAt
      : replays.get(part.event)!.statuses.has(`${part.bookingId} confirmed`);
    if (!hasSeats || !isKept) faults.push(`${requestId} is half made: ${part.event} lacks its part`);
  }

  for (const { events, bookings, ...decision } of acknowledged.flatMap(({ series }) => series)) {
    if (bookings && bookings.map(({ event }) => event).join() !== events.join())
      faults.push(`${decision.requestId} is half made: it was not told of each event`);
    for (const part of bookings ?? []) expectPart(part, decision, decision.seats![0].row !== AREA);
  }
  for (const { old, to, decision } of acknowledged.flatMap(({ exchanges }) => exchanges)) {
    if (!decision.seats) continue;
    const part = { event: to, bookingId: decision.bookingId! };
    expectPart(part, decision, true);
    const [was, is] = [find(old), find(part)];
    if (was) exchanged.add(was);
    if (
      textOf(was?.exchangedFor) !== textOf(part) ||
      was?.reference !== is?.reference ||
      was?.seats.length !== decision.size
    )
      faults.push(`${decision.requestId} is half made: the old booking was not given up for the new`);
  }

  const refunded = new Set(
    acknowledged.flatMap(({ statuses }) =>
      statuses.flatMap(([id, status]) => (status === 'cancelled' ? [id] : [])),
    ),
  );
  for (const [event, { bookings }] of replays) {
    for (const [id, booking] of bookings) {
      const isUntold = booking.isPart && !promised.has(booking);
      if (isUntold && isLive(booking))
        faults.push(`booking ${id} of ${event} is half made: nobody was told of it`);
      if (booking.status === 'cancelled' && !isUntold && !refunded.has(id) && !exchanged.has(booking))
        faults.push(`booking ${id} of ${event} was cancelled unasked`);
    }
  }
  return faults;
}

/** A change may be delivered again, and after a failover another may have its number. The last to come must be right. */
export function auditDeliveries({ changes }: Stored, delivered: Change[]): string[] {
  const faults: string[] = [];
  const latest: Change[] = [];
  for (const change of delivered) {
    if (change.seq > latest.length + 1)
      faults.push(`change ${change.seq} was delivered before ${latest.length + 1}`);
    latest.length = change.seq - 1;
    latest.push(change);
  }
  const { bookings } = new Replay(changes);
  for (const [index, change] of changes.entries()) {
    const bookingId = change.bookingId ?? change.decision?.bookingId ?? change.bookings?.[0].bookingId;
    const { reference, buyer } = bookings.get(bookingId!) ?? change.request ?? change;
    if (textOf(latest[index]) !== textOf({ ...change, reference, buyer }))
      faults.push(`change ${change.seq} (${change.type}) was delivered as ${textOf(latest[index])}`);
  }
  return faults;
}
