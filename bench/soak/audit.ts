// Replays a finished sale from its public changes. It imports nothing, so that no fault of the product can hide itself.

interface Seat {
  row?: string;
  seat: string;
}

interface Decision {
  requestId: string;
  size: number;
  bookingId?: string;
  seats?: Seat[];
  expiresAt?: string;
}

interface Change {
  seq: number;
  at: string;
  type: string;
  request?: { requestId: string; size?: number };
  decision?: Decision;
  bookingId?: string;
  waitId?: string;
  expiresAt?: string;
}

/** All that callers were told. */
export interface Acknowledged {
  /** By request id: its decision, or its place on the waiting list. */
  answers: Map<string, object>;
  /** Each a booking's id, and a status that it was said to have. */
  statuses: [string, string][];
}

/** What the server says once the sale is over. */
export interface Stored {
  changes: Change[];
  bookings: { bookingId: string; seats: Seat[]; status: string }[];
  totals: { sold: number; held: number };
}

const ENDINGS = ['cancelled', 'released', 'expired'];

const namesOf = (seats: Seat[]): string => seats.map(({ row, seat }) => `${row}-${seat}`).join();

/** The same for two values with the same fields in any order. */
const textOf = (value: unknown): string =>
  JSON.stringify(value, (_, part) =>
    typeof part === 'object' && part && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

/** A hall of numbered rows with a gap of one seat. */
class Replay {
  readonly faults: string[] = [];
  readonly answers = new Map<string, object>();
  readonly live = new Map<string, { seats: Seat[]; expiresAt?: string }>();
  readonly statuses = new Set<string>();
  private readonly owners = new Map<string, string>();
  /** By id, the size of each group that still waits. */
  private readonly waiting = new Map<string, number | undefined>();

  apply(change: Change): void {
    const { type, request, decision, waitId, bookingId } = change;
    if (request) {
      this.expect(!this.answers.has(request.requestId), change, 'answers a request again');
      if (!(decision && waitId)) this.answers.set(request.requestId, decision ?? { waitId });
    }
    if (type === 'waiting') this.waiting.set(waitId!, request!.size);
    if (type === 'left')
      this.expect(this.waiting.delete(waitId!), change, 'takes off a group that was not waiting');
    if (type === 'decided' && waitId) {
      this.expect(
        this.waiting.get(waitId) === decision!.size,
        change,
        'makes an offer to a group that was not waiting for it',
      );
      this.waiting.delete(waitId);
    }
    if (type === 'amended')
      this.expect(this.free(decision!.bookingId!), change, 'amends a booking that had ended');
    if (decision?.seats) this.seat(change, decision);
    if (bookingId) this.move(change, bookingId);
  }

  private seat(change: Change, { bookingId = '', seats = [], size, expiresAt }: Decision): void {
    this.expect(!this.live.has(bookingId), change, 'uses a booking id again');
    const isTogether = seats.every(
      ({ row, seat }, index) => row === seats[0].row && Number(seat) === Number(seats[0].seat) + index,
    );
    this.expect(seats.length === size && isTogether, change, 'does not seat its group together');
    for (const { row, seat } of seats) {
      const near = [-1, 0, 1].map((step) => this.owners.get(`${row}-${Number(seat) + step}`) ?? bookingId);
      this.expect(
        near.every((owner) => owner === bookingId),
        change,
        `sells ${row}-${seat}, which is not free`,
      );
      this.owners.set(`${row}-${seat}`, bookingId);
    }
    this.live.set(bookingId, { seats, expiresAt });
  }

  private move(change: Change, bookingId: string): void {
    const { type, at } = change;
    const booking = this.live.get(bookingId);
    if (!booking) return this.expect(false, change, 'is about a booking that holds no seats');
    const isDue = booking.expiresAt !== undefined && at >= booking.expiresAt;
    if (type !== 'cancelled')
      this.expect(booking.expiresAt !== undefined, change, 'is about a booking that is no hold');
    this.expect(isDue === (type === 'expired'), change, "is on the wrong side of the hold's deadline");
    booking.expiresAt = change.expiresAt;
    if (ENDINGS.includes(type)) this.free(bookingId);
    this.statuses.add(`${bookingId} ${type}`);
  }

  private free(bookingId: string): boolean {
    for (const { row, seat } of this.live.get(bookingId)?.seats ?? []) this.owners.delete(`${row}-${seat}`);
    return this.live.delete(bookingId);
  }

  private expect(isSo: boolean, { seq, type }: Change, otherwise: string): void {
    if (!isSo) this.faults.push(`change ${seq} (${type}) ${otherwise}`);
  }
}

/** Everything that is wrong with a sale in which each request was sent until it was answered. */
export function audit(acknowledged: Acknowledged, { changes, bookings, totals }: Stored): string[] {
  const replay = new Replay();
  for (const change of changes) replay.apply(change);
  const { faults, answers, statuses, live } = replay;
  if (changes.some(({ seq }, index) => seq !== index + 1))
    faults.push('the changes are not numbered in order');
  for (const id of new Set([...answers.keys(), ...acknowledged.answers.keys()])) {
    const [told, kept] = [textOf(acknowledged.answers.get(id)), textOf(answers.get(id))];
    if (told !== kept) faults.push(`request ${id} was told ${told}, but ${kept} is stored`);
  }
  for (const [id, status] of acknowledged.statuses)
    if (!statuses.has(`${id} ${status}`))
      faults.push(`booking ${id} was said to be ${status}, which is not stored`);

  const replayed = [...live].map(
    ([id, { seats, expiresAt }]) => `${id} ${namesOf(seats)} ${expiresAt ? 'held' : 'confirmed'}`,
  );
  const listed = bookings.map(({ bookingId, seats, status }) => `${bookingId} ${namesOf(seats)} ${status}`);
  if (replayed.sort().join() !== listed.sort().join())
    faults.push('the list of bookings is not the sum of the changes');
  if (totals.sold + totals.held !== bookings.flatMap(({ seats }) => seats).length)
    faults.push('the totals are not the sum of the bookings');
  return faults;
}
