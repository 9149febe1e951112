// Seats as people read them. A booking gives a table or a standing area as a row, so only the hall can tell them apart.
import type { SeatLabel } from '../../client';
import { groupBy } from '../../common/lists';
import type { Area, Floor, Table } from '../../map/floor';
import { byName, capitalised, counted } from './words';

type Furniture = Pick<Floor, 'tables' | 'areas'>;

/** In rising order. Only labels that count up by one make a range, as 1–5 would mislead for 1, 3, 5. */
function rangesOf(labels: string[]): string {
  const sorted = labels.toSorted(byName);
  const starts = [...sorted.keys()].filter((at) => Number(sorted[at]) - Number(sorted[at - 1]) !== 1);
  return starts
    .map((start, n) => sorted.slice(start, starts[n + 1]))
    .map((range) => (range.length > 1 ? `${range[0]}–${range.at(-1)}` : range[0]))
    .join(', ');
}

function named<Piece extends Area | Table>(
  pieces: Piece[] = [],
  { section, row }: SeatLabel,
): Piece | undefined {
  return pieces.find((piece) => piece.name === row && piece.section === section);
}

/** The standing area that a place is in, if it is in one. */
export function areaOf(place: SeatLabel, floor?: Furniture): Area | undefined {
  return named(floor?.areas, place);
}

function describeRow(seats: SeatLabel[], floor?: Furniture): string {
  const [{ row }] = seats;
  if (areaOf(seats[0], floor)) return `${row}, ${counted(seats.length, 'standing place')}`;
  const labels = `${seats.length > 1 ? 'seats' : 'seat'} ${rangesOf(seats.map(({ seat }) => seat))}`;
  if (!named(floor?.tables, seats[0])) return row ? `row ${row}, ${labels}` : labels;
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
