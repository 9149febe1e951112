// What `watchSeats` sends. It has no dependencies, because the picker loads it.
import type { Booking, EventStatus, WaitingEntry } from '../sale/schema';

/** A buyer is not told why a seat is taken: sold, held, blocked and kept empty all look alike. */
export const PICTURE_MARKS = {
  taken: 'X',
  free: '.',
  /** Free, and kept for wheelchair users and their companions. */
  kept: 'w',
  /** A place that is on offer to the party starts here, or this is a chair at a table that is on offer. */
  start: 'o',
} as const;

export interface Party {
  size: number;
  category?: string;
  wheelchairs?: number;
}

/** The hall as one kind of party finds it. Each picture replaces the last. */
export interface SeatPicture {
  event: string;
  /** Changes when the event is edited. `getHall` must then be asked again. */
  edition: string;
  status: EventStatus;
  /** The party that the offer is for. Its size is at most what the buyer token allows. */
  party: Party;
  /** When the sale opens to this caller. */
  opensAt?: string;
  /** A letter of `PICTURE_MARKS` for each seat, gzipped and in Base64. */
  seats: string;
  /** For each standing area of the hall. */
  areas: { free: number; isOnOffer: boolean }[];
  /** The allocation that the offer is from, where the buyer token has one that still lasts. */
  allocation?: string;
}

/** What a buyer has at the moment. */
export interface BuyerState {
  event: string;
  hold?: Booking;
  waiting?: WaitingEntry;
}

export interface BuyerLimits {
  maxSize: number;
  holdSeconds: number;
  /** Of the buyer token. */
  expiresAt: string;
}

export interface SeatsAnswer {
  /** Redis's clock, which deadlines use. */
  now: string;
  picture: SeatPicture;
  /** For a buyer token. */
  buyer?: BuyerState & { limits: BuyerLimits };
}
