// What any part of the page may need to know about the event on show.
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { SeatLabel } from '../client';
import type { Floor } from '../map/floor';
import { describeSeats } from './words/seat-words';

/** Messages give their times in this zone. */
export const ZoneContext = createContext<string | undefined>(undefined);

export const FloorContext = createContext<Floor | undefined>(undefined);

/** Describes seats of the event on show. */
export function useSeatWords(): (seats: SeatLabel[]) => string {
  const floor = useContext(FloorContext);
  return (seats) => describeSeats(seats, floor);
}
