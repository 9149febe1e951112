// Seats as people read them. A booking gives a table or a standing area as a row, so only the hall can tell them apart.
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { SeatLabel } from '../client';
import { groupBy } from '../common/lists';
import type { Floor } from '../map/floor';
import { byName, capitalised, counted } from './words';

type Furniture = Pick<Floor, 'tables' | 'areas'>;

/** The hall of the event on show. */
export const FloorContext = createContext<Floor | undefined>(undefined);

/** In rising order. Only labels that count up by one make a range, as 1–5 would mislead for 1, 3, 5. */
function rangesOf(labels: string[]): string {
  const sorted = labels.toSorted(byName);
  const starts = [...sorted.keys()].filter((at) => Number(sorted[at]) - Number(sorted[at - 1]) !== 1);
  return starts
    .map((start, n) => sorted.slice(start, starts[n + 1]))
    .map((range) => (range.length > 1 ? `${range[0]}–${range.at(-1)}` : range[0]))
    .join(', ');
}

function describeRow(seats: SeatLabel[], floor?: Furniture): string {
  const [{ section, row }] = seats;
  const isThis = (piece: { name: string; section: string }): boolean =>
    piece.name === row && piece.section === section;
  if (floor?.areas.some(isThis)) return `${row}, ${counted(seats.length, 'standing place')}`;
  const labels = `${seats.length > 1 ? 'seats' : 'seat'} ${rangesOf(seats.map(({ seat }) => seat))}`;
  if (!floor?.tables.some(isThis)) return row ? `row ${row}, ${labels}` : labels;
  // A name such as Sofa 2 says what it is already.
  return `${/\p{L}{3}/u.test(row) ? row : `table ${row}`}, ${labels}`;
}

export function describeSeats(seats: SeatLabel[], floor?: Furniture): string {
  const rows = [...groupBy(seats, ({ section, row }) => JSON.stringify([section, row])).values()];
  const places = rows.map((inRow, n) => {
    const [{ section }] = inRow;
    const isNewSection = section !== rows[n - 1]?.[0].section;
    return [isNewSection && section, describeRow(inRow, floor)].filter(Boolean).join(', ');
  });
  return seats[0].section ? places.join('; ') : capitalised(places.join('; '));
}

/** Describes seats of the event on show. */
export function useSeatWords(): (seats: SeatLabel[]) => string {
  const floor = useContext(FloorContext);
  return (seats) => describeSeats(seats, floor);
}
