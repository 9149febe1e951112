// Seats as people type them: C7, C:7-9, Stalls:C:7 or a whole row, C:*.
import type { Client } from '../client';
import { fieldError } from '../errors';
import { groupBy } from '../common/lists';
import { describeSeat } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';

export const SEAT_NAMES = 'such as C7,C8 or C7-9 or Stalls:C:7; C:* is the whole row';

const rowNames = ({ section, row }: SeatLabel): string[] => [row, `${row}:`, `${section}:${row}:`];

export const inRows = (seats: SeatLabel[]): SeatLabel[][] => [
  ...groupBy(seats, ({ section, row }) => `${section}\n${row}`).values(),
];

function seatsCalled(hall: SeatLabel[], name: string): SeatLabel[] {
  const inRow = (row: string): SeatLabel[] => hall.filter((seat) => rowNames(seat).includes(row));
  const exact = hall.filter(
    (seat) => name.endsWith(seat.seat) && rowNames(seat).some((row) => row + seat.seat === name),
  );
  if (exact.length > 0) return exact;
  if (name.endsWith(':*')) return inRow(name.slice(0, -1));
  const [, row, from, to] = /^(.*?)(\d+)-(?:\1)?(\d+)$/.exec(name) ?? [];
  if (row === undefined) return [];
  const range = inRow(row).filter(({ seat }) => Number(seat) >= Number(from) && Number(seat) <= Number(to));
  return [from, to].every((end) => range.some(({ seat }) => seat === end)) ? range : [];
}

export function seatsNamed(hall: SeatLabel[], texts: string[]): SeatLabel[] {
  // A section's own name may hold a comma.
  const names = texts.flatMap((text) => (seatsCalled(hall, text).length > 0 ? [text] : text.split(',')));
  return names.flatMap((name) => {
    const seats = seatsCalled(hall, name.trim());
    if (seats.length === 0) throw fieldError('seats', `the hall has no ${name}; write them ${SEAT_NAMES}`);
    const rows = inRows(seats);
    if (rows.length > 1) {
      const [one, other] = rows.map(([seat]) => describeSeat(seat));
      throw fieldError('seats', `${name} could be ${one} or ${other}; write section:row:seat`);
    }
    return seats.map(({ section, row, seat }) => ({ section, row, seat }));
  });
}

export async function fetchSeats(client: Client, event: string, texts: string[]): Promise<SeatLabel[]> {
  const { runs, areas = [] } = await client.getHall({ event });
  // The hall lists no standing places, so those of the areas that are mentioned are made up here.
  const places = areas
    .filter(({ name }) => texts.some((text) => text.includes(name)))
    .flatMap(({ section, name, capacity }) =>
      Array.from({ length: capacity }, (_, at) => ({ section, row: name, seat: String(at + 1) })),
    );
  return seatsNamed([...runs.flat(), ...places], texts);
}

/** As they could be typed. */
export function nameSeats(seats: SeatLabel[]): string {
  const isPlain = ({ section, row }: SeatLabel): boolean => section === '' && !/\d$/.test(row);
  return seats.map((seat) => rowNames(seat)[isPlain(seat) ? 0 : seat.section ? 2 : 1] + seat.seat).join(',');
}
