// Records how far each series and exchange has got. See src/server/joint/README.md.
import { createHash } from 'node:crypto';
import type { SeriesDecision } from '../../api/operations/performances';
import type { Booking, BookingInEvent, BookingRequest, Decision } from '../../sale/schema';
import type { Asker } from '../../sale/steps/asker';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { loadScript } from '../scripts';

/** Keeps the journal on one node of a cluster, so that a script can change an entry and its lease together. */
export const JOURNAL_TAG = 'journal';
const PREFIX = `fullhouse:{${JOURNAL_TAG}}`;
/** The keys of the entries that have no answer yet, sorted by when their leases run out. */
const UNDER_WAY = `${PREFIX}:under-way`;

/** Raising it leaves the holds of a dead server standing for longer, and lets a slow server keep its work. */
export const LEASE_MS = 4000;
const ANSWER_KEPT_MS = 366 * 24 * 3600_000;
const MOST_TAKEN_OVER = 20;

const REPLACE = loadScript('journal');
const LEASE = loadScript('journal-lease');

export type JointAnswer = Decision & SeriesDecision;

/** One try at a series or an exchange. It has no customer text, since that could not be erased here. */
export interface Attempt {
  /** The bookings to make. Their ids are drawn beforehand, so that any server can find them. */
  parts: BookingInEvent[];
  request: BookingRequest;
  asker: Asker;
  /** Set where the engine chose the request's seats. */
  isChosen?: boolean;
  /** Set where the parts are to stay holds. */
  expiresAt?: string;
  /** Set for an exchange: the old booking as it was. */
  replaces?: BookingInEvent & Pick<Booking, 'size' | 'status'>;
}

export type Stage =
  | { stage: 'holding' | 'undoing'; attempt: Attempt }
  | { stage: 'finishing'; attempt: Attempt; answer: JointAnswer }
  | { stage: 'answered'; attempt: Pick<Attempt, 'parts'>; answer: JointAnswer };

/** `fingerprint` tells a repeated request from another that has the same id. */
export type JournalEntry = Stage & { fingerprint: string };

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64url');
}

/** The key of the entry for a request, from all that tells its id from others'. */
export function entryKey(...names: (string | undefined)[]): string {
  return `${PREFIX}:entry:${digestOf(JSON.stringify(names))}`;
}

const parse = (json: string | null): JournalEntry | undefined => (json ? JSON.parse(json) : undefined);

export class Journal {
  constructor(private readonly redis: RedisClient) {}

  async read(key: string): Promise<JournalEntry | undefined> {
    return parse(await orUnavailable(this.redis.get(key)));
  }

  /** Writes `next` unless another server has moved on from `seen`. Either way it gives the entry as it is now. */
  async replace(key: string, seen?: JournalEntry, next?: JournalEntry): Promise<JournalEntry | undefined> {
    const entries = [seen, next].map((entry) => (entry ? JSON.stringify(entry) : ''));
    const leaseMs = next?.stage === 'answered' ? 0 : LEASE_MS;
    const values = [...entries, leaseMs, ANSWER_KEPT_MS];
    return parse(await orUnavailable(REPLACE<string>(this.redis, [key, UNDER_WAY], values)));
  }

  async renew(key: string): Promise<void> {
    await orUnavailable(LEASE(this.redis, [UNDER_WAY], [LEASE_MS, 0, key]));
  }

  /** Leases some of the entries that no server is working on, and gives their keys. */
  takeOver(): Promise<string[]> {
    return orUnavailable(LEASE<string[]>(this.redis, [UNDER_WAY], [LEASE_MS, MOST_TAKEN_OVER]));
  }
}
