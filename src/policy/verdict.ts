import type { Departure } from '../demand/forecaster';
import type { Explanation } from './explain';

/** A request in the terms of one hall. */
export interface Ask {
  /** From 1 to the event's `maxGroup`. */
  size: number;
  /** An index into the event's categories. With none, the first category that accepts is taken. */
  category?: number;
  /** Seats the group if it fits, whatever it costs. */
  override?: boolean;
  wheelchairs?: number;
  /** The first of the named seats. */
  first?: number;
  section?: string;
  /** Whether the evidence holds this request already, so that it must not be counted again. */
  isCounted?: boolean;
  /** Set for a waiting group: by size, the others who wait. */
  rivals?: number[];
}

export type Verdict = { explanation: Explanation } & (
  | { outcome: 'accept'; first: number }
  | { outcome: 'upgrade'; first: number; slotSize: number }
  | { outcome: 'reject'; reason: 'no-room' | 'reserved' }
);

/** Where a sale is heading, for operators. Lists are by size, summed over categories. */
export interface Outlook {
  /** An upgrade's remainder adds to it, so it is never below what remains. */
  targetSupply: number[];
  remainingSupply: number[];
  /** How many groups of each size the free room could seat, were no other size to come. */
  fitting: number[];
  /** How many more people the sale is expected to seat. */
  expectedMorePeople: number;
  /** Which way the requests so far are far from the forecast, if they are. */
  departure?: Departure;
}
