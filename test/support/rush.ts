import type { Client, Decision } from '../../src/client';
import { namesOf } from './halls';
import { until } from './server';

/** Seats that were given out more than once, or too near another group. For halls of `rows`. */
export function oversold(decisions: Decision[], gap: number) {
  const owners = new Map<string, string>();
  const faults: string[] = [];
  for (const { requestId, seats = [] } of decisions) {
    for (const { row, seat } of seats) {
      for (let near = Number(seat) - gap; near <= Number(seat) + gap; near++) {
        if ((owners.get(`${row} ${near}`) ?? requestId) !== requestId) faults.push(row + seat);
      }
      owners.set(`${row} ${seat}`, requestId);
    }
  }
  return faults;
}

export const RUSH_HALL = { venue: { rows: Array(150).fill(100) }, gap: 1, maxGroup: 4 };

/** Buyers who keep booking, and retrying the same ids, until `finish` is called or the bound is reached. */
export function startRush(clients: Client[], event: string, { buyersEach = 4, most = 20_000 } = {}) {
  const decisions: Decision[] = [];
  let [asked, isOver] = [0, false];
  async function buy(client: Client) {
    while (!isOver && asked < most)
      decisions.push(await client.book({ event, requestId: `rush-${++asked}`, size: 1 + (asked % 4) }));
  }
  const buying = Promise.all(
    clients.flatMap((client) => Array.from({ length: buyersEach }, () => buy(client))),
  );
  buying.catch(() => {});
  return {
    decisions,
    buying,
    /** Waits until the sale has moved on. */
    progress(count = 40) {
      const goal = decisions.length + count;
      return until('more decisions', () => decisions.length >= goal);
    },
    async finish() {
      isOver = true;
      await buying;
      return decisions;
    },
  };
}

/** Every acknowledged booking is there once, with its seats, and nothing else is. */
export async function expectAllKept(client: Client, event: string, decisions: Decision[]) {
  const stored: string[] = [];
  for (let cursor: string | null = ''; cursor !== null;) {
    const { bookings, next } = await client.listBookings({ event, cursor });
    stored.push(...bookings.map((each) => `${each.requestId} ${each.bookingId} ${namesOf(each)}`));
    cursor = next;
  }
  const acknowledged = decisions
    .filter(({ seats }) => seats)
    .map((each) => `${each.requestId} ${each.bookingId} ${namesOf(each)}`);
  expect(acknowledged.length).toBeGreaterThan(0);
  expect(stored.sort()).toEqual(acknowledged.sort());
  expect(oversold(decisions, 1)).toEqual([]);
  // A failure is never passed off as a rejection.
  expect(decisions.filter(({ reason }) => reason && reason !== 'no-room' && reason !== 'reserved')).toEqual(
    [],
  );
  expect((await client.getEvent({ event })).seq).toBe(decisions.length);
}
